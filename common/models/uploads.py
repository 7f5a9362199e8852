from django.conf import settings
from django.db import models
from django.urls import reverse

from common.fields import MoneyField
from common.models.base import Tracked


class Upload(models.Model):
    """A file offered for import, kept as it arrived."""

    kind = models.CharField(max_length=30)
    name = models.CharField(max_length=255)
    file = models.FileField(upload_to="imports")
    checksum = models.CharField(max_length=64)
    uploaded_at = models.DateTimeField(auto_now_add=True)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True)
    imported_at = models.DateTimeField(null=True)
    summary = models.TextField(blank=True)
    control_total = MoneyField(null=True, help_text="As staff gave it. The file agreed with it.")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["kind", "checksum"],
                condition=models.Q(imported_at__isnull=False),
                name="a_file_is_imported_once",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("import_preview", args=[self.pk])


class ColumnMapping(Tracked):
    """How to read the files of one source, which is known by the headers that they have."""

    kind = models.CharField(max_length=30)
    signature = models.CharField(max_length=64, editable=False)
    source = models.CharField("chosen for the file", max_length=255)
    # Pairs of a header and the column that it is read as, or "" if it is not used.
    columns = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["kind", "signature"], name="one_mapping_for_a_source")
        ]

    def __str__(self) -> str:
        return f"Columns of files like {self.source}"

    def get_absolute_url(self) -> str:
        return f"{reverse('import_upload', args=[self.kind])}?columns={self.pk}"
