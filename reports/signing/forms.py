from datetime import date
from typing import Any

from allauth.account.adapter import get_adapter
from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone

from records.cells import BLANK_CHOICE
from records.forms import AttachmentForm
from records.models import User
from reports.documents import Signable
from reports.models import Submission
from reports.models.signed import Method
from reports.signing.frozen import fingerprint
from reports.signing.services import MOVED, OVERTAKEN, Order

_CERTIFICATION = (
    "I am this source's responsible official. Based on information and belief formed after "
    "reasonable inquiry, I certify that this document is true, accurate and complete"
)


class SigningForm(forms.Form):
    """For one version of one content. It asks only what that one needs."""

    reviewed = forms.CharField(widget=forms.HiddenInput)
    version = forms.IntegerField(widget=forms.HiddenInput)
    reason = forms.CharField(
        label="Reason for the amendment",
        max_length=2000,
        widget=forms.Textarea({"rows": 3}),
        help_text="Printed in the report.",
    )
    accepts_gaps = forms.BooleanField(
        label="It must go out anyway. Print the gaps above in the report.",
        error_messages={"required": "Mend the gaps, or agree to have them printed."},
    )
    certifies = forms.BooleanField(label=f"{_CERTIFICATION}.")
    name = forms.CharField(label="Your full name", max_length=200)
    title = forms.CharField(label="Your title", max_length=200)
    password = forms.CharField(
        label="Your password",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, data: Any, user: User, content: Signable, version: int) -> None:
        self.user, self.official = user, content.signatory
        self.shown = {"reviewed": fingerprint(content), "version": version}
        super().__init__(data and data.copy(), initial=self.shown)
        asked = {"reason": version > 1, "accepts_gaps": content.gaps, "title": not self.official}
        for name in (name for name, is_asked in asked.items() if not is_asked):
            del self.fields[name]
        if content.gaps:
            self.fields["certifies"].label = f"{_CERTIFICATION}, apart from the gaps above."

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        if self.official and name.casefold() != " ".join(self.official.name.split()).casefold():
            raise ValidationError(f"Only the responsible official, {self.official.name}, can sign.")
        return self.official.name if self.official else name

    def clean_password(self) -> None:
        # Wrong ones count against the same limit as at sign-in, which raises its own error.
        if not get_adapter().reauthenticate(self.user, self.cleaned_data["password"]):
            raise ValidationError("That is not your password.")

    def clean(self) -> None:
        moved = {name for name, now in self.shown.items() if self.cleaned_data.get(name) != now}
        if moved:
            # The page now shows the new content, which has to be certified afresh.
            self.data.update(self.shown)  # type: ignore[attr-defined]
            for name in ("certifies", "accepts_gaps"):
                self.data.pop(name, None)  # type: ignore[attr-defined]
            raise ValidationError(OVERTAKEN if "version" in moved else MOVED)

    def order(self) -> Order:
        given = self.cleaned_data
        return Order(
            reviewed=given["reviewed"],
            version=given["version"],
            user_id=self.user.pk,
            name=given["name"],
            title=self.official.title if self.official else given["title"],
            at=timezone.now(),
            accepts_gaps=given.get("accepts_gaps", False),
            reason=given.get("reason", ""),
        )


class ReceiptForm(AttachmentForm):
    file = forms.FileField(label="Receipt", max_length=255)
    description = None  # type: ignore[assignment]


class SubmissionForm(forms.ModelForm[Submission]):
    class Meta:
        model = Submission
        fields = ("day", "method", "recipient", "reference")
        widgets = {"day": forms.DateInput({"type": "date"}, "%Y-%m-%d")}

    method = forms.ChoiceField(label="How", choices=[BLANK_CHOICE, *Method.choices])

    def clean_day(self) -> date:
        day: date = self.cleaned_data["day"]
        plant = self.instance.plant
        signed_on = self.instance.report.signed_at.astimezone(plant.tzinfo).date()
        if day < signed_on:
            raise ValidationError(f"This version was not signed until {signed_on:%B %-d, %Y}.")
        if day > plant.today():
            raise ValidationError("That day has not come yet. Record it once the report has gone.")
        return day


class WaiverForm(forms.Form):
    reviewed = forms.CharField(widget=forms.HiddenInput)
    reason = forms.CharField(
        label="Why these differences call for no amendment",
        max_length=500,
        help_text="Shown with the report, and kept in the history.",
    )
