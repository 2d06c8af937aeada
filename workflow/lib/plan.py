"""The workflow's steps. Each document's rule file declares its own, and stages.smk runs them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hetmacro._errors import unknown_name
from hetmacro._memory import SOLUTION_BYTES, STEADY_STATE_BYTES
from hetmacro._model import ContinuousTimeModel, Model
from hetmacro.models._registry import model_named
from lib.settings import ROOT, Settings, read_yaml
from lib.sources import source_files

STAGES = (
    "compile",
    "calibrate",
    "steady_state",
    "linearize",
    "reduce",
    "solve",
    "mode",
    "chain",
    "simulate",
    "accuracy",
)
REDUCTION_MODULES = {
    "full": "hetmacro.reduction._projection",
    "rational-krylov": "hetmacro.reduction._rational_krylov",
    "krylov-spline": "hetmacro.reduction._krylov",
    "balanced-truncation": "hetmacro.reduction._balanced",
}
BASE_MEMORY_MB = 400


@dataclass(frozen=True)
class Setting:
    """Stands for the config's value at a dotted key."""

    key: str


@dataclass(frozen=True)
class Economy:
    """A built-in model as the config has it, with the parameters of a `variant`, then `changes`."""

    model: str
    changes: Mapping[str, Any] | Setting = field(default_factory=dict)
    variant: Setting | None = None


@dataclass(eq=False)
class Step:
    """A call of `run(**arguments)` in a script, whose result is cached or exhibited.

    Attributes:
        arguments: plain values, and the paths of other steps' artifacts under `artifacts`.
        departs: whether anything that leads to this step differs from the documents' settings.
        caption: of a figure that config/captions.yaml cannot know.
    """

    stage: str
    name: str
    script: str
    arguments: dict[str, Any] = field(default_factory=dict)
    artifacts: dict[str, Any] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    modules: list[str] = field(default_factory=list)
    n_nodes: int = 0
    memory_mb: int = BASE_MEMORY_MB
    departs: bool = False
    caption: str = ""

    @property
    def path(self) -> str:
        if self.stage in STAGES:
            return f"results/{self.stage}/{self.name}.npz"
        return f"results/scores/{self.stage}/{self.name}.json"

    @property
    def inputs(self) -> list[str]:
        return list(dict.fromkeys([*self.files, *source_files(self.script, *self.modules)]))


