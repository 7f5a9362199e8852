from django.utils import timezone

from tariffs.engine import loading
from tariffs.models import Revision


def adopt(source: str) -> Revision:
    """Make a schedule file the one that prices everything from now on."""
    schedule = loading.parse(source)
    return Revision.objects.create(
        source=source,
        resolution=schedule.resolution,
        effective_date=schedule.effective,
        adopted_at=timezone.now(),
    )
