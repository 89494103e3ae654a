"""The Optuna studies: one over section, spacing and embedment, one over layouts of supports."""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeVar

import numpy as np
import optuna
from optuna import Study, Trial

from optimizer.layouts import Family, settings_of
from optimizer.ledger import NOT_SITE, Ledger
from optimizer.space import Space, value_of
from solver.case.fields import InputError
from solver.pressures.stages import Layout, Row
from solver.wall.analysis import Analysis, Candidates

_BATCH, _IN_HAND = 16, 4
Choice = TypeVar("Choice")


@contextmanager
def _quiet() -> Iterator[None]:
    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        with warnings.catch_warnings():  # A stored hint may lie outside today's grid.
            warnings.filterwarnings("ignore", "Fixed parameter")
            yield
    finally:
        optuna.logging.set_verbosity(verbosity)


@contextmanager
def opened(name: str, seed: int, storage: str | None, random_trials: int) -> Iterator[Study]:
    """A stored study of the same name goes on where it stopped, with other random draws."""
    with _quiet():
        try:
            study = optuna.create_study(study_name=name, storage=storage, load_if_exists=True)
        except Exception as error:  # Each database driver has errors of its own.
            cause = str(error).splitlines()[0]
            raise InputError(f"storage: cannot be opened as an Optuna study ({cause})") from None
        seed = (seed + len(study.get_trials(deepcopy=False))) % 2**32
        study.sampler = optuna.samplers.TPESampler(seed=seed, n_startup_trials=random_trials)
        yield study


@contextmanager
def _asking(study: Study) -> Iterator[list[Trial]]:
    """Trials that a stopped search does not leave running in the storage."""
    trials: list[Trial] = []
    try:
        yield trials
    except BaseException:
        for trial in trials:
            study.tell(trial, state=optuna.trial.TrialState.FAIL, skip_if_finished=True)
        raise


def _choice_name(study: Study, name: str, choices: Sequence[str]) -> str:
    """Optuna refuses other choices under a name that a stored trial has used."""
    used = {
        key: getattr(distribution, "choices", None)
        for trial in study.get_trials(deepcopy=False)
        for key, distribution in trial.distributions.items()
    }
    while used.get(name, tuple(choices)) != tuple(choices):
        name += "+"
    return name


def _one_of(trial: Trial, name: str, choices: Mapping[str, Choice]) -> Choice:
    names = list(choices)
    return choices[trial.suggest_categorical(name, names) if len(names) > 1 else names[0]]


def _position(trial: Trial, name: str, count: int) -> int:
    return min(trial.suggest_int(name, 0, count - 1), count - 1)  # A hint's grid may be longer.


def _on_grid(trial: Trial, name: str, values: Sequence[float]) -> float:
    """The study sees a position on the grid; the value itself is kept as a user attribute."""
    value = float(values[_position(trial, f"{name} position", len(values))])
    trial.set_user_attr(name, value)
    return value


def study_sections(
    study: Study, walls: Sequence[tuple[Analysis, Space]], ledger: Ledger, trials: int
) -> None:
    """Trials are asked for in batches, and each batch is solved in one call."""
    by_kind = {str(analysis.kind): (analysis, space) for analysis, space in walls}
    # In order of stiffness, so that sections that are neighbours behave alike.
    ranked = {
        a: s.sections[np.argsort(a.piles.inertia[s.sections], kind="stable")] for a, s in walls
    }
    key = _choice_name(study, "wall", list(by_kind))

    def suggest(trial: Trial) -> tuple[Analysis, tuple[Trial, int, float, float]]:
        analysis, space = _one_of(trial, key, by_kind)
        rank = _position(trial, f"{analysis.kind} section rank", len(space.sections))
        section, spacing = int(ranked[analysis][rank]), 1.0
        trial.set_user_attr("section", str(analysis.catalogue.names[section]))
        if not analysis.is_sheet:
            spacing = _on_grid(trial, "spacing_ft", space.spacings.tolist())
        embedment = _on_grid(trial, "embedment_ft", space.embedments.tolist())
        return analysis, (trial, section, spacing, embedment)

    for start in range(0, trials, _BATCH):
        with _asking(study) as batch:
            batch.extend(study.ask() for _ in range(min(_BATCH, trials - start)))
            suggested = list(map(suggest, batch))
            for analysis, _ in walls:
                if rows := [row for wall, row in suggested if wall is analysis]:
                    own, *columns = zip(*rows, strict=True)
                    _tell(
                        study, own, analysis, analysis.candidates(*map(np.array, columns)), ledger
                    )


