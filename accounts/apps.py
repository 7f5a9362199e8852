from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "accounts"

    def ready(self) -> None:
        from accounts.imports.readings import ReadingsImport
        from common.importing.importer import IMPORTERS

        IMPORTERS["reads"] = ReadingsImport
