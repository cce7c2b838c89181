//! Lays out the full board: the list, and under or beside it the selected call or its dialog.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};

use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Widget};

use super::Board;
use super::row::{self, Cells};
use super::screen::{Dialog, Screen};
use super::task;
use crate::calls::{Call, Direction};
use crate::grid::Grid;
use crate::settings::Command;
use crate::text::calls as call_text;
use crate::text::time::Local;
use crate::text::{self, Text, board as say, console};
use crate::tui::field::Field;

use crate::tui::choice;
use crate::tui::theme::{ACCENT, CAUTION, MUTED, STRONG};
use crate::tui::typeset::{draw_above, draw_lines, page_of, rule, take_bottom, take_top, wrap};
use crate::tui::view::View;

/// From this width, the pane stands beside the list.
const WIDE: u16 = 130;
const PANE_WIDTH: u16 = 48;
const PANE_HEIGHT: u16 = 10;
const MENU_COLUMN: u16 = 38;

impl Screen {
    pub fn draw(
        &self,
        board: &Board,
        live: &Grid,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        let (call, dialog) = match &self.dialog {
            Some((call, dialog)) => (Some(call), Some(dialog)),
            None => (board.optimistic.calls().get(self.line(board)), None),
        };
        let Some(call) = call else {
            draw_empty(board, view, area, buffer);
            return None;
        };
        if self.lists_calls() {
            area = self.draw_list(board, view, area, buffer);
        }
        let name = format!(
            "#{} {}",
            board.optimistic.number(call.id),
            call_text::name(&call.coding)
        );
        let title = match dialog {
            Some(Dialog::Recoding(_)) => view.span(say::recoding(name), CAUTION),
            _ => view.span(name, STRONG),
        };
        draw_above([rule(&title.into(), area.width)], &mut area, buffer);
        let inner = area.inner(Margin::new(1, 0));
        match dialog {
            Some(Dialog::Recoding(lookup)) => return lookup.draw(view, area, buffer),
            Some(Dialog::Opening(opening)) => return opening.draw(view, area, buffer),
            Some(Dialog::Question(task, field)) => {
                let asked = (task.question(call)?.0, task.direction());
                return Some(draw_question(asked, field, view, area, buffer));
            }
            Some(Dialog::Menu(line)) => draw_menu(call, *line, view, area, buffer),
            Some(Dialog::History(scroll)) => {
                let lines = details(board.current(call), board, live, view, inner.width);
                scroll.draw(lines, view, area, buffer);
            }
            None => draw_start(
                details(call, board, live, view, inner.width),
                view,
                inner,
                buffer,
            ),
        }
        None
    }

    /// Draws the list, and gives the room that it leaves for the pane.
    fn draw_list(&self, board: &Board, view: View, mut area: Rect, buffer: &mut Buffer) -> Rect {
        let calls = board.optimistic.calls();
        let pane = if area.width >= WIDE {
            let columns = Layout::horizontal([Constraint::Fill(1), Constraint::Length(PANE_WIDTH)]);
            let [list, pane] = columns.spacing(1).areas(area);
            let border = Block::new().borders(Borders::LEFT).border_style(MUTED);
            let inner = border.inner(pane);
            border.render(pane, buffer);
            area = list;
            inner
        } else {
            let height = PANE_HEIGHT.min(area.height / 2);
            take_bottom(&mut area, height.into())
        };
        draw_above([board.title(view, area.width)], &mut area, buffer);
        let overflows = calls.len() > area.height.into();
        let foot = take_bottom(&mut area, overflows.into());
        let line = self.line(board);
        let page = page_of(line, calls.len(), area.height);
        let rows = calls[page.clone()]
            .iter()
            .map(|call| Cells::new(call, board, view));
        draw_lines(
            row::table(rows.collect(), line - page.start, area.width),
            area,
            buffer,
        );
        let more = if page.end < calls.len() {
            &console::MORE_BELOW
        } else {
            &console::END
        };
        let place = format!(
            " {}–{} / {}  {}",
            page.start + 1,
            page.end,
            calls.len(),
            view.say(more)
        );
        draw_lines([Line::styled(place, ACCENT)], foot, buffer);
        pane
    }
}

