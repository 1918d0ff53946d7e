"""Gadgetry runs hardness proofs: it builds a reduction's target, solves both sides, and compares.

    >>> import gadgetry
    >>> from gadgetry.problems import ExistsForall
    >>> formula = ExistsForall(["x"], ["y"], [("x", "y"), ("x", "~y")])
    >>> gadgetry.verify(formula).agree
    True

The public API is the names in `__all__` here and in `problems`, `reductions` and `generators`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gadgetry.problems.base import Displayed as _Displayed

__version__ = "0.1.0"

if TYPE_CHECKING:
    from gadgetry.checking.api import assert_reduction, check
    from gadgetry.checking.defining import define_problem
    from gadgetry.checking.report import Counterexample, Report
    from gadgetry.explaining.api import explain
    from gadgetry.explaining.explanation import Explanation
    from gadgetry.formats import read, write
    from gadgetry.generating import generate
    from gadgetry.problems.errors import GadgetryError, InputError, InputWarning
    from gadgetry.reducing import Reduced, reduce
    from gadgetry.reductions.base import reduction
    from gadgetry.solving import Result, solve
    from gadgetry.verifying import Verification, verify

__all__ = [
    "Counterexample",
    "Explanation",
    "GadgetryError",
    "InputError",
    "InputWarning",
    "Reduced",
    "Report",
    "Result",
    "Verification",
    "assert_reduction",
    "check",
    "define_problem",
    "explain",
    "generate",
    "read",
    "reduce",
    "reduction",
    "solve",
    "verify",
    "write",
]

# Names load on first use, so that the command starts quickly.
_HOMES = {
    "checking.api": ("assert_reduction", "check"),
    "checking.defining": ("define_problem",),
    "checking.report": ("Counterexample", "Report"),
    "explaining.api": ("explain",),
    "explaining.explanation": ("Explanation",),
    "formats": ("read", "write"),
    "generating": ("generate",),
    "problems.errors": ("GadgetryError", "InputError", "InputWarning"),
    "reducing": ("Reduced", "reduce"),
    "reductions.base": ("reduction",),
    "solving": ("Result", "solve"),
    "verifying": ("Verification", "verify"),
}

_Displayed._draw = lambda subject: import_module("gadgetry.explaining.notebook").display(subject)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in ("problems", "reductions", "generators"):
            return import_module(f"gadgetry.{name}")
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"gadgetry.{module}"), name)
        raise AttributeError(f"module 'gadgetry' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
