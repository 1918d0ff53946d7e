"""`examples`: copy the shipped files out."""

from argparse import Namespace
from pathlib import Path

from gadgetry import examples
from gadgetry.cli.terminal import Progress, Reply
from gadgetry.formats.output import make_folder, save


def copy_examples(arguments: Namespace, progress: Progress) -> Reply:
    """A file that is there already stays, since it may hold the user's work."""
    shipped = Path(examples.__file__).parent
    written, kept = [], []
    for file in sorted(shipped.rglob("*.*")):
        relative = file.relative_to(shipped)
        if any(part.startswith("__") for part in relative.parts):
            continue
        copy = Path(arguments.folder) / relative
        if copy.exists():
            kept.append(str(copy))
        else:
            make_folder(copy.parent)
            save(copy, [file.read_text(encoding="utf-8")])
            written.append(str(copy))
    lines = [*(f"wrote {name}" for name in written), *(f"kept {name}" for name in kept)]
    return Reply("\n".join(lines), {"written": written, "kept": kept})
