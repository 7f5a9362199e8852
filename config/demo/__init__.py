"""A made-up authority, built through the same code that real work goes through."""
