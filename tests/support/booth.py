"""One booth, with figures round enough to check in one's head.

In each of March and April 2025 it uses 1,000 L of a paint of 1 kg/L, with 10 % HAP and 50 %
solids, at 80 % transfer: 100 kg of HAP over 400 L of solids. Its line runs 06:00 to 16:00 on the
3rd to the 12th, 100 hours a month, so each running hour uses 1 kg of HAP. The booth captures 90 %.
Oxidizer A destroys 95 % and B, which nothing is ducted to, 80 %.
With nothing wrong it emits 100 × (1 − 0.9 × 0.95) = 14.5 kg, or 0.03625 kg/L.
"""

import re
from decimal import Decimal

from tests.support.plants import import_folder, result

TABLES = {
    "plant": """plant,name,time_zone,source_status,compliance_date,first_month
        BOOTH,One booth,America/Detroit,existing,2007-04-26,2025-03""",
    "groups": "group,option\nG,combined",
    "operations": "operation,line,group,kind\nTOP,L,G,topcoat",
    "materials": "material,role\nRED,coating",
    "formulations": """material,effective,source,density,density_unit,volume_solids_pct,hap_pct
        RED,2025-01-01,supplier,1,kg/L,50,10""",
    "usage": """month,operation,material,quantity,unit
        2025-03,TOP,RED,1000,L
        2025-04,TOP,RED,1000,L""",
    "running": "line,start,end\n"
    + "\n".join(
        f"L,2025-{month:02}-{day:02} 06:00,2025-{month:02}-{day:02} 16:00"
        for month in (3, 4)
        for day in range(3, 13)
    ),
    "devices": "device,kind\nA,thermal_oxidizer\nB,thermal_oxidizer",
    "zones": "zone,operation,kind,device\nZ,TOP,booth,A",
    "tests": """test,kind,date,operation,zone,device,result,result_unit
        TE,transfer,2025-01-01,TOP,,,80,%
        CE,gas_to_gas,2025-01-01,,Z,,90,%
        DRE-A,destruction,2025-01-01,,,A,95,%
        DRE-B,destruction,2025-01-01,,,B,80,%""",
}


def more(table, *rows):
    """The booth's own table, with these rows added."""
    return "\n".join([TABLES[table], *rows])


#: The booth is ducted to W, tested at 90 %. A month later, the oxidizer behind it gives 70 %.
BOUNDED_CONCENTRATOR = {
    "devices": "device,kind,feeds\nA,thermal_oxidizer,\nB,thermal_oxidizer,\nW,concentrator,A",
    "zones": "zone,operation,kind,device\nZ,TOP,booth,W",
    "tests": more(
        "tests", "DRE-W,destruction,2025-02-01,,,W,90,%", "LOW,destruction,2025-03-01,,,A,70,%"
    ),
}


def write_booth(folder, **tables):
    folder.mkdir(exist_ok=True)
    for name, text in (TABLES | tables).items():
        (folder / f"{name}.csv").write_text(re.sub(r"(?m)^ +", "", text) + "\n", encoding="utf-8")
    return folder


def import_booth(folder, **tables):
    return import_folder(write_booth(folder / "booth", **tables))


def emitted(plant, month="2025-03"):
    return Decimal(result(plant, month)["emitted_kg"])