fn draw_empty(board: &Board, view: View, mut area: Rect, buffer: &mut Buffer) {
    draw_above(
        [board.title(view, area.width), Line::default()],
        &mut area,
        buffer,
    );
    let empty = format!("   {}", view.say(&say::EMPTY));
    draw_lines(wrap(&empty.into(), area.width, 3), area, buffer);
}

/// As many of `lines` as fit, then the key that shows the rest.
fn draw_start(mut lines: Vec<Line>, view: View, area: Rect, buffer: &mut Buffer) {
    if lines.len() > area.height.into() {
        let more = console::more(view.key(Command::Detail));
        lines.truncate(usize::from(area.height).saturating_sub(1));
        lines.push(view.span(more, MUTED).into());
    }
    draw_lines(lines, area, buffer);
}

/// All that is known of a call, then its history, latest first.
fn details(call: &Call, board: &Board, live: &Grid, view: View, width: u16) -> Vec<Line<'static>> {
    let (local, coding) = (board.local(view.now), &call.coding);
    let name = match live.id() == coding.grid {
        true => Some(&live.table().name),
        false => view.others.name(&coding.grid),
    };
    let name = name.map_or(coding.grid.as_str(), |name| name.get(view.lang));
    let source = format!("  {name} {}", coding.edition);
    let headline = [
        view.span(call_text::headline(coding), STRONG),
        view.span(source, MUTED),
    ];
    let joined = |parts: Vec<Text>| Line::from(view.say(text::join(parts, " · ")));
    let mut lines = vec![
        Line::from_iter(headline),
        joined(call_text::terms(call, &board.rules, &local)),
        joined(call_text::entered(call)),
    ];
    lines.extend(
        call_text::caveats(call)
            .iter()
            .map(|it| view.span(it, CAUTION).into()),
    );
    lines.extend(
        call_text::history(call, &local)
            .iter()
            .rev()
            .map(|[at, who, what]| {
                let stamp = format!("{} {}  ", view.say(at), view.say(who));
                Line::from_iter([Span::styled(stamp, MUTED), view.say(what).into()])
            }),
    );
    let said = lines.iter().filter(|line| line.width() > 0);
    said.flat_map(|line| wrap(line, width, 2)).collect()
}

fn draw_menu(call: &Call, selected: usize, view: View, area: Rect, buffer: &mut Buffer) {
    let menu = task::menu(call);
    let count = (area.width / MENU_COLUMN).clamp(1, 2);
    let page = page_of(selected, menu.len(), area.height * count);
    let tall = page.len().div_ceil(count.into());
    let mut lines = page.map(|line| {
        let (key, task) = menu[line];
        choice::line(
            Some(key),
            vec![view.say(task.label(call)).into()],
            line == selected,
        )
    });
    for &column in Layout::horizontal(vec![Constraint::Length(MENU_COLUMN); count.into()])
        .split(area)
        .iter()
    {
        draw_lines(lines.by_ref().take(tall), column, buffer);
    }
}

/// A question and its field. Under a time stands the instant that it will be taken for.
pub fn draw_question(
    (question, direction): (&Text, Option<Direction>),
    field: &Field,
    view: View,
    mut area: Rect,
    buffer: &mut Buffer,
) -> Position {
    let asked = wrap(&format!(" {}", view.say(question)).into(), area.width, 1);
    draw_above(asked, &mut area, buffer);
    let line = take_top(&mut area, 1);
    draw_lines([Line::styled(" › ", ACCENT)], line, buffer);
    let local = Local {
        now: view.now,
        zone: view.zone.clone(),
    };
    if let Some(at) = direction.and_then(|direction| local.read(field.value(), direction).ok()) {
        let distance = text::time::duration(at.duration_since(view.now));
        let side = if at > view.now {
            say::ahead(distance)
        } else {
            say::ago(distance)
        };
        let meant = format!("   {}, {}", local.time(at), view.say(side));
        draw_lines([Line::styled(meant, CAUTION)], area, buffer);
    }
    field.draw(line.inner(Margin::new(3, 0)), buffer)
}
