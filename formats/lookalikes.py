"""Ids that differ as text, but were probably meant to be one."""

import unicodedata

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
    members, touched = {*sites, *clients}, set(ends)
    if (alone := members - touched) and (transit := touched - members):
        text.warn(
            f"no edge touches {quoted(min(alone))}, while {quoted(min(transit))} is neither a "
            "site nor a client; is one of them misspelt?"
        )
