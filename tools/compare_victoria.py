#!/usr/bin/env python3
"""Compare data/grids/victoria with the text of Ambulance Victoria's published grid, row by row.

Usage: compare_victoria.py SOURCE_FILE
Exit status: 0 if they agree, 1 on any disagreement, 2 if a file cannot be read.
"""

import argparse
import re
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby, takewhile
from pathlib import Path
from typing import Any

Table = dict[str, Any]

GRID_FOLDER = Path(__file__).resolve().parent.parent / "data" / "grids" / "victoria"

AGENCIES = ("ERTCOMM", "REFCOMM", "CLINICIAN")
ROW = re.compile(
    r"(?P<code>\w+) "
    r"(?:(?:(?P<multi_agency>\d{3})|(?P<linked_code>\d+[A-E]\d+[A-Z]?|STANDBY2|DM NOTIFY)) )?"
    r"(?:(?P<agency_letters>A[FPRS]+|AFEMR) )?"
    r"(?P<wording>.+) (?P<dispatch_code>\d) (?P<priority>\d) "
    r"(?:(?P<plan_text>\D.*) (?P<plan>\d+|NA|CLIN) (?P<resource>ON SCENE|[A-Z]+) )?"
    rf"(?P<agency>{'|'.join(AGENCIES)})"
)
PLAN = re.compile(r"(?P<text>\S+:.*) (?P<number>\d+)(?P<dormant> Dormant)?")
GLOSSARY_WORD = re.compile(r"(?P<short>\S+) (?P<meaning>.+) Abbreviation for term .*")
GLOSSARY_SYMBOL = re.compile(r"\((?P<short>\W)\) .*")

MENDED_SPELLINGS = {"asymtomatic": "asymptomatic", "jelly fish": "jellyfish"}
# A row that shares its siblings' wording must quote its own in a note, and still resemble it this much.
WORDING_FLOOR = 0.7
# Leaves room for a mended letter or two in a glossary meaning, and none for another word.
MEANING_FLOOR = 0.85


@dataclass(frozen=True)
class Entry:
    """One row, from either side."""

    code: str
    priority: str | None
    dispatched: bool
    wording: str
    facts: dict[str, str]
    notes: str = ""


def printed_entry(row: re.Match[str]) -> Entry:
    facts = {name: cell for name, cell in row.groupdict().items() if cell}
    code, priority, wording = facts.pop("code"), facts.pop("priority"), facts.pop("wording")
    return Entry(code, priority, facts["dispatch_code"] != "0", wording, facts)


def shipped_entry(protocol: Table, determinant: Table, row: Table) -> Entry:
    suffix = row.get("suffix", "")
    parts = [row.get("descriptor", determinant)]
    # Only MPDS rows print their protocol's title, and once only where it is their whole wording (1A1).
    if protocol["id"].isdigit() and protocol["title"]["en"] != determinant["en"]:
        parts.insert(0, protocol["title"])
    if suffix:
        parts.append(row.get("qualifier") or protocol["suffixes"][suffix])
    return Entry(
        code=determinant["code"] + suffix,
        priority=row.get("priority"),
        dispatched=row.get("dispatch", True),
        wording=" ".join(part["en"] for part in parts),
        facts=row.get("facts", {}),
        notes=" ".join(note["en"] for note in row.get("notes", [])),
    )


def shipped_entries(grid: Table) -> list[Entry]:
    return [
        shipped_entry(protocol, determinant, row)
        for protocol in grid["protocol"]
        for determinant in protocol["determinant"]
        for row in determinant["rows"]
    ]


def fold(text: str) -> str:
    """Drop case and punctuation, and a word that a determinant repeats from its title."""
    text = text.lower()
    for printed, mended in MENDED_SPELLINGS.items():
        text = text.replace(printed, mended)
    return " ".join(word for word, _ in groupby(re.findall(r"[a-z]+|\d+|[<>?%]", text)))


def similarity(one: str, other: str) -> float:
    return SequenceMatcher(None, fold(one), fold(other)).ratio()


def same_wording(printed: Entry, shipped: Entry) -> bool:
    floor = WORDING_FLOOR if printed.wording in shipped.notes else 1.0
    return similarity(printed.wording, shipped.wording) >= floor


