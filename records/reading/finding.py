"""Finds a file's sheet and its row of headings, and gives each column a role."""

import hashlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache

from xlsxwriter.utility import xl_col_to_name

from records.faults import Did, Question, RefusedError, Remarks, refusal
from records.reading.formats import grids_of
from records.reading.grid import Grid, Line
from records.reading.layout import Heading, Layout, Vocabulary
from records.reading.recipe import IGNORED, Recipe
from records.reading.source import Source
from records.reading.text import Likeness
from records.shielding import clean
from records.spellings import quoted
from records.spellings.words import plain, squeezed

SAMPLES = 5
LONGEST_HEADING = 200


def find_layout(
    source: Source, vocabulary: Vocabulary, recipe: Recipe, remembered: Mapping[str, Recipe]
) -> Layout:
    """`remembered` is by shape. Raises RefusedError only if there are no headings to show."""
    match, shape_of_heading = cache(vocabulary.match), cache(vocabulary.shape_of)
    chosen = {plain(label) for label, role in recipe.columns.items() if role}

    def shape_of(cells: list[str]) -> str:
        parts = dict.fromkeys(shape_of_heading(clean(cell)[:LONGEST_HEADING]) for cell in cells)
        return hashlib.sha256("|".join(filter(None, parts)).encode()).hexdigest()

    def likeness(cells: list[str]) -> int:
        texts = [text for cell in cells if 0 < len(text := clean(cell)) <= LONGEST_HEADING]
        found = list(filter(None, map(match, texts)))
        roles = {m.role for m in found} if not all(m.is_weak for m in found) else set()
        is_known = bool(remembered) and shape_of(cells) in remembered
        return len(roles) + len(chosen.intersection(map(plain, texts))) + 1000 * is_known

    def best_row(grid: Grid) -> Line:
        return max(
            grid.top, key=lambda line: (likeness(line[1]), len(line[1]) > 1), default=(0, [])
        )

    grids = _grids(source, likeness, recipe, remembered, lambda grid: shape_of(best_row(grid)[1]))
    likenesses = [likeness(best_row(grid)[1]) % 1000 for grid in grids]
    grid, has_rivals = _choose_sheet(source, grids, likenesses, vocabulary.table, recipe)
    number, cells = best_row(grid)
    if recipe.header_row:
        number, cells = recipe.header_row, dict(grid.top).get(recipe.header_row, [])
    if not cells:
        raise refusal(grid.name, "It is empty: a row must name the columns.", number)

    shape, remarks = shape_of(cells), Remarks(grid.name)
    given = remembered.get(shape, Recipe()) | recipe
    # A blank answer takes back the one that was remembered.
    given = replace(given, answers={key: text for key, text in given.answers.items() if text})
    for notice in grid.notices:
        remarks.note(notice.kind, notice.text)
    _note_remembered(remembered.get(shape, Recipe()), recipe, remarks)
    headings = _headings(cells, [row for n, row in grid.top if n > number])
    sheets = [other.sheet for other in grids if other.sheet]
    roles = {IGNORED: "Not read", **vocabulary.roles}
    layout = Layout(
        source, grid, sheets, number, headings, roles, shape, given, remarks, has_rivals
    )
    layout.values = dict(given.values)
    _assign(layout, vocabulary)
    vocabulary.complete(layout)
    for title, _ in layout.titles:
        remarks.note(Did.SKIPPED, "What stands above the headings.", title)
    if not recipe.sheet and (others := [g.sheet for g in grids if g is not grid and g.top]):
        remarks.note(Did.SKIPPED, f"The other sheets: {', '.join(others)}.")
    return layout


