from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.urls import register_converter

from common import triggers
from common.web.converters import PeriodConverter


class CommonConfig(AppConfig):
    name = "common"
    verbose_name = "Office"

    def ready(self) -> None:
        from common import overlaps

        register_converter(PeriodConverter, "period")
        overlaps.watch_every_tracked_model()
        post_migrate.connect(triggers.install_after_migrating, sender=self)
