from typing import Any

from django.urls import register_converter

from billing import runs
from billing.views import (
    account_bills,
    batches,
    calculator,
    corrections,
    differences,
    impact,
    invoices,
    moves,
    payments,
    periods,
    rebills,
    receipts,
    reliefs,
    routines,
)
from common.roles import Ability
from common.web.access import page

VIEW, EDIT, RUN = Ability.VIEW_ACCOUNTS, Ability.EDIT_ACCOUNTS, Ability.RUN_BILLING
RATES, TAKE, CORRECT = Ability.EDIT_RATES, Ability.TAKE_PAYMENTS, Ability.CORRECT


class KindConverter:
    regex = "[a-z_-]+"

    def to_python(self, text: str) -> str:
        if text not in runs.KINDS:
            raise ValueError(text)
        return text

    def to_url(self, kind: str) -> str:
        return kind


def _to_run(address: dict[str, Any]) -> Ability:
    return runs.KINDS[address["kind"]].ability


register_converter(KindConverter, "kind")

_PERIOD = "billing/<kind:kind>/<period:period>/"
_DRAFT = "rates/drafts/<int:pk>/"
_BILL = f"{_PERIOD}<int:pk>/"

urlpatterns = [
    page("billing/<kind:kind>/", periods.index, "periods", VIEW),
    page(_PERIOD, periods.detail, "period", VIEW),
    page(f"{_PERIOD}start/", periods.start, "run_start", _to_run),
    page(f"{_PERIOD}exceptions/", periods.exceptions, "exceptions", VIEW),
    page(f"{_PERIOD}ready/", periods.previewed, "previewed", VIEW),
    page(_BILL, account_bills.detail, "account_bill", VIEW),
    page(f"{_BILL}recheck/", account_bills.recheck, "account_bill_recheck", _to_run),
    page(f"{_BILL}post/", account_bills.post, "account_bill_post", _to_run),
    page(f"{_BILL}reading/<int:meter_pk>/", account_bills.enter_reading, "held_reading", RUN),
    page(f"{_BILL}estimate/<int:meter_pk>/", account_bills.estimate, "held_estimate", RUN),
    page("runs/<int:pk>/progress/", periods.progress, "run_progress", VIEW),
    page("runs/<int:pk>/bills.pdf", periods.print_file, "print_file", VIEW),
    page("accounts/<int:pk>/move-out/", moves.move_out, "move_out", EDIT),
    page("accounts/<int:pk>/move-in/", moves.move_in, "move_in", EDIT),
    page("accounts/<int:pk>/final-bill/", moves.final_bill, "final_bill", RUN),
    page("accounts/<int:account_pk>/invoices/", invoices.index, "invoices", VIEW),
    page("invoices/", invoices.index, "invoices", VIEW),
    page("invoices/<int:number>/", invoices.detail, "invoice", VIEW),
    page("invoices/<int:number>.pdf", invoices.pdf, "invoice_pdf", VIEW),
    page("my/invoices/<int:number>/", invoices.own, "own_invoice", Ability.SIGNED_IN),
    page("my/invoices/<int:number>.pdf", invoices.own_pdf, "own_invoice_pdf", Ability.SIGNED_IN),
    page("letters/<int:pk>.pdf", invoices.letter, "letter_pdf", VIEW),
    page("calculator/", calculator.index, "fees", Ability.STAFF),
    page("calculator/<slug:fee>/", calculator.price, "calculator", Ability.STAFF),
    page("calculator/<slug:fee>/charge/", calculator.charge, "one_off", RUN),
    page(f"{_DRAFT}impact/", impact.detail, "impact", RATES),
    page(f"{_DRAFT}impact/start/", impact.start, "impact_start", RATES),
    page(f"{_DRAFT}impact.xlsx", impact.excel, "impact_excel", RATES),
    page(f"{_DRAFT}solve/", impact.solve, "solve", RATES),
    page(f"{_DRAFT}solve/apply/", impact.apply, "solve_apply", RATES),
    page(f"{_DRAFT}differences/", differences.index, "differences", RATES),
    page(f"{_DRAFT}differences/look/", differences.look, "differences_look", RATES),
    page(f"{_DRAFT}differences/decide/", differences.decide, "differences_decide", RATES),
    page("studies/<int:pk>/progress/", impact.progress, "study_progress", RATES),
    page("payments/new/", payments.find, "payment_new", TAKE),
    page("payments/split/", payments.split, "payment_split", TAKE),
    page("payments/<int:pk>/move/", receipts.unassign, "payment_move", TAKE),
    page("receipts/", receipts.index, "receipts", VIEW),
    page("receipts/<int:pk>/", receipts.detail, "receipt", VIEW),
    page("receipts/<int:pk>.pdf", receipts.pdf, "receipt_pdf", VIEW),
    page("receipts/<int:pk>/take-back/", receipts.reverse_receipt, "receipt_reverse", TAKE),
    page("receipts/<int:pk>/assign/", receipts.assign, "receipt_assign", TAKE),
    page("batches/", batches.index, "batches", VIEW),
    page("batches/<int:pk>/", batches.detail, "batch", VIEW),
    page("batches/<int:pk>/close/", batches.close, "batch_close", TAKE),
    page("invoices/<int:number>/rebill/", rebills.rebill, "rebill", CORRECT),
    page("invoices/<int:number>/credit/", corrections.credit, "credit_note", CORRECT),
    page("invoices/<int:number>/cancel/", corrections.cancel, "invoice_cancel", CORRECT),
    page("invoices/<int:number>/waive/", reliefs.waive, "waive", CORRECT),
    page("accounts/<int:pk>/refund/", corrections.refund, "refund", CORRECT),
    page("accounts/<int:pk>/write-off/", corrections.write_off, "write_off", CORRECT),
    page("accounts/<int:pk>/exempt/", reliefs.exempt, "exempt", CORRECT),
    page("accounts/<int:pk>/plan/", reliefs.plan, "plan", CORRECT),
    page("reliefs/<int:pk>/", reliefs.end, "relief", CORRECT),
    page("notices/<int:pk>.pdf", reliefs.notice_pdf, "notice_pdf", VIEW),
    page("corrections/", corrections.index, "corrections", VIEW),
    page("corrections/<int:pk>/", corrections.detail, "correction", VIEW),
    page("corrections/<int:pk>/decide/", corrections.decide, "correction_decide", CORRECT),
    page("jobs/", routines.index, "jobs", VIEW),
    page("jobs/<int:pk>/", routines.detail, "occurrence", VIEW),
    page("jobs/<int:pk>/progress/", routines.progress, "occurrence_progress", VIEW),
    page("jobs/<int:pk>/proceed/", routines.proceed, "occurrence_proceed", RUN),
    page("jobs/<int:pk>/print.pdf", routines.print_file, "occurrence_file", RUN),
    page("jobs/<slug:name>/start/", routines.start, "routine_start", RUN),
    page("jobs/<slug:name>/timetable/", routines.timetable, "timetable", Ability.ADMINISTER),
    page("balances/", invoices.balances, "balances", VIEW),
]
