"""A concentrator's test, which spans its train (63.3166(c)), against the device behind it."""

from rules.findings import Finding, FindingKind
from rules.performance import InForce, effective_day
from rules.refs import ref


def bounded_by(train: InForce, behind: InForce, back_then: InForce | None) -> InForce:
    """A concentrator destroys nothing, so its train does no better than the device behind it.

    The train's test stands until a newer one of that device is lower. `back_then` is that
    device's own test in force on the day when the train was tested.
    """
    ours, theirs = train.test, behind.test
    if ours.is_assumed and not theirs.is_assumed:
        return train
    is_newer = (
        theirs.is_assumed or theirs.date > ours.date or effective_day(theirs) > effective_day(ours)
    )
    found, text = train, ""
    if behind.result < train.result and is_newer:
        found = behind
        text = (
            f"Test {theirs.code} of {theirs.device} is newer and lower than test {ours.code} of "
            f"{ours.device}, which feeds it. {ours.device} is credited with the lower figure, and "
            "may do worse still. Test the two together again (63.3166(c))."
        )
    elif behind.result < train.result and theirs.date == ours.date:
        text = (
            f"Test {ours.code} gives {ours.device} more than test {theirs.code} of the same day "
            f"gives {theirs.device}, which it feeds. The pair cannot do better than "
            f"{theirs.device} alone. Check that {ours.code} counts both stacks (63.3166(c))."
        )
    elif is_newer and back_then and behind.result < back_then.result:
        text = (
            f"Test {theirs.code} shows that {theirs.device} destroys less than when {ours.device}, "
            f"which feeds it, was tested. Test {ours.code} stays in force, but may be too high. "
            "Test the two together again (63.3166(c))."
        )
    own = [Finding(FindingKind.REVIEW_TEST, text, (ref(theirs), ref(ours)))] if text else []
    return InForce(found.test, found.result, (*train.warnings, *behind.warnings, *own))
