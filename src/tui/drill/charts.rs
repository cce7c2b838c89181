//! The charts of a trainee's progress, and the codes most missed, as lines of text.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::drill::{self, ConfusionMatrix, MissedCode, TraineeReport, Trend, Verdict};
use crate::grid::{Grid, Text};
use crate::text::progress as say;
use crate::tui::theme::{ACCENT, CAUTION, DANGER, MUTED, STRONG};
use crate::tui::typeset::{beside, rule, spread, wrap};
use crate::tui::view::View;

/// The narrowest that a chart can be and still stand beside another.
const NARROWEST: u16 = 36;
const GUTTER: u16 = 2;
const BAR: usize = 6;

type Lines = Vec<Line<'static>>;

/// The two trends, the codes most missed, then the weak protocols and the confusion matrix. Charts
/// stand side by side where there is room. The trends are kept low, so that the codes show without
/// scrolling.
pub fn lines(report: &TraineeReport, grid: &Grid, view: View, width: u16, height: u16) -> Lines {
    let half = width.saturating_sub(GUTTER) / 2;
    let each = if half < NARROWEST { width } else { half };
    let matrix = confusion(&report.confusion, grid, view);
    let low = matrix.len().max(usize::from(height) / 3).max(4);
    let tall = usize::from(height / if each == half { 4 } else { 8 }).clamp(2, 10);

    let recent = Trend::recent(&report.sessions, each.into());
    let titled = |title: &Text, body: Lines| {
        let title = rule(&view.span(title, STRONG).into(), each);
        (!body.is_empty())
            .then_some(title)
            .into_iter()
            .chain(body)
            .collect()
    };
    let trend = |trend: Trend| {
        let rows = trend.rows(each.into(), tall, view.lang).into_iter();
        let row = |(axis, columns)| vec![Span::styled(axis, MUTED), Span::styled(columns, ACCENT)];
        let period = Line::styled(Trend::period(recent, view.zone), MUTED);
        titled(
            &trend.title,
            rows.map(row).map(Line::from).chain([period]).collect(),
        )
    };
    let pairs: [[Lines; 2]; 2] = [
        [trend(Trend::score(recent)), trend(Trend::speed(recent))],
        [
            titled(&say::WEAKEST, weakest(report, view, each, low)),
            titled(&say::CONFUSION, matrix),
        ],
    ];
    let fits = |chart: &Lines| chart.iter().all(|line| line.width() <= half.into());
    let place = |[left, right]: [Lines; 2]| match each == half && fits(&right) {
        true => beside(&left, &right, half, " ".repeat(GUTTER.into()).into()),
        false => [left, right].concat(),
    };
    let [trends, details] = pairs.map(place);
    [trends, missed(report, grid, view, width), details].concat()
}

fn missed(report: &TraineeReport, grid: &Grid, view: View, width: u16) -> Lines {
    let mut lines = Lines::new();
    for code in report.missed.iter().take(MissedCode::LISTED) {
        let name = vec![
            view.span(format!("{} ", code.entry.code), STRONG),
            view.say(code.subject(Some(grid))).into(),
        ];
        lines.extend(wrap(&name.into(), width, 2));
        let count = say::missed(code.counts.mistakes(), code.counts.total());
        let given = format!(
            "  {} · {}",
            view.say(count),
            view.say(say::given(code.given()))
        );
        lines.extend(wrap(&Line::styled(given, MUTED), width, 2));
    }
    if !lines.is_empty() {
        lines.insert(0, rule(&view.span(&say::MISSED, STRONG).into(), width));
    }
    lines
}

fn weakest(report: &TraineeReport, view: View, width: u16, count: usize) -> Lines {
    if !report.protocols.is_empty() && report.weak_protocols().next().is_none() {
        return vec![view.span(&say::NONE_WEAK, MUTED).into()];
    }
    let lines = report.weak_protocols().take(count).map(|protocol| {
        let (counts, score) = (protocol.figures.counts, protocol.figures.counts.score());
        let number = protocol.id.parse::<u8>().map(|it| it.to_string());
        let name = vec![
            Span::styled(format!("{:>2} ", number.unwrap_or_default()), STRONG),
            view.say(&protocol.title).into(),
        ];
        let [full, empty] = drill::bar(score, BAR);
        let figures = vec![
            Span::styled(format!(" {full}"), ACCENT),
            Span::styled(empty, MUTED),
            format!(" {:>5}", view.say(say::percent(score))).into(),
            Span::styled(
                format!("{:>6}", format!(" {}/{}", counts.right, counts.total())),
                MUTED,
            ),
        ];
        spread(&name.into(), figures.into(), width)
    });
    lines.collect()
}

fn confusion(confusion: &ConfusionMatrix, grid: &Grid, view: View) -> Lines {
    let priorities = &confusion.priorities;
    let Some(widest) = priorities.iter().map(|it| it.label.chars().count()).max() else {
        return Vec::new();
    };
    let cell = widest.max(4) + 1;
    let mut head = Line::from(" ".repeat(widest + 2));
    for priority in priorities {
        head.push_span(Span::styled(
            format!("{:>1$} ", view.say(&priority.label), cell - 1),
            STRONG,
        ));
    }
    let mut lines = vec![head];
    for (right, priority) in priorities.iter().enumerate() {
        let current = grid
            .priorities()
            .iter()
            .find(|it| it.label() == priority.label);
        let badge = format!(" {:widest$} ", view.say(&priority.label));
        let mut line = Line::from(Span::styled(badge, view.theme.priority(current)));
        line.extend((0..priorities.len()).map(|given| {
            let style = match confusion.verdict(right, given) {
                _ if confusion.counts[right][given] == 0 => MUTED,
                Verdict::Right => Style::new(),
                Verdict::Under => DANGER,
                _ => CAUTION,
            };
            Span::styled(format!("{:>cell$}", confusion.cell(right, given)), style)
        }));
        lines.push(line);
    }
    lines.push(view.span(&say::CONFUSION_KEY, MUTED).into());
    lines
}
