"""The life of a run: asked for, claimed by a worker, carried out, and resumed if it dies."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from tempfile import TemporaryFile

from django.core.files import File
from django.db import DatabaseError, transaction
from django.db.models import Q
from django.utils import timezone

from billing import ledger, runs
from billing.models import Run
from billing.models.runs import SILENCE_LIMIT
from billing.printing import print_file
from common.errors import Refusal
from common.models import User
from common.periods import Period

Progress = Callable[[int, int], None]


@transaction.atomic
def request(
    kind: str,
    period: Period,
    action: str,
    invoice_date: date,
    *,
    by: User | None,
    today: date,
    as_previewed: bool = False,
) -> Run:
    """Record a run for a worker to pick up. Asking again while it is under way adds nothing."""
    if action != Run.Action.PRINT:
        runs.check(kind, period, invoice_date, today=today)
    ledger.lock_books()
    same = {"kind": kind, "period": period, "action": action, "invoice_date": invoice_date}
    same["as_previewed"] = as_previewed
    # A command that is repeated after a kill starts afresh, and so retries the accounts it held.
    statuses = Run.UNFINISHED if by else [Run.Status.WAITING]
    under_way = Run.objects.filter(**same, status__in=statuses).first()
    return under_way or Run.objects.create(**same, requested_by=by)


def claim(run_id: int) -> Run | None:
    """Take a run that no living worker has. A message delivered twice finds it taken."""
    free = Run.objects.filter(Q(status=Run.Status.WAITING) | _abandoned(), pk=run_id)
    if not free.update(status=Run.Status.RUNNING, heard_at=timezone.now()):
        return None
    return Run.objects.get(pk=run_id)


def overdue() -> list[int]:
    """Runs whose message was lost or whose worker died."""
    waiting = Q(status=Run.Status.WAITING)
    return list(Run.objects.filter(waiting | _abandoned()).values_list("pk", flat=True))


def _abandoned() -> Q:
    return Q(status=Run.Status.RUNNING, heard_at__lt=timezone.now() - SILENCE_LIMIT)


def execute(run: Run, progress: Progress = lambda done, total: None) -> None:
    def mark(**fields: object) -> None:
        Run.objects.filter(pk=run.pk).update(heard_at=timezone.now(), **fields)

    def report() -> None:
        mark()
        progress(run.done, run.to_do)

    mark(status=Run.Status.RUNNING)
    try:
        if run.action == Run.Action.PRINT:
            _print(run, report)
        else:
            runs.carry_out(run, report)
    except (Exception, KeyboardInterrupt) as error:
        cause = str(error) if isinstance(error, Refusal) else f"{type(error).__name__}: {error}"
        # If the database is what failed, the run goes silent and is resumed later.
        with suppress(DatabaseError):
            mark(status=Run.Status.FAILED, error=cause)
        raise
    mark(status=Run.Status.DONE)
    earlier = Run.objects.filter(kind=run.kind, period=run.period, action=run.action, pk__lt=run.pk)
    earlier.filter(status__in=Run.UNFINISHED).update(status=Run.Status.REPLACED)
    run.refresh_from_db()


def _print(run: Run, report: Callable[[], None]) -> None:
    def progress(done: int, total: int) -> None:
        run.done, run.to_do = done, total
        run.save(update_fields=["done", "to_do"])
        report()

    with TemporaryFile() as output:
        run.bills = print_file.write(run.kind, run.period, output, progress)
        run.file.save(f"{run.kind}-{run.period}.pdf", File(output), save=False)
    run.save(update_fields=["bills", "file"])
