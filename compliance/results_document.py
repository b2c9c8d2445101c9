"""The results document that `results --json` prints. Its keys are a public contract."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from compliance.inventory.permits import standings
from compliance.months import MonthState
from compliance.verdicts import Verdict, verdicts_of
from monitoring.inputs.monitors import equipment, monitors
from plants.models import Plant
from rules.findings import Finding
from rules.inventory.permit import PermitResult
from rules.monitoring.limits import Derivation, derivations
from rules.plant import Plant as IndexedPlant
from rules.results import MonitorTime, OperationTime


def results_document(
    plant: Plant, states: list[MonthState], all_states: list[MonthState] | None = None
) -> dict[str, list[dict[str, Any]]]:
    """For only some of the plant's months, give `all_states` too: a permit's limit reaches back."""
    shown = {month for state in states for month in plant.calendar().months_of_result(state.month)}
    permits = (
        each for months in standings(plant, all_states or states).values() for each in months
    )
    outcomes = [state.calculation.summary for state in states if state.calculation]
    indexed = IndexedPlant(equipment(plant))
    return {
        "months": [month_row(state) for state in states],
        "results": [result_row(each) for state in states for each in verdicts_of(plant, state)],
        "operations": [_operation(time) for outcome in outcomes for time in outcome.operations],
        "monitors": [_monitor(time) for outcome in outcomes for time in outcome.monitors],
        "tests": [
            {
                "test": code,
                "valid": assessment.valid,
                "result": _number(assessment.result),
                "problems": list(assessment.reasons),
                "warnings": _texts(assessment.warnings),
            }
            for code, assessment in indexed.assessments.items()
        ],
        "limits": [
            _limit(found) for each in monitors(plant) for found in derivations(indexed, each)
        ],
        "permit_limits": [
            _permit(each.result)
            for each in permits
            if each.result.month in shown and not (all_states and each.is_stale)
        ],
    }


def month_row(state: MonthState) -> dict[str, Any]:
    return {
        "month": f"{state.month:%Y-%m}",
        "first_day": str(state.first_day),
        "last_day": str(state.last_day),
        "has_ended": state.has_ended,
        "is_entered": state.is_entered,
        **_closing(state),
    }


def _closing(state: MonthState) -> dict[str, bool]:
    return {"is_closed": bool(state.closed), "changed_since_closing": state.differs_from_closed}


def result_row(verdict: Verdict) -> dict[str, Any]:
    result = verdict.result
    return {
        "month": f"{result.month:%Y-%m}",
        "standard": result.standard,
        "subject": result.subject,
        "status": result.status,
        "value": _number(result.value),
        "limit": _number(result.limit.value if result.limit else None),
        "unit": result.unit or None,
        "excess_kg": _number(result.excess_kg),
        "provisional": _number(result.provisional),
        "before_controls_kg": _number(result.before_controls_kg),
        "emitted_kg": _number(result.emitted_kg),
        "solids_deposited_l": _number(result.solids_deposited_l),
        "materials": None if result.materials is None else list(result.materials),
        "problems": _texts(result.problems),
        "failures": _texts(result.failures),
        "warnings": _texts(result.warnings),
        "marginal": result.marginal,
        "first_day": str(result.first_day),
        "last_day": str(result.last_day),
        "has_ended": verdict.has_ended,
        **_closing(verdict.state),
    }


def _operation(time: OperationTime) -> dict[str, Any]:
    return {
        "month": f"{time.month:%Y-%m}",
        "operation": time.operation,
        "running_minutes": _number(time.running_minutes),
        "uncontrolled_minutes": _number(time.uncontrolled_minutes),
        "approved_minutes": _number(time.approved_minutes),
    }


def _monitor(time: MonitorTime) -> dict[str, Any]:
    return {
        "month": f"{time.month:%Y-%m}",
        "monitor": time.monitor,
        "running_minutes": _number(time.running_minutes),
        "limit_minutes": _number(time.limit_minutes),
        "gap_minutes": _number(time.gap_minutes),
        "downtime_minutes": _number(time.downtime_minutes),
        "awaited_minutes": _number(time.awaited_minutes),
    }


def _limit(derivation: Derivation) -> dict[str, Any]:
    return {
        "test": derivation.test.code,
        "monitor": derivation.monitor.code,
        "limit": _number(derivation.limit),
        "unit": derivation.monitor.unit,
    }


def _permit(result: PermitResult) -> dict[str, Any]:
    return {
        "month": f"{result.month:%Y-%m}",
        "permit_limit": result.limit.code,
        "from_month": f"{result.months[0]:%Y-%m}",
        "status": result.status,
        "value": None if result.problems else _number(result.figure),
        "provisional": _number(result.figure) if result.problems else None,
        "limit": _number(result.limit.value),
        "unit": result.limit.unit,
        "compound": result.compound or None,
        "emitted_kg": None if result.problems else _number(result.emitted_kg),
        "vehicles": result.vehicles,
        "excess_kg": _number(result.excess_kg),
        "problems": _texts(result.problems),
    }


def _number(value: Decimal | None) -> str | None:
    return None if value is None else f"{value:f}"


def _texts(findings: Iterable[Finding]) -> list[str]:
    return [finding.text for finding in findings]