def _grids(
    source: Source,
    likeness: Likeness,
    recipe: Recipe,
    remembered: Mapping[str, Recipe],
    shape_of: Callable[[Grid], str],
) -> list[Grid]:
    try:
        return grids_of(source, likeness, recipe.answers.get("encoding", ""))
    except RefusedError as error:
        # The shape is only known once the file has been decoded.
        for shape, known in remembered.items() if error.questions else ():
            if encoding := known.answers.get("encoding"):
                with suppress(RefusedError):
                    grids = grids_of(source, likeness, encoding)
                    if shape_of(grids[0]) == shape:
                        return grids
        raise


def _choose_sheet(
    source: Source, grids: list[Grid], likenesses: list[int], table: str, recipe: Recipe
) -> tuple[Grid, bool]:
    scored = list(zip(grids, likenesses, strict=True))
    shown = [(grid, score) for grid, score in scored if grid.top and not grid.is_hidden] or scored
    best = max(score for _, score in shown)
    rivals = [grid for grid, score in shown if score >= min(best, max(2, best - 1))]
    if (wanted := recipe.sheet or recipe.answers.get("sheet")) and grids[0].sheet:
        if not (named := [grid for grid in grids if plain(grid.sheet) == plain(wanted)]):
            sheets = ", ".join(grid.sheet for grid in grids)
            raise refusal(source.name, f"It has no sheet {quoted(wanted)}. It has: {sheets}.")
        return named[0], len(rivals) > 1 or named[0] is not rivals[0]
    named = [grid for grid, _ in shown if squeezed(grid.sheet) == squeezed(table)]
    if len(named or rivals) > 1:
        text = f"Several of its sheets could hold {table}. Which is to be read?"
        choices = {grid.sheet: "a sheet" for grid in rivals}
        raise RefusedError(questions=[Question(source.name, "sheet", text, choices)])
    return (named or rivals)[0], len(rivals) > 1


def _note_remembered(remembered: Recipe, recipe: Recipe, remarks: Remarks) -> None:
    pairs = [
        *((k, v) for k, v in remembered.answers.items() if k not in recipe.answers),
        *((k, v or "not read") for k, v in remembered.columns.items() if k not in recipe.columns),
    ]
    if pairs:
        said = "; ".join(f"{key} = {value}" for key, value in pairs)
        remarks.note(Did.ASSUMED, f"As for an earlier file with these headings: {said}.")


def _headings(cells: list[str], below: list[list[str]]) -> list[Heading]:
    width = max(map(len, [cells, *below]))
    texts = [" ".join(clean(cell).split())[:LONGEST_HEADING] for cell in cells]
    texts += [""] * (width - len(texts))
    headings = []
    for index, text in enumerate(texts):
        samples = [cell for row in below if index < len(row) and (cell := clean(row[index]))]
        letters = xl_col_to_name(index)
        label = text if text and texts.count(text) == 1 else f"{text} ({letters})".lstrip()
        if text or samples:
            headings.append(Heading(index, text, label, samples[:SAMPLES]))
    return headings


def _assign(layout: Layout, vocabulary: Vocabulary) -> None:
    """Headings of equal rank all get the role, for `complete` to accept or ask about."""
    matches = [
        (h, found) for h in layout.headings if h.text and (found := vocabulary.match(h.text))
    ]
    for heading, found in matches:
        heading.unit = found.unit
        if found.rank == min(other.rank for _, other in matches if other.role == found.role):
            heading.role = heading.proposed = found.role
    chosen = {plain(label): role for label, role in layout.given.columns.items()}
    taken = {chosen.get(plain(heading.label)) for heading in layout.headings}
    for heading in layout.headings:
        role = chosen.get(plain(heading.label))
        if role and not vocabulary.allows(role):
            message = f"It cannot be {quoted(role)}. Choose from: {', '.join(vocabulary.roles)}."
            layout.remarks.fault(message, layout.header_row, heading.label)
        elif role is not None:
            heading.role, heading.is_chosen = role, True
            heading.unit = heading.unit or vocabulary.unit_in(heading.text)
        elif heading.role in taken:
            heading.role = IGNORED
