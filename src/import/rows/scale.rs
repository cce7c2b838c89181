//! Reads priority cells against a scale: that of `--like`, or one built from the values met.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::order::LevelCounts;
use super::record::EntryRow;
use crate::grid::{Disposition, Grid, Priority, PriorityId, Row, Table, builtin};
use crate::import::cells::Location;
use crate::import::damage::Damage;
use crate::import::field::Role;
use crate::import::options::{ImportOptions, WaivableCheck};
use crate::import::value::{self, excerpt, fold};
use crate::text::{self, Text, import as say, import_report as tell};

/// More distinct values than this are not a scale: the column is the wrong one.
const MAX_LEVELS: usize = 64;
/// A number this large is taken for a date's serial number.
const SERIALS: f64 = 1000.0;

/// Québec's dispositions, which stand in a priority column without being priorities.
static USUAL_DISPOSITIONS: LazyLock<Vec<Disposition>> = LazyLock::new(|| {
    builtin::table(builtin::DEFAULT)
        .unwrap_or_default()
        .dispositions
});

/// Builds the grid's scale as its priority cells are read.
pub struct ScaleBuilder {
    /// The scale so far. Only the table's id, priorities and dispositions are used.
    table: Table,
    /// How many levels were there before the file was read.
    inherited: usize,
    /// Whether a value that is not on the scale is refused rather than added.
    closed: bool,
    /// Each value that was read as an id spelt otherwise.
    respelt: BTreeMap<String, String>,
    counts: LevelCounts,
}

impl ScaleBuilder {
    pub fn new(options: &ImportOptions) -> Self {
        let like = options.like.filter(|like| !like.priorities().is_empty());
        let mut table = Table {
            id: like.map_or(options.id, Grid::id).to_owned(),
            priorities: inherit(like, options.former),
            ..Table::default()
        };
        let copied = options.former.into_iter().chain(like);
        let copied = copied.flat_map(|grid| grid.table().dispositions.clone());
        for disposition in copied.chain(options.dispositions.iter().map(|id| disposition(id))) {
            if !table
                .dispositions
                .iter()
                .any(|it| key(&it.id) == key(&disposition.id))
            {
                table.dispositions.push(disposition);
            }
        }
        let declared = |it: &Priority| {
            options
                .dispositions
                .iter()
                .any(|id| key(id) == key(&it.id.0))
        };
        table.priorities.retain(|priority| !declared(priority));
        Self {
            inherited: table.priorities.len(),
            table,
            closed: like.is_some(),
            respelt: BTreeMap::new(),
            counts: LevelCounts::default(),
        }
    }

    /// A row that holds the record's priority or disposition, or neither if its cell is empty.
    /// `suspect` says that the cell may be the end of a descriptor that a separator cut in two.
    pub fn read(&mut self, record: &EntryRow, suspect: bool) -> Result<Row, Text> {
        let place = filled_cell(record)?;
        let is_disposition = value::is_placeholder(record.cells.text(Role::Priority));
        if value::is_placeholder(place.text()) {
            return Ok(Row::default());
        }
        let text = value::whole_number(place.text());
        let number = text
            .parse::<f64>()
            .ok()
            .filter(|_| !text.contains(char::is_alphabetic));
        let converted = number
            .filter(|n| !(0.0..SERIALS).contains(n))
            .map(|_| Damage::Number);
        if let Some(damage) = record.cells.damage(place).or(converted) {
            return Err(place.fault(damage.text(&say::PRIORITY, place.text())));
        }
        let known = self.find(text).map(Ok);
        let row = known.unwrap_or_else(|| self.admit(text, is_disposition, suspect));
        let row = row.map_err(|cause| place.fault(cause))?;
        if let Some(id) = row.cell().filter(|&id| id != text) {
            self.respelt.insert(text.to_owned(), id.to_owned());
        }
        if let (Some(id), Some(code)) = (&row.priority, record.code.mpds()) {
            self.counts.add(id, code.level);
        }
        Ok(row)
    }

    fn find(&self, text: &str) -> Option<Row> {
        let (levels, wanted) = (&self.table.priorities, key(text));
        let exact = levels
            .iter()
            .find(|it| key(&it.id.0) == wanted || key(it.label()) == wanted);
        let disposition = self
            .table
            .dispositions
            .iter()
            .find(|it| key(&it.id) == wanted);
        let numbered = || {
            let wanted = numeral(text)?;
            let mut alike = levels[..self.inherited]
                .iter()
                .filter(|it| numeral(&it.id.0).as_ref() == Some(&wanted));
            alike.next().filter(|_| alike.next().is_none())
        };
        let mut row = Row::default();
        match (exact, disposition) {
            (None, Some(disposition)) => row.disposition = Some(disposition.id.clone()),
            _ => row.priority = Some(exact.or_else(numbered)?.id.clone()),
        }
        Some(row)
    }

