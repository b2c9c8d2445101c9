"""The changes that a what-if can try, one small form for each. An empty form tries nothing."""

from collections.abc import Iterable
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from plants.models import Plant
from records import spellings
from records.cells import BLANK_CHOICE
from rules.foresight import scenario
from rules.inputs import Device, Material, Operation, PlantInputs
from rules.terms import ComplianceOption, DensityUnit, DeviceKind, ElectrocoatOption, MaterialRole


class NumberField(forms.CharField):
    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def __init__(
        self, label: str, *, most: int = 100, above_zero: bool = False, **more: Any
    ) -> None:
        super().__init__(label=label, **more)
        self._most, self._above_zero = most, above_zero

    def clean(self, value: Any) -> Decimal | None:
        if not (text := super().clean(value)):
            return None
        try:
            number = spellings.read_number(text.removesuffix("%"))
        except ValueError as error:
            raise ValidationError(str(error)) from None
        if not 0 <= number <= self._most or (self._above_zero and not number):
            least = "above 0 and at most" if self._above_zero else "from 0 to"
            raise ValidationError(f"Give a figure {least} {self._most}.")
        return number


class ChangeForm(forms.Form):
    title: ClassVar[str]
    about: ClassVar[str]
    use_required_attribute = False

    def __init__(self, plant: Plant, inputs: PlantInputs, data: QueryDict) -> None:
        is_tried = any(data.get(f"{self.prefix}-{name}", "").strip() for name in self.base_fields)
        super().__init__(data if is_tried else None)
        self.plant, self.inputs = plant, inputs
        for name, choices in self.choices().items():
            self.fields[name].choices = [BLANK_CHOICE, *choices]  # type: ignore[attr-defined]

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        raise NotImplementedError

    def change(self) -> scenario.Change:
        raise NotImplementedError

    def used_materials(self) -> list[tuple[str, str]]:
        used = {row.material for row in self.inputs.usage if row.quantity}
        return _named(material for material in self.inputs.materials if material.code in used)

    def devices(self) -> list[tuple[str, str]]:
        return _named(d for d in self.inputs.devices if d.kind != DeviceKind.SOLVENT_RECOVERY)


class SwapForm(ChangeForm):
    prefix = "swap"
    title = "Swap a material"
    about = "The same quantities of another material, with its own data and tests."
    material = forms.ChoiceField(label="In place of")
    replacement = forms.ChoiceField(label="Use")

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        usable = (m for m in self.inputs.materials if m.role != MaterialRole.CLEANING)
        return {"material": self.used_materials(), "replacement": _named(usable)}

    def change(self) -> scenario.Change:
        return scenario.Swap(**self.cleaned_data)


class ReformulationForm(ChangeForm):
    prefix = "reformulation"
    title = "Reformulate a material"
    about = "A figure that you leave blank stays as it is on record."
    material = forms.ChoiceField(label="Material to reformulate")
    hap_pct = NumberField("Organic HAP, % by weight", required=False)
    voc_pct = NumberField("VOC, % by weight", required=False)
    volume_solids_pct = NumberField("Solids, % by volume", required=False)
    density = NumberField("Density", above_zero=True, required=False)

    def __init__(self, plant: Plant, inputs: PlantInputs, data: QueryDict) -> None:
        super().__init__(plant, inputs, data)
        self._unit = DensityUnit.KG_PER_L if plant.is_metric else DensityUnit.LB_PER_GAL
        self.fields["density"].label = f"Density, {self._unit}"

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        return {"material": self.used_materials()}

    def clean(self) -> None:
        figures = (value for name, value in self.cleaned_data.items() if name != "material")
        if not self.errors and all(value is None for value in figures):
            raise ValidationError("Give at least one new figure.")

    def change(self) -> scenario.Change:
        return scenario.Reformulation(**self.cleaned_data, density_unit=self._unit)


class TransferForm(ChangeForm):
    prefix = "transfer"
    title = "Change a transfer efficiency"
    about = "For every coating of the operation. Capture from panel tests moves with it."
    operation = forms.ChoiceField()
    pct = NumberField("Transfer efficiency, %", above_zero=True)

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        return {"operation": _named(o for o in self.inputs.operations if o.kind.has_group)}

    def change(self) -> scenario.Change:
        return scenario.Transfer(**self.cleaned_data)


class CaptureForm(ChangeForm):
    prefix = "capture"
    title = "Change a capture efficiency"
    about = "For every coating in the zone. A booth with panel tests still earns no waterborne one."
    zone = forms.ChoiceField()
    pct = NumberField("Capture, %")

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        zones = sorted(self.inputs.zones, key=lambda zone: zone.code)
        return {"zone": [(z.code, f"{z.code} ({z.kind.label}, {z.operation})") for z in zones]}

    def change(self) -> scenario.Change:
        return scenario.Capture(**self.cleaned_data)


class DestructionForm(ChangeForm):
    prefix = "destruction"
    title = "Change a destruction efficiency"
    about = "Operating limits stay as they are."
    device = forms.ChoiceField()
    pct = NumberField("Destruction or removal, %")

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        return {"device": self.devices()}

    def change(self) -> scenario.Change:
        return scenario.Destruction(**self.cleaned_data)


class OutageForm(ChangeForm):
    prefix = "outage"
    title = "Add an outage"
    about = "While the line runs, every operation that relies on the device earns no credit."
    device = forms.ChoiceField(label="Device that is down")
    start = forms.CharField(label="From", widget=forms.TextInput({"type": "datetime-local"}))
    end = forms.CharField(label="Until", widget=forms.TextInput({"type": "datetime-local"}))

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        return {"device": self.devices()}

    def clean_start(self) -> datetime:
        return self._moment("start")

    def clean_end(self) -> datetime:
        end = self._moment("end")
        if end < self.cleaned_data.get("start", end):
            raise ValidationError("The end is before the start.")
        return end

    def change(self) -> scenario.Change:
        return scenario.Outage(**self.cleaned_data)

    def _moment(self, name: str) -> datetime:
        try:
            return spellings.read_time(self.cleaned_data[name], self.plant.tzinfo).astimezone(UTC)
        except ValueError as error:
            raise ValidationError(str(error)) from None


class OptionForm(ChangeForm):
    prefix = "option"
    title = "Take the other compliance option"
    about = "With electrocoat judged separately, the limit is higher (63.3090(b), 63.3091(b))."
    group = forms.ChoiceField()
    option = forms.ChoiceField(label="Compliance option")

    def choices(self) -> dict[str, list[tuple[str, str]]]:
        separate = ComplianceOption.SEPARATE
        return {
            "group": [(group.code, group.code) for group in self.inputs.groups],
            "option": [
                (ComplianceOption.COMBINED, ComplianceOption.COMBINED.label),
                *((each, f"{separate.label}: {each.label}") for each in ElectrocoatOption),
            ],
        }

    def change(self) -> scenario.Change:
        group, chosen = self.cleaned_data["group"], self.cleaned_data["option"]
        if chosen == ComplianceOption.COMBINED:
            return scenario.Option(group, ComplianceOption.COMBINED)
        return scenario.Option(group, ComplianceOption.SEPARATE, ElectrocoatOption(chosen))


CHANGE_FORMS = (
    SwapForm,
    ReformulationForm,
    TransferForm,
    CaptureForm,
    DestructionForm,
    OutageForm,
    OptionForm,
)


def _named(rows: Iterable[Material | Operation | Device]) -> list[tuple[str, str]]:
    return sorted((row.code, f"{row.name} ({row.code})" if row.name else row.code) for row in rows)
