"""The released commands, Snakemake targets and config keys."""

import io
import json
import re
import subprocess
import sys
from importlib import metadata

import pandas as pd
import pytest

import hetmacro as hm
from hetmacro.cli import main
from lib.settings import Settings
from released.interface import listed_models
from released.records import FOLDER, assert_matches, recorded

SNAKEFILE = FOLDER.parents[1] / "Snakefile"
TARGETS = [
    *("all", "ahn2017", "moll2016", "bayer2018", "bayer2020", "boppart2017", "extensions"),
    *("estimation", "without_estimation", "sweep", "calibrate_households"),
    *("fred", "download_inequality", "scorecard", "exhibit_list", "html_report"),
]


def output_of(module, *arguments, folder):
    command = [sys.executable, "-m", module, *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_covers(current, released):
    """Each is an interval such as `[0, 1)`, or a choice such as `ghh or fixed`."""
    if released[0] not in "[(":
        assert set(released.split(" or ")) <= set(current.split(" or "))
        return
    low, high = map(float, current[1:-1].split(","))
    released_low, released_high = map(float, released[1:-1].split(","))
    # An open end lies just inside the closed one.
    assert (low, current[0] == "(") <= (released_low, released[0] == "(")
    assert (high, current[-1] == "]") >= (released_high, released[-1] == "]")


def test_the_installed_command_is_this_one():
    (script,) = metadata.entry_points(group="console_scripts", name="hetmacro")
    assert script.load() is main


def test_models_lists_all_that_it_listed_and_no_range_has_narrowed(capsys):
    assert main(["models"]) == 0
    listed = listed_models(capsys.readouterr().out)
    for name, released in recorded("models").items():
        assert set(released["methods"]) <= set(listed[name]["methods"])
        assert set(released["shocks"]) <= set(listed[name]["shocks"])
        for parameter, allowed in released["ranges"].items():
            assert_covers(listed[name]["ranges"][parameter], allowed)


@pytest.mark.parametrize("command", recorded("commands"))
def test_a_command_prints_its_recorded_result(capsys, command):
    assert main(command.split()) == 0
    text = capsys.readouterr().out
    is_table = command.startswith("irf")
    result = pd.read_csv(io.StringIO(text), index_col="t") if is_table else json.loads(text)
    assert_matches(result, recorded("commands")[command])


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<")]
)
def test_irf_draws(tmp_path, suffix, start):
    path = tmp_path / f"responses.{suffix}"
    assert main(["irf", "ks-continuous", "--set", "n_assets=40", "--plot", str(path)]) == 0
    assert path.read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("", 2),
        ("irf two-assets", 2),
        ("irf two-asset --option order=2 --method rational-krylov", 2),
        ("steady-state two-asset --set labor_tax=1.5", 2),
        ("steady-state ks-continuous --set max_assets=5", 1),
        ("irf bbl-rank --method full --set taylor_inflation=0.5", 1),
    ],
)
def test_a_failure_keeps_its_exit_status(capsys, command, status):
    assert main(command.split()) == status
    captured = capsys.readouterr()
    assert captured.out == ""
    assert captured.err.startswith("hetmacro: error:")


@pytest.mark.parametrize("name", ["config.yaml", "quick.yaml", "long.yaml", "every_key.yaml"])
def test_a_released_config_is_read_with_the_same_values(name):
    settings = Settings(hm.data.read_config(FOLDER / "config" / name))
    released = recorded("workflow")[name]
    assert {key: settings[key] for key in released} == released


def test_every_released_rule_exists(tmp_path):
    listing = output_of("snakemake", "--snakefile", SNAKEFILE, "--list-rules", folder=tmp_path)
    rules = re.findall(r"^\w+", listing, re.MULTILINE)
    assert set(recorded("workflow")["rules"]) <= set(rules)


def test_replicate_plans_every_target_with_every_key_set(tmp_path):
    config = FOLDER / "config/every_key.yaml"
    for name in hm.data.read_config(config)["data"]["files"].values():
        (tmp_path / name).touch()
    options = ["--dry-run", "--configfile", config]
    plan = output_of("hetmacro", "replicate", tmp_path, *TARGETS, *options, folder=tmp_path)
    assert set(TARGETS) <= set(re.findall(r"^(?:local)?rule (\w+):", plan, re.MULTILINE))
    for output in (
        "tables/scorecard.csv",
        "tables/exhibits.md",
        "results/report.html",
        "figures/extensions/sweep_rule_figure.png",
        "tables/extensions/sweep_rule_table.tex",
    ):
        assert output in plan
