def count_of(count: int, singular: str, plural: str = "") -> str:
    """`1 account`, `1,204 accounts`"""
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"
