from common.periods import PERIOD_PATTERN, Period


class PeriodConverter:
    regex = PERIOD_PATTERN

    def to_python(self, text: str) -> Period:
        return Period.parse(text)

    def to_url(self, period: Period) -> str:
        return str(period)
