"""The `hetmacro` command. Results go to standard output and progress to standard error."""

import argparse
import dataclasses
import json
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import pandas as pd

from hetmacro._errors import HetmacroError, InputError, unknown_name
from hetmacro._methods import check_method, solve
from hetmacro._model import Model
from hetmacro._solution import time_grid
from hetmacro.models._registry import MODELS, model_named

__all__ = ["main"]

PLOT_FORMATS = (".png", ".pdf", ".svg")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command. The exit status is 2 for bad input, and 1 if a model has no solution."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            options = _parser().parse_args(arguments)
            options.command(options)
            sys.stdout.flush()
    except HetmacroError as error:
        _say(f"error: {error}")
        return 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:  # The reader has seen enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="hetmacro", description="Solve heterogeneous-agent macro models.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    models = commands.add_parser("models", help="list models, methods, shocks and parameters")
    steady = commands.add_parser("steady-state", help="print steady-state aggregates as JSON")
    irf = commands.add_parser("irf", help="print impulse responses as CSV")
    for command, action in ((models, _list_models), (steady, _steady_state), (irf, _irf)):
        command.set_defaults(command=action)
    for command in (steady, irf):
        command.add_argument("model", metavar="MODEL", help=", ".join(MODELS))
        command.add_argument(
            "--set", action="append", default=[], metavar="NAME=VALUE", help="change a parameter"
        )
    irf.add_argument("--method", help="default: the model's first")
    irf.add_argument(
        "--option", action="append", default=[], metavar="NAME=VALUE", help="one of the method's"
    )
    irf.add_argument("--shock", default="tfp", help="default: tfp")
    irf.add_argument("--horizon", type=int, default=40, help="the last quarter; default: 40")
    irf.add_argument("--plot", type=Path, metavar="FILE", help="also draw a .png, .pdf or .svg")
    replicate = commands.add_parser("replicate", help="rebuild every table and figure")
    replicate.set_defaults(command=_replicate)
    replicate.add_argument("folder", type=Path, metavar="DIR", help="where the results go")
    replicate.add_argument(
        "options", nargs=argparse.REMAINDER, metavar="...", help="targets and Snakemake's options"
    )
    return parser


def _list_models(_: argparse.Namespace) -> None:
    for name in MODELS:
        model = model_named(name)
        print(f"{name}: {(model.__doc__ or '').splitlines()[0]}")
        print(f"  methods: {', '.join([f'{model.methods[0]} (default)', *model.methods[1:]])}")
        print(f"  shocks: {', '.join(model.shocks())}")
        print("  parameters:")
        for field in dataclasses.fields(model):
            allowed = field.metadata["allowed"]
            choices = f"in {allowed}" if isinstance(allowed, str) else " or ".join(allowed)
            default = f"{field.default:.10g}" if isinstance(field.default, float) else field.default
            setting = f"{field.name} = {default}"
            print(f"    {setting:<40}{field.metadata['doc']}; {choices}")
        print()


def _steady_state(options: argparse.Namespace) -> None:
    print(json.dumps(_model(options).steady_state().aggregates, indent=2))


def _irf(options: argparse.Namespace) -> None:
    model = _model(options)
    method = model.methods[0] if options.method is None else options.method
    words = {"true": True, "false": False}
    settings = {
        name: words.get(value.lower(), value)
        for name, value in _pairs("--option", options.option).items()
    }
    check_method(model, method, settings)
    if options.shock not in model.shocks():
        raise unknown_name("shock", options.shock, model.shocks())
    time_grid(options.horizon, 1, "the horizon")
    if options.plot is not None:
        if options.plot.suffix.lower() not in PLOT_FORMATS:
            raise InputError(f"--plot must end in {', '.join(PLOT_FORMATS)}, not {options.plot}")
        if not options.plot.parent.is_dir():
            raise InputError(f"--plot: the folder {options.plot.parent} does not exist")
    if sys.stderr.isatty():
        _say(f"solving {options.model} by the method {method}")
    responses = solve(model, method, None, {}, settings).irf(options.shock, options.horizon)
    # Rounding hides the noise in a variable that the model holds constant.
    (responses.round(12) + 0.0).to_csv(sys.stdout, float_format="%.10g", lineterminator="\n")
    if options.plot is not None:
        _plot(responses.round(9), model, options.plot)


def _replicate(options: argparse.Namespace) -> None:
    from hetmacro._replicate import snakemake_command

    # Snakemake takes this process over, and with it the signals and the exit status.
    os.execv(sys.executable, snakemake_command(options.folder, options.options))


def _model(options: argparse.Namespace) -> Model:
    return model_named(options.model, **_pairs("--set", options.set))


def _pairs(flag: str, settings: Sequence[str]) -> dict[str, str]:
    changes = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"{flag} needs NAME=VALUE, not {setting!r}")
        changes[name.strip()] = value.strip()
    return changes


def _plot(responses: pd.DataFrame, model: Model, path: Path) -> None:
    from hetmacro.exhibits._figures import PERCENT, POINTS, Figure, response_panel

    panels = [
        response_panel(name, {name: responses[name]}, POINTS if name in model.rates else PERCENT)
        for name in responses
    ]
    try:
        Figure(panels, columns=3).draw(path)
    except OSError as error:
        raise InputError(f"--plot: cannot write {path}: {error.strerror}") from error


def _say(message: str) -> None:
    print(f"hetmacro: {' '.join(message.splitlines())}", file=sys.stderr)
