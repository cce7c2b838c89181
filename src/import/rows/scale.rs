//! Reads priority cells against a scale: a lent one, or one that grows from the values met.

use std::collections::{BTreeMap, HashMap};

use super::record::EntryRow;
use crate::grid::{Disposition, Grid, Priority, PriorityId, Row, Table, builtin};
use crate::import::ImportOptions;
use crate::import::cells::sheet::{excerpt, fold};
use crate::import::layout::field::Role;
use crate::import::value::{self, Damage};
use crate::text::{self, Text, import as say};

/// More distinct values than this are not a scale: the column is the wrong one.
const MAX_LEVELS: usize = 64;
/// From here on, a number is a date's serial number.
const SERIALS: f64 = 1000.0;

/// One MPDS level, in the fixed-point means that order a scale.
const LEVEL: usize = 1000;

pub struct Scale {
    /// Only its id, priorities and dispositions count.
    table: Table,
    /// How many levels were there before the file was read.
    inherited: usize,
    /// Whether a value that is not on the scale is refused rather than added.
    closed: bool,
    /// Values known to stand in a priority column without being priorities.
    usual: Vec<Disposition>,
    /// Each value that was read as an id spelt otherwise.
    respelt: BTreeMap<String, String>,
    /// For each level, the sum and the count of its rows' MPDS levels, from 0 for Echo.
    acuity: HashMap<PriorityId, (usize, usize)>,
}

impl Scale {
    pub fn new(options: &ImportOptions) -> Self {
        let like = options.like.filter(|like| !like.priorities().is_empty());
        let mut table = Table {
            id: like.map_or(options.id, Grid::id).to_owned(),
            priorities: inherit(like, options.former),
            ..Table::default()
        };
        let lent = options.former.into_iter().chain(like);
        let lent = lent.flat_map(|grid| grid.table().dispositions.clone());
        for disposition in lent.chain(options.dispositions.iter().map(|id| disposition(id))) {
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
        let usual = like
            .is_none()
            .then(|| builtin::table(builtin::DEFAULT))
            .flatten();
        Self {
            inherited: table.priorities.len(),
            table,
            closed: like.is_some(),
            usual: usual.map(|it| it.dispositions).unwrap_or_default(),
            respelt: BTreeMap::new(),
            acuity: HashMap::new(),
        }
    }

    /// A row that holds the record's priority or disposition, or neither if its cell is empty.
    /// `suspect` says that the cell may be the end of a descriptor that a separator cut in two.
    pub fn read(&mut self, record: &EntryRow, suspect: bool) -> Result<Row, Text> {
        let own = record.cells.at(Role::Priority);
        let is_disposition = value::is_placeholder(own.text());
        let place = if is_disposition {
            record.cells.at(Role::Disposition)
        } else {
            own
        };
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
        if let Some(damage) = value::damage(place.cell()).or(converted) {
            return Err(place.fault(damage.text(&say::PRIORITY, place.text())));
        }
        let known = self.find(text).map(Ok);
        let row = known.unwrap_or_else(|| self.admit(text, is_disposition, suspect));
        let row = row.map_err(|cause| place.fault(cause))?;
        if let Some(id) = row.cell().filter(|&id| id != text) {
            self.respelt.insert(text.to_owned(), id.to_owned());
        }
        if let (Some(id), Some(code)) = (&row.priority, record.code.mpds()) {
            let (sum, count) = self.acuity.entry(id.clone()).or_default();
            (*sum, *count) = (*sum + code.level as usize, *count + 1);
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

    /// Adds a value that the scale lacks, if it may.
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
        let usual = self.usual.iter().find(|it| key(&it.id) == key(text));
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
    pub fn finish(mut self, table: &mut Table) -> Vec<Text> {
        let added = self.table.priorities.len() > self.inherited;
        if added {
            self.order();
        }
        let respelt = self
            .respelt
            .iter()
            .map(|(text, id)| format!("{text} → {id}"));
        let ids = self.table.priorities.iter().map(|it| &it.id);
        let warnings = [
            (!self.respelt.is_empty()).then(|| say::respelt(text::join(respelt, ", "))),
            added.then(|| say::new_scale(text::join(ids, " > "))),
            self.table
                .priorities
                .is_empty()
                .then(|| say::UNRANKED.clone()),
        ];
        (table.priorities, table.dispositions) = (self.table.priorities, self.table.dispositions);
        warnings.into_iter().flatten().collect()
    }

    /// Orders the levels by the numbers in their names, or else the new ones by the MPDS levels
    /// of their rows. An order that the administrator chose is kept.
    fn order(&mut self) {
        let levels = &mut self.table.priorities;
        let by_number = |it: &Priority| {
            let key = key(&it.id.0);
            let start = key.find(|c: char| c.is_ascii_digit())?;
            let digits = key[start..].split(|c: char| !c.is_ascii_digit()).next()?;
            digits.parse::<u32>().ok()
        };
        let mean = |it: &Priority| {
            self.acuity
                .get(&it.id)
                .map_or(usize::MAX, |(sum, count)| LEVEL * sum / count)
        };
        if levels.iter().all(|it| by_number(it).is_some())
            && levels[..self.inherited].is_sorted_by_key(by_number)
        {
            levels.sort_by_key(by_number);
            // In much of North America, "Code 3" is lights and siren, and "Code 1" is routine.
            let means: Vec<_> = levels.iter().map(mean).collect();
            let counts_up = means.is_sorted_by(|a, b| a >= b)
                && matches!(means[..], [first, .., last] if first != usize::MAX && first >= last + 2 * LEVEL);
            if self.inherited == 0 && counts_up {
                levels.reverse();
            }
            return;
        }
        levels[self.inherited..].sort_by_key(mean);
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
    for lent in like.priorities() {
        let found = levels
            .iter()
            .position(|it| key(&it.id.0) == key(&lent.id.0));
        if found.is_none() {
            levels.insert(next, lent.clone());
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

/// What spellings of one value share: `p1`, `P 1` and `P-1`; `non envoi` and `Non-envoi`.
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

/// The `1` of `1`, `01`, `P1` or `Priorité 1`.
fn numeral(text: &str) -> Option<String> {
    let key = key(text);
    let (word, number) = key.split_at(key.find(|c: char| c.is_ascii_digit())?);
    let is_prefix = ["priorite", "priority"]
        .iter()
        .any(|it| it.starts_with(word.trim_end_matches('.')));
    is_prefix.then(|| format!("0{}", number.trim_start_matches('0')))
}
