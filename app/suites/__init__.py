"""Folders of generated instances, and runs of a solver over them."""
