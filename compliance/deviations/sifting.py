"""Narrows the log in SQL, so that a page decodes only the rows that it may have to show.

These conditions hold for a row in doubt too. Its `Entry` has the last word.
"""

from django.db.models import BooleanField, Case, Exists, Func, OuterRef, Q, QuerySet, Value, When
from django.db.models.functions import Coalesce, JSONObject

from compliance.models import ExcessEstimate, Explanation
from compliance.models.writing import LACKS_CAUSE, SUBJECT_FIELDS

# No explanation can take away a cause that was given for the very time of a piece.
_NOTED_CAUSE = """$[*] ? (
    @.notes[0].start == @.start && @.notes[0].end == @.end
    && @.notes[0].cause != "" && @.notes[0].cause_category != null
)"""


def perhaps_unexplained() -> Q:
    is_noted = Func(
        "pieces", Value(_NOTED_CAUSE), function="jsonb_path_exists", output_field=BooleanField()
    )
    # A later explanation that leaves the cause out would take the place of a full one.
    partial = Explanation.objects.filter(LACKS_CAUSE, _perhaps_about_it())
    return ~Q(is_noted) & (~Exists(_about_all_of_it().exclude(LACKS_CAUSE)) | Exists(partial))


def perhaps_estimated() -> Q:
    """By a manager."""
    return Q(Exists(ExcessEstimate.objects.filter(_perhaps_about_it())))


def _perhaps_about_it() -> Q:
    """What is written about an entered deviation belongs to it at any time."""
    meets = Q(end__gte=OuterRef("start"), start__lte=Coalesce(OuterRef("end"), "start"))
    return Q(meets | Q(entered__isnull=False), plant=OuterRef("plant"), kind=OuterRef("kind"))


def _about_all_of_it() -> QuerySet[Explanation]:
    subjects = (
        When(**{f"{field}__isnull": False}, then=JSONObject(table=Value(table), record=field))
        for table, field in SUBJECT_FIELDS.items()
    )
    same = {name: OuterRef(name) for name in ("plant", "kind", "start", "end")}
    return Explanation.objects.alias(subject=Case(*subjects)).filter(
        subject__contained_by=OuterRef("pieces__0__subject"), **same
    )
