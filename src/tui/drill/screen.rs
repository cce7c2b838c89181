//! A drill under way: the keys go to its question, its explanation or its shift.

use std::rc::Rc;
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use super::exit::{self, ExitChoice};
use super::shift::ShiftScreen;
use super::{quiz, threat};
use crate::drill::{Answer, Drill, DrillKind, DrillState, Move, Question};
use crate::error::Error;
use crate::search::Searcher;
use crate::settings::Command;
use crate::text::{self, Text, console, drill_screens as say};
use crate::tui::action::{Action, moved};
use crate::tui::choice;
use crate::tui::chrome::Hint;
use crate::tui::lookup::{Lookup, Pick};
use crate::tui::scroll::Scroll;
use crate::tui::theme::{CAUTION, STRONG};

use crate::tui::view::{View, stopwatch};

/// With this much time left or less, an exam's clock is shown as a warning.
const LAST_MINUTE: Duration = Duration::from_mins(1);

/// An Enter this soon after an answer is ignored: it would skip the explanation, or act on the next
/// question unseen.
const DOUBLED_ENTER: SignedDuration = SignedDuration::from_millis(800);

pub struct DrillScreen {
    pub drill: Drill,
    /// The same search as the live lookup, with a query of its own.
    lookup: Lookup,
    /// No choice is selected at first, so that a second Enter cannot answer unseen.
    selected: Option<usize>,
    scroll: Scroll,
    board: ShiftScreen,
    /// The selected line of Esc's menu, while that is on screen.
    leaving: Option<usize>,
    /// When an answer was confirmed, as long as no key but Enter has followed it.
    confirmed: Option<Timestamp>,
}

impl DrillScreen {
    pub fn new(drill: Drill, searcher: Rc<Searcher>, now: Timestamp) -> Self {
        Self {
            drill,
            lookup: Lookup::new(Rc::clone(&searcher), "", now).asking_every_suffix(),
            selected: None,
            scroll: Scroll::default(),
            board: ShiftScreen::new(Rc::clone(&searcher)),
            leaving: None,
            confirmed: None,
        }
    }

    /// The lookup whose selection the full entry page shows.
    pub fn lookup(&self) -> &Lookup {
        self.board.lookup().unwrap_or(&self.lookup)
    }

    pub fn is_exam(&self) -> bool {
        self.drill.plan().exam.is_some()
    }

    pub fn pass_time(&mut self, passed: Duration, now: Timestamp) {
        self.lookup.tick(now);
        if self.leaving.is_none() || self.is_exam() {
            self.drill.pass_time(passed);
        }
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) {
        let is_enter = *action == Action::Command(Command::Accept);
        let is_recent = |at| now.duration_since(at).abs() < DOUBLED_ENTER;
        if self.confirmed.take().is_some_and(is_recent) && is_enter {
            // The time is renewed, so that a key that is held down never gets through.
            self.confirmed = Some(now);
            return;
        }
        let was_lookup = matches!(self.drill.state(), DrillState::Asking(it) if it.is_lookup());
        let answers = self.drill.answered();
        self.handle(action, now);
        if self.drill.answered() > answers && (is_enter || was_lookup) {
            self.confirmed = Some(now);
        }
    }

    fn handle(&mut self, action: &Action, now: Timestamp) {
        if let Some(selected) = self.leaving.take() {
            return self.leave(selected, action);
        }
        let is_back = *action == Action::Command(Command::Back);
        match self.drill.state() {
            DrillState::Asking(question)
                if question.is_lookup() && !(is_back && self.lookup.is_idle()) =>
            {
                match self.lookup.update_in_drill(action, now) {
                    Some(Pick::Entry(entry)) => self.answer(Answer::Entry(entry)),
                    Some(Pick::Absent(code)) => self.answer(Answer::Absent(code)),
                    None => {}
                }
            }
            DrillState::Shift(shift) if !(is_back && self.board.is_idle()) => {
                let played = self.board.update(action, shift);
                self.drill.slow_down();
                let result =
                    played.and_then(|it| it.map_or(Ok(()), |played| self.drill.play(played)));
                self.board.refusal = result.err().map(|Error(why)| why);
            }
            _ if is_back => self.leaving = Some(0),
            DrillState::Asking(_) if *action == Action::Type(' ') => self.drill.hurry(),
            DrillState::Asking(question) => {
                if let Some(index) = choose(question, &mut self.selected, action) {
                    self.answer(Answer::Choice(index));
                }
            }
            DrillState::Explaining(..) => match action {
                Action::Command(Command::Accept) | Action::Type(' ') => self.drill.proceed(),
                _ => self.scroll.update(action),
            },
            DrillState::Shift(_) | DrillState::Over => {}
        }
    }

    fn answer(&mut self, answer: Answer) {
        self.drill.answer(answer);
        self.lookup.clear();
        (self.selected, self.scroll) = Default::default();
    }

