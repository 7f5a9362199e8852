from common.roles import Ability
from common.web.access import page
from first_run import views

ADMINISTER = Ability.ADMINISTER
_TRIAL = "setup/trial/<period:period>/"

urlpatterns = [
    page("setup/", views.index, "checklist", ADMINISTER),
    page("setup/confirm/", views.confirm, "checklist_confirm", ADMINISTER),
    page("setup/switch/", views.switch, "switch", ADMINISTER),
    page("setup/control-total/", views.control_total, "control_total", ADMINISTER),
    page(_TRIAL, views.trial, "trial", ADMINISTER),
    page(f"{_TRIAL}run/", views.run_trial, "trial_run", ADMINISTER),
]
