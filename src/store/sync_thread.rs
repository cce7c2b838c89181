//! A [`JournalSync`] on a thread of its own, so that the screen never waits on the disk.

use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use jiff::Timestamp;

use super::{JournalSync, SyncUpdate};
use crate::calls::Call;

/// How often the journal is asked whether it has changed.
const POLL: Duration = Duration::from_millis(250);
/// How long a console that is closing waits for a disk that does not answer.
const LAST_WAIT: Duration = Duration::from_secs(3);

pub struct SyncThread {
    changes: Sender<Call>,
    update: Receiver<SyncUpdate>,
}

impl SyncThread {
    /// `wake` is called whenever there is news.
    pub fn start(mut sync: JournalSync, wake: impl Fn() + Send + 'static) -> io::Result<Self> {
        let ((changes, inbox), (outbox, update)) = (mpsc::channel(), mpsc::channel());
        thread::Builder::new()
            .name("journal-sync".into())
            .spawn(move || {
                let mut next = Err(RecvTimeoutError::Timeout);
                while next != Err(RecvTimeoutError::Disconnected) {
                    let changes = next.into_iter().chain(inbox.try_iter()).collect();
                    if sync
                        .turn(changes, Timestamp::now())
                        .is_some_and(|update| outbox.send(update).is_ok())
                    {
                        wake();
                    }
                    next = inbox.recv_timeout(POLL);
                }
            })?;
        Ok(Self { changes, update })
    }

    pub fn submit(&self, changes: Vec<Call>) {
        for change in changes {
            // Were the thread gone, the change would stay on the screen, marked unsaved.
            let _ = self.changes.send(change);
        }
    }

    pub fn update(&self) -> impl Iterator<Item = SyncUpdate> {
        self.update.try_iter()
    }

    /// Waits until every change is in the journal or the spool, and gives the last of the news.
    pub fn finish(self) -> impl Iterator<Item = SyncUpdate> {
        let Self { changes, update } = self;
        drop(changes);
        std::iter::from_fn(move || update.recv_timeout(LAST_WAIT).ok())
    }
}
