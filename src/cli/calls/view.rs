//! `grille calls list` and `show`, and the call that every change prints.

use super::json::CallJson;
use super::{journal, local};
use crate::calls::{self, Call, CallId};
use crate::cli::output::warn;
use crate::cli::{Context, Status};
use crate::error::Result;
use crate::text::time::Local;
use crate::text::{self, calls as say, calls_cli};

pub fn list(context: &mut Context) -> Result<()> {
    let mut open = journal(context)?.open_calls()?;
    calls::sort(&mut open.calls);
    let (calls, local) = (open.calls, local());
    if context.json {
        let rules = context.settings.calls.rules();
        let json = calls.iter().map(|call| CallJson::new(call, &rules, &local));
        context.out.json(&json.collect::<Vec<_>>())?;
    } else if calls.is_empty() {
        context.out.line(&calls_cli::NO_OPEN_CALLS);
    } else {
        table(&calls, &local, context);
    }
    if let Some(damage) = open.damage {
        warn(context.lang, damage.text());
    }
    Ok(())
}

pub fn show(id: CallId, context: &mut Context) -> Result<Status> {
    let Some(call) = journal(context)?.call(id)? else {
        warn(context.lang, say::unknown(id));
        return Ok(Status::NothingFound);
    };
    let (local, lang) = (local(), context.lang);
    one(&call, &local, context)?;
    if !context.json {
        let history = say::history(&call, &local).into_iter();
        let rows = history.map(|cells| cells.map(|cell| cell.get(lang).to_owned()).to_vec());
        context.out.line("");
        context.out.line(&say::HISTORY);
        context.out.table(&rows.collect::<Vec<_>>());
    }
    Ok(Status::Done)
}

pub fn one(call: &Call, local: &Local, context: &mut Context) -> Result<()> {
    let rules = context.settings.calls.rules();
    if context.json {
        return context
            .out
            .json(&CallJson::new(call, &rules, local).with_history(call, local));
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

/// A line for each call, then the meaning of the marks that they carry.
pub fn table(calls: &[Call], local: &Local, context: &mut Context) {
    let rows: Vec<_> = calls.iter().map(|call| row(call, local, context)).collect();
    context.out.table(&rows);
    if calls.iter().any(|call| call.coding.is_chosen()) {
        context.out.line(&calls_cli::CHOSEN_MARK);
    }
    if calls.iter().any(|call| call.coding.is_inferred()) {
        context.out.line(&calls_cli::INFERRED_MARK);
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
