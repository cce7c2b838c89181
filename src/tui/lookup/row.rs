//! One item of the list: badge, code, wording, marks, driving mode and countdown.
//!
//! A descriptor is never cut, since any of its words may decide the priority. It wraps instead.

use jiff::Timestamp;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::calls;
use crate::grid::{Code, Entry, Grid, Objective, PriorityCell};
use crate::search::{Found, Hit};
use crate::text::{Text, console, entry as say};
use crate::tui::choice::marker;
use crate::tui::theme::{self, ACCENT, CAUTION, DANGER, MATCHED, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{
    blanks, columns, cut_line_words, cut_words, highlighted, line_columns, split_words, spread,
    wrap,
};
use crate::tui::view::{View, stopwatch};

/// From this width, "ETA le plus rapide" is written in full.
const ROOMY: u16 = 110;
const CODE_WIDTH: usize = 8;
const MODE_WIDTH: usize = 13;
const CLOCK_WIDTH: usize = 9;
/// A protocol's title is cut to keep an item on one line, but to no fewer columns than this:
/// "Douleur…" could be any pain.
const SHORTEST_TITLE: usize = 22;
const AFTER_TITLE: &str = " · ";
/// Enough spans for most lines, so that a line is allocated once.
const USUAL_SPANS: usize = 24;

/// The columns that the items of one list share.
pub struct RowLayout<'a> {
    view: View<'a>,
    grid: &'a Grid,
    width: u16,
    /// The seconds since the first key.
    elapsed: i64,
    badge_width: usize,
    code_width: usize,
    mode_width: usize,
    clock_width: usize,
}

impl<'a> RowLayout<'a> {
    pub fn new(
        view: View<'a>,
        grid: &'a Grid,
        entries: impl Iterator<Item = Entry<'a>> + Clone,
        first_key: Option<Timestamp>,
        width: u16,
    ) -> Self {
        let scale = grid.priorities().iter();
        let labels = scale.clone().map(|priority| columns(priority.label()) + 2);
        let ranges = entries.clone().filter(|entry| entry.row.is_none());
        let ranges = ranges.map(|entry| columns(&say::badge(entry)));
        let codes = entries.map(|entry| columns(&entry.written()));
        let has_modes = scale
            .clone()
            .any(|it| it.driving.is_some() || it.mode.is_some());
        let clock_width = match scale.clone().any(|it| it.objective.is_some()) {
            true if width >= ROOMY => columns(say::FASTEST.get(view.lang)) + 1,
            true => CLOCK_WIDTH,
            false => 0,
        };
        Self {
            view,
            grid,
            width,
            elapsed: first_key.map_or(0, |instant| view.seconds_since(instant).max(0)),
            badge_width: labels.chain(ranges).max().unwrap_or(0),
            code_width: codes.fold(CODE_WIDTH, usize::max),
            mode_width: if has_modes { MODE_WIDTH } else { 0 },
            clock_width,
        }
    }

