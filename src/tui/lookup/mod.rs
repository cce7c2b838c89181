//! The lookup: a query, its results and the caller's clock. Live work and drills both use it.
//!
//! ```text
//! protocols ─↓ Enter→ one protocol's determinants ─┐
//!     └──── typing → results ──────────────────────┴─Tab, or Enter if it matters→ suffixes → Pick
//! ```

mod clock;
pub mod detail;
mod draw;
pub mod equivalents;
mod items;
mod keys;
mod notices;
mod pane;
mod picker;
mod row;

use std::rc::Rc;

use jiff::Timestamp;

use super::ask::{StrayWords, starts_as_address};
use super::text_input::TextInput;
use crate::grid::{Code, Entry, EntryId, Grid};
use crate::search::{Found, Hit, MAX_QUERY, Searcher};
use clock::CallerClock;
use items::ListItem;
use picker::SuffixPicker;

pub struct Lookup {
    searcher: Rc<Searcher>,
    query: TextInput,
    found: Found,
    listing: Listing,
    items: Vec<ListItem>,
    /// The selected protocol, kept while its determinants are shown.
    protocol: Option<usize>,
    /// The item that Enter takes. There is none where the first would only be a guess.
    selected: Option<usize>,
    /// The suffix picked for the selected item, as its row. That may be the row with no suffix.
    chosen: Option<EntryId>,
    picker: Option<SuffixPicker>,
    clock: CallerClock,
    /// What was noted for this caller before the call could be opened.
    notes: Vec<String>,
    /// Whether Enter asks for the suffix even where the priority does not depend on it.
    asks_every_suffix: bool,
    /// The receipt of the call being re-evaluated, which stands for the first key.
    received: Option<Timestamp>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Listing {
    Protocols,
    Determinants,
    Results,
}

/// What the dispatcher settled on with Enter. Any suffix that matters has been asked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    Entry(EntryId),
    /// A code that the grid lacks, or only the number of a protocol that it lacks a part of.
    Absent(Code),
}

/// What a key did that concerns more than the lookup.
pub enum LookupEvent {
    Picked(Pick),
    /// One key erased this whole query.
    Cleared(SavedQuery),
    /// A new caller's words were typed in the list of suffixes.
    Interrupted(StrayWords),
}

/// A query with its caller's clock, put aside to be taken up again.
#[derive(Clone)]
pub struct SavedQuery {
    pub text: String,
    pub notes: Vec<String>,
    clock: CallerClock,
}

impl SavedQuery {
    pub fn new(text: String, notes: Vec<String>, first_key: Timestamp) -> Self {
        let mut clock = CallerClock::default();
        clock.key(text.chars().count(), first_key);
        Self { text, notes, clock }
    }

    pub fn first_key(&self) -> Option<Timestamp> {
        self.clock.first_key()
    }
}

impl Lookup {
    pub fn new(searcher: Rc<Searcher>, query: &str, now: Timestamp) -> Self {
        let mut lookup = Self {
            searcher,
            query: TextInput::new("", MAX_QUERY),
            found: Found::default(),
            listing: Listing::Protocols,
            items: Vec::new(),
            protocol: None,
            selected: None,
            chosen: None,
            picker: None,
            clock: CallerClock::default(),
            notes: Vec::new(),
            asks_every_suffix: false,
            received: None,
        };
        lookup.retype(query, now);
        lookup
    }

    /// For a drill, where the suffix is part of the answer.
    pub fn asking_every_suffix(mut self) -> Self {
        self.asks_every_suffix = true;
        self
    }

    /// Makes the countdowns those of a call that is already running.
    pub fn for_call(self, received: Timestamp) -> Self {
        let received = Some(received);
        Self { received, ..self }
    }

    pub fn searcher(&self) -> Rc<Searcher> {
        Rc::clone(&self.searcher)
    }

    pub fn grid(&self) -> &Grid {
        self.searcher.grid()
    }

    /// Whether Esc has nothing left to clear or to go back from.
    pub fn is_idle(&self) -> bool {
        self.listing == Listing::Protocols
    }

