"""A small paint shop on paper, with round numbers that can be checked in one's head.

Rows are written as a plant's files would have them. Unless a test says otherwise:

- the shop is an existing source in Detroit, with one group, BODY, on the combined option;
- the month is March 2026, and quantities are liters;
- a coating weighs 1 kg/L and is half solids, and the booth transfers 80 % of them.

So 1,000 L of a coating weigh 1,000 kg, and deposit 1,000 × 0.5 × 0.8 = 400 L of solids.
"""

from collections import defaultdict
from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import msgspec

from rules.inputs import PlantInputs
from rules.month import judge
from rules.periods import Calendar

LONG_AGO = "2025-01-01"
MARCH = "2026-03"
TIME_ZONE = "America/Detroit"
# Ten days of ten hours: an hour is 1 % of the month, and March 16 starts its second half.
WORKDAYS = [f"2026-03-{day:02}" for day in (2, 3, 4, 5, 6, 16, 17, 18, 19, 20)]


def at(clock):
    """The plant's time, written like "2026-03-02 06:00"."""
    return datetime.fromisoformat(clock).replace(tzinfo=ZoneInfo(TIME_ZONE))


def first_of(month):
    return date.fromisoformat(f"{month}-01")


def number(value):
    """A figure as the test writes it: 0.1 is one tenth exactly."""
    return Decimal(str(value))


def same(found, expected):
    """Equal to 18 digits, since a result keeps 20 of a fraction such as 1 / 3."""
    return abs(found - number(expected)) <= abs(number(expected)) * Decimal("1e-18")


def problems(result):
    return {finding.kind for finding in result.problems}


def warnings(result):
    return {finding.kind for finding in result.warnings}


