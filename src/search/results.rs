//! The results of a search, and how a code in the query replaces or leads them.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::explain::details::MatchDetails;
use super::explain::reasons::{self, MatchReason};
use super::query::code::TypedCode;
use super::query::code_prefix::CodeMatches;
use super::query::filter::Filter;
use super::query::input::ParsedInput;
use super::rank::{FIRST_LINES, Ranking};
use crate::grid::{Code, EntryId, Gap, Grid};

#[derive(Debug, Default)]
pub struct Found {
    /// Best first, one for each determinant.
    pub hits: Vec<Hit>,
    /// To be read before the hits.
    pub notices: Vec<Notice>,
    /// Whether the words describe a presentation of the highest priority. Such an entry then leads.
    pub life_threat: bool,
    /// Whether the first hit is a guess, which the next ones may well beat.
    pub unsure: bool,
    /// The model's chance that the words tell of a patient, and are not an address or the like.
    pub complaint_chance: f32,
    /// How each hit matched. Only a search in words has details.
    details: Option<(Arc<Grid>, MatchDetails)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    /// The determinant, or its suffixed row if the query names the suffix.
    pub entry: EntryId,
    /// Whether the entry leaves some word of the query unmatched.
    pub partial: bool,
    /// Whether it matches no word at all, and is listed on the ranking model's advice alone.
    pub by_model: bool,
    /// Whether it says the opposite of something in the query.
    pub contradicts: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// The query is a code that the grid lacks.
    Lacks(Code),
    /// The query is, at least in part, about something that the grid declares missing.
    Gap(Gap),
}

impl Hit {
    fn exact(entry: EntryId) -> Self {
        Self {
            entry,
            partial: false,
            by_model: false,
            contradicts: false,
        }
    }
}

impl Found {
    /// The results for a query that is only a code or a filter.
    pub(super) fn without_words(grid: &Grid, input: &ParsedInput) -> Self {
        let found = match input.code {
            Some(_) => Self::default(),
            None => Self::by_filter(grid, &input.filter),
        };
        found.with_codes(grid, input)
    }

    /// Every determinant that `filter` admits, in the grid's order. No filter lists nothing.
    fn by_filter(grid: &Grid, filter: &Filter) -> Self {
        if filter.is_empty() {
            return Self::default();
        }
        let admitted = grid
            .determinants()
            .filter_map(|it| filter.first_admitted(it));
        let gaps = grid.table().gaps.iter().filter(|gap| filter.names(gap));
        Self {
            hits: admitted.map(|entry| Hit::exact(entry.id)).collect(),
            notices: gaps.cloned().map(Notice::Gap).collect(),
            ..Self::default()
        }
    }

    pub(super) fn ranked(grid: &Arc<Grid>, ranking: Ranking, details: MatchDetails) -> Self {
        let hits = ranking.candidates.iter().map(|it| Hit {
            entry: it.entry,
            partial: !it.is_complete(),
            by_model: it.word_match.is_none(),
            contradicts: it.contradicted != 0,
        });
        let gaps = ranking.gaps.iter().map(|&at| grid.table().gaps[at].clone());
        Self {
            hits: hits.collect(),
            notices: gaps.map(Notice::Gap).collect(),
            life_threat: ranking.life_threat,
            unsure: ranking.unsure,
            complaint_chance: ranking.complaint_chance,
            details: Some((grid.clone(), details)),
        }
    }

    /// Adds what the codes in `input` find to what its words found.
    pub(super) fn with_codes(self, grid: &Grid, input: &ParsedInput) -> Self {
        match &input.code {
            Some(typed) => self.with_code(grid, typed),
            None => self.with_named_codes(&input.named),
        }
    }

    /// A typed code replaces the word results, with two exceptions. A life threat in the other
    /// words stays above it. And a code among words that match other protocols is ignored, since it
    /// is more likely an address.
    fn with_code(mut self, grid: &Grid, typed: &TypedCode) -> Self {
        let protocol = |hit: &Hit| grid.entry(hit.entry).protocol.number();
        let is_its_protocol = |hit| protocol(hit) == typed.code.mpds().map(|it| it.protocol);
        let words_disagree =
            !self.hits.is_empty() && !self.hits.iter().take(FIRST_LINES).any(is_its_protocol);
        if !typed.starts_query && words_disagree && !self.unsure {
            return self;
        }
        self.hits.truncate(usize::from(self.life_threat));
        (self.notices, self.unsure) = (Vec::new(), false);
        match grid.find(&typed.code) {
            Some(entry) => {
                let is_as_urgent = |threat: &Hit| {
                    let ranks =
                        [entry, grid.entry(threat.entry)].map(|it| Some(it.priority()?.rank));
                    matches!(ranks, [Some(own), Some(other)] if own <= other)
                };
                self.hits
                    .retain(|threat| threat.entry != entry.id && !is_as_urgent(threat));
                self.hits.push(Hit::exact(entry.id));
            }
            None => self.notices.push(Notice::Lacks(typed.code.clone())),
        }
        if !self.life_threat {
            self.details = None;
        }
        self
    }

    /// Puts first the entry whose code was typed, and last those whose codes start so. A query that
    /// is a code (`M03`) rather than a word (`psych`) keeps nothing in between.
    fn with_named_codes(mut self, named: &CodeMatches) -> Self {
        if named.exact.is_empty() && named.longer.is_empty() {
            return self;
        }
        if named.is_code && self.details.is_some() {
            self = Self::default();
        }
        self.unsure &= named.exact.is_empty();
        let [exact, longer] =
            [&named.exact, &named.longer].map(|it| it.iter().copied().map(Hit::exact));
        let mut seen = HashSet::new();
        let all = exact.chain(self.hits).chain(longer);
        self.hits = all.filter(|hit| seen.insert(hit.entry)).collect();
        self
    }

    /// Whether the query is one term of a lexicon, even if this grid has no entry for it.
    pub fn is_lexicon_term(&self) -> bool {
        (self.details.as_ref()).is_some_and(|(_, details)| details.is_lexicon_term())
    }

    /// The bytes of `shown`, one of the texts of `hit` in either language, that the query matched.
    pub fn highlights(&self, hit: &Hit, shown: &str) -> Vec<Range<usize>> {
        match &self.details {
            Some((grid, details)) => details.highlights(grid.entry(hit.entry), shown),
            None => Vec::new(),
        }
    }

    /// Why `hit` is listed, for the query's words that are not simply in its wording.
    pub fn explain(&self, hit: &Hit) -> Vec<MatchReason> {
        match &self.details {
            Some((grid, details)) => reasons::of(details, grid.entry(hit.entry)),
            None => Vec::new(),
        }
    }
}