    /// When the first key of this lookup was pressed.
    pub fn first_key(&self) -> Option<Timestamp> {
        self.received.or(self.clock.first_key())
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

    /// How many bytes of `text`, which belongs to the selected entry, the query matched.
    pub fn matched_bytes(&self, text: &str) -> usize {
        let hit = self.selected.and_then(|line| self.hit(line));
        let ranges = hit.map(|hit| self.found.highlights(hit, text));
        ranges.into_iter().flatten().map(|range| range.len()).sum()
    }

    /// The entry that the detail pane shows.
    pub fn selection(&self) -> Option<Entry<'_>> {
        match self.picker.as_ref().and_then(SuffixPicker::selection) {
            Some(row) => Some(self.grid().entry(row)),
            None => self.entry(self.selected?),
        }
    }

    /// Selects nothing if the first line is only a guess, for a query that may be no query at all.
    pub fn unselect_guess(&mut self) {
        let is_guess = |hit: &Hit| self.found.unsure || hit.partial || hit.by_model;
        if !self.found.life_threat && self.hit(0).is_some_and(is_guess) {
            self.selected = None;
        }
    }

    pub fn hold_note(&mut self, note: String) {
        self.notes.push(note);
    }

    pub fn held_notes(&self) -> &[String] {
        &self.notes
    }

    /// Changes grid. The query and the clock stay.
    pub fn search_in(&mut self, searcher: Rc<Searcher>) {
        (self.searcher, self.protocol) = (searcher, None);
        self.search();
    }

    /// The query and its clock, unless nothing is typed.
    pub fn saved(&self) -> Option<SavedQuery> {
        (!self.query.is_blank()).then(|| SavedQuery {
            text: self.query.value().to_owned(),
            notes: self.notes.clone(),
            clock: self.clock,
        })
    }

    pub fn restore(&mut self, saved: &SavedQuery) {
        (self.query, self.clock) = (TextInput::new(&saved.text, MAX_QUERY), saved.clock);
        self.notes.clone_from(&saved.notes);
        self.search();
    }

    /// Gets ready for the next caller.
    pub fn clear(&mut self) {
        self.query.clear();
        self.notes.clear();
        (self.clock, self.protocol) = (CallerClock::default(), None);
        self.search();
    }

    /// Starts the next caller's lookup with words that were typed elsewhere.
    pub fn start(&mut self, words: StrayWords, now: Timestamp) {
        self.clear();
        if !words.text.trim().is_empty() {
            self.clock.key(words.text.chars().count(), words.since);
        }
        self.retype(&words.text, now);
    }

    /// Replaces the query, for the same caller.
    pub fn retype(&mut self, query: &str, now: Timestamp) {
        self.query = TextInput::new(query.trim_start().trim_end_matches('\n'), MAX_QUERY);
        if !self.query.is_blank() {
            self.clock.key(query.chars().count(), now);
        }
        self.search();
    }

    pub fn tick(&mut self, now: Timestamp) {
        if self.is_idle() {
            self.clock.rest(now);
        }
    }

    fn search(&mut self) {
        (self.chosen, self.picker) = (None, None);
        (self.listing, self.found) = match self.query.is_blank() {
            true => (Listing::Protocols, Found::default()),
            false => (Listing::Results, self.searcher.search(self.query.value())),
        };
        (self.items, self.selected) =
            items::of_search(&self.found, self.query.value(), self.searcher.grid());
        // An address that was meant for a note must not open a call on its Enter.
        if starts_as_address(self.query.value()) {
            self.unselect_guess();
        }
    }

    fn hit(&self, line: usize) -> Option<&Hit> {
        match self.items.get(line)? {
            ListItem::Entry { hit, .. } => self.found.hits.get((*hit)?),
            ListItem::Absent(_) => None,
        }
    }

    /// The entry on a line of the list.
    fn entry(&self, line: usize) -> Option<Entry<'_>> {
        let ListItem::Entry { id, .. } = self.items.get(line)? else {
            return None;
        };
        let chosen = self.chosen.filter(|_| self.selected == Some(line));
        Some(self.grid().entry(chosen.unwrap_or(*id)))
    }
}
