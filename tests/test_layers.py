"""Solvers and reductions share no code but the problems, so their agreement is evidence."""

import ast

import pytest
from support import ROOT

MAY_IMPORT = {
    "problems": set(),
    "formats": {"problems"},
    "solvers": {"problems"},
    "reductions": {"problems"},
    "generators": {"problems", "reductions", "solvers"},
}


def layers_imported(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = "gadgetry.relative" if node.level else node.module
            names = [f"{module}.{alias.name}" for alias in node.names]
        else:
            continue
        yield from ((name + ".").split(".")[1] for name in names if name.startswith("gadgetry"))


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(layer):
    files = list((ROOT / layer).rglob("*.py"))
    assert files
    for file in files:
        assert set(layers_imported(file.read_text("utf-8"))) <= MAY_IMPORT[layer] | {layer}, file


def test_the_scan_sees_every_kind_of_import():
    source = "import gadgetry.a\ndef f():\n from gadgetry import b\n from ..c import d"
    assert set(layers_imported(source)) == {"a", "b", "relative"}


def test_the_game_solver_touches_no_id_or_meta_past_its_border():
    for file in (ROOT / "solvers" / "game").glob("*.py"):
        tree = ast.parse(file.read_text("utf-8"))
        used = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
        assert "meta" not in used, file
        assert file.name == "solve.py" or not used & {"id", "edges", "threshold"}, file
