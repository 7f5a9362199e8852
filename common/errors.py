class Refusal(Exception):
    """A request that cannot be carried out. The message tells a user why, and what to do."""
