from datetime import datetime, timedelta

from django.db import models

#: The wait after each failure in a row. After one more failure, the job stops.
WAITS = tuple(timedelta(minutes=minutes) for minutes in (0, 1, 5, 15, 60))
EVERY_PLANT = 0


class Job(models.TextChoices):
    """Background work that recurs, and that no page is waiting to show the failure of."""

    RECALCULATING = "recalculating", "Working out the results"
    COMPARING = "comparing", "Comparing signed reports with the records"
    ANNOUNCING = "announcing", "Emailing new deviations"
    REMINDING = "reminding", "Emailing reminders"
    SEALING = "sealing", "Sealing the history"


class Setback(models.Model):
    """A job's attempts since it last succeeded. The latest may still be running."""

    job = models.CharField(choices=Job)
    plant_id = models.BigIntegerField(help_text="0 for a job that serves every plant.")
    attempts = models.PositiveIntegerField()
    tried_at = models.DateTimeField()
    circumstances = models.CharField(help_text="When they change, it is worth another attempt.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=("job", "plant_id"), name="one_setback_for_a_job")
        ]

    def __str__(self) -> str:
        return self.get_job_display()

    @property
    def next_try(self) -> datetime | None:
        """None once the job has stopped."""
        return self.tried_at + WAITS[self.attempts - 1] if self.attempts <= len(WAITS) else None
