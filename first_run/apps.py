from django.apps import AppConfig


class FirstRunConfig(AppConfig):
    name = "first_run"

    def ready(self) -> None:
        from first_run import extensions

        extensions.register()
