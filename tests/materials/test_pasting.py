"""The table of section 3 of a safety data sheet, as each program copies it."""

import random

import pytest
from django.urls import reverse

from materials.models import Constituent, Formulation
from materials.pasting.reading import read_pasted
from plants.models import Plant
from records.lookup import Lookup
from records.models import Change
from rules.hap_list import HapList
from tests.support.booth import import_booth
from tests.support.plants import client_for

NAPHTHA = "Solvent naphtha (petroleum), light aromatic"
WANTED = [
    ("Xylene", "1330-20-7", "≥10-≤25"),
    (NAPHTHA, "64742-95-6", ">=2.5-<10"),
    ("1,2,4-Trimethylbenzene", "95-63-6", "≤0.3"),
    ("Acrylic resin", "Trade secret", "30-32.5%"),
    ("Pigment Blue 15", "147-14-8", "<1.0%"),
]
CELLS = [
    ("Xylene", "1330-20-7", "≥10 - ≤25", "215-535-7", "Flam. Liq. 3, H226; Acute Tox. 4, H312"),
    (NAPHTHA, "64742-95-6", ">=2,5 - <10", "265-199-0", "STOT SE 3, H335"),
    ("1,2,4-Trimethylbenzene", "95-63-6", "≤0.3", "202-436-9", "Eye Irrit. 2A, H319"),
    ("Acrylic resin", "Trade secret", "30 – 32,5%", "-", "Not classified"),
    ("Pigment Blue 15", "147-14-8", "<1.0%", "205-685-1", "Not classified"),
]
HEADINGS = ("Chemical name", "CAS No.", "Weight-%", "EC No.", "Classification")


def read(text):
    return read_pasted(text, Lookup(Plant()), HapList())


def rows(text):
    return [(r["name"], r["cas"], r["weight_pct"].replace(" ", "")) for r in read(text).rows]


@pytest.mark.parametrize("gap", ["\t", "    ", " ", "\n", " | "])
@pytest.mark.parametrize("order", ["012", "102", "021", "210", "120", "01342", "03124"])
@pytest.mark.parametrize("top", [[HEADINGS], []], ids=["headed", "bare"])
def test_any_gap_and_order_of_columns_gives_the_same_rows(gap, order, top):
    text = "\r\n".join(gap.join(row[int(i)] for i in order) for row in [*top, *CELLS])
    assert rows(text) == WANTED
    assert not read(text).unread


@pytest.mark.parametrize(
    "text",
    [
        "Solvent naphtha (petroleum), light\naromatic 64742-95-6 5 - 10",
        "Solvent naphtha (petroleum), 64742-95-6 5 - 10\nlight aromatic",
        "Solvent naphtha\n(petroleum), light\naromatic\n64742-95-6\n5 -\n10",
        f"{NAPHTHA}\n64742-\n95-6 5 - 10*",
        f"{NAPHTHA}\tCAS: 64742-95-6\nEC: 265-199-0\t5 - 10",
        '"Solvent naphtha (petroleum),\nlight aromatic"\t64742-95-6\t5 - 10',
        f"No.\tName\tCAS\tMin %\tMax %\n1\t{NAPHTHA}\t64742-95-6\t5\t10",
        f"SECTION 3: Composition/information on ingredients\n{NAPHTHA} (64742-95-6) 5 - 10",
    ],
)
def test_wrapped_and_split_cells_are_put_together(text):
    assert rows(f"{text}\nToluene 108-88-3 <1") == [
        (NAPHTHA, "64742-95-6", "5-10"),
        ("Toluene", "108-88-3", "<1"),
    ]


@pytest.mark.parametrize(
    ("mangled", "number"),
    [("1975-09-02 00:00:00", "75-09-2"), ("0108-10-01", "108-10-1"), ("3/4/4342", "4342-03-4")],
)
def test_a_date_is_repaired_and_said_to_be(mangled, number):
    pasted = read(f"Solvent\t{mangled}\t5")
    assert [row["cas"] for row in pasted.rows] == [number]
    assert "check digit holds" in pasted.to_check[0].why


