from django.apps import AppConfig


class BillingConfig(AppConfig):
    name = "billing"

    def ready(self) -> None:
        from accounts import extensions
        from billing import balances, runs
        from billing.monthly.drafting import MonthlyBills
        from billing.opening_balances import AccountsWithBalancesImport
        from billing.views.account_panel import account_panel
        from common.importing.importer import IMPORTERS

        runs.KINDS[MonthlyBills.kind] = MonthlyBills
        IMPORTERS["accounts"] = AccountsWithBalancesImport
        extensions.PANELS.append(account_panel)
        extensions.BILLERS.append(balances.billed_through)
