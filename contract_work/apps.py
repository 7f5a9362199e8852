from django.apps import AppConfig


class ContractWorkConfig(AppConfig):
    name = "contract_work"

    def ready(self) -> None:
        from contract_work import extensions

        extensions.register()
