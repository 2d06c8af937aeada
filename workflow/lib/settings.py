"""The checked config, and where it departs from the documents' settings."""

import contextlib
from collections.abc import Iterator, Mapping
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
    """One of the project's own files. Every job on a cluster reads them, so speed matters."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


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

    def departures(self) -> list[str]:
        """The keys that differ from the documents' settings."""
        documents = dict(_flattened(self._documents))
        keys = [
            key for key, value in _flattened(self._config) if documents.get(key, value) != value
        ]
        for name in MODELS:
            ours, theirs = self.model(name).parameters, model_named(name).parameters
            keys += [f"models.{name}.{key}" for key in ours if ours[key] != theirs[key]]
        return [key for key in keys if key != "job_per_seed"]

    def seeds(self) -> dict[str, Any]:
        return {key: value for key, value in _flattened(self._config) if ".seed" in key}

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
    value = _typed(value, schema.get("type", ""))
    if isinstance(value, list):
        items = schema.get("items", {})
        return [_completed(entry, items, path) for entry in value]
    if value is None and schema.get("type") == "object":  # a heading with nothing under it
        value = schema.get("default", {})
    if isinstance(value, Mapping) and "properties" not in schema:
        each = schema.get("additionalProperties", {})
        return {key: _completed(entry, each, f"{path}{key}.") for key, entry in value.items()}
    if not isinstance(value, Mapping):
        return value
    known = schema["properties"]
    for key in value:
        if key not in known:
            raise unknown_name("config key", f"{path}{key}", (path + name for name in known))
    if missing := [key for key in schema.get("required", ()) if key not in value]:
        raise InputError(f"config key {path}{missing[0]} is missing")
    return {
        key: _completed(value.get(key, part.get("default", {})), part, f"{path}{key}.")
        for key, part in known.items()
    }


def _typed(value: Any, types: str | list[str]) -> Any:
    """YAML 1.1 takes 1e-3 for text, and Snakemake's --config does so with everything nested."""
    if isinstance(value, str) and ("number" in types or "integer" in types):
        with contextlib.suppress(ValueError):
            value = float(value)
    elif isinstance(value, str):
        words = {"true": True, "false": False} if "boolean" in types else {}
        value = (words | {"null": None} if "null" in types else words).get(value.lower(), value)
    whole = "integer" in types and isinstance(value, float) and value.is_integer()
    return int(value) if whole else value


def _flattened(config: Mapping[str, Any], path: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in config.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{path}{key}.")
        else:
            yield f"{path}{key}", value


def _look_up(config: Any, key: str) -> Any:
    for part in key.split("."):
        config = config[part]
    return config
