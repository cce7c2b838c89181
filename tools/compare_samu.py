#!/usr/bin/env python3
"""Compare data/grids/samu with the text of the published nomenclature, row by row.

Exits with 1 on any disagreement of code, group, label or examples, on lost advice, and on any priority.
"""

import argparse
import re
import sys
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

GRID = Path(__file__).resolve().parent.parent / "data/grids/samu"
# Examples are shortened and restated, so only most of their words need come from the source.
MIN_SHARED_WORDS = 0.6


@dataclass(frozen=True)
class Reason:
    code: str
    group: str
    label: str
    examples: str
    has_advice: bool
    has_priority: bool = False


def read_grid() -> list[Reason]:
    document = "\n".join(file.read_text(encoding="utf-8") for file in sorted(GRID.glob("*.toml")))
    nomenclature = tomllib.loads(document)
    return [
        Reason(
            code=reason["code"],
            group=group["title"]["fr"],
            label=reason["fr"],
            examples=reason.get("examples", {}).get("fr", ""),
            has_advice="notes" in reason,
            has_priority="priority" in nomenclature or reason["rows"] != [{}],
        )
        for group in nomenclature["protocol"]
        for reason in group["determinant"]
    ]


def read_source(text: str) -> Iterator[Reason]:
    group = ""
    for cells in re.findall(r"^\| *(M\d\d\.\d\d) *\|(.*?)\|(.*?)\|(.*?)\|(.*?)\|", text, re.MULTILINE):
        code, heading, label, description, comment = map(str.strip, cells)
        group = heading or group
        yield Reason(code, group, heading or label, description, has_advice=bool(comment))


def unaccented(label: str) -> bytes:
    """Only accents may differ: two letters are all that part "volontaire" from "involontaire"."""
    return unicodedata.normalize("NFD", label).encode("ascii", "ignore")


def same_examples(printed: str, shipped: str) -> bool:
    if not (printed and shipped):
        return printed == shipped
    # Five letters are enough to know a word, and leave out most endings.
    stems = [word[:5] for word in re.findall(r"\w{4,}", shipped.lower())]
    return sum(stem in printed.lower() for stem in stems) >= MIN_SHARED_WORDS * len(stems)


def faults(printed: Reason, shipped: Reason) -> list[str]:
    holds = {
        "code": printed.code == shipped.code,
        "group": printed.group == shipped.group,
        "label": unaccented(printed.label) == unaccented(shipped.label),
        "examples": same_examples(printed.examples, shipped.examples),
        "advice": shipped.has_advice or not printed.has_advice,
        "priority": not shipped.has_priority,
    }
    return [field for field, agrees in holds.items() if not agrees]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", metavar="SOURCE_FILE", type=Path)
    try:
        source = list(read_source(parser.parse_args().source.read_text(encoding="utf-8")))
    except (OSError, UnicodeError) as error:
        parser.error(str(error))
    grid = read_grid()
    found = [
        f"{printed.code}: {', '.join(fields)}\n  source: {printed}\n  grid:   {shipped}"
        for printed, shipped in zip(source, grid)
        if (fields := faults(printed, shipped))
    ]
    if len(source) != len(grid):
        found.append(f"{len(source)} codes in the source, {len(grid)} in the grid")
    print(*found, f"{len(source)} codes compared, {len(found)} disagreements", sep="\n")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())
