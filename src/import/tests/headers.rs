use super::*;

#[test]
fn vendors_headers_are_recognised() {
    for (header, high, low) in [
        ("ProQA code,Problem,Category", "Cat 1", "Cat 4"),
        ("MPDS Code,Text,Response Level", "Code 3", "Code 1"),
        ("AMPDS Code,Code Description,Response Category", "C1", "C4"),
        ("Det. Code,Desc.,Resp.", "ALS", "BLS"),
        ("EMD Code,Nature of call,Acuity", "Hot", "Cold"),
        ("Code Clawson,Nature de l'appel,Catégorie", "Rouge", "Vert"),
        ("Despatch code,Definition,Colour", "Purple", "Amber 2"),
        ("Codes,Determinant Descriptors,Level", "1", "5"),
        ("Code,Libellé,Niveau", "P0", "P4"),
        ("CAD Code,Chief complaint,Priority", "1", "5"),
    ] {
        let imported = imported(
            format!("{header}\n17-A-2,Slip,{low}\n17-D-3,Coma,{high}"),
            &plain(),
        );
        assert_eq!(
            cells(&imported),
            format!("17-A-2={low} 17-D-3={high}"),
            "{header}"
        );
        assert_eq!(wordings(&imported), "Slip | Coma", "{header}");
        assert_eq!(imported.grid.priorities()[0].id.0, high, "{header}");
    }
}

#[test]
fn cells_settle_a_header_with_several_meanings() {
    for file in [
        "Protocole,Niveau,Sous-code,Libellé,Prio\n17,D,3G,a,P0",
        "Code,Sous-code,Libellé,Prio\n17-D-3,G,a,P0",
        "Card No,Priority Level,Subcode,Nature,Response\n17,Delta,3G,a,P0",
        "Chief Complaint,Determinant,Sub-determinant,Text,Priority\n17,D,3G,a,P0",
        "Code,Category,Text,Priority\n17-D-3G,Red,a,P0",
        "Code,Category,Text,Response\n17-D-3G,17,a,P0",
        "Code,Billing code,Text,Priority\n17-D-3G,A0427,a,P0",
    ] {
        assert_eq!(cells(&imported(file, &plain())), "17-D-3G=P0", "{file}");
    }
}

#[test]
fn a_legend_beside_the_table_is_left_out() {
    let file = "Code,Text,Priority,,Priority,Meaning\n1-D-1,a,Red,,Green,Cold\n1-D-2,b,Red,,Red,Hot\n1-A-1,c,Green,,,";
    let imported = imported(file, &plain());
    assert_eq!(cells(&imported), "1-D-1=Red 1-D-2=Red 1-A-1=Green");
    assert!(imported.grid.table().columns.is_empty());
}

#[test]
fn legends_and_totals_of_a_numbered_scale_are_no_entries() {
    let table = "Code,Text,Priority\n1-D-1,a,1\n2-A-1,b,2\n";
    for aside in [
        "Legend\n1,Lights and siren,8 min\n2,Routine,60 min\n",
        "Priority,Meaning,Target\n1,Hot,8 min\n",
        "Code,Description,Colour\n1,Hot,Red\n2,Cold,Green\n",
        "Priority key:\n1,Hot\n2,Cold\n",
        "Légende\nCAPO,Centre antipoison,2\n",
        "GRAND TOTAL,codes,2\n",
        "2 Total,codes,1\n",
    ] {
        for file in [format!("{table}{aside}"), format!("{aside}{table}")] {
            let imported = imported(&file, &plain());
            assert_eq!(cells(&imported), "1-D-1=1 2-A-1=2", "{file}");
            assert_eq!(titles(&imported), ["", ""], "{file}");
        }
    }
}

#[test]
fn a_label_in_the_code_cell_is_the_wording() {
    let imported = imported("Code,Priority\n17-D-3 - Coma,P0", &plain());
    assert_eq!(wordings(&imported), "Coma");
}

#[test]
fn a_priority_yet_to_be_decided_is_missing() {
    let file = "Code,Text,Priority\n1-D-1,a,TBD\n1-D-2,b,À déterminer\n1-D-3,c,P1";
    for options in [plain(), like_quebec()] {
        assert_eq!(cells(&imported(file, &options)), "1-D-1=? 1-D-2=? 1-D-3=P1");
    }
}

