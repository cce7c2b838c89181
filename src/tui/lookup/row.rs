//! One line of the list: badge, code, wording, warnings, driving mode and countdown.

use jiff::Timestamp;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::abridge::abridge;
use crate::grid::{Driving, Entry, Grid, Objective, PriorityCell};
use crate::search::{Found, Hit};
use crate::text::{Text, console, entry as say};
use crate::tui::choice::marker;
use crate::tui::theme::{self, ACCENT, CAUTION, DANGER, MATCHED, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{cut, highlighted, padded, spread};
use crate::tui::view::{View, stopwatch};

/// From this width, the driving mode is written in full.
const ROOMY: u16 = 100;
const CODE_WIDTH: usize = 8;
const CLOCK_WIDTH: usize = 9;
/// A protocol's title takes at most this share of a line, and the same on each, so that they align.
const TITLE_SHARE: u16 = 6;

/// What the lines of one list have in common.
pub struct Rows<'a> {
    view: View<'a>,
    width: u16,
    /// The seconds since the first key.
    elapsed: i64,
    badge_width: usize,
    mode_words: fn(Driving) -> &'static Text,
    mode_width: usize,
}

impl<'a> Rows<'a> {
    pub fn new(view: View<'a>, grid: &Grid, first_key: Option<Timestamp>, width: u16) -> Self {
        let labels = grid
            .priorities()
            .iter()
            .map(|priority| priority.label().width());
        let mode_words = if width >= ROOMY {
            say::driving
        } else {
            say::driving_short
        };
        let mode_width = |driving| mode_words(driving).get(view.lang).width();
        let modes = grid.priorities().iter().filter_map(|priority| {
            (priority.driving.map(mode_width)).or(priority.mode.as_deref().map(str::width))
        });
        Self {
            view,
            width,
            elapsed: first_key.map_or(0, |instant| view.seconds_since(instant).max(0)),
            badge_width: labels.max().map_or(0, |widest| widest + 2),
            mode_words,
            mode_width: modes
                .max()
                .unwrap_or(0)
                .min(mode_width(Driving::NonUrgentModulable)),
        }
    }

    /// A line of the results. Without a hit, it is a line of one protocol, whose title is known.
    pub fn entry(
        &self,
        entry: Entry,
        matched: Option<(&Found, &Hit)>,
        selected: bool,
    ) -> Line<'static> {
        let lang = self.view.lang;
        let marked = |text: &Text| {
            let text = self.view.say(text);
            let ranges = matched.map(|(found, hit)| found.highlights(hit, &text));
            highlighted(&text, &ranges.unwrap_or_default(), MATCHED)
        };
        let mut line = self.start(entry, selected);
        let end = self.end(
            entry,
            self.warnings(entry, matched.is_some_and(|(_, hit)| hit.partial)),
        );
        let mut room = usize::from(self.width).saturating_sub(line.width() + end.width());

