"""The paint shop: one line, its operations, and the devices that its exhaust goes to."""

from paintledger.demo.story import FIRST_READINGS, TIME_ZONE, Story, Tables, as_csv

OPERATIONS = """
    operation, name,                line, group, kind,        applicator, specialty, nsps_facility
    ECOAT,     Electrocoat tank,    MAIN, BODY,  electrocoat, ,           ,          PRIME
    PRIMER,    Primer booth,        MAIN, BODY,  primer_surfacer, electrostatic
    ANTICHIP,  Rocker anti-chip,    MAIN, BODY,  primer_surfacer, airless, lower_body_antichip
    BASE,      Basecoat booth,      MAIN, BODY,  topcoat,         electrostatic
    CLEAR,     Clearcoat booth,     MAIN, BODY,  topcoat,         electrostatic
    REPAIR,    Final repair,        MAIN, BODY,  final_repair,    hvlp
    GLASS,     Glass bonding,       MAIN, BODY,  glass_bonding
    SEALER,    Sealer deck,         MAIN,      , sealer_adhesive
    DEADENER,  Deadener booth,      MAIN,      , deadener
    PURGE,     Purge and cleaning,  MAIN,      , cleaning
"""
DEVICES = """
    device,    name,                 kind,             feeds
    RTO-OVEN,  Oven oxidizer,        thermal_oxidizer
    RTO-BOOTH, Booth oxidizer,       thermal_oxidizer
    WHEEL,     Zeolite concentrator, concentrator,     RTO-BOOTH
"""
ZONES = """
    zone,         name,                   operation, kind,      device
    ECOAT-OVEN,   Electrocoat oven,       ECOAT,     oven,      RTO-OVEN
    PRIMER-BOOTH, Primer robot zone,      PRIMER,    booth,     WHEEL
    PRIMER-OVEN,  Primer oven,            PRIMER,    oven,      RTO-OVEN
    BASE-FLASH,   Basecoat heated flash,  BASE,      flash,     RTO-OVEN
    CLEAR-BOOTH,  Clearcoat robot zone,   CLEAR,     booth,     WHEEL
    CLEAR-OVEN,   Topcoat oven,           CLEAR,     oven,      RTO-OVEN
    REPAIR-ROOM,  Enclosed repair room,   REPAIR,    enclosure, RTO-OVEN
"""


def tables(story: Story) -> Tables:
    plant = {
        "plant": "MAPLE",
        "name": "Maple Ridge Assembly",
        "company": "Example Motors",
        "address": "400 Assembly Drive, Exampleton, MI 48000",
        "time_zone": TIME_ZONE.key,
        "source_status": "existing",
        "compliance_date": "2007-04-26",
        "first_month": f"{story.first_month:%Y-%m}",
    }
    # The tank was rebuilt while the oxidizer was repaired, which brought it under subpart MMa.
    tank = {"facility": "PRIME", "name": "Rebuilt electrocoat system", "kind": "electrocoat"}
    tank |= {"tank_volume": "95000", "unit": "gal"}
    return {
        "plant": as_csv(plant),
        "lines": "line, name\nMAIN, Main paint line",
        "groups": "group, name, option\nBODY, Body paint shop, combined",
        "nsps": as_csv({**tank, "first_month": f"{story.month(FIRST_READINGS):%Y-%m}"}),
        "operations": OPERATIONS,
        "devices": DEVICES,
        "zones": ZONES,
    }
