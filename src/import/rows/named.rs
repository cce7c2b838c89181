//! Judges a code cell that holds no MPDS code. It may be a named code (`DRREQ2`, `M01.01`), what a
//! spreadsheet left of `9E1`, a mistyped code, or a line of a legend.

use std::collections::HashSet;

use super::record::{AlignedRow, NotAnEntry};
use crate::grid::{Code, Grid, Lang, Level};
use crate::import::cells::Line;
use crate::import::damage::Damage;
use crate::import::field::Role;
use crate::import::layout::Section;
use crate::import::options::ImportOptions;
use crate::import::report::SkipReason;
use crate::import::value::{self, Heading, fold};
use crate::text::import as say;

/// Reads the codes that are not MPDS codes, using what the whole file shows of its codes.
pub struct NamedCodes<'g> {
    pub like: Option<&'g Grid>,
    /// The codes that the user declared with `--event`.
    events: Vec<Code>,
    /// Whether the grid is one of MPDS codes, among which any other code needs proof.
    is_mpds: bool,
    /// Whether the protocol column holds numbers and leaves titles to another, so that a word in it
    /// names a group.
    numbers_protocols: bool,
    /// The folded priorities of the rows that are surely entries.
    priorities: HashSet<String>,
}

impl<'g> NamedCodes<'g> {
    pub fn new(sections: &[Section], options: &ImportOptions<'g>) -> Self {
        let like = options.like;
        let lines = sections.iter().flat_map(|section| {
            section
                .lines
                .iter()
                .map(|line| AlignedRow::aligned_on_code(section, line, options))
        });
        let is_coded = |it: &AlignedRow| {
            !it.layout.has(Role::Code) || value::leading_code(it.text(Role::Code)).is_some()
        };
        let is_mpds = lines.clone().any(|it| is_coded(&it))
            || like.is_some_and(|like| like.protocols().any(|it| it.number().is_some()));
        // A file may hold only Echo codes, all of which a spreadsheet has turned into numbers.
        let is_lost = |it: AlignedRow| {
            is_echo_read_as_number(it.text(Role::Code), true, None)
                && it.text(Role::Code).ends_with('0')
        };
        let mut with_priority = lines
            .clone()
            .filter(|it| value::is_p_number(it.text(Role::Priority)))
            .peekable();
        let is_mpds = is_mpds || (with_priority.peek().is_some() && with_priority.all(is_lost));
        let is_split = |it: &AlignedRow| value::is_code_tail(it.text(Role::Number));
        let is_sure = |it: &AlignedRow| is_coded(it) && (it.has_code_cell() || is_split(it));
        let entries = lines.clone().filter(|it| !is_mpds || is_sure(it));
        // `--event 90` is ignored unless the file also holds an Echo of protocol 9: 90 may be a
        // damaged 9E1.
        let echoes = lines
            .clone()
            .filter_map(|it| value::row_code(it.place.line.texts()));
        let echoes: HashSet<_> = echoes
            .filter(|it| it.level == Level::E)
            .map(|it| it.protocol)
            .collect();
        let is_possible = |code: &&Code| match code.to_string().parse::<u8>() {
            Ok(number @ 10..100) if is_mpds && number % 10 == 0 => echoes.contains(&(number / 10)),
            _ => true,
        };
        let inherited = like
            .into_iter()
            .flat_map(Grid::priorities)
            .map(|it| it.id.0.as_str());
        let priorities = entries
            .map(|it| it.text(Role::Priority))
            .map(fold)
            .chain(inherited.map(fold));
        Self {
            like,
            events: options.events.iter().filter(is_possible).cloned().collect(),
            is_mpds,
            numbers_protocols: lines
                .clone()
                .any(|it| it.layout.has(Role::Title) && value::is_digits(it.text(Role::Protocol))),
            priorities: priorities.filter(|it| !it.is_empty()).collect(),
        }
    }

    /// Whether `text` is a priority, which a legend lists as if it were a code.
    pub fn is_priority(&self, text: &str) -> bool {
        self.priorities.contains(&fold(text)) || (self.is_mpds && value::is_p_number(text))
    }

    /// The code that `text` is, if `--event` names it.
    pub fn declared(&self, text: &str) -> Option<Code> {
        let code = value::whole_number(text).parse().ok();
        code.filter(|code| self.events.contains(code))
    }

