//! Keeps one console and the journal in step: saves its changes in order, and watches for others'.
//!
//! A change is the whole call with one more event. It is saved only if the journal still holds the
//! history that it was made on; otherwise someone else came first. What the journal cannot take
//! waits in the spool, and is offered again at each exchange.
//!
//! ```text
//! console ──changes──▶ ChangeQueue ──offer──▶ JournalClient ──▶ Journal
//!         ◀─SyncUpdate─     │      ◀─report──
//!                           ▼
//!                         Spool
//! ```

mod exchange;
mod queue;
mod thread;

use crate::settings::Places;
use exchange::{JournalClient, transactions};
use queue::ChangeQueue;
pub use queue::{SyncState, SyncUpdate};
pub use thread::SyncThread;

use super::fault::Fault;
use super::journal::{Journal, SaveResult};
use super::spool::Spool;

/// A console's queue of changes and its journal client, which [`SyncThread`] runs.
pub struct JournalSync {
    queue: ChangeQueue,
    client: JournalClient,
    places: Places,
}

impl JournalSync {
    /// Touches no file and no server until its first exchange.
    pub fn new(places: &Places) -> Self {
        Self {
            queue: ChangeQueue::new(places),
            client: JournalClient::new(places),
            places: places.clone(),
        }
    }

    /// Runs one exchange on this thread, for tests. A console uses a [`SyncThread`].
    #[cfg(test)]
    pub fn turn(
        &mut self,
        changes: Vec<crate::calls::Call>,
        now: jiff::Timestamp,
    ) -> Option<SyncUpdate> {
        self.queue.push(changes);
        let report = self.client.exchange(&self.queue.offer(), now);
        self.queue.apply_report(report);
        self.queue.publish()
    }
}

/// Saves the changes that ended consoles have left in their spools. On a fault they stay there.
pub fn save_abandoned(journal: &mut Journal, places: &Places) -> Result<Vec<SaveResult>, Fault> {
    let (mut spool, mut results) = (Spool::new(places), Vec::new());
    for changes in transactions(&spool.adopt()) {
        results.extend(journal.write(|writer| writer.save(changes))?);
    }
    spool.keep(&[]);
    Ok(results)
}
