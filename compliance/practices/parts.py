"""A form for one of the several records that a page edits together."""

from collections.abc import Sequence

from django.http import QueryDict

from records.declaration import TABLES, Record
from records.forms import RecordForm
from records.lookup import Lookup


class PartForm(RecordForm[Record]):
    """Shows some columns of `base`, which may be unsaved. The others keep the values it has."""

    table_name: str
    shown: Sequence[str]

    def __init__(self, base: Record, lookup: Lookup, data: QueryDict | None, prefix: str) -> None:
        super().__init__(TABLES[self.table_name], lookup, base, data, prefix=prefix)
        self.base = base
        self.columns = [self.table.columns[name] for name in self.shown]
        self.fields = {name: self.fields[name] for name in (*self.shown, "opened_on")}

    def store(self) -> Record:
        """Writes the valid form's record, unless it is stored as it stands."""
        if not self.record.pk:
            self.table.add([self.record])
        elif self.table.cells(self.record, self.lookup) != self.table.cells(self.base, self.lookup):
            self.table.change(self.record)
        return self.record
