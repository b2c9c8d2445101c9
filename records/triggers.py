"""The database triggers that write history and keep it.

A trigger sees every way in, bulk writes and plain SQL too, which a signal does not.
"""

import pgtrigger
from django.db import models

ACTOR_SETTING = "paintledger.actor"


class History(pgtrigger.Trigger):
    """Writes a `Change` for each row that is added, changed or deleted.

    `plant` and `days` are SQL over the row `r`: its plant's id, and the `daterange` of the days
    whose results it bears on. `hidden` columns stay out of the history.
    """

    name = "history"
    when = pgtrigger.After
    operation = pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete
    declare = [
        ("actor", "jsonb"),
        ("old_row", "jsonb"),
        ("new_row", "jsonb"),
        ("written", "record"),
    ]

    def __init__(
        self,
        *,
        plant: str = "r.plant_id",
        days: str = "NULL::daterange",
        hidden: tuple[str, ...] = (),
    ) -> None:
        self.plant, self.days, self.hidden = plant, days, hidden
        super().__init__()

    @property
    def without_hidden(self) -> str:
        """SQL that takes the hidden columns out of the `jsonb` row before it."""
        return "".join(f" - '{column}'" for column in self.hidden)

    def follow_up(self) -> str:
        """SQL to run after the change, which it can read as `written`."""
        return ""

    def get_func(self, model: models.Model) -> str:
        return self.format_sql(f"""
            old_row := to_jsonb(OLD){self.without_hidden};
            new_row := to_jsonb(NEW){self.without_hidden};
            IF old_row::text = new_row::text THEN RETURN NULL; END IF;
            actor := NULLIF(current_setting('{ACTOR_SETTING}', true), '')::jsonb;
            INSERT INTO records_change (
                at, plant_id, "table", record_id, before, after, days,
                user_id, user_name, way, reason
            )
            SELECT
                clock_timestamp(), max({self.plant}), TG_TABLE_NAME, max(r.id), old_row, new_row,
                range_merge(range_agg({self.days})),
                (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''),
                COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '')
            FROM unnest(ARRAY[OLD, NEW]) AS r
            WHERE r.id IS NOT NULL
            RETURNING id, plant_id, days INTO written;
            {self.follow_up()}
            RETURN NULL;
        """)  # noqa: S608 - built from the models' own constants


class Sealed(pgtrigger.Trigger):
    """Queues each new row for the next seal. Its table needs a `records.sealing.sources.Source`."""

    name = "sealed"
    when = pgtrigger.After
    operation = pgtrigger.Insert
    func = """
        INSERT INTO records_unsealed ("table", record_id, plant_id)
        VALUES (TG_TABLE_NAME, NEW.id, NEW.plant_id);
        RETURN NULL;
    """


def append_only() -> pgtrigger.Trigger:
    return _refusing("append_only", pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate)


def never_truncated() -> pgtrigger.Trigger:
    """For a table that guards its rows one by one, which TRUNCATE would pass by."""
    return _refusing("never_truncated", pgtrigger.Truncate)


def _refusing(name: str, operation: pgtrigger.Operation) -> pgtrigger.Trigger:
    return pgtrigger.Trigger(
        name=name,
        when=pgtrigger.Before,
        operation=operation,
        level=pgtrigger.Statement,
        func=(
            "RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;"
        ),
    )
