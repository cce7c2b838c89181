//! Entries and times as programs see them. Keys may be added, and never removed or renamed.

use std::collections::BTreeMap;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde::Serialize;

use crate::grid::equivalents::Equivalents;
use crate::grid::{
    Assignment, Driving, Entry, Lang, Objective, PriorityCell, PriorityId, Provenance, Responders,
    Suffix, Text,
};
use crate::text;

#[derive(Serialize)]
pub struct EntryJson<'g> {
    grid: &'g str,
    code: String,
    protocol: &'g str,
    protocol_fr: &'g str,
    protocol_en: &'g str,
    suffix: Option<Suffix>,
    descriptor_fr: String,
    descriptor_en: String,
    /// The language that the grid was printed in; the other is an unofficial translation.
    printed_language: Lang,
    priority: Option<&'g PriorityId>,
    priority_status: PriorityStatus,
    /// The priorities of all the determinant's rows, most urgent first.
    determinant_priorities: Vec<&'g PriorityId>,
    disposition: Option<&'g str>,
    assignment: Option<Assignment>,
    driving: Option<Driving>,
    otrc_minutes: Option<u16>,
    /// Whether `assignment`, `driving` and `otrc_minutes` are printed or inferred.
    response_status: Option<Provenance>,
    responders: Option<Responders>,
    responders_status: Option<Provenance>,
    regulation: Option<Provenance>,
    cursor: Option<u8>,
    changed: Option<&'g str>,
    facts: BTreeMap<&'g String, &'g String>,
    examples: Option<&'g Text>,
    notes: Vec<Text>,
    /// The entries of other grids that have the same meaning.
    equivalents: Vec<OtherGridJson>,
}

/// An entry of another grid.
#[derive(Serialize)]
pub struct OtherGridJson {
    grid: String,
    code: String,
}

impl From<Entry<'_>> for OtherGridJson {
    fn from(entry: Entry) -> Self {
        Self {
            grid: entry.grid.id().to_owned(),
            code: entry.written(),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum PriorityStatus {
    Printed,
    Local,
    Missing,
    BySuffix,
    /// A disposition, or a grid that has no priorities.
    NotApplicable,
}

impl<'g> EntryJson<'g> {
    pub fn new(entry: Entry<'g>, equivalents: &Equivalents) -> Self {
        let (row, descriptor) = (entry.row, entry.descriptor());
        let dispatched = entry.dispatched();

        Self {
            grid: entry.grid.id(),
            code: entry.written(),
            protocol: &entry.protocol.id,
            protocol_fr: entry.protocol.title.get(Lang::Fr),
            protocol_en: entry.protocol.title.get(Lang::En),
            suffix: entry.suffix(),
            descriptor_fr: descriptor.get(Lang::Fr).to_owned(),
            descriptor_en: descriptor.get(Lang::En).to_owned(),
            printed_language: entry.grid.table().language,
            priority: entry.priority().map(|priority| &priority.id),
            priority_status: match entry.priority_cell() {
                PriorityCell::Priority(_) if entry.is_local() => PriorityStatus::Local,
                PriorityCell::Priority(_) => PriorityStatus::Printed,
                PriorityCell::Missing => PriorityStatus::Missing,
                PriorityCell::BySuffix => PriorityStatus::BySuffix,
                PriorityCell::Disposition(_) | PriorityCell::Unranked => {
                    PriorityStatus::NotApplicable
                }
            },
            determinant_priorities: entry.priorities().into_iter().map(|it| &it.id).collect(),
            disposition: entry.disposition().map(|it| it.id.as_str()),
            assignment: dispatched.and_then(|priority| priority.assignment),
            driving: entry.driving(),
            otrc_minutes: entry.objective().and_then(Objective::minutes),
            response_status: dispatched.map(|priority| Provenance::of(priority.inferred.is_none())),
            responders: row.and_then(|row| row.responders),
            responders_status: row.and_then(|row| {
                row.responders
                    .map(|_| Provenance::of(row.responders_printed))
            }),
            regulation: row.and_then(|row| row.regulation),
            cursor: row.and_then(|row| row.cursor),
            changed: row.and_then(|row| row.changed.as_deref()),
            facts: row.into_iter().flat_map(|row| &row.facts).collect(),
            examples: entry.determinant.examples.as_ref(),
            notes: text::entry::notes(entry),
            equivalents: equivalents.same(entry).map(Into::into).collect(),
        }
    }
}

/// Local time with its offset, to the second.
pub fn rfc3339(at: Timestamp, zone: &TimeZone) -> String {
    let zoned = at.to_zoned_datetime(zone.clone());
    zoned.strftime("%Y-%m-%dT%H:%M:%S%:z").to_string()
}
