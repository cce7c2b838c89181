//! A [`JournalSync`] on two threads, so that the screen waits on nothing.
//!
//! One thread talks to the database, and may hang with it. The other keeps the queue, so that
//! changes reach the spool and the console hears of the outage all the same.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{io, thread};

use jiff::Timestamp;

use super::JournalSync;
use super::exchange::{ExchangeReport, JournalClient};
use super::queue::{ChangeQueue, SyncUpdate};
use crate::calls::Call;
use crate::store::fault::{Cause, Fault};
use crate::store::journal::Journal;

/// How often the journal is asked whether it has changed. This is also the server's heartbeat.
const POLL: Duration = Duration::from_millis(200);
/// How often the journal is tried during an outage.
const RETRY: Duration = Duration::from_secs(1);
/// A change that is not saved this quickly goes to the spool. A console whose terminal has gone has
/// about half a second left.
const SPOOL_AFTER: Duration = Duration::from_millis(100);
/// An exchange that takes this long counts as an outage, even if the database has no deadline.
const NO_ANSWER_AFTER: Duration = Duration::from_secs(4);
/// How long a closing console waits for its changes to be saved, or for a disk that hangs.
const LAST_WAIT: Duration = Duration::from_secs(3);
/// How long a closing console waits for the database to be closed cleanly.
const CLOSE_WAIT: Duration = Duration::from_millis(250);

/// What the queue's thread receives, from the console and from the database's thread.
enum Message {
    Changes(Vec<Call>),
    Report(Box<ExchangeReport>),
    Finish,
    /// The database's thread has ended.
    Closed,
}

/// The console's handle on the two threads.
pub struct SyncThread {
    inbox: Sender<Message>,
    updates: Receiver<SyncUpdate>,
}

impl SyncThread {
    /// Starts both threads. `wake` is called after each update is sent.
    pub fn start(sync: JournalSync, wake: impl Fn() + Send + 'static) -> io::Result<Self> {
        let JournalSync {
            queue,
            client,
            places,
        } = sync;
        let (inbox, messages) = mpsc::channel();
        let (offers, offered) = mpsc::channel();
        let (outbox, updates) = mpsc::channel();
        let reports = inbox.clone();
        let named = |name: &str| thread::Builder::new().name(name.to_owned());
        named("journal-client").spawn(move || run_client(client, &offered, &reports))?;
        named("journal-queue").spawn(move || {
            let no_answer = || Cause::NoAnswer.in_place(Journal::place(&places));
            let send_update = |update| {
                if outbox.send(update).is_ok() {
                    wake();
                }
            };
            run_queue(queue, &messages, offers, no_answer, send_update);
            // Gives the database's thread a moment to close its connection.
            let is_closed = |message| matches!(message, Message::Closed);
            std::iter::from_fn(|| messages.recv_timeout(CLOSE_WAIT).ok()).any(is_closed);
        })?;
        Ok(Self { inbox, updates })
    }

    /// Changes that are submitted together are offered to the journal together.
    pub fn submit(&self, changes: Vec<Call>) {
        if !changes.is_empty() {
            // If the thread has ended, the changes stay on the screen, marked unsaved.
            let _ = self.inbox.send(Message::Changes(changes));
        }
    }

    pub fn pending_updates(&self) -> impl Iterator<Item = SyncUpdate> {
        self.updates.try_iter()
    }

    /// Waits until every change is in the journal or the spool, and gives the last updates.
    pub fn finish(self) -> impl Iterator<Item = SyncUpdate> {
        let _ = self.inbox.send(Message::Finish);
        std::iter::from_fn(move || self.updates.recv_timeout(LAST_WAIT).ok())
    }
}

/// The database's thread: one exchange for each offer of changes.
fn run_client(mut client: JournalClient, offers: &Receiver<Vec<Call>>, inbox: &Sender<Message>) {
    for waiting in offers {
        let report = client.exchange(&waiting, Timestamp::now());
        let _ = inbox.send(Message::Report(report.into()));
    }
    drop(client);
    let _ = inbox.send(Message::Closed);
}

/// The queue's thread: runs one exchange at a time, until the console finishes.
fn run_queue(
    mut queue: ChangeQueue,
    messages: &Receiver<Message>,
    offers: Sender<Vec<Call>>,
    no_answer: impl Fn() -> Fault,
    send_update: impl Fn(SyncUpdate),
) {
    // When the current exchange started, and when a closing console must stop waiting.
    let (mut started, mut finish_by) = (None::<Instant>, None::<Instant>);
    let mut next_exchange = Instant::now();
    loop {
        if started.is_none() && Instant::now() >= next_exchange {
            started = Some(Instant::now());
            let _ = offers.send(queue.offer());
        }
        let wait = match started {
            Some(_) => SPOOL_AFTER,
            None => next_exchange.saturating_duration_since(Instant::now()),
        };
        match messages.recv_timeout(wait) {
            Ok(Message::Changes(changes)) => {
                queue.push(changes);
                next_exchange = Instant::now();
                // Most changes are saved at once, and need never be spooled.
                if started.is_none_or(|started| started.elapsed() < SPOOL_AFTER) {
                    continue;
                }
            }
            Ok(Message::Report(report)) => {
                let failed = report.outage.as_ref().map(|fault| fault.cause.clone());
                queue.apply_report(*report);
                started = None;
                next_exchange = Instant::now()
                    + match failed {
                        None if !queue.state.waiting.is_empty() => Duration::ZERO,
                        None | Some(Cause::Locked) => POLL,
                        Some(_) => RETRY,
                    };
            }
            Ok(Message::Finish) => finish_by = Some(Instant::now() + LAST_WAIT),
            Ok(Message::Closed) | Err(_) => {}
        }
        if started.is_some_and(|started| started.elapsed() >= NO_ANSWER_AFTER) {
            queue.state.outage.get_or_insert_with(&no_answer);
        }
        queue.publish().into_iter().for_each(&send_update);
        let is_settled = queue.state.waiting.is_empty() || queue.state.outage.is_some();
        if finish_by.is_some_and(|limit| is_settled || Instant::now() >= limit) {
            return;
        }
    }
}