def compare_keys(kind: str, printed: list[str], shipped: list[str]) -> Iterator[str]:
    for key in Counter(printed) - Counter(shipped):
        yield f"{kind} {key}: missing from the data"
    for key in Counter(shipped) - Counter(printed):
        yield f"{kind} {key}: repeated in the data, or not in the source"


def compare_entry(printed: Entry, shipped: Entry) -> Iterator[str]:
    cells = {
        "priority": (printed.priority, shipped.priority),
        "dispatch": (printed.dispatched, shipped.dispatched),
    }
    for name in sorted(printed.facts | shipped.facts):
        cells[name] = (printed.facts.get(name), shipped.facts.get(name))
    if not same_wording(printed, shipped):
        cells["wording"] = (printed.wording, shipped.wording)
    for name, (in_source, in_data) in cells.items():
        if in_source != in_data:
            yield f"entry {printed.code}: {name} is {in_data!r}, printed {in_source!r}"


def compare_entries(lines: list[str], shipped: list[Entry]) -> Iterator[str]:
    printed = []
    for line in lines:
        if row := ROW.fullmatch(line):
            printed.append(printed_entry(row))
        elif line.endswith(AGENCIES) and re.search(r"\d", line):
            yield f"unreadable source row: {line}"
    yield from compare_keys("entry", [e.code for e in printed], [e.code for e in shipped])
    by_code = {entry.code: entry for entry in shipped}
    for entry in printed:
        if entry.code in by_code:
            yield from compare_entry(entry, by_code[entry.code])


def compare_plans(lines: list[str], plans: list[Table]) -> Iterator[str]:
    matches = filter(None, map(PLAN.fullmatch, lines))
    printed = [f"{m['number']} {m['text']}{m['dormant'] or ''}" for m in matches]
    # The unnumbered plans stand between the last numbered one and the glossary's header.
    last = max((index for index, line in enumerate(lines) if PLAN.fullmatch(line)), default=len(lines))
    printed += filter(None, takewhile(lambda line: not line.startswith("symbol "), lines[last + 1 :]))
    shipped = [f"{p.get('number', '')} {p['text']}{' Dormant' if p.get('dormant') else ''}".strip() for p in plans]
    yield from compare_keys("plan", printed, shipped)


def compare_glossary(lines: list[str], glossary: list[Table]) -> Iterator[str]:
    words = {m["short"]: m["meaning"] for m in filter(None, map(GLOSSARY_WORD.fullmatch, lines))}
    symbols = [m["short"] for m in filter(None, map(GLOSSARY_SYMBOL.fullmatch, lines))]
    yield from compare_keys("abbreviation", [*words, *symbols], [item["short"] for item in glossary])
    for item in glossary:
        short, meaning = item["short"], item["meaning"]["en"]
        if short in words and similarity(words[short], meaning) < MEANING_FLOOR:
            yield f"abbreviation {short}: means {meaning!r}, printed {words[short]!r}"


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare the Victoria grid with its published text.")
    parser.add_argument("source", metavar="SOURCE_FILE", type=Path, help="the grid's text, in UTF-8")
    source: Path = parser.parse_args().source
    try:
        lines = [" ".join(line.split()) for line in source.read_text("utf-8-sig").splitlines()]
    except (OSError, UnicodeError) as error:
        parser.error(f"{source}: {error}")
    try:
        grid = tomllib.loads("\n".join(f.read_text("utf-8") for f in sorted(GRID_FOLDER.glob("*.toml"))))
    except (OSError, ValueError) as error:
        parser.error(f"{GRID_FOLDER}: {error}")

    entries = shipped_entries(grid)
    disagreements = [
        *compare_entries(lines, entries),
        *compare_plans(lines, grid["plan"]),
        *compare_glossary(lines, grid["abbreviation"]),
    ]
    for disagreement in disagreements:
        print(disagreement)
    print(
        f"{len(entries)} entries, {len(grid['plan'])} plans, {len(grid['abbreviation'])} abbreviations: "
        f"{len(disagreements)} disagreements"
    )
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