    fn leave(&mut self, selected: usize, action: &Action) {
        let exit_choices = exit::choices(&self.drill);
        let exit = match *action {
            Action::Command(Command::Back) => Some(&ExitChoice::Resume),
            Action::Command(Command::Accept) => exit_choices.get(selected),
            Action::Type(key) => key
                .to_digit(10)
                .and_then(|it| exit_choices.get((it as usize).checked_sub(1)?)),
            Action::Command(command) => {
                self.leaving = moved(command, selected, exit_choices.len()).or(Some(selected));
                return;
            }
            Action::Edit(_) | Action::Paste(_) => None,
        };
        match exit {
            Some(ExitChoice::Resume) => {}
            Some(ExitChoice::Skip) => self.answer(Answer::Pass),
            Some(ExitChoice::SkipCaller) => {
                self.board.refusal = self.drill.play(Move::SkipCaller).err().map(|it| it.0)
            }
            Some(ExitChoice::Finish) => self.drill.end(),
            None => self.leaving = Some(selected),
        }
    }

    pub fn title(&self) -> Text {
        let kind = DrillKind::name_of(&self.drill.plan().kinds);
        let guided = self.drill.plan().pace.is_guided.then_some(&say::GUIDED);
        let exam = self.is_exam().then_some(&say::EXAM);
        let (done, length) = self.drill.progress();
        let progress = text::plain(format!("{done}/{length}"));
        text::join(
            [exam, Some(kind), guided, Some(&progress)]
                .into_iter()
                .flatten(),
            " · ",
        )
    }

    /// An exam's time left; in practice, the marks so far and the time on this question.
    pub fn status(&self, view: View) -> Line<'static> {
        let clock = |time: Duration| stopwatch(time.as_secs().try_into().unwrap_or(i64::MAX));
        if let Some(left) = self.drill.time_left() {
            let style = if left <= LAST_MINUTE { CAUTION } else { STRONG };
            return view.span(say::time_left(clock(left)), style).into();
        }
        let counts = self.drill.figures().counts;
        let mut line = Line::from(format!("✓ {}  ✗ {}", counts.right, counts.mistakes()));
        if let DrillState::Asking(_) = self.drill.state() {
            line.push_span(Span::styled(
                format!("  {}", clock(self.drill.time_used())),
                STRONG,
            ));
        }
        line
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        let hint = |command, does: &Text| Hint::command(view, command, does);
        let arrows = Hint::key(view, "↑↓", &say::CHOOSE);
        match self.drill.state() {
            _ if self.leaving.is_some() => vec![arrows, hint(Command::Back, &console::BACK)],
            DrillState::Asking(question) if question.is_lookup() => {
                let mut hints = self.lookup.hints(view, &say::ANSWER);
                hints.extend(
                    self.lookup
                        .is_idle()
                        .then(|| hint(Command::Back, &say::SKIP_OR_END)),
                );
                hints
            }
            DrillState::Asking(question) if question.playback.is_some() => vec![
                Hint::key(view, "1 2", &say::ANSWER),
                Hint::key(view, &say::SPACE, &say::LISTEN),
                hint(Command::Back, &say::SKIP_OR_END),
            ],
            DrillState::Asking(_) => vec![
                Hint::key(view, &say::DIGIT, &say::ANSWER),
                arrows,
                hint(Command::Back, &say::SKIP_OR_END),
            ],
            DrillState::Explaining(..) => vec![
                hint(Command::Accept, &say::NEXT),
                hint(Command::Back, &say::END),
            ],
            DrillState::Shift(shift) => self.board.hints(shift, view),
            DrillState::Over => Vec::new(),
        }
    }

    pub fn draw(&self, view: View, area: Rect, buffer: &mut Buffer) -> Option<Position> {
        let grid = self.lookup.grid();
        match (self.leaving, self.drill.state()) {
            (Some(selected), _) => {
                exit::draw(&self.drill, selected, view, quiz::inset(area), buffer)
            }
            (_, DrillState::Asking(question)) if question.is_lookup() => {
                return quiz::draw_lookup(question, &self.lookup, view, area, buffer);
            }
            (_, DrillState::Asking(question)) => match &question.playback {
                Some(playback) => {
                    threat::draw_call(question, playback, self.selected, view, area, buffer)
                }
                None => quiz::draw_choices(question, self.selected, grid, view, area, buffer),
            },
            (_, DrillState::Explaining(question, mark)) => match &question.playback {
                Some(playback) => self.scroll.draw(
                    threat::explanation(playback, mark, view, area),
                    view,
                    area,
                    buffer,
                ),
                None => quiz::draw_explanation(question, mark, &self.scroll, view, area, buffer),
            },
            (_, DrillState::Shift(shift)) => {
                let last = self.drill.marks().last();
                return self.board.draw(shift, last, view, area, buffer);
            }
            (_, DrillState::Over) => {}
        }
        None
    }
}

/// The choice that `action` settles on, if it does; an arrow only moves `selected`.
fn choose(question: &Question, selected: &mut Option<usize>, action: &Action) -> Option<usize> {
    match *action {
        Action::Type(key) => question.digits().iter().position(|&digit| digit == key),
        Action::Command(Command::Accept) => *selected,
        Action::Command(command) => {
            choice::select(selected, command, question.choices.len());
            None
        }
        Action::Edit(_) | Action::Paste(_) => None,
    }
}
