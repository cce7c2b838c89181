//! A console's connection to the journal, and its copy of the board. Calls here can block.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};

use crate::calls::{Call, CallAction, CallId};
use crate::settings::Places;
use crate::store::fault::{Cause, Fault};
use crate::store::journal::{Changes, Journal, SaveResult, Snapshot};
use crate::store::storage::Position;

/// Short: what cannot be saved now waits in the spool, and is tried again at the next exchange.
const MAX_WAIT: Duration = Duration::from_millis(150);
/// How long an ended call stays known to consoles, and how many are read at most.
const RECENT: SignedDuration = SignedDuration::from_hours(24);
const MAX_RECENT: i64 = 5000;
/// After this many exchanges with a journal that cannot be written, reopen it in case it is fixed.
const REOPEN_AFTER: u32 = 2;

/// The open and recently ended calls.
pub type KnownCalls = BTreeMap<CallId, Arc<Call>>;

/// What one exchange with the journal gave.
#[derive(Debug, Default)]
pub struct ExchangeReport {
    /// The results of the first changes that were offered, in order. The rest must be offered
    /// again.
    pub results: Vec<SaveResult>,
    /// The refusals of changes that the journal had lost, and that could not be put back.
    pub not_put_back: Vec<SaveResult>,
    /// The known calls, if they differ from the last report's or have been read for the first time.
    pub calls: Option<KnownCalls>,
    pub outage: Option<Fault>,
    pub warning: Option<Fault>,
}

/// Saves a console's changes, and keeps its copy of the calls up to date.
pub struct JournalClient {
    places: Places,
    journal: Option<Journal>,
    /// The position in the log that `calls` reflects. `None` when all must be read again.
    position: Option<Position>,
    calls: KnownCalls,
    /// Whether the journal has been read at least once.
    is_read: bool,
    calls_changed: bool,
    damage: Option<Fault>,
    unwritable_exchanges: u32,
}

impl JournalClient {
    pub fn new(places: &Places) -> Self {
        Self {
            places: places.clone(),
            journal: None,
            position: None,
            calls: KnownCalls::new(),
            is_read: false,
            calls_changed: false,
            damage: None,
            unwritable_exchanges: 0,
        }
    }

    /// Saves `waiting` in order, for as long as that works, and reads what others have saved.
    pub fn exchange(&mut self, waiting: &[Call], now: Timestamp) -> ExchangeReport {
        let mut report = ExchangeReport::default();
        report.outage = self.try_exchange(waiting, now, &mut report).err();
        let count = self.calls.len();
        let is_old = |(ended, _): &(Timestamp, _)| now.duration_since(*ended) > RECENT;
        self.calls
            .retain(|_, call| !call.ended.as_ref().is_some_and(is_old));
        if std::mem::take(&mut self.calls_changed) || self.calls.len() != count {
            report.calls = Some(self.calls.clone());
        }
        report
    }

    fn try_exchange(
        &mut self,
        waiting: &[Call],
        now: Timestamp,
        report: &mut ExchangeReport,
    ) -> Result<(), Fault> {
        let mut journal = self.connect()?;
        let unwritable = journal.warning().filter(|it| !it.cause.is_warning());
        // A server that cannot write may be behind what this console has already seen.
        if let Some(fault) = &unwritable
            && fault.cause.is_disconnection()
            && self.is_read
        {
            return Err(fault.clone());
        }
        let exchanged = self.read(&mut journal, now, report).and_then(|()| {
            if waiting.is_empty() || unwritable.is_some() {
                return Ok(());
            }
            self.save(&mut journal, waiting, &mut report.results)?;
            self.read(&mut journal, now, report)
        });
        let warning = journal.warning().filter(|it| it.cause.is_warning());
        report.warning = warning.or_else(|| self.damage.clone());
        self.unwritable_exchanges += u32::from(unwritable.is_some());
        // Any fault but a lock may need a new connection to clear.
        let keep_connection = exchanged
            .as_ref()
            .err()
            .is_none_or(|it| it.cause == Cause::Locked);
        if keep_connection && self.unwritable_exchanges < REOPEN_AFTER {
            self.journal = Some(journal);
        }
        exchanged.and(unwritable.map_or(Ok(()), Err))
    }

    fn connect(&mut self) -> Result<Journal, Fault> {
        if let Some(journal) = self.journal.take().filter(|it| !it.is_stale()) {
            return Ok(journal);
        }
        (self.position, self.unwritable_exchanges) = (None, 0);
        Journal::open(&self.places, MAX_WAIT)
    }

