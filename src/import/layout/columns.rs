//! Settles which column holds what, from its header and, where that is not enough, its cells.

use super::sample::ColumnSample;
use crate::import::cells::{Line, Sheet};
use crate::import::field::{HeaderField, KEYWORD_MATCH, Role, may_name_priority};
use crate::import::value::{self, fold, same};

/// A column's header, and the field that the column is read as.
#[derive(Clone, Debug, Default)]
pub struct HeadedColumn {
    pub header: String,
    /// The field that the header names, and its rank.
    pub header_field: Option<(HeaderField, usize)>,
    /// `None` for a column that is kept as a plain fact.
    pub field: Option<HeaderField>,
    /// Whether the user gave it its field.
    pub is_chosen: bool,
}

/// What each column under one header holds.
#[derive(Clone, Debug)]
pub struct Layout {
    pub columns: Vec<HeadedColumn>,
    /// The columns whose headers or cells each make them the priority.
    pub priority_claims: Vec<usize>,
    /// How many lines the header takes.
    pub height: usize,
}

impl HeadedColumn {
    /// Whether the column has been given `role` or, if it has no field yet, its header names
    /// `role`.
    fn is_said_to_hold(&self, role: Role) -> bool {
        self.field
            .map_or(self.names_role(role), |it| it.role == role)
    }

    pub fn names_role(&self, role: Role) -> bool {
        self.header_field
            .is_some_and(|(field, _)| field.role == role)
    }
}

impl Layout {
    pub(super) fn new(headers: Vec<String>) -> Self {
        let column = |header: String| HeadedColumn {
            header_field: HeaderField::from_header(&header),
            header,
            ..HeadedColumn::default()
        };
        Self {
            columns: headers.into_iter().map(column).collect(),
            priority_claims: Vec::new(),
            height: 1,
        }
    }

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

    pub(super) fn score(&self) -> usize {
        self.columns.iter().filter(|it| it.field.is_some()).count()
    }

    pub(super) fn is_usable(&self) -> bool {
        let split = self.has(Role::Number) && (self.has(Role::Level) || self.has(Role::Protocol));
        let content = [Role::Descriptor, Role::Title, Role::Priority];
        (self.has(Role::Code) || split) && content.into_iter().any(|role| self.has(role))
    }

    pub(super) fn choose(&mut self, at: usize, field: HeaderField) {
        let width = self.columns.len().max(at + 1);
        self.columns.resize_with(width, HeadedColumn::default);
        (self.columns[at].field, self.columns[at].is_chosen) = (Some(field), true);
    }

