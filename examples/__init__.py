"""Example files, which `gadgetry examples` copies out."""
