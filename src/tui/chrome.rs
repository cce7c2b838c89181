//! What frames every screen: the header, the banners and the line of keys.

use ratatui::text::{Line, Span};

use super::theme::{ACCENT, MUTED, SELECTED, STRONG};
use super::typeset::{padded, spread, wrap};
use super::view::View;
use crate::grid::{Colour, Grid};
use crate::settings::Command;
use crate::text::{self, PhraseArgument, Text, console as say};

/// A banner takes at most this many lines from the screen.
const BANNER_LINES: usize = 3;

/// Something that the dispatcher must see.
#[derive(Clone, Debug, PartialEq)]
pub struct Banner {
    pub text: Text,
    pub tone: Tone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Done,
    Warning,
    Alarm,
}

impl Banner {
    pub fn new(tone: Tone, text: impl PhraseArgument) -> Self {
        let text = text::plain(text);
        Self { text, tone }
    }

    pub fn lines(&self, view: View, width: u16) -> Vec<Line<'static>> {
        let (sign, colour) = match self.tone {
            Tone::Done => (' ', Colour::Green),
            Tone::Warning => ('!', Colour::Yellow),
            Tone::Alarm => ('!', Colour::Red),
        };
        let message = format!(" {sign} {}", view.say(&self.text));
        let lines = wrap(&message.into(), width, 3)
            .into_iter()
            .take(BANNER_LINES);
        let filled = |line: Line| padded(&line.to_string(), width.into());
        lines
            .map(|line| Line::styled(filled(line), view.theme.block(colour)))
            .collect()
    }
}

/// A key and what it does here, for the last line.
pub struct Hint {
    key: String,
    does: String,
}

impl Hint {
    /// A key of the keymap.
    pub fn command(view: View, command: Command, does: impl PhraseArgument) -> Self {
        Self::key(view, view.key(command), does)
    }

    /// A key that is a screen's own, such as a letter.
    pub fn key(view: View, key: impl PhraseArgument, does: impl PhraseArgument) -> Self {
        Self {
            key: view.say(key),
            does: view.say(does),
        }
    }
}

/// As many of `hints` as fit, from the first.
pub fn footer(hints: Vec<Hint>, width: u16) -> Line<'static> {
    let mut line = Line::default();
    for Hint { key, does } in hints {
        let hint = Line::from(vec![
            " ".into(),
            Span::styled(key, ACCENT),
            format!(" {does} ").into(),
        ]);
        if line.width() + hint.width() > usize::from(width) + 1 {
            break;
        }
        line.extend(hint.spans);
    }
    line
}

pub struct HeaderBar<'a> {
    pub grid: &'a Grid,
    /// Whether that is the grid that the centre works on, rather than one opened for reference.
    pub is_centre_grid: bool,
    /// The command that leads to the current screen.
    pub screen: Command,
}

impl HeaderBar<'_> {
    /// The grid and the time always show; the rest gives way as the window narrows.
    pub fn line(&self, view: View, width: u16) -> Line<'static> {
        let time = view.zone.to_datetime(view.now).strftime("%H:%M:%S");
        let right = Line::from(vec![
            view.span(&say::LANGUAGE_TAG, MUTED),
            format!(" {time} ").into(),
        ]);
        let style = if self.is_centre_grid {
            SELECTED
        } else {
            view.theme.block(Colour::Cyan)
        };
        let grid = |name: String| Span::styled(format!(" {name} "), style);
        let long = view.say(text::grid::title(self.grid));
        let short = view.say(&self.grid.table().name);
        let product = Span::styled(" grille ", STRONG);
        let choices = [
            (vec![product, grid(long.clone())], true),
            (vec![grid(long)], true),
            (vec![grid(short.clone())], true),
            (vec![grid(short.clone())], false),
        ];
        let mut choices = choices.into_iter().map(|(mut spans, labelled)| {
            spans.extend(self.tabs(view, labelled));
            Line::from(spans)
        });
        let left = choices.find(|left| left.width() + right.width() < width.into());
        spread(&left.unwrap_or_else(|| grid(short).into()), right, width)
    }

    fn tabs(&self, view: View, labelled: bool) -> Vec<Span<'static>> {
        let tabs = [
            (Command::Help, &say::HELP),
            (Command::Lookup, &say::LOOKUP),
            (Command::Board, &say::BOARD),
            (Command::Drill, &say::DRILL),
        ];
        let mut spans = Vec::new();
        for (command, name) in tabs {
            spans.push(Span::styled(format!("  {}", view.key(command)), ACCENT));
            if command == self.screen {
                spans.extend([" ".into(), view.span(name, STRONG.underlined())]);
            } else if labelled {
                spans.push(format!(" {}", view.say(name)).into());
            }
        }
        spans
    }
}
