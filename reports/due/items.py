"""One thing that is due, whatever it was derived from."""

from dataclasses import dataclass
from datetime import date, timedelta

from rules.terms import Term


class Stage(Term):
    OVERDUE = "overdue", "Overdue"
    CLOSE = "close", "Due now"
    SOON = "soon", "Due soon"
    LATER = "later", "Later"
    DONE = "done", "Done"


#: The last days, in which an item is due now.
LAST_DAYS = timedelta(days=7)
USUAL_WARNING = timedelta(days=30)


@dataclass(frozen=True, kw_only=True)
class Item:
    #: Unique in its plant. It stays the same when the date moves, so a calendar moves the event.
    key: str
    title: str
    #: The last day. None while it is due at once, with no day to count from.
    due: date | None
    #: Where it is done.
    url: str
    detail: str = ""
    citation: str = ""
    #: So long before its day it comes onto the dashboard, and the first reminder goes out.
    warning: timedelta = USUAL_WARNING
    done: date | None = None
    #: Recurring work of the plant's staff, for which the dashboard has a line of its own.
    is_routine: bool = False
    #: It goes to an agency, so an outside filing can settle it. People read its key on that form.
    is_filing: bool = False
    #: For those who may not manage the plant, if `url` is closed to them.
    readers_url: str = ""

    def url_for(self, may_manage: bool) -> str:
        return self.url if may_manage else self.readers_url or self.url

    def stage_on(self, day: date) -> Stage:
        if self.done:
            return Stage.DONE
        if self.due is None or self.due < day:
            return Stage.OVERDUE
        if self.due - day > self.warning:
            return Stage.LATER
        return Stage.CLOSE if self.due - day <= LAST_DAYS else Stage.SOON
