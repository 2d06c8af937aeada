import pytest

from hetmacro import InputError, model_named
from hetmacro.models import model_names
from lib.plan import Economy, Plan
from lib.project import read_yaml
from lib.settings import SCHEMA, Settings
from support import ROOT


def test_the_committed_config_is_the_documents_settings():
    settings = Settings(read_yaml(ROOT / "config/config.yaml"))
    assert not [
        key for key in read_yaml(SCHEMA)["properties"] if key != "models" and settings.departs(key)
    ]
    assert all(settings.model(name) == model_named(name) for name in model_names())


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"model": {}}, "did you mean 'models'"),
        ({"ahn2017": {"den_haan": {"seed": 1}}}, "did you mean 'ahn2017.den_haan.seeds'"),
        ({"ahn2017": {"ks_order": 0}}, "ahn2017.ks_order: 0 is less than"),
        ({"sweeps": {"a": {"model": "bkm-ra", "values": [1]}}}, "sweeps.a.parameter is missing"),
        ({"sweeps": {"../a": {"model": "a", "parameter": "b", "values": [1]}}}, "does not match"),
        ({"estimation": {"tolerance": "tight"}}, "estimation.tolerance: 'tight' is not of type"),
        ({"ahn2017": 3}, "ahn2017: 3 is not of type"),
        ({"models": {"two_asset": {}}}, "did you mean 'two-asset'"),
        ({"models": {"two-asset": {"labour_tax": 0.2}}}, "did you mean 'labor_tax'"),
        ({"models": {"two-asset": {"labor_tax": 2}}}, "models.two-asset: labor_tax must lie in"),
    ],
)
def test_a_bad_config_is_named(config, message):
    with pytest.raises(InputError, match=message):
        Settings(config)


def test_values_from_the_command_line_arrive_as_text():
    given = {"job_per_seed": "true", "data": {"inequality": "null"}, "estimation": {"chains": "3"}}
    settings = Settings(given)
    assert [settings[key] for key in ("job_per_seed", "data.inequality")] == [True, None]
    assert settings.departures() == ["estimation.chains"]


def test_the_variants_share_households_but_not_shocks():
    settings = Settings({"models": {"two-asset": {"labor_tax": 0.2, "tfp_volatility": 0.1}}})
    assert settings.model("two-asset-growth") == model_named("two-asset-growth", labor_tax=0.2)


def test_only_steps_downstream_of_a_change_depart_from_the_documents():
    plan = Plan({"models": {"two-asset": {"labor_tax": 0.2}}})
    steps = {name: plan.linearize(plan.steady_state(name, Economy(name))) for name in model_names()}
    assert [name for name, step in steps.items() if step.departs] == [
        "two-asset",
        "two-asset-growth",
        "two-asset-skills",
    ]
