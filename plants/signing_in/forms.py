"""The forms of django-allauth, labelled like ours."""

from typing import Any, ClassVar

from allauth.account import forms as account
from django import forms


class Relabelled(forms.Form):
    labels: ClassVar[dict[str, str]] = {}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.label = self.labels.get(name, field.label)
            field.widget.attrs.pop("placeholder", None)  # It only repeats the label.


class LoginForm(Relabelled, account.LoginForm):  # type: ignore[misc]
    labels = {"remember": "Stay signed in on this computer"}


class ReauthenticateForm(Relabelled, account.ReauthenticateForm):  # type: ignore[misc]
    pass


class ChangePasswordForm(Relabelled, account.ChangePasswordForm):  # type: ignore[misc]
    labels = {
        "oldpassword": "Current password",
        "password1": "New password",
        "password2": "New password confirmation",
    }
