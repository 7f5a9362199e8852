from django.apps import AppConfig


class IndustrialConfig(AppConfig):
    name = "industrial"

    def ready(self) -> None:
        from industrial import extensions

        extensions.register()
