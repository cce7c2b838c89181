use super::*;
use crate::grid::Colour;

fn file(priorities: &[&str]) -> String {
    let rows = priorities
        .iter()
        .enumerate()
        .map(|(at, it)| format!("\n1-D-{};a;{it}", at + 1));
    "code;text;priority".to_owned() + &rows.collect::<String>()
}

#[test]
fn a_lent_scale_is_read_in_any_spelling() {
    let imported = imported(
        file(&[
            "p1",
            "P 1",
            "1",
            "1,0",
            "Priorité 3",
            "2e",
            "Non envoi",
            "10-34",
            "?",
        ]),
        &like_quebec(),
    );
    let expected = "1-D-1=P1 1-D-2=P1 1-D-3=P1 1-D-4=P1 1-D-5=P3 1-D-6=P2E 1-D-7=non-envoi 1-D-8=10-34 1-D-9=?";
    assert_eq!(cells(&imported), expected);
    assert_eq!(imported.grid.priorities(), QUEBEC.priorities());
}

#[test]
fn a_value_off_a_lent_scale_is_never_guessed() {
    for value in ["P9", "P1/3", "P1 ou P3", "Code 1", "PI", "811"] {
        assert!(
            refusal(file(&[value]), &like_quebec()).contains("cell C2: priority"),
            "{value}"
        );
    }
    let dispositions = &["811".to_owned()];
    let grid = imported(
        file(&["811"]),
        &ImportOptions {
            dispositions,
            ..like_quebec()
        },
    )
    .grid;
    assert_eq!(
        grid.entries().next().unwrap().disposition().unwrap().id,
        "811"
    );
}

#[test]
fn a_new_scale_has_a_bare_level_for_each_value() {
    let numbered = imported(file(&["P10", "p 2", "P2", "", "10-34"]), &plain());
    assert_eq!(scale(&numbered), ["P2", "P10"]);
    assert!(numbered.grid.priorities().iter().all(|it| it.is_bare()));
    assert!(numbered.toml.contains("id = \"P2\"\n# badge"));
    let worded = imported(
        "code;text;priority\n1A1;a;Vert\n1D1;a;Rouge\n1C1;a;Jaune\n1D2;a;ROUGE",
        &plain(),
    );
    assert_eq!(scale(&worded), ["Rouge", "Jaune", "Vert"]);
}

#[test]
fn replacing_keeps_what_the_administrator_wrote() {
    for options in [plain(), like_quebec()] {
        let mut table = imported(file(&["P1", "P4"]), &options).grid.table().clone();
        table.name = text::plain("Centre");
        table
            .priorities
            .iter_mut()
            .for_each(|it| it.colour = Some(Colour::Cyan));
        let former = Grid::new(table).unwrap();
        let options = ImportOptions {
            former: Some(&former),
            ..options
        };
        let grid = imported(file(&["P4", "P3"]), &options).grid;
        let [p1, p3, p4] = ["P1", "P3", "P4"].map(|id| grid.priority(id).unwrap());
        assert!(p1.rank < p3.rank && p3.rank < p4.rank);
        assert_eq!([p1.colour, p4.colour], [Some(Colour::Cyan); 2]);
        assert_eq!(grid.table().name.fr, "Centre");
    }
}

#[test]
fn a_row_with_both_a_priority_and_a_disposition_is_refused() {
    let file = |cells| format!("code;text;priority;disposition\n1D1;a;P1;\n1A1;b;{cells}");
    for both in ["P4;CAPO", "10-34;CAPO", "TBD;CAPO"] {
        let fault = refusal(file(both), &like_quebec());
        assert!(fault.contains("cell D3: the row has both"), "{fault}");
    }
    for (one, expected) in [(";CAPO", "CAPO"), ("capo;CAPO", "CAPO"), ("P4;-", "P4")] {
        let imported = imported(file(one), &like_quebec());
        assert_eq!(cells(&imported), format!("1-D-1=P1 1-A-1={expected}"));
    }
    let options = ImportOptions {
        columns: &mappings(&["ignore=disposition"]),
        ..like_quebec()
    };
    let imported = imported(file("P4;CAPO"), &options);
    assert_eq!(cells(&imported), "1-D-1=P1 1-A-1=P4");
}
