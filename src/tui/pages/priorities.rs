//! A grid's scale and what goes with it: rules, definitions, gaps, plans and abbreviations.

use ratatui::text::{Line, Span};

use crate::grid::{Grid, Priority};
use crate::text::{self, Text, console as say, entry};
use crate::tui::theme::{self, ACCENT, CAUTION, STRONG};
use crate::tui::typeset::wrap;
use crate::tui::view::View;

pub fn lines(grid: &Grid, view: View, width: u16) -> Vec<Line<'static>> {
    let table = grid.table();
    let mut lines: Vec<_> = grid
        .priorities()
        .iter()
        .flat_map(|it| summary(it, view, width))
        .collect();
    if lines.is_empty() {
        lines.push(view.say(&entry::UNRANKED).into());
    }
    let mut section = |title: &Text, items: Vec<(Span<'static>, Text)>| {
        if !items.is_empty() {
            lines.extend([Line::default(), view.span(title, ACCENT).into()]);
        }
        for (term, meaning) in items {
            lines.extend(wrap(
                &Line::from(vec![term, format!("  {}", view.say(meaning)).into()]),
                width,
                4,
            ));
        }
    };
    let ruled = grid
        .priorities()
        .iter()
        .map(|it| (view.theme.badge(it), rules(it)));
    section(
        &say::RULES,
        ruled.filter(|(_, rules)| !rules.is_empty()).collect(),
    );
    let definitions = table.definitions.iter();
    section(
        &say::DEFINITIONS,
        definitions
            .map(|it| (view.span(&it.term, STRONG), it.meaning.clone()))
            .collect(),
    );
    let dispositions = table.dispositions.iter();
    section(
        &say::DISPOSITIONS,
        dispositions
            .map(|it| {
                (
                    view.span(&it.id, STRONG),
                    it.note.clone().unwrap_or_default(),
                )
            })
            .collect(),
    );
    section(
        &say::GAPS,
        table
            .gaps
            .iter()
            .map(|gap| (Span::styled("!", CAUTION), gap.notice.clone()))
            .collect(),
    );
    let plans = table.plans.iter().map(|plan| {
        let text = if plan.dormant {
            say::dormant(&plan.text)
        } else {
            text::plain(&plan.text)
        };
        (Span::styled(format!("{:>2}", plan.number), STRONG), text)
    });
    section(&say::PLANS, plans.collect());
    let abbreviations = table.abbreviations.iter();
    section(
        &say::ABBREVIATIONS,
        abbreviations
            .map(|it| (view.span(&it.short, STRONG), it.meaning.clone()))
            .collect(),
    );
    if view.lang != table.language {
        lines.extend([Line::default(), view.say(&text::cli::TRANSLATED).into()]);
    }
    lines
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
