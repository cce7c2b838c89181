//! The drill menu: the arrows choose a kind, Tab goes through its options, Enter starts.

use jiff::Timestamp;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Setup;
use super::options::{MenuOptions, Setting};
use crate::drill::{CardCounts, Deck, DrillKind, DrillPlan, HistoryRecords, Schedule};
use crate::error::Result;
use crate::grid::Grid;
use crate::settings::Command;
use crate::text::{self, Text, console, trainer as say};
use crate::tui::action::{Action, moved};
use crate::tui::choice::marker;
use crate::tui::chrome::Hint;
use crate::tui::theme::{ACCENT, CAUTION, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{cut, draw_above, draw_lines, padded, rule, spread, take_top, wrap};
use crate::tui::view::View;

const NAME_WIDTH: usize = 23;
const LABEL_WIDTH: u16 = 15;
/// Beyond this, the counts would stand too far from their lines.
const WIDEST: u16 = 90;

#[derive(Clone, Copy, PartialEq, Eq)]
enum MenuLine {
    Mixed,
    Kind(DrillKind),
    /// The mixed drill, on the codes that the trainee has missed most.
    Missed,
    Results,
}

const LINES: [MenuLine; 9] = [
    MenuLine::Mixed,
    MenuLine::Kind(DrillKind::Recall),
    MenuLine::Kind(DrillKind::Lookup),
    MenuLine::Kind(DrillKind::Traps),
    MenuLine::Kind(DrillKind::Shift),
    MenuLine::Kind(DrillKind::Changes),
    MenuLine::Kind(DrillKind::Threats),
    MenuLine::Missed,
    MenuLine::Results,
];
/// The digit of [`MenuLine::Missed`], which starts that drill from the results too.
pub const MISSED_KEY: char = '8';

impl MenuLine {
    fn kinds(&self) -> &[DrillKind] {
        match self {
            Self::Kind(kind) => std::slice::from_ref(kind),
            Self::Mixed | Self::Missed | Self::Results => &[],
        }
    }
}

pub struct Menu {
    pub options: MenuOptions,
    selected: usize,
    focus: Option<Setting>,
    /// Whether nothing has been typed since Tab came to this option.
    fresh: bool,
    /// What each drill of [`LINES`] has to ask, under the options as they stand.
    card_counts: Vec<Result<CardCounts>>,
    /// Whether the history could be read. If not, nobody knows what is due.
    has_history: bool,
    grids: Vec<String>,
}

pub enum MenuChoice {
    Start,
    Results,
    Leave,
    /// An option has changed.
    Recount,
}

impl Menu {
    pub fn new(setup: &Setup, grids: Vec<String>) -> Self {
        let selected = LINES.iter().position(|it| it.kinds() == setup.plan.kinds);
        Self {
            options: MenuOptions::new(setup),
            selected: selected.unwrap_or(0),
            focus: None,
            fresh: false,
            card_counts: Vec::new(),
            has_history: true,
            grids,
        }
    }

    fn kinds(&self) -> &'static [DrillKind] {
        LINES[self.selected].kinds()
    }

    /// The plan of the selected line. `seed` serves unless an exam names its own.
    pub fn plan(
        &self,
        grid: &Grid,
        history: Result<&HistoryRecords>,
        seed: u32,
    ) -> Result<DrillPlan> {
        self.plan_of(LINES[self.selected], grid, history, seed)
    }

    fn plan_of(
        &self,
        line: MenuLine,
        grid: &Grid,
        history: Result<&HistoryRecords>,
        seed: u32,
    ) -> Result<DrillPlan> {
        self.options.trainee()?;
        let mut plan = self.options.plan(line.kinds(), grid, seed)?;
        if line == MenuLine::Missed {
            plan.filter = plan.filter.with_missed(grid, &history?.answers)?;
        }
        Ok(plan)
    }

    pub fn recount(&mut self, deck: &Deck, history: Result<&HistoryRecords>, now: Timestamp) {
        let schedule = Schedule::new(history.as_ref().map_or(&[], |it| &it.answers), now);
        let counts = |&line| {
            let plan = self.plan_of(line, deck.grid(), history.clone(), 0)?;
            deck.card_counts(&plan, &schedule)
        };
        let drills = LINES.iter().filter(|&&line| line != MenuLine::Results);
        self.card_counts = drills.map(counts).collect();
        self.has_history = history.is_ok();
    }

    pub fn leave_options(&mut self) {
        self.focus = None;
    }

    pub fn update(&mut self, action: &Action) -> Option<MenuChoice> {
        let shown = self.options.shown(self.kinds());
        match (action, self.focus) {
            (Action::Command(Command::Accept), _) => return Some(self.accept()),
            (Action::Command(Command::Back), None) => return Some(MenuChoice::Leave),
            (Action::Command(Command::Back), Some(_)) => self.focus = None,
            (Action::Command(Command::Suffixes), _) => {
                let next = shown.iter().find(|&&it| Some(it) > self.focus);
                (self.focus, self.fresh) = (next.copied(), true);
            }
            (&Action::Command(command), None) => {
                let to = moved(command, self.selected, LINES.len());
                self.selected = to.unwrap_or(self.selected);
            }
            (&Action::Command(command), Some(setting)) => {
                let at = shown.iter().position(|&it| it == setting)?;
                let to = moved(command, at, shown.len())?;
                let is_out = at == 0 && command == Command::Up;
                (self.focus, self.fresh) = ((!is_out).then(|| shown[to]), true);
            }
            (_, Some(setting)) => {
                let replaces = std::mem::take(&mut self.fresh);
                self.options.update(setting, action, replaces);
                return Some(MenuChoice::Recount);
            }
            (Action::Type(digit), None) => {
                let line = digit.to_digit(10)?.checked_sub(1)? as usize;
                self.selected = Some(line).filter(|&line| line < LINES.len())?;
                return Some(self.accept());
            }
            (Action::Edit(_) | Action::Paste(_), None) => {}
        }
        None
    }

    fn accept(&self) -> MenuChoice {
        match LINES[self.selected] {
            MenuLine::Results => MenuChoice::Results,
            _ => MenuChoice::Start,
        }
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        vec![
            Hint::key(view, "↑↓", &say::CHOOSE),
            Hint::command(view, Command::Accept, &say::START),
            Hint::command(view, Command::Suffixes, &say::NEXT_OPTION),
            Hint::command(view, Command::Back, &console::BACK),
        ]
    }

    pub fn draw(
        &self,
        grid: &Grid,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        area.width = area.width.min(WIDEST);
        let lines = (0..LINES.len()).map(|line| self.line(line, view, area.width));
        let mut lines: Vec<_> = lines.collect();
        let title = Line::from(view.span(&say::OPTIONS, STRONG));
        lines.push(rule(&title, area.width));
        draw_above(lines, &mut area, buffer);

        let shown = self.options.shown(self.kinds());
        let tall = shown.len().div_ceil(2);
        let columns = Layout::horizontal([Constraint::Fill(1); 2]).split(take_top(&mut area, tall));
        let cells = columns.iter().flat_map(|column| column.rows());
        let mut cursor = None;
        for (&setting, cell) in shown.iter().zip(cells) {
            cursor = cursor.or(self.draw_option(setting, view, cell, buffer));
        }

        let mut area = area.inner(Margin::new(1, 0));
        let advice = self
            .advice(grid, view)
            .map(|it| wrap(&it.into(), area.width, 0));
        let advice = advice.unwrap_or_default();
        let gap = usize::from(area.height) > advice.len();
        take_top(&mut area, gap.into());
        draw_lines(advice, area, buffer);
        cursor
    }

    fn line(&self, index: usize, view: View, width: u16) -> Line<'static> {
        let (name, about): (&Text, &Text) = match LINES[index] {
            MenuLine::Kind(kind) => (kind.name(), kind.about()),
            MenuLine::Mixed => (&text::drill::MIXED, &say::ABOUT_MIXED),
            MenuLine::Missed => (&text::drill::MISSED_CODES, &say::ABOUT_MISSED),
            MenuLine::Results => (&say::RESULTS, &say::ABOUT_RESULTS),
        };
        let selected = index == self.selected;
        let (style, count) = match self.card_counts.get(index) {
            Some(Err(_)) => (MUTED, view.span(&say::UNAVAILABLE, MUTED)),
            Some(Ok(_)) if !self.has_history => (STRONG, view.span(&say::NO_HISTORY, MUTED)),
            Some(Ok(counts)) => (STRONG, count(*counts, LINES[index].kinds(), view)),
            None => (STRONG, Span::default()),
        };
        let digit = if selected && self.focus.is_none() {
            SELECTED
        } else {
            ACCENT
        };
        let left = Line::from(vec![
            marker(selected),
            Span::styled(format!(" {} ", index + 1), digit),
            Span::styled(format!(" {}", padded(&view.say(name), NAME_WIDTH)), style),
            view.span(about, MUTED),
        ]);
        spread(&left, count.into(), width - 1)
    }

    fn draw_option(
        &self,
        setting: Setting,
        view: View,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        let focused = self.focus == Some(setting);
        let style = if focused { ACCENT } else { Style::new() };
        let label = view.span(setting.label(self.kinds()), style);
        draw_lines(
            [Line::from(vec![marker(focused), " ".into(), label])],
            area,
            buffer,
        );

        let [_, area, _] = Layout::horizontal([
            Constraint::Length(LABEL_WIDTH + 1),
            Constraint::Fill(1),
            Constraint::Length(1),
        ])
        .areas(area);
        let field = self.options.field(setting);
        let value = match (field, self.options.is_exam) {
            (Some(field), _) if field.value().is_empty() => {
                setting.blank().map(|it| view.span(it, MUTED))
            }
            (Some(field), _) => (!focused).then(|| view.span(field.value(), STRONG)),
            (None, true) => Some(view.span(&say::YES, STRONG)),
            (None, false) => Some(view.span(&say::NO, STRONG)),
        };
        let value = value.map(|it| Line::from(cut(&it.into(), area.width.into())));
        draw_lines(value, area, buffer);
        field
            .filter(|_| focused)
            .map(|field| field.draw(area, buffer))
    }

    /// Why the selected drill cannot start, or else what to type in the option at hand.
    fn advice(&self, grid: &Grid, view: View) -> Option<Span<'static>> {
        let filter = self.options.filter(grid).unwrap_or_default();
        let help = self
            .focus
            .and_then(|setting| setting.help(grid, &filter, &self.grids));
        match (self.card_counts.get(self.selected), help) {
            (_, Some(help)) if self.fresh => Some(view.span(help, MUTED)),
            (Some(Err(fault)), _) => Some(view.span(say::unavailable(&fault.0), CAUTION)),
            (_, help) => help.map(|help| view.span(help, MUTED)),
        }
    }
}

/// What is due, or else what there is. A shift has no questions to count.
fn count(card_counts: CardCounts, kinds: &[DrillKind], view: View) -> Span<'static> {
    match card_counts.due {
        _ if kinds == [DrillKind::Shift] => Span::default(),
        0 => view.span(say::cards(card_counts.cards), MUTED),
        due => view.span(say::due(due), CAUTION),
    }
}
