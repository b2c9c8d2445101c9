from monitoring.models import Check
from records.access import Right
from records.declaration import Section, Table, register


@register
class CheckTable(Table[Check]):
    name = "checks"
    model = Check
    layout = (
        "kind",
        "date",
        "monitor",
        "device",
        "passed",
        "reading",
        "reference",
        "done_by",
        "notes",
    )
    key = ("kind", "date", "monitor", "device")
    unique = False
    section = Section.MONITORING
    editors = Right.ENTER
    about = (
        "Calibrations, validations and inspections, with their results (63.3168). If one took a "
        "monitor out of service or found it faulty, log that time as an event too."
    )
    listed = ("date", "kind", "monitor", "device", "passed", "notes")
    past_column = "date"
