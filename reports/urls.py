from common.roles import Ability
from common.web.access import page
from reports import audit_page, views
from reports.web import books, catalog, ledger_codes, statements

urlpatterns = [
    page("", views.home, "home", Ability.STAFF),
    page("search/", views.search, "search", Ability.VIEW_ACCOUNTS),
    page("audit/", audit_page.index, "audit", Ability.APPROVE),
    page("books/", books.index, "books", Ability.VIEW_BOOKS),
    page("books/close/", books.close, "close_month", Ability.APPROVE),
    page("books/<period:period>/", books.month, "month_end", Ability.VIEW_BOOKS),
    page("books/<slug:what>.csv", books.export, "export", Ability.VIEW_BOOKS),
    page("reports/", catalog.index, "reports", Ability.VIEW_ACCOUNTS),
    *(page(each.route, each.view, each.name, each.ability) for each in catalog.REPORTS),
    page("reports/ledger-codes/", ledger_codes.edit, "ledger_codes", Ability.APPROVE),
    page("accounts/<int:pk>/statement/", statements.show, "statement", Ability.VIEW_ACCOUNTS),
    page("accounts/<int:pk>/statement.pdf", statements.pdf, "statement_pdf", Ability.VIEW_ACCOUNTS),
]
