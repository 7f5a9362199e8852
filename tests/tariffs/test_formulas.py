from decimal import Decimal

import pytest

from tariffs.engine.formulas import Formula

NAMES = {"class": "home", "gallons": Decimal(4500), "yes": True}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1 + 0.2", Decimal("0.3")),
        ("-gallons / 1000 * 2", Decimal(-9)),
        ("yes / yes", Decimal(1)),
        ("1.1 ** 2", Decimal("1.21")),
        ("round_up(1 / 3 * 3)", Decimal(1)),
        ("round_down(1 / 3 * 3)", Decimal(1)),
        ("round_nearest(gallons, 1000)", Decimal(5000)),
        ("round_up(1.22, 0.1)", Decimal("1.3")),
        ("cents(0.005 / 3 * 3)", Decimal("0.01")),
        ("max(1, min(gallons, 7))", Decimal(7)),
        ("1 if class == 'home' else missing", Decimal(1)),
        ("class in ('class', 'home') and not gallons < 5", True),
    ],
)
def test_arithmetic_is_exact(text, expected):
    value = Formula(text).evaluate(NAMES)
    assert (value, type(value)) == (expected, type(expected))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("gallons.real", "not allowed"),
        ("__import__('os')", "not allowed"),
        ("import os", "cannot be read"),
        ("lambda: 1", "cannot be read"),
        ("[x for x in gallons]", "cannot be read"),
        ("f'{gallons}'", "not allowed"),
        ("1e400", "not allowed"),
        ("7 % 2", "not allowed"),
        ("9 ** 9 ** 9", "exponent"),
        ("9 ** 999999", "exponent"),
        ("min(1)", "cannot take 1"),
        ("-" * 40 + "1", "nested"),
        ("1+" * 400 + "1", "at most 600"),
    ],
)
def test_anything_else_is_refused_when_compiled(text, cause):
    with pytest.raises(ValueError, match=cause):
        Formula(text)


def test_text_cannot_be_multiplied():
    with pytest.raises(TypeError):
        Formula("class * 999999999").evaluate(NAMES)
