//! A card put into words, and the marking of an answer to it.

use std::sync::Arc;
use std::time::Duration;

use super::card::{Card, OwnedEntry, Topic};
use super::choice::{self, AnswerChoice, EntryProperty};
use super::likeness::neighbour;
use super::mark::{GivenAnswer, Mark};
use super::threat::{PhrasePlayback, THREAT};
use super::{DrillKind, Verdict};
use crate::grid::{Code, Entry, EntryId, Grid, Text};
use crate::text::{self, drill as say, entry as tell};

/// A card as the trainee sees it.
pub struct Question {
    pub(super) card: Card,
    pub prompt: Text,
    /// The code that is asked about, unless it would give the answer away.
    pub code: Option<String>,
    /// The entry's wording, or what the caller says.
    pub subject: Text,
    /// What the subject is compared with.
    pub aside: Option<Text>,
    /// Empty if the answer is to be found with the search.
    pub choices: Vec<AnswerChoice>,
    /// For a life threat, how much of the subject the caller has said so far.
    pub playback: Option<PhrasePlayback>,
    /// Whether the entry is one of the grid that is being drilled.
    is_on_grid: bool,
}

/// What the trainee answers to a question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// An index into the question's choices.
    Choice(usize),
    /// An entry of the grid that is being drilled.
    Entry(EntryId),
    /// A code that this grid lacks.
    Absent(Code),
    Pass,
}

impl Question {
    /// Words `card` as a question. `grid` is the grid being drilled, which a removed entry is not
    /// in.
    pub(super) fn new(card: Card, grid: &Grid) -> Self {
        let entry = card.entry.get();
        let offer = |property: EntryProperty| {
            choice::part_containing(&property.choices(grid), &card.expected())
        };
        let (mut code, mut subject) = (Some(entry.written()), say::subject(entry));
        let (prompt, aside, choices) = match &card.topic {
            Topic::Recall(property) => (property.question(grid), None, offer(*property)),
            Topic::Suffix { beside } => {
                let aside = say::beside(entry.grid.entry(*beside));
                (
                    say::ASK_SUFFIX.clone(),
                    Some(aside),
                    offer(EntryProperty::Priority),
                )
            }
            Topic::Twin { of } => {
                code = None;
                let aside = say::not_to_confuse(tell::headline(entry.grid.entry(*of)));
                (
                    say::ASK_TWIN.clone(),
                    Some(aside),
                    offer(EntryProperty::Priority),
                )
            }
            Topic::Changed { .. } | Topic::Removed => {
                let mut choices = offer(EntryProperty::Priority);
                choices.extend(choice::non_priorities(grid));
                let aside = say::formerly(before(&card));
                (say::ASK_CHANGE.clone(), Some(aside), choices)
            }
            Topic::Case(case) => {
                (code, subject) = (None, say::quoted(&case.speech));
                (say::ASK_CASE.clone(), None, Vec::new())
            }
            Topic::Threat(case) => {
                (code, subject) = (None, say::quoted(text::join(&case.phrases, " ")));
                (say::ASK_THREAT.clone(), None, choice::threat_or_not())
            }
            Topic::Descriptor | Topic::Call | Topic::Placeholder => {
                code = None;
                (say::ASK_DESCRIPTOR.clone(), None, Vec::new())
            }
            Topic::Reworded { .. } => {
                code = None;
                (say::ASK_REWORDED.clone(), None, Vec::new())
            }
        };
        let playback = match &card.topic {
            Topic::Threat(case) => Some(PhrasePlayback::new(Arc::clone(case))),
            _ => None,
        };
        Self {
            is_on_grid: entry.grid.id() == grid.id(),
            playback,
            card,
            prompt,
            code,
            subject,
            aside,
            choices,
        }
    }

    pub fn kind(&self) -> DrillKind {
        self.card.kind()
    }

    pub fn is_lookup(&self) -> bool {
        self.choices.is_empty()
    }

    /// The digit that picks each choice.
    pub fn digits(&self) -> Vec<char> {
        choice::digits(&self.choices)
    }

