from tests.support.office import load

ADMINISTRATORS = {"administrator"}


def pages():
    load("old_bills", "account,period,amount\n101,2026-06,35.47")
    return [
        *(
            (name, [], ADMINISTRATORS)
            for name in ("checklist", "checklist_confirm", "control_total", "switch")
        ),
        *((name, ["2026-06"], ADMINISTRATORS) for name in ("trial", "trial_run")),
    ]
