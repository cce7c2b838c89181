use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::testing::seeded;

const HEADERS: [&str; 5] = [
    "code;descripteur;priorité",
    "protocole;niveau;numéro;suffixe;libellé;prio;autre",
    "protocol;code;descriptor_fr;descriptor_en;priority;title;qualifier",
    "code;label_n1;label_n2;description",
    "niveau;no;texte",
];
const CELL: &str = "|[0-9]{1,2}|[0-9]-?[EDO]-?[0-2][gGJ]?|26A2-A4|[DO]|P[0-9]|M0[12]\\.0[0-2]|é( \\([aé]\\))?| - a|[\"'=(),\\\\\x1b\\[é ]{1,4}|\\PC{0,6}";

/// Whatever is accepted must read back from its own file.
fn survives(bytes: &[u8]) {
    let former = Grid::new(Table {
        format: FORMAT,
        ..Table::default()
    })
    .unwrap();
    if let Ok(imported) = import(
        bytes,
        &ImportOptions {
            former: Some(&former),
            ..plain()
        },
    ) {
        let again = Grid::new(toml::from_str(&imported.toml).unwrap()).unwrap();
        assert_eq!(again.table(), imported.grid.table());
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes_give_a_grid_or_an_error(bytes: Vec<u8>) {
        survives(&bytes);
    }

    #[test]
    fn any_table_gives_a_grid_or_an_error(
        header in select(&HEADERS[..]),
        rows in prop::collection::vec(prop::collection::vec(CELL, 1..8), 1..6),
    ) {
        let rows: Vec<_> = rows.iter().map(|cells| cells.join(";")).collect();
        survives(format!("{header}\n{}", rows.join("\n")).as_bytes());
    }

    #[test]
    fn a_damaged_workbook_gives_a_grid_or_an_error(at: Index, byte: u8) {
        for name in ["struck.xlsx", "struck.xls", "struck.ods"] {
            let mut bytes = fixture(name);
            *at.get_mut(&mut bytes) = byte;
            survives(&bytes);
        }
    }
}
