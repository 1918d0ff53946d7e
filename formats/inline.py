"""An instance as one line of JSON, for a command line or a report."""

from typing import Any

from gadgetry.formats.reading import parse
from gadgetry.formats.text import Text
from gadgetry.formats.writing import writers_for


def instance_text(instance: object) -> str:
    lines = "".join(writers_for(instance)["json"](instance, {})).split("\n")
    return "".join(line.strip() + " " * line.endswith(",") for line in lines)


def instance_from(text: str) -> Any:
    return parse(Text("<instance>", text), "json")
