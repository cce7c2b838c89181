//! What the lookup says above its results, and in place of an entry that the grid lacks.
//!
//! Two lines are always kept for this, so that the list stays still while a sentence is typed.

use ratatui::text::{Line, Span};

use super::items::ListItem;
use super::pane::Pane;
use super::{Listing, Lookup, equivalents};
use crate::calls;
use crate::grid::Code;
use crate::search::Notice;
use crate::text::{self, Text, console as say};
use crate::tui::chrome::{Banner, Tone};
use crate::tui::theme::MUTED;
use crate::tui::typeset::wrap;
use crate::tui::view::View;

impl Lookup {
    /// The first line: the gravest notice, or a blank.
    pub(super) fn warning(&self, view: View, width: u16) -> Vec<Line<'static>> {
        if self.found.life_threat {
            return Banner::new(Tone::Alarm, &text::search::LIFE_THREAT).lines(view, width);
        }
        let has_absent_item = self
            .items
            .iter()
            .any(|it| matches!(it, ListItem::Absent(_)));
        // A gap's own notice is long. Where it has a line in the list, that line's pane gives it.
        let text = match self.found.notices.first() {
            Some(notice @ Notice::Lacks(_)) => text::search::notice(self.grid(), notice),
            _ if has_absent_item => say::INCOMPLETE_HERE.clone(),
            Some(notice) => text::search::notice(self.grid(), notice),
            None => return vec![Line::default()],
        };
        Banner::new(Tone::Warning, text).lines(view, width)
    }

    /// The start of the second line: a quiet word on how far to trust the results.
    pub(super) fn caveat(&self, view: View) -> Line<'static> {
        match self.found.unsure {
            true => Line::styled(format!(" {}", view.say(&text::search::UNSURE)), MUTED),
            false => Line::default(),
        }
    }

    /// Why the grid has no entry for `code`, and what other grids have.
    pub(super) fn absence_pane(&self, code: &Code, view: View, width: u16) -> Pane {
        let grid = self.grid();
        let protocol = calls::protocol_of(grid, code);
        let mut gaps: Vec<&Text> = Vec::new();
        for notice in &self.found.notices {
            if let Notice::Gap(gap) = notice {
                gaps.push(&gap.notice);
            }
        }
        if let (Listing::Determinants, Some(protocol)) = (self.listing, protocol) {
            gaps.extend(grid.gaps_in(protocol).map(|gap| &gap.notice));
        }
        let title = protocol.map(|it| view.say(&it.title)).unwrap_or_default();
        let title = format!("{} {title}", grid.write(&grid.as_printed(code)));
        let mut pane = Pane::new(title.trim_end().to_owned(), Span::default(), width);
        for text in gaps {
            pane.extend(|width| wrap(&view.say(text).into(), width, 2));
        }
        for notice in &self.found.notices {
            pane.extend(|width| equivalents::references(grid, notice, view, width));
        }
        pane
    }
}
