//! A question on screen: its words, then its choices, the search, or its explanation.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::{Line, Span};

use super::explain;
use crate::drill::{AnswerChoice, Mark, Question};
use crate::grid::Grid;
use crate::text;
use crate::tui::choice;
use crate::tui::lookup::Lookup;
use crate::tui::scroll::Scroll;
use crate::tui::theme::{ACCENT, MUTED, STRONG};
use crate::tui::typeset::{cut, draw_above, draw_lines, padded, page_of, rule, take_top, wrap};
use crate::tui::view::View;

/// The greatest width of a question's text: longer lines are tiring to read.
pub const WIDEST: u16 = 110;

pub fn inset(area: Rect) -> Rect {
    let area = area.inner(Margin::new(1, 0));
    let width = area.width.min(WIDEST);
    Rect { width, ..area }
}

fn statement(question: &Question, view: View, width: u16) -> Vec<Line<'static>> {
    let mut subject = Line::default();
    subject.extend(
        question
            .code
            .iter()
            .map(|code| Span::styled(format!("{code}  "), STRONG)),
    );
    subject.push_span(view.span(&question.subject, STRONG));
    let aside = question.aside.iter().map(|aside| view.say(aside).into());
    let lines = [view.span(&question.prompt, ACCENT).into(), subject];
    let lines = lines.into_iter().chain(aside);
    lines.flat_map(|line| wrap(&line, width, 0)).collect()
}

pub fn draw_lookup(
    question: &Question,
    lookup: &Lookup,
    view: View,
    mut area: Rect,
    buffer: &mut Buffer,
) -> Option<Position> {
    let lines = statement(question, view, inset(area).width);
    let above = take_top(&mut area, lines.len());
    draw_lines(lines, inset(above), buffer);
    let line = rule(&Line::default(), area.width);
    draw_above([line], &mut area, buffer);
    lookup.draw(view, area, buffer)
}

pub fn draw_choices(
    question: &Question,
    selected: Option<usize>,
    grid: &Grid,
    view: View,
    mut area: Rect,
    buffer: &mut Buffer,
) {
    let lines = statement(question, view, inset(area).width);
    let choices = &question.choices;
    let spare = usize::from(area.height).saturating_sub(lines.len() + choices.len());
    take_top(&mut area, (spare > 1).into());
    let above = take_top(&mut area, lines.len() + usize::from(spare > 0));
    draw_lines(lines, inset(above), buffer);

    let labels = choices.iter().filter_map(|it| it.priority.as_ref());
    let widest = labels.map(|it| it.label.chars().count()).max().unwrap_or(0);
    let line = |(index, (offered, digit)): (usize, (&AnswerChoice, char))| {
        let mut label = Vec::new();
        if let Some(priority) = &offered.priority {
            let style = view.theme.priority(grid.priorities().get(priority.rank));
            let badge = format!(" {} ", padded(&view.say(&priority.label), widest));
            label.extend([Span::styled(badge, style), " ".into()]);
        }
        label.push(view.say(&offered.label).into());
        let line = choice::line(Some(digit), label, selected == Some(index));
        Line::from(cut(&line, area.width.into()))
    };
    let page = page_of(selected.unwrap_or(0), choices.len(), area.height);
    let listed = choices.iter().zip(question.digits()).enumerate();
    draw_lines(listed.skip(page.start).map(line), area, buffer);
}

pub fn draw_explanation(
    question: &Question,
    mark: &Mark,
    scroll: &Scroll,
    view: View,
    area: Rect,
    buffer: &mut Buffer,
) {
    let width = inset(area).width;
    let took = view.say(text::progress::seconds(mark.took));
    let verdict = vec![
        explain::verdict(mark, view),
        Span::styled(format!("  {took}"), MUTED),
    ];
    let parts = [
        statement(question, view, width),
        vec![verdict.into()],
        explain::lines(mark, view, width),
    ];
    let spare = usize::from(area.height).saturating_sub(parts.iter().map(Vec::len).sum());
    let mut lines = Vec::new();
    for (index, part) in parts.into_iter().enumerate() {
        // On a short screen, the blank line at the top is dropped first, the one above the verdict
        // last.
        lines.extend((spare >= [3, 1, 2][index]).then(Line::default));
        lines.extend(part);
    }
    scroll.draw(lines, view, area, buffer);
}
