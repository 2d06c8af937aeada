"""Checking a sweep in the config before any of its jobs starts."""

from collections.abc import Mapping
from typing import Any

from hetmacro._errors import unknown_name
from hetmacro._methods import check_method
from hetmacro._model import Model


def sweep_cases(model: Model, sweep: Mapping[str, Any]) -> dict[Any, Model]:
    """The model at each value."""
    cases = {value: model.replace(**{sweep["parameter"]: value}) for value in sweep["values"]}
    for case in cases.values():
        check_method(case, sweep["method"] or case.methods[0], {})
        if sweep["shock"] not in case.shocks():
            raise unknown_name("shock", sweep["shock"], case.shocks())
    return cases
