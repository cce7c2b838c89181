//! A mark as lines to read: the verdict, both answers, why, and the neighbour.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::drill::{Mark, Verdict};
use crate::grid::{Colour, Entry};
use crate::text::{self, Text, drill_screens as say};
use crate::tui::lookup::detail;
use crate::tui::theme::{MUTED, STRONG};
use crate::tui::typeset::{padded, wrap};
use crate::tui::view::View;

const LABEL_WIDTH: usize = 16;

/// " ✗ SOUS-TRIAGE ", on its colour.
pub fn verdict(mark: &Mark, view: View) -> Span<'static> {
    badge(mark.verdict, mark.verdict_text(), view)
}

/// `words`, with the sign and the colour of `verdict`.
pub fn badge(verdict: Verdict, words: &Text, view: View) -> Span<'static> {
    let (sign, colour) = match verdict {
        Verdict::Right => ('✓', Colour::Green),
        Verdict::Under => ('✗', Colour::Red),
        Verdict::Over | Verdict::Wrong => ('✗', Colour::Yellow),
        Verdict::Unanswered => ('✗', Colour::Grey),
    };
    let words = view.say(words);
    Span::styled(format!(" {sign} {words} "), view.theme.block(colour))
}

/// The lines shown under the verdict.
pub fn lines(mark: &Mark, view: View, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    let mut item = |label: Option<&Text>, spans: Vec<Span<'static>>| {
        let label = label.map(|label| view.say(label)).unwrap_or_default();
        let mut line = Line::from(Span::styled(padded(&label, LABEL_WIDTH), MUTED));
        line.extend(spans);
        lines.extend(wrap(&line, width, LABEL_WIDTH));
    };
    if let Some(given) = mark
        .given
        .as_ref()
        .filter(|_| mark.verdict != Verdict::Right)
    {
        let scale = mark.entry.get().grid.priorities();
        let chosen = given
            .priority
            .as_ref()
            .and_then(|it| scale.iter().find(|p| p.label() == it.label));
        let spans = match (&given.entry, chosen) {
            (Some(picked), _) => entry(picked.get(), view),
            (None, Some(priority)) => {
                // A space that wrapping does not trim keeps the badge whole.
                let name = format!("\u{a0}{}", view.say(&priority.name));
                vec![view.theme.badge(priority), name.into()]
            }
            (None, None) => vec![view.span(&given.label, Style::new())],
        };
        item(Some(&say::YOUR_ANSWER), spans);
    }
    item(Some(&say::RIGHT_ANSWER), right(mark, view));
    if let Some(sign) = &mark.sign {
        item(
            Some(&say::SIGN),
            vec![view.say(text::drill::quoted(sign)).into()],
        );
    }
    for (index, why) in mark.why.iter().enumerate() {
        item(
            (index == 0).then_some(&say::WHY),
            vec![view.say(why).into()],
        );
    }
    if let Some(neighbour) = &mark.neighbour {
        item(Some(&say::NEIGHBOUR), entry(neighbour.get(), view));
    }
    lines
}

/// The right answer: the whole entry for a lookup. Other questions have just shown its wording.
fn right(mark: &Mark, view: View) -> Vec<Span<'static>> {
    let (owned, words) = (mark.entry.get(), view.say(&mark.right));
    if words == owned.written() {
        entry(owned, view)
    } else if words == text::entry::badge(owned) {
        coded(owned, view)
    } else {
        vec![Span::styled(words, STRONG)]
    }
}

fn coded(entry: Entry, view: View) -> Vec<Span<'static>> {
    let badge = detail::badge(entry, view);
    let gap = if badge.width() > 0 { " " } else { "" };
    vec![
        badge,
        view.span(format!("{gap}{}", entry.written()), STRONG),
    ]
}

fn entry(entry: Entry, view: View) -> Vec<Span<'static>> {
    let mut spans = coded(entry, view);
    spans.push(format!("  {}", view.say(text::drill::subject(entry))).into());
    spans
}
