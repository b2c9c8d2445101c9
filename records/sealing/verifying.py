"""Runs every check in one snapshot, and stops at the first thing that differs."""

import logging
import re
from dataclasses import dataclass, field
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from records.locks import Purpose, claiming
from records.models import Verification
from records.sealing.checks import CHECKS, TamperedError, compare_seal
from records.sealing.recomputing import check_chain, check_source
from records.sealing.rows import check_rows
from records.sealing.sources import SOURCES
from records.snapshot import snapshot

logger = logging.getLogger(__name__)

FEWEST_DIGITS = 16
#: A check that kills its worker, or outlasts its time limit, is not started over for ever.
STARTED_OVER_FOR = timedelta(hours=1)


@dataclass
class Outcome:
    #: A sentence for each check that held.
    passed: list[str] = field(default_factory=list)
    difference: TamperedError | None = None


def read_digest(text: str) -> str:
    """A seal's digest, or its start, as someone typed it. Raises ValueError."""
    digits = re.sub(r"[\s-]", "", text).lower()
    if not re.fullmatch(rf"[0-9a-f]{{{FEWEST_DIGITS},64}}", digits):
        raise ValueError(
            f"A seal has 64 characters from 0 to 9 and a to f. Give the first {FEWEST_DIGITS} "
            "or more."
        )
    return digits


def verify(plant_id: int | None = None, seal: tuple[int, str] | None = None) -> Outcome:
    """One plant's records, or all. `seal` is a number and a digest from outside. Writes nothing."""
    outcome = Outcome()
    try:
        with snapshot():
            outcome.passed.append(check_chain())
            if seal:
                compare_seal(*seal, where="typed in")
                outcome.passed.append(f"Seal {seal[0]}, as it was typed in, is part of the chain.")
            for source in SOURCES.values():
                outcome.passed.append(check_source(source, plant_id))
            for check in (check_rows, *CHECKS):
                outcome.passed.append(check(plant_id))
    except TamperedError as error:
        outcome.difference = error
    return outcome


def ask_for(plant_id: int, seal_number: int | None, seal_digest: str) -> Verification:
    """Whoever asks for the same check meanwhile waits for the same outcome."""
    wanted = {"plant_id": plant_id, "seal_number": seal_number, "seal_digest": seal_digest}
    return unfinished().filter(**wanted).first() or Verification.objects.create(**wanted)


def unfinished() -> QuerySet[Verification]:
    return Verification.objects.filter(finished=None)


def carry_out(verification_id: int) -> None:
    """Safe to call twice, at once too. If its worker dies, the next call starts over."""
    with claiming(Purpose.VERIFYING, verification_id) as is_mine:
        if not (is_mine and (asked := unfinished().filter(pk=verification_id).first())):
            return
        if not asked.failed or timezone.now() - asked.queued < STARTED_OVER_FOR:
            _attempt(asked)
        asked.finished = timezone.now()
        asked.save()


def _attempt(asked: Verification) -> None:
    # Failed until it is through, so that an attempt which kills its worker leaves a trace.
    asked.failed = True
    asked.save()
    seal = (asked.seal_number, asked.seal_digest) if asked.seal_number else None
    try:
        outcome = verify(asked.plant_id, seal)
    except Exception:
        logger.exception("%s failed.", asked)
    else:
        asked.failed = False
        asked.passed, asked.difference = outcome.passed, str(outcome.difference or "")
