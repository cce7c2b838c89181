//! Goes down the lines, and tells entries from headings, notes and rows that were withdrawn.

use std::collections::HashSet;

use super::carry::CarriedDown;
use super::named::{self, NamedCodes};
use super::record::{AlignedRow, EntryRow, NotAnEntry};
use super::remark::{is_note, is_remark, opens_legend};
use super::titles::Titles;
use crate::grid::{Code, Lang, Spelled};
use crate::import::cells::Line;
use crate::import::field::Role;
use crate::import::layout::Section;
use crate::import::options::{ImportOptions, WaivableCheck};
use crate::import::report::{ImportReport, SkipReason};
use crate::import::value::{self, Heading};
use crate::text::{import as say, import_report as tell};

/// The state that is kept from one line to the next.
struct RowScanner<'r> {
    above: CarriedDown,
    names: NamedCodes<'r>,
    titles: Titles,
    report: &'r mut ImportReport,
}

/// The lines that are entries, and the titles of their protocols.
pub fn scan<'s>(
    sections: &'s [Section<'s>],
    lang: Lang,
    options: &ImportOptions,
    report: &mut ImportReport,
) -> (Vec<EntryRow<'s>>, Titles) {
    let mut scanner = RowScanner {
        above: CarriedDown::default(),
        names: NamedCodes::new(sections, options),
        titles: Titles::new(lang),
        report,
    };
    let mut records = Vec::new();
    for (index, section) in sections.iter().enumerate() {
        if index == 0 || !std::ptr::eq(sections[index - 1].sheet, section.sheet) {
            scanner.open_sheet(section);
        }
        for (at, line) in section.lines.iter().enumerate() {
            let cells = AlignedRow::aligned_on_code(section, line, options);
            let next = section.lines.get(at + 1);
            let is_hidden = line.hidden && !options.accepts(WaivableCheck::HiddenRows);
            if !cells.is_struck_out() && !is_hidden {
                records.extend(scanner.entry_or_skip(cells, next));
                continue;
            }
            // The rows below may take their protocol and level from this one, withdrawn or not.
            let restored = line.restored();
            let read = scanner.read(
                AlignedRow::aligned_on_code(section, &restored, options),
                next,
            );
            let reason = match read {
                _ if cells.is_struck_out() => SkipReason::Struck,
                Err(NotAnEntry::Skip(reason)) if !reason.needs_review() => reason,
                read => {
                    (scanner.report).note_entry_like(cells.place, read.ok().map(|it| it.0));
                    SkipReason::Hidden
                }
            };
            scanner.report.skip(cells.place, reason);
        }
    }
    // A lone "17D3 applies to…" is a note, where 17D3 has a row of its own.
    let full = records.iter().filter(|it| !it.cells.is_lone_wording());
    let full: HashSet<_> = full.map(|it| it.code.clone()).collect();
    for note in records.extract_if(.., |it| {
        it.cells.is_lone_wording() && full.contains(&it.code)
    }) {
        scanner.report.skip(note.cells.place, SkipReason::Legend);
    }
    (records, scanner.titles)
}

