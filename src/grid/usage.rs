//! A grid measured against real calls: which gaps matter, and what another edition would change.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::diff::{self, ChangeKind};
use super::{Code, Entry, Gap, Grid, Lang, Level, Mpds, Notation, Priority, PriorityCell};

/// A call's code, as a log gives it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LoggedCode {
    Whole(Code),
    /// A code that stops at its level: `31D`.
    Level(u8, Level),
}

impl LoggedCode {
    /// The code as `grid` would write it.
    pub fn written(&self, grid: &Grid) -> String {
        match (self, grid.table().notation) {
            (Self::Whole(code), _) => grid.write(&grid.as_printed(code)),
            (Self::Level(protocol, level), Notation::Hyphenated) => format!("{protocol}-{level}"),
            (Self::Level(protocol, level), Notation::Compact) => format!("{protocol}{level}"),
            (Self::Level(protocol, level), Notation::Padded) => format!("{protocol:02}{level}"),
        }
    }
}

/// How many calls had each code.
#[derive(Debug, Default)]
pub struct CodeCounts {
    codes: BTreeMap<LoggedCode, u64>,
    /// The calls without a code.
    other: u64,
}

impl CodeCounts {
    pub fn add(&mut self, code: Option<LoggedCode>) {
        match code {
            Some(code) => *self.codes.entry(code).or_default() += 1,
            None => self.other += 1,
        }
    }

    fn iter(&self) -> impl Iterator<Item = CodeCount<'_>> {
        self.codes.iter().map(|(code, &calls)| (code, calls))
    }
}

/// A code, and its number of calls.
pub type CodeCount<'c> = (&'c LoggedCode, u64);

/// What a grid gives a logged code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GridAnswer<'g> {
    Priority(&'g Priority),
    Disposition(&'g str),
    /// The entry's priority cell is empty.
    Missing,
    /// The log stops at a level or a determinant whose rows differ.
    Undetermined,
    /// The grid has no priorities at all.
    Unranked,
    Lacking,
}

impl<'g> GridAnswer<'g> {
    fn of(grid: &'g Grid, code: &LoggedCode) -> Self {
        match *code {
            LoggedCode::Whole(ref code) => (grid.find(code))
                .map_or(Self::Lacking, |entry| Self::of_entry(entry.response_row())),
            LoggedCode::Level(protocol, level) => Self::of_level(grid, protocol, level),
        }
    }

    fn of_entry(entry: Entry<'g>) -> Self {
        match entry.priority_cell() {
            PriorityCell::Priority(priority) => Self::Priority(priority),
            PriorityCell::Disposition(disposition) => Self::Disposition(&disposition.id),
            PriorityCell::Missing => Self::Missing,
            PriorityCell::BySuffix => Self::Undetermined,
            PriorityCell::Unranked => Self::Unranked,
        }
    }

    /// The answer that all the rows of a level share, unless the grid is known to lack some of
    /// them.
    fn of_level(grid: &'g Grid, protocol: u8, level: Level) -> Self {
        let rows = rows_of_level(grid, protocol, level);
        let is_absent = |&number: &u8| {
            !rows
                .iter()
                .any(|it| it.code().mpds().is_some_and(|it| it.number == number))
        };
        // A gap that names no level does not apply to a level that has published rows, such as 6-E.
        let is_open = |gap: &Gap| {
            gap.touches(protocol, Some(level))
                && (!gap.levels.is_empty() || rows.iter().all(|it| it.is_local()))
                && (gap.numbers.is_empty() || gap.numbers.iter().any(is_absent))
        };
        let mut answers = rows.iter().copied().map(Self::of_entry);
        match answers.next() {
            None => Self::Lacking,
            Some(first)
                if answers.all(|it| it == first) && !grid.table().gaps.iter().any(is_open) =>
            {
                first
            }
            Some(_) => Self::Undetermined,
        }
    }

    pub fn priority(self) -> Option<&'g Priority> {
        match self {
            Self::Priority(priority) => Some(priority),
            _ => None,
        }
    }

    /// The id of its priority or of its disposition.
    pub fn id(self) -> Option<&'g str> {
        match self {
            Self::Priority(priority) => Some(&priority.id.0),
            Self::Disposition(id) => Some(id),
            _ => None,
        }
    }

    /// Sorts priorities first, from the most urgent, then the other answers.
    fn sort_key(self) -> (u8, usize, &'g str) {
        match self {
            Self::Priority(priority) => (0, priority.rank, ""),
            Self::Disposition(id) => (1, 0, id),
            Self::Missing => (2, 0, ""),
            Self::Undetermined => (3, 0, ""),
            Self::Unranked => (4, 0, ""),
            Self::Lacking => (5, 0, ""),
        }
    }
}

fn rows_of_level(grid: &Grid, protocol: u8, level: Level) -> Vec<Entry<'_>> {
    let is_in = |code: Mpds| (code.protocol, code.level) == (protocol, level);
    let rows = grid.entries();
    rows.filter(|it| it.code().mpds().is_some_and(is_in))
        .collect()
}

/// Whether `grid` may send a vehicle: false only if every row that `code` can mean sends none.
fn dispatches(grid: &Grid, code: &LoggedCode) -> bool {
    match *code {
        LoggedCode::Whole(ref code) => grid
            .find(code)
            .is_none_or(|it| it.response_row().dispatches()),
        LoggedCode::Level(protocol, level) => {
            let rows = rows_of_level(grid, protocol, level);
            rows.is_empty() || rows.into_iter().any(Entry::dispatches)
        }
    }
}

