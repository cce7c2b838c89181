//! A grid's scale and what goes with it: rules, definitions, gaps, plans and abbreviations.

use ratatui::text::{Line, Span};

use crate::grid::{Grid, Objective, Priority};
use crate::text::{self, Text, console as say, entry};
use crate::tui::theme::{self, ACCENT, CAUTION, STRONG};
use crate::tui::typeset::wrap;
use crate::tui::view::View;

/// A term, and what it means.
type Explanation = (Span<'static>, Text);

pub fn lines(grid: &Grid, view: View, width: u16) -> Vec<Line<'static>> {
    let scale = grid.priorities().iter();
    let mut lines: Vec<_> = scale.flat_map(|it| summary(it, view, width)).collect();
    if lines.is_empty() {
        lines.push(view.say(&entry::UNRANKED).into());
    }
    for (title, items) in sections(grid, view) {
        if !items.is_empty() {
            lines.extend([Line::default(), view.span(title, ACCENT).into()]);
        }
        for (term, meaning) in items {
            let meaning = format!("  {}", view.say(meaning));
            lines.extend(wrap(&Line::from(vec![term, meaning.into()]), width, 4));
        }
    }
    if view.lang != grid.table().language {
        lines.extend([Line::default(), view.say(&text::cli::TRANSLATED).into()]);
    }
    lines
}

fn sections(grid: &Grid, view: View) -> [(&'static Text, Vec<Explanation>); 6] {
    let table = grid.table();
    let ruled = table
        .priorities
        .iter()
        .map(|it| (view.theme.badge(it), rules(it)))
        .filter(|(_, rules)| !rules.is_empty());
    let has_deadlines =
        (table.priorities.iter()).any(|it| matches!(it.objective, Some(Objective::Minutes(_))));
    let order = has_deadlines.then(|| {
        let term = view.span(&text::grid::BOARD_ORDER, STRONG);
        (term, text::grid::BOARD_ORDER_IS_OURS.clone())
    });
    let definitions = table
        .definitions
        .iter()
        .map(|it| (view.span(&it.term, STRONG), it.meaning.clone()));
    let dispositions = table.dispositions.iter().map(|it| {
        let note = it.note.clone().unwrap_or_default();
        (view.span(&it.id, STRONG), note)
    });
    let gaps = table
        .gaps
        .iter()
        .map(|gap| (Span::styled("!", CAUTION), gap.notice.clone()));
    let plans = table.plans.iter().map(|plan| {
        let text = match plan.dormant {
            true => say::dormant(&plan.text),
            false => text::plain(&plan.text),
        };
        let number = plan.number.map_or("-".to_owned(), |it| it.to_string());
        (Span::styled(format!("{number:>2}"), STRONG), text)
    });
    let abbreviations = table
        .abbreviations
        .iter()
        .map(|it| (view.span(&it.short, STRONG), it.meaning.clone()));
    [
        (&say::RULES, ruled.chain(order).collect()),
        (&say::DEFINITIONS, definitions.collect()),
        (&say::DISPOSITIONS, dispositions.collect()),
        (&say::GAPS, gaps.collect()),
        (&say::PLANS, plans.collect()),
        (&say::ABBREVIATIONS, abbreviations.collect()),
    ]
}

/// The badge and the name, then the assignment class, the driving mode and the objective.
fn summary(priority: &Priority, view: View, width: u16) -> Vec<Line<'static>> {
    let badge = Span::styled(
        format!(" {:<3} ", priority.label()),
        view.theme.priority(Some(priority)),
    );
    let indent = badge.width() + 1;
    let mut lines = wrap(
        &Line::from(vec![badge, " ".into(), view.span(&priority.name, STRONG)]),
        width,
        indent,
    );
    let parts = [
        priority
            .assignment
            .map(|class| view.say(entry::assignment(class)).into()),
        priority
            .driving
            .map(|mode| view.span(entry::driving(mode), theme::driving(Some(mode)))),
        priority.mode.as_ref().map(|mode| view.say(mode).into()),
        priority
            .objective
            .map(|objective| view.say(entry::objective(objective)).into()),
        priority
            .inferred
            .as_ref()
            .map(|_| view.span(&say::INFERRED, CAUTION)),
    ];
    let mut response = Line::from(" ".repeat(indent));
    for (index, part) in parts.into_iter().flatten().enumerate() {
        if index > 0 {
            response.push_span(" · ");
        }
        response.push_span(part);
    }
    if response.spans.len() > 1 {
        lines.extend(wrap(&response, width, indent));
    }
    lines
}

fn rules(priority: &Priority) -> Text {
    let diagnoses = (!priority.diagnoses.is_empty())
        .then(|| say::diagnoses(text::join(&priority.diagnoses, "; ")));
    let inferred = priority.inferred.as_ref().map(entry::inferred_because);
    let all = priority
        .rules
        .iter()
        .chain(&diagnoses)
        .chain(&priority.modulation)
        .chain(&inferred);
    text::join(all, " ")
}
