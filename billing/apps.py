from django.apps import AppConfig


class BillingConfig(AppConfig):
    name = "billing"

    def ready(self) -> None:
        from accounts import extensions
        from billing import attachments, balances, runs, tasks
        from billing.models.invoices import MONTHLY, ONE_OFF
        from billing.monthly import additions, averaging, rebilling
        from billing.monthly.drafting import MonthlyBills
        from billing.monthly.pricer import MonthlyPricer
        from billing.one_offs import OneOffPricer
        from billing.opening_balances import AccountsWithBalancesImport, BalancesImport
        from billing.receivables import cancellations
        from billing.receivables.bank_files import PaymentsImport
        from billing.repricing.pricers import PRICERS
        from billing.views.account_panel import account_panel
        from billing.views.differences import differences_panel
        from billing.views.impact import impact_panel
        from common import outbox
        from common.importing.importer import IMPORTERS
        from tariffs import extensions as rates

        runs.KINDS[MonthlyBills.kind] = MonthlyBills
        additions.SOURCES.append(averaging.additions)
        IMPORTERS.setdefault("accounts", AccountsWithBalancesImport)  # A higher app extends it.
        extensions.PANELS.insert(0, account_panel)
        extensions.BILLERS.append(balances.billed_through)
        PRICERS.update({MONTHLY: MonthlyPricer, ONE_OFF: OneOffPricer})
        rates.PANELS.extend([impact_panel, differences_panel])
        IMPORTERS.update(payments=PaymentsImport, balances=BalancesImport)
        outbox.ATTACHMENTS.update(attachments.ATTACHMENTS)
        cancellations.RELEASES[MONTHLY] = rebilling.release
        rates.ON_ADOPTION.append(tasks.follow_adoption)
