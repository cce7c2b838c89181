//! The menu's options: what the flags of `grille drill` say, as fields to type in.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use super::setup::DrillSetup;
use crate::drill::plan::{self, MAX_NAME};
use crate::drill::{CardFilter, DrillKind, DrillPlan, Exam, ShiftSettings};
use crate::error::Result;
use crate::grid::Grid;
use crate::text::{self, Text, drill_screens as say};
use crate::tui::action::Action;
use crate::tui::text_input::TextInput;

const MAX_LIST: usize = 200;

/// One option of the menu, in the order of the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Setting {
    Protocols,
    Priorities,
    Length,
    Trainee,
    Against,
    Ambulances,
    Speed,
    Guided,
    Exam,
    Seed,
    Minutes,
    PassMark,
}

/// The current value of each option.
pub struct MenuOptions {
    /// Every setting but the two switches.
    fields: BTreeMap<Setting, TextInput>,
    pub is_exam: bool,
    is_guided: bool,
}

impl MenuOptions {
    pub fn new(setup: &DrillSetup) -> Self {
        let (plan, exam) = (&setup.plan, setup.plan.exam.unwrap_or_default());
        let seed = setup.seed.map(|seed| seed.to_string());
        let values = [
            (
                Setting::Protocols,
                plan.filter.protocols.join(", "),
                MAX_LIST,
            ),
            (
                Setting::Priorities,
                plan.filter.priorities.join(", "),
                MAX_LIST,
            ),
            (Setting::Length, plan.length.to_string(), 3),
            (Setting::Trainee, setup.trainee.clone(), MAX_NAME),
            (
                Setting::Against,
                setup.against.clone().unwrap_or_default(),
                MAX_LIST,
            ),
            (Setting::Ambulances, plan.pace.ambulances.to_string(), 1),
            (Setting::Speed, plan.pace.speed.to_string(), 3),
            (Setting::Seed, seed.unwrap_or_default(), 10),
            (
                Setting::Minutes,
                plan.exam.map(minutes).unwrap_or_default(),
                3,
            ),
            (Setting::PassMark, exam.pass_mark.to_string(), 3),
        ];
        let field =
            |(setting, value, limit): (_, String, _)| (setting, TextInput::new(&value, limit));
        Self {
            fields: values.map(field).into(),
            is_exam: plan.exam.is_some(),
            is_guided: plan.pace.is_guided,
        }
    }

    /// The settings that bear on a drill of these kinds, in the order of the screen.
    pub fn shown(&self, kinds: &[DrillKind]) -> Vec<Setting> {
        use Setting::*;
        let mut shown = vec![Protocols, Priorities, Length, Trainee];
        if kinds.contains(&DrillKind::Changes) {
            shown.push(Against);
        }
        if kinds.contains(&DrillKind::Shift) {
            shown.extend([Ambulances, Speed, Guided]);
        }
        shown.push(Exam);
        if self.is_exam {
            shown.extend([Seed, Minutes, PassMark]);
        }
        shown
    }

    pub fn field(&self, setting: Setting) -> Option<&TextInput> {
        self.fields.get(&setting)
    }

    /// Whether `setting`, which is a switch, is on.
    pub fn is_on(&self, setting: Setting) -> bool {
        if setting == Setting::Guided {
            self.is_guided
        } else {
            self.is_exam
        }
    }

    /// Edits or toggles `setting`. With `replaces`, typing clears the field first.
    pub fn update(&mut self, setting: Setting, action: &Action, replaces: bool) {
        match self.fields.get_mut(&setting) {
            Some(field) => {
                if replaces && matches!(action, Action::Type(_) | Action::Paste(_)) {
                    field.clear();
                }
                field.update(action);
            }
            None if setting == Setting::Guided => self.is_guided = !self.is_guided,
            None => self.is_exam = !self.is_exam,
        }
    }

    fn typed(&self, setting: Setting) -> &str {
        self.field(setting).map_or("", |field| field.value().trim())
    }

    pub fn trainee(&self) -> Result<String> {
        plan::trainee_name(self.typed(Setting::Trainee))
    }

    pub fn against(&self) -> Option<&str> {
        Some(self.typed(Setting::Against)).filter(|id| !id.is_empty())
    }

    pub fn filter(&self, grid: &Grid) -> Result<CardFilter> {
        // "17 9" is two protocols, but "Pr 1" is one priority and so is "Pri 1, Med Emer".
        let list = |setting| -> Vec<String> {
            let is_name = |name: &str| CardFilter::typed(grid, &[], &[name.to_owned()]).is_ok();
            let typed = self.typed(setting);
            if is_name(typed) {
                return vec![typed.to_owned()];
            }
            let names = typed
                .split([',', ';'])
                .flat_map(|name| match is_name(name) {
                    true => vec![name],
                    false => name.split_whitespace().collect(),
                });
            names.map(str::to_owned).collect()
        };
        CardFilter::typed(grid, &list(Setting::Protocols), &list(Setting::Priorities))
    }

