//! Colours and styles.
//!
//! The background is the terminal's own and may be dark or light. So plain text keeps the
//! terminal's colour, coloured text uses mid-tones that read on both, and a badge sets both its
//! colours. Colour is never the only signal.

use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;

use super::terminal::ColourDepth;
use crate::calls::Due;
use crate::grid::{Assignment, Colour, Driving, Priority};
use crate::settings::{Palette, Settings, Shade, Shades};

const BLACK: Color = Color::Indexed(16);
const WHITE: Color = Color::Indexed(231);
const DARK_RED: Color = Color::Indexed(124);
const PINK: Color = Color::Indexed(213);

pub const MUTED: Style = Style::new().fg(Color::Indexed(243));
pub const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
/// Keys and headings.
pub const ACCENT: Style = STRONG.fg(Color::Indexed(32));
/// The letters that the query matched.
pub const MATCHED: Style = ACCENT.add_modifier(Modifier::UNDERLINED);
pub const SELECTED: Style = STRONG.add_modifier(Modifier::REVERSED);
/// What is inferred, missing or partial, or deserves a second look.
pub const CAUTION: Style = STRONG.fg(Color::Indexed(166));
pub const DANGER: Style = STRONG.fg(Color::Indexed(196));

pub struct Theme {
    palette: Palette,
    shades: Shades,
    depth: ColourDepth,
}

impl Theme {
    pub fn new(settings: &Settings, depth: ColourDepth) -> Self {
        Self {
            palette: settings.display.palette,
            shades: settings.colours.clone(),
            depth,
        }
    }

    /// Letters on a block of `colour`.
    pub fn block(&self, colour: Colour) -> Style {
        if self.depth == ColourDepth::Mono {
            return SELECTED;
        }
        let (ink, paper) = match (self.shades.get(&colour), self.palette) {
            (Some(&Shade(r, g, b)), _) => (ink_on(r, g, b), Color::Rgb(r, g, b)),
            // Behind text, bright yellow would show as the dark one that stands for orange.
            (None, _) if self.depth == ColourDepth::Ansi8 && colour == Colour::Yellow => {
                return STRONG.fg(Color::LightYellow).bg(Color::Black);
            }
            (None, Palette::ColourBlind) => colour_blind(colour),
            (None, _) if self.depth <= ColourDepth::Ansi16 => sixteen(colour),
            (None, _) => standard(colour),
        };
        // Many terminals show bold black as grey.
        let weight = if ink == WHITE { STRONG } else { Style::new() };
        weight.fg(ink).bg(paper)
    }

    /// The style of a priority's badge. What has no colour, or is no priority, is only bold.
    pub fn priority(&self, priority: Option<&Priority>) -> Style {
        let Some((priority, colour)) = priority.and_then(|it| Some((it, it.colour?))) else {
            return STRONG;
        };
        let block = self.block(colour);
        // Transfers are all grey, so the one that may not wait (P2E) needs another sign.
        if colour == Colour::Grey && priority.assignment == Some(Assignment::Immediate) {
            return block.patch(STRONG.fg(DARK_RED).add_modifier(Modifier::UNDERLINED));
        }
        block
    }

    /// The style of what a call asks for. Neither style is that of a priority.
    pub fn due(&self, due: Due) -> Style {
        match (due, self.depth) {
            (Due::AssignNow, depth) if depth <= ColourDepth::Ansi16 => SELECTED,
            (Due::AssignNow, _) => Style::new().fg(BLACK).bg(PINK),
            (Due::Reevaluate, ColourDepth::Mono) => STRONG.add_modifier(Modifier::UNDERLINED),
            (Due::Reevaluate, _) => self.block(Colour::Blue),
        }
    }

    /// " P3 ", in its colour.
    pub fn badge(&self, priority: &Priority) -> Span<'static> {
        Span::styled(
            format!(" {} ", priority.label()),
            self.priority(Some(priority)),
        )
    }
}

pub fn driving(driving: Option<Driving>) -> Style {
    match driving {
        Some(Driving::Urgent) => DANGER,
        _ => Style::new(),
    }
}

fn standard(colour: Colour) -> (Color, Color) {
    let (ink, paper) = match colour {
        Colour::Purple => (WHITE, 91),
        Colour::Red => (WHITE, 160),
        Colour::Orange => (BLACK, 208),
        Colour::Yellow => (BLACK, 220),
        Colour::Green => (BLACK, 77),
        Colour::Blue => (WHITE, 26),
        Colour::Cyan => (BLACK, 80),
        Colour::Grey => (BLACK, 250),
    };
    (ink, Color::Indexed(paper))
}

/// No red against green: the shades run from dark to light as urgency falls, and end in blue.
fn colour_blind(colour: Colour) -> (Color, Color) {
    let (ink, paper) = match colour {
        Colour::Purple => (WHITE, 19),
        Colour::Red => (WHITE, 124),
        Colour::Orange => (BLACK, 214),
        Colour::Yellow => (BLACK, 229),
        Colour::Green => (BLACK, 75),
        Colour::Blue => (WHITE, 25),
        Colour::Cyan => (BLACK, 159),
        Colour::Grey => (BLACK, 250),
    };
    (ink, Color::Indexed(paper))
}

/// Listed here, since the nearest of 16 colours would make orange and yellow one.
fn sixteen(colour: Colour) -> (Color, Color) {
    match colour {
        Colour::Purple => (WHITE, Color::Magenta),
        Colour::Red => (WHITE, Color::Red),
        Colour::Orange => (BLACK, Color::Yellow),
        Colour::Yellow => (BLACK, Color::LightYellow),
        Colour::Green => (BLACK, Color::Green),
        Colour::Blue => (WHITE, Color::Blue),
        Colour::Cyan => (BLACK, Color::Cyan),
        Colour::Grey => (BLACK, Color::Gray),
    }
}

/// Black or white, whichever contrasts more with the shade, by WCAG's relative luminance.
fn ink_on(red: u8, green: u8, blue: u8) -> Color {
    let linear = |channel: u8| (f32::from(channel) / 255.0).powf(2.2);
    let luminance = 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
    if luminance > 0.18 { BLACK } else { WHITE }
}
