"""The navigation follows people's work. A view says where it belongs with `section`."""

from dataclasses import dataclass
from datetime import date
from typing import cast

from django import template
from django.urls import reverse

from plants.models import Plant
from records.declaration import TABLES, Section
from records.spellings import read_month

register = template.Library()


@dataclass(frozen=True)
class Part:
    """A section. Each of its `pages` is a table's name, or a label and the name of an address."""

    section: str
    label: str
    icon: str
    pages: tuple[str | tuple[str, str], ...]


@dataclass(frozen=True)
class Link:
    label: str
    url: str
    is_current: bool
    icon: str = ""


PARTS = (
    Part("dashboard", "Dashboard", "speedometer2", (("Dashboard", "compliance:dashboard"),)),
    Part(
        Section.MONTH,
        "This month",
        "calendar3",
        (
            ("Usage", "materials:this_month"),
            ("Running time", "plants:running_now"),
            "recovery",
            "purge_recovery",
            "vehicles",
            "usage",
        ),
    ),
    Part(
        "results",
        "Results",
        "graph-up",
        (
            ("Results", "compliance:results"),
            ("Closed months", "compliance:reopen"),
            ("Headroom", "compliance:headroom"),
            ("Why it moved", "compliance:why_latest"),
            ("What if", "compliance:what_if_latest"),
            ("Before a retest", "compliance:retest"),
            ("Emissions", "compliance:emissions"),
            ("Permit limits", "compliance:permits"),
        ),
    ),
    Part(
        Section.DEVIATIONS,
        "Deviations",
        "exclamation-triangle",
        (("Deviations", "compliance:deviations"),),
    ),
    Part(
        Section.MONITORING,
        "Monitoring",
        "activity",
        (
            "monitors",
            ("Readings", "monitoring:readings"),
            "events",
            ("Checks", "monitoring:checks"),
            "limits",
            "approvals",
            "metered",
        ),
    ),
    Part(Section.PRACTICES, "Work practices", "check-lg", (("Plans", "compliance:practices"),)),
    Part(
        "reports",
        "Reports",
        "file-earmark-text",
        (("Reports", "reports:index"), ("Notifications", "reports:notifications")),
    ),
    Part(
        Section.DUE,
        "What is due",
        "hourglass-split",
        (("Calendar", "reports:due"), "outside_filings"),
    ),
    Part(
        Section.MATERIALS,
        "Materials",
        "droplet",
        ("materials", "formulations", "constituents", ("HAP list", "materials:hap_list")),
    ),
    Part(
        Section.TESTS,
        "Tests",
        "clipboard-check",
        ("tests", ("Coverage", "compliance:coverage"), "planned_tests"),
    ),
    Part("imports", "Imports", "upload", (("Imports", "compliance:imports"),)),
    Part(
        "history",
        "History",
        "clock-history",
        (
            ("Changes", "records:plant_history"),
            ("Deleted records", "records:deleted"),
            ("Verify", "records:verify"),
            ("Audit package", "reports:audit"),
        ),
    ),
    Part(
        Section.SETUP,
        "Set-up",
        "gear",
        (
            ("Checklist", "compliance:setup"),
            "plant",
            "officials",
            "lines",
            "groups",
            "operations",
            "devices",
            "zones",
            "months",
            "permit_dates",
            "permit_limits",
            "nsps",
        ),
    ),
)

#: From one month's page, these lead to the same month's.
BY_MONTH = {"materials:this_month": "materials:grid", "plants:running_now": "plants:running"}

FOR_ADMINISTRATORS = (
    ("users", "Users", "plants:users", "people"),
    ("sign_ins", "Sign-ins", "plants:sign_ins", "box-arrow-right"),
    ("role_changes", "Role changes", "plants:role_changes", "clock-history"),
    ("backups", "Backups", "backups", "download"),
)


@register.simple_tag(takes_context=True)
def main_links(context: template.RequestContext) -> list[Link]:
    plant, section = context.get("plant"), context.get("section")
    if plant:
        return [
            Link(part.label, _page(part.pages[0], plant)[1], part.section == section, part.icon)
            for part in PARTS
        ]
    links = [Link("Plants", reverse("plants:list"), section == "plants", "building")]
    if context["user"].is_superuser:
        links += [
            Link(label, reverse(address), section == own_section, icon)
            for own_section, label, address, icon in FOR_ADMINISTRATORS
        ]
    return links


@register.simple_tag(takes_context=True)
def section_links(context: template.RequestContext) -> list[Link]:
    """The pages of the current section, if it has several. The nearest by address is current."""
    part = next((part for part in PARTS if part.section == context.get("section")), None)
    if not part or len(part.pages) == 1:
        return []
    month = _month_shown(context) if part.section == Section.MONTH else None
    pages = [_page(page, context["plant"], month) for page in part.pages]
    above = [url for _, url in pages if context.request.path.startswith(url)]
    # A table whose list has an address of its own keeps its other pages under its title.
    title = getattr(context.get("table"), "title", "")
    current = max(above, key=len, default=dict(pages).get(title))
    # A list of every month's rows remembers the month, so that the tabs lead back to it.
    queries = [f"?for={month:%Y-%m}" if month and isinstance(p, str) else "" for p in part.pages]
    return [
        Link(label, url + query, url == current)
        for (label, url), query in zip(pages, queries, strict=True)
    ]


def _month_shown(context: template.RequestContext) -> date | None:
    if "switcher" in context:
        return cast("date", context["switcher"].shown)
    try:
        return read_month(context.request.GET.get("for", ""))
    except ValueError:
        return None


def _page(page: str | tuple[str, str], plant: Plant, month: date | None = None) -> tuple[str, str]:
    if isinstance(page, str):
        return TABLES[page].title, TABLES[page].url("list", plant)
    label, name = page
    if month and name in BY_MONTH:
        return label, reverse(BY_MONTH[name], args=[plant.pk, month])
    return label, reverse(name, args=[plant.pk])