@pytest.mark.parametrize(
    "text",
    [
        "Toluene\t108-88-4\t5",
        "Toluene\t1975-09-04\t5",
        "Toluene\t108-88-3\t5-Jan",
        "Toluene 108-88-3 <10 ppm",
        "Toluene 108-88-3 25 3",
        "Toluene 25 108-88-3 3",
        "Toluene 108-88-3 20 - 10",
        "Toluene 108-88-3 Trade secret",
        "Toluene",
        "Toluene\n108-88-3\n5\n10",
        "Toluene\nXylene\n108-88-3\n1330-20-7\n5\n10",
        "May contain less than 0.1 % toluene as an impurity.",
    ],
)
def test_a_hap_that_cannot_be_read_is_listed_and_leaves_a_row_with_no_share(text):
    text = f"Acetone 67-64-1 5\n{text}\nResin 9003-01-4 20"
    assert read(text).unread[0].line == 2
    first, *between, last = rows(text)
    assert (first, last) == (("Acetone", "67-64-1", "5"), ("Resin", "9003-01-4", "20"))
    assert any(name.startswith("Toluene") for name, _, _ in between)
    assert {share for _, _, share in between} == {""}


@pytest.mark.parametrize(
    "text",
    ["Toluene\t67-64-1\t5", "Toluene, technical\t\t5", "Additive\tTrade secret\t5\thas toluene"],
)
def test_a_hap_that_is_named_but_would_not_count_is_pointed_out(text):
    assert any("Toluene (108-88-3), a HAP" in remark.why for remark in read(text).to_check)


def test_an_empty_cell_does_not_shift_the_others():
    text = "1330-20-7\nXylene\n10\nResin\n50\n108-88-3\nToluene\n5"
    assert rows(text) == [
        ("Xylene", "1330-20-7", "10"),
        ("Resin", "", "50"),
        ("Toluene", "108-88-3", "5"),
    ]


def test_whatever_surrounds_it_a_cas_number_gets_a_row():
    chance = random.Random(7)
    cells = [*HEADINGS, *(cell for row in CELLS for cell in row), "5", "<", '"', "Page 2 of 9", ""]
    for _ in range(500):
        chosen = [*chance.sample(cells, 8), "108-88-3"]
        chance.shuffle(chosen)
        text = "".join(cell + chance.choice(["\t", " ", "   ", "\n"]) for cell in chosen)
        assert "108-88-3" in [cas for _, cas, _ in rows(text)], text


def test_the_form_is_filled_for_review_and_stores_only_on_save(db, tmp_path):
    plant = import_booth(tmp_path)
    client, changes = client_for(plant, "staff"), Change.objects.count()
    url = reverse("materials:edit_formulation", args=[plant.pk, Formulation.objects.get().pk])

    def press(page, **typed):
        form = page.context["form"]
        fields = [*form, *form.rows.management_form, *(f for row in form.rows for f in row)]
        sent = {f.html_name: "" if f.value() is None else f.value() for f in fields}
        return client.post(url, sent | typed)

    table = "Xylene\t1330-20-7\t1 - <5\nToluene\t108-88-3\t5-Jan\n<b>See section 8</b>"
    page = press(client.get(url), pasted=table)
    assert "has not been read yet" in page.text
    page = press(page, pasted="Cumene 98-82-8 1", paste="add")
    page = press(page, pasted=table, paste="replace")
    assert "No longer listed: Cumene." in page.text
    assert "Line 3, “&lt;b&gt;See section 8" in page.text
    page = press(page, pasted="Acetone 67-64-1 2", paste="add")
    page = press(page)
    assert "This is required." in page.text
    assert Change.objects.count() == changes

    assert press(page, **{"constituents-1-weight_pct": "1-5"}).status_code == 302
    assert list(Constituent.objects.values_list("cas", "weight_pct")) == [
        ("1330-20-7", "1 - <5"),
        ("108-88-3", "1-5"),
        ("67-64-1", "2"),
    ]
