//! Gathers protocol titles, from a column or from the heading rows among the entries.

use std::collections::HashMap;

use super::record::AlignedRow;
use crate::grid::{Lang, Text};
use crate::import::field::Role;
use crate::import::value::{self, Heading};

/// The longest title. A longer text is a note, and a title stops taking more lines at this length.
const MAX_BYTES: usize = 160;

/// The title of each protocol, as found so far.
#[derive(Debug, Default)]
pub struct Titles {
    lang: Lang,
    in_columns: HashMap<String, Text>,
    in_headings: HashMap<String, String>,
    /// The headings met since the last entry.
    pending: Vec<PendingHeading>,
    last: Option<String>,
    /// The protocol whose title came with its number, and may run on in a cell below.
    running: Option<String>,
}

/// A heading row whose protocol is not known until the next entry.
#[derive(Debug)]
struct PendingHeading {
    number: Option<u8>,
    title: String,
    /// The row that would carry on a title that is printed a few words a line.
    runs_on: Option<usize>,
}

impl Titles {
    pub fn new(lang: Lang) -> Self {
        Self {
            lang,
            ..Self::default()
        }
    }

    pub fn get(&self, protocol: &str) -> Text {
        let heading = || Some(self.text(self.in_headings.get(protocol)?));
        self.in_columns
            .get(protocol)
            .cloned()
            .or_else(heading)
            .unwrap_or_default()
    }

    pub fn heading(&mut self, heading: Heading, row: usize) {
        match self.pending.last_mut() {
            _ if heading.title.len() > MAX_BYTES => {}
            Some(open) if open.runs_on == Some(row) && heading.number.is_none() => {
                open.title = format!("{} {}", open.title, heading.title)
                    .trim()
                    .to_owned();
                open.runs_on = (open.title.len() < MAX_BYTES).then_some(row + 1);
            }
            _ => self.pending.push(PendingHeading {
                number: heading.number,
                title: heading.title.to_owned(),
                runs_on: heading.title.is_empty().then_some(row + 1),
            }),
        }
    }

    /// The heading just above the coming entry.
    pub fn last_heading(&self) -> Option<&str> {
        Some(&self.pending.last()?.title)
    }

    /// Notes an entry of `protocol`.
    pub fn entry(&mut self, protocol: &str, cells: AlignedRow) {
        self.place_headings(protocol);
        let stated = cells.bilingual_text(Role::Title, self.lang);
        if !stated.is_empty() {
            let bare = Text::each(|lang| {
                without_number(stated.side(lang).unwrap_or_default(), protocol).to_owned()
            });
            self.in_columns.entry(protocol.to_owned()).or_insert(bare);
        } else if let Some(text) = beside_number(cells) {
            self.add(protocol, text);
        }
    }

    /// Gives the pending headings to their protocols. A numbered heading may stand amid its
    /// protocol, or after it. One without a number can only name the protocol that it opens.
    fn place_headings(&mut self, protocol: &str) {
        let last = self.last.replace(protocol.to_owned());
        let opens = last.as_deref() != Some(protocol);
        let mut pending = std::mem::take(&mut self.pending);
        pending.retain(|it| !it.title.is_empty());
        pending.reverse();
        pending.sort_by_key(|it| it.number.is_none());
        for PendingHeading { number, title, .. } in pending {
            let owner = match number.map(|number| number.to_string()) {
                Some(id) => (id == protocol || Some(&id) == last.as_ref()).then_some(id),
                None => opens.then(|| protocol.to_owned()),
            };
            if let Some(owner) = owner {
                self.in_headings.entry(owner).or_insert(title);
            }
        }
    }

    fn add(&mut self, protocol: &str, text: &str) {
        let title = without_number(text, protocol);
        let whole = match self.in_columns.get(protocol).map(|it| it.get(self.lang)) {
            None => {
                self.running = (title != text).then(|| protocol.to_owned());
                title.to_owned()
            }
            Some(start)
                if title == text
                    && !start.contains(title)
                    && self.running.take().as_deref() == Some(protocol) =>
            {
                format!("{start} {title}")
            }
            Some(_) => return,
        };
        self.in_columns
            .insert(protocol.to_owned(), self.text(&whole));
    }

    fn text(&self, title: &str) -> Text {
        Text::only(self.lang, title)
    }
}

/// The title in the protocol's own column or, where cells slide, anywhere left of the code.
fn beside_number<'s>(cells: AlignedRow<'s>) -> Option<&'s str> {
    let is_title = |text: &&str| {
        let letters = text.chars().filter(|c| c.is_alphabetic()).count();
        letters > 2 && value::level(text).is_none() && !Heading::read(text).title.is_empty()
    };
    let own = Some(cells.text(Role::Protocol)).filter(is_title);
    let slides = cells.shift != 0 && cells.layout.has(Role::Protocol);
    own.or_else(|| cells.leading().filter(|_| slides).find(is_title))
}

fn without_number<'t>(text: &'t str, protocol: &str) -> &'t str {
    let heading = Heading::read(text);
    match heading.number {
        Some(number) if number.to_string() == protocol => heading.title,
        _ => text,
    }
}
