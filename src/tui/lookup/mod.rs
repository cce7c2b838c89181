//! The lookup: a query, its results and the caller's clock. Live work and drills both use it.
//!
//! ```text
//! protocols ─Enter→ one protocol's determinants ─┐
//!     └──── typing → results ────────────────────┴─Tab, or Enter if it matters→ suffixes → Pick
//! ```

mod abridge;
mod clock;
pub mod detail;
mod draw;
pub mod equivalents;
mod pane;
mod row;

use std::rc::Rc;

use jiff::Timestamp;
use tui_input::InputRequest;

use super::action::{Action, moved};
use super::choice;
use super::chrome::Hint;
use super::field::Field;
use super::view::View;
use crate::grid::{Code, Entry, EntryId, Grid, Suffix};
use crate::search::{Found, Hit, MAX_QUERY, Notice, Searcher};
use crate::settings::Command;
use crate::text::{Text, console as say};

use clock::Clock;

pub struct Lookup {
    searcher: Rc<Searcher>,
    query: Field,
    found: Found,
    list: List,
    /// The selected protocol, kept while its determinants are shown.
    protocol: usize,
    selected: usize,
    /// The row chosen for the selected result among its suffixes; it may be the one without any.
    chosen: Option<EntryId>,
    picker: Option<Picker>,
    clock: Clock,
    /// Whether Enter asks for the suffix even where the priority does not depend on it.
    asks_every_suffix: bool,
    /// The receipt of the call being re-evaluated, which stands for the first key.
    received: Option<Timestamp>,
}

enum List {
    Protocols,
    Determinants(Vec<EntryId>),
    Results,
}

/// The suffixes of the selected result.
struct Picker {
    /// Among the determinant's rows. None is selected at first unless there is one to keep.
    selected: Option<usize>,
    /// Whether Enter opened it, so that the choice ends the lookup.
    commits: bool,
}

/// What the dispatcher settled on with Enter. Any suffix that matters has been asked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    Entry(EntryId),
    /// A code that the grid lacks.
    Absent(Code),
}

impl Lookup {
    pub fn new(searcher: Rc<Searcher>, query: &str, now: Timestamp) -> Self {
        let mut lookup = Self {
            searcher,
            query: Field::new(query, MAX_QUERY),
            found: Found::default(),
            list: List::Protocols,
            protocol: 0,
            selected: 0,
            chosen: None,
            picker: None,
            clock: Clock::default(),
            asks_every_suffix: false,
            received: None,
        };
        if !lookup.query.is_blank() {
            lookup.keyed(now);
            lookup.search();
        }
        lookup
    }

    /// For a drill, where the suffix is part of the answer.
    pub fn asking_every_suffix(mut self) -> Self {
        self.asks_every_suffix = true;
        self
    }

    pub fn searcher(&self) -> Rc<Searcher> {
        Rc::clone(&self.searcher)
    }

    /// Whether Esc has nothing left to clear or to go back from.
    pub fn is_idle(&self) -> bool {
        matches!(self.list, List::Protocols)
    }

    /// Makes the countdowns those of a call that is already running.
    pub fn for_call(self, received: Timestamp) -> Self {
        let received = Some(received);
        Self { received, ..self }
    }

    /// The code that `pick` stands for. A number typed within a range is kept.
    pub fn code(&self, pick: Pick) -> Code {
        let code = match pick {
            Pick::Entry(id) => self.grid().entry(id).code(),
            Pick::Absent(code) => code,
        };
        let typed = Code::typed(self.query.value()).ok();
        typed.filter(|typed| code.spans(typed)).unwrap_or(code)
    }

    pub fn grid(&self) -> &Grid {
        self.searcher.grid()
    }

    /// When the first key of this lookup was pressed.
    pub fn first_key(&self) -> Option<Timestamp> {
        let own = self.clock.first_key();
        self.received.or(own)
    }

