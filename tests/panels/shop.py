"""The one booth of `tests/support/booth.py`, made ready for panel tests, and its worksheets.

Its paint is 60 % solids and 40 % VOC by weight. PANELS have ratios of 0.25, 0.35 and 0.30, so
P_m = 0.3 (A-3); 0.3 × 60 × 100 / 40 = 45 % stays on the panel (A-4), and 55 % is captured (A-5).
A month then emits 100 × (1 − 0.55 × 0.95) = 47.75 kg over 400 L of solids: 0.119375 kg/L.
"""

from html.parser import HTMLParser

from django.urls import reverse

from panels.models import PerformanceTest
from tests.support.booth import import_booth

FORMULATIONS = """\
    material,effective,source,density,density_unit,volume_solids_pct,weight_solids_pct,voc_pct,hap_pct
    RED,2025-01-01,supplier,1,kg/L,50,60,40,10"""
PANELS = (("100", "105", "104"), ("100", "102.7", "102"), ("100", "106.5", "105"))


def panel_booth(folder, **tables):
    return import_booth(folder, **{"formulations": FORMULATIONS, **tables})


def boxes(table, columns, *rows):
    return {
        f"{table}-{index}-{column}": text
        for index, row in enumerate(rows)
        for column, text in zip(columns.split(), row, strict=True)
    }


def weights(*panels):
    return boxes("panels", "blank_g wet_g baked_g", *panels)


class FormValues(HTMLParser):
    """What a browser would send from a page's boxes."""

    def __init__(self, response):
        super().__init__()
        assert response.status_code == 200
        self.values, self._open = {}, None
        self.feed(response.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag in {"input", "select", "textarea"}:
            self._open = attrs["name"] if tag != "input" else None
            self.values[attrs["name"]] = attrs.get("value", "")
        elif tag == "option" and "selected" in attrs:
            self.values[self._open] = attrs["value"]

    def handle_data(self, data):
        if self._open and self.lasttag == "textarea":
            self.values[self._open] = data.strip()

    def handle_endtag(self, tag):
        if tag in {"select", "textarea"}:
            self._open = None


class OpenWorksheet:
    """A worksheet as it stands in someone's browser."""

    def __init__(self, client, plant, code):
        self.client, self.test = client, PerformanceTest.objects.get(plant=plant, code=code)
        self.url = reverse("panels:worksheet", args=[plant.pk, self.test.pk])
        self.review_url = reverse("compliance:review_test", args=[plant.pk, self.test.pk])
        self.values = FormValues(client.get(self.url)).values

    def type(self, typed, **more):
        """Types into some boxes, and leaves the last of them."""
        assert typed.keys() <= self.values.keys()
        self.values |= typed
        data = self.values | {"save": "1"} | more
        response = self.client.post(self.url, data, headers={"HX-Request": "true"})
        self.values |= FormValues(response).values
        return response

    def add_row(self, table):
        self.values = FormValues(self.client.post(self.url, self.values | {"more": table})).values

    def review(self):
        return self.client.post(self.review_url, self.values)

    def confirm(self, review, reason=""):
        return self.client.post(self.review_url, FormValues(review).values | {"reason": reason})

    def finish(self):
        assert self.confirm(self.review()).status_code == 302


def start(client, plant, kind="booth_panel", **typed):
    typed = {"test": "NEW", "date": "2025-04-01", "zone": "Z"} | typed
    response = client.post(f"{reverse('panels:add', args=[plant.pk])}?kind={kind}", typed)
    assert response.status_code == 302, response.context["form"].errors
    return OpenWorksheet(client, plant, typed["test"])
