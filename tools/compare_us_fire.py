#!/usr/bin/env python3
"""Compare data/grids/us-fire with the text of the published table, row by row.

Exits with 1 on any disagreement of code, call type or wording.
"""

import argparse
import re
import sys
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

GRID = Path(__file__).resolve().parent.parent / "data/grids/us-fire"
HEADER_END = "Call Type Mode"
CODE = re.compile(r" (\d\d[A-EO]\d\d(?:-[A-EO]\d\d)?) ")
# What precedes a code: a protocol's title and number on its first row, then level, number and wording.
CELLS = re.compile(r"(?:(?P<title>.*?) ?(?P<protocol>\d+) )??(?P<level>[A-EΩ]) \d (?P<wording>.+)")
# The source prints these codes twice. The key is the row's protocol, its level and the printed code.
RECODED = {(10, "C", "10D00"): "10C00", (27, "B", "26B00"): "27B00"}
# Lets a mended letter or two through, in a label of ordinary length.
MIN_SIMILARITY = 0.95


@dataclass(frozen=True)
class Row:
    code: str
    title: str
    wording: str
    priority: str


def read_grid() -> tuple[list[Row], list[str]]:
    """Return the shipped rows, and the ids of the shipped scale."""
    files = sorted(GRID.glob("*.toml"))
    grid = tomllib.loads("\n".join(file.read_text(encoding="utf-8") for file in files))
    rows = [
        Row(determinant["code"], protocol["title"]["en"], determinant["en"], row.get("priority", ""))
        for protocol in grid["protocol"]
        for determinant in protocol["determinant"]
        for row in determinant["rows"]
    ]
    return rows, [priority["id"] for priority in grid["priority"]]


def read_source(text: str, scale: list[str]) -> Iterator[Row]:
    """Cut the text at each code, since rows wrap over lines.

    Nothing parts a call type from the next protocol's title, so the longest id of the scale is taken.
    A wrong id either matches nothing or leaves words behind, which then fail as a title.
    """
    text = unicodedata.normalize("NFC", text)  # The source writes omega as the ohm sign.
    before, *pieces = CODE.split(" ".join(text.partition(HEADER_END)[2].split()))
    title, protocol = "", 0
    for code, after in zip(pieces[::2], pieces[1::2], strict=True):
        cells = CELLS.fullmatch(before)
        if cells is None:
            raise ValueError(f"{code}: cannot read the cells in {before!r}")
        if cells["title"]:
            title, protocol = cells["title"], int(cells["protocol"])
        priority = max(filter(after.startswith, scale), key=len, default=None)
        if priority is None:
            raise ValueError(f"{code}: no priority of the grid begins {after!r}")
        yield Row(RECODED.get((protocol, cells["level"], code), code), title, cells["wording"], priority)
        before = after.removeprefix(priority).strip()
    if before:
        raise ValueError(f"text outside any row: {before!r}")


def alike(printed: str, shipped: str) -> bool:
    """Tell whether two labels differ by spelling at most: figures, signs and negations must be equal."""
    decisive = re.compile(r"\d+|[<>=≤≥]|\b(?:no|not|non|without)\b", re.IGNORECASE)
    similarity = SequenceMatcher(None, printed, shipped).ratio()
    return similarity >= MIN_SIMILARITY and decisive.findall(printed) == decisive.findall(shipped)


def disagreements(source: list[Row], grid: list[Row]) -> Iterator[str]:
    if len(source) != len(grid):
        yield f"the source has {len(source)} rows and the grid {len(grid)}"
    for printed, shipped in zip(source, grid):
        same_facts = (printed.code, printed.priority) == (shipped.code, shipped.priority)
        if not (same_facts and alike(printed.title, shipped.title) and alike(printed.wording, shipped.wording)):
            yield f"source: {printed}\n  grid: {shipped}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", metavar="SOURCE_FILE", type=Path)
    path: Path = parser.parse_args().source
    grid, scale = read_grid()
    try:
        source = list(read_source(path.read_text(encoding="utf-8"), scale))
    except OSError as error:
        parser.error(str(error))
    except ValueError as error:
        print(f"{path}: {error}")
        return 1
    found = list(disagreements(source, grid))
    print(*found, f"{len(source)} rows compared, {len(found)} disagreements", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
