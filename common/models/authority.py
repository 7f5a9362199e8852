from django.db import models

from common.models.base import Tracked


class Authority(Tracked):
    """The one authority that this installation serves."""

    name = models.CharField(max_length=80)
    address = models.TextField("office address", max_length=200, blank=True)
    remit_address = models.TextField(
        max_length=200, blank=True, help_text="Where payments are mailed, if not to the office."
    )
    phone = models.CharField(max_length=30, blank=True)
    email = models.EmailField(max_length=60, blank=True)
    website = models.CharField(max_length=60, blank=True)
    time_zone = models.CharField(max_length=60)
    bill_message = models.CharField(
        "message on bills", max_length=220, blank=True, help_text="Printed on bills from now on."
    )
    rates_need_two = models.BooleanField(
        "rate changes need a second person",
        default=False,
        help_text="Whoever worked on a draft of the rates cannot be the one to adopt it.",
    )
    staff_need_codes = models.BooleanField(
        "staff need an authenticator app",
        default=False,
        help_text="After their password, they must give a code from an app on their phone.",
    )
    prints_link_codes = models.BooleanField(
        "customers can link their accounts online",
        default=True,
        help_text="Each regular bill carries a code. Turn it off if they cannot reach this site.",
    )
    logo = models.BinaryField(default=b"")
    is_demo = models.BooleanField(default=False, editable=False)

    class Meta:
        verbose_name_plural = "authority"
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_authority")]

    def __str__(self) -> str:
        return self.name

    @property
    def remit_lines(self) -> list[str]:
        return (self.remit_address or self.address).splitlines()

    def describe_logo(self) -> dict[str, str]:
        return {"Logo": f"An image of {len(self.logo):,} bytes" if self.logo else ""}

    @classmethod
    def current(cls) -> "Authority":
        return cls.objects.defer("logo").get()
