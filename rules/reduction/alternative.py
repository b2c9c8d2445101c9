"""The data quality objective and lower confidence limit of 63.3165(f) and subpart KK, appendix A.

The formulas were recalled, not read in that appendix.
"""

from decimal import Decimal

from rules.arithmetic import HUNDRED, exceeds, total
from rules.equations import Equation, carried, given
from rules.reduction.raw import RawData
from rules.reduction.runs import placed
from rules.reduction.sheet import LEAST_RUNS, Sheet
from rules.reduction.student import t_value
from rules.results import Operand

HIGHEST_RUN_PCT = Decimal(105)
SHORTEST_RUN_MINUTES = Decimal(20)
LONGEST_RUN_MINUTES = Decimal(24 * 60)
OBJECTIVE_PCT = Decimal(5)

_KK = "Appendix A to subpart KK"
MEAN = Equation("x", "Mean of the runs", "ΣCE / n", "%", _KK)
SPREAD = Equation("s", "Standard deviation", "√(Σ(CE − x)² / (n − 1))", "%", _KK)
INTERVAL = Equation("a", "Half of the 95 % confidence interval", "t × s / √n", "%", _KK)
ALLOWED = Equation("a_max", "The most that the data quality objective allows", "0.05 × x", "%", _KK)
BY_OBJECTIVE = Equation("CE", "Capture, by the data quality objective", "min(x, 100)", "%", _KK)
LOWER_LIMIT = Equation("CE", "Capture, as the lower confidence limit", "x − t × s / √n", "%", _KK)


def alternative_capture(sheet: Sheet, raw: RawData) -> Decimal | None:
    runs = _runs_that_count(sheet, raw)
    if len(runs) < LEAST_RUNS:
        return None
    count, degrees = given("n", "Runs", Decimal(len(runs)), ""), len(runs) - 1
    mean = sheet.write(MEAN.step(total(run.value for run in runs) / len(runs), *runs, count))
    variance = total((run.value - mean.value) ** 2 for run in runs) / degrees
    spread = sheet.write(SPREAD.step(variance.sqrt(), *runs, carried(mean), count))
    error = spread.value / count.value.sqrt()

    t = _t(Decimal("0.975"), degrees)
    interval = sheet.write(INTERVAL.step(t.value * error, t, carried(spread), count))
    allowed = sheet.write(ALLOWED.step(mean.value * OBJECTIVE_PCT / HUNDRED, carried(mean)))
    if not exceeds(interval.value, allowed.value):
        sheet.notes.append("The runs agree closely enough to meet the data quality objective.")
        return sheet.write(BY_OBJECTIVE.step(min(mean.value, HUNDRED), carried(mean))).value
    if mean.value > HUNDRED:
        sheet.fault(
            "The runs miss the data quality objective, and a lower confidence limit cannot be "
            "used when their mean is over 100 %."
        )
        return None
    sheet.notes.append(
        "The runs miss the data quality objective, so their lower confidence limit is used."
    )
    t = _t(Decimal("0.90"), degrees)
    limit = LOWER_LIMIT.step(mean.value - t.value * error, carried(mean), t, carried(spread), count)
    return sheet.write(limit).value


def _t(probability: Decimal, degrees: int) -> Operand:
    name = f"Student's t at {probability}, {degrees} degrees of freedom"
    return given("t", name, t_value(probability, degrees), "")


def _runs_that_count(sheet: Sheet, raw: RawData) -> list[Operand]:
    runs, dropped = [], 0
    for run, place in placed(raw.capture_runs):
        capture = sheet.reading(run, place, "capture_pct", "capture")
        if capture is not None and capture > HIGHEST_RUN_PCT:
            sheet.notes.append(f"{place.name} is left out, because {capture:f} % is over 105 %.")
            dropped += 1
            continue
        sheet.check_length(run, place, SHORTEST_RUN_MINUTES, "subpart KK")
        if run.minutes is not None and run.minutes > LONGEST_RUN_MINUTES:
            sheet.fault("A run cannot last longer than 24 hours.", place, "minutes")
        if capture is not None:
            runs.append(given("CE", place.name, capture, "%"))
    sheet.check_run_count(len(raw.capture_runs) - dropped, "Subpart KK")
    return runs
