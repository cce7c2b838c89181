use super::*;

const FALLS: &str = "17-D-3=P0 17-D-3G=? 17-O-1=P7 18-C-1=P1";

#[test]
fn every_layout_gives_the_same_grid() {
    for file in [
        "code,descriptor,priority\n17-D-3,a,P0\n17-D-3G,b,\n17-O-1,c,P7\n18-C-1,d,P1",
        "sep=|\r\n Priorité | CODE MPDS |Libellé\r\n p0 | 17d03 |a\r\n-|17D03g|b\r\nP 7|17Ω1|c\r\nP1|18 C 1*|d\r\n\x1a",
        "Grille, 2025\r\rCode;Suffixe;Description;Prio\r17D3;;a, b;P0\r;G;b;\r17O1;-;c;P7\r18C1_Headache;;d;P1",
        "Protocol\tLevel\tNo.\tSuffix\tText\tPriority\n17.0\tDelta\t3.0\t\ta\tP0\n\t\t\tG\tb\t\n\tOmega\t1\t\tc\tP7\n18\tC\t01\t\td\tP1",
        "Protocole;Niveau;Déterminant;Descripteur;Priorité\n17 Chutes;D;3;a;P0\n;;3G;b;\n;Oméga;1;c;P7\n18 Céphalée;C - Charlie;1;d;P1",
        "#,Protocole,Niveau,Numéro,Libellé,Prio\n1,17,D,3,a,P0\n2,17,D,3 (G),b,\n3,17,O,1,c,P7\n4,18,C,1,d,P1",
        "No,Code,Niveau,Libellé,Prio\n1,17D3,D,a,P0\n2,17D3G,D,b,\n3,17O1,O,c,P7\n4,,O,sans code,P7\n5,18C1,C,d,P1",
        "Protocol,Determinant,Subdeterminant,Text,Priority\n17,D,3,a,P0\n17,D,3G,b,\n17,O,1,c,P7\n18,C,1,d,P1",
        "Card,Code,Description,Priority\n17,D3,a,P0\n17,D-3G,b,\n17,O1,c,P7\n18,C1,d,P1",
        "Niveau;N°;Libellé;Priorité\nProtocole 17 : Chutes\nD;3;a;P0\n;3 G;b\nOMEGA\n;1;c;P7\n18 - Céphalée\nC;1;d;P1",
        "Code;;;Descripteur;Priorité\nProtocole;Niveau;Numéro;;\n17;D;3;a;P0\n17;D;3G;b;\n17;O;1;c;P7\n18;C;1;d;P1",
        "Code de;Descripteur;;Priorité\ndéterminant;Français;Anglais;\n17D3;a;a;P0\n17D3G;b;b;\n17O1;c;c;P7\n18C1;d;d;P1",
        "Code,Déterminant,Ancienne priorité,Priorité 2025\n17D3,Non alerte,P4,P0\n17D3G,Au sol,P4,\n17O1,Aide,P4,P7\n18C1,Mal,P4,P1",
        "Code,Text,Priority\n17D3,a,P0\n17D3G,b,\nPriority,Code,Text\nP7,17O1,c\nP1,18C1,d",
        "code, text, priority\n=\"17D3\", \"a, \"\"b\"\"\" , \x1b[31mP0\x1b[0m\n'17D3G,\"Flu\" 6\",\n17O1\u{200b},\"c\nd\",P7\u{a0}\n１８C1,d,P1,voir note",
        "Protocole\t\t\t\tCode\tDescripteur\tPrio\n17 Chutes\t17\tD\t3\t17-D-3\ta\tP0\n\t17\tD\t3\tG\t17-D-3G\tb\t\tX\nO\t1\t17-O-1\tc\tP7\n18\tC\t1\t18-C-1\tAVC\tP1\tX",
    ] {
        for options in [plain(), like_quebec()] {
            let grid = cells(&imported(file, &options));
            assert_eq!(grid.to_uppercase(), FALLS, "{file}");
        }
    }
}

