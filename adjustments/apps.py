from django.apps import AppConfig


class AdjustmentsConfig(AppConfig):
    name = "adjustments"

    def ready(self) -> None:
        from adjustments import extensions

        extensions.register()
