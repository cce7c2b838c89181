//! Finds header rows, and settles which column holds what.

use super::content::ColumnSample;
use super::field::{HeaderField, LOOSE, Mapping, Role, may_rank};
use crate::import::cells::sheet::{Line, MAX_COLUMNS, Sheet, fold, letters};
use crate::import::value;

/// How many lines under a header are looked at to learn what a column holds.
const SAMPLE: usize = 40;

#[derive(Clone, Debug)]
pub struct HeadedColumn {
    pub header: String,
    /// None for a column that is kept as a plain fact.
    pub field: Option<HeaderField>,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub columns: Vec<HeadedColumn>,
    /// The headers that each claim to be the priority, where only the user can choose.
    pub rivals: Vec<String>,
    /// How many lines the header takes.
    pub height: usize,
}

/// The user's `--column` choices, each tied to a header or to a column's letter.
pub struct ColumnChoices<'m>(Vec<(&'m Mapping, Option<usize>)>);

impl<'m> ColumnChoices<'m> {
    /// A choice reads as a letter only where no header could be meant.
    pub fn new(mappings: &'m [Mapping], sheet: &Sheet) -> Self {
        let letter = |mapping: &Mapping| {
            let column = (0..MAX_COLUMNS).find(|&at| letters(at) == mapping.header)?;
            let titles = sheet.lines.iter().take_while(|line| !holds_data(line));
            let mut cells = titles.take(SAMPLE).flat_map(Line::texts);
            (!cells.any(|cell| same(cell, &mapping.header))).then_some(column)
        };
        Self(mappings.iter().map(|it| (it, letter(it))).collect())
    }

    /// The layout of a sheet that has no header, if letters alone describe it.
    pub fn headless(&self, lines: &[Line]) -> Option<Layout> {
        let mut layout = self.layout(Vec::new(), lines)?;
        layout.height = 0;
        Some(layout)
    }

    /// The layout, if `lines` start with a header on one line or two.
    pub fn header(&self, lines: &[Line]) -> Option<Layout> {
        let (first, below) = lines.split_first().filter(|(it, _)| !holds_data(it))?;
        let single = |line: &Line, below| {
            let headers = line.cells.iter().map(|cell| cell.text.clone());
            self.headed(headers.collect(), below)
        };
        let alone = single(first, below);
        let second = below
            .split_first()
            .filter(|(it, _)| it.row == first.row + 1 && !holds_data(it));
        let Some((second, below)) =
            second.filter(|(it, _)| it.texts().any(|text| self.knows(text)))
        else {
            return alone;
        };
        let both = self.headed(stacked(first, second), below);
        let score = |layout: &Option<Layout>| layout.as_ref().map_or(0, Layout::score);
        let (upper, lower) = (score(&alone), score(&single(second, below)));
        match both {
            Some(both) if both.score() > upper.max(lower) => Some(Layout { height: 2, ..both }),
            _ => alone,
        }
    }

    fn knows(&self, header: &str) -> bool {
        HeaderField::announced(header).is_some()
            || may_rank(header)
            || self.0.iter().any(|(it, _)| same(header, &it.header))
    }

    fn headed(&self, headers: Vec<String>, below: &[Line]) -> Option<Layout> {
        let known = headers.iter().filter(|header| self.knows(header)).count();
        let lettered = self.0.iter().filter(|(_, letter)| letter.is_some()).count();
        (known >= 2 || (known == 1 && lettered > 0)).then(|| self.layout(headers, below))?
    }

    fn layout(&self, mut headers: Vec<String>, below: &[Line]) -> Option<Layout> {
        let last = self.0.iter().filter_map(|(_, letter)| *letter).max();
        headers.resize(
            headers.len().max(last.map_or(0, |at| at + 1)),
            String::new(),
        );
        let unassigned = |header| HeadedColumn {
            header,
            field: None,
        };
        let mut layout = Layout {
            columns: headers.into_iter().map(unassigned).collect(),
            rivals: Vec::new(),
            height: 1,
        };
        for (mapping, letter) in &self.0 {
            let named = || {
                layout
                    .columns
                    .iter()
                    .position(|it| same(&it.header, &mapping.header))
            };
            let at = letter.or_else(named)?;
            layout.columns[at].field = Some(mapping.field);
        }
        layout.recognise(&below[..below.len().min(SAMPLE)]);
        layout.is_usable().then_some(layout)
    }
}

impl Layout {
    pub fn column(&self, role: Role) -> Option<usize> {
        self.all(role).next().map(|(at, _)| at)
    }