    pub(super) fn mark(&self, answer: Answer, took: Duration) -> Mark {
        let (entry, expected) = (&self.card.entry, self.card.expected());
        let right = match self.choices.iter().find(|it| it.key == expected) {
            Some(choice) => GivenAnswer::from(choice),
            None => GivenAnswer::from(entry.clone()),
        };
        let given = match answer {
            Answer::Choice(index) => self.choices.get(index).map(GivenAnswer::from),
            Answer::Entry(id) if self.is_lookup() => Some(entry.sibling(id).into()),
            Answer::Absent(code) => {
                Some(GivenAnswer::unranked(&code.to_string(), text::plain(&code)))
            }
            Answer::Entry(_) | Answer::Pass => None,
        };
        let verdict = match &given {
            Some(given) if given.key == expected => Verdict::Right,
            Some(given) => Verdict::miss(given.rank, right.rank),
            None => Verdict::Unanswered,
        };
        let mistaken = given.as_ref().filter(|_| verdict != Verdict::Right);
        let neighbour = self.neighbour(mistaken.and_then(|given| given.rank));
        let is_caught = verdict == Verdict::Right && expected == THREAT;
        let playback = self.playback.as_ref().filter(|_| is_caught);
        Mark {
            recognition: playback.and_then(|playback| playback.since_sign(took)),
            sign: self
                .playback
                .as_ref()
                .and_then(|it| it.case.sign_phrase().cloned()),
            kind: self.kind(),
            verdict,
            asked: text::join([&self.prompt, &self.subject], " "),
            right: right.label,
            why: self.why(mistaken.and_then(|given| given.entry.as_ref())),
            neighbour: neighbour.map(|id| entry.sibling(id)),
            given,
            entry: entry.clone(),
            took,
            item: self.card.item(),
            expected,
        }
    }

    fn neighbour(&self, given: Option<usize>) -> Option<EntryId> {
        let entry = self.card.entry.get();
        let named = match &self.card.topic {
            Topic::Removed | Topic::Threat(_) => return None,
            Topic::Twin { of } => return Some(*of),
            Topic::Suffix { beside } => Some(entry.grid.entry(*beside))
                .filter(|beside| beside.priority() != entry.priority()),
            Topic::Case(case) => case
                .confused_with
                .as_ref()
                .and_then(|it| entry.grid.find(it)),
            _ => None,
        };
        Some(named.or_else(|| neighbour(entry, given))?.id)
    }

    /// The explanations of the right answer. `picked` is the entry that was given instead.
    fn why(&self, picked: Option<&OwnedEntry>) -> Vec<Text> {
        let entry = self.card.entry.get();
        let own = match &self.card.topic {
            Topic::Removed => return vec![say::removed(entry.written())],
            Topic::Threat(case) => {
                let likely = self.is_on_grid.then(|| say::likely_code(entry));
                return [case.why.clone()].into_iter().chain(likely).collect();
            }
            Topic::Case(case) => case.why.clone(),
            Topic::Suffix { beside } => Some(say::suffix_effect(entry, entry.grid.entry(*beside))),
            Topic::Changed { before } => {
                Some(say::change(before.as_ref().map(OwnedEntry::get), entry))
            }
            Topic::Reworded { before } => before
                .as_ref()
                .map(|before| say::former_wording(before.get().descriptor())),
            Topic::Recall(_)
            | Topic::Descriptor
            | Topic::Twin { .. }
            | Topic::Call
            | Topic::Placeholder => None,
        };
        let near_miss = picked.is_some_and(|it| it.get().head().id == entry.head().id);
        let near_miss = near_miss.then(|| say::WRONG_SUFFIX.clone());
        let local = entry.is_local().then(|| tell::LOCAL_NOTE.clone());
        let reasons = [near_miss, own, say::meaning(entry), local];
        reasons.into_iter().flatten().collect()
    }
}

/// The entry as the former grid had it.
fn before(card: &Card) -> Option<Entry<'_>> {
    match &card.topic {
        Topic::Changed { before } => before.as_ref().map(OwnedEntry::get),
        _ => Some(card.entry.get()),
    }
}
