"""The life of a run: asked for, claimed by a worker, carried out, and resumed if it dies."""

from collections.abc import Callable
from datetime import date
from tempfile import TemporaryFile

from django.core.files import File
from django.db import connection, transaction
from django.utils import timezone

from billing import ledger, runs
from billing.models import Chunk, Run
from billing.models.jobs import SILENCE_LIMIT
from billing.printing import print_file
from common.models import User
from common.periods import Period

# Between its turns, a worker that is assisting a run attends to the rest of the queue.
CHUNKS_A_TURN = 10

Progress = Callable[[int, int], object]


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
    if action == Run.Action.POST:
        runs.check_may_post(kind, period)
    if action == Run.Action.POST and runs.unbilled(runs.KINDS[kind](period, invoice_date)).exists():
        ledger.check_open(invoice_date)
    ledger.lock_books()
    same = {"kind": kind, "period": period, "action": action, "invoice_date": invoice_date}
    same["as_previewed"] = as_previewed
    # A command that is repeated after a kill starts afresh, and so retries the accounts it held.
    statuses = Run.UNFINISHED if by else [Run.Status.WAITING]
    under_way = Run.objects.filter(**same, status__in=statuses).first()
    return under_way or Run.objects.create(**same, requested_by=by)


def claim(run_id: int) -> Run | None:
    return Run.claim(run_id)


def overdue() -> list[int]:
    return list(Run.unattended().values_list("pk", flat=True))


def execute(run: Run, progress: Progress = lambda done, total: None) -> None:
    def report() -> None:
        run.mark()
        progress(run.done, run.to_do)

    with run.attended():
        if run.action == Run.Action.PRINT:
            _print(run, report)
        else:
            runs.carry_out(run, report)
    earlier = Run.objects.filter(kind=run.kind, period=run.period, action=run.action, pk__lt=run.pk)
    earlier.filter(status__in=Run.UNFINISHED).update(status=Run.Status.REPLACED)
    # A run that has only been overtaken may still be at work on its chunks.
    stopped = Run.objects.exclude(status__in=Run.UNFINISHED).filter(
        heard_at__lt=timezone.now() - SILENCE_LIMIT
    )
    Chunk.objects.filter(run__in=stopped).delete()
    run.refresh_from_db()


def can_be_shared(run: Run) -> bool:
    is_billing = run.action != Run.Action.PRINT and runs.KINDS[run.kind].can_be_shared
    return is_billing and connection.vendor == "postgresql"


def assist(run_id: int) -> bool:
    """Do a few chunks of a run that another worker is carrying out. True if more are left.

    That worker answers for the run: it does any chunk that fails here, and reports the error.
    """
    running = Run.objects.filter(pk=run_id, status=Run.Status.RUNNING)
    if (run := running.first()) is None:
        return False
    shift = runs.Shift(run)
    return all(running.exists() and shift.take_chunk() for _ in range(CHUNKS_A_TURN))


def _print(run: Run, report: Callable[[], None]) -> None:
    def progress(done: int, total: int) -> None:
        run.done, run.to_do = done, total
        run.save(update_fields=["done", "to_do"])
        report()

    with TemporaryFile() as output:
        run.bills = print_file.write(run.kind, run.period, output, progress)
        run.file.save(f"{run.kind}-{run.period}.pdf", File(output), save=False)
    run.save(update_fields=["bills", "file"])