    /// The entry that the detail pane shows.
    pub fn selection(&self) -> Option<Entry<'_>> {
        let entry = self.line(self.selected)?;
        match self.picker.as_ref().and_then(|picker| picker.selected) {
            Some(row) => entry.rows().nth(row),
            None => Some(entry),
        }
    }

    /// Changes grid. The query and the clock stay.
    pub fn search_in(&mut self, searcher: Rc<Searcher>) {
        self.searcher = searcher;
        self.protocol = 0;
        self.search();
    }

    /// Gets ready for the next caller.
    pub fn clear(&mut self) {
        self.query.clear();
        self.clock = Clock::default();
        self.search();
    }

    pub fn tick(&mut self, now: Timestamp) {
        if matches!(self.list, List::Protocols) {
            self.clock.rest(now);
        }
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> Option<Pick> {
        self.keyed(now);
        if let Some(picker) = self.picker.take() {
            return self.pick_suffix(picker, action);
        }
        match (action, &self.list) {
            (
                Action::Command(Command::Accept) | Action::Edit(InputRequest::GoToNextChar),
                List::Protocols,
            ) => {
                self.open_protocol();
            }
            (
                Action::Command(Command::Back) | Action::Edit(InputRequest::GoToPrevChar),
                List::Determinants(_),
            ) => {
                self.search();
            }
            (Action::Command(Command::Accept), _) => return self.accept(),
            (Action::Command(Command::Suffixes), _) => self.open_picker(false),
            (Action::Command(Command::Back), _) => self.clear(),
            (&Action::Command(command), _) => self.select(command),
            _ if self.query.update(action) => self.query_changed(),
            _ => {}
        }
        None
    }

    /// `accept` says what Enter does with a result.
    pub fn hints(&self, view: View, accept: &Text) -> Vec<Hint> {
        let hint = |command, does: &Text| Hint::command(view, command, does);
        if self.picker.is_some() {
            let letter = Hint::key(view, &say::LETTER, &say::PICK);
            return vec![
                letter,
                hint(Command::Accept, &say::PICK_LINE),
                hint(Command::Back, &say::BACK),
            ];
        }
        let back = match self.list {
            List::Protocols => {
                return vec![
                    Hint::key(view, "↑↓", &say::BROWSE),
                    hint(Command::Accept, &say::SEE),
                ];
            }
            List::Determinants(_) => hint(Command::Back, &say::BACK),
            List::Results => hint(Command::Back, &say::CLEAR),
        };
        let entry = self.selection();
        let has_suffixes = entry.is_some_and(|entry| entry.suffixed().next().is_some());
        let hints = [
            (entry.is_some() || self.absent_code().is_some())
                .then(|| hint(Command::Accept, accept)),
            has_suffixes.then(|| hint(Command::Suffixes, &say::SUFFIXES)),
            Some(back),
            entry.map(|_| hint(Command::Detail, &say::DETAIL)),
        ];
        hints.into_iter().flatten().collect()
    }

    fn keyed(&mut self, now: Timestamp) {
        self.tick(now);
        self.clock.key(now);
    }

    fn query_changed(&mut self) {
        if self.query.is_blank() {
            self.clock.erased();
        }
        self.search();
    }

    fn search(&mut self) {
        (self.selected, self.chosen, self.picker) = (0, None, None);
        (self.list, self.found) = match self.query.is_blank() {
            true => (List::Protocols, Found::default()),
            false => (List::Results, self.searcher.search(self.query.value())),
        };
    }

    fn len(&self) -> usize {
        match &self.list {
            List::Protocols => self.grid().protocols().count(),
            List::Determinants(ids) => ids.len(),
            List::Results => self.found.hits.len(),
        }
    }

    fn hit(&self, line: usize) -> Option<&Hit> {
        self.found.hits.get(line)
    }

    /// The entry on a line of the list.
    fn line(&self, line: usize) -> Option<Entry<'_>> {
        let listed = match &self.list {
            List::Protocols => return None,
            List::Determinants(ids) => *ids.get(line)?,
            List::Results => self.hit(line)?.entry,
        };
        let chosen = self.chosen.filter(|_| line == self.selected);
        Some(self.grid().entry(chosen.unwrap_or(listed)))
    }

    fn absent_code(&self) -> Option<&Code> {
        self.found.notices.iter().find_map(|notice| match notice {
            Notice::Lacks(code) => Some(code),
            _ => None,
        })
    }

    fn select(&mut self, command: Command) {
        let len = self.len();
        let at = match self.list {
            List::Protocols => &mut self.protocol,
            List::Determinants(_) | List::Results => &mut self.selected,
        };
        if let Some(to) = moved(command, *at, len).filter(|to| to != at) {
            *at = to;
            self.chosen = None;
        }
    }

    fn open_protocol(&mut self) {
        let under = self.grid().determinants_of(self.protocol);
        self.list = List::Determinants(under.map(|entry| entry.id).collect());
    }

    fn accept(&mut self) -> Option<Pick> {
        let Some(entry) = self.selection() else {
            return self.absent_code().cloned().map(Pick::Absent);
        };
        let could_take_one = entry.suffix().is_none() && entry.suffixed().next().is_some();
        let asks = entry.hangs_on_suffix() || (self.asks_every_suffix && could_take_one);
        if asks && self.chosen.is_none() {
            self.open_picker(true);
            return None;
        }
        Some(Pick::Entry(entry.id))
    }

    fn open_picker(&mut self, commits: bool) {
        let entry = self
            .selection()
            .filter(|entry| entry.suffixed().next().is_some());
        self.picker = entry.map(|entry| Picker {
            selected: entry.rows().position(|row| row.id == entry.id),
            commits,
        });
    }

    fn pick_suffix(&mut self, mut picker: Picker, action: &Action) -> Option<Pick> {
        let entry = self.line(self.selected)?;
        let choice = match *action {
            Action::Command(Command::Back | Command::Suffixes)
            | Action::Edit(InputRequest::DeletePrevChar) => return None,
            Action::Command(Command::Accept) => {
                picker.selected.and_then(|row| entry.rows().nth(row))
            }
            Action::Type(letter) => {
                Suffix::new(letter).and_then(|suffix| entry.with_suffix(suffix))
            }
            Action::Command(command) => {
                choice::select(&mut picker.selected, command, entry.rows().count());
                None
            }
            Action::Edit(_) | Action::Paste(_) => None,
        };
        let Some(choice) = choice.map(|row| row.id) else {
            self.picker = Some(picker);
            return None;
        };
        self.chosen = Some(choice);
        picker.commits.then_some(Pick::Entry(choice))
    }
}