def _tell(
    study: Study, trials: Sequence[Trial], analysis: Analysis, walls: Candidates, ledger: Ledger
) -> None:
    result = ledger.evaluate(analysis, walls, "verdict", "study")
    values = value_of(analysis.problem, result.quantities, ledger.objective)
    site, own = result.ratio(), result.ratio(*NOT_SITE)
    for n, trial in enumerate(trials):
        trial.set_constraint("checks", round(float(own[n]) - 1, 8))
        if site[n] > max(own[n], 1 + 1e-9):
            trial.set_constraint("site", float(site[n]) - 1)
        study.tell(trial, float(values[n]))


def _suggest_layout(trial: Trial, family: Family) -> Layout:
    layout: list[Row] = []
    for number, options in enumerate(family.rows, 1):
        name = f"{family.name}, row {number}"
        depth = family.depth_near(layout, _on_grid(trial, f"{name} depth", options.depths))
        trial.set_user_attr(f"{name} depth", depth)
        rows = options.by_depth[depth]
        for place, setting in enumerate(("angle", "spacing", "preload")):
            values = sorted({settings_of(row)[place] for row in rows})
            if len(values) > 1 or setting == "angle":
                chosen = _on_grid(trial, f"{name} {setting}", values)
                rows = [row for row in rows if settings_of(row)[place] == chosen]
        layout.append(rows[0])
    return tuple(layout)


def _as_parameters(family: Family, layout: Layout) -> dict[str, int]:
    parameters = {}
    for number, (options, row) in enumerate(zip(family.rows, layout, strict=True), 1):
        name = f"{family.name}, row {number}"
        parameters[f"{name} depth position"] = options.depths.index(row.depth)
        parameters[f"{name} angle position"] = 0
    return parameters


def study_layouts(
    study: Study,
    families: Sequence[Family],
    begin: Callable[[Family], None],
    finish: Callable[[], tuple[float, float]],
    trials: int,
) -> None:
    """`finish` gives the value of each layout begun, in turn, and by how much it falls short of a
    wall shown to pass. A few are in hand at once, however many cores there are."""
    by_name = {f"{number}: {family.name}": family for number, family in enumerate(families, 1)}
    key = _choice_name(study, "family", list(by_name))
    finished = study.get_trials(deepcopy=False, states=[optuna.trial.TrialState.COMPLETE])
    passing = [trial for trial in finished if trial.user_attrs.get("passes")]
    if passing:  # A stored result is a hint, never a verdict: its layout is solved again.
        study.enqueue_trial(min(passing, key=lambda trial: trial.value or 0).params)
    elif not finished:
        for name, family in list(by_name.items())[:trials]:
            study.enqueue_trial({key: name, **_as_parameters(family, family.spread())})
    with _asking(study) as in_hand:
        for number in range(trials + _IN_HAND - 1):
            if number < trials:
                in_hand.append(trial := study.ask())
                family = _one_of(trial, key, by_name)
                begin(Family.only(family.kind, _suggest_layout(trial, family)))
            if number >= _IN_HAND - 1:
                value, shortfall = finish()
                in_hand[0].set_user_attr("passes", not shortfall)
                in_hand[0].set_constraint("checks", shortfall)
                study.tell(in_hand[0], value)
                del in_hand[0]
