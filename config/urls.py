from django.contrib import admin
from django.urls import include, path

admin.site.site_header = admin.site.site_title = "Outfall administration"
admin.site.index_title = "Users and reference tables"

handler500 = "common.web.server_errors.server_error"

urlpatterns = [
    path("", include("reports.urls")),
    path("", include("industrial.urls")),
    path("", include("development.urls")),
    path("", include("appeals.urls")),
    path("", include("hauled_waste.urls")),
    path("", include("contract_work.urls")),
    path("", include("public_records.urls")),
    path("", include("adjustments.urls")),
    path("", include("connections.urls")),
    path("", include("direct_debit.urls")),
    path("", include("discounts.urls")),
    path("", include("tax_roll.urls")),
    path("", include("self_service.urls")),
    path("", include("first_run.urls")),
    path("", include("billing.urls")),
    path("", include("accounts.urls")),
    path("", include("tariffs.urls")),
    path("", include("common.urls")),
    path("admin/", admin.site.urls),
]
