"""A program written against release 0.1.0. It must keep working, so it is never edited."""

from fractions import Fraction

import networkx as nx

import gadgetry
from gadgetry.generators import disguise, planted_2qbf
from gadgetry.problems import Client, Clique, E3Set, Game, IndependentSet, Site
from gadgetry.reductions import theorem1

made = disguise(planted_2qbf(exists=2, forall=3, answer="yes", seed=0), seed=1)
assert made.answer
assert made.instance.check(made.solution)
report = gadgetry.verify(made.instance, q="1/3", ties="noncooperative", constants="compact")
assert (report.agree, report.source.answer, report.network_answer) == (True, True, True)
assert report.to_json()["leader_revenue"] == str(report.target.value)
assert theorem1(made.instance, q="1/3").p == 2

reduced = gadgetry.reduce(E3Set("abcdef", ["abc", "ade", "def"]), to="game")
gadgetry.write(reduced.target, "network.json")
result = gadgetry.solve(gadgetry.read("network.json"), time_limit=None)
assert (result.status, result.answer) == ("solved", True)
assert reduced.decode(result.solution) == {0, 2}
assert reduced.encode({0, 2}) == result.solution

roads = nx.Graph([("a", "j", {"length": "1/3"}), ("b", "j", {"length": 2})])
game = Game.from_networkx(roads, sites=[Site("a"), Site("b")], clients=[Client("j", 5)], p=1, r=1)
(service,) = gadgetry.solve(game, leader=["a"]).outcome.services
assert (service.winner, service.leader.price) == ("split", Fraction(14, 3))
gadgetry.explain(game).write("game.svg")


@gadgetry.reduction
def same_graph(source: IndependentSet) -> Clique:
    return Clique(graph=source.graph, size=source.size)


found = gadgetry.check(same_graph, seed=0, examples=10)
assert (found.ok, len(found.counterexample.source.graph)) == (False, 2)
assert gadgetry.generate("langford", n=5).answer is False

try:
    gadgetry.read("absent.dnf")
except gadgetry.InputError as error:
    assert isinstance(error, gadgetry.GadgetryError)
    assert error.file == "absent.dnf"
else:
    raise AssertionError
