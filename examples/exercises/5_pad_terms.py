"""Exercise 5. Each term has one x-literal and at most one y-literal. Give each two or three
y-literals, and keep the answer.

A literal is a string, "y1" or "~y1". You may add variables to y; none is called z1 or z2 yet.
"""

from gadgetry import reduction
from gadgetry.problems import ExistsForall12, ExistsForall34


@reduction
def pad_terms(source: ExistsForall12) -> ExistsForall34:
    raise NotImplementedError("return ExistsForall34(x, y, terms)")