        let descriptor = marked(&entry.descriptor());
        let title = entry.protocol.short_title();
        if matched.is_some()
            && !entry.is_transfer()
            && !title.is_empty()
            && entry.protocol.title != *entry.wording()
        {
            let mut title = Line::from(cut(&marked(title), (self.width / TITLE_SHARE).into()));
            title.push_span(Span::styled(" · ", MUTED));
            room = room.saturating_sub(title.width());
            line.extend(title.spans);
        }
        let others = entry.protocol.determinants.iter();
        let others = others.filter(|other| other.code != entry.determinant.code);
        line.extend(abridge(
            &descriptor,
            entry.wording().get(lang).len(),
            others.map(|other| other.wording.get(lang)),
            room,
        ));
        self.finish(line, end, selected)
    }

    /// A line of the suffix picker.
    pub fn suffix(&self, row: Entry, selected: bool) -> Line<'static> {
        let mut line = self.start(row, selected);
        line.extend(match row.suffix() {
            Some(letter) => [
                Span::styled(format!("{letter}  "), ACCENT),
                self.view.say(say::suffix_wording(row)).into(),
            ],
            None => ["   ".into(), self.view.say(&console::NO_SUFFIX).into()],
        });
        let local = row.is_local().then(|| self.view.span(&say::LOCAL, CAUTION));
        self.finish(line, self.end(row, local.into_iter().collect()), selected)
    }

    fn finish(&self, mut line: Line<'static>, end: Line<'static>, selected: bool) -> Line<'static> {
        match usize::from(self.width).checked_sub(line.width() + end.width()) {
            Some(gap) => line.extend([" ".repeat(gap).into()].into_iter().chain(end)),
            None => line = spread(&line, end, self.width),
        }
        line.style(if selected { STRONG } else { Style::new() })
    }

    fn start(&self, entry: Entry, selected: bool) -> Line<'static> {
        let mut line = Line::from(marker(selected));
        line.extend(self.badge(entry));
        let code = entry.written();
        let gap = padded("", CODE_WIDTH.saturating_sub(code.width()) + 1);
        line.extend([
            " ".into(),
            Span::styled(code, if selected { SELECTED } else { Style::new() }),
            gap.into(),
        ]);
        line
    }

    /// A range has the colour of each of its ends.
    fn badge(&self, entry: Entry) -> Vec<Span<'static>> {
        let (theme, width) = (self.view.theme, self.badge_width);
        let centred = |style| {
            vec![Span::styled(
                format!("{:^width$}", say::badge(entry)),
                style,
            )]
        };
        match entry.outcome() {
            PriorityCell::Priority(priority) => centred(theme.priority(Some(priority))),
            PriorityCell::BySuffix => match entry.priorities()[..] {
                [] => centred(CAUTION),
                [only] => centred(theme.priority(Some(only))),
                [first, .., last] => vec![
                    Span::styled(format!("{}–", first.label()), theme.priority(Some(first))),
                    Span::styled(last.label().to_owned(), theme.priority(Some(last))),
                ],
            },
            PriorityCell::Missing => centred(CAUTION),
            PriorityCell::Disposition(_) | PriorityCell::Unranked => centred(STRONG),
        }
    }

    fn warnings(&self, entry: Entry, partial: bool) -> Vec<Span<'static>> {
        let others =
            (entry.outcome() == PriorityCell::Missing).then(|| say::range(&entry.priorities()));
        let warnings = [
            partial.then(|| Span::styled("~", CAUTION)),
            entry
                .is_local()
                .then(|| self.view.span(&say::LOCAL, CAUTION)),
            entry
                .raised_to()
                .map(|priority| Span::styled(format!("↑{}", priority.label()), CAUTION)),
            others
                .flatten()
                .map(|range| Span::styled(format!("({range})"), MUTED)),
        ];
        warnings.into_iter().flatten().collect()
    }

    fn end(&self, entry: Entry, warnings: Vec<Span<'static>>) -> Line<'static> {
        let mut line: Line = warnings
            .into_iter()
            .flat_map(|warning| [" ".into(), warning])
            .collect();
        let entry = entry.in_any_case();
        let mark = if entry.response_is_inferred() {
            "*"
        } else {
            ""
        };
        let mut mode = self.view.say(say::mode(entry, self.mode_words));
        if entry.driving().is_some() {
            mode += mark;
        }
        let style = match entry.outcome() {
            PriorityCell::Missing | PriorityCell::BySuffix => CAUTION,
            _ => theme::driving(entry.driving()),
        };
        let timed = entry
            .grid
            .priorities()
            .iter()
            .any(|priority| priority.objective.is_some());
        let room = self.mode_width + 1 + if timed { CLOCK_WIDTH } else { 0 };
        let mut response = Line::from(Span::styled(mode, style));
        let clock = entry
            .objective()
            .map(|objective| self.clock(objective, mark));
        response.push_span(padded(
            "",
            room.saturating_sub(response.width() + clock.as_ref().map_or(0, Span::width)),
        ));
        response.extend(clock);
        line.push_span(" ");
        line.extend(response.spans);
        line
    }

    /// The time left if this call were given the line's code.
    fn clock(&self, objective: Objective, mark: &str) -> Span<'static> {
        let left = objective
            .minutes()
            .map(|minutes| i64::from(minutes) * 60 - self.elapsed);
        let shown = left.map_or_else(|| self.view.say(say::objective_short(objective)), stopwatch);
        let pressing = objective == Objective::Fastest || left.is_some_and(|left| left < 0);
        Span::styled(
            format!("{shown}{mark}"),
            if pressing { DANGER } else { Style::new() },
        )
    }
}
