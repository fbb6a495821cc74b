"""Rules of the code's shape that neither mypy nor import-linter holds."""

import ast
import inspect
from collections import Counter
from importlib import import_module

import grimp
import networkx as nx
import pytest

from abm import TsetseModel
from glossina.support.source import PACKAGES
from tests.helpers import ROOT, scenario, spray


@pytest.mark.parametrize("package", PACKAGES)
def test_no_public_argument_is_hidden(package):
    module = import_module(package)
    for name in module.__all__:
        arguments = inspect.signature(getattr(module, name)).parameters
        assert not [one for one in arguments if one.startswith("_")], name


def test_no_two_classes_share_a_name():
    files = (file for package in PACKAGES for file in (ROOT / package).rglob("*.py"))
    nodes = (node for file in files for node in ast.parse(file.read_bytes()).body)
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_modules_import_each_other():
    """Imports count wherever they stand: in a function, or under TYPE_CHECKING."""
    graph = grimp.build_graph(*PACKAGES, exclude_type_checking_imports=False, cache_dir=None)
    imports = nx.DiGraph(
        {one: graph.find_modules_directly_imported_by(one) for one in graph.modules}
    )
    assert [sorted(one) for one in nx.strongly_connected_components(imports) if len(one) > 1] == []


def test_a_scenario_a_model_and_its_agents_show_on_one_line():
    chosen = scenario(title="Trial", fly__females_per_km2=2, control=spray())
    assert repr(chosen) == "<Scenario 'Trial': G. morsitans, 100 days, aerial-spray>"
    model = TsetseModel(chosen)
    flies, pupae = len(model.flies), len(model.pupae)
    assert repr(model) == f"<TsetseModel: day 0 of 100, {flies} flies, {pupae} pupae>"
    for agent, kind in ((next(iter(model.flies)), "Fly"), (next(iter(model.pupae)), "Pupa")):
        start = f"<{kind} {agent.unique_id}: {agent.sex}, age {agent.age_days}, "
        assert repr(agent) == f"{start}in cell {agent.cell.coordinate}>"
        agent.die()
        assert repr(agent) == f"{start}gone>"


def test_a_subclass_of_the_model_may_have_a_date_and_a_temperature_of_its_own():
    model = TsetseModel(scenario(fly__females_per_km2=1))
    model.date, model.temperature = "today", 99
    model.step()
    assert (model.date, model.temperature) == ("today", 99)