    /// The plan that the options describe. Its seed is `random_seed`, unless an exam names one.
    pub fn plan(&self, kinds: &[DrillKind], grid: &Grid, random_seed: u32) -> Result<DrillPlan> {
        let mut plan = DrillPlan {
            kinds: kinds.to_vec(),
            filter: self.filter(grid)?,
            length: self.number(Setting::Length, plan::LENGTHS, kinds)?,
            seed: random_seed,
            ..DrillPlan::default()
        };
        if kinds.contains(&DrillKind::Shift) {
            plan.pace = ShiftSettings {
                ambulances: self.number(Setting::Ambulances, plan::AMBULANCES, kinds)?,
                speed: self.number(Setting::Speed, plan::SPEEDS, kinds)?,
                is_guided: self.is_guided,
            };
        }
        if self.is_exam {
            let time_limit = match self.typed(Setting::Minutes) {
                "" => Exam::usual_for(kinds).time_limit,
                _ => {
                    Duration::from_mins(self.number(Setting::Minutes, plan::MINUTES, kinds)?.into())
                }
            };
            plan.exam = Some(Exam {
                time_limit,
                pass_mark: self.number(Setting::PassMark, plan::PASS_MARKS, kinds)?,
            });
            if !self.typed(Setting::Seed).is_empty() {
                plan.seed = self.number(Setting::Seed, 0..=u32::MAX, kinds)?;
            }
        }
        Ok(plan)
    }

    fn number<N>(
        &self,
        setting: Setting,
        range: RangeInclusive<N>,
        kinds: &[DrillKind],
    ) -> Result<N>
    where
        N: FromStr + PartialOrd + Display,
    {
        let number = self.typed(setting).parse().ok();
        let fault = || say::out_of_range(setting.label(kinds), range.start(), range.end()).into();
        number.filter(|it| range.contains(it)).ok_or_else(fault)
    }
}

fn minutes(exam: Exam) -> String {
    exam.time_limit.as_secs().div_ceil(60).to_string()
}

impl Setting {
    pub fn label(self, kinds: &[DrillKind]) -> &'static Text {
        match self {
            Self::Protocols => &say::PROTOCOLS,
            Self::Priorities => &say::PRIORITIES,
            Self::Length if kinds.contains(&DrillKind::Shift) => &say::CALLS,
            Self::Length => &say::QUESTIONS,
            Self::Trainee => &say::TRAINEE,
            Self::Against => &say::AGAINST,
            Self::Ambulances => &say::AMBULANCES,
            Self::Speed => &say::SPEED,
            Self::Guided => &say::GUIDED,
            Self::Exam => &say::EXAM,
            Self::Seed => &say::SEED,
            Self::Minutes => &say::MINUTES,
            Self::PassMark => &say::PASS_MARK,
        }
    }

    /// What this option means when it is left empty.
    pub fn blank(self, kinds: &[DrillKind]) -> Option<Text> {
        Some(match self {
            Self::Protocols => say::ALL_PROTOCOLS.clone(),
            Self::Priorities => say::ALL_PRIORITIES.clone(),
            Self::Against => say::AS_PUBLISHED.clone(),
            Self::Seed => say::AT_RANDOM.clone(),
            Self::Minutes => text::plain(minutes(Exam::usual_for(kinds))),
            _ => return None,
        })
    }

    /// What to type in this option. `grids` are the ids of every grid.
    pub fn help(self, grid: &Grid, filter: &CardFilter, grids: &[String]) -> Option<Text> {
        let chosen = grid
            .protocols()
            .filter(|it| filter.protocols.contains(&it.id));
        let titles = chosen.map(|it| text::join([&text::plain(&it.id), it.short_title()], " "));
        Some(match self {
            Self::Protocols if filter.protocols.is_empty() => {
                say::list_of(text::join(grid.protocols().map(|it| &it.id), ", "))
            }
            Self::Protocols => text::join(titles, " · "),
            Self::Priorities => {
                let labels = grid.priorities().iter().map(|it| it.label());
                say::list_of(text::join(labels, ", "))
            }
            Self::Against => say::one_of(grids.join(", ")),
            Self::Trainee => say::HELP_TRAINEE.clone(),
            Self::Speed => say::HELP_SPEED.clone(),
            Self::Guided => say::HELP_GUIDED.clone(),
            Self::Exam => say::HELP_EXAM.clone(),
            Self::Seed => say::HELP_SEED.clone(),
            Self::Length | Self::Ambulances | Self::Minutes | Self::PassMark => return None,
        })
    }
}
