"""Lets an import check a row with the same rules as a form."""

from collections.abc import Iterator
from contextlib import contextmanager

from common.errors import Refusal
from common.importing.importer import BadRow


@contextmanager
def blamed_on(column: str) -> Iterator[None]:
    """A refusal in the block is a fault of that column or, with none named, of the whole row."""
    try:
        yield
    except Refusal as refusal:
        raise BadRow(column, str(refusal)) from None
