"""The forms of accounts, roles and tokens."""

from datetime import date
from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.core.exceptions import ValidationError

from plants.models import Plant, Role
from plants.models.tokens import LONGEST_LIFE_DAYS
from records.models import User

USER_NAME_HELP = {"username": "What is typed to sign in: letters, digits and @ . + - _"}


class FirstAdministratorForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = ("username", "first_name", "last_name")
        help_texts = USER_NAME_HELP


class UserForm(forms.ModelForm[User]):
    """An account, with a field for its role in each plant and the end of a visit."""

    class Meta:
        model = User
        fields = ("username", "email", "first_name", "last_name", "is_superuser", "is_active")
        labels = {"is_superuser": "Administrator", "is_active": "May sign in"}
        help_texts = USER_NAME_HELP | {
            "email": "For links to choose a password, and for notices.",
            "is_superuser": "Creates plants and users, and can manage every plant.",
            "is_active": "Clear this when someone leaves. The name stays in the history.",
        }

    def __init__(self, *args: Any, editor: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Nobody locks themselves out, so one administrator always remains.
        for name in ("is_superuser", "is_active"):
            self.fields[name].disabled = self.instance == editor
        self.plants = list(Plant.objects.all())
        for held in self.instance.memberships.all() if self.instance.pk else []:
            self.initial[f"role_{held.plant_id}"] = held.role
            self.initial[f"last_day_{held.plant_id}"] = held.last_day
        for plant in self.plants:
            self.fields[f"role_{plant.pk}"] = forms.ChoiceField(
                label=f"Role in {plant}", required=False, choices=[("", "None"), *Role.choices]
            )
            self.fields[f"last_day_{plant.pk}"] = forms.DateField(
                label=f"Last day in {plant}",
                required=False,
                widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
                help_text="For a visiting auditor. Access ends at the plant's midnight.",
            )

    def clean_username(self) -> str:
        name: str = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=name).exclude(pk=self.instance.pk).exists():
            raise ValidationError("Someone already has this username.")
        return name

    def clean(self) -> None:
        super().clean()
        for plant, role, last_day in self.roles():
            name = f"last_day_{plant.pk}"
            if not (role and last_day):
                continue
            if role != Role.AUDITOR:
                self.add_error(name, "Only an auditor's access ends by itself. Clear this date.")
            elif name in self.changed_data and last_day < plant.today():
                self.add_error(name, "That day has passed. To end access now, choose no role.")

    def roles(self) -> list[tuple[Plant, str, date | None]]:
        typed = self.cleaned_data
        return [
            (plant, typed.get(f"role_{plant.pk}", ""), typed.get(f"last_day_{plant.pk}"))
            for plant in self.plants
        ]


class TokenForm(forms.Form):
    name = forms.CharField(label="What it is for", max_length=100, help_text="Such as Historian.")
    days = forms.IntegerField(
        label="Days until it expires", min_value=1, max_value=LONGEST_LIFE_DAYS, initial=90
    )
    read_only = forms.BooleanField(label="It may only read", required=False)
