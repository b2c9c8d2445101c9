"""Readings as historians and chart recorders export them."""

from datetime import date, timedelta

import pytest

TWO = ["T-RTO,2026-07-06 06:00,1500.5", "T-RTO,2026-07-06 13:15,1400,bad"]
GOOD = [row.removesuffix(",bad") for row in TWO]
TAG = "PAINT.RTO.TE101"

FILES = {
    "PI": (
        (
            f"Tag,Timestamp,Value,Questionable\n\\\\PISRV\\{TAG},06-Jul-26 06:00:00,1500.5,False\n"
            f"\\\\PISRV\\{TAG},06-Jul-26 13:15:00,1400,True"
        ),
        TWO,
    ),
    "Ignition": (f"t_stamp,[default]{TAG}\n1783332000000,1500.5\n1783358100000,1400", GOOD),
    "FactoryTalk, narrow": (
        (
            f";Date,Time,Millitm,Tagname,Value,Status,Marker\n"
            f"07/06/2026,06:00:00,120,{TAG},1500.5, ,B\n"
            f"07/06/2026,13:15:00,7,{TAG},1400,E, "
        ),
        TWO,
    ),
    "FactoryTalk, wide": (
        (
            f";Date,Time,Millitm,Marker,{TAG},Sts_00,DP,Sts_01\n07/06/2026,06:00:00,1,B,1500.5,,,U\n"
            "07/06/2026,13:15:00,2,,1400,S,,"
        ),
        TWO,
    ),
    "WinCC": (
        (
            '"DP Time";"DP ValueY";"T-RTO Time";"T-RTO ValueY"\n'
            "06.07.2026 07:00:00;0,012;06.07.2026 06:00:00;1500,5\n;;06.07.2026 13:15:00;1400"
        ),
        ["DP,2026-07-06 07:00,0.012", *GOOD],
    ),
    "UTC": ("Timestamp (UTC),T-RTO\n2026-07-06 10:00,1500.5\n2026-07-06 17:15,1400", GOOD),
    "fixed offset": ("Time (UTC-5),T-RTO\n2026-07-06 05:00,1500.5\n2026-07-06 12:15,1400", GOOD),
    "offsets": ("time,T-RTO\n2026-07-06T10:00:00.000Z,1500.5\n2026-07-06T12:15-05:00,1400", GOOD),
    "recorder": (
        f"Model,DX\nTag,,,{TAG}\nUnit,,,^F\nDate,Time,sec,\n2026/07/06,06:00:00,0.000,1500.5\n"
        "2026/07/06,13:15:00,0.000,1400\nMax,,,1500.5".replace("^", "°"),
        GOOD,
    ),
    "one tag": (f"Tag: {TAG}\nTime,Value\n7/6/26 6:00 AM,1500.5\n7/6/26 1:15 PM,1400", GOOD),
}


@pytest.mark.parametrize("kind", FILES)
def test_an_export_gives_its_readings(load, kind):
    text, rows = FILES[kind]
    assert load("readings", text)[0] == rows


def test_another_unit_is_converted_but_a_burnt_out_sensor_stays_one(load):
    text = "time,T-RTO,DP (Pa)\n,deg C,\n2026-07-06 06:00,800,2.4908891\n2026-07-06 06:15,99999,"
    rows, said = load("readings", text)
    # 800 °C × 1.8 + 32, and an inch of water is 249.08891 Pa.
    assert [row.split(",")[2] for row in rows] == ["0.01", "1472.0", "99999"]
    assert "T-RTO were turned from C into F" in said


def test_a_unit_that_cannot_be_converted_is_refused_by_name(refused):
    text = "tag,time,value,units\nT-RTO,2026-07-06 06:00,800,psi"
    assert "T-RTO is kept in F, and “psi” cannot be converted" in refused("readings", text)


def test_what_only_the_last_row_shows_holds_for_the_first(load):
    filler = "".join(f"06/07/2026 07:{n // 60:02}:{n % 60:02};1.500\n" for n in range(200))
    rows, _ = load("readings", f"time;T-RTO\n{filler}13/07/2026 06:00;1.499,5")
    assert (rows[0], rows[-1]) == ("T-RTO,2026-07-06 07:00,1500", "T-RTO,2026-07-13 06:00,1499.5")


def test_three_days_are_not_taken_for_three_months(refused):
    days = (date(2026, 7, 6) + timedelta(days=n) for n in range(3))
    text = "time,T-RTO\n" + "".join(f"{day:%d/%m/%Y} 06:00,1500\n" for day in days)
    assert "--answer dates=day-first  (it is July 6, 2026)" in refused("readings", text)


@pytest.mark.parametrize(
    "text",
    [
        "time,T-RTO,FAN.AMPS\n2026-07-06 06:00,1500.5,31",
        "tag,time,value\nFAN.AMPS,2026-07-06 06:00,31\nT-RTO,2026-07-06 06:00,1500.5",
    ],
)
def test_other_tags_are_left_out_only_on_request(load, refused, text):
    assert "--answer unknown-monitors=skip" in refused("readings", text)
    rows, said = load("readings", text, "--answer", "unknown-monitors=skip")
    assert rows == GOOD[:1]
    assert "FAN.AMPS" in said