#[test]
fn encodings_are_told_from_the_bytes() {
    let file = "Code;Libellé;Priorité\n17D2;Arrêt – cœur;P0";
    let utf16: Vec<u8> = format!("\u{feff}{file}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [
        utf16,
        encoding_rs::WINDOWS_1252.encode(file).0.into(),
        format!("\u{feff}{file}").into(),
    ] {
        let grid = imported(bytes, &plain()).grid;
        assert_eq!(grid.entries().next().unwrap().wording().fr, "Arrêt – cœur");
    }
}

#[test]
fn each_skipped_row_is_reported_with_its_reason() {
    let file = "Grille du centre\nVersion 14\nCode;Libellé;Priorité\n10;Douleur thoracique\n10-D-1;a;P1\n\n\
        Code;Libellé;Priorité\n10-D-1;A;p1\n10-X-2;b;P1\n;c;P1\nDRREQ2;d;P1\nTotal;3;3\nLégende\nP2;Transfert;30 min\nX;marque";
    let imported = imported(file, &plain());
    assert_eq!(cells(&imported), "10-D-1=P1 DRREQ2=P1");
    assert_eq!(titles(&imported), ["Douleur thoracique", ""]);
    assert_eq!(imported.grid.table().edition, "Version 14");
    use SkipReason::*;
    let expected = [
        (1, AboveHeader),
        (2, AboveHeader),
        (4, Heading),
        (7, RepeatedHeader),
        (8, Duplicate),
        (9, UnreadableCode),
        (10, NoCode),
        (12, Legend),
        (13, Legend),
        (14, Legend),
        (15, Legend),
    ];
    assert_eq!(skipped(&imported), expected);
}

#[test]
fn titles_come_from_columns_and_headings() {
    let file = "Protocole;Code;Libellé;Prio\n13 Problèmes;13D1;a;P0\nDiabétiques;13D2;a;P0\n;22D1;a;P0\n22\nPersonne\ncoincée\n\
        ;22D2;a;P0\nOverdose\n;23D1;a;P0\n;24D1;a;P0";
    assert_eq!(
        titles(&imported(file, &plain())),
        ["Problèmes Diabétiques", "Personne coincée", "Overdose", ""]
    );
}

#[test]
fn a_doubtful_heading_gives_no_row_a_protocol() {
    let file = "Protocole;Niveau;Numéro;Libellé;Prio\n1;D;1;Blessés,;P0\n;;;2 ou plus\n;C;1;b;P1";
    let imported = imported(file, &plain());
    assert_eq!(cells(&imported), "1-D-1=P0");
    assert_eq!(skipped(&imported)[1], (4, SkipReason::UnreadableCode));
}

#[test]
fn a_code_that_a_row_refers_to_is_not_its_own() {
    let file = "Code,Text,Priority,Linked\n29D1,a,1,\n111,b,2,29D1A\nAIRLEG,c,3,29D2";
    assert_eq!(cells(&imported(file, &plain())), "29-D-1=1 111=2 AIRLEG=3");
}

#[test]
fn a_nomenclature_keeps_its_groups() {
    let file = ",code,label_n1,label_n2,description\n0,M01.00,Détresse,,\n1,M01.01,,Coma,Dont syncope\n2,M02.00,Blessure,,";
    let imported = imported(file, &plain());
    assert_eq!(cells(&imported), "M01.00=? M01.01=? M02.00=?");
    assert_eq!(titles(&imported), ["Détresse", "Blessure"]);
    let coma = imported.grid.entries().nth(1).unwrap().determinant;
    assert_eq!(
        (&*coma.wording.fr, &*coma.examples.as_ref().unwrap().fr),
        ("Coma", "Dont syncope")
    );
}

