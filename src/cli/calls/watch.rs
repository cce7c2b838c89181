//! `grille calls watch`: a line for each change, and for each call that falls due.

use std::collections::BTreeMap;
use std::time::Duration;

use jiff::Timestamp;

use super::watch_output::{self as output, Cursor, WatchEvent};
use super::{journal, list};
use crate::calls::{Call, CallId, Due, Rules};
use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::output::warn;
use crate::store::{Changes, Fault, Journal, Snapshot};

const POLL: Duration = Duration::from_millis(200);
const RETRY: Duration = Duration::from_millis(500);

#[derive(Debug, clap::Args)]
pub struct WatchArgs {
    /// Resumes after the line that had this `cursor`
    #[arg(long, visible_aliases = ["since", "from"], value_name = "CURSOR")]
    after: Option<String>,
}

/// What a watch has printed so far, and its copy of the open calls.
struct Watcher<'c> {
    context: &'c mut Context,
    rules: Rules,
    cursor: Cursor,
    open: BTreeMap<CallId, Call>,
    /// What has been reported as due for each call, and from when it is due.
    reported: BTreeMap<CallId, (Due, Timestamp)>,
}

/// Runs until it is ended, or until nobody reads its output.
pub fn run(args: &WatchArgs, context: &mut Context) -> Result<()> {
    let resumed = args.after.as_deref().map(Cursor::read).transpose()?;
    let mut first = journal(context)?;
    list::save_abandoned(&mut first, context);
    let mut watcher = Watcher::start(first.snapshot()?, resumed, context)?;
    let (mut journal, mut in_outage) = (Some(first), false);
    loop {
        let outage = watcher.follow(&mut journal)?.err();
        match (&outage, in_outage) {
            (Some(fault), false) => watcher.print(WatchEvent::Outage(fault))?,
            (None, true) => watcher.print(WatchEvent::Resumed)?,
            _ => {}
        }
        in_outage = outage.is_some();
        watcher.report_due(Timestamp::now())?;
        watcher
            .context
            .out
            .pause(if in_outage { RETRY } else { POLL })?;
    }
}

impl<'c> Watcher<'c> {
    fn start(
        snapshot: Snapshot,
        resumed: Option<Cursor>,
        context: &'c mut Context,
    ) -> Result<Self> {
        let mut watcher = Self {
            rules: context.settings.calls.rules(),
            context,
            cursor: Cursor::at(snapshot.position),
            open: BTreeMap::new(),
            reported: BTreeMap::new(),
        };
        let calls = watcher.reset_to(snapshot);
        match resumed {
            Some(cursor) => {
                watcher.cursor = cursor;
                watcher.reported = watcher.due_at(cursor.due_until);
            }
            None => watcher.print(WatchEvent::Start(&calls))?,
        }
        Ok(watcher)
    }

    /// Starts again from `snapshot`, and gives its calls in the board's order.
    fn reset_to(&mut self, snapshot: Snapshot) -> Vec<Call> {
        let Snapshot { position, mut open } = snapshot;
        open.damage.inspect(|it| warn(self.context.lang, it.text()));
        self.cursor = Cursor::at(position);
        self.open = open.calls.iter().map(|it| (it.id, it.clone())).collect();
        self.reported.clear();
        crate::calls::sort(&mut open.calls);
        open.calls
    }

    /// Prints every new change. The outer error ends the watch; the inner one is a journal outage.
    fn follow(&mut self, slot: &mut Option<Journal>) -> Result<std::result::Result<(), Fault>> {
        loop {
            match self.read(slot) {
                Ok(Update::Changes(changes)) if changes.log.is_empty() => return Ok(Ok(())),
                Ok(Update::Changes(changes)) => self.print_changes(changes)?,
                Ok(Update::Replaced(snapshot)) => {
                    let calls = self.reset_to(snapshot);
                    self.print(WatchEvent::Reset(&calls))?;
                }
                Err(fault) => return Ok(Err(fault)),
            }
        }
    }

    /// After a fault `slot` is left empty, and the next read connects again.
    fn read(&self, slot: &mut Option<Journal>) -> std::result::Result<Update, Fault> {
        let mut journal = match slot.take().filter(|it| !it.is_stale()) {
            Some(journal) => journal,
            None => Journal::open_existing(&self.context.settings.places(), RETRY)?,
        };
        // A server that cannot write may be behind the cursor, and so look like another journal.
        if let Some(fault) = journal.warning().filter(|it| it.cause.is_disconnection()) {
            return Err(fault);
        }
        let update = match journal.changes_after(self.cursor.position)? {
            Some(changes) => Update::Changes(changes),
            None => Update::Replaced(journal.snapshot()?),
        };
        *slot = Some(journal);
        Ok(update)
    }

    fn print_changes(&mut self, Changes { log, changed }: Changes) -> Result<()> {
        changed
            .damage
            .inspect(|it| warn(self.context.lang, it.text()));
        let calls: BTreeMap<_, _> = changed.calls.into_iter().map(|it| (it.id, it)).collect();
        for change in log {
            self.cursor.position = change.position;
            let as_it_was = change.event.and_then(|(id, step)| {
                Call::fold(id, calls.get(&id)?.history().get(..=step)?.to_vec())
            });
            if let Some(call) = as_it_was {
                // For a change from before this watch resumed, what was due for the call at the
                // cursor is unknown. Reporting it twice is safer than not at all.
                if self
                    .open
                    .get(&call.id)
                    .is_none_or(|it| it.history().len() >= call.history().len())
                {
                    self.reported.remove(&call.id);
                }
                self.print(WatchEvent::Change(&call))?;
            }
        }
        self.open.extend(calls);
        self.open.retain(|_, call| call.is_open());
        Ok(())
    }

    fn report_due(&mut self, now: Timestamp) -> Result<()> {
        let due = self.due_at(now);
        let mut new: Vec<_> = (due.iter())
            .filter(|(id, asked)| self.reported.get(id) != Some(asked))
            .map(|(id, _)| self.open[id].clone())
            .collect();
        self.reported = due;
        // Advance the cursor only on the last line, so that resuming from an earlier one skips no
        // call.
        let last = new.pop();
        new.iter()
            .try_for_each(|call| self.print(WatchEvent::Due(call)))?;
        self.cursor.due_until = now;
        last.map_or(Ok(()), |call| self.print(WatchEvent::Due(&call)))
    }

    fn due_at(&self, now: Timestamp) -> BTreeMap<CallId, (Due, Timestamp)> {
        let due = self
            .open
            .values()
            .filter(|call| self.rules.due(call, now).is_some());
        due.filter_map(|call| Some((call.id, self.rules.next_due(call)?)))
            .collect()
    }

    fn print(&mut self, event: WatchEvent) -> Result<()> {
        output::print(event, self.cursor, self.context)
    }
}

/// What one read of the journal gave.
enum Update {
    Changes(Changes),
    /// The cursor is not a place in this journal.
    Replaced(Snapshot),
}
