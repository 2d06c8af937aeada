import io
import json
import subprocess
import sys

import pandas as pd
import pytest

from hetmacro.cli import main
from hetmacro.models import model_names
from support import gap

COARSE = ["--set", "n_liquid=20", "--set", "n_illiquid=12"]


def test_models_lists_methods_shocks_and_parameters(capsys):
    assert main(["models"]) == 0
    listing = capsys.readouterr().out
    for text in (
        *model_names(),
        "rational-krylov, krylov-spline",
        "tfp, unskilled, capital",
        "labor_tax = 0.3",
    ):
        assert text in listing


def test_steady_state_is_one_json_object(ks):
    command = [
        sys.executable,
        "-m",
        "hetmacro",
        "steady-state",
        "ks-continuous",
        "--set",
        "risk_aversion=2",
    ]
    printed = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert printed == pytest.approx(ks.replace(risk_aversion=2).steady_state().aggregates)


def test_irf_prints_csv_and_draws(capsys, tmp_path, ks_solution):
    assert main(["irf", "ks-continuous", "--horizon", "8", "--plot", str(tmp_path / "a.png")]) == 0
    printed = pd.read_csv(io.StringIO(capsys.readouterr().out), index_col="t")
    assert printed.index.tolist() == list(range(9))
    assert gap(printed, ks_solution.irf(horizon=8)) < 1e-8
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_a_method_takes_options(capsys):
    assert main(["irf", "bkm-ra", "--set", "tfp_persistence=0.99", "--option", "n_dates=800"]) == 0
    assert capsys.readouterr().err == ""


def test_another_shock_can_be_chosen(capsys):
    assert main(["irf", "two-asset-skills", "--shock", "capital", *COARSE]) == 0
    impact = pd.read_csv(io.StringIO(capsys.readouterr().out)).loc[0]
    assert (impact["ZK"], impact["Z"], impact["K"], impact["B"]) == (1.75, 0, 0, 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "required"),
        ("irf two-assets", "did you mean 'two-asset'"),
        ("irf two-asset --method full", "unknown method"),
        ("irf two-asset --shock demand", "unknown shock"),
        ("irf two-asset --horizon -1", "horizon must lie in"),
        ("irf two-asset --horizon soon", "--horizon"),
        ("irf two-asset --plot a.txt", "--plot must end in"),
        ("irf two-asset --plot nowhere/a.png", "does not exist"),
        ("irf two-asset --option ordre=2", "unknown option"),
        ("irf ks-continuous --method krylov-spline --option splines=no", "true or false"),
        ("steady-state two-asset --set labor_tax", "NAME=VALUE"),
        ("steady-state two-asset --set labour_tax=0.2", "did you mean 'labor_tax'"),
        ("steady-state two-asset --set labor_tax=high", "must be a number"),
        ("steady-state two-asset --set labor_tax=1.5", "must lie in"),
        ("steady-state two-asset --set n_liquid=1e9", "GB"),
    ],
)
def test_bad_input_exits_2_with_one_line(capsys, arguments, message):
    assert main(arguments.split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


def test_no_equilibrium_exits_1_with_the_residual(capsys):
    assert main(["steady-state", "ks-continuous", "--set", "max_assets=5"]) == 1
    assert "residual" in capsys.readouterr().err


def test_a_warning_is_one_line_beside_the_result(capsys):
    assert main(["steady-state", "ks-continuous", "--set", "max_assets=45"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["K"] > 0
    assert (err[:18], err.count("\n")) == ("hetmacro: warning:", 1)
