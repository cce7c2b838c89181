//! An imported copy of the Québec grid beside one ten times its size.

use std::collections::HashMap;

use crate::measure::{judge, print, side_by_side};
use crate::site::{Site, field};

pub fn run() -> Vec<bool> {
    let site = Site::new();
    import(&site, "once", 1);
    import(&site, "tenfold", 10);
    let figures = side_by_side(&[
        site.console("1,642 rows", "once"),
        site.console("16,420 rows", "tenfold"),
    ]);
    print(&figures);
    let [once, tenfold] = figures;
    vec![
        judge("key, tenfold / once", tenfold.key / once.key, 10.0),
        judge(
            "launch and instant key, tenfold / once",
            (tenfold.launch + tenfold.instant_key) / (once.launch + once.instant_key),
            10.0,
        ),
        judge(
            "memory, tenfold / once",
            tenfold.peak_mib / once.peak_mib,
            10.0,
        ),
    ]
}

/// Imports `copies` of each determinant, under new numbers in its protocol.
fn import(site: &Site, id: &str, copies: usize) {
    let path = site.path(&format!("{id}.csv"));
    let mut sheet = csv::Writer::from_path(&path).expect("a file");
    let columns = [
        "protocol_fr",
        "protocol_en",
        "descriptor_fr",
        "descriptor_en",
        "priority",
    ];
    sheet
        .write_record(["code"].iter().chain(&columns))
        .expect("a header");

    let entries = site.entries();
    let mut slots: HashMap<&str, HashMap<(usize, &str), usize>> = HashMap::new();
    for (copy, entry) in (0..copies).flat_map(|copy| entries.iter().map(move |entry| (copy, entry)))
    {
        let (protocol, suffix) = (field(entry, "protocol"), field(entry, "suffix"));
        let determinant = field(entry, "code").trim_end_matches(char::is_alphabetic);
        let slots = slots.entry(protocol).or_default();
        let next = slots.len();
        let slot = *slots.entry((copy, determinant)).or_insert(next);
        let level = ["E", "D", "C", "B", "A", "O"][slot / 99];
        let code = format!("{protocol}-{level}-{}{suffix}", slot % 99 + 1);
        let cells = columns.map(|key| field(entry, key));
        sheet
            .write_record([code.as_str()].iter().chain(&cells))
            .expect("a row");
    }
    sheet.flush().expect("a file");
    site.run(&[
        "grid",
        "import",
        &path.to_string_lossy(),
        "--id",
        id,
        "--like",
        "quebec",
    ]);
}
