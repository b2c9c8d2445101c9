"""The form on which a manager says what the paint shop has."""

from typing import Any

from django import forms

from compliance.setup.typical_shop import CONCENTRATOR, OPERATIONS, OXIDIZERS, ZONES, Shop
from rules.terms import Applicator, ComplianceOption, DeviceKind, ElectrocoatOption

NOT_IN_EVERY_SHOP = {"ANTICHIP", "BLACKOUT"}
OPTIONS = {
    "combined": "One rate for everything, electrocoat included (paragraph (a))",
    "content": "Electrocoat apart, by the HAP content of its materials (paragraph (b))",
    "oven": "Electrocoat apart, by its oven's control device (paragraph (b))",
}
OXIDIZER_KINDS = (DeviceKind.THERMAL_OXIDIZER, DeviceKind.CATALYTIC_OXIDIZER)


def _choice(label: str, blank: str, choices: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[("", blank), *choices])


class ShopForm(forms.Form):
    """Whatever would earn credit or a default starts blank, so that none is claimed by mistake."""

    operations = forms.MultipleChoiceField(
        label="Which of these does the shop have?",
        choices=[(code, typical.name) for code, typical in OPERATIONS.items()],
        initial=[code for code in OPERATIONS if code not in NOT_IN_EVERY_SHOP],
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Pick at least one operation."},
    )
    option = forms.ChoiceField(
        label="Which limit of 63.3090 or 63.3091 does the plant comply with?",
        choices=list(OPTIONS.items()),
        widget=forms.RadioSelect,
        help_text="The plant's last semiannual report says which.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        sprayed = {code: op for code, op in OPERATIONS.items() if op.takes_default_transfer}
        kinds = [(kind.value, kind.label) for kind in OXIDIZER_KINDS]
        devices = [*OXIDIZERS.items(), (CONCENTRATOR, "Concentrator")]
        self.applicators = self._add(
            {
                code: _choice(f"{operation.name} is applied by", "Not known", Applicator.choices())
                for code, operation in sprayed.items()
            }
        )
        self.devices = self._add(
            {code: _choice(name, "None", kinds) for code, name in OXIDIZERS.items()}
            | {CONCENTRATOR: _choice("Concentrator feeds", "No concentrator", OXIDIZERS.items())}
        )
        self.zones = self._add(
            {key: _choice(zone.name, "Not ducted", devices) for key, zone in ZONES.items()}
        )

    def _add(self, fields: dict[str, forms.ChoiceField]) -> list[forms.BoundField]:
        self.fields.update(fields)
        return [self[name] for name in fields]

    def clean(self) -> None:
        if self.errors:
            return
        data, picked = self.cleaned_data, set(self.cleaned_data["operations"])
        if not any(OPERATIONS[code].kind.has_group for code in picked):
            self.add_error("operations", "Pick at least one coating operation.")
        if data["option"] == "oven" and "ECOAT" in picked and not data["electrocoat_oven"]:
            self.add_error("electrocoat_oven", "The option that you picked needs this ducted.")
        present = {code for code in (*OXIDIZERS, CONCENTRATOR) if data[code]}
        for name in (*ZONES, CONCENTRATOR):
            if data.get(name) and data[name] not in present:
                self.add_error(name, "First say, under control devices, that the shop has this.")
        for key, zone in ZONES.items():
            if data.get(key) and picked.isdisjoint(zone.operations):
                self.add_error(key, "Its operation is not among those that you picked.")

    def shop(self) -> Shop:
        data = self.cleaned_data
        option, standard = ComplianceOption.COMBINED, None
        if data["option"] != option:
            option = ComplianceOption.SEPARATE
            standard = ElectrocoatOption(
                data["option"] if "ECOAT" in data["operations"] else "none"
            )
        return Shop(
            operations=data["operations"],
            applicators={field.name: data[field.name] for field in self.applicators},
            option=option,
            electrocoat_option=standard,
            ducts={key: data[key] for key in ZONES if data[key]},
            oxidizers={code: DeviceKind(data[code]) for code in OXIDIZERS if data[code]},
            concentrator_feeds=data[CONCENTRATOR],
        )
