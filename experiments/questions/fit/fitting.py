"""Fit the cohort model to a series of catches."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from deterministic.expectation import prepare
from deterministic.start import days_of_past, settle
from experiments.answers.decisions import FitAnswer, FittedValue
from experiments.questions.fit.densities import mean_densities
from experiments.questions.fit.likelihood import Estimate, maximise
from experiments.questions.fit.misfit import wide_misfit
from experiments.storage.hashes import file_hash
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.errors import InputError, suggest
from glossina.mixture import need_one_species
from glossina.readers.catches.columns import CatchReading, several
from glossina.readers.catches.series import Catches, check_length, read_catches
from glossina.readers.tables.headings import Heading
from glossina.scenario import Scenario
from glossina.settings.keys import walk
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Mask, days_after
from glossina.unknowns.draws import changed
from glossina.wording.message import Message
from glossina.world.traps import OFF_THE_MAP, placed

LIKELIHOODS = ("poisson", "negative-binomial")
_DRAWS, _Z = 200, 1.959964
_WIDEST_PINNED = 0.5  # of its range; a wider interval owes much to the range itself


def fit(
    scenario: Scenario,
    catches: str | Path,
    ranges: Mapping[str, tuple[float, float]],
    *,
    likelihood: str = "negative-binomial",
    hold_out_from: date | None = None,
    as_means: bool = False,
    column: Heading | Sequence[Heading] | None = None,
    date_order: str | None = None,
    date_column: Heading | None = None,
    effort_column: Heading | Sequence[Heading] = (),
    species_column: Heading | None = None,
    sex_column: Heading | None = None,
    trap_column: Heading | None = None,
    sheet: str | None = None,
    position: Sequence[Heading] = (),
    position_unit: str = "km",
    origin_km: float = 0.0,
    species: str | None = None,
    progress: Callable[[int], None] | None = None,
) -> Results[FitAnswer]:
    """Catch = effort × catchability × females per km². Catchability is always fitted.

    `ranges` maps dotted keys to their bounds. `as_means` fits the rounded catch for each unit of
    effort, which weighs all rows alike. The results' scenario carries the fitted uncertainty.

    Columns are named by heading or number; several catches are added, and efforts multiplied.
    `position` names the traps' east and north, or only
    their distance east of `origin_km`. Rows are those of `species`, by default the scenario's.
    """
    if likelihood not in LIKELIHOODS:
        cause = Message("fit.unknown_likelihood", name=likelihood)
        raise InputError(cause, suggest(likelihood, LIKELIHOODS))
    need_one_species(scenario, "fit")
    began, site = time.time(), prepare(scenario)
    reading = CatchReading(
        several(column), date_order, date_column, several(effort_column), species_column,
        sex_column, trap_column, tuple(position), position_unit, sheet,
        species or scenario.fly.species,
    )  # fmt: skip
    series, cells = placed(read_catches(Path(catches), reading), site.land, origin_km)
    if cells is not None and (away := cells == OFF_THE_MAP).any():
        doubts = *series.doubts, Message("fit.off_the_map")
        series, cells = replace(series.only(~away), doubts=doubts), cells[~away]
    check_length(series)
    starts = _days_of(series, site, Path(catches))
    training = series.first < np.datetime64(hold_out_from or date.max)
    counts, effort = _counts(series, training, len(ranges), as_means, Path(catches))
    low, span = _check_ranges(scenario, ranges)

    def values(place: Any) -> dict[str, float]:
        return dict(zip(ranges, (low + span * np.array(place)).tolist(), strict=True))

    @cache
    def density(place: tuple[float, ...]) -> Floats:
        if progress:
            progress(density.cache_info().currsize)
        try:
            tried = prepare(changed(scenario, values(place), certain=True))
            return np.maximum(mean_densities(settle(tried), cells, starts, series.days), 1e-30)
        except InputError:  # no population can live with these values
            return np.full(starts.size, 1e-30)

    present = dict(walk(scenario.model_dump(exclude_none=True)))
    first = [np.ravel(present.get(key, np.nan))[0] for key in ranges]
    guess = np.nan_to_num((np.array(first, float) - low) / span, nan=0.5).clip(0.02, 0.98)
    clumped = likelihood != "poisson"
    found = maximise(
        lambda at: (density(at) * effort)[training], counts[training], guess, clumped=clumped
    )
    modelled = density(tuple(found.point[:-1])) * np.exp(found.point[-1])
    if modelled.max() < 1e-12 or density(tuple(found.point[:-1])).max() <= 1e-30:
        raise InputError(Message("fit.none_can_live"), place="fit")
    observed = series.counts / series.effort
    table = pd.DataFrame(
        {
            "date": series.first,
            "effort": series.effort,
            "observed": observed,
            "modelled": modelled,
            "held_out": ~training,
        }
    )
    if cells is not None:
        table = table.assign(x_km=site.land.x_km[cells], y_km=site.land.y_km[cells])
    variance = modelled * effort * (1 + modelled * effort / (found.size or np.inf))
    misfits = (counts - modelled * effort) ** 2 / np.maximum(variance, 1e-9)
    columns = (low + span * found.draws(_DRAWS)).T.tolist()
    together = {"distribution": "values", "together": "fit"}
    carried = changed(
        scenario, {k: together | {"values": v} for k, v in zip(ranges, columns, strict=True)}
    )
    best = prepare(changed(scenario, values(found.point[:-1]), certain=True))
    basis = header("fit", replace(settle(best), site=site), began)
    basis["provenance"].input_hashes["catches"] = file_hash(Path(catches))
    answer = FitAnswer(
        **basis,
        likelihood=likelihood,
        parameters=_parameters(found, list(ranges), low, span),
        negative_binomial_size=found.size,
        log_likelihood=found.log_likelihood,
        aic=2 * (len(found.point) + clumped) - 2 * found.log_likelihood,
        dispersion=misfits[training].mean(),
        rows_fitted=int(training.sum()),
        error_log10=_error(observed[training], modelled[training]),
        held_out_error_log10=_error(observed[~training], modelled[~training]),
    )
    warnings = [*series.doubts, *wide_misfit(table)]
    if hold_out_from and training.all():
        warnings.append(Message("fit.none_held_out", date=hold_out_from))
    return Results.of(carried, answer.with_cautions(warnings, series.notes), {"fit": table})


def _days_of(series: Catches, site: Site, file: Path) -> Integers:
    """Those before day 0 are negative."""
    start, horizon = site.scenario.start, site.scenario.days
    starts = (series.first - np.datetime64(start or series.first[0])).astype(np.int64)
    needed = int((starts + series.days).max())
    if start is None:
        mend = Message("fit.give_start")
    elif needed > horizon + 1:
        mend = Message("fit.raise_days", days=needed - 1)
    elif -starts.min() > days_of_past(site):
        mend = Message("fit.start_earlier")
    else:
        return np.asarray(starts)
    last = days_after(series.first[-1], series.days[-1] - 1)
    raise InputError(Message("fit.not_covered", first=series.first[0], last=last), mend, file)


def _counts(
    series: Catches, training: Mask, parameters: int, as_means: bool, file: Path
) -> tuple[Floats, Floats]:
    if training.sum() < parameters + 3 or not series.counts[training].any():
        raise InputError(Message("fit.too_few_catches"), file=file)
    if as_means:
        return np.round(series.counts / series.effort), np.ones_like(series.effort)
    if (series.counts % 1).any():
        raise InputError(Message("fit.not_whole"), file=file)
    return series.counts, series.effort


def _check_ranges(
    scenario: Scenario, ranges: Mapping[str, tuple[float, float]]
) -> tuple[Floats, Floats]:
    for key, (low, high) in ranges.items():
        changed(scenario, {key: {"distribution": "uniform", "low": low, "high": high}})
        changed(scenario, {key: float(low)})  # whole numbers have no slope to follow
    bounds = np.reshape(np.array(list(ranges.values()), float), (-1, 2))
    return bounds[:, 0], bounds[:, 1] - bounds[:, 0]


def _parameters(
    found: Estimate, keys: list[str], low: Floats, span: Floats
) -> dict[str, FittedValue]:
    ends = found.point + np.outer([0, -_Z, _Z], np.sqrt(np.diag(found.covariance)))
    rows = np.column_stack(
        [low + span * ends[:, :-1].clip(0, 1), np.exp(ends[:, -1].clip(max=700))]
    )
    parameters: dict[str, dict[str, Any]] = {
        key: dict(zip(("estimate", "low", "high"), column, strict=True))
        for key, column in zip([*keys, "catchability"], rows.T.tolist(), strict=True)
    }
    for key, (_, least, most) in zip(keys, ends.T, strict=False):
        parameters[key] |= {
            "pinned_down": bool(most - least < _WIDEST_PINNED),
            "reaches_range_end": bool(least <= 0 or most >= 1),
        }
    return {key: FittedValue(**one) for key, one in parameters.items()}


def _error(observed: Floats, modelled: Floats) -> float | None:
    caught = observed > 0
    return (
        float(np.sqrt(np.mean(np.log10(modelled[caught] / observed[caught]) ** 2)))
        if caught.any()
        else None
    )
