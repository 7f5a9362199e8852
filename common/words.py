MOST_WORDS = 10


def count_of(count: int, singular: str, plural: str = "") -> str:
    """`1 account`, `1,204 accounts`"""
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def search_words(text: str) -> list[str]:
    """PostgreSQL refuses a NUL, and each word costs the query a condition."""
    return text.replace("\0", "").replace(",", " ").split()[:MOST_WORDS]


def as_sentence(cause: Exception) -> str:
    text = str(cause).rstrip(".")
    return f"{text[0].upper()}{text[1:]}."
