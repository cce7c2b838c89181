//! A life-threat case on screen: the caller's phrases as they come, then the whole call explained.
//!
//! No search runs here, so its own warning of a life threat cannot give the answer.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{explain, quiz};
use crate::drill::threat::PhrasePlayback;
use crate::drill::{Mark, Question, Verdict};
use crate::text::{PhraseArgument, drill_screens as say, progress};
use crate::tui::choice;
use crate::tui::theme::{ACCENT, CAUTION, MUTED, STRONG};
use crate::tui::typeset::{draw_above, draw_lines, rule, take_top, wrap};
use crate::tui::view::View;

pub fn draw_call(
    question: &Question,
    playback: &PhrasePlayback,
    selected: Option<usize>,
    view: View,
    mut area: Rect,
    buffer: &mut Buffer,
) {
    // The answers come first, so that they stay in one place while the call grows.
    let prompt = wrap(
        &view.span(&question.prompt, ACCENT).into(),
        quiz::inset(area).width,
        0,
    );
    let above = take_top(&mut area, prompt.len());
    draw_lines(prompt, quiz::inset(above), buffer);
    let choices = question.choices.iter().zip(question.digits()).enumerate();
    let choices = choices.map(|(index, (offered, digit))| {
        let label = vec![view.say(&offered.label).into()];
        choice::line(Some(digit), label, selected == Some(index))
    });
    let lines = Vec::from_iter(choices.chain([rule(&Line::default(), area.width)]));
    draw_above(lines, &mut area, buffer);

    let area = quiz::inset(area);
    let mut lines = Vec::new();
    for (number, said) in (1..).zip(&playback.case.phrases[..playback.heard()]) {
        let style = if number == playback.heard() {
            STRONG
        } else {
            Style::new()
        };
        lines.extend(phrase(said, '—', style, view, area.width));
    }
    lines.push(match playback.is_finished() {
        true => view.span(&say::CALLER_IS_DONE, MUTED).into(),
        false => Line::styled("…", MUTED),
    });
    let hidden = lines.len().saturating_sub(area.height.into());
    draw_lines(lines.into_iter().skip(hidden), area, buffer);
}

/// The verdict and why, then the whole call with its deciding sign marked.
pub fn explanation(
    playback: &PhrasePlayback,
    mark: &Mark,
    view: View,
    area: Rect,
) -> Vec<Line<'static>> {
    let (case, width) = (&playback.case, quiz::inset(area).width);
    let time = match mark.recognition {
        Some(time) => say::after_sign(progress::seconds(time)),
        None if mark.verdict == Verdict::Right && case.is_threat() => say::BEFORE_SIGN.clone(),
        None => progress::seconds(mark.took),
    };
    let time = Span::styled(format!("  {}", view.say(time)), MUTED);
    let mut lines = vec![Line::from(vec![explain::verdict(mark, view), time])];
    for (index, why) in mark.why.iter().enumerate() {
        let style = if index == 0 { STRONG } else { MUTED };
        lines.extend(wrap(&view.span(why, style).into(), width, 0));
    }
    lines.push(rule(&Line::default(), width));
    for (number, said) in (1..).zip(&case.phrases) {
        if number == playback.heard() + 1 {
            lines.push(view.span(&say::NOT_HEARD, MUTED).into());
        }
        lines.extend(match case.sign == Some(number) {
            true => phrase(said, '!', CAUTION, view, width),
            false => phrase(said, '—', Style::new(), view, width),
        });
    }
    lines
}

fn phrase(
    said: impl PhraseArgument,
    lead: char,
    style: Style,
    view: View,
    width: u16,
) -> Vec<Line<'static>> {
    wrap(
        &Line::styled(format!("{lead} {}", view.say(said)), style),
        width,
        2,
    )
}
