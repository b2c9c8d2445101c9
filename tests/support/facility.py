"""The booth of `tests.support.booth` as a topcoat facility of subpart MMa.

Its paint is 40 % VOC, so a month uses 400 kg, 4 kg in each running hour. With nothing wrong it
emits 400 × (1 − 0.9 × 0.95) = 58 kg over 400 L of solids: 0.145 kg/L, against a limit of 0.42.
"""

from tests.support.booth import import_booth

FORMULATIONS = "material,effective,source,density,density_unit,volume_solids_pct,voc_pct,hap_pct\n"
FACILITY = {
    "nsps": "facility,kind\nNEW,topcoat",
    "operations": "operation,line,group,kind,nsps_facility\nTOP,L,G,topcoat,NEW",
    "formulations": FORMULATIONS + "RED,2025-01-01,supplier,1,kg/L,50,40,1",
}
USAGE = "month,date,operation,material,quantity,unit\n"
#: March's books close on the 7th of April, after five of April's ten running days.
ACCOUNTING = {
    "months": "month,start,end\n2025-03,2025-03-05,2025-04-07\n2025-04,2025-04-08,2025-05-05",
    "usage": USAGE
    + """,2025-03-10,TOP,RED,1000,L
        ,2025-04-03,TOP,RED,200,L
        ,2025-04-10,TOP,RED,300,L""",
}
#: March's books close on the 28th, and April's have no usage yet.
CLOSING_EARLY = {
    "months": "month,start,end\n2025-03,2025-03-01,2025-03-28\n2025-04,2025-03-29,2025-04-30",
    "usage": USAGE + ",2025-03-10,TOP,RED,1000,L",
}
#: 1 kg/L, 50 % solids and 1.5 % VOC, with no controls: 0.03 kg/L whatever the volume.
TANK = {
    "nsps": "facility,kind,tank_volume,unit\nNEW,electrocoat,10000,L",
    "operations": "operation,line,group,kind,nsps_facility\nTOP,L,G,electrocoat,NEW",
    "formulations": FORMULATIONS + "RED,2025-01-01,supplier,1,kg/L,50,1.5,0",
    "zones": "zone,operation,kind,device",
    "tests": "test,kind,date",
}
#: Four of March's ten running days: 160 + 240 × 0.145 = 194.8 kg, which is 26.8 kg too much.
LONG_BYPASS = "bypass,A,2025-03-03 06:00,2025-03-06 16:00"


def import_facility(folder, **tables):
    return import_booth(folder, **(FACILITY | tables))


def tank_using(litres):
    return TANK | {"usage": f"{USAGE}2025-03,,TOP,RED,{litres},L"}
