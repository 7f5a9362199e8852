class Refusal(Exception):
    """A request that cannot be carried out. The message tells a user why, and what to do."""


def require_reason(reason: str) -> None:
    if not reason.strip():
        raise Refusal("Give the reason.")