    /// Adds a value that the scale lacks, or says why it is refused.
    fn admit(&mut self, text: &str, is_disposition: bool, suspect: bool) -> Result<Row, Text> {
        if value::is_ditto(text) {
            return Err(say::ditto(text));
        }
        if value::is_undecided(text) {
            self.respelt.insert(text.to_owned(), "?".to_owned());
            return Ok(Row::default());
        }
        if suspect && !value::is_p_number(text) {
            return Err(say::cut_in_two(excerpt(text)));
        }
        if self.table.priorities.len() + self.table.dispositions.len()
            >= self.inherited + MAX_LEVELS
        {
            return Err(say::too_many_levels(MAX_LEVELS));
        }
        let usual = (!self.closed)
            .then(|| {
                USUAL_DISPOSITIONS
                    .iter()
                    .find(|it| key(&it.id) == key(text))
            })
            .flatten();
        let mut row = Row::default();
        if is_disposition || usual.is_some() {
            let id = usual.map_or(text, |it| &it.id);
            self.table.dispositions.push(disposition(id));
            row.disposition = Some(id.to_owned());
        } else if self.closed {
            return Err(say::off_scale(text::grid::not_on_scale(
                &excerpt(text),
                &self.table,
            )));
        } else {
            let id = PriorityId(if value::is_p_number(text) {
                key(text).to_uppercase()
            } else {
                text.to_owned()
            });
            self.table.priorities.push(Priority::bare(id.clone()));
            row.priority = Some(id);
        }
        Ok(row)
    }

    /// Puts the scale in `table`, and says what the administrator should check in it.
    pub fn finish(mut self, table: &mut Table, options: &ImportOptions) -> Vec<Text> {
        let added = self.table.priorities.len() > self.inherited;
        if added {
            let is_vouched_for = options.accepts(WaivableCheck::PriorityOrder);
            (self.counts).order(&mut self.table.priorities, self.inherited, is_vouched_for);
        }
        let respelt = self
            .respelt
            .iter()
            .map(|(text, id)| format!("{text} → {id}"));
        let ids = self.table.priorities.iter().map(|it| &it.id);
        let warnings = [
            (!self.respelt.is_empty()).then(|| tell::respelt(text::join(respelt, ", "))),
            added.then(|| tell::new_scale(text::join(ids, " > "))),
            self.table
                .priorities
                .is_empty()
                .then(|| tell::UNRANKED.clone()),
        ];
        (table.priorities, table.dispositions) = (self.table.priorities, self.table.dispositions);
        warnings.into_iter().flatten().collect()
    }
}

/// The record's priority cell or, if that is empty, its disposition cell. A grid's row holds only
/// one of the two, so a record with a different value in each is refused.
fn filled_cell<'s>(record: &EntryRow<'s>) -> Result<Location<'s>, Text> {
    let [priority, disposition] = [Role::Priority, Role::Disposition].map(|it| record.cells.at(it));
    let (first, second) = (priority.text(), disposition.text());
    if value::is_placeholder(first) {
        Ok(disposition)
    } else if value::is_placeholder(second) || key(first) == key(second) {
        Ok(priority)
    } else {
        let cause = say::priority_and_disposition(excerpt(first), excerpt(second));
        Err(disposition.fault(cause))
    }
}

/// The levels to start from: those of `like`, under whatever the administrator wrote in `former`.
fn inherit(like: Option<&Grid>, former: Option<&Grid>) -> Vec<Priority> {
    let kept = former.map(Grid::priorities).unwrap_or_default();
    let Some(like) = like else {
        return kept.to_vec();
    };
    let edited = kept.iter().filter_map(|level| match level.is_bare() {
        true => like.priority(&level.id.0),
        false => Some(level),
    });
    let mut levels: Vec<_> = edited.cloned().collect();
    let mut next = 0;
    for copied in like.priorities() {
        let found = levels
            .iter()
            .position(|it| key(&it.id.0) == key(&copied.id.0));
        if found.is_none() {
            levels.insert(next, copied.clone());
        }
        next = found.unwrap_or(next) + 1;
    }
    levels
}

fn disposition(id: &str) -> Disposition {
    Disposition {
        id: id.trim().to_owned(),
        note: None,
    }
}

/// A key shared by the spellings of one value: `p1`, `P 1` and `P-1`; `non envoi` and `Non-envoi`.
fn key(text: &str) -> String {
    let mut key = String::new();
    for part in fold(text)
        .split([' ', '-', '_', '/'])
        .filter(|it| !it.is_empty())
    {
        // "P1/3" is not P13.
        let is_digit = |c: char| c.is_ascii_digit();
        if key.ends_with(is_digit) && part.starts_with(is_digit) {
            key.push('-');
        }
        key += part;
    }
    key
}

/// A key for the number in a priority's name, the same for `1`, `01`, `P1` and `Priorité 1`.
fn numeral(text: &str) -> Option<String> {
    let key = key(text);
    let (word, number) = key.split_at(key.find(|c: char| c.is_ascii_digit())?);
    let is_prefix = ["priorite", "priority"]
        .iter()
        .any(|it| it.starts_with(word.trim_end_matches('.')));
    is_prefix.then(|| format!("0{}", number.trim_start_matches('0')))
}