#[test]
fn a_letter_names_a_column_whatever_the_cells_hold() {
    let columns = &mappings(&["code=A", "descriptor=B", "priority=C"]);
    let options = ImportOptions { columns, ..plain() };
    let expected = "1-A-1=Slow 1-D-1=Fast 9-E-1=Fast DOC1=Fast";
    let file = fixture("letter-in-a-cell.csv");
    assert_eq!(cells(&imported(&file, &options)), expected);
    let headless = file.splitn(2, |&byte| byte == b'\n').nth(1).unwrap();
    assert_eq!(cells(&imported(headless, &options)), expected);

    let columns = &mappings(&["priority=E"]);
    let grid = imported(
        fixture("letter-is-a-level.csv"),
        &ImportOptions { columns, ..plain() },
    );
    assert_eq!(
        cells(&grid),
        "1-A-1=P4 1-D-1=P1 9-E-1=P0 17-A-1=P4 17-D-1=P0"
    );
}

#[test]
fn a_name_that_is_both_a_letter_and_a_header_must_say_which() {
    let file = "Code,Text,Day,C\n17D3,a,P0,P1";
    let read = |name| {
        let columns = &mappings(&[name]);
        let read = import(file.as_bytes(), &ImportOptions { columns, ..plain() });
        read.map_or_else(|fault| fault.0.en.into_owned(), |it| cells(&it))
    };
    assert!(read("priority=C").contains(r#"column C "Day" or column D "C""#));
    assert_eq!(read("priority=column:C"), "17-D-3=P0");
    assert_eq!(read("priority=header:C"), "17-D-3=P1");
    assert!(read("priority=Z").contains(r#"no column is headed or lettered "Z""#));
}

#[test]
fn abbreviated_headers_are_read_and_the_wording_is_the_determinant_s() {
    let abbreviated = "Prot.,Lvl,Det. No,Sfx,Descrip.,Prty,Nature of Call";
    let file = String::from_utf8(fixture("short-header.csv")).unwrap();
    let rows = file.split_once('\n').unwrap().1;
    for file in [
        fixture("short-header.csv"),
        fixture("two-wordings.csv"),
        format!("{abbreviated}\n{rows}").into_bytes(),
    ] {
        let grid = imported(file, &plain());
        assert_eq!(
            cells(&grid),
            "1-A-1=Code 1 1-D-1=Code 3 17-A-1=Code 1 17-D-1=Code 3"
        );
        assert_eq!(
            wordings(&grid),
            "Sore tummy | Drowsy | Tumble with a bump | Fell off a roof"
        );
        assert_eq!(titles(&grid), ["Belly trouble", "Tumble"]);
        assert_eq!(scale(&grid), ["Code 3", "Code 1"]);
    }
}

#[test]
fn a_long_workbook_needs_only_its_priority_column_named() {
    let mut file =
        "Card,Level,Determin.,Suffix,Determinant Description,Send,Nature of Call".to_owned();
    (0..50).for_each(|n| file += &format!("\nEVENT{n},,,,Event {n},Cold,Events"));
    let mut expected = Vec::new();
    for entry in QUEBEC.entries() {
        let code = entry.code().mpds().unwrap();
        let send = if code.level < crate::grid::Level::B {
            "Hot"
        } else {
            "Cold"
        };
        let suffix = code.suffix.map_or(String::new(), |it| it.to_string());
        let (words, nature) = (entry.descriptor().en, &entry.protocol.title.en);
        file += &format!(
            "\n{},{},{},{suffix},\"{words}\",{send},\"{nature}\"",
            code.protocol, code.level, code.number
        );
        expected.push((entry.code(), send));
    }
    assert!(refusal(&file, &plain()).contains("--column priority="));
    let columns = &mappings(&["priority=Send"]);
    let grid = imported(&file, &ImportOptions { columns, ..plain() }).grid;
    assert_eq!(grid.entries().count(), 1692);
    for (code, send) in expected {
        assert_eq!(grid.find(&code).unwrap().priority().unwrap().id.0, send);
    }
    let fall = grid.find(&crate::testing::code("17D4")).unwrap();
    assert_eq!(
        [&fall.protocol.title.en, &fall.wording().en],
        ["Falls", "Not alert"]
    );
}

#[test]
fn a_second_column_of_priorities_or_wordings_is_pointed_out() {
    let grid = imported(fixture("two-priorities.csv"), &plain());
    assert!(warnings(&grid).contains(r#"column D "New" holds different ones"#));
    let grid = imported("Code,Text,Label,Priority\n1D1,a,c,P1\n1D2,b,d,P1", &plain());
    assert!(warnings(&grid).contains("--column descriptor=B"));
}
