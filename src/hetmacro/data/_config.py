"""Reading a config file, however it was saved."""

from pathlib import Path
from typing import Any

import yaml

from hetmacro.data._text import read_text
from hetmacro.errors import InputError

MAX_CHARACTERS = 1_000_000


def read_config(path: str | Path) -> dict[str, Any]:
    """Read a YAML config file, in any common encoding.

    Bad syntax, or a key that is given twice, raises an `InputError` that names the line.

    Args:
        path: the file.

    Returns:
        Its keys and values. An empty file gives an empty dictionary.
    """
    text = read_text(Path(path))
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"{path}: a config file may have at most {MAX_CHARACTERS:,} characters")
    try:
        config = yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        place = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise InputError(f"{path}: {place}{error.problem}") from None
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(config, dict | None):
        raise InputError(f"{path}: expected lines of the form `key: value`")
    return config or {}


class _Loader(yaml.SafeLoader):  # type: ignore[misc]
    """Refuses a repeated key, where PyYAML would silently keep the last value."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                problem = f"the key {key.value!r} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)