class Plan:
    """Declares steps. An argument may be a `Step`, a `Setting`, an `Economy` or a `Path`."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        self.settings = Settings(config)
        self.steps: dict[tuple[str, str], Step] = {}
        self._printed: dict[str, Any] = {}

    def find(self, stage: str, name: str) -> Step:
        if (stage, name) not in self.steps:
            raise unknown_name(f"{stage} step", name, (n for s, n in self.steps if s == stage))
        return self.steps[stage, name]

    def add(self, stage: str, name: str, script: str, /, **arguments: Any) -> Step:
        step = self.steps[stage, name] = Step(stage, name, script)
        for key, argument in arguments.items():
            many = isinstance(argument, dict) and any(
                isinstance(a, Step) for a in argument.values()
            )
            target = step.artifacts if many or isinstance(argument, Step) else step.arguments
            target[key] = self._resolve(step, argument)
        if stage in ("linearize", "reduce", "accuracy"):
            step.memory_mb += step.n_nodes * SOLUTION_BYTES // 10**6
        else:
            step.memory_mb += step.n_nodes * STEADY_STATE_BYTES // 10**6
        return step

    def steady_state(self, name: str, economy: Economy | Step, **more: Any) -> Step:
        """From the config's model, or from a step that calibrated one."""
        key = "calibration" if isinstance(economy, Step) else "model"
        return self.add("steady_state", name, "stages.steady_state", **{key: economy}, **more)

    def linearize(self, steady: Step, statistics: str | None = None, name: str = "") -> Step:
        """`statistics` names a script whose function of that name gives further outputs."""
        step = self.add(
            "linearize",
            name or steady.name,
            "stages.linearize",
            steady=steady,
            statistics=statistics,
        )
        step.modules += [statistics] if statistics else []
        return step

    def solve(self, linear: Step, method: str, label: str = "", **options: Any) -> Step:
        """The reduction, and then the solution."""
        name = f"{linear.name}-{label or method}"
        reduced = self.add(
            "reduce", name, "stages.reduce", linear=linear, method=method, options=options
        )
        reduced.modules.append(REDUCTION_MODULES[method])
        order = reduced.arguments["options"].get("order", 0)
        reduced.memory_mb += order * reduced.n_nodes * 80 // 10**6  # a few copies of the basis
        force = options.get("force_root_count", False)
        solution = self.add("solve", name, "stages.solve", reduced=reduced, force_root_count=force)
        solution.memory_mb += 1000 if method in ("full", "krylov-spline") else 0
        return solution

    def perturb(self, steady: Step, method: str, label: str = "", **options: Any) -> Step:
        """The same in discrete time, where the reduction is a part of taking derivatives."""
        name = f"{steady.name}-{label or method}"
        linear = self.add(
            "linearize", name, "stages.perturb", steady=steady, method=method, options=options
        )
        return self.add("solve", name, "stages.solve_discrete", linear=linear)

    def responses(self, solution: Step) -> Step:
        horizon = Setting("responses.horizon")
        return self.add(
            "simulate", solution.name, "stages.responses", solved=solution, horizon=horizon
        )

    def figure(self, name: str, script: str = "", /, **arguments: Any) -> None:
        """`name` is source/exhibit, and by default also the script's."""
        self.add("figure", name, script or name.replace("/", "."), **arguments)

    def table(self, name: str, script: str = "", /, **arguments: Any) -> None:
        """If it has printed values, its script gets them to show beside ours."""
        if printed := self.printed(name):
            arguments["printed"] = printed
        self.add("table", name, script or name.replace("/", "."), **arguments)

    def printed(self, name: str) -> dict[str, str]:
        source, exhibit = name.split("/")
        if source not in self._printed:
            path = ROOT / f"config/printed/{source}.yaml"
            self._printed[source] = read_yaml(path) if path.exists() else {}
        entries = self._printed[source].get(exhibit, {})
        return {quantity: entry["value"] for quantity, entry in entries.items() if "value" in entry}

    def exhibits(self, source: str = "") -> Iterator[Step]:
        shown = (step for step in self.steps.values() if step.stage not in STAGES)
        return (step for step in shown if step.name.startswith(source))

    def score_files(self, source: str = "") -> list[str]:
        return [step.path for step in self.exhibits(source)]

    def job_records(self) -> list[str]:
        """Where the jobs that lead to the exhibits leave their run time and memory."""
        by_path = {step.path: step for step in self.steps.values()}
        needed, pending = {}, list(self.exhibits())
        while pending:
            if (step := pending.pop()).path not in needed:
                needed[step.path] = f"results/logs/{step.stage}/{step.name}.json"
                pending += [by_path[path] for path in step.files if path in by_path]
        return sorted(needed.values())

    def _resolve(self, step: Step, argument: Any) -> Any:
        """The plain value of an argument. `step` learns what it thereby depends on."""
        match argument:
            case Setting(key):
                step.departs |= self.settings.departs(key)
                return self.settings[key]
            case Economy(name, changes, variant):
                configured = self.settings.model(name)
                step.departs |= configured != model_named(name)
                parameters = self._resolve(step, variant or {}) | self._resolve(step, changes)
                model = configured.replace(**parameters)
                self._depend_on(step, model)
                return {"name": name, "parameters": model.parameters}
            case Step():
                step.files.append(argument.path)
                step.departs |= argument.departs
                step.n_nodes = max(step.n_nodes, argument.n_nodes * (step.stage in STAGES))
                return argument.path
            case Path():
                step.files.append(str(argument))
                return str(argument)
            case dict():
                return {key: self._resolve(step, value) for key, value in argument.items()}
        return argument

    def _depend_on(self, step: Step, model: Model) -> None:
        step.modules.append(type(model).__module__)
        # Compiling first keeps the compiler out of the run-time tables.
        kernels = "sparse" if isinstance(model, ContinuousTimeModel) else "egm"
        compiled = self.add("compile", kernels, f"stages.compile_{kernels}")
        compiled.modules.append("hetmacro._artifacts")
        step.files.append(compiled.path)
        step.n_nodes = max(step.n_nodes, model.n_nodes)
