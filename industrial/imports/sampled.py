"""What a file's lab results belong to: permits, or monitored accounts."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal

from accounts.imports.cells import ACCOUNT_ALIASES
from accounts.models import Account
from accounts.numbers import NumberIndex
from common.importing import cells
from common.importing.importer import BadRow, Column
from industrial.imports.finding import permit_column
from industrial.models import AccountSample, Permit, Sample
from industrial.monitored import corrections as rebills
from industrial.monitored.watch import Watch
from industrial.program import Program
from industrial.quarterly import corrections


class SampledPermits:
    model, column = Sample, permit_column()

    def __init__(self, find: Callable[[str], Permit]) -> None:
        self.find = find

    def number(self, sample: Sample) -> Decimal | None:
        return sample.number(sample.permit.terms_on(sample.date))

    def remarks(self, sample: Sample) -> Iterator[str]:
        if not sample.permit.start_date <= sample.date <= sample.permit.last_day:
            yield f"Permit {sample.permit} runs {sample.permit.term}. Check the date."

    def follow(self, since: date, samples: Sequence[Sample]) -> None:
        corrections.follow(since, {sample.permit for sample in samples})


class SampledAccounts:
    model = AccountSample
    column = Column("account", cells.identifier, "The account's number", True, ACCOUNT_ALIASES)

    def __init__(self, program: Program) -> None:
        self.watch, self.found = Watch(program), dict[str, Account]()
        self.index = NumberIndex(Account.objects.values_list("number", flat=True))

    def find(self, number: str) -> Account:
        if (whole := self.index.in_cell("account", number)) is None:
            raise BadRow("account", f"There is no account {number}. Import or add it first.")
        if number not in self.found:
            self.found[number] = Account.objects.prefetch_related("terms").get(number=whole)
        return self.found[number]

    def number(self, sample: AccountSample) -> Decimal | None:
        return self.watch.number(sample)

    def remarks(self, sample: AccountSample) -> Iterator[str]:
        if warning := self.watch.warning(sample.account, sample.date):
            yield warning

    def follow(self, since: date, samples: Sequence[AccountSample]) -> None:
        rebills.follow(since, {sample.account for sample in samples})
