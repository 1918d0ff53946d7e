"""The exact game solver. Below `solve.py` it sees a `Market`, which holds numbers alone."""
