"""Readers and writers, one format a file."""

from gadgetry.formats.reading import read
from gadgetry.formats.writing import write

__all__ = ["read", "write"]
