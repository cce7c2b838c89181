//! Matches the words of a query to the words of a grid, directly or through a lexicon.
//!
//! `expansion` lists what each word may stand for, with the lexicon terms that `phrase` finds.
//! `accumulator` adds that up for each row, and `matcher` scores the rows and picks one for each
//! determinant.

pub mod accumulator;
pub mod expansion;
pub mod matcher;
mod phrase;

use super::index::Index;
use super::index::lexicons::Lexicons;
use super::query::filter::Filter;
use super::query::{FIGURE_WEIGHT, ProtocolNumber, Query, WordSet};
use crate::grid::Grid;
use accumulator::ScoreAccumulator;
use expansion::QueryExpansion;
use matcher::{Matcher, WordMatch};

/// By how much a number must score better as a figure than as a protocol: what a figure adds to any
/// score, and a little more.
const FIGURE_MARGIN: f32 = FIGURE_WEIGHT + 0.1;

/// The output of word matching.
pub struct Matches {
    /// The request's filter, with the protocol that a bare number turned out to be.
    pub filter: Filter,
    /// For each of the index's `base_rows`: how it matches the query, if it does.
    pub by_base_row: Vec<Option<WordMatch>>,
    /// For each of the index's `base_rows`: the query's words that it contradicts.
    pub contradicted: Vec<WordSet>,
    /// The indices of the gaps that the words name.
    pub gaps: Vec<usize>,
    pub expansions: Vec<QueryExpansion>,
    pub scores: ScoreAccumulator,
}

pub fn run(
    grid: &Grid,
    index: &Index,
    lexicons: &Lexicons,
    query: &Query,
    filter: &Filter,
) -> Matches {
    let expansions = expansion::expand(query, index, lexicons);
    let scores = ScoreAccumulator::new(index, lexicons, query, &expansions);
    let matcher = Matcher::new(index, query, &expansions, &scores);
    let mut by_base_row = matcher.determinants(|row| filter.admits_row(grid, &index.rows[row]));
    let mut filter = filter.clone();
    if let Some(number) = query
        .protocol_number
        .filter(|&it| is_protocol(it, index, &by_base_row))
    {
        filter.protocol = Some(number.value);
    }
    if let Some(number) = filter.protocol {
        for found in &mut by_base_row {
            found.take_if(|it| index.rows[it.row].number != Some(number));
        }
    }
    let best = by_base_row
        .iter()
        .flatten()
        .max_by(|a, b| a.score.total_cmp(&b.score));
    let contradicted = (index.base_rows.iter().zip(&by_base_row))
        .map(|(&row, found)| found.map_or_else(|| matcher.contradicted(row), |it| it.contradicted));
    Matches {
        gaps: matcher.gaps(&grid.table().gaps, best, |row| {
            filter.admits_row(grid, &index.rows[row])
        }),
        contradicted: contradicted.collect(),
        filter,
        by_base_row,
        expansions,
        scores,
    }
}

/// Whether a bare number is a protocol rather than a figure, judged by which matches better.
fn is_protocol(number: ProtocolNumber, index: &Index, matches: &[Option<WordMatch>]) -> bool {
    let best = |inside: bool| {
        let is_wanted =
            |it: &&WordMatch| (index.rows[it.row].number == Some(number.value)) == inside;
        matches
            .iter()
            .flatten()
            .filter(is_wanted)
            .max_by(|a, b| a.score.total_cmp(&b.score))
    };
    let (Some(inside), outside) = (best(true), best(false)) else {
        return false;
    };
    let outside_wins = outside.is_some_and(|it| it.score >= inside.score + FIGURE_MARGIN);
    match (
        inside.missing == 0,
        outside.is_some_and(|it| it.missing == 0),
    ) {
        // `17 grave`, but `chest pain 19`
        (true, true) => number.starts_query || !outside_wins,
        // `faiblesse 26`
        (true, false) => true,
        // `25 douleur thoracique`
        (false, true) => false,
        (false, false) => number.starts_query && outside.is_none_or(|it| it.score <= inside.score),
    }
}
