//! What a row takes from those above it: a blank protocol, level or number means "as above".
//! Nothing else is ever carried down.

use super::record::{AlignedRow, NotAnEntry};
use crate::grid::{Code, Level};
use crate::import::field::Role;
use crate::import::report::SkipReason;
use crate::import::value::{self, Heading};

/// What the lines above have stated.
#[derive(Default)]
pub struct CarriedDown {
    pub protocol: Option<u8>,
    pub level: Option<Level>,
    /// The code of the entry just above, which a line with only a suffix shares.
    pub code: Option<Code>,
    /// The group of named codes.
    pub group: Option<String>,
    pub in_legend: bool,
}

impl CarriedDown {
    /// The code that the protocol, level and number columns spell.
    pub fn joined(&mut self, cells: AlignedRow) -> Result<Code, NotAnEntry> {
        let [protocol, level, number] =
            [Role::Protocol, Role::Level, Role::Number].map(|role| cells.at(role));
        if !protocol.text().is_empty() {
            let stated = Heading::read(protocol.text()).number;
            if stated != self.protocol {
                (self.protocol, self.level, self.code) = (stated, None, None);
            }
        }
        if !level.text().is_empty() && value::level(level.text()) != self.level {
            (self.level, self.code) = (value::level(level.text()), None);
        }
        if number.text().is_empty() {
            let shared = self
                .code
                .clone()
                .filter(|_| !value::is_placeholder(cells.text(Role::Suffix)));
            return shared.ok_or(NotAnEntry::Skip(SkipReason::NoCode));
        }
        for place in [protocol, level, number] {
            if let Some(damage) = cells.damage(place) {
                return Err(NotAnEntry::damaged(place, damage));
            }
        }
        let tail = value::whole_number(number.text());
        let code = self.protocol.and_then(|protocol| {
            let with_level = || value::mpds(&format!("{protocol} {} {tail}", self.level?));
            value::mpds(&format!("{protocol} {tail}")).or_else(with_level)
        });
        code.ok_or(NotAnEntry::Skip(SkipReason::UnreadableCode))
    }

    /// Makes a numbered heading the protocol of the lines below. A footnote or the end of a
    /// descriptor may start with a number too: in doubt, those lines must name their own.
    pub fn follow(&mut self, heading: Heading, cells: AlignedRow) {
        if heading.number.is_none() || heading.number == self.protocol {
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
            || (is_in_place && (column.is_none() || heading.number > self.protocol));
        (self.protocol, self.level) = (heading.number.filter(|_| is_sure), None);
    }
}
