"""The records that 63.3130 calls for, as amended, and the tables that hold them."""

from dataclasses import dataclass

from rules.terms import TestKind

OTHER = ""


@dataclass(frozen=True)
class Paragraph:
    letter: str
    title: str
    #: The tables that it lists. A document goes where its record's table is first listed.
    tables: tuple[str, ...] = ()
    remark: str = ""

    @property
    def citation(self) -> str:
        return f"63.3130({self.letter})" if self.letter else ""


PARAGRAPHS = (
    Paragraph("a", "Notifications and reports", ("outside_filings", "report_changes")),
    Paragraph(
        "b", "Suppliers' data and tests of materials", ("materials", "formulations", "constituents")
    ),
    Paragraph(
        "c",
        "Each month's usage and calculations",
        ("usage", "recovery", "metered", "running", "haps"),
        "Each workbook holds the raw data, the equations as live formulas, and every step between.",
    ),
    Paragraph("d", "Cleaning materials: name and volume", ("usage", "materials")),
    Paragraph("e", "Cleaning materials: organic HAP content", ("formulations", "constituents")),
    Paragraph("f", "Cleaning materials: density", ("formulations",)),
    Paragraph(
        "g",
        "Deviations",
        ("events", "approvals", "entered_deviations", "explanations", "estimates"),
    ),
    Paragraph(
        "h",
        "Startup, shutdown and malfunction",
        remark="It does not apply from January 5, 2021. For earlier days, see the events in (g).",
    ),
    Paragraph("i", "Permanent total enclosures", ("tests", "enclosures", "openings")),
    Paragraph("j", "Capture efficiency", ("tests", "capture_runs", "run_materials", "panels")),
    Paragraph("k", "Destruction or removal efficiency", ("tests", "stack_runs")),
    Paragraph(
        "l", "Operating limits and monitoring", ("limits", "test_readings", "checks", "readings")
    ),
    Paragraph("m", "Transfer efficiency", ("tests", "panels", "gun_times")),
    Paragraph(
        "n",
        "Work practice plans and their use",
        ("practice_plans", "plan_items", "inspections", "inspected_items"),
    ),
    Paragraph("o", "Operating instructions", ("devices", "monitors")),
    Paragraph(
        "p",
        "Records submitted through CEDRI",
        remark="They may be kept in electronic form. Those signed here are in (a).",
    ),
    Paragraph(OTHER, "Set-up and other records"),
)


def of_test(kind: str) -> str:
    letters: dict[str, str] = {
        TestKind.ENCLOSURE: "i",
        TestKind.DESTRUCTION: "k",
        TestKind.TRANSFER: "m",
    }
    return letters.get(kind, "j")


def of_table(name: str) -> str:
    return next((each.letter for each in PARAGRAPHS if name in each.tables), OTHER)
