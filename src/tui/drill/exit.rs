//! What Esc offers during a drill: to resume it, to skip ahead, or to end it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::drill::{Drill, DrillState};
use crate::text::{drill_screens as say, shift};
use crate::tui::choice;
use crate::tui::theme::{ACCENT, MUTED};
use crate::tui::typeset::{draw_lines, wrap};
use crate::tui::view::View;

#[derive(Clone, Copy)]
pub enum ExitChoice {
    Resume,
    Skip,
    SkipCaller,
    Finish,
}

pub fn choices(drill: &Drill) -> &'static [ExitChoice] {
    use ExitChoice::{Finish, Resume, Skip, SkipCaller};
    match drill.state() {
        DrillState::Asking(_) => &[Resume, Skip, Finish],
        DrillState::Shift(shift) if shift.caller().is_some() => &[Resume, SkipCaller, Finish],
        _ => &[Resume, Finish],
    }
}

pub fn draw(drill: &Drill, selected: usize, view: View, area: Rect, buffer: &mut Buffer) {
    let mut lines = vec![
        Line::default(),
        view.span(&say::LEAVING, ACCENT).into(),
        Line::default(),
    ];
    for (index, (offered, digit)) in choices(drill).iter().zip('1'..).enumerate() {
        let words = match offered {
            ExitChoice::Resume => &say::RESUME,
            ExitChoice::Skip => &say::SKIP,
            ExitChoice::SkipCaller => &shift::SKIP_CALLER,
            ExitChoice::Finish => &say::FINISH,
        };
        lines.push(choice::line(
            Some(digit),
            vec![view.say(words).into()],
            index == selected,
        ));
    }
    let note = match drill.plan().exam {
        Some(_) => &say::LEAVING_EXAM,
        None => &say::LEAVING_PRACTICE,
    };
    lines.push(Line::default());
    lines.extend(wrap(&view.span(note, MUTED).into(), area.width, 0));
    draw_lines(lines, area, buffer);
}
