"""The data of a signed version, as it is stored."""

import hashlib
from dataclasses import dataclass
from typing import Any

import msgspec
from django.utils import timezone

from plants.models import Plant
from reports.content import Difference, Signature
from reports.documents import Signable
from reports.models import SignedReport
from reports.signing.differences import differences
from reports.signing.facts import Part, facts_of


@dataclass(frozen=True, kw_only=True)
class Frozen:
    content: Any
    signature: Signature
    #: The content in words. These can still be read after its classes have changed.
    facts: Part


def encoded(value: object) -> bytes:
    """The same bytes for the same value, in every process."""
    return msgspec.json.encode(msgspec.to_builtins(value, str_keys=True), order="deterministic")


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint(value: object) -> str:
    return sha256(encoded(value))


def freeze(plant: Plant, content: Signable, signature: Signature) -> bytes:
    return encoded(Frozen(content=content, signature=signature, facts=_facts(plant, content)))


def thaw(report: SignedReport) -> Frozen:
    """Its content comes back as dictionaries and lists."""
    return msgspec.json.decode(report.data, type=Frozen)


def differences_from(report: SignedReport, content: Signable) -> tuple[Difference, ...]:
    return tuple(differences(thaw(report).facts, _facts(report.plant, content)))


def _facts(plant: Plant, content: Signable) -> Part:
    with timezone.override(plant.tzinfo):
        return facts_of(content)
