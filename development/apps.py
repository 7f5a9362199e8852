from django.apps import AppConfig


class DevelopmentConfig(AppConfig):
    name = "development"

    def ready(self) -> None:
        from development import extensions

        extensions.register()
