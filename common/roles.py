"""Who may do what. A page names an ability; a user holds roles."""

from enum import Enum, auto

from django.db import models


class Role(models.TextChoices):
    READ_ONLY = "read_only", "Read-only"
    CLERK = "clerk", "Clerk"
    PRETREATMENT = "pretreatment", "Pretreatment"
    GATE = "gate", "Gate operator"
    ENGINEERING = "engineering", "Engineering"
    FINANCE = "finance", "Finance"
    ADMINISTRATOR = "administrator", "Administrator"


DUTIES = {
    Role.READ_ONLY: "looks at accounts and reports",
    Role.CLERK: "keeps accounts, runs bills and takes payments",
    Role.PRETREATMENT: "oversees industries and their lab results",
    Role.GATE: "receives hauled loads",
    Role.ENGINEERING: "reviews plans for new connections",
    Role.FINANCE: "does a clerk's work, changes rates, approves corrections and closes months",
    Role.ADMINISTRATOR: "does everything, and adds staff",
}


class Ability(Enum):
    PUBLIC = auto()
    SIGNED_IN = auto()  # Staff or not. The page itself must find only what is the user's own.
    STAFF = auto()
    VIEW_ACCOUNTS = auto()
    EDIT_ACCOUNTS = auto()
    OPEN_FEE_ACCOUNTS = auto()  # Those with no sewer service.
    RUN_BILLING = auto()
    EDIT_PROVIDERS = auto()
    EDIT_RATES = auto()
    TAKE_PAYMENTS = auto()
    CORRECT = auto()
    APPROVE = auto()
    VIEW_BOOKS = auto()
    IMPORT = auto()
    PRETREAT = auto()
    BILL_INDUSTRIES = auto()
    REVIEW_PLANS = auto()
    HANDLE_APPEALS = auto()
    RECEIVE_LOADS = auto()
    MANAGE_HAULERS = auto()
    RECORD_WORK = auto()
    HANDLE_RECORDS = auto()
    ADMINISTER = auto()


ROLES_WITH: dict[Ability, set[Role]] = {
    Ability.STAFF: set(Role),
    Ability.VIEW_ACCOUNTS: set(Role) - {Role.GATE},
    Ability.EDIT_ACCOUNTS: {Role.CLERK, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.OPEN_FEE_ACCOUNTS: set(Role) - {Role.READ_ONLY, Role.GATE},
    Ability.RUN_BILLING: {Role.CLERK, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.EDIT_PROVIDERS: {Role.FINANCE, Role.ADMINISTRATOR},
    Ability.EDIT_RATES: {Role.FINANCE, Role.ADMINISTRATOR},
    Ability.TAKE_PAYMENTS: {Role.CLERK, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.CORRECT: {Role.CLERK, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.APPROVE: {Role.FINANCE, Role.ADMINISTRATOR},
    Ability.VIEW_BOOKS: {Role.READ_ONLY, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.IMPORT: {Role.CLERK, Role.PRETREATMENT, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.PRETREAT: {Role.PRETREATMENT, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.BILL_INDUSTRIES: {Role.CLERK, Role.PRETREATMENT, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.REVIEW_PLANS: {Role.ENGINEERING, Role.ADMINISTRATOR},
    Ability.HANDLE_APPEALS: {Role.CLERK, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.RECEIVE_LOADS: set(Role) - {Role.READ_ONLY, Role.ENGINEERING},
    Ability.MANAGE_HAULERS: {Role.CLERK, Role.PRETREATMENT, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.RECORD_WORK: {Role.CLERK, Role.ENGINEERING, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.HANDLE_RECORDS: {Role.CLERK, Role.FINANCE, Role.ADMINISTRATOR},
    Ability.ADMINISTER: {Role.ADMINISTRATOR},
}


def may(user: object, ability: Ability) -> bool:
    if ability is Ability.PUBLIC:
        return True
    if ability is Ability.SIGNED_IN:
        return bool(getattr(user, "is_authenticated", False))
    return not ROLES_WITH[ability].isdisjoint(getattr(user, "roles", ()))