class Shop:
    def __init__(self, source_status="existing", compliance_date="2007-04-26", **plant):
        self.plant = {"code": "SHOP", "source_status": source_status, **plant}
        self.compliance_date, self.first_month = compliance_date, MARCH
        self.rows = defaultdict(list)
        self.group("BODY")

    def add(self, table, **row):
        """Adds a row, in place of any with the same code."""
        others = [
            old for old in self.rows[table] if "code" not in row or old["code"] != row["code"]
        ]
        self.rows[table] = [*others, row]

    def row(self, table, code):
        return next(row for row in self.rows[table] if row["code"] == code)

    def group(self, code, option="combined", electrocoat_option=None, **more):
        self.add("groups", code=code, option=option, electrocoat_option=electrocoat_option, **more)

    def operation(self, code, kind, transfer=None, **more):
        group = "" if kind in {"sealer_adhesive", "deadener", "cleaning"} else "BODY"
        self.add("operations", code=code, kind=kind, **{"line": "LINE", "group": group, **more})
        if transfer:
            self.test(f"TE-{code}", "transfer", transfer, operation=code)

    def material(self, code, role="coating", **more):
        self.add("materials", code=code, role=role, formulations=[], **more)

    def formulation(self, material, effective=LONG_AGO, source="supplier", holds=(), **more):
        """`holds` lists constituents as (CAS number, name, per cent), and perhaps a blend."""
        columns = ("cas", "name", "weight_pct", "blend")
        constituents = [dict(zip(columns, map(str, row), strict=False)) for row in holds]
        row = {"effective": effective, "source": source, "constituents": constituents}
        self.row("materials", material)["formulations"].append(
            {"density_unit": "kg/L", **row, **more}
        )

    def coating(self, code, coating_group="", waterborne=False, **properties):
        self.material(code, coating_group=coating_group, waterborne=waterborne)
        self.reformulate(code, properties.pop("effective", LONG_AGO), **properties)

    def reformulate(self, code, effective, **properties):
        self.formulation(code, effective, **{"density": 1, "volume_solids_pct": 50, **properties})

    def thinner(self, code, **properties):
        self.material(code, "thinner")
        self.formulation(code, **{"density": 1, **properties})

    def use(self, operation, material, quantity, unit="L", when=MARCH):
        """`when` is a month or a day."""
        time = {"month": first_of(when)} if len(when) == len(MARCH) else {"day": when}
        row = {"operation": operation, "material": material, "quantity": quantity, "unit": unit}
        self.add("usage", **row, **time)

    def run(self, *days, start="06:00", end="16:00", line="LINE"):
        for day in days:
            self.add("running", line=line, start=at(f"{day} {start}"), end=at(f"{day} {end}"))

    def device(self, code, kind="thermal_oxidizer", destroys=None, **more):
        self.add("devices", code=code, kind=kind, **more)
        if destroys is not None:
            self.test(f"DRE-{code}", "destruction", destroys, device=code)

    def zone(self, code, operation, device, kind="booth", captures=None):
        self.add("zones", code=code, operation=operation, kind=kind, device=device)
        if captures is not None:
            self.test(f"CE-{code}", "gas_to_gas", captures, zone=code)

    def test(self, code, kind, result, date=LONG_AGO, result_unit="%", **more):
        self.add(
            "tests", code=code, kind=kind, result=result, date=date, result_unit=result_unit, **more
        )

    def event(self, device, start, end, kind="malfunction", **more):
        self.add("events", kind=kind, device=device, start=at(start), end=end and at(end), **more)

    def approval(self, operation, start, end, capture, destruction):
        efficiencies = {"capture_pct": capture, "destruction_pct": destruction}
        self.add("approvals", operation=operation, start=at(start), end=at(end), **efficiencies)

    def recover(self, device, quantity, unit="kg"):
        self.add("recovery", month=first_of(MARCH), device=device, quantity=quantity, unit=unit)

    def accounting_month(self, month, start, end):
        self.add("months", month=first_of(month), start=start, end=end)

    def inputs(self):
        rows = dict(self.rows)
        calendar = {
            "time_zone": TIME_ZONE,
            "compliance_date": self.compliance_date,
            "first_month": first_of(self.first_month),
            "accounting_months": rows.pop("months", []),
        }
        plain = msgspec.json.encode({**self.plant, **rows, "calendar": calendar})
        return msgspec.json.decode(plain, type=PlantInputs)

    def calendar(self) -> Calendar:
        return self.inputs().calendar

    def outcome(self, month=MARCH, as_of="2027-01-01 00:00"):
        return judge(self.inputs(), first_of(month), at(as_of))

    def outcomes(self):
        """Of every month that has a result, through the last with usage."""
        inputs = self.inputs()
        last = max(row.month or inputs.calendar.month_of(row.day) for row in inputs.usage)
        months = inputs.calendar.result_months(last)
        return [judge(inputs, month, at("2027-01-01 00:00")) for month in months]

    def result(self, standard, subject=None, **when):
        [found] = (
            result
            for result in self.outcome(**when).results
            if result.standard == standard and subject in {None, result.subject}
        )
        return found

    def rate(self, group="BODY", **when):
        return self.result("hap_rate", group, **when)


def plain_shop(hap_pct=2, **plant):
    """One topcoat booth with no controls, and one PAINT. Nothing is used yet."""
    shop = Shop(**plant)
    shop.operation("BOOTH", "topcoat", transfer=80)
    shop.coating("PAINT", hap_pct=hap_pct)
    return shop


def controlled_shop():
    """The booth's ZONE captures 80 %, and the RTO destroys 90 % of that: 72 % in all.

    1,000 L of PAINT hold 100 kg of HAP, of which 72 kg are destroyed and 28 kg emitted.
    Each of the month's 100 running hours uses 1 kg, so an uncontrolled hour adds 0.72 kg.
    """
    shop = plain_shop(hap_pct=10)
    shop.run(*WORKDAYS)
    shop.device("RTO", destroys=90)
    shop.zone("ZONE", "BOOTH", "RTO", captures=80)
    shop.use("BOOTH", "PAINT", 1000)
    return shop
