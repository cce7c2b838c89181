//! All that is known of one call, the most needed first, since a small pane shows only the start.

use ratatui::text::{Line, Span};

use super::Board;
use crate::calls::Call;
use crate::text::calls as say;
use crate::text::{self, Text};
use crate::tui::theme::{CAUTION, MUTED, STRONG};
use crate::tui::typeset::{rule, wrap};
use crate::tui::view::View;

impl Board {
    /// A rule with the call's number, priority and code.
    pub(super) fn call_rule(&self, call: &Call, view: View, width: u16) -> Line<'static> {
        let name = format!("#{} {}", call.id, say::name(&call.coding));
        let mut title = Line::from(view.span(name, STRONG));
        // The same code may mean something else on another grid.
        if call.coding.grid != self.home.id() {
            title.push_span(view.span(format!("  {}", self.grid_name(call, view)), CAUTION));
        }
        rule(&title, width)
    }

    /// What the call is, its times, what was entered, then its history with the latest event first.
    pub(super) fn details(&self, call: &Call, view: View, width: u16) -> Vec<Line<'static>> {
        let local = self.local(view.now);
        let joined = |parts: Vec<Text>| Line::from(view.say(text::join(parts, " · ")));
        let caution = |text: &Text| Line::from(view.span(text, CAUTION));
        let mut lines = Vec::from_iter(
            call.clock_suspect(view.now)
                .then(|| caution(&say::CLOCK_SUSPECT)),
        );
        let mut terms = say::terms(call, &self.rules, &local);
        terms.retain(|term| *term != say::CLOCK_SUSPECT);
        lines.extend([
            view.span(say::headline(&call.coding), STRONG).into(),
            joined(say::entered(call)),
            joined(terms),
        ]);
        lines.extend(say::caveats(call).iter().map(caution));
        for [at, who, what] in say::history(call, &local).iter().rev() {
            let stamp = format!("{} {}  ", view.say(at), view.say(who));
            lines.push(vec![Span::styled(stamp, MUTED), view.say(what).into()].into());
        }
        let source = format!("{} {}", self.grid_name(call, view), call.coding.edition);
        lines.push(view.span(source, MUTED).into());
        let said = lines.iter().filter(|line| line.width() > 0);
        said.flat_map(|line| wrap(line, width, 2)).collect()
    }

    fn grid_name(&self, call: &Call, view: View) -> String {
        let id = &call.coding.grid;
        let name = match self.home.id() == id {
            true => Some(&self.home.table().name),
            false => view.others.name(id),
        };
        name.map_or_else(|| id.clone(), |name| view.say(name))
    }
}
