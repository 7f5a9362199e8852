import logging

from celery import shared_task
from kombu.exceptions import KombuError

from billing import jobs
from billing.models import Run

logger = logging.getLogger(__name__)


@shared_task
def execute_run(run_id: int) -> None:
    if run := jobs.claim(run_id):
        jobs.execute(run)


@shared_task
def resume_runs() -> None:
    for run_id in jobs.overdue():
        execute_run.delay(run_id)


def enqueue(run: Run) -> None:
    """If the queue is down the run stays waiting, and `resume_runs` sends it later."""
    try:
        execute_run.apply_async([run.pk], retry=False)
    except (KombuError, OSError) as error:
        logger.warning("%s is waiting, because the queue cannot be reached: %s", run, error)
