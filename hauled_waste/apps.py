from django.apps import AppConfig


class HauledWasteConfig(AppConfig):
    name = "hauled_waste"

    def ready(self) -> None:
        from hauled_waste import extensions

        extensions.register()
