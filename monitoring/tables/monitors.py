from monitoring.models import Monitor
from records.columns import Declared
from records.declaration import Section, Table, register


@register
class MonitorTable(Table[Monitor]):
    name = "monitors"
    model = Monitor
    layout = (
        Declared("monitor", "code"),
        "name",
        "device",
        "zone",
        "parameter",
        "unit",
        "low",
        "high",
        "aliases",
    )
    key = ("monitor",)
    section = Section.MONITORING
    about = "The instruments that show each device and enclosure within its operating limit."
