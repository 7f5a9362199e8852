from django.apps import AppConfig


class SelfServiceConfig(AppConfig):
    name = "self_service"

    def ready(self) -> None:
        from self_service import extensions

        extensions.register()
