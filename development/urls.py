from django.urls import include, path

from common.roles import Ability
from common.web.access import page
from development.views import (
    estimate,
    installments,
    optional,
    overview,
    own,
    permits,
    reviewing,
    steps,
)

VIEW, REVIEW, OWN = Ability.VIEW_ACCOUNTS, Ability.REVIEW_PLANS, Ability.SIGNED_IN

_MINE = "my/applications/<int:pk>/"
_ONE = "development/applications/<int:pk>/"

urlpatterns = [
    page("apply/", estimate.estimate, "capacity_estimate", Ability.PUBLIC),
    page("my/applications/new/", steps.start, "application_start", OWN),
    page(_MINE, own.detail, "own_application", OWN),
    page(f"{_MINE}steps/<slug:step>/", steps.step, "application_step", OWN),
    page(f"{_MINE}plans/", steps.plans, "application_plans", OWN),
    page(f"{_MINE}plans/<int:plan_pk>/", own.plan, "own_plan", OWN),
    page(f"{_MINE}plans/<int:plan_pk>/remove/", steps.remove_plan, "own_plan_remove", OWN),
    page(f"{_MINE}review/", steps.review, "application_review", OWN),
    page(f"{_MINE}message/", own.message, "own_application_message", OWN),
    page(f"{_MINE}withdraw/", own.withdraw, "own_application_withdraw", OWN),
    page(f"{_MINE}letters/<int:letter_pk>.pdf", own.letter, "own_application_letter", OWN),
    page("development/applications/", overview.queue, "applications", VIEW),
    page(_ONE, overview.detail, "application", VIEW),
    page(f"{_ONE}history/", overview.history, "application_history", VIEW),
    page(f"{_ONE}plans/<int:plan_pk>/", overview.plan, "application_plan", VIEW),
    page(f"{_ONE}message/", reviewing.message, "application_message", REVIEW),
    page(f"{_ONE}ask/", reviewing.ask, "application_ask", REVIEW),
    page(f"{_ONE}complete/", reviewing.complete, "application_complete", REVIEW),
    page(f"{_ONE}approve/", reviewing.approve, "application_approve", REVIEW),
    page(f"{_ONE}notify/", reviewing.notify, "application_notify", REVIEW),
    page(f"{_ONE}permit/", reviewing.permit, "application_permit", REVIEW),
    page(f"{_ONE}end/<slug:outcome>/", reviewing.end, "application_end", REVIEW),
    page(f"{_ONE}correct/<slug:step>/", reviewing.correct, "application_correct", REVIEW),
    page(f"{_ONE}charge/<slug:purpose>/", reviewing.charge, "application_charge", REVIEW),
    page(f"{_MINE}reissue/", permits.own_reissue, "own_application_reissue", OWN),
    page(f"{_MINE}installments/", installments.ask, "own_installments", OWN),
    path("", include("development.capacity.urls")),
    path("", include("development.illegal_taps.urls")),
]
urlpatterns += optional.with_willingness(
    page(f"{_ONE}willingness/", reviewing.willingness, "application_willingness", REVIEW),
)
urlpatterns += optional.with_capacity(
    page(f"{_ONE}plant/", reviewing.plant, "application_plant", REVIEW),
)
urlpatterns += optional.with_validity(
    page(f"{_ONE}inspect/", permits.inspect, "application_inspect", REVIEW),
    page(f"{_ONE}take-back/", permits.take_back, "application_take_back", REVIEW),
    page(f"{_ONE}reissue/", permits.reissue, "application_reissue", REVIEW),
)
urlpatterns += optional.with_installments(
    page(
        f"{_ONE}installments/decline/",
        installments.decline,
        "installments_decline",
        Ability.APPROVE,
    ),
)
