//! `grille calls show`, the call that every change prints, and tables of calls.

use super::json::CallJson;
use super::{journal, local_now};
use crate::calls::{Call, CallId};
use crate::cli::failure::{Failure, Result};
use crate::cli::{Context, Status};
use crate::text::time::Local;
use crate::text::{self, calls as say, calls_cli};

pub fn show(id: CallId, context: &mut Context) -> Result<Status> {
    let Some(call) = journal(context)?.call(id)? else {
        Failure::unknown_call(id).report(context.lang, context.json);
        return Ok(Status::NothingFound);
    };
    let (local, lang) = (local_now(), context.lang);
    print_call(&call, &local, context)?;
    if !context.json {
        let history = say::history(&call, &local).into_iter();
        let rows = history.map(|cells| cells.map(|cell| cell.get(lang).to_owned()).to_vec());
        context.out.line("");
        context.out.line(&say::HISTORY);
        context.out.table(&rows.collect::<Vec<_>>());
    }
    Ok(Status::Done)
}

/// Prints one call: as text, or as JSON with its history.
pub fn print_call(call: &Call, local: &Local, context: &mut Context) -> Result<()> {
    let rules = context.settings.calls.rules();
    if context.json {
        let json = CallJson::new(call, &rules, local).with_history(call, local);
        return Ok(context.out.json(&json)?);
    }
    context.out.table(&[row(call, local, context)]);
    context
        .out
        .line(text::join(say::terms(call, &rules, local), " · "));
    for line in say::entered(call).into_iter().chain(say::caveats(call)) {
        context.out.line(line);
    }
    Ok(())
}

/// Prints a line for each call, and marks the calls in `unsaved`.
pub fn table(calls: &[Call], unsaved: &[CallId], local: &Local, context: &mut Context) {
    let rows = calls.iter().map(|call| {
        let mut cells = row(call, local, context);
        let mark = unsaved
            .contains(&call.id)
            .then(|| calls_cli::UNSAVED.get(context.lang));
        cells.insert(1, mark.unwrap_or_default().to_owned());
        cells
    });
    context.out.table(&rows.collect::<Vec<_>>());
}

/// Which marks a table of calls uses, and so which need explaining under it.
#[derive(Default)]
pub struct Marks {
    chosen: bool,
    inferred: bool,
}

impl Marks {
    pub fn of(calls: &[Call]) -> Self {
        let mut marks = Self::default();
        marks.add(calls);
        marks
    }

    pub fn add(&mut self, calls: &[Call]) {
        self.chosen |= calls.iter().any(|call| call.coding.is_chosen());
        self.inferred |= calls.iter().any(|call| call.coding.is_inferred());
    }

    pub fn explain(&self, context: &mut Context) {
        if self.chosen {
            context.out.line(&calls_cli::CHOSEN_MARK);
        }
        if self.inferred {
            context.out.line(&calls_cli::INFERRED_MARK);
        }
    }
}

fn row(call: &Call, local: &Local, context: &Context) -> Vec<String> {
    let state = say::state(call, &context.settings.calls.rules(), local.now);
    vec![
        format!("#{}", call.id),
        say::badge(&call.coding),
        if call.elevated { "E" } else { "" }.to_owned(),
        call.coding.written.clone(),
        say::clock(call, local.now),
        state.get(context.lang).to_owned(),
        call.unit.to_string(),
        say::headline(&call.coding).get(context.lang).to_owned(),
    ]
}
