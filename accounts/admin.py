from django.contrib import admin

from accounts.models import Provider
from common.admin import KeptAdmin


@admin.register(Provider)
class ProviderAdmin(KeptAdmin):
    list_display = ["name", "phone"]
