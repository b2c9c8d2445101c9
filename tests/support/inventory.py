"""The booth of `tests.support.booth` with compounds, a sealer and a purge, and its inventory.

Each month, in kg before and after control:
  TOP   1,000 kg of RED, of which 14.5 % gets out: VOC 500 and 72.5; xylenes 60 and 8.7;
        methanol 30 and 4.35; HAP not named 10 and 1.45.
  SEAL  2,000 kg of GOO, uncontrolled: VOC 40; toluene 10.
  WASH  500 L of FLUSH at 0.8 kg/L, uncontrolled: VOC 400; xylenes 100.
So the plant emits 512.5 kg of VOC and 124.5 kg of HAP, of which 108.7 kg are xylenes.
"""

from django.utils import timezone

from compliance.inventory.storing import read_books
from compliance.recalculation import current_states
from tests.support.booth import import_booth, more

SHOP = {
    "operations": more("operations", "SEAL,L,,sealer_adhesive", "WASH,L,,cleaning"),
    "materials": more("materials", "GOO,coating", "FLUSH,cleaning"),
    "formulations": "material,effective,source,density,density_unit,volume_solids_pct,hap_pct,"
    """voc_pct
        RED,2025-01-01,supplier,1,kg/L,50,10,50
        GOO,2025-01-01,supplier,,,,,2
        FLUSH,2025-01-01,supplier,0.8,kg/L,,,100""",
    "constituents": """material,effective,source,cas,weight_pct
        RED,2025-01-01,supplier,1330-20-7,6
        RED,2025-01-01,supplier,67-56-1,3
        GOO,2025-01-01,supplier,108-88-3,0.5
        FLUSH,2025-01-01,supplier,1330-20-7,25""",
    "usage": more(
        "usage",
        *(f"2025-0{n},{row}" for n in (3, 4) for row in ("SEAL,GOO,2000,kg", "WASH,FLUSH,500,L")),
    ),
}


def shop(folder, **tables):
    return import_booth(folder, **SHOP | tables)


def plus(table, *rows):
    return {table: "\n".join([SHOP[table], *rows])}


def purge(*rows):
    header = "month,operation,material,quantity,unit,material_pct"
    return {"purge_recovery": "\n".join([header, *rows])}


def limits(*rows):
    """Each is `code,pollutant,compound,limit,unit,period,counted_from,operations`, from March."""
    header = "reference,start,permit_limit,pollutant,compound,limit,unit,period,counted_from"
    rows = (f"Permit 7,2025-03,{row}" for row in rows)
    return {"permit_limits": "\n".join([f"{header},operations", *rows])}


def inventory_of(plant):
    return read_books(plant, current_states(plant), timezone.now()).inventory
