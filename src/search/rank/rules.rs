//! The rules that no score overrides. Each takes candidates that are in order of score.

use super::{Candidate, ProtocolChances};
use crate::grid::EntryId;
use crate::search::index::Target;
use crate::search::model::{self, Prediction, ThreatEvidence};
use crate::search::query::Query;

/// A first line with one of this many highest priorities cannot be a grave under-triage.
const TOP_PRIORITIES: usize = 2;
/// How many lines a dispatcher takes in at a glance.
pub const FIRST_LINES: usize = 3;
/// A life threat this likely raises no warning, but has one of the first lines.
const POSSIBLE_THREAT: f32 = 0.08;
/// Less likely than this, a determinant only happens to share its words with the query.
const PLAUSIBLE: f32 = 0.01;
/// A threat that the query contradicts, or does not state, yields to one that has this share of its
/// probability.
const ALTERNATIVE_THREAT_SHARE: f32 = 0.15;
/// A query is about a gap that is this likely.
const ABOUT_GAP: f32 = 0.7;
/// The first line is a guess if its protocol is less likely than this.
const SURE_PROTOCOL: f32 = 0.7;
/// The first line is a guess if more urgent entries are this likely together.
const RISK_OF_UNDER_TRIAGE: f32 = 0.25;
/// If a word is unknown, a first line below the two highest priorities is a guess unless it is this
/// likely.
const SURE_DESPITE_UNKNOWN_WORD: f32 = 0.8;
/// A protocol this likely has one of the first lines when search is unsure.
const LIKELY_PROTOCOL: f32 = 0.12;

/// The best entry for a life threat, and the lowest line that it may be listed on.
#[derive(Clone, Copy)]
pub struct ThreatLine {
    pub entry: Option<EntryId>,
    line: usize,
}

impl ThreatLine {
    /// `None` if the query is unlikely to be about a life threat. The model raises no warning if a
    /// milder entry matches every word. A phrase of `data/threats.toml` always does, unless it is
    /// only part of a pasted title.
    pub fn find(
        candidates: &[Candidate],
        prediction: &Prediction,
        is_understood: bool,
    ) -> Option<Self> {
        let non_threat = candidates.first().filter(|it| it.row.threat.is_none());
        let is_quoted = non_threat.is_some_and(|it| it.word_match.is_some_and(|it| it.is_quoted));
        let is_complete = non_threat.is_some_and(Candidate::is_complete);
        let line = match prediction.threat {
            Some(ThreatEvidence::Stated)
                if is_quoted && non_threat.is_some_and(|it| it.row.has_threat_in_title) =>
            {
                return None;
            }
            Some(ThreatEvidence::Stated) => 0,
            _ if !is_understood || non_threat.is_some_and(Candidate::is_complete_and_literal) => {
                return None;
            }
            Some(ThreatEvidence::Likely) if !is_complete => 0,
            _ if prediction.threat_chance >= POSSIBLE_THREAT => FIRST_LINES - 1,
            _ => return None,
        };
        let entry = best_threat(candidates);
        Some(Self { entry, line })
    }

    pub fn warns(self) -> bool {
        self.line == 0
    }

    pub fn apply(self, candidates: &mut [Candidate]) {
        move_up(candidates, self.line, |it| Some(it.entry) == self.entry);
    }
}

/// The best entry for a life threat, if possible one that contradicts nothing.
///
/// An entry that the grid ranks below most others for the same presentation, as Québec does with
/// 6-E-1, is taken only if the query spells it out or the filter leaves no other.
fn best_threat(candidates: &[Candidate]) -> Option<EntryId> {
    let threats = candidates.iter().filter(|it| it.row.threat.is_some());
    let first = threats.clone().next()?;
    let is_asked_for = |it: &Candidate| {
        it.word_match.is_some_and(|it| it.is_quoted)
            || it.is_complete() && matches!(it.row.target, Target::Suffixed(_))
    };
    let mut urgent = threats.filter(|it| is_asked_for(it) || it.row.is_urgent_threat);
    let best = urgent.next().unwrap_or(first);
    let is_stated = |it: &Candidate| it.word_match.is_some_and(|it| it.descriptor_words != 0);
    let is_better = |it: &&Candidate| {
        let says_more = it.row.protocol == best.row.protocol && is_stated(it) && !is_stated(best);
        it.contradicted == 0
            && (best.contradicted != 0 || says_more)
            && it.probability >= ALTERNATIVE_THREAT_SHARE * best.probability
    };
    Some(urgent.find(is_better).unwrap_or(best).entry)
}

