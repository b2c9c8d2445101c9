"""Writes the files of a fictional plant of any size. The same size gives the same figures."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from random import Random
from zoneinfo import ZoneInfo

from rules.periods import add_months

ZONE = ZoneInfo("America/Detroit")
LINES = ("1", "2", "3")
DAY = timedelta(days=1)
OUTAGES_IN_A_HALF = 20

# Kind, applicator, gallons a month, and the volume solids and HAP of its materials in percent.
OPERATIONS = {
    "ECOAT": ("electrocoat", "", 30_000, 33, 0.4),
    "PRIME": ("primer_surfacer", "electrostatic", 6_000, 52, 3),
    "BASE": ("topcoat", "electrostatic", 20_000, 22, 1.5),
    "CLEAR": ("topcoat", "electrostatic", 9_000, 50, 3),
    "REPAIR": ("final_repair", "hvlp", 150, 30, 4),
    "GLASS": ("glass_bonding", "", 40, 25, 4),
    "SEAL": ("sealer_adhesive", "", 9_000, 95, 0.2),
    "DEAD": ("deadener", "", 4_000, 70, 0.2),
    "PURGE": ("cleaning", "", 3_000, 0, 10),
}
# Each operation has one material, and most of the rest are colors.
FURTHER_MATERIALS = ("BASE",) * 7 + ("PRIME", "CLEAR", "REPAIR")
HAPS = {"1330-20-7": "Xylene", "100-41-4": "Ethylbenzene", "108-10-1": "Methyl isobutyl ketone"}
DEVICES = {"OVEN-RTO": "thermal_oxidizer", "BOOTH-RTO": "thermal_oxidizer", "WHEEL": "concentrator"}
# Operation, kind, device, the kind of its capture test, and that test's result.
ZONES = {
    "ECOAT-OVEN": ("ECOAT", "oven", "OVEN-RTO", "oven_panel", "70", "%"),
    "PRIME-OVEN": ("PRIME", "oven", "OVEN-RTO", "oven_panel", "1.9", "lb/gal"),
    "BASE-FLASH": ("BASE", "flash", "OVEN-RTO", "oven_panel", "1.3", "lb/gal"),
    "CLEAR-OVEN": ("CLEAR", "oven", "OVEN-RTO", "oven_panel", "1.7", "lb/gal"),
    "CLEAR-BOOTH": ("CLEAR", "booth", "WHEEL", "booth_panel", "", ""),
}
# What it watches, its parameter, unit and limit, and its readings' mean and scatter.
WATCHES = (
    ("OVEN-RTO", "combustion_temperature", "F", 1480, 1520, 8),
    ("BOOTH-RTO", "combustion_temperature", "F", 1470, 1505, 8),
    ("WHEEL", "desorption_temperature", "F", 365, 385, 2),
    ("CLEAR-BOOTH", "duct_pressure", "inH2O", 2, 3, 0.1),
    ("OVEN-RTO", "bypass_position", "", "", 0, 0),
    ("CLEAR-OVEN", "duct_flow", "dscfm", 9_000, 12_000, 300),
    ("PRIME-OVEN", "duct_pressure", "inH2O", 1, 2, 0.1),
)


@dataclass(frozen=True)
class Size:
    months: int
    materials: int
    monitors: int
    #: With more than one, a month's figure is split into dated rows.
    rows_per_cell: int = 1
    #: In the last half-year that has ended.
    deviations: int = OUTAGES_IN_A_HALF


class Generated:
    """A plant whose records end with last month."""

    def __init__(self, code, size, today):
        self.code, self.size, self._random = code, size, Random(63)
        this_month = today.replace(day=1)
        self.months = [add_months(this_month, -back) for back in range(size.months, 0, -1)]
        self.first_day, self.after = self.months[0], this_month
        self.half = add_months(this_month, -((this_month.month - 1) % 6) - 6)
        self._before = add_months(self.first_day, -2)
        watches = [(line, *watch) for watch in WATCHES for line in LINES][: size.monitors]
        self.monitors = {f"M{number:02}": watch for number, watch in enumerate(watches, 1)}

    def write(self, folder):
        """Every table but the readings."""
        self._rows = defaultdict(list)
        self._add(
            "plant",
            plant=self.code,
            name=f"{self.code.title()} Assembly",
            company="Example Motors",
            address="1 Plant Road, Exampleton, MI 48000",
            time_zone=ZONE.key,
            source_status="existing",
            compliance_date="2007-04-26",
            first_month=f"{self.first_day:%Y-%m}",
        )
        for line in LINES:
            self._equipment(line)
            self._materials_and_usage(line)
        self._monitors()
        self._running_and_outages()
        folder.mkdir()
        for table, rows in self._rows.items():
            with (folder / f"{table}.csv").open("w", newline="") as file:
                writer = csv.DictWriter(file, list({name: 0 for row in rows for name in row}))
                writer.writeheader()
                writer.writerows(rows)
        return folder

    def write_readings(self, path, first, after, minutes=1, *, wide=False):
        """Every monitor's readings on those days, as a historian exports them. Gives the count."""
        start, end = (datetime.combine(day, time(), ZONE).astimezone(UTC) for day in (first, after))
        steps = (end - start) // timedelta(minutes=minutes)
        columns = [
            self._random.choices(self._spread(mean, scatter), k=steps)
            for *_, mean, scatter in self.monitors.values()
        ]
        with path.open("w") as file:
            file.write(f"time,{','.join(self.monitors)}\n" if wide else "monitor,time,value\n")
            for step, values in enumerate(zip(*columns, strict=True)):
                stamp = f"{start + timedelta(minutes=step * minutes):%Y-%m-%d %H:%M}Z"
                if wide:
                    file.write(f"{stamp},{','.join(values)}\n")
                else:
                    pairs = zip(self.monitors, values, strict=True)
                    file.writelines(f"{code},{stamp},{value}\n" for code, value in pairs)
        return steps * len(columns)

    def _spread(self, mean, scatter):
        return [f"{self._random.gauss(mean, scatter):.6g}" for _ in range(5_000)]

    def _add(self, table, **row):
        self._rows[table].append(row)

    def _test(self, code, kind, result, unit="%", **subject):
        unit = unit if result else ""
        values = {"kind": kind, "date": self._before, "result": result, "result_unit": unit}
        self._add("tests", test=code, **values, **subject)

    def _equipment(self, line):
        self._add("groups", group=f"LINE-{line}", option="combined")
        for name, (kind, applicator, *_) in OPERATIONS.items():
            code, has_group = f"{name}-{line}", name not in {"SEAL", "DEAD", "PURGE"}
            placed = {"line": f"L{line}", "group": f"LINE-{line}" if has_group else ""}
            self._add("operations", operation=code, kind=kind, applicator=applicator, **placed)
            if applicator == "electrostatic":
                self._test(f"TE-{code}", "transfer", "72", operation=code)
        for name, kind in DEVICES.items():
            feeds = f"BOOTH-RTO-{line}" if kind == "concentrator" else ""
            self._add("devices", device=f"{name}-{line}", kind=kind, feeds=feeds)
            self._test(f"DRE-{name}-{line}", "destruction", "96", device=f"{name}-{line}")
        for name, (operation, kind, device, test_kind, result, unit) in ZONES.items():
            code = f"{name}-{line}"
            ducted = {"operation": f"{operation}-{line}", "device": f"{device}-{line}"}
            self._add("zones", zone=code, kind=kind, **ducted)
            self._test(f"CE-{code}", test_kind, result, unit, zone=code)
        self._test(f"M204-{line}", "enclosure", "100", zone=f"ECOAT-OVEN-{line}")
        for panel in (1, 2, 3):
            weights = {"blank_g": 185, "wet_g": 187.1, "baked_g": 186.6}
            self._add("panels", test=f"CE-CLEAR-BOOTH-{line}", panel=panel, **weights)

    def _materials_and_usage(self, line):
        count = self.size.materials // len(LINES)
        names = [*OPERATIONS, *FURTHER_MATERIALS * count][:count]
        for number, name in enumerate(names, 1):
            code, (_, _, gallons, solids, hap) = f"{line}{number:05}", OPERATIONS[name]
            role = "cleaning" if name == "PURGE" else "coating"
            self._add("materials", material=code, name=f"{name.title()} {number}", role=role)
            # Each is reformulated once.
            for effective in (self._before, self._random.choice(self.months)):
                self._formulation(code, effective, solids, hap)
            share = gallons / names.count(name) / self.size.rows_per_cell
            cell = {"operation": f"{name}-{line}", "material": code, "unit": "gal"}
            for month in self.months:
                for row in range(self.size.rows_per_cell):
                    is_dated = self.size.rows_per_cell > 1
                    when = (
                        {"date": month + row % 28 * DAY}
                        if is_dated
                        else {"month": f"{month:%Y-%m}"}
                    )
                    quantity = f"{share * self._random.uniform(0.9, 1.1):.2f}"
                    self._add("usage", **when, **cell, quantity=quantity)

    def _formulation(self, material, effective, solids, hap):
        key = {"material": material, "effective": effective, "source": "supplier"}
        by_weight = min(solids * 1.15, 97)
        self._add(
            "formulations",
            **key,
            density=f"{self._random.uniform(8.3, 9.9):.2f}",
            density_unit="lb/gal",
            volume_solids_pct=solids,
            weight_solids_pct=f"{by_weight:.1f}",
            voc_pct=f"{(100 - by_weight) * 0.6:.1f}",
        )
        for cas, name in HAPS.items():
            percent = f"{hap / len(HAPS) * self._random.uniform(0.8, 1.2):.3f}"
            self._add("constituents", **key, cas=cas, name=name, weight_pct=percent)

    def _monitors(self):
        for code, (line, subject, parameter, unit, limit, *_) in self.monitors.items():
            watched = {"device" if subject in DEVICES else "zone": f"{subject}-{line}"}
            self._add("monitors", monitor=code, **watched, parameter=parameter, unit=unit)
            if limit:
                set_by = {"effective": self._before, "reference": "Permit"}
                self._add("limits", monitor=code, limit=limit, **set_by)

    def _running_and_outages(self):
        days = (
            self.first_day + number * DAY for number in range((self.after - self.first_day).days)
        )
        halves = defaultdict(list)
        for day in filter(lambda day: day.weekday() < 6, days):
            for line in LINES:
                self._add("running", line=f"L{line}", start=f"{day} 06:00", end=f"{day} 23:30")
                halves[date(day.year, 1 if day.month < 7 else 7, 1)].append((day, line))
        for half, shifts in halves.items():
            count = self.size.deviations if half == self.half else OUTAGES_IN_A_HALF
            for day, line in self._random.sample(shifts, min(count, len(shifts))):
                hour = self._random.randrange(7, 22)
                self._add(
                    "events",
                    kind=self._random.choice(["bypass", "malfunction"]),
                    device=f"{self._random.choice(list(DEVICES))}-{line}",
                    start=f"{day} {hour:02}:05",
                    end=f"{day} {hour:02}:{self._random.randrange(15, 60)}",
                    cause_category="control_equipment",
                    cause="The burner lost its flame signal, and the safety circuit shut it down.",
                    corrective_action="Cleaned the flame scanner, purged the chamber, and relit.",
                )