/// How the calls of a log fall on a grid. The lists of codes put the commonest first.
#[derive(Debug, Default)]
pub struct GridUsage<'a> {
    /// The calls whose code the grid holds.
    pub exact: u64,
    pub level_only: u64,
    /// The calls with an MPDS code that the grid does not hold.
    pub lacking: u64,
    pub other: u64,
    /// How many calls get each answer, not counting `other`.
    pub answers: Vec<(GridAnswer<'a>, u64)>,
    pub lacking_codes: Vec<CodeCount<'a>>,
    /// The levels, among the calls that stop at one, of which the grid has no entry.
    pub lacking_levels: Vec<CodeCount<'a>>,
    pub missing_priorities: Vec<CodeCount<'a>>,
}

impl<'a> GridUsage<'a> {
    pub fn new(grid: &'a Grid, counts: &'a CodeCounts) -> Self {
        let (mut usage, mut answers) = (Self::default(), BTreeMap::new());
        usage.other = counts.other;
        for (code, calls) in counts.iter() {
            let answer = GridAnswer::of(grid, code);
            let (total, list) = match (code, answer) {
                (LoggedCode::Whole(Code::Named(_)), GridAnswer::Lacking) => {
                    usage.other += calls;
                    continue;
                }
                (LoggedCode::Whole(_), GridAnswer::Lacking) => {
                    (&mut usage.lacking, Some(&mut usage.lacking_codes))
                }
                (LoggedCode::Whole(_), GridAnswer::Missing) => {
                    (&mut usage.exact, Some(&mut usage.missing_priorities))
                }
                (LoggedCode::Whole(_), _) => (&mut usage.exact, None),
                (_, GridAnswer::Lacking) => {
                    (&mut usage.level_only, Some(&mut usage.lacking_levels))
                }
                _ => (&mut usage.level_only, None),
            };
            *total += calls;
            if let Some(list) = list {
                list.push((code, calls));
            }
            answers.entry(answer.sort_key()).or_insert((answer, 0)).1 += calls;
        }
        usage.answers = answers.into_values().collect();
        for list in [
            &mut usage.lacking_codes,
            &mut usage.lacking_levels,
            &mut usage.missing_priorities,
        ] {
            commonest_first(list);
        }
        usage
    }

    pub fn rows(&self) -> u64 {
        self.exact + self.level_only + self.lacking + self.other
    }
}

/// The calls that one grid answers in one way, and another grid in another.
#[derive(Debug)]
pub struct PriorityMove<'a> {
    pub kind: ChangeKind,
    pub from: GridAnswer<'a>,
    pub to: GridAnswer<'a>,
    /// Whether a vehicle may be sent, before and after.
    pub dispatches: [bool; 2],
    pub calls: u64,
    pub codes: Vec<CodeCount<'a>>,
}

/// Every move from `before` to `after`: downgrades first, then by number of calls.
pub fn moves<'a>(
    before: &'a Grid,
    after: &'a Grid,
    counts: &'a CodeCounts,
) -> Vec<PriorityMove<'a>> {
    let mut moves = BTreeMap::new();
    for (code, calls) in counts.iter() {
        let [from, to] = [before, after].map(|grid| GridAnswer::of(grid, code));
        let dispatches = [before, after].map(|grid| dispatches(grid, code));
        let differs = from.id().map(str::to_lowercase) != to.id().map(str::to_lowercase);
        let of_priority = differs.then(|| match to {
            // Not a downgrade: the code's rows may be more urgent than before.
            GridAnswer::Undetermined => ChangeKind::Reprioritised,
            _ => diff::direction([before, after], from.priority(), to.priority()),
        });
        let kind = match [from, to].contains(&GridAnswer::Lacking) {
            true => of_priority,
            false => diff::with_dispatch(of_priority, dispatches),
        };
        let Some(kind) = kind else { continue };
        let key = (from.sort_key(), to.sort_key(), dispatches);
        let moved = moves.entry(key).or_insert(PriorityMove {
            kind,
            from,
            to,
            dispatches,
            calls: 0,
            codes: Vec::new(),
        });
        moved.calls += calls;
        moved.codes.push((code, calls));
    }
    let mut moves: Vec<_> = moves.into_values().collect();
    moves
        .iter_mut()
        .for_each(|it| commonest_first(&mut it.codes));
    moves.sort_by_key(|it| (it.kind, Reverse(it.calls)));
    moves
}

/// The codes that the two grids word differently, and that may not mean the same in both.
pub fn reworded<'a>(before: &Grid, after: &Grid, counts: &'a CodeCounts) -> Vec<CodeCount<'a>> {
    let is_reworded =
        |code: &Code| diff::reworded_in(before.find(code)?, after.find(code)?, Lang::Fr);
    let codes = counts
        .iter()
        .filter(|it| matches!(it.0, LoggedCode::Whole(code) if is_reworded(code).is_some()));
    let mut codes: Vec<_> = codes.collect();
    commonest_first(&mut codes);
    codes
}

fn commonest_first(codes: &mut [CodeCount]) {
    codes.sort_by_key(|&(_, calls)| Reverse(calls));
}