    pub fn read(
        &self,
        cells: AlignedRow,
        next: Option<&Line>,
        in_legend: bool,
    ) -> Result<Code, NotAnEntry> {
        let (place, priority) = (cells.code_cell(), cells.text(Role::Priority));
        let (text, with_priority) = (place.text(), !priority.is_empty());
        let no_code = NotAnEntry::Skip(SkipReason::NoCode);
        let is_worded = |role| !cells.bilingual_text(role, Lang::Fr).is_empty();
        if !with_priority && (in_legend || !(is_worded(Role::Descriptor) || is_worded(Role::Title)))
        {
            return Err(no_code);
        }
        // "1 | Lights and siren | 8 min" explains a priority: it is not what became of a code.
        if self.is_mpds && self.is_priority(text) && with_priority && !self.is_priority(priority) {
            return Err(NotAnEntry::Skip(SkipReason::Legend));
        }
        if let Some(damage) = cells.damage(place) {
            return Err(NotAnEntry::damaged(place, damage));
        }
        let number = text.strip_suffix(".0").filter(|it| value::is_digits(it));
        let code = number.unwrap_or(text).parse::<Code>().ok();
        if let Some(code) = code.clone().filter(|code| self.is_vouched_for(code, cells)) {
            return Ok(code);
        }
        if self.is_mpds
            && cells.has_code_cell()
            && is_echo_read_as_number(text, with_priority, next)
        {
            let cause = Damage::Number.text(&say::CODE, text);
            let is_echo_1 = text.len() == 2 && text.ends_with('0');
            let cause = if is_echo_1 {
                cause
            } else {
                say::or_event(cause, value::whole_number(text))
            };
            return Err(NotAnEntry::Refuse(place.fault(cause)));
        }
        if self.is_mpds && with_priority && is_near_mpds(text) {
            return Err(NotAnEntry::Skip(SkipReason::UnreadableCode));
        }
        let is_explained = in_legend && self.is_mpds;
        (code.filter(|_| !is_explained && self.is_plausible(cells))).ok_or(no_code)
    }

    /// Whether the `--like` grid holds the code, or its row names a group in place of a protocol.
    fn is_vouched_for(&self, code: &Code, cells: AlignedRow) -> bool {
        let group = cells.text(Role::Protocol);
        let in_group = self.numbers_protocols
            && cells.has_code_cell()
            && !group.is_empty()
            && Heading::read(group).number.is_none();
        let known = self
            .like
            .and_then(|like| like.find(code))
            .is_some_and(|it| !it.is_transfer());
        let is_ranked = !cells.text(Role::Priority).is_empty();
        (in_group && !is_near_mpds(&code.to_string()) && !self.is_priority(&code.to_string()))
            || (known && (is_ranked || !value::is_digits(cells.code_cell().text())))
    }

    fn is_plausible(&self, cells: AlignedRow) -> bool {
        let (text, priority) = (cells.code_cell().text(), cells.text(Role::Priority));
        let is_word =
            text.contains(char::is_lowercase) && !text.contains(|c: char| c.is_ascii_digit());
        let is_phrase = text.contains(char::is_lowercase) && text.contains(' ');
        let is_prose = is_phrase || (is_word && cells.layout.has(Role::Priority));
        if self.is_mpds {
            let is_ranked = self.is_priority(priority)
                || value::is_digits(priority)
                || value::is_priority_name(priority);
            // Where no row has a priority, capitals are the only sign of a code.
            let is_name = !cells.layout.has(Role::Priority)
                && text.starts_with(char::is_uppercase)
                && !text.contains(char::is_lowercase);
            (is_ranked || is_name) && !is_prose && !self.is_priority(text)
        } else {
            !priority.is_empty() || !(is_prose || self.is_priority(text))
        }
    }
}

/// Whether a row of a table that splits its codes has one name in place of all their parts.
pub fn is_in_place_of_parts(cells: AlignedRow) -> bool {
    let parts = [Role::Protocol, Role::Level, Role::Number].map(|role| cells.text(role));
    let mut filled = parts
        .into_iter()
        .filter(|text| !value::is_placeholder(text));
    let is_name = |text: &str| Heading::read(text).number.is_none() && value::level(text).is_none();
    !cells.layout.has(Role::Code) && filled.next().is_some_and(is_name) && filled.next().is_none()
}

/// Whether the first word of `text` has the form of an MPDS code, as `17X3` has.
pub fn starts_like_code(text: &str) -> bool {
    let word = text.split(' ').next().unwrap_or_default().replace('-', "");
    let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = rest.strip_prefix(char::is_alphabetic);
    is_near_mpds(&word) && number.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether `text` starts like an MPDS code, as `17-X-3` and `17-0-1` do.
fn is_near_mpds(text: &str) -> bool {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    (1..=2).contains(&digits) || (digits == 3 && text.contains(char::is_alphabetic))
}

/// Whether `text` is an Echo code that a spreadsheet read as a number: 9E1 gives 90, and 9E0 gives
/// 9.
fn is_echo_read_as_number(text: &str, with_priority: bool, next: Option<&Line>) -> bool {
    let digits = value::whole_number(text).replace([' ', ','], "");
    if !value::is_digits(&digits) {
        return false;
    }
    let mut following = next
        .into_iter()
        .flat_map(Line::texts)
        .filter_map(value::mpds);
    let heads_next = following.any(|code| code.mpds().map(|it| it.protocol) == digits.parse().ok());
    match digits.len() {
        1 | 2 => with_priority || (digits.ends_with('0') && !heads_next),
        3 | 4 => digits.ends_with('0'),
        _ => true,
    }
}