#[test]
fn columns_are_named_by_header_or_by_letter() {
    for (file, columns) in [
        (
            "Clé;Quoi;Urgence;Priorité\n17D3;a;P0;P4",
            ["code=cle", "descriptor=Quoi", "priority=URGENCE"],
        ),
        ("17D3;a;P0", ["code=A", "descriptor=B", "priority=C"]),
        (
            "x;y;z\n17D3;a;P0",
            ["code=A", "descriptor_en=y", "priority=C"],
        ),
    ] {
        let columns = &columns.map(|it| it.parse().unwrap());
        assert_eq!(
            cells(&imported(file, &ImportOptions { columns, ..plain() })),
            "17-D-3=P0",
            "{file}"
        );
    }
}

#[test]
fn a_code_with_its_wording_is_an_entry_and_never_a_title() {
    let grid = imported(fixture("code-row-as-heading.csv"), &plain());
    assert_eq!(cells(&grid), "1-A-1=P4 1-D-1=? 9-E-1=P0");
    assert_eq!(wordings(&grid), "Sore tummy | Drowsy | No breath");
    assert_eq!(titles(&grid), ["", ""]);

    let file = "Card,Level,No,Text,Priority\n1,A,1,a,P4\n1D1 Drowsy\n1A1 is for adults\n,,2,b,P4\n9X1 Slip\n9,E,1,c,P0";
    let grid = imported(file, &plain());
    assert_eq!(cells(&grid), "1-A-1=P4 1-D-1=? 1-A-2=P4 9-E-1=P0");
    assert_eq!(
        skipped(&grid),
        [(4, SkipReason::Legend), (6, SkipReason::UnreadableCode)]
    );
}

#[test]
fn a_cell_with_two_codes_gives_neither() {
    let grid = imported("Code,Priority\n1D1,P1\n1D2,P1\n1D3 and 1D4,P1", &plain());
    assert_eq!(skipped(&grid), [(4, SkipReason::UnreadableCode)]);
}

#[test]
fn an_agency_s_prefix_is_taken_off_and_still_finds_the_entry() {
    for columns in [&mappings(&[]), &mappings(&["priority=category"])] {
        let grid = imported(
            fixture("prefixed-codes.csv"),
            &ImportOptions { columns, ..plain() },
        );
        assert_eq!(
            cells(&grid),
            "1-A-1=BLS yellow 1-D-1=ALS orange 2-A-1=BLS yellow 2-A-1M=BLS yellow 2-E-1=ALS red"
        );
        assert_eq!(scale(&grid), ["ALS red", "ALS orange", "BLS yellow"]);
        let found = |text| {
            grid.grid
                .find(&crate::testing::code(text))
                .map(|it| it.written())
        };
        for text in ["2E1", "AMB-2E1", "amb 2-e-01"] {
            assert_eq!(found(text).as_deref(), Some("2E1"), "{text}");
        }
        assert_eq!(found("FIRE-2E1"), None);
    }
    let few = imported(
        "Code,Text,Priority\n1D1,a,P1\n1D2,b,P1\nAIR-1D1,c,P0",
        &plain(),
    );
    assert_eq!(cells(&few), "1-D-1=P1 1-D-2=P1 AIR-1D1=P0");
}

#[test]
fn named_events_stand_among_numbered_rows() {
    let grid = imported(fixture("named-events.csv"), &plain());
    assert_eq!(
        cells(&grid),
        "1-A-1=Code 1 9-E-1=Code 3 PICKUP=Code 1 MEETUP=Code 3"
    );
}

#[test]
fn an_event_s_number_can_be_vouched_for_and_a_lost_echo_cannot() {
    let file = String::from_utf8(fixture("numeric-event.csv")).unwrap();
    assert!(refusal(&file, &plain()).contains("--event 410"));
    let events = &["410", "90"].map(crate::testing::code);
    let options = ImportOptions { events, ..plain() };
    assert_eq!(
        cells(&imported(&file, &options)),
        "1-A-1=3 9-E-1=0 131=1 410=2"
    );
    assert!(refusal(file.replace("9E1", "90"), &options).contains("cell A3"));
}
