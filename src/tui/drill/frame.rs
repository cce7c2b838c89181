//! The frame that tells a drill from live work, and says which key leaves it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use crate::error::Error;
use crate::grid::{Colour, Text};
use crate::settings::Command;
use crate::text::drill_screens as say;
use crate::tui::chrome::{Banner, Tone};
use crate::tui::theme::{ACCENT, STRONG};
use crate::tui::typeset::{cut, draw_above};
use crate::tui::view::View;

/// Draws the frame, with any `fault` of the history under its top, and gives the area inside.
pub fn draw(
    title: &Text,
    status: Line<'static>,
    fault: Option<Error>,
    view: View,
    area: Rect,
    buffer: &mut Buffer,
) -> Rect {
    let word = format!(" {} ", view.say(&say::FRAME));
    let word = Span::styled(word, view.theme.block(Colour::Blue));
    let spaced = |spans: Vec<Span<'static>>| {
        let line = Line::from([vec![" ".into()], spans, vec![" ".into()]].concat());
        line.style(Style::reset())
    };
    let room = usize::from(area.width).saturating_sub(word.width() + status.width() + 8);
    let mut heading = spaced(cut(&view.span(title, STRONG).into(), room));
    heading.spans.insert(0, word.clone());
    let way_out = view.span(say::way_out(view.key(Command::Lookup)), Style::new());

    let mut block = Block::bordered()
        .border_type(BorderType::Double)
        .border_style(ACCENT)
        .title_top(heading)
        .title_bottom(Line::from(word).style(Style::reset()))
        .title_bottom(spaced(vec![way_out]).right_aligned());
    if status.width() > 0 {
        block = block.title_top(spaced(status.spans).right_aligned());
    }
    let mut inner = block.inner(area);
    block.render(area, buffer);

    if let Some(Error(cause)) = fault {
        let lines = Banner::new(Tone::Warning, cause).lines(view, inner.width);
        draw_above(lines, &mut inner, buffer);
    }
    inner
}