    /// Gives each field that the user did not choose to its surest column.
    pub(super) fn recognise(&mut self, lines: &[Line], sheet: &Sheet) {
        self.ignore_side_legend(lines);
        let free = (0..self.columns.len()).filter(|&at| self.columns[at].field.is_none());
        let claims = free.filter_map(|at| Some((at, self.claim(ColumnSample { lines, at })?)));
        let mut claims: Vec<_> = claims.collect();
        // A visible column wins over a hidden one. For the priority, the user must choose.
        claims.sort_by_key(|&(at, (field, rank))| {
            let gives_way = sheet.hides(at) && field.role != Role::Priority;
            (rank > KEYWORD_MATCH, gives_way, rank, at)
        });
        for (at, (field, rank)) in claims {
            self.priority_claims
                .extend((field.role == Role::Priority).then_some(at));
            // "Plan text" is a descriptor only for want of a better one.
            if rank == KEYWORD_MATCH && field.lang.is_none() && self.has(field.role) {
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
        let wording = self.all(Role::Title).find(|&(at, _)| {
            ColumnSample { lines, at }.varies_within_protocols()
                && !may_name_priority(&self.columns[at].header)
        });
        if let Some((at, field)) = wording.filter(|_| !self.has(Role::Descriptor)) {
            let role = Role::Descriptor;
            self.columns[at].field = Some(HeaderField { role, ..field });
        }
    }

    /// The field that a column's header and cells give it, and a rank: the lower, the surer.
    fn claim(&self, cells: ColumnSample) -> Option<(HeaderField, usize)> {
        let (ColumnSample { lines, at }, column) = (cells, &self.columns[cells.at]);
        let may_name_priority = may_name_priority(&column.header);
        if may_name_priority && !column.names_role(Role::Priority) && cells.is_scale() {
            return Some((Role::Priority.plain(), KEYWORD_MATCH));
        }
        let (field, rank) = column.header_field?;
        let others = || (0..self.columns.len()).map(|at| ColumnSample { lines, at });
        let is_part_of_code = || !cells.is_beside_codes() && self.is_elsewhere(Role::Number, at);
        let holds_the_levels = || {
            let first = others().position(ColumnSample::is_levels);
            first == Some(at) && !self.is_elsewhere(Role::Level, at)
        };
        let is_wording = |it: ColumnSample| {
            self.columns[it.at].names_role(Role::Descriptor) && it.varies_within_protocols()
        };
        let is_letter = |text: &str| text.len() == 1 && text.starts_with(char::is_alphabetic);
        let role = match field.role {
            Role::Code if rank == KEYWORD_MATCH && !cells.has_codes() => return None,
            Role::Code => {
                let (role, is_proven) = self.code_or_part(cells);
                return Some((
                    role.plain(),
                    rank + usize::from(!is_proven) * (KEYWORD_MATCH + 1),
                ));
            }
            Role::Number if fold(&column.header).contains("code") && cells.mostly(is_letter) => {
                Role::Suffix
            }
            Role::Number if !self.is_determinant_number(cells) => Role::Ignore,
            // The standard itself calls Delta a "priority level", and protocol 17 a "chief complaint".
            Role::Priority if may_name_priority && is_part_of_code() && holds_the_levels() => {
                Role::Level
            }
            Role::Title
                if !may_name_priority
                    && is_part_of_code()
                    && !self.is_elsewhere(Role::Protocol, at)
                    && cells.is_protocols() =>
            {
                Role::Protocol
            }
            // "Nature of call" is the title, where another column tells the rows apart.
            Role::Descriptor
                if rank < KEYWORD_MATCH
                    && cells.is_constant_within_protocols()
                    && others().any(is_wording) =>
            {
                Role::Title
            }
            _ => return Some((field, rank)),
        };
        Some((HeaderField { role, ..field }, KEYWORD_MATCH))
    }

    /// Leaves out a legend of the priorities that stands right of the table, past a blank column.
    fn ignore_side_legend(&mut self, lines: &[Line]) {
        let cells = |at| ColumnSample { lines, at };
        let Some(first) = (self.columns.iter()).position(|it| it.names_role(Role::Priority)) else {
            return;
        };
        let is_gap = |at: usize| self.columns[at].header.is_empty() && cells(at).is_blank();
        let legend = (first + 2..self.columns.len()).find(|&at| {
            let repeats = same(&self.columns[at].header, &self.columns[first].header);
            repeats && is_gap(at - 1) && cells(at).is_legend()
        });
        for column in self.columns.iter_mut().skip(legend.unwrap_or(usize::MAX)) {
            column.field.get_or_insert(Role::Ignore.plain());
        }
    }

    /// "Determinant" and "Code" head whole codes in one file, and a part of them in the next.
    /// Gives the role of such a column, and whether its cells prove it.
    fn code_or_part(&self, cells: ColumnSample) -> (Role, bool) {
        let beside = |role| self.is_elsewhere(role, cells.at);
        let spells_level = cells.mostly(|it| it.starts_with(char::is_alphabetic));
        let is_split = (beside(Role::Level) || (beside(Role::Protocol) && spells_level))
            && (!cells.is_beside_codes() || cells.agrees_with_codes());
        let is_determinant = fold(&self.columns[cells.at].header).starts_with("det");
        let is_prose = |it: &str| it.contains(' ') || !it.contains(|c: char| c.is_ascii_digit());
        if cells.has_codes() {
            (Role::Code, true)
        } else if cells.is_levels() {
            (Role::Level, false)
        } else if is_split && cells.mostly(value::is_code_tail) {
            (Role::Number, true)
        } else if is_determinant
            && cells.mostly(is_prose)
            && (beside(Role::Code) || beside(Role::Number))
        {
            (Role::Descriptor, false)
        } else {
            (Role::Code, false)
        }
    }

    /// Whether the column holds determinants' numbers. "No." and "#" often just count the rows, and
    /// codes must not be made from that.
    fn is_determinant_number(&self, cells: ColumnSample) -> bool {
        /// More determinants than any level has.
        const MOST_DETERMINANTS: usize = 40;
        let column = |at| ColumnSample { at, ..cells };
        let follows_level = |at: usize| at > 0 && column(at - 1).is_levels();
        let mut rivals = (0..self.columns.len()).filter(|&at| {
            let holds = |role| self.columns[at].is_said_to_hold(role);
            at != cells.at && (holds(Role::Number) || holds(Role::Code))
        });
        let gives_way_to = |rival| {
            let is_better = match (cells.is_ascending(), column(rival).is_ascending()) {
                (true, false) => true,
                (false, true) => false,
                _ => follows_level(rival) && !follows_level(cells.at),
            };
            cells.at == 0 || (is_better && column(rival).mostly(value::is_code_tail))
        };
        let counts_rows = cells.is_ascending() && cells.cells().count() > MOST_DETERMINANTS;
        !counts_rows && !rivals.any(gives_way_to) && cells.agrees_with_codes()
    }

    /// Whether a column other than `except` is said to hold `role`.
    fn is_elsewhere(&self, role: Role, except: usize) -> bool {
        let mut columns = self.columns.iter().enumerate();
        columns.any(|(at, column)| at != except && column.is_said_to_hold(role))
    }
}
