import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import EXAMPLES

FIGURE_3 = EXAMPLES / "figure3.dnf"


def test_verify_agrees_on_figure_3(run):
    result = run("verify", FIGURE_3, "--json")
    expected = {"agree": True, "leader_revenue": "56/27"}
    expected |= {"source_answer": False, "network_answer": False}
    assert result.status == 0
    assert result.json.items() >= expected.items()
    story = run("verify", FIGURE_3).out
    assert "K = 3 replaces the paper's k = 2" in story
    assert len(story.splitlines()) <= 12


def test_verify_says_why_the_printed_constants_disagree(run):
    result = run("verify", FIGURE_3, "--constants", "printed", "--q", "0.5")
    assert result.status == 1
    assert "DISAGREE" in result.out
    assert "need k·q > 1" in result.out


def test_maxmin_values_are_integers(run):
    data = run("verify", EXAMPLES / "maxmin.dnf", "--json").json
    assert (data["source_value"], data["network_value"], data["agree"]) == (2, 2, True)
    assert run("solve", EXAMPLES / "maxmin.dnf", "--json").json["value"] == 2


def test_a_written_network_can_be_decoded_from_its_meta_alone(run):
    assert run("reduce", EXAMPLES / "cover.xc", "-o", "net.json", "--q", "1/3").status == 0
    meta = json.loads(Path("net.json").read_text())["meta"]
    solved = run("solve", "net.json", "--json").json
    assert solved["leader_revenue"] == solved["upper_bound"] == meta["threshold"]
    sites = meta["decode"]["set_is_chosen_if_leader_opens"]
    assert [site in solved["leader_sites"] for site in sites] == [False, True, False, True]


@pytest.mark.parametrize(
    ("name", "content", "options", "cause"),
    [
        ("a.dnf", "exists x\nforall y\n(x & z)", [], "a.dnf:3: variable 'z' is not declared"),
        ("a.qdimacs", "p cnf 3 1\ne 1 0\na 2 0\ne 3 0\n1 2 3 0", [], ":4: three quantifier blocks"),
        ("a.dnf", "exists x\nforall y\nx & y", ["--q", "1"], "strictly between 0 and 1"),
        ("a.dnf", "exists x\nforall y\nx & y", ["--q", "half"], "q is not a number"),
        ("a.dnf", "exists x\nforall y\nx & y", ["--constants", "printed"], "at least 2 terms"),
        ("a.dnf", "exists x\nforall y\nx & y", ["--ties", "kind"], "invalid choice"),
        ("a.dnf", "max x\nmin y z\nx & y & z", [], "not maxmin-1,2-SAT"),
        ("a.xc", "a b c\na b\nc", [], "not E3SET: set 1 has 2 elements"),
        ("a.json", (EXAMPLES / "towns.json").read_text(), [], "no reduction to verify"),
        (
            "a.json",
            (EXAMPLES / "towns.json").read_text().replace('"p": 1', '"p": 3'),
            [],
            "a.json:1: p + r = 4 is above the number of sites, 3",
        ),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, name, content, options, cause):
    Path(name).write_text(content)
    result = run("verify", name, *options)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err


def test_with_json_even_an_error_is_one_object(run):
    assert "missing.dnf: cannot read it" in run("solve", "missing.dnf", "--json").json["error"]


def test_examples_are_copied_but_never_over_a_users_file(run):
    Path("figure3.dnf").write_text("mine")
    assert run("examples", ".").status == 0
    assert Path("figure3.dnf").read_text() == "mine"
    assert run("verify", "true.dnf").status == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_long_work_shows_progress_and_ctrl_c_stops_it(tmp_path):
    holes = range(14)  # One more pigeon than holes: far out of a SAT solver's reach.
    pigeons = [[1 + 14 * pigeon + hole for hole in holes] for pigeon in range(15)]
    clashes = [[-a[h], -b[h]] for a in pigeons for b in pigeons if a < b for h in holes]
    lines = [" ".join(map(str, [*clause, 0])) for clause in pigeons + clashes]
    (tmp_path / "hard.cnf").write_text("\n".join([f"p cnf 210 {len(lines)}", *lines]))
    with subprocess.Popen(
        [sys.executable, "-m", "gadgetry", "solve", tmp_path / "hard.cnf", "--time-limit", "60"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert " s] " in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.stderr.read().endswith("gadgetry: interrupted\n")
        assert process.wait() == 130
