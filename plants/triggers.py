"""Marks months stale in the very transaction that changes one of their inputs."""

from records.triggers import History

ALWAYS = "daterange(NULL, NULL)"


class InputHistory(History):
    """History for a table that results rest on. `days` says which results."""

    def follow_up(self) -> str:
        return """
            IF written.days IS NOT NULL THEN
                INSERT INTO plants_stalemark (plant_id, days, change_id)
                VALUES (written.plant_id, written.days, written.id);
            END IF;
        """


def days(first: str, last: str = "NULL") -> str:
    """SQL for a run of days. A null leaves that end open."""
    return f"daterange({first}, {last}, '[]')"


def days_of_month(month: str) -> str:
    return f"daterange({month}, ({month} + interval '1 month')::date)"


def days_touched(start: str = "r.start", end: str = "r.end") -> str:
    """SQL for the days, on the plant's clock, that a period touches."""
    zone = "(SELECT time_zone FROM plants_plant WHERE id = r.plant_id)"
    return days(f"({start} AT TIME ZONE {zone})::date", f"({end} AT TIME ZONE {zone})::date")


def once_added(sql: str) -> str:
    """For a row that bears on no result until other rows name it."""
    return f"CASE WHEN TG_OP <> 'INSERT' THEN {sql} END"
