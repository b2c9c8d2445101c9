"""What was signed, and what became of it."""

import msgspec
from django.conf import settings
from django.db import models
from django.db.models import F, Func, Q, Value
from django.utils.text import slugify

from plants.models import PlantRecord
from records.triggers import History, append_only
from reports.content import Difference

BULKY = ("pdf", "data", "tables")


def _hash_holds(column: str) -> models.CheckConstraint:
    digest = Func(F(column), function="sha256", output_field=models.BinaryField())
    in_hex = Func(digest, Value("hex"), function="encode", output_field=models.CharField())
    return models.CheckConstraint(
        condition=Q(**{f"{column}_sha256": in_hex}), name=f"signed_{column}_matches_its_hash"
    )


class SignedReportManager(models.Manager["SignedReport"]):
    def light(self) -> models.QuerySet["SignedReport"]:
        return self.defer(*BULKY)


class SignedReport(PlantRecord):
    """One version of a document as it was signed. Nothing changes or removes it."""

    kind = models.CharField(editable=False, help_text="Its name in reports.documents.DOCUMENTS.")
    subject = models.CharField(blank=True, editable=False, help_text="Such as 2026-H1.")
    title = models.TextField(editable=False)
    version = models.PositiveSmallIntegerField()
    first_day = models.DateField("covers from", null=True)
    last_day = models.DateField("covers through", null=True)
    signer = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", verbose_name="account"
    )
    signer_name = models.TextField("signed by")
    signer_title = models.TextField("title")
    signed_at = models.DateTimeField("signed")
    reason = models.TextField("reason for the amendment", blank=True)
    gap_count = models.PositiveIntegerField("gaps printed in it")
    data = models.BinaryField(help_text="A reports.signing.frozen.Frozen, as JSON.")
    data_sha256 = models.CharField("SHA-256 of the data", max_length=64)
    pdf = models.BinaryField()
    pdf_sha256 = models.CharField("SHA-256 of the PDF", max_length=64)
    tables = models.BinaryField(null=True, help_text="Its workbook, if its kind has one.")
    tables_sha256 = models.CharField("SHA-256 of the workbook", max_length=64, blank=True)

    objects = SignedReportManager()

    class Meta:
        ordering = ("kind", "subject", "version")
        constraints = (
            models.UniqueConstraint("plant", "kind", "subject", "version", name="signed_once"),
            models.CheckConstraint(
                condition=Q(version=1) | (Q(version__gt=1) & ~Q(reason="")),
                name="amendment_has_a_reason",
            ),
            _hash_holds("pdf"),
            _hash_holds("data"),
            _hash_holds("tables"),
        )
        triggers = (History(hidden=BULKY), append_only())

    def __str__(self) -> str:
        return f"{self.title}, version {self.version}"

    @property
    def stem(self) -> str:
        """What its files are called."""
        return slugify(f"{self.plant.code} {self.title} v{self.version}")


class Method(models.TextChoices):
    CEDRI = "cedri", "EPA's CEDRI"
    PORTAL = "portal", "A state or local agency's portal"
    MAIL = "mail", "Mail or courier"
    EMAIL = "email", "Email"
    HAND = "hand", "By hand"


class Submission(PlantRecord):
    """That a signed version went to an agency. Its receipt is an attachment."""

    report = models.ForeignKey(SignedReport, models.PROTECT, related_name="submissions")
    day = models.DateField("submitted on", help_text="For mail, the day of the postmark.")
    method = models.CharField("how", choices=Method)
    recipient = models.CharField("to", max_length=200, help_text="Such as EPA Region 5.")
    reference = models.CharField("confirmation or tracking number", max_length=200, blank=True)

    class Meta:
        ordering = ("day", "id")
        triggers = (History(),)

    def __str__(self) -> str:
        return f"To {self.recipient}, {self.day:%b %-d, %Y}"


class Waiver(PlantRecord):
    """A manager's decision that certain differences call for no amendment."""

    report = models.ForeignKey(SignedReport, models.PROTECT, related_name="waivers")
    differences_sha256 = models.CharField(max_length=64, editable=False)
    reason = models.CharField(max_length=500)
    user_name = models.TextField("decided by")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = "decision not to amend"
        triggers = (History(), append_only())

    def __str__(self) -> str:
        return f"Decision of {self.user_name}"


class Comparison(models.Model):
    """How the records differed from a signed version when last compared. It can be made again."""

    report = models.OneToOneField(SignedReport, models.CASCADE, related_name="+")
    marker = models.CharField(help_text="The state of the plant's records at that time.")
    found = models.JSONField()

    def __str__(self) -> str:
        return f"Comparison with signed report {self.report_id}"

    @property
    def differences(self) -> tuple[Difference, ...]:
        return msgspec.convert(self.found, tuple[Difference, ...])
