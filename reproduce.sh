#!/usr/bin/env bash
# ./reproduce.sh [snakemake options]    rebuilds every table and figure
# ./reproduce.sh test [pytest options]  runs the tests
# Either first builds .venv from requirements.lock, unless that is done. PYTHON picks the interpreter.
set -euo pipefail
cd "$(dirname "$0")"

find_python() {
    for candidate in ${PYTHON:-python3 python3.13 python3.12 python3.11 python}; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "reproduce.sh: Python 3.11 or later is needed; set PYTHON to its path" >&2
    return 1
}

# The folder is part of the stamp because an environment stops working when it is moved.
stamp="$PWD $(cat requirements.lock pyproject.toml | cksum)"
if [[ "$(cat .venv/stamp 2>/dev/null)" != "$stamp" ]]; then
    python=$(find_python)
    echo "reproduce.sh: building .venv" >&2
    "$python" -m venv --clear .venv
    install=(.venv/bin/python -m pip install --quiet --disable-pip-version-check --no-deps)
    "${install[@]}" --requirement requirements.lock
    "${install[@]}" --no-build-isolation --editable .
    echo "$stamp" >.venv/stamp
fi
export PATH="$PWD/.venv/bin:$PATH"

if [[ "${1:-}" == test ]]; then
    export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
    exec python -m pytest --numprocesses 2 --dist loadfile "${@:2}"
fi
exec python -m hetmacro replicate . "$@"
