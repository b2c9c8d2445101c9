"""Someone at the import page, without a browser."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from compliance.importing import uploads
from compliance.models import Upload
from tests.support.pages import words


class Visit:
    """It sends the form back as a browser would, and stands in for the worker."""

    def __init__(self, client, plant, content, name="file.csv", table=""):
        self.client = client
        url = reverse("compliance:imports", args=[plant.pk]) if plant else reverse("new_plant_file")
        file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
        self.url = client.post(url, {"file": file, "table": table}).url
        self.pk = Upload.objects.latest("pk").pk
        self._look()

    def _look(self):
        uploads.work(self.pk)
        self.response = self.client.get(self.url, follow=True)
        self.text = words(self.response)

    def press(self, button="check", **changed):
        shown = {field.name: field.value() for field in self.response.context["form"]}
        data = {name: value for name, value in shown.items() if value is not None}
        data |= {name.replace("_", "-"): value for name, value in changed.items()}
        assert self.client.post(self.url, data | {button: ""}).status_code == 302
        self._look()
        return self.text
