//! `grille calls list`: the board with its unsaved changes, or the calls of one reference.

use jiff::Timestamp;

use super::json::CallJson;
use super::{export, journal, local_now, view};
use crate::calls::{self, Call, CallId, Remark};
use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::output::warn;
use crate::store::{self, Journal, SaveResult, Spool};
use crate::text::time::Local;
use crate::text::{self, calls_cli as say};

#[derive(Debug, clap::Args)]
pub struct ListArgs {
    /// Only the calls that have this reference
    #[arg(long, value_name = "TEXT")]
    reference: Option<String>,
    /// Ended calls too, all in order of receipt
    #[arg(long)]
    all: bool,
}

pub fn run(args: &ListArgs, context: &mut Context) -> Result<()> {
    let reference = args
        .reference
        .as_deref()
        .map(super::reference)
        .transpose()?;
    let journal = journal(context).map(|mut journal| {
        save_abandoned(&mut journal, context);
        journal
    });
    // Warn of the spooled changes even if the journal cannot be opened, which is when they matter.
    let waiting = waiting_changes(context);
    let (mut journal, local) = (journal?, local_now());
    let stored = match &reference {
        Some(reference) => journal.with_reference(reference)?,
        None if args.all => return list_all(&mut journal, &local, context),
        None => {
            let open = journal.open_calls()?;
            open.damage.inspect(|it| warn(context.lang, it.text()));
            open.calls
        }
    };
    let is_wanted = |call: &Call| {
        (args.all || call.is_open()) && reference.as_ref().is_none_or(|it| call.reference == *it)
    };
    let (mut calls, unsaved) = apply_waiting(stored, waiting, &mut journal)?;
    calls.retain(is_wanted);
    match args.all {
        true => calls.sort_by_key(|call| (call.received, call.id)),
        false => calls::sort(&mut calls),
    }
    print(&calls, &unsaved, reference.as_ref(), &local, context)
}

/// Saves what ended consoles have left in their spools, as the next console would. If the journal
/// cannot take it, it stays there.
pub fn save_abandoned(journal: &mut Journal, context: &Context) {
    let results = store::save_abandoned(journal, &context.settings.places());
    for result in results.unwrap_or_default() {
        let message = match result {
            SaveResult::Saved { call, .. } => say::recovered(describe(&call)),
            SaveResult::Conflict { ours, .. } => say::not_recovered(describe(&ours)),
        };
        warn(context.lang, message);
    }
}

/// The changes in every spool that can be read. Each file gets a warning.
fn waiting_changes(context: &Context) -> Vec<Call> {
    let mut waiting = Vec::new();
    for file in Spool::new(&context.settings.places()).files() {
        let message = match file.changes {
            Ok(changes) => {
                let listed = text::join(changes.iter().map(describe), "; ");
                waiting.extend(changes);
                say::waiting(listed)
            }
            Err(cause) => say::unreadable_spool(cause.text()),
        };
        warn(
            context.lang,
            text::files::in_file(file.path.display(), message),
        );
    }
    waiting
}

fn describe(change: &Call) -> text::Text {
    let local = local_now();
    let call = format!("#{} {}", change.id, local.time(change.received));
    text::entry::labelled(call, text::calls::latest(change, &local))
}

/// `calls` as they will be once `waiting` is saved, and the ids of those that this changes.
fn apply_waiting(
    mut calls: Vec<Call>,
    waiting: Vec<Call>,
    journal: &mut Journal,
) -> Result<(Vec<Call>, Vec<CallId>)> {
    let mut unsaved = Vec::new();
    for mut change in waiting {
        let is_same = |call: &Call| call.history()[0] == change.history()[0];
        let listed = calls.iter().position(is_same);
        let known = match listed {
            Some(index) => Some(calls[index].clone()),
            None => journal.call(change.id)?.filter(is_same),
        };
        if let Some(known) = known {
            if change.history() == known.history() || !change.history().starts_with(known.history())
            {
                continue;
            }
            change.id = known.id;
        }
        unsaved.push(change.id);
        match listed {
            Some(index) => calls[index] = change,
            None => calls.push(change),
        }
    }
    Ok((calls, unsaved))
}

fn list_all(journal: &mut Journal, local: &Local, context: &mut Context) -> Result<()> {
    let always = Timestamp::MIN..Timestamp::MAX;
    match context.json {
        true => export::json(journal, &always, export::Detail::Summary, local, context),
        false => export::text(journal, &always, local, context),
    }
}

fn print(
    calls: &[Call],
    unsaved: &[CallId],
    reference: Option<&Remark>,
    local: &Local,
    context: &mut Context,
) -> Result<()> {
    if context.json {
        let rules = context.settings.calls.rules();
        let json = calls
            .iter()
            .map(|call| CallJson::new(call, &rules, local).with_saved(!unsaved.contains(&call.id)));
        return Ok(context.out.json(&json.collect::<Vec<_>>())?);
    }
    match (calls, reference) {
        ([], None) => context.out.line(&say::NO_OPEN_CALLS),
        ([], Some(reference)) => context.out.line(say::no_such_reference(reference)),
        _ => view::table(calls, unsaved, local, context),
    }
    view::Marks::of(calls).explain(context);
    Ok(())
}
