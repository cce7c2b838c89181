//! Goes down the lines, and tells entries from headings, legends and totals.
//!
//! A blank protocol, level or number means "as above". Nothing else is ever carried down.

use super::named::NamedCodes;
use super::record::{AlignedRow, EntryRow, NotAnEntry};
use super::titles::Titles;
use crate::grid::{Code, Grid, Lang, Level, Spelled};
use crate::import::cells::sheet::{Line, fold};
use crate::import::layout::Section;
use crate::import::layout::field::Role;
use crate::import::report::{ImportReport, SkipReason};
use crate::import::value::{self, Heading};
use crate::text::import as say;

/// The words that open what follows a table.
const ASIDES: &str =
    "legende legend key total totals totaux sous-total sub-total subtotal note notes";
/// The words that may stand before "total".
const SUMS: &str = "grand sub sous";

pub struct Scanned<'s> {
    pub records: Vec<EntryRow<'s>>,
    pub titles: Titles,
}

/// What the lines above said.
#[derive(Default)]
struct CarriedDown {
    protocol: Option<u8>,
    level: Option<Level>,
    /// The code of the entry just above, which a line with only a suffix shares.
    code: Option<Code>,
    /// The group of named codes.
    group: Option<String>,
    in_legend: bool,
}

struct RowScanner<'s, 'r> {
    above: CarriedDown,
    names: NamedCodes<'r>,
    scanned: Scanned<'s>,
    report: &'r mut ImportReport,
}

pub fn scan<'s>(
    sections: &'s [Section<'s>],
    lang: Lang,
    like: Option<&Grid>,
    report: &mut ImportReport,
) -> Scanned<'s> {
    let mut scanner = RowScanner {
        above: CarriedDown::default(),
        names: NamedCodes::new(sections, like),
        scanned: Scanned {
            records: Vec::new(),
            titles: Titles::new(lang),
        },
        report,
    };
    for (index, section) in sections.iter().enumerate() {
        if index == 0 || !std::ptr::eq(sections[index - 1].sheet, section.sheet) {
            scanner.open_sheet(section);
        }
        for (at, line) in section.lines.iter().enumerate() {
            let cells = AlignedRow::anchored(section.place(line), &section.layout);
            scanner.line(cells, section.lines.get(at + 1));
        }
    }
    scanner.scanned
}

