from typing import Any

from billing.balances import receivable
from billing.models import Invoice
from billing.verification import verify
from common.commands import OutfallCommand
from common.errors import Refusal
from common.money import dollars
from common.words import count_of


class Command(OutfallCommand):
    help = "Check the books. The exit status is 1 if anything is off."

    def handle(self, **_: Any) -> None:
        results = verify()
        for check, faults in results.items():
            self.stdout.write(f"{'FAILED' if faults else 'ok':<8}{check}")
            for fault in faults:
                self.stdout.write(f"{'':<8}- {fault}")
        if failed := sum(map(bool, results.values())):
            raise Refusal(f"The books are not in order: {count_of(failed, 'check')} failed.")
        invoices = count_of(Invoice.objects.count(), "invoice")
        self.stdout.write(
            f"The books are in order: {invoices}, {dollars(receivable())} receivable."
        )
