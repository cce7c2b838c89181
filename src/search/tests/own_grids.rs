//! Search reaches an entry by its wording, so it serves a centre's own grid and terms.

use super::*;
use crate::grid::{Determinant, Table, Text};
use crate::search::lexicon::WrittenSense;

fn changed(change: impl FnOnce(&mut Table)) -> Searcher {
    let mut table = builtin::table("quebec").unwrap();
    table.gaps.clear();
    change(&mut table);
    Searcher::new(Arc::new(Grid::new(table).unwrap()))
}

#[test]
fn a_renumbered_grid_gives_the_same_wordings() {
    let renumbered = changed(|table| {
        for protocol in &mut table.protocols {
            let number = protocol.number().unwrap() % 38 + 1;
            protocol.id = number.to_string();
            for determinant in &mut protocol.determinants {
                let old = determinant.code.mpds().unwrap();
                determinant.code = code(&format!("{number}-{}-{}", old.level, 40 - old.number));
            }
        }
    });
    let same = changed(|_| ());
    for query in [
        "déboulé les marches",
        "VSA",
        "mal de bloc",
        "he's been shot in the belly",
        "tombé, se réveille pas",
        "SOB",
        "coumadin",
    ] {
        let [before, after] = [&same, &renumbered].map(|searcher| {
            let entry = searcher.grid.entry(searcher.search(query).hits[0].entry);
            (entry.protocol.title.clone(), entry.wording().clone())
        });
        assert_eq!(before, after, "{query}");
    }
}

#[test]
fn a_protocol_6_that_a_centre_adds_is_found_in_its_own_words() {
    let searcher = changed(|table| {
        let breathing = table.protocols.iter_mut().find(|it| it.id == "6").unwrap();
        let rows = breathing.determinants[0].rows[..1].to_vec();
        for (added, fr) in [
            ("6-D-7", "Patient non alerte"),
            ("6-D-8", "Difficulté à parler entre deux respirations"),
            ("6-D-9", "Peau moite"),
            ("6-C-5", "Respiration anormale"),
        ] {
            let wording = Text::each(|lang| if lang == Lang::Fr { fr } else { "" }.to_owned());
            breathing
                .determinants
                .push(Determinant::new(code(added), wording, rows.clone()));
        }
    });
    assert_first(
        &searcher,
        "crise d'asthme, elle dit un mot à la fois => 6-D-8
        short of breath and getting very drowsy => 6-D-7
        cherche son air, tout en sueur => 6-D-9
        a bit wheezy since this morning => 6-C-5",
    );
}

#[test]
fn a_centre_s_term_wins_in_a_sentence_but_not_over_a_life_threat() {
    let sense = WrittenSense {
        protocol: Some(25),
        fr: vec!["code émeraude".to_owned()],
        ..WrittenSense::default()
    };
    let searcher = Searcher::with_senses(QUEBEC.clone(), vec![sense]);
    assert_first(
        &searcher,
        "code émeraude => 25-*
        code émeraude à la cafétéria, il a mal au ventre => 25-*
        code émeraude, ne respire plus => 25-D-1",
    );
}