impl<'s> RowScanner<'s, '_> {
    /// A workbook may have a sheet for each protocol, named by its tab or by a title.
    fn open_sheet(&mut self, section: &Section) {
        self.above = CarriedDown::default();
        let titles = section.above.iter().flat_map(Line::texts);
        for heading in section
            .sheet
            .name
            .as_deref()
            .into_iter()
            .chain(titles)
            .map(Heading::read)
        {
            if heading.number.is_some() {
                self.above.protocol = heading
                    .number
                    .filter(|_| !section.layout.has(Role::Protocol));
                self.scanned.titles.heading(heading, 0);
            }
        }
    }

    fn line(&mut self, cells: AlignedRow<'s>, next: Option<&Line>) {
        let code = self
            .code(cells, next)
            .and_then(|code| self.suffixed(code, cells));
        match code {
            Ok(code) => return self.entry(code, cells),
            Err(NotAnEntry::Skip(SkipReason::NoCode)) => {
                let reason = self.aside(cells);
                self.report.skip(cells.place, reason);
            }
            Err(NotAnEntry::Skip(reason)) => self.report.skip(cells.place, reason),
            Err(NotAnEntry::Damaged(place, damage)) => {
                self.report
                    .refuse(place.fault(damage.text(&say::CODE, place.text())));
            }
        }
        self.above.code = None;
    }

    fn entry(&mut self, code: Code, cells: AlignedRow<'s>) {
        let protocol = match code.mpds() {
            Some(mpds) => {
                self.above = CarriedDown {
                    protocol: Some(mpds.protocol),
                    level: Some(mpds.level),
                    code: Some(code.with_suffix(None)),
                    ..CarriedDown::default()
                };
                mpds.protocol.to_string()
            }
            None => self.group(&code, cells),
        };
        self.scanned.titles.entry(&protocol, cells);
        self.scanned.records.push(EntryRow {
            cells,
            code,
            protocol,
        });
    }

    fn code(&mut self, cells: AlignedRow<'s>, next: Option<&Line>) -> Result<Code, NotAnEntry<'s>> {
        let place = cells.at(Role::Code);
        if let Some(code) = value::mpds(place.text()) {
            return Ok(code);
        }
        if is_remark(cells) {
            return Err(NotAnEntry::Skip(SkipReason::NoCode));
        }
        match value::is_placeholder(place.text()) {
            true => self.joined(cells),
            false => self.names.read(cells, next, self.above.in_legend),
        }
    }

    /// The code that the protocol, level and number columns spell.
    fn joined(&mut self, cells: AlignedRow<'s>) -> Result<Code, NotAnEntry<'s>> {
        let [protocol, level, number] =
            [Role::Protocol, Role::Level, Role::Number].map(|role| cells.at(role));
        if number.text().is_empty()
            && protocol.text().is_empty()
            && level.text().is_empty()
            && cells.text(Role::Suffix).is_empty()
        {
            return Err(NotAnEntry::Skip(SkipReason::NoCode));
        }
        let above = &mut self.above;
        if !protocol.text().is_empty() {
            let stated = Heading::read(protocol.text()).number;
            if stated != above.protocol {
                (above.protocol, above.level, above.code) = (stated, None, None);
            }
        }
        if !level.text().is_empty() && value::level(level.text()) != above.level {
            (above.level, above.code) = (value::level(level.text()), None);
        }
        if number.text().is_empty() {
            let shared = above
                .code
                .clone()
                .filter(|_| !value::is_placeholder(cells.text(Role::Suffix)));
            return shared.ok_or(NotAnEntry::Skip(SkipReason::NoCode));
        }
        for place in [protocol, level, number] {
            if let Some(damage) = value::damage(place.cell()) {
                return Err(NotAnEntry::Damaged(place, damage));
            }
        }
        let tail = value::whole_number(number.text());
        let code = above.protocol.and_then(|protocol| {
            let with_level = || value::mpds(&format!("{protocol} {} {tail}", above.level?));
            value::mpds(&format!("{protocol} {tail}")).or_else(with_level)
        });
        code.ok_or(NotAnEntry::Skip(SkipReason::UnreadableCode))
    }

    /// Adds the suffix column's letter. Where the code has its own, that one wins.
    fn suffixed(&mut self, code: Code, cells: AlignedRow<'s>) -> Result<Code, NotAnEntry<'s>> {
        let place = cells.at(Role::Suffix);
        if value::is_placeholder(place.text()) || !matches!(code, Code::Mpds(_)) {
            return Ok(code);
        }
        let letter = place.text().trim_matches(['(', ')']);
        let stated = value::mpds(&format!("{} {letter}", code.with_suffix(None)))
            .filter(|it| it.suffix().is_some());
        if code.suffix().is_none() {
            return stated.ok_or(NotAnEntry::Skip(SkipReason::UnreadableCode));
        }
        if stated.as_ref() != Some(&code) {
            self.report
                .warnings
                .push(place.fault(say::suffix_disagrees(place.text(), &code)));
        }
        Ok(code)
    }

    /// The id of a named code's group. It is never a number, which would be an MPDS protocol's.
    fn group(&mut self, code: &Code, cells: AlignedRow) -> String {
        let name = code.to_string();
        let title = cells.prose(Role::Title, Lang::Fr);
        let title = title
            .side(Lang::Fr)
            .or(title.side(Lang::En))
            .or(self.scanned.titles.overhead());
        let family = name
            .split_once('.')
            .map(|(family, _)| family)
            .filter(|it| !it.is_empty());
        let known = self
            .names
            .like
            .and_then(|like| like.find(code))
            .map(|it| it.protocol.id.as_str());
        let stated = Some(cells.text(Role::Protocol)).filter(|it| !it.is_empty());
        let id = stated
            .or(known)
            .or(family)
            .or(title)
            .or(self.above.group.as_deref());
        let id = match id.filter(|id| !id.is_empty()).unwrap_or("other") {
            number if number.parse::<u8>().is_ok() => format!("group-{number}"),
            word => word.to_owned(),
        };
        self.above = CarriedDown {
            group: Some(id.clone()),
            ..CarriedDown::default()
        };
        id
    }

    /// Says what a line without a code is, and learns what it can from a heading.
    fn aside(&mut self, cells: AlignedRow) -> SkipReason {
        let mut texts: Vec<_> = cells.place.line.texts().collect();
        texts.dedup();
        let (text, first) = (texts.join(" "), texts.first().copied().unwrap_or_default());
        let heading = Heading::read(&text);
        if is_aside(first) {
            self.above.in_legend |= texts.len() == 1 && opens_legend(first);
            return SkipReason::Legend;
        }
        if self.above.in_legend || (heading.number.is_none() && self.names.is_priority(first)) {
            return SkipReason::Legend;
        }
        if matches!(
            Spelled::leading(cells.text(Role::Code)),
            Some((Spelled::Level(..), ""))
        ) {
            return SkipReason::Heading;
        }
        if let Some(level) = value::level(&text) {
            self.above.level = Some(level);
            return SkipReason::Heading;
        }
        let fits = texts.len() == 1
            || (texts.len() == 2
                && heading.number.is_some()
                && cells.text(Role::Priority).is_empty());
        if !fits {
            return SkipReason::NoCode;
        }
        self.follow(heading, cells);
        self.scanned.titles.heading(heading, cells.place.line.row);
        SkipReason::Heading
    }

    /// Makes a numbered heading the protocol of the lines below. A footnote or the end of a
    /// descriptor may start with a number too: in doubt, those lines must name their own.
    fn follow(&mut self, heading: Heading, cells: AlignedRow) {
        if heading.number.is_none() || heading.number == self.above.protocol {
            return;
        }
        let column = cells.layout.column(Role::Protocol);
        let start = cells
            .place
            .line
            .cells
            .iter()
            .position(|cell| !cell.is_blank());
        let is_in_place = start <= column.or(cells.layout.column(Role::Level)).or(Some(0));
        let is_sure = heading.explicit
            || (is_in_place && (column.is_none() || heading.number > self.above.protocol));
        (self.above.protocol, self.above.level) = (heading.number.filter(|_| is_sure), None);
    }
}

/// Whether the line is a lone text, a total or a note, whatever stands under the code's header.
fn is_remark(cells: AlignedRow) -> bool {
    let line = cells.place.line;
    let first = line.texts().next().unwrap_or_default();
    let is_lone = line.texts().count() == 1 && !value::is_code_tail(cells.text(Role::Number));
    is_lone || (is_aside(first) && first != cells.text(Role::Descriptor))
}

fn is_aside(text: &str) -> bool {
    let folded = fold(text);
    let mut words = folded.split([' ', ':']);
    let (first, second) = (words.next().unwrap_or_default(), words.next());
    let among = |list: &str| list.split(' ').any(|it| it == first);
    let is_sum = second == Some("total")
        && (among(SUMS) || (value::is_digits(first) && words.next().is_none()));
    among(ASIDES)
        || is_sum
        || opens_legend(text)
        || (text.starts_with('*') && Heading::read(text).number.is_none())
}

/// Whether `text` is the title of a legend, rather than a whole legend on one line.
fn opens_legend(text: &str) -> bool {
    let folded = fold(text);
    let title = folded.trim_end_matches([' ', ':']);
    let is_key = matches!(title, "key" | "priority key" | "colour key" | "color key");
    is_key || title.ends_with(" legend") || (title.starts_with("legend") && !title.contains('='))
}
