import csv
import sys
from pathlib import Path

import pytest
from support import EXAMPLES

from gadgetry.checking import grading
from gadgetry.formats.report_table import as_csv

RIGHT = (EXAMPLES / "complement.py").read_text()
RETURN = "    return Clique"


@pytest.mark.skipif(sys.platform != "linux", reason="the memory limit needs Linux")
def test_one_bad_file_costs_one_row(run):
    submissions = {
        "right.py": (RIGHT.replace(RETURN, "    print('{')\n" + RETURN), ""),
        "=HYPERLINK(1).py": (RIGHT.replace("source.size", "0"), "no_became_yes"),
        "deep/syntax.py": ("def f(:", "bad_file"),
        "exits.py": ("import os\nos._exit(9)", "crashed"),
        "greedy.py": (RIGHT.replace(RETURN, "    bytearray(3 << 30)\n" + RETURN), "raised"),
        "other_problem.py": (RIGHT.replace("-> Clique", "-> IndependentSet"), "bad_file"),
    }
    Path("class/deep").mkdir(parents=True)
    for name, (content, _) in submissions.items():
        Path("class", name).write_text(content)
    result = run("check", "class", "--examples", "5", "--target", "clique", "-o", "g.csv", "--json")
    assert result.status == 1
    graded = {row["file"]: row["failure"] or "" for row in result.json["rows"]}
    assert graded == {name: failure for name, (_, failure) in submissions.items()}
    with Path("g.csv").open(newline="") as table:
        rows = {row["file"]: row for row in csv.DictReader(table)}
    assert rows["right.py"]["ok"] == "true"
    assert "MemoryError" in rows["greedy.py"]["detail"]
    assert "'=HYPERLINK(1).py" in rows


def test_a_file_that_cannot_be_interrupted_is_killed(run, monkeypatch):
    monkeypatch.setattr(grading, "_GRACE", 1)
    Path("stuck.py").write_text("sum(range(10**18))")
    result = run("check", ".", "--time-limit", "0.5")
    assert (result.status, "hung" in result.out) == (1, True)


@pytest.mark.parametrize("name", ["=1", "+1", "-1", "@a", "\t=1", "  =1", "\r=1"])
def test_no_cell_starts_a_formula(name):
    text = as_csv(["file"], [{"file": name}])
    assert text.count("\"'" + name) == 1
