"""A signed report's history holds the hashes of its PDF and its data, and is itself sealed."""

import json

from records.sealing import checks
from reports.models import SignedReport


@checks.register
def signed_reports(plant_id: int | None) -> str:
    reports = checks.within(SignedReport, plant_id)
    for column in ("pdf", "data"):
        checks.compare_content(reports, column, f"{column}_sha256")
    checks.compare_content(reports.exclude(tables_sha256=""), "tables", "tables_sha256")
    for pk in list(reports.order_by("pk").values_list("pk", flat=True)):
        owner, data = reports.values_list("plant_id", "data").get(pk=pk)
        if seal := json.loads(bytes(data))["signature"]["seal"]:
            where = f"printed in {checks.named(SignedReport._meta.db_table, pk)}"
            checks.compare_seal(seal["number"], seal["digest"], where, owner)
    return f"The signed reports are as they were signed ({reports.count():,})."
