//! The help. Its keys come from the keymap, so it is right whatever the settings bind.

use ratatui::text::{Line, Span};

use crate::text::{self, Text, console as say};
use crate::tui::theme::{ACCENT, CAUTION, MUTED, STRONG};
use crate::tui::typeset::{beside, padded, wrap};
use crate::tui::view::View;

const KEY_WIDTH: usize = 15;
/// From this width, the keys stand in two columns.
const TWO_COLUMNS: u16 = 76;

pub fn lines(view: View, width: u16) -> Vec<Line<'static>> {
    let section = |title: &Text, items: &[(Text, Text)], style| {
        let mut lines = vec![Line::default(), view.span(title, STRONG).into()];
        for (sign, meaning) in items {
            let sign = Span::styled(padded(&view.say(sign), KEY_WIDTH), style);
            lines.extend(wrap(
                &Line::from(vec![sign, view.say(meaning).into()]),
                width,
                KEY_WIDTH,
            ));
        }
        lines
    };
    let mut lines = keys(view, width);
    lines.extend(section(&say::LEGEND, &say::signs(), CAUTION));
    lines.extend(section(&say::WHAT_TO_TYPE, &say::queries(), ACCENT));
    lines.extend(section(
        &text::board::LEGEND,
        &text::board::signs(),
        CAUTION,
    ));
    lines.extend(section(&say::EDITING, &say::editing(), ACCENT));
    lines.push(Line::default());
    lines.extend(wrap(&view.span(&say::DISCLAIMER, MUTED).into(), width, 0));
    lines
}

fn keys(view: View, width: u16) -> Vec<Line<'static>> {
    let bindings = view.keymap.commands().map(|command| {
        let keys = view.keymap.keys(command).iter().map(|&key| key.text());
        (view.say(text::join(keys, " ")), view.say(command.text()))
    });
    let bindings: Vec<_> = bindings.collect();
    if width < TWO_COLUMNS {
        return column(&bindings);
    }
    let (left, right) = bindings.split_at(bindings.len().div_ceil(2));
    let left = column(left);
    let widest = left.iter().map(Line::width).max().unwrap_or(0);
    beside(
        &left,
        &column(right),
        widest.try_into().unwrap_or(width),
        "  ".into(),
    )
}

fn column(bindings: &[(String, String)]) -> Vec<Line<'static>> {
    let widest = bindings.iter().map(|(keys, _)| keys.chars().count()).max();
    let line = |(keys, does): &(String, String)| {
        let keys = Span::styled(padded(keys, widest.unwrap_or(0) + 1), ACCENT);
        Line::from(vec![keys, does.clone().into()])
    };
    bindings.iter().map(line).collect()
}
