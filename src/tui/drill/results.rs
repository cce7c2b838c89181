//! The results: the score of the drill just ended, a shift's timeline, the review of each mistake,
//! and the charts of the trainee's progress.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use tui_input::InputRequest;

use super::shift::timeline;
use super::{charts, explain, menu, quiz};
use crate::drill::{Absence, Drill, DrillKind, HistoryRecords, TraineeReport, Verdict};
use crate::error::{Error, Result};
use crate::grid::{Colour, Grid};
use crate::settings::Command;
use crate::text::{Text, console, drill_screens as say, progress, shift};
use crate::tui::action::Action;
use crate::tui::chrome::Hint;
use crate::tui::scroll::Scroll;
use crate::tui::theme::{CAUTION, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{draw_lines, rule, take_top, wrap};
use crate::tui::view::View;

pub struct Results {
    /// The drill just ended, unless the results were asked for from the menu.
    pub drill: Option<Drill>,
    /// The one kind that the charts show. Kinds are kept apart because their answer times differ
    /// widely.
    kind: Option<DrillKind>,
    /// None if the history is empty.
    report: Result<Option<TraineeReport>>,
    page: ResultsPage,
    scroll: Scroll,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ResultsPage {
    Timeline,
    Review,
    Charts,
}

impl Results {
    pub fn new(drill: Option<Drill>, history: Result<&HistoryRecords>, grid: &Grid) -> Self {
        let kind = drill.as_ref().and_then(|it| match it.plan().kinds[..] {
            [only] => Some(only),
            _ => None,
        });
        Self {
            report: report(history, kind, grid),
            page: match drill.as_ref().and_then(Drill::timeline) {
                Some(_) => ResultsPage::Timeline,
                None => ResultsPage::Charts,
            },
            drill,
            kind,
            scroll: Scroll::default(),
        }
    }

    pub fn update(&mut self, action: &Action, history: Result<&HistoryRecords>, grid: &Grid) {
        let kinds: Vec<_> = [None].into_iter().chain(DrillKind::ALL.map(Some)).collect();
        let at = kinds.iter().position(|&it| it == self.kind).unwrap_or(0);
        match action {
            Action::Command(Command::Suffixes) => self.page = self.next_page().unwrap_or(self.page),
            Action::Edit(InputRequest::GoToNextChar) => self.kind = kinds[(at + 1) % kinds.len()],
            Action::Edit(InputRequest::GoToPrevChar) => {
                self.kind = kinds[(at + kinds.len() - 1) % kinds.len()];
            }
            _ => return self.scroll.update(action),
        }
        self.report = report(history, self.kind, grid);
        self.scroll = Scroll::default();
    }

    pub fn has_missed(&self) -> bool {
        matches!(&self.report, Ok(Some(report)) if !report.missed.is_empty())
    }

    /// The page that Tab leads to, if there is another.
    fn next_page(&self) -> Option<ResultsPage> {
        let drill = self.drill.as_ref()?;
        Some(match self.page {
            ResultsPage::Timeline => ResultsPage::Review,
            ResultsPage::Review => ResultsPage::Charts,
            ResultsPage::Charts if drill.timeline().is_some() => ResultsPage::Timeline,
            ResultsPage::Charts => ResultsPage::Review,
        })
    }

    /// What the page covers.
    pub fn scope(&self) -> &'static Text {
        match (self.page, self.kind) {
            (ResultsPage::Timeline, _) => &shift::TIMELINE,
            (ResultsPage::Review, _) => &say::REVIEW,
            (ResultsPage::Charts, Some(kind)) => kind.name(),
            (ResultsPage::Charts, None) => &say::ALL_KINDS,
        }
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        let next = self.next_page().map(|page| match page {
            ResultsPage::Timeline => &shift::SEE_TIMELINE,
            ResultsPage::Review => &say::SEE_REVIEW,
            ResultsPage::Charts => &say::SEE_CHARTS,
        });
        let hints = [
            next.map(|page| Hint::command(view, Command::Suffixes, page)),
            Some(match self.page {
                ResultsPage::Charts => Hint::key(view, "←→", &say::KIND),
                _ => Hint::key(view, "↑↓", &console::SCROLL),
            }),
            Some(Hint::command(view, Command::Back, &say::MENU)),
            self.has_missed()
                .then(|| Hint::key(view, menu::MISSED_KEY, &say::DRILL_MISSED)),
        ];
        hints.into_iter().flatten().collect()
    }

    pub fn draw(&self, grid: &Grid, view: View, mut area: Rect, buffer: &mut Buffer) {
        let width = area.width.saturating_sub(2);
        let summary = self.summary(view);
        let summary: Vec<_> = summary.iter().flat_map(|it| wrap(it, width, 0)).collect();
        let above = take_top(&mut area, summary.len());
        draw_lines(summary, above.inner(Margin::new(1, 0)), buffer);
        let timeline = self.drill.as_ref().and_then(Drill::timeline);
        if let Some(timeline) = timeline.filter(|_| self.page == ResultsPage::Timeline) {
            let lines = timeline::lines(timeline, view, width.min(quiz::WIDEST));
            return self.scroll.draw(lines, view, area, buffer);
        }
        let lines = match (&self.drill, &self.report) {
            (Some(drill), _) if self.page == ResultsPage::Review => {
                review(drill, view, width.min(quiz::WIDEST))
            }
            (_, Err(Error(fault))) => wrap(&view.span(fault, CAUTION).into(), width, 0),
            (_, Ok(Some(report))) => charts::lines(report, grid, view, width, area.height),
            (_, Ok(None)) => vec![Line::default(), view.say(&progress::NOTHING_YET).into()],
        };
        self.scroll.draw(lines, view, area, buffer);
    }

    /// The score of the drill just ended, or else of the whole history.
    fn summary(&self, view: View) -> Vec<Line<'static>> {
        let (figures, exam, absences) = match (&self.drill, &self.report) {
            (Some(drill), _) => (
                drill.figures(),
                drill.session().exam.as_ref(),
                drill.absences(),
            ),
            (None, Ok(Some(report))) => (report.overall, None, &[][..]),
            (None, _) => return Vec::new(),
        };
        let counts = figures.counts;
        if counts.total() == 0 {
            return Vec::new();
        }
        let score = view.say(progress::score(progress::percent(counts.score())));
        let mut head = Line::from(vec![
            Span::styled(format!(" {score} "), SELECTED),
            " ".into(),
        ]);
        match exam {
            Some(terms) => {
                let passes = counts.passes(terms.pass_mark);
                let block = view
                    .theme
                    .block(if passes { Colour::Green } else { Colour::Red });
                let outcome = format!(" {} ", view.say(terms.outcome(counts)));
                head.extend([Span::styled(outcome, block), " ".into()]);
                head.push_span(view.say(terms.text()));
            }
            None => head.push_span(view.span(figures.footnote(), MUTED)),
        }
        let mut lines = vec![head, view.say(figures.text()).into()];
        lines.extend(
            figures
                .threats
                .map(|it| view.span(it.text(), STRONG).into()),
        );
        lines.extend(Absence::summary(absences).map(|it| view.span(it, CAUTION).into()));
        lines
    }
}

fn report(
    history: Result<&HistoryRecords>,
    kind: Option<DrillKind>,
    grid: &Grid,
) -> Result<Option<TraineeReport>> {
    let mut reports = TraineeReport::all(history?, kind.as_slice()).into_iter();
    Ok(reports.find(|report| report.grid == grid.id()))
}

fn review(drill: &Drill, view: View, width: u16) -> Vec<Line<'static>> {
    let lines = match drill.timeline() {
        Some(timeline) => timeline::mistakes(timeline, view, width),
        None => wrong_answers(drill, view, width),
    };
    match lines.is_empty() {
        true => vec![Line::default(), view.say(&say::FLAWLESS).into()],
        false => lines,
    }
}

fn wrong_answers(drill: &Drill, view: View, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    let marks = (1..).zip(drill.marks());
    for (number, mark) in marks.filter(|(_, mark)| mark.verdict != Verdict::Right) {
        let title = vec![format!("{number} ").into(), explain::verdict(mark, view)];
        lines.push(rule(&title.into(), width));
        lines.extend(wrap(&view.span(&mark.asked, STRONG).into(), width, 0));
        lines.extend(explain::lines(mark, view, width));
    }

    lines
}
