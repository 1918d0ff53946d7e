"""Exact solvers and the enumerations that check them. The public way in is `gadgetry.solve`."""
