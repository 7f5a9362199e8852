from django.conf import settings
from django.db import models
from django.urls import reverse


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
