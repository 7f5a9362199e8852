"""Prices facts against a fee schedule. Plain Python: no Django, no database and no clock."""
