"""A solvent recovery system's material balance, 63.3161(k)."""

from datetime import date

from records.xlsx import Column
from reports.workbook.amounts import QUANTITY_COLUMNS, Amounts
from reports.workbook.formulas import Cell, Total, share
from reports.workbook.inputs import Constants, Properties
from reports.workbook.layout import (
    AMOUNT,
    FINE_PERCENT,
    Page,
    Table,
    entered,
    equation_column,
    put,
)
from reports.workbook.sources import USE_COLUMNS, Sources
from rules.recovery import EFFICIENCY
from rules.terms import Pollutant

_SYSTEM_COLUMNS = {"device": Column("System", 15), "month": Column("Month", 9)}


class Recovery:
    def __init__(
        self, sources: Sources, constants: Constants, properties: Properties, amounts: Amounts
    ) -> None:
        self._sources, self._constants = sources, constants
        self._properties, self._amounts = properties, amounts
        self._efficiencies: dict[tuple[str, date], Cell] = {}
        recovered = Column("Recovered, kg\nM_VR", 15, AMOUNT)
        volatile = Column("Volatile matter, kg\nM_V", 15, AMOUNT)
        self._balances = Table(
            {
                **_SYSTEM_COLUMNS,
                "recovered": recovered,
                "volatile": volatile,
                "R_v": equation_column(EFFICIENCY, FINE_PERCENT),
            }
        )
        self._recovered = Table(
            {**_SYSTEM_COLUMNS, **QUANTITY_COLUMNS, "kg": recovered}, "Solvent recovered"
        )
        self._served = Table(
            {
                "device": _SYSTEM_COLUMNS["device"],
                **USE_COLUMNS,
                "M": Column("Mass used, kg", 14, AMOUNT),
                "voc": Column("VOC by weight", 11, FINE_PERCENT),
                "kg": volatile,
            },
            "Materials used in the operations served",
        )

    def efficiency(self, device: str, month: date) -> Cell:
        month = max(month, self._sources.outcome.months[0])  # See `calendar_ledgers`.
        if (device, month) not in self._efficiencies:
            labels = {"device": device, "month": f"{month:%Y-%m}"}
            recovered = []
            for record in self._sources.inputs.recovery:
                if (record.device, record.month) == (device, month):
                    row = self._recovered.add(
                        **labels, quantity=entered(record.quantity), unit=entered(record.unit)
                    )
                    recovered.append(put(row, kg=self._constants.kg(row))["kg"])
            row = self._balances.add(
                **labels, recovered=Total(recovered), volatile=self._volatile(device, month)
            )
            put(row, R_v=share(row["recovered"], row["volatile"]))
            self._efficiencies[device, month] = row["R_v"]
        return self._efficiencies[device, month]

    def page(self) -> Page:
        note = "Over every operation that the system serves, with VOC as the volatile matter."
        return Page(
            "Recovery", "Solvent recovery", note, [self._balances, self._recovered, self._served]
        )

    def _volatile(self, device: str, month: date) -> Total:
        cells = []
        for use in self._sources.served_by(device, month):
            assert use.portion.content
            row = self._served.add(
                device=device,
                **use.labels,
                M=self._amounts.of(use)["M"],
                voc=self._properties.content(Pollutant.VOC, use.portion.content),
            )
            cells.append(put(row, kg=row["M"] * row["voc"])["kg"])
        return Total(cells)
