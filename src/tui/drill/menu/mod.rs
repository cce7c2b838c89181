//! The drill menu: the arrows choose a kind, Tab goes through its options, Enter starts.

mod draw;

use jiff::Timestamp;

use super::options::{MenuOptions, Setting};
use super::setup::DrillSetup;
use crate::drill::{CardCounts, Deck, DrillKind, DrillPlan, HistoryRecords, Schedule};
use crate::error::Result;
use crate::grid::Grid;
use crate::settings::Command;
use crate::text::{console, drill_screens as say};
use crate::tui::action::{Action, moved};
use crate::tui::chrome::Hint;
use crate::tui::view::View;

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

pub struct DrillMenu {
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

/// What a key in the menu asks the drills' screen to do.
pub enum MenuChoice {
    Start,
    Results,
    Leave,
    /// An option has changed, so the cards must be counted again.
    Recount,
}

impl DrillMenu {
    pub fn new(setup: &DrillSetup, grids: Vec<String>) -> Self {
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

    pub fn is_in_options(&self) -> bool {
        self.focus.is_some()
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
}
