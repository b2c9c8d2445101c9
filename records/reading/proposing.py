"""Says how a file would be read, without reading all of it."""

from records.access import AnyPlant
from records.declaration import BULK_TABLES, TABLES
from records.lookup import Lookup
from records.reading.finding import find_layout
from records.reading.layout import Layout, Vocabulary
from records.reading.recipe import Recipe
from records.reading.remembering import recall
from records.reading.source import Source
from records.reading.vocabulary import TableVocabulary


def vocabulary_of(table: str, plant: AnyPlant) -> Vocabulary:
    if table in BULK_TABLES:
        return BULK_TABLES[table].vocabulary(Lookup(plant))
    return TableVocabulary(TABLES[table])


def propose(source: Source, table: str, plant: AnyPlant, recipe: Recipe | None = None) -> Layout:
    """What is wrong with the headings is in its `remarks`. Raises RefusedError if it has none."""
    return find_layout(
        source, vocabulary_of(table, plant), recipe or Recipe(), recall(plant, table)
    )
