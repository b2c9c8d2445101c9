"""The forms of accounts and roles."""

from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.core.exceptions import ValidationError

from plants.models import Plant, Role
from records.models import User

USER_NAME_HELP = {"username": "What is typed to sign in: letters, digits and @ . + - _"}


class FirstAdministratorForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = ("username", "first_name", "last_name")
        help_texts = USER_NAME_HELP


class UserForm(forms.ModelForm[User]):
    """An account, with a field for its role in each plant."""

    class Meta:
        model = User
        fields = ("username", "email", "first_name", "last_name", "is_superuser", "is_active")
        labels = {"is_superuser": "Administrator", "is_active": "May sign in"}
        help_texts = USER_NAME_HELP | {
            "is_superuser": "Creates plants and users, and can manage every plant.",
            "is_active": "Clear this when someone leaves. The name stays in the history.",
        }

    def __init__(self, *args: Any, editor: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Nobody locks themselves out, so one administrator always remains.
        for name in ("is_superuser", "is_active"):
            self.fields[name].disabled = self.instance == editor
        self.plants = {f"role_{plant.pk}": plant for plant in Plant.objects.all()}
        held = self.instance.memberships.values_list("plant", "role") if self.instance.pk else []
        self.initial.update({f"role_{plant}": role for plant, role in held})
        for name, plant in self.plants.items():
            self.fields[name] = forms.ChoiceField(
                label=f"Role in {plant}", required=False, choices=[("", "None"), *Role.choices]
            )

    def clean_username(self) -> str:
        name: str = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=name).exclude(pk=self.instance.pk).exists():
            raise ValidationError("Someone already has this username.")
        return name

    def roles(self) -> dict[Plant, str]:
        return {plant: self.cleaned_data[name] for name, plant in self.plants.items()}
