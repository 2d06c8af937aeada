"""The checked config, and where it departs from the documents' settings."""

import copy
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from hetmacro._errors import InputError, unknown_name
from hetmacro._model import Model
from hetmacro.models._registry import MODELS, model_named

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = ROOT / "workflow/schemas/config.schema.yaml"

# These models take the parameters set for two-asset, but for their own technology and shocks.
NOT_INHERITED = {
    "two-asset-growth": ("tfp_mean_reversion", "tfp_volatility", "liquid_market"),
    "two-asset-skills": ("capital_share", "labor"),
}


def read_yaml(path: Path) -> Any:
    return yaml.safe_load(path.read_text(encoding="utf-8"))


class Settings:
    """Values by dotted key. The schema's defaults, and the models', are the documents' settings."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        schema = read_yaml(SCHEMA)
        self._documents = _completed({}, schema, "")
        self._config = _completed(config, schema, "")
        for error in jsonschema.Draft202012Validator(schema).iter_errors(self._config):
            raise InputError(f"config key {'.'.join(map(str, error.path))}: {error.message}")
        for name in self._config["models"]:
            self.model(name)

    def __getitem__(self, key: str) -> Any:
        return _look_up(self._config, key)

    def departs(self, key: str) -> bool:
        return self[key] != _look_up(self._documents, key)

    def model(self, name: str) -> Model:
        if name not in MODELS:
            raise InputError(f"config key models: {unknown_name('model', name, MODELS)}")
        given = self._config["models"]
        shared = (given.get("two-asset") or {}) if name in NOT_INHERITED else {}
        inherited = {key: shared[key] for key in shared if key not in NOT_INHERITED[name]}
        try:
            own = {str(key): value for key, value in (given.get(name) or {}).items()}
            return model_named(name, **inherited | own)
        except InputError as error:
            raise InputError(f"config key models.{name}: {error}") from None


def _completed(value: Any, schema: Mapping[str, Any], path: str) -> Any:
    """`value` with defaults filled in. An unknown key is an error that suggests the nearest."""
    if schema.get("type") == "integer" and isinstance(value, float) and value.is_integer():
        return int(value)
    if "properties" not in schema or not isinstance(value, Mapping):
        return copy.deepcopy(value)
    known = schema["properties"]
    for key in value:
        if key not in known:
            raise unknown_name("config key", f"{path}{key}", (path + name for name in known))
    return {
        key: _completed(value.get(key, part.get("default", {})), part, f"{path}{key}.")
        for key, part in known.items()
    }


def _look_up(config: Any, key: str) -> Any:
    for part in key.split("."):
        config = config[part]
    return config