    fn save(
        &mut self,
        journal: &mut Journal,
        waiting: &[Call],
        results: &mut Vec<SaveResult>,
    ) -> Result<(), Fault> {
        for changes in transactions(waiting) {
            for result in journal.write(|writer| writer.save(changes))? {
                if let SaveResult::Saved { call, .. } = &result {
                    self.update_known([call.clone()]);
                }
                results.push(result);
            }
        }
        Ok(())
    }

    fn read(
        &mut self,
        journal: &mut Journal,
        now: Timestamp,
        report: &mut ExchangeReport,
    ) -> Result<(), Fault> {
        loop {
            let Some(position) = self.position else {
                report.not_put_back.extend(self.read_in_full(journal, now)?);
                continue;
            };
            match journal.changes_after(position)? {
                Some(Changes { log, .. }) if log.is_empty() => return Ok(()),
                Some(Changes { log, changed }) if log.iter().all(|it| it.event.is_some()) => {
                    self.position = log.last().map(|last| last.position);
                    self.damage = changed.damage.or(self.damage.take());
                    self.update_known(changed.calls);
                }
                // The journal has been purged, or replaced.
                _ => self.position = None,
            }
        }
    }

    /// Reads the board again, and saves back any known events that the journal has lost. Gives
    /// the results of those that it refuses.
    fn read_in_full(
        &mut self,
        journal: &mut Journal,
        now: Timestamp,
    ) -> Result<Vec<SaveResult>, Fault> {
        let Snapshot { position, open } = journal.snapshot()?;
        let ended = journal.recently_ended(now, RECENT, MAX_RECENT)?;
        let calls = open.calls.into_iter().chain(ended);
        let fresh: KnownCalls = calls.map(|call| (call.id, Arc::new(call))).collect();
        let lost = self
            .calls
            .values()
            .filter(|it| is_lost(it, fresh.get(&it.id)));
        let mut lost: Vec<_> = lost.map(|call| Call::clone(call)).collect();
        // This makes neighbours of two calls whose last change was one join or diversion.
        lost.sort_by_key(last_instant);
        let mut put_back = Vec::new();
        for changes in transactions(&lost) {
            match journal.write(|writer| writer.save(changes)) {
                Ok(results) => put_back.extend(results),
                // The stored call cannot be read, which `damage` already says.
                Err(fault) if open.damage.as_ref() == Some(&fault) => {}
                Err(fault) => return Err(fault),
            }
        }
        (self.calls, self.position, self.damage) = (fresh, Some(position), open.damage);
        (self.is_read, self.calls_changed) = (true, true);
        self.update_known(put_back.iter().filter_map(|result| match result {
            SaveResult::Saved { call, .. } => Some(call.clone()),
            SaveResult::Conflict { .. } => None,
        }));
        put_back.retain(|result| matches!(result, SaveResult::Conflict { .. }));
        Ok(put_back)
    }

    fn update_known(&mut self, calls: impl IntoIterator<Item = Call>) {
        for call in calls {
            self.calls.insert(call.id, Arc::new(call));
            self.calls_changed = true;
        }
    }
}

/// Whether the journal lacks events of `known`, a call that it once held, and that matters to the
/// board. That happens after a restore, or when a standby takes over without the last changes.
fn is_lost(known: &Call, stored: Option<&Arc<Call>>) -> bool {
    // The number may have been given to another call since.
    match stored.filter(|stored| stored.history()[0] == known.history()[0]) {
        Some(stored) if stored.history().starts_with(known.history()) => false,
        Some(stored) => known.is_open() || stored.is_open(),
        None => known.is_open(),
    }
}

/// Groups changes into transactions. Each change is alone, except the two halves of a join or a
/// diversion, or of its undoing.
pub fn transactions(mut changes: &[Call]) -> impl Iterator<Item = &[Call]> {
    std::iter::from_fn(move || {
        let length = match changes {
            [first, second, ..] if is_pair(first, second) => 2,
            _ => 1,
        };
        changes.split_off(..length)
    })
}

fn is_pair(first: &Call, second: &Call) -> bool {
    let involves_another = |call: &Call| {
        let mut action = call.history().last().map(|event| &event.action);
        if let Some(CallAction::Undone { step }) = action {
            action = call.history().get(*step).map(|event| &event.action);
        }
        matches!(
            action,
            Some(CallAction::Joined { .. } | CallAction::Merged(_) | CallAction::Diverted { .. })
        )
    };
    first.id != second.id
        && last_instant(first) == last_instant(second)
        && (involves_another(first) || involves_another(second))
}

fn last_instant(call: &Call) -> Option<Timestamp> {
    call.history().last().map(|event| event.at)
}