    /// The columns of `role`: prose may have one in each language.
    pub fn all(&self, role: Role) -> impl Iterator<Item = (usize, HeaderField)> {
        let fields = self.columns.iter().enumerate();
        fields.filter_map(move |(at, it)| Some((at, it.field.filter(|it| it.role == role)?)))
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn score(&self) -> usize {
        self.columns.iter().filter(|it| it.field.is_some()).count()
    }

    fn is_usable(&self) -> bool {
        let split = self.has(Role::Number) && (self.has(Role::Level) || self.has(Role::Protocol));
        let content = [Role::Descriptor, Role::Title, Role::Priority];
        (self.has(Role::Code) || split) && content.into_iter().any(|role| self.has(role))
    }

    /// Gives each field that the user did not choose to its surest column.
    fn recognise(&mut self, sample: &[Line]) {
        self.ignore_side_legend(sample);
        let free = (0..self.columns.len()).filter(|&at| self.columns[at].field.is_none());
        let claims = free.filter_map(|at| {
            let (field, rank) = self.claim(ColumnSample { lines: sample, at })?;
            Some((rank, at, field))
        });
        let mut claims: Vec<_> = claims.collect();
        claims.sort_by_key(|&(rank, at, _)| (rank, at));
        self.note_rivals(&claims);
        for (rank, at, field) in claims {
            // "Plan text" is a descriptor only for want of a better one.
            if rank == LOOSE && field.lang.is_none() && self.has(field.role) {
                continue;
            }
            let second = match field.role {
                Role::Protocol => Some(Role::Title.plain()),
                Role::Descriptor if fold(&self.columns[at].header) == "description" => {
                    Some(Role::Examples.plain())
                }
                _ => None,
            };
            let is_free = |field: &HeaderField| {
                field.role == Role::Ignore || self.columns.iter().all(|it| it.field != Some(*field))
            };
            self.columns[at].field = [field].into_iter().chain(second).find(is_free);
        }
        // "Chief complaint" is the wording, where it is all that tells the rows apart.
        let varies = |&at: &usize| ColumnSample { lines: sample, at }.varies_within_protocols();
        let wording = self.all(Role::Title).find(|(at, _)| varies(at));
        if let Some((at, field)) = wording
            .filter(|(at, _)| !self.has(Role::Descriptor) && !may_rank(&self.columns[*at].header))
        {
            let role = Role::Descriptor;
            self.columns[at].field = Some(HeaderField { role, ..field });
        }
    }

    /// The field that a column's header and cells give it, and a rank: the lower, the surer.
    fn claim(&self, content: ColumnSample) -> Option<(HeaderField, usize)> {
        let ColumnSample { lines, at } = content;
        let header = &self.columns[at].header;
        let announced = HeaderField::announced(header);
        let is_priority = announced.is_some_and(|(it, _)| it.role == Role::Priority);
        if !is_priority && may_rank(header) && content.is_scale() {
            return Some((Role::Priority.plain(), LOOSE));
        }
        let (field, rank) = announced?;
        let is_split = || !lines.iter().any(holds_data);
        let holds_the_levels = || {
            let mut columns =
                (0..self.columns.len()).filter(|&at| ColumnSample { lines, at }.is_levels());
            columns.next() == Some(at) && !self.announces(Role::Level, at)
        };
        let is_letter = |text: &str| text.len() == 1 && text.starts_with(char::is_alphabetic);
        let (role, rank) = match field.role {
            Role::Code if rank == LOOSE && !content.has_codes() => return None,
            Role::Code => match self.by_content(at, lines) {
                (role, true) => (role, rank),
                (role, false) => (role, LOOSE + 1 + rank),
            },
            Role::Number if fold(header).contains("code") && content.mostly(is_letter) => {
                (Role::Suffix, LOOSE)
            }
            Role::Number if !self.is_determinant_number(at, lines) => (Role::Ignore, LOOSE),
            // The standard itself calls Delta a "priority level", and protocol 17 a "chief complaint".
            Role::Priority
                if may_rank(header)
                    && is_split()
                    && self.announces(Role::Number, at)
                    && holds_the_levels() =>
            {
                (Role::Level, LOOSE)
            }
            Role::Title
                if !may_rank(header)
                    && is_split()
                    && self.announces(Role::Number, at)
                    && !self.announces(Role::Protocol, at)
                    && content.is_protocols() =>
            {
                (Role::Protocol, LOOSE)
            }
            _ => return Some((field, rank)),
        };
        Some((role.plain(), rank))
    }

    /// Leaves out a legend of the priorities that stands right of the table, past a blank column.
    fn ignore_side_legend(&mut self, lines: &[Line]) {
        let content = |at| ColumnSample { lines, at };
        let ranks = |column: &HeadedColumn| {
            HeaderField::announced(&column.header).is_some_and(|(it, _)| it.role == Role::Priority)
        };
        let Some(first) = self.columns.iter().position(ranks) else {
            return;
        };
        let is_gap = |at: usize| self.columns[at].header.is_empty() && content(at).is_blank();
        let legend = (first + 2..self.columns.len()).find(|&at| {
            let is_twin = same(&self.columns[at].header, &self.columns[first].header);
            is_twin && is_gap(at - 1) && content(at).is_legend()
        });
        for column in &mut self.columns.iter_mut().skip(legend.unwrap_or(usize::MAX)) {
            column.field.get_or_insert(Role::Ignore.plain());
        }
    }

    /// The column where a second table starts, beside the first and under the same headers.
    pub fn second_table(&self, lines: &[Line]) -> Option<usize> {
        let code = self.column(Role::Code).filter(|_| self.height > 0)?;
        let header = &self.columns[code].header;
        (code + 2..self.columns.len()).find(|&at| {
            let differs = |line: &Line| {
                let [left, right] = [code, at].map(|it| value::mpds(&line.cell(Some(it)).text));
                right.is_some() && left != right
            };
            !header.is_empty()
                && same(&self.columns[at].header, header)
                && lines.iter().any(differs)
        })
    }

    /// "Priority" beats "Response", but nothing tells "Day priority" from "Night priority".
    fn note_rivals(&mut self, claims: &[(usize, usize, HeaderField)]) {
        let claims = claims.iter().filter(|it| it.2.role == Role::Priority);
        let headers = claims.map(|&(_, at, _)| self.columns[at].header.clone());
        let (plain, other): (Vec<_>, Vec<_>) = headers.partition(|it| fold(it).contains("pri"));
        let rivals = if plain.is_empty() { other } else { plain };
        if rivals.len() > 1 && !self.has(Role::Priority) {
            self.rivals = rivals;
        }
    }

    /// "Determinant" and "Code" head whole codes in one file, and a part of them in the next.
    /// Gives the role of such a column, and whether its cells prove it.
    fn by_content(&self, at: usize, sample: &[Line]) -> (Role, bool) {
        let cells = sample.iter().map(|line| line.cell(Some(at)).text.as_str());
        let cells: Vec<_> = cells.filter(|text| !text.is_empty()).collect();
        let mostly =
            |test: fn(&str) -> bool| 2 * cells.iter().filter(|it| test(it)).count() > cells.len();
        let beside = |role| self.announces(role, at);
        let spells_level = mostly(|it| it.starts_with(char::is_alphabetic));
        let is_split = (beside(Role::Level) || (beside(Role::Protocol) && spells_level))
            && !sample.iter().any(holds_data);
        let is_determinant = fold(&self.columns[at].header).starts_with("det");
        let is_prose = mostly(|it| it.contains(' ') || !it.contains(|c: char| c.is_ascii_digit()));
        if cells.iter().any(|it| value::mpds(it).is_some()) {
            (Role::Code, true)
        } else if mostly(|it| value::level(it).is_some()) {
            (Role::Level, false)
        } else if is_split && mostly(value::is_code_tail) {
            (Role::Number, true)
        } else if is_determinant && is_prose && (beside(Role::Code) || beside(Role::Number)) {
            (Role::Descriptor, false)
        } else {
            (Role::Code, false)
        }
    }

    /// "No." and "#" often just count the rows, and codes must not be made from that.
    fn is_determinant_number(&self, at: usize, sample: &[Line]) -> bool {
        let agreements = sample.iter().filter_map(|line| {
            let code = line.texts().find_map(value::mpds)?.mpds()?;
            let digits = line
                .cell(Some(at))
                .text
                .split(|c: char| !c.is_ascii_digit())
                .find(|it| !it.is_empty())?;
            Some(digits.parse() == Ok(code.number))
        });
        let (agree, disagree): (Vec<_>, Vec<_>) = agreements.partition(|&agrees| agrees);

        let has_rival = self.announces(Role::Number, at) || self.announces(Role::Code, at);
        !(at == 0 && has_rival) && disagree.len() <= agree.len() / 4
    }

    /// Whether a column other than `except` is said to hold `role`.
    fn announces(&self, role: Role, except: usize) -> bool {
        let others = self
            .columns
            .iter()
            .enumerate()
            .filter(|(at, _)| *at != except);
        let mut fields = others.filter_map(|(_, it)| {
            it.field
                .or_else(|| Some(HeaderField::announced(&it.header)?.0))
        });
        fields.any(|field| field.role == role)
    }
}

fn holds_data(line: &Line) -> bool {
    line.texts().any(|text| value::mpds(text).is_some())
}

pub fn same(a: &str, b: &str) -> bool {
    fold(a).split_whitespace().eq(fold(b).split_whitespace())
}

/// The headers that two lines spell together. An upper cell may span those to its right.
fn stacked(upper: &Line, lower: &Line) -> Vec<String> {
    let mut spanning = "";
    let header = |at| {
        let (above, below) = (&upper.cell(Some(at)).text, &lower.cell(Some(at)).text);
        if !above.is_empty() {
            spanning = above;
        }
        if below.is_empty() || below == above {
            return above.clone();
        }
        let joined = format!("{spanning} {below}");
        let rank = |header: &str| HeaderField::announced(header).map(|(_, rank)| rank);
        let names_language = HeaderField::announced(below).is_some_and(|(it, _)| it.lang.is_some());
        match (rank(&joined), rank(below)) {
            (Some(_), None) => joined,
            (Some(rank), Some(_)) if rank < LOOSE || names_language => joined,
            _ => below.clone(),
        }
    };
    (0..upper.cells.len().max(lower.cells.len()))
        .map(header)
        .collect()
}
