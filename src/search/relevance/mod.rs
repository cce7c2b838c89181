//! Measures search on the model-labelled sets of `tests/relevance/`, and holds it to floors just
//! under the measured figures: `cargo test --lib relevance -- --nocapture`.
//!
//! The misses of the held-out sets are never printed, so that nobody tunes on them.

mod figures;
pub mod sets;

use std::fmt::Write;

use super::Searcher;
use crate::testing;
use figures::{Accuracy, RelevanceFigures};

/// Prints the figures of the set `name` on a built-in grid, and holds it to `floor`.
fn measure(grid: &str, name: &str, floor: [f64; 2]) -> RelevanceFigures {
    let figures =
        RelevanceFigures::measure(&Searcher::new(testing::builtin(grid)), &sets::read(name));
    let mut report = format!("{name}: {}\n", figures.right);
    for (group, accuracy) in &figures.groups {
        writeln!(report, "  {group}: {accuracy}").unwrap();
    }
    if grid == "quebec" {
        let RelevanceFigures {
            any_p0,
            warned,
            under_triage,
            over_triage,
            unsure,
            ..
        } = &figures;
        writeln!(report, "  a P0: {any_p0}; warned: {warned}").unwrap();
        writeln!(
            report,
            "  under-triage: {under_triage}; over-triage: {over_triage}"
        )
        .unwrap();
        writeln!(
            report,
            "  unsure: when right {}; when wrong {}",
            unsure[0], unsure[1]
        )
        .unwrap();
    }
    if name.starts_with("tuning/") {
        report += &figures.misses.join("\n");
    }
    println!("\n{report}");
    assert_reaches(figures.right, floor);
    figures
}

#[track_caller]
fn assert_reaches(accuracy: Accuracy, [first, in_three]: [f64; 2]) {
    let reaches = accuracy.first.percent() >= first && accuracy.in_three.percent() >= in_three;
    assert!(reaches, "{accuracy}, under {first} / {in_three}");
}

#[test]
fn life_threats() {
    let figures = measure("quebec", "held-out/threats", [92.0, 98.0]);
    assert_reaches(figures.any_p0, [98.0, 99.5]);
    assert!(figures.warned.percent() >= 95.0);
    assert!(figures.under_triage.percent() <= 0.7);
}

#[test]
fn sentences() {
    let figures = measure("quebec", "held-out/sentences", [91.0, 98.0]);
    for &group in figures.groups.values() {
        assert_reaches(group, [84.0, 97.0]);
    }
    assert!(figures.under_triage.percent() <= 1.2);
    assert!(figures.over_triage.percent() <= 1.1);
}

#[test]
fn harmless_calls() {
    let figures = measure("quebec", "held-out/harmless", [84.0, 96.0]);
    assert!(figures.over_triage.percent() <= 7.0);
}

#[test]
fn clinic_complaints() {
    measure("quebec", "held-out/clinic", [97.0, 99.0]);
}

#[test]
fn short_searches() {
    measure("quebec", "held-out/words", [98.0, 99.5]);
    measure("quebec", "held-out/short", [94.0, 98.0]);
    measure("quebec", "held-out/pasted", [98.0, 100.0]);
}

#[test]
fn other_grids() {
    measure("victoria", "held-out/victoria", [88.0, 94.0]);
    measure("us-fire", "held-out/us-fire", [91.0, 97.0]);
    measure("samu", "held-out/samu", [81.0, 85.0]);
}

#[test]
fn every_known_fault_is_mended() {
    for name in ["tuning/reported-faults", "tuning/faults"] {
        measure("quebec", name, [100.0, 100.0]);
    }
}

#[test]
#[ignore = "lists the misses to learn from, and takes a while"]
fn tuned_sets() {
    for name in [
        "threats",
        "harmless",
        "sentences",
        "harder",
        "clinic",
        "short",
        "uncommon",
        "samples",
        "pasted",
    ] {
        measure("quebec", &format!("tuning/{name}"), [85.0, 95.0]);
    }
}
