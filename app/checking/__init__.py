"""Property-testing a reduction. The public names are re-exported by `gadgetry`."""
