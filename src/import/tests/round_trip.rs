//! Writes a known grid in a random ordinary layout. It must come back, or be refused.

use fastrand::Rng;
use proptest::prelude::*;

use super::*;
use crate::grid::{Code, Lang, Level, Mpds, Notation};
use crate::import::cells::letters;
use crate::testing::seeded;

/// Some are headers' words, levels or priorities too.
const WORDINGS: [&str; 10] = [
    "Not alert",
    "Arrêt, ou \"presque\"",
    "Pain < 35; no history",
    "Problem",
    "Level of consciousness",
    "Cold",
    "Unknown",
    "Fall of 2 m",
    "Note given",
    "Priority symptoms",
];
const SCALES: [[&str; 3]; 4] = [
    ["P0", "P3", "P7"],
    ["1", "2", "3"],
    ["Red", "Amber", "Green"],
    ["Code 3", "Code 2", "Code 1"],
];

struct KnownEntry {
    code: Mpds,
    wording: &'static str,
    priority: &'static str,
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn known_grid(rng: &mut Rng) -> Vec<KnownEntry> {
    let (scale, mut entries) = (pick(rng, &SCALES), Vec::new());
    for protocol in [rng.u8(1..9), rng.u8(9..20), rng.u8(20..34)] {
        for (level, rank) in [
            (Level::E, 0),
            (Level::D, 0),
            (Level::C, 1),
            (Level::A, 2),
            (Level::O, 2),
        ] {
            for number in 1..rng.u8(1..4) + u8::from(level == Level::D) {
                entries.push(KnownEntry {
                    code: Mpds {
                        protocol,
                        level,
                        number,
                        suffix: None,
                    },
                    wording: pick(rng, &WORDINGS),
                    priority: if rng.u8(..12) == 0 { "" } else { scale[rank] },
                });
            }
        }
    }
    entries
}

/// A column's name for `--column`, its header, and its cell for each entry.
type TestColumn = (&'static str, &'static str, Vec<String>);

fn columns(entries: &[KnownEntry], rng: &mut Rng) -> Vec<TestColumn> {
    let each = |cell: &dyn Fn(usize, &KnownEntry) -> String| -> Vec<_> {
        entries
            .iter()
            .enumerate()
            .map(|(at, it)| cell(at, it))
            .collect()
    };
    let notation = pick(
        rng,
        &[Notation::Hyphenated, Notation::Compact, Notation::Padded],
    );
    let (prefix, repeats) = (pick(rng, &["", "", "AMB-"]), rng.bool());
    let protocol = |at: usize, it: &KnownEntry| {
        let is_new = at == 0 || entries[at - 1].code.protocol != it.code.protocol;
        if repeats || is_new {
            it.code.protocol.to_string()
        } else {
            String::new()
        }
    };
    let code = match rng.bool() {
        true => {
            let cells = each(&|_, it| prefix.to_owned() + &Code::Mpds(it.code).written(notation));
            vec![(
                "code",
                pick(rng, &["Code", "Déterminant", "MPDS code", "Det. Code"]),
                cells,
            )]
        }
        false => vec![
            (
                "protocol",
                pick(rng, &["Protocole", "Card", "Prot."]),
                each(&protocol),
            ),
            (
                "level",
                pick(rng, &["Niveau", "Level", "Lvl"]),
                each(&|_, it| it.code.level.to_string()),
            ),
            (
                "number",
                pick(rng, &["Numéro", "Determin.", "No."]),
                each(&|_, it| it.code.number.to_string()),
            ),
        ],
    };
    let wording = pick(
        rng,
        &["Libellé", "Description", "Determinant Description", "Text"],
    );
    let priority = pick(rng, &["Priorité", "PRIORITY", "Prio", "Response", "Send"]);
    let mut groups = vec![
        code,
        vec![("descriptor", wording, each(&|_, it| it.wording.to_owned()))],
        vec![("priority", priority, each(&|_, it| it.priority.to_owned()))],
    ];
    let extras = [
        ("", "#", each(&|at, _| (at + 1).to_string())),
        (
            "",
            "Alert",
            each(&|at, _| ["C", "NO", "E", "B"][at % 4].to_owned()),
        ),
        (
            "",
            "Ancienne priorité",
            each(&|at, _| format!("P{}", at % 5)),
        ),
        (
            "",
            "Chief complaint",
            each(&|_, it| format!("Trouble {}", letters(it.code.protocol.into()))),
        ),
        (
            "",
            "Notes",
            each(&|at, _| ["see 17D3", "", "2024-02-08"][at % 3].to_owned()),
        ),
    ];
    groups.extend(
        extras
            .into_iter()
            .filter(|_| rng.u8(..3) == 0)
            .map(|it| vec![it]),
    );
    rng.shuffle(&mut groups);
    groups.concat()
}

/// A file, and the `--column` flags that its user would give.
fn written(entries: &[KnownEntry], rng: &mut Rng) -> (Vec<u8>, Vec<ColumnMapping>) {
    let (columns, kind) = (columns(entries, rng), rng.u8(..6));
    let (is_json, is_workbook) = (kind == 0, matches!(kind, 1 | 2));
    let is_lettered = !is_json && rng.u8(..3) == 0;
    let has_header = !is_lettered || rng.bool();
    let flags =
        columns
            .iter()
            .enumerate()
            .filter_map(|(at, (field, header, _))| match is_lettered {
                true => format!("{field}={}", letters(at)).parse().ok(),
                false => (*header == "Send").then(|| "priority=Send".parse().unwrap()),
            });
    let header: Vec<_> = columns.iter().map(|it| it.1.to_owned()).collect();
    let row = |at: usize| -> Vec<_> { columns.iter().map(|it| it.2[at].clone()).collect() };
    if is_json {
        let object = |at| {
            header
                .iter()
                .cloned()
                .zip(row(at))
                .collect::<serde_json::Value>()
        };
        let objects: serde_json::Value = (0..entries.len()).map(object).collect();
        return (objects.to_string().into_bytes(), flags.collect());
    }
    let mut rows = Vec::from_iter(rng.bool().then(|| vec!["Dispatch grid, 2025".to_owned()]));
    rows.extend(has_header.then(|| header.clone()));
    for at in 0..entries.len() {
        rows.push(row(at));
        // The former state of the row, with another priority.
        let former = columns
            .iter()
            .map(|it| if it.0 == "priority" { "P8" } else { &it.2[at] });
        match rng.u8(..16) {
            0 => rows.push(vec![String::new(); header.len()]),
            1 if has_header => rows.push(header.clone()),
            2 if is_workbook => rows.push(former.map(|it| format!("~~{it}~~")).collect()),
            3 if is_workbook => rows.push(former.map(|it| format!("!{it}")).collect()),
            _ => {}
        }
    }
    rows.extend(
        rng.bool()
            .then(|| vec!["Total".to_owned(), entries.len().to_string()]),
    );
    let text = writers::delimited(&rows, pick(rng, b",;\t|"));
    let file = match kind {
        1 => writers::xlsx(&rows),
        2 => writers::ods(&rows),
        3 => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        4 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
    };
    (file, flags.collect())
}

/// Whether the grid was accepted. It panics if another grid was.
fn comes_back(seed: u64) -> bool {
    let mut rng = Rng::with_seed(seed);
    let entries = known_grid(&mut rng);
    let (file, columns) = written(&entries, &mut rng);
    let Ok(imported) = import(
        &file,
        &ImportOptions {
            columns: &columns,
            ..plain()
        },
    ) else {
        return false;
    };
    let read = imported.grid.entries().map(|it| {
        let priority = it.priority().map_or("", |it| &it.id.0);
        (it.code(), it.wording().get(Lang::En), priority)
    });
    let known = entries
        .iter()
        .map(|it| (Code::Mpds(it.code), it.wording, it.priority));
    assert_eq!(
        Vec::from_iter(read),
        Vec::from_iter(known),
        "seed {seed}: {:?}",
        imported.report.columns
    );
    true
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_grid_comes_back_or_is_refused(seed: u64) {
        comes_back(seed);
    }
}

#[test]
fn few_ordinary_layouts_are_refused() {
    let refused: Vec<_> = (0..100).filter(|&seed| !comes_back(seed)).collect();
    assert!(refused.len() <= 10, "{refused:?}");
}
