from adjustments.views import cases, decisions, figures
from common.roles import Ability
from common.web.access import page
from tariffs.gating import only_with

VIEW, CORRECT, APPROVE = Ability.VIEW_ACCOUNTS, Ability.CORRECT, Ability.APPROVE
_CASE = "adjustments/<int:pk>/"

urlpatterns = only_with("adjustments", "program for adjustments")(
    page("adjustments/", cases.index, "adjustments", VIEW),
    page("accounts/<int:pk>/adjust/<slug:kind>/", cases.new, "adjustment_new", CORRECT),
    page(_CASE, cases.detail, "adjustment", VIEW),
    page(f"{_CASE}edit/", cases.edit, "adjustment_edit", CORRECT),
    page(f"{_CASE}amount/", cases.grant, "adjustment_amount", CORRECT),
    page(f"{_CASE}history/", cases.history, "adjustment_history", VIEW),
    page(f"{_CASE}papers/", cases.add_papers, "adjustment_papers", CORRECT),
    page(f"{_CASE}papers/<int:paper_pk>/", cases.paper, "adjustment_paper", VIEW),
    page(f"{_CASE}enter/<slug:kind>/", figures.add, "adjustment_figure", CORRECT),
    page(f"{_CASE}remove/<int:figure_pk>/", figures.remove, "adjustment_figure_remove", CORRECT),
    page(f"{_CASE}review/", decisions.submit, "adjustment_submit", CORRECT),
    page(f"{_CASE}approve/", decisions.approve, "adjustment_approve", APPROVE),
    page(f"{_CASE}send-back/", decisions.send_back, "adjustment_send_back", CORRECT),
    page(f"{_CASE}deny/", decisions.deny, "adjustment_deny", CORRECT),
    page(f"{_CASE}withdraw/", decisions.withdraw, "adjustment_withdraw", CORRECT),
    page(f"{_CASE}undo/", decisions.take_back, "adjustment_undo", APPROVE),
)
