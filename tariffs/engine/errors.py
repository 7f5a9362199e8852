from common.errors import Refusal


class BrokenSchedule(Refusal):
    """The schedule file is at fault."""


class CannotPrice(Refusal):
    """The schedule has no answer to this question."""

    @property
    def for_people(self) -> str:
        return str(self)


class BadFact(CannotPrice):
    """A fact is missing, unknown or outside what the schedule allows."""

    def __init__(self, fact: str, message: str) -> None:
        super().__init__(message)
        self.fact = fact

    @property
    def for_people(self) -> str:
        """The message without the fact's name in files, for showing beside its field."""
        return str(self).replace(f" ({self.fact})", "").replace(f" (fact: {self.fact})", "")


class NoRate(CannotPrice):
    """No rate is in force for this date or these facts."""
