"""An application for a permit: what the developer answered, and where it stands."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.text import capfirst

from accounts.models import Account
from accounts.models.customers import Address
from common.fields import ExactField, MoneyField
from common.models import Tracked
from development.models.plants import Plant
from development.program import current_program
from tariffs.engine.facts import described
from tariffs.engine.parts import FeeCall


class Status(models.TextChoices):
    DRAFT = "draft", "Draft"
    SUBMITTED = "submitted", "Submitted"
    MORE_INFORMATION = "more_information", "More information needed"
    COMPLETE = "complete", "Complete"
    PLANS_APPROVED = "plans_approved", "Plans approved"
    FEES_NOTIFIED = "fees_notified", "Fees notified"
    PAID = "paid", "Paid"
    PERMIT_ISSUED = "permit_issued", "Permit issued"
    DENIED = "denied", "Denied"
    WITHDRAWN = "withdrawn", "Withdrawn"


# Submitted, and not yet decided.
PENDING = (
    *(Status.SUBMITTED, Status.MORE_INFORMATION, Status.COMPLETE),
    *(Status.PLANS_APPROVED, Status.FEES_NOTIFIED, Status.PAID),
)


def _count(
    label: str, help_text: str = ""
) -> "models.PositiveIntegerField[int | None, int | None]":
    return models.PositiveIntegerField(label, null=True, blank=True, help_text=help_text)


class Application(Tracked):
    class Installer(models.TextChoices):
        DEVELOPER = "developer", "Your own contractor"
        AUTHORITY = "authority", "The authority, at cost"

    applicant = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="applications", editable=False
    )
    token = models.UUIDField(unique=True, editable=False)
    steps_done = models.JSONField(default=list, editable=False)

    name = models.CharField("project name", max_length=100)
    kind = models.CharField("kind of project", max_length=40)
    parcel = models.CharField("parcel (tax map) number", max_length=60)
    street = models.CharField("site address", max_length=100, blank=True)
    city = models.CharField("town", max_length=50, blank=True)
    municipality = models.CharField(
        max_length=60, blank=True, help_text="The city, village or township that taxes the parcel."
    )
    description = models.TextField("about the project", max_length=2000, blank=True)

    owner_name = models.CharField("owner or developer", max_length=100)
    owner_street = models.CharField("mailing address", max_length=100)
    owner_city = models.CharField("city", max_length=50)
    owner_state = models.CharField("state", max_length=20)
    owner_zip = models.CharField("ZIP code", max_length=10)
    owner_phone = models.CharField("phone", max_length=30)
    engineer_name = models.CharField("engineer and firm", max_length=100, blank=True)
    engineer_license = models.CharField("engineer's license number", max_length=30, blank=True)
    engineer_email = models.EmailField("engineer's email", blank=True)
    engineer_phone = models.CharField("engineer's phone", max_length=30, blank=True)

    lots = _count("lots", "Every lot of the subdivision.")
    lots_on_wells = _count("lots that draw on wells")
    home_wells = _count("residential wells", "Those connected to the sewer. Each one pays.")
    other_wells = _count("nonresidential wells", "The authority's engineer sets their fee.")
    process_gpd = ExactField("process wastewater (gallons a day)", null=True, blank=True)
    other_use = models.CharField("a use that is not listed", max_length=200, blank=True)
    other_gpd = ExactField("your engineer's estimate for it (gallons a day)", null=True, blank=True)

    facts = models.JSONField(default=dict, help_text="The answers that the schedule asks for.")
    needs_state_permit = models.BooleanField("it needs a state construction permit", default=False)
    has_private_station = models.BooleanField(
        "it has a private pump station and force main", default=False
    )
    private_inches = ExactField("widest private sewer on the site (inches)", null=True, blank=True)
    taps = _count("taps", "New connections straight to the authority's sewer.")
    tap_inches = ExactField("diameter of each tap (inches)", null=True, blank=True)
    tap_installer = models.CharField("taps made by", max_length=10, choices=Installer, blank=True)

    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT)
    status_date = models.DateField(editable=False)
    # Null until it is submitted, as drafts could not share an empty one.
    reference = models.CharField(max_length=20, unique=True, null=True, editable=False)  # noqa: DJ001
    page_url = models.CharField(max_length=300, editable=False, help_text="For links in email.")
    account = models.OneToOneField(
        Account, models.PROTECT, null=True, related_name="application", editable=False
    )
    gpd = ExactField(null=True, editable=False, help_text="The capacity that it would take.")
    submitted_date = models.DateField(null=True, editable=False)
    completed_date = models.DateField("application complete on", null=True)
    approved_date = models.DateField("plans approved on", null=True)
    notified_date = models.DateField("fees notified on", null=True)

    plant = models.ForeignKey(
        Plant, models.PROTECT, null=True, blank=True, verbose_name="treatment plant"
    )
    is_in_flagged_area = models.BooleanField(
        "it drains to an area of concern in the hydraulic model", default=False
    )
    well_fee = MoneyField("engineer's figure for the nonresidential wells", null=True, blank=True)
    well_gpd = ExactField("flow of those wells (gallons a day)", null=True, blank=True)
    set_gpd = ExactField("flow set in place of the guide's (gallons a day)", null=True, blank=True)
    set_reason = models.CharField("how that flow was worked out", max_length=200, blank=True)
    impact_facts = models.JSONField(null=True, editable=False, help_text="As on completion.")
    installments = models.CharField(
        max_length=40, blank=True, editable=False, help_text="The plan that is asked for."
    )

    permit_date = models.DateField("permit last issued on", null=True)
    expiry_date = models.DateField("permit valid through", null=True)
    reminded_of = models.CharField(max_length=10, blank=True, editable=False)
    connected_date = models.DateField("connection approved on", null=True)

    def __str__(self) -> str:
        return f"{self.reference}, {self.name}" if self.reference else self.name

    def get_absolute_url(self) -> str:
        return reverse("application", args=[self.pk])

    @property
    def own_url(self) -> str:
        return reverse("own_application", args=[self.pk])

    @property
    def is_pending(self) -> bool:
        return self.status in PENDING

    @property
    def owner_address(self) -> Address:
        return Address(self.owner_street, self.owner_city, self.owner_state, self.owner_zip)

    def get_kind_display(self) -> str:
        kinds = current_program().rules.kinds
        return kinds[self.kind].label if self.kind in kinds else self.kind

    def describe_facts(self) -> dict[str, str]:
        asked = current_program().askable
        return described(asked, self.facts)

    def describe_needs_state_permit(self) -> dict[str, str]:
        return self._box("needs_state_permit", current_program().rules.fees.mapping)

    def describe_has_private_station(self) -> dict[str, str]:
        return self._box("has_private_station", current_program().rules.fees.mapping)

    def describe_is_in_flagged_area(self) -> dict[str, str]:
        return self._box("is_in_flagged_area", current_program().rules.fees.modeling)

    def _box(self, name: str, fee: FeeCall | None) -> dict[str, str]:
        """A box that the schedule has no fee for was never shown, so it was not answered No."""
        label = capfirst(self._meta.get_field(name).verbose_name)  # type: ignore[union-attr]
        return {str(label): "Yes" if getattr(self, name) else "No"} if fee else {}


class Use(Tracked):
    """So many of one row of the unit loadings, such as 40 seats."""

    application = models.ForeignKey(Application, models.CASCADE, related_name="uses")
    loading = models.CharField("use", max_length=220)
    count = ExactField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.loading
