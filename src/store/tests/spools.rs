use std::fs;

use super::*;

const FIRST: &str = include_str!("../../../tests/fixtures/unsaved-1.json");
const SECOND: &str = include_str!("../../../tests/fixtures/unsaved-2.json");

#[test]
fn each_spool_format_is_adopted_and_a_newer_one_left_alone() {
    for (fixture, note) in [(FIRST, ""), (SECOND, "porte arrière")] {
        let site = Site::sqlite();
        let newer = FIRST.replacen("\"format\": 1", "\"format\": 3", 1);
        let [known, unknown] =
            ["unsaved-a.json", "unsaved-b.json"].map(|it| site.folder.path().join(it));
        fs::write(&known, fixture).unwrap();
        fs::write(&unknown, &newer).unwrap();
        let mut spool = Spool::new(&site.places);
        let [call] = &spool.adopt()[..] else { panic!() };
        assert_eq!(
            (call.deadline(), call.note.to_string()),
            (Some(minute(60)), note.to_owned())
        );
        assert!(spool.keep(&[]) && !known.exists());
        assert_eq!(
            spool.files()[0].changes,
            Err(Cause::Newer { found: 3, known: 2 })
        );
        assert_eq!(fs::read_to_string(unknown).unwrap(), newer);
    }
}

#[test]
fn the_spool_falls_back_on_its_second_folder() {
    let root = tempfile::tempdir().unwrap();
    let mut places = places(&root.path().join("state"));
    fs::write(&places.state, "not a folder").unwrap();
    let changes = [call("P3", 0)];
    assert!(!Spool::new(&places).keep(&changes));
    places.personal = root.path().join("config");
    assert!(Spool::new(&places).keep(&changes));
    assert_eq!(Spool::new(&places).adopt(), changes);
}
