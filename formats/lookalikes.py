"""Ids that differ as text, but were probably meant to be one."""

import unicodedata
from collections import Counter

from gadgetry.formats.text import Text
from gadgetry.problems import Game
from gadgetry.problems.errors import quoted


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".").lstrip("0")


def warn_of_lookalikes(game: Game, text: Text) -> None:
    """In a network a misspelt id is a new transit node, so nothing else would notice it."""
    sites, clients = [s.id for s in game.sites], [c.id for c in game.clients]
    ends = [end for edge in game.edges for end in edge[:2]]
    text.line = None
    for names in ([*sites, *clients, *ends],) if ends else (sites, clients):
        first: dict[str, str] = {}
        for name in dict.fromkeys(names):
            if (other := first.setdefault(_folded(name), name)) != name:
                text.warn(f"{quoted(other)} and {quoted(name)} look alike, but are different ids")
                return
    members, degrees = {*sites, *clients}, Counter(ends)
    # A transit node is suspect if it leads nowhere, or if some site or client has no edge.
    stranded = bool(members - degrees.keys())
    if suspects := [
        end for end, n in degrees.items() if end not in members and (n == 1 or stranded)
    ]:
        text.warn(f"{quoted(suspects[0])} is neither a site nor a client; is it misspelt?")
