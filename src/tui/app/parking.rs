//! Lookups that are put aside, each with its clock, while another caller is taken.

use std::path::Path;
use std::time::Instant;

use jiff::Timestamp;
use ratatui::text::{Line, Span};

use super::{App, Recoverable, Screen};
use crate::error::Result;
use crate::grid::Colour;
use crate::settings::Command;
use crate::store::parked::{self, ParkedLookup};
use crate::text::{self, console as say};
use crate::tui::lookup::SavedQuery;
use crate::tui::theme::STRONG;
use crate::tui::typeset::{cut, cut_words};
use crate::tui::view::{View, stopwatch};

/// The most that is shown of each parked query.
const QUERY_WIDTH: usize = 24;

/// When to look for the lookups that an earlier console left. One whose link died may close after
/// its user has logged in again, so a new console looks each second for its first minute.
pub struct ParkedChecks {
    started: Instant,
    done: u64,
}

impl ParkedChecks {
    const COUNT: u64 = 60;

    pub fn starting_now() -> Self {
        let started = Instant::now();
        Self { started, done: 0 }
    }

    /// Says whether a check is due, and if so counts it as done.
    pub fn is_due(&mut self) -> bool {
        let is_due = self.done < Self::COUNT && self.done <= self.started.elapsed().as_secs();
        self.done += u64::from(is_due);
        is_due
    }
}

impl App {
    /// Parks the lookup or, if it is empty, resumes the one that has been parked the longest.
    pub(super) fn park_or_resume(&mut self) -> Result<()> {
        let is_on_screen = matches!(self.screen, Screen::Lookup);
        match self.lookup.saved() {
            // Away from the lookup, the key is pressed for the parked caller that is in sight.
            Some(_) if is_on_screen || self.parked.is_empty() => self.park(),
            _ => {
                let next = self.parked.pop_front().ok_or(&say::NOTHING_TO_PARK)?;
                self.park();
                self.lookup.restore(&next);
            }
        }
        self.screen = Screen::Lookup;
        Ok(())
    }

    /// Empties the lookup, and keeps its query if that is more than a stray letter.
    pub(super) fn park(&mut self) {
        let is_stray = |text: &str| text.chars().count() == 1 && text.parse::<u8>().is_err();
        let saved = self.lookup.saved();
        self.parked.extend(saved.filter(|it| !is_stray(&it.text)));
        self.pending = None;
        // Going back to a prompt empties the lookup, which is about to be another caller's.
        self.recoverable
            .take_if(|it| matches!(it, Recoverable::Prompt(_)));
        self.lookup.clear();
    }

    /// Parks the lookups that this user's earlier consoles left, and says whether there were any.
    pub fn take_back_parked(&mut self, state: &Path) -> bool {
        let left = parked::take(state, &self.user);
        let is_any = !left.is_empty();
        for ParkedLookup {
            query,
            notes,
            first_key,
        } in left.into_iter().rev()
        {
            self.parked
                .push_front(SavedQuery::new(query, notes, first_key));
        }
        is_any
    }

    /// Leaves the parked lookups for this user's next console, as this one closes.
    pub fn keep_parked(&mut self, state: &Path, now: Timestamp) -> Result<()> {
        let queries = text::join(self.parked.iter().map(|it| &it.text), " · ");
        let lookups = self.parked.drain(..).map(|saved| ParkedLookup {
            first_key: saved.first_key().unwrap_or(now),
            query: saved.text,
            notes: saved.notes,
        });
        let kept = parked::keep(state, &self.user, lookups.collect());
        kept.map_err(|fault| say::parked_not_kept(queries, fault.text()).into())
    }

    /// A line for the parked lookups, shown on every screen while there are any.
    pub(super) fn parked_line(&self, view: View, width: u16) -> Option<Line<'static>> {
        self.parked.front()?;
        let label = view.say(say::parked(self.parked.len(), view.key(Command::Park)));
        let label = Span::styled(format!(" {label} "), view.theme.block(Colour::Cyan));
        let mut line = Line::from(label);
        for saved in &self.parked {
            let waited = saved.first_key().map_or(0, |at| view.seconds_since(at));
            line.extend([
                Span::styled(format!("  {} ", stopwatch(waited.max(0))), STRONG),
                cut_words(saved.text.trim(), QUERY_WIDTH).into(),
            ]);
        }
        Some(cut(&line, width.into()).into())
    }
}
