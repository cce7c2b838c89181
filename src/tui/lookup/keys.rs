//! What each key does in the lookup.

use jiff::Timestamp;
use tui_input::InputRequest;

use super::items::{self, ListItem};
use super::picker::SuffixPicker;
use super::{Listing, Lookup, LookupEvent, Pick};
use crate::calls;
use crate::settings::Command;
use crate::text::{Text, console as say};
use crate::tui::action::{Action, stepped};
use crate::tui::ask::{KeyMenu, Reply};
use crate::tui::chrome::Hint;
use crate::tui::view::View;

impl Lookup {
    /// [`Self::update`] for a drill, which parks no caller: new words simply replace the query.
    pub fn update_in_drill(&mut self, action: &Action, now: Timestamp) -> Option<Pick> {
        match self.update(action, now)? {
            LookupEvent::Picked(pick) => return Some(pick),
            LookupEvent::Interrupted(words) => self.start(words, now),
            LookupEvent::Cleared(_) => {}
        }
        None
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> Option<LookupEvent> {
        use InputRequest::{GoToNextChar, GoToPrevChar};
        self.tick(now);
        if let Some(picker) = self.picker.take() {
            return self.pick_suffix(picker, action, now);
        }
        match (action, self.listing) {
            (Action::Command(Command::Accept) | Action::Edit(GoToNextChar), Listing::Protocols) => {
                self.open_protocol(now);
            }
            (
                Action::Command(Command::Back) | Action::Edit(GoToPrevChar),
                Listing::Determinants,
            ) => {
                self.search();
            }
            // A letter and Enter were meant for a menu. Kept, they would join the next ones in a word.
            (Action::Command(Command::Accept), Listing::Results) if self.is_lone_letter() => {
                self.clear()
            }
            (Action::Command(Command::Accept), _) => return self.accept().map(LookupEvent::Picked),
            (Action::Command(Command::Suffixes), _) => {
                self.picker = self.selection().and_then(SuffixPicker::new);
            }
            (Action::Command(Command::Back), _) => {
                let (saved, protocol) = (self.saved(), self.protocol);
                self.clear();
                self.protocol = protocol;
                return saved.map(LookupEvent::Cleared);
            }
            (Action::Type(' '), _) if self.query.is_blank() => {}
            // With a query, Home and End move the cursor in it.
            (Action::Edit(_), Listing::Results) | (Action::Type(_) | Action::Paste(_), _) => {
                return self.edit(action, now);
            }
            (Action::Edit(_) | Action::Command(_), _) => self.select(action),
        }
        None
    }

    /// Whether a menu is taking the keys, and not the query.
    pub fn is_picking(&self) -> bool {
        self.picker.is_some()
    }

    fn is_lone_letter(&self) -> bool {
        let typed = self.query.value().trim();
        self.selected.is_none() && typed.chars().count() == 1 && typed.contains(char::is_alphabetic)
    }

    fn edit(&mut self, action: &Action, now: Timestamp) -> Option<LookupEvent> {
        let before = self.saved();
        if before.is_none() {
            // A protocol that was opened a while ago was not this caller's.
            self.clock.rest(now);
        }
        if !self.query.update(action) {
            return None;
        }
        self.clock.key(self.query.value().chars().count(), now);
        self.search();
        if !self.query.is_blank() {
            return None;
        }
        self.query.clear();
        self.notes.clear();
        self.clock.erased();
        let erased_at_once = before.filter(|saved| saved.text.chars().count() > 1);
        erased_at_once.map(LookupEvent::Cleared)
    }

    fn select(&mut self, action: &Action) {
        let (selected, len) = match self.listing {
            Listing::Protocols => (&mut self.protocol, self.searcher.grid().protocols().count()),
            Listing::Determinants | Listing::Results => (&mut self.selected, self.items.len()),
        };
        if let Some(to) = stepped(action, *selected, len).filter(|&to| Some(to) != *selected) {
            (*selected, self.chosen) = (Some(to), None);
        }
    }

    fn open_protocol(&mut self, now: Timestamp) {
        if let Some(position) = self.protocol {
            self.items = items::of_protocol(self.grid(), position);
            (self.listing, self.selected) = (Listing::Determinants, None);
            self.clock.key(0, now);
        }
    }

    fn accept(&mut self) -> Option<Pick> {
        if let ListItem::Absent(code) = &self.items[self.selected?] {
            return Some(Pick::Absent(code.clone()));
        }
        let entry = self.selection()?;
        let could_take_one = entry.suffix().is_none() && entry.suffixed().next().is_some();
        let asks = calls::suffix_matters(entry) || (self.asks_every_suffix && could_take_one);
        if asks && self.chosen.is_none() {
            self.picker = SuffixPicker::new(entry);
            return None;
        }
        Some(Pick::Entry(entry.id))
    }

    fn pick_suffix(
        &mut self,
        mut picker: SuffixPicker,
        action: &Action,
        now: Timestamp,
    ) -> Option<LookupEvent> {
        if *action == Action::Command(Command::Suffixes) {
            self.chosen = picker.selection().filter(|&row| {
                let row = self.grid().entry(row);
                row.suffix().is_some() || self.selection().is_some_and(|it| it.id != row.id)
            });
            return None;
        }
        match picker.update(action, now) {
            Reply::Waiting => self.picker = Some(picker),
            Reply::Back => {}
            Reply::Chosen(row) => {
                self.chosen = Some(row);
                return Some(LookupEvent::Picked(Pick::Entry(row)));
            }
            Reply::Words(words) => return Some(LookupEvent::Interrupted(words)),
        }
        None
    }

    /// `accept` says what Enter does with a result.
    pub fn hints(&self, view: View, accept: &Text) -> Vec<Hint> {
        let hint = |command, does: &Text| Hint::command(view, command, does);
        if self.picker.is_some() {
            return KeyMenu::hints(view);
        }
        let back = match self.listing {
            Listing::Protocols if self.protocol.is_some() => {
                return vec![hint(Command::Accept, &say::SEE)];
            }
            Listing::Protocols => return vec![Hint::key(view, "↑↓", &say::BROWSE)],
            Listing::Determinants => hint(Command::Back, &say::BACK),
            Listing::Results => hint(Command::Back, &say::CLEAR),
        };
        let first = match self.selected {
            Some(_) => Some(hint(Command::Accept, accept)),
            None => (!self.items.is_empty()).then(|| Hint::key(view, "↓", &say::SELECT_A_LINE)),
        };
        let entry = self.selection();
        let has_suffixes = entry.is_some_and(|entry| entry.suffixed().next().is_some());
        let hints = [
            first,
            has_suffixes.then(|| hint(Command::Suffixes, &say::SUFFIXES)),
            Some(back),
            entry.map(|_| hint(Command::Detail, &say::DETAIL)),
        ];
        hints.into_iter().flatten().collect()
    }
}