impl RowScanner<'_> {
    /// Starts a new sheet. A workbook may have one for each protocol, named by its tab or by a
    /// title.
    fn open_sheet(&mut self, section: &Section) {
        self.above = CarriedDown::default();
        let titles = section.above.iter().flat_map(Line::texts);
        let titles = section.sheet.name.as_deref().into_iter().chain(titles);
        for heading in titles.map(Heading::read).filter(|it| it.number.is_some()) {
            self.above.protocol = (heading.number).filter(|_| !section.layout.has(Role::Protocol));
            self.titles.heading(heading, 0);
        }
    }

    /// Reads a line that is neither hidden nor struck through. If it is no entry, the report says
    /// why.
    fn entry_or_skip<'s>(
        &mut self,
        cells: AlignedRow<'s>,
        next: Option<&Line>,
    ) -> Option<EntryRow<'s>> {
        match self.read(cells, next) {
            Ok((code, protocol)) => {
                return Some(EntryRow {
                    cells,
                    code,
                    protocol,
                });
            }
            Err(NotAnEntry::Refuse(fault)) => self.report.refuse(fault),
            Err(NotAnEntry::Skip(reason)) => {
                let is_entry_like = cells.is_entry_like() || reason == SkipReason::UnreadableCode;
                if reason.needs_review() && is_entry_like {
                    self.report.note_entry_like(cells.place, None);
                }
                self.report.skip(cells.place, reason);
            }
        }
        None
    }

    /// The line's code and the id of its protocol. Notes what the lines below may take from it.
    fn read(
        &mut self,
        cells: AlignedRow,
        next: Option<&Line>,
    ) -> Result<(Code, String), NotAnEntry> {
        let code = self
            .code(cells, next)
            .and_then(|it| self.suffixed(it, cells));
        self.above.code = None;
        let code = code.map_err(|why| match why {
            NotAnEntry::Skip(SkipReason::NoCode) => NotAnEntry::Skip(self.classify(cells)),
            other => other,
        })?;
        let protocol = match code.mpds() {
            // This line may turn out to be a note, so nothing is carried down from it.
            Some(mpds) if cells.is_lone_wording() => return Ok((code, mpds.protocol.to_string())),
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
        self.titles.entry(&protocol, cells);
        Ok((code, protocol))
    }

    fn code(&mut self, cells: AlignedRow, next: Option<&Line>) -> Result<Code, NotAnEntry> {
        let place = cells.code_cell();
        let known =
            value::mpds(cells.text(Role::Code)).or_else(|| self.names.declared(place.text()));
        if let Some(code) = known {
            return Ok(code);
        }
        if let Some(coded) = cells.code_with_wording() {
            return match coded.doubtful_suffix(place.text()) {
                Some(letter) => {
                    let cause = say::suffix_or_word(coded.written, letter);
                    Err(NotAnEntry::Refuse(place.fault(cause)))
                }
                None => Ok(coded.code),
            };
        }
        if is_remark(cells) {
            return Err(NotAnEntry::Skip(SkipReason::NoCode));
        }
        if cells.has_code_cell() {
            return self.names.read(cells, next, self.above.in_legend);
        }
        match self.above.joined(cells) {
            Err(NotAnEntry::Skip(_)) if named::is_in_place_of_parts(cells) => {
                self.names.read(cells, next, self.above.in_legend)
            }
            joined => joined,
        }
    }

    /// Adds the suffix column's letter. Where the code has its own, that one wins.
    fn suffixed(&mut self, code: Code, cells: AlignedRow) -> Result<Code, NotAnEntry> {
        let place = cells.at(Role::Suffix);
        if value::is_placeholder(place.text()) || code.mpds().is_none() {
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
                .warn(place.fault(tell::suffix_disagrees(place.text(), &code)));
        }
        Ok(code)
    }

    /// The id of a named code's group. It is never a number, which would be an MPDS protocol's.
    fn group(&mut self, code: &Code, cells: AlignedRow) -> String {
        let name = code.to_string();
        let title = cells.bilingual_text(Role::Title, Lang::Fr);
        let title = title
            .side(Lang::Fr)
            .or(title.side(Lang::En))
            .or(self.titles.last_heading());
        let family = name
            .split_once('.')
            .map(|(family, _)| family)
            .filter(|it| !it.is_empty());
        let known = self
            .names
            .like
            .and_then(|like| like.find(code))
            .map(|it| it.protocol.id.as_str());
        let stated =
            Some(cells.text(Role::Protocol)).filter(|it| !it.is_empty() && cells.has_code_cell());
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
    fn classify(&mut self, cells: AlignedRow) -> SkipReason {
        let mut texts: Vec<_> = cells.place.line.texts().collect();
        texts.dedup();
        let (text, first) = (texts.join(" "), texts.first().copied().unwrap_or_default());
        let heading = Heading::read(&text);
        if is_note(first) {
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
        if named::starts_like_code(first) {
            return SkipReason::UnreadableCode;
        }
        self.above.follow(heading, cells);
        self.titles.heading(heading, cells.place.line.row);
        SkipReason::Heading
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::import;

    #[test]
    fn a_range_with_a_suffix_is_reported_and_not_read_as_the_whole_range() {
        let file =
            "Code,Suffix,Descriptor,Priority\n17D1,,Fall,P1\n17A1,,Minor,P4\n26A2-A11,G,Sick,P3";
        let imported = import(file.as_bytes(), &ImportOptions::default()).unwrap();
        let skipped = imported.report.skipped.iter().map(|it| (it.row, it.reason));
        assert_eq!(Vec::from_iter(skipped), [(4, SkipReason::UnreadableCode)]);
    }
}