    /// `left`, then the names of the last two columns: "non urgente" is only the driving mode.
    pub fn under_headings(&self, left: &Line) -> Line<'static> {
        let heading = |text, shown: bool| match shown {
            true => self.view.span(text, MUTED),
            false => Span::default(),
        };
        let drives = self.grid.priorities().iter().any(|it| it.driving.is_some());
        let objective = heading(say::objective_name(self.grid), self.clock_width > 0);
        let headings = self.last_columns(heading(&say::DRIVING, drives), objective);
        let headings = Line::from(headings);
        let room = usize::from(self.width).saturating_sub(headings.width());
        let left = Line::styled(cut_words(&left.to_string(), room), left.style);
        spread(&left, headings, self.width)
    }

    /// An entry. Without a hit, it belongs to a protocol that is being browsed, whose title is known.
    pub fn entry(
        &self,
        entry: Entry,
        matched: Option<(&Found, &Hit)>,
        selected: bool,
    ) -> Vec<Line<'static>> {
        let partial =
            matched.is_some_and(|(_, hit)| hit.partial || hit.by_model || hit.contradicts);
        // The first hit of a sentence is usually partial, and is the answer all the same.
        let leads = matched.is_some_and(|(found, hit)| found.hits.first() == Some(hit));
        let is_muted = partial && !selected && !leads;
        let marked = |text: &Text| {
            let text = self.view.say(text);
            match matched.filter(|_| !is_muted) {
                Some((found, hit)) => highlighted(&text, &found.highlights(hit, &text), MATCHED),
                None => Line::from(Span::raw(text)),
            }
        };
        let start = self.start(self.badge(entry), entry.written(), selected);
        let end = self.end(entry, self.marks(entry, partial));
        let mut wording = match entry.qualifier() {
            Some(_) => marked(&entry.descriptor()),
            None => marked(entry.wording()),
        };

        let title = entry.protocol.short_title();
        let repeats = entry.is_transfer() || entry.protocol.title == *entry.wording();
        if matched.is_some() && !repeats && !title.is_empty() {
            let taken = [&start, &wording, &end]
                .map(line_columns)
                .iter()
                .sum::<usize>()
                + columns(AFTER_TITLE);
            let left = usize::from(self.width).saturating_sub(taken);
            let room = if left >= SHORTEST_TITLE {
                left
            } else {
                usize::MAX
            };
            let title = cut_line_words(marked(title), room).into_iter();
            let lead = title.chain([Span::styled(AFTER_TITLE, MUTED)]);
            wording.spans.splice(..0, lead);
        }
        let mut lines = self.lines(start, wording, end, selected);
        if is_muted {
            for span in lines.iter_mut().flat_map(|line| &mut line.spans) {
                span.style = MUTED;
            }
        }
        lines
    }

    /// A code that the grid lacks, under its protocol's title.
    pub fn absent(&self, code: &Code, selected: bool) -> Vec<Line<'static>> {
        let badge = Span::styled(format!("{:^1$}", "?", self.badge_width), CAUTION);
        let written = self.grid.write(&self.grid.as_printed(code));
        let title = calls::protocol_of(self.grid, code).map(|protocol| &protocol.title);
        let wording = self
            .view
            .say(title.unwrap_or(&crate::text::calls::NOT_IN_GRID));
        let end = self.view.span(&console::YOURS_TO_CHOOSE, CAUTION);
        let end = self.last_columns(end, Span::default());
        let start = self.start(vec![badge], written, selected);
        self.lines(start, wording.into(), end.into(), selected)
    }

    /// A row of the suffix picker.
    pub fn suffix(&self, row: Entry, selected: bool) -> Vec<Line<'static>> {
        let mut start = self.start(self.badge(row), row.written(), selected);
        let (letter, wording) = match row.suffix() {
            Some(letter) => (letter.into(), say::suffix_wording(row)),
            None => (' ', console::NO_SUFFIX.clone()),
        };
        start.push_span(Span::styled(format!("{letter}  "), ACCENT));
        let local = row.is_local().then(|| self.view.span(&say::LOCAL, CAUTION));
        let end = self.end(row, local.into_iter().collect());
        self.lines(start, self.view.say(wording).into(), end, selected)
    }

    /// `wording` between `start` and `end`, with what does not fit there on further lines.
    fn lines(
        &self,
        mut start: Line<'static>,
        wording: Line<'static>,
        end: Line<'static>,
        selected: bool,
    ) -> Vec<Line<'static>> {
        let indent = line_columns(&start);
        let below = usize::from(self.width).saturating_sub(indent);
        let mut lines = Vec::new();
        match below.checked_sub(line_columns(&wording) + line_columns(&end)) {
            Some(spare) => {
                start.spans.extend(wording.spans);
                start.spans.push(blanks(spare));
                start.spans.extend(end.spans);
                lines.push(start);
            }
            None => {
                let (first, rest) = split_words(&wording, below.saturating_sub(line_columns(&end)));
                start.extend(first);
                lines.push(spread(&start, end, self.width));
                let is_all_shown = rest.spans.is_empty();
                for mut line in wrap(&rest, below as u16, 0)
                    .into_iter()
                    .filter(|_| !is_all_shown)
                {
                    line.spans.insert(0, blanks(indent));
                    lines.push(line);
                }
            }
        }
        let style = if selected { STRONG } else { Style::new() };
        lines.into_iter().map(|line| line.style(style)).collect()
    }

    fn start(&self, badge: Vec<Span<'static>>, code: String, selected: bool) -> Line<'static> {
        let mut line = Line::from(Vec::with_capacity(USUAL_SPANS));
        line.push_span(marker(selected));
        let gap = blanks(self.code_width.saturating_sub(columns(&code)) + 1);
        let code = Span::styled(code, if selected { SELECTED } else { Style::new() });
        line.extend(badge.into_iter().chain([" ".into(), code, gap]));
        line
    }

    /// A range has the colour of each of its ends.
    fn badge(&self, entry: Entry) -> Vec<Span<'static>> {
        let (theme, width) = (self.view.theme, self.badge_width);
        let label = match self.has_long_disposition(entry) {
            true => "—".to_owned(),
            false => say::badge(entry),
        };
        let centred = |style| vec![Span::styled(format!("{label:^width$}"), style)];
        match entry.priority_cell() {
            PriorityCell::Priority(priority) => centred(theme.priority(Some(priority))),
            PriorityCell::BySuffix => match entry.priorities()[..] {
                [] => centred(CAUTION),
                [only] => centred(theme.priority(Some(only))),
                [first, .., last] => vec![
                    Span::styled(format!("{}–", first.label()), theme.priority(Some(first))),
                    Span::styled(last.label().to_owned(), theme.priority(Some(last))),
                    blanks(width.saturating_sub(columns(&label))),
                ],
            },
            PriorityCell::Missing => centred(CAUTION),
            PriorityCell::Disposition(_) | PriorityCell::Unranked => centred(STRONG),
        }
    }

    /// A disposition that is too long for a badge (`non-envoi`) stands in the driving column.
    fn has_long_disposition(&self, entry: Entry) -> bool {
        let disposition = entry.disposition();
        disposition.is_some_and(|it| columns(&it.id) > self.badge_width)
    }

    fn marks(&self, entry: Entry, partial: bool) -> Vec<Span<'static>> {
        let others = (entry.priority_cell() == PriorityCell::Missing)
            .then(|| say::range(&entry.priorities()));
        let marks = [
            partial.then(|| Span::styled("~", MUTED)),
            entry
                .is_local()
                .then(|| self.view.span(&say::LOCAL, CAUTION)),
            entry
                .highest_suffix_priority()
                .map(|priority| Span::styled(format!("↑{}", priority.label()), CAUTION)),
            others
                .flatten()
                .map(|range| Span::styled(format!("({range})"), MUTED)),
        ];
        marks.into_iter().flatten().collect()
    }

    fn end(&self, entry: Entry, marks: Vec<Span<'static>>) -> Line<'static> {
        let entry = entry.response_row();
        let inferred = if entry.response_is_inferred() {
            "*"
        } else {
            ""
        };
        let mut mode = match self.has_long_disposition(entry) {
            true => say::badge(entry),
            false => self.view.say(say::mode(entry, say::driving_short)),
        };
        if entry.driving().is_some() {
            mode += inferred;
        }
        let style = match entry.priority_cell() {
            PriorityCell::Missing | PriorityCell::BySuffix => CAUTION,
            _ => theme::driving(entry.driving()),
        };
        let clock = entry.objective().map(|it| self.clock(it, inferred));
        let last = self.last_columns(Span::styled(mode, style), clock.unwrap_or_default());
        let marks = marks.into_iter().flat_map(|mark| [" ".into(), mark]);
        marks.chain(last).collect()
    }

    /// The driving mode from the left of its column, and the clock from the right of its own.
    fn last_columns(&self, mode: Span<'static>, clock: Span<'static>) -> Vec<Span<'static>> {
        let room = self.mode_width + 1 + self.clock_width;
        let gap = blanks(room.saturating_sub(columns(&mode.content) + columns(&clock.content)));
        vec![" ".into(), mode, gap, clock]
    }

    /// The time left if this call were given the line's code.
    fn clock(&self, objective: Objective, inferred: &str) -> Span<'static> {
        let left = objective
            .minutes()
            .map(|minutes| i64::from(minutes) * 60 - self.elapsed);
        let is_fastest = objective == Objective::Fastest;
        let shown = match left {
            Some(left) => stopwatch(left),
            None if is_fastest && self.width >= ROOMY => self.view.say(&say::FASTEST),
            None => self.view.say(say::objective_short(objective)),
        };
        let pressing = is_fastest || left.is_some_and(|left| left < 0);
        let style = if pressing { DANGER } else { Style::new() };
        Span::styled(format!("{shown}{inferred}"), style)
    }
}
