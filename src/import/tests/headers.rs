use super::*;

fn wording(imported: &Imported) -> String {
    let entries = imported.grid.entries();
    let lang = imported.grid.table().language;
    let words = entries.map(|it| it.wording().get(lang).to_owned());
    words.collect::<Vec<_>>().join(" ")
}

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
        assert_eq!(wording(&imported), "Slip Coma", "{header}");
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
    assert_eq!(wording(&imported), "Coma");
}

#[test]
fn a_priority_yet_to_be_decided_is_missing() {
    let file = "Code,Text,Priority\n1-D-1,a,TBD\n1-D-2,b,À déterminer\n1-D-3,c,P1";
    for options in [plain(), like_quebec()] {
        assert_eq!(cells(&imported(file, &options)), "1-D-1=? 1-D-2=? 1-D-3=P1");
    }
}
