#!/usr/bin/env python3
"""Compare data/grids/quebec/ with the text of the published grid, row by row.

Checks each row's code, priority or disposition, number of marks, cursor
priority, date and French wording. Wording may depart beyond spelling only
where a note quotes the words that differ. Exits 1 on any disagreement, and 2
if a file cannot be read.
"""

import argparse
import re
import sys
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher, ndiff
from pathlib import Path
from typing import Any

GRID = Path(__file__).resolve().parent.parent / "data" / "grids" / "quebec"
CODE = re.compile(r"(\d+)-?([A-EO])-?0*(\d+)([A-Za-z]?)")
# First-responder levels nest: a level is marked with all those above it.
MARKS = {"dea": 4, "pr1": 3, "pr2": 2, "pr3": 1, "pr3_modulable": 1, "pr3_to_verify": 1}
ABBREVIATIONS = {
    "diff": "difficulte",
    "hres": "heures",
    "hrs": "heures",
    "ieme": "e",
    "thres": "t heures",
}
# A misspelling is at most two letters off, in a word long enough to stay recognisable.
MAX_LETTERS_OFF = 2
MIN_LETTERS = 3

Table = dict[str, Any]


@dataclass(frozen=True)
class Row:
    """One entry, as either side gives it."""

    code: str
    priority: str
    marks: int
    cursor: str
    date: str
    wording: str
    notes: str = ""


def source_rows(text: str) -> Iterator[Row]:
    """Cells shift from line to line, so each is told by its content."""
    for line in text.splitlines():
        cells = [cell.strip() for cell in line.split("\t")]
        for at, cell in enumerate(cells[:-2]):
            if code := CODE.fullmatch(cell):
                wording, priority, *rest = cells[at + 1 :]
                others = [c for c in rest if c not in ("X", "x")]
                yield Row(
                    code="{}-{}-{}{}".format(*code.groups()),
                    priority=priority,
                    marks=len(rest) - len(others),
                    cursor=" ".join(c for c in others if c.isdigit()),
                    date=" ".join(c for c in others if c and not c.isdigit()),
                    wording=wording,
                )


def grid_rows(folder: Path) -> Iterator[Row]:
    files = sorted(folder.glob("*.toml"))
    grid = tomllib.loads("\n".join(file.read_text("utf-8") for file in files))
    for protocol in grid.get("protocol", []):
        for determinant in protocol["determinant"]:
            for row in determinant["rows"]:
                yield grid_row(protocol, determinant, row)


def grid_row(protocol: Table, determinant: Table, row: Table) -> Row:
    suffix = row.get("suffix", "")
    wording = row.get("descriptor", determinant)["fr"]
    if suffix:
        wording += f" ({(row.get('qualifier') or protocol['suffixes'][suffix])['fr']})"
    notes = [n for table in (protocol, determinant, row) for n in table.get("notes", [])]
    return Row(
        code=determinant["code"] + suffix,
        priority=row.get("priority", row.get("disposition", "")),
        marks=MARKS.get(row.get("responders", ""), 0) + ("regulation" in row),
        cursor=str(row.get("cursor", "")),
        date=row.get("changed", ""),
        wording=wording,
        notes=" ".join(note["fr"] for note in notes),
    )


def words(text: str) -> list[str]:
    """Words, numbers and comparison signs, without case, accents or abbreviations."""
    letters = unicodedata.normalize("NFD", text.lower().replace("œ", "oe"))
    plain = "".join(c for c in letters if not unicodedata.combining(c))
    tokens = re.findall(r"[a-z]+|\d+|[<>≤≥%]", plain)
    return [word for token in tokens for word in ABBREVIATIONS.get(token, token).split()]


def is_misspelling(printed: str, ours: str) -> bool:
    """The first letter must hold, or "inconscient" would pass for "conscient"."""
    if min(len(printed), len(ours)) < MIN_LETTERS or not (printed + ours).isalpha():
        return False
    letters_off = sum(step[0] in "+-" for step in ndiff(printed, ours))
    return printed[0] == ours[0] and letters_off <= MAX_LETTERS_OFF


def departures(printed: str, ours: str) -> list[str]:
    """The words, of either side, that spelling and spacing do not account for."""
    left, right = words(printed), words(ours)
    found: list[str] = []
    for tag, a, b, c, d in SequenceMatcher(None, left, right, autojunk=False).get_opcodes():
        gone, added = left[a:b], right[c:d]
        if tag != "equal" and not is_misspelling("".join(gone), "".join(added)):
            found += [w for w in gone if not any(is_misspelling(w, other) for other in added)]
            found += [w for w in added if not any(is_misspelling(other, w) for other in gone)]
    return found


def row_disagreements(printed: Row, ours: Row) -> Iterator[str]:
    for field in ("priority", "cursor", "date"):
        if getattr(printed, field) != getattr(ours, field):
            yield f"{field} is {getattr(ours, field)!r}, printed {getattr(printed, field)!r}"
    # The format has no place for a fifth mark but a note.
    fifth_mark = "Cinq marques" in ours.notes
    if printed.marks != ours.marks + fifth_mark:
        yield f"{ours.marks + fifth_mark} marks, printed {printed.marks}"
    if set(departures(printed.wording, ours.wording)) - set(words(ours.notes)):
        yield f"no note explains {ours.wording!r}, printed {printed.wording!r}"


def disagreements(source: list[Row], grid: list[Row]) -> Iterator[str]:
    printed, ours = (Counter(row.code for row in rows) for rows in (source, grid))
    yield from (f"{code}: a row of the source is not in the data" for code in printed - ours)
    yield from (f"{code}: a row of the data is not in the source" for code in ours - printed)
    by_code = {row.code: row for row in grid}
    for row in source:
        if row.code in by_code:
            yield from (f"{row.code}: {why}" for why in row_disagreements(row, by_code[row.code]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source_file", type=Path, help="the grid as tab-separated UTF-8 text")
    parser.add_argument("--grid", type=Path, default=GRID, help="the folder of TOML files")
    args = parser.parse_args()
    try:
        source = list(source_rows(args.source_file.read_text("utf-8-sig")))
    except (OSError, UnicodeError) as error:
        parser.error(f"{args.source_file}: {error}")
    if not source:
        parser.error(f"{args.source_file}: no tab-separated row with a determinant code")
    try:
        grid = list(grid_rows(args.grid))
    except (OSError, UnicodeError, tomllib.TOMLDecodeError, KeyError) as error:
        parser.error(f"{args.grid}: {error!r}")

    found = list(disagreements(source, grid))
    for line in found:
        print(line)
    tally = Counter(row.priority or "missing" for row in grid)
    print(", ".join(f"{count} {priority}" for priority, count in sorted(tally.items())))
    print(f"{len(source)} rows in the source, {len(grid)} in the data, {len(found)} disagreements")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
