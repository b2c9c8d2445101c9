"""The one reader of files, for every table.

    source = Source.at(path)                    # or Source.of(name, content), for pasted text too
    layout = propose(source, "usage", plant)    # reads only the top of the file, and writes nothing
    recipe = layout.recipe | Recipe(columns={"Drawn": "quantity"}, answers={"decimal": "comma"})
    summary = plants.importing.import_table(plant, "usage", source, mode, recipe)

A `Recipe` (`recipe.py`) says how a file is to be read: sheet, header row, the role of each column,
answers, values for columns that the file lacks, and codes to take for unknown names. Whatever it
leaves out is worked out. It goes to and from JSON. What a caller put in it is remembered, once the
import succeeds, for the plant's next file with the same headings (`remembering.py`).

`propose` (`proposing.py`) gives the `Layout` (`layout.py`): the file's sheets, each `Heading` with
its role and some sample cells, and the `roles` that a user may choose from. `read_sheet`
(`sheets.py`) gives all rows under the table's own column names and spellings, without storing them.

An import either returns a `Summary` with `Notice`s (what was skipped, repaired or assumed), or
raises `RefusedError` with every `Fault` (row, column, near matches) and `Question` (key, choices)
at once. All three are dataclasses in `records.faults`. For a preview, import inside a transaction
and roll it back. A whole plant is `import_plant(name, open_plant(path or source), recipes)`.

On its way a file is a `Source` (bytes), then `Grid`s (rows of text, streamed: `text`, `xlsx`,
`ods`, `xls`, `markup`), then a `Layout`, then a `Sheet`. Readings leave this way at the `Layout`,
to be streamed by `monitoring.readings`. `conventions.py` finds the file's decimal mark and order
of dates for both, and `limits.py` states how large a file may be.
"""