/// A query that is only a protocol's title gives the model nothing to choose a determinant by, so
/// a mild one must not lead: `dlr thoracique` starts with a P1, as `douleur thoracique` does.
pub fn order_title_by_urgency(candidates: &mut [Candidate]) {
    let is_mild = |it: &&Candidate| it.row.urgency.priority >= TOP_PRIORITIES;
    let protocol = candidates.first().filter(is_mild).map(|it| it.row.protocol);
    let is_peer = |it: &&Candidate| {
        Some(it.row.protocol) == protocol && it.is_title_only() && it.contradicted == 0
    };
    let peers = candidates.iter().take_while(is_peer).count();
    candidates[..peers].sort_by_key(|it| it.row.urgency.priority);
}

/// Where a query states two determinants of one protocol, the more urgent applies, as in MPDS:
/// `petite coupure, hémophile`.
pub fn raise_more_urgent_determinant(candidates: &mut [Candidate]) {
    let Some(first) = candidates
        .first()
        .filter(|it| !it.is_complete_and_literal())
    else {
        return;
    };
    let (row, is_complete) = (first.row, first.is_complete());
    let descriptor_words = first.word_match.map_or(0, |it| it.descriptor_words);
    move_up(candidates, 0, |it| {
        it.row.protocol == row.protocol
            && it.row.urgency.priority < row.urgency.priority
            && (it.is_complete() || !is_complete)
            && it.contradicted == 0
            && it.probability >= PLAUSIBLE
            && it
                .word_match
                .is_some_and(|it| it.descriptor_words & !descriptor_words != 0)
    });
}

/// Leads with the most urgent entry of a protocol whose missing part the query is about.
pub fn raise_beside_gap(candidates: &mut [Candidate]) {
    if !candidates
        .first()
        .is_some_and(Candidate::is_complete_and_literal)
    {
        move_up(candidates, 0, |it| it.gap_probability >= ABOUT_GAP);
    }
}

/// Whether the first candidate is a guess: its protocol is in doubt, or a more urgent entry may
/// well be right, or an unknown word may have been the one that mattered.
pub fn is_unsure(candidates: &[Candidate], query: &Query, chances: &ProtocolChances) -> bool {
    let is_certain = |it: &Candidate| {
        it.is_complete_and_literal() || it.word_match.is_some_and(|it| it.has_centre_term)
    };
    let Some(first) = candidates.first().filter(|it| !is_certain(it)) else {
        return false;
    };
    let (priority, protocol) = (first.row.urgency.priority, chances.of(first.row.protocol));
    if first.is_complete() {
        // The first letters of a query are not yet a guess.
        let has_begun = query
            .finished_tokens
            .as_ref()
            .is_none_or(|it| !it.is_empty());
        return has_begun && protocol < 1.0 - SURE_PROTOCOL;
    }
    let more_urgent = candidates
        .iter()
        .filter(|it| it.row.urgency.priority < priority);
    let unknown = query
        .set(|it| it.is_complaint() && it.candidates.is_empty() && !model::knows(&it.token.folded));
    protocol < SURE_PROTOCOL
        || more_urgent.map(|it| it.probability).sum::<f32>() >= RISK_OF_UNDER_TRIAGE
        || unknown != 0
            && priority >= TOP_PRIORITIES
            && first.probability < SURE_DESPITE_UNKNOWN_WORD
}

/// Gives each likely protocol one of the first lines.
pub fn diversify(candidates: &mut [Candidate], chances: &ProtocolChances) {
    for line in 1..FIRST_LINES.min(candidates.len()) {
        let shown: Vec<_> = candidates[..line]
            .iter()
            .map(|it| it.row.protocol)
            .collect();
        let is_new = |it: &Candidate| {
            !shown.contains(&it.row.protocol) && chances.of(it.row.protocol) >= LIKELY_PROTOCOL
        };
        move_up(candidates, line, is_new);
    }
}

/// Moves the first candidate that `is_wanted` up to `line`, if it stands below.
fn move_up(candidates: &mut [Candidate], line: usize, is_wanted: impl Fn(&Candidate) -> bool) {
    if let Some(at) = candidates
        .iter()
        .position(is_wanted)
        .filter(|&at| at > line)
    {
        candidates[line..=at].rotate_right(1);
    }
}
