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
/// How often it is tried during an outage.
const RETRY: Duration = Duration::from_secs(1);
/// A change that is not saved this quickly goes to the spool. A console whose terminal has gone has
/// about half a second left.
const SPOOL_AFTER: Duration = Duration::from_millis(100);
/// An exchange that takes this long counts as an outage, even if the database has no deadline.
const SILENCE: Duration = Duration::from_secs(4);
/// How long a closing console waits for its changes to be saved, or for a disk that hangs.
const LAST_WAIT: Duration = Duration::from_secs(3);
/// How long it waits for the database to be closed in order.
const CLOSE_WAIT: Duration = Duration::from_millis(250);

enum Message {
    Changes(Vec<Call>),
    Report(Box<ExchangeReport>),
    Finish,
    /// The database's thread has ended.
    Closed,
}

pub struct SyncThread {
    inbox: Sender<Message>,
    updates: Receiver<SyncUpdate>,
}

impl SyncThread {
    /// `wake` is called whenever there is news.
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
        named("journal-client").spawn(move || exchange_all(client, &offered, &reports))?;
        named("journal-queue").spawn(move || {
            let silence = || Cause::NoAnswer.in_place(Journal::place(&places));
            let tell = |update| {
                if outbox.send(update).is_ok() {
                    wake();
                }
            };
            keep_queue(queue, &messages, offers, silence, tell);
            let is_closed = |message| matches!(message, Message::Closed);
            std::iter::from_fn(|| messages.recv_timeout(CLOSE_WAIT).ok()).any(is_closed);
        })?;
        Ok(Self { inbox, updates })
    }

    /// Changes that are submitted together are offered to the journal together.
    pub fn submit(&self, changes: Vec<Call>) {
        if !changes.is_empty() {
            // Were the thread gone, the changes would stay on the screen, marked unsaved.
            let _ = self.inbox.send(Message::Changes(changes));
        }
    }

    pub fn update(&self) -> impl Iterator<Item = SyncUpdate> {
        self.updates.try_iter()
    }

    /// Waits until every change is in the journal or the spool, and gives the last of the news.
    pub fn finish(self) -> impl Iterator<Item = SyncUpdate> {
        let _ = self.inbox.send(Message::Finish);
        std::iter::from_fn(move || self.updates.recv_timeout(LAST_WAIT).ok())
    }
}

fn exchange_all(mut client: JournalClient, offers: &Receiver<Vec<Call>>, inbox: &Sender<Message>) {
    for waiting in offers {
        let report = client.exchange(&waiting, Timestamp::now());
        let _ = inbox.send(Message::Report(report.into()));
    }
    drop(client);
    let _ = inbox.send(Message::Closed);
}

/// Has one exchange going at a time, until the console finishes.
fn keep_queue(
    mut queue: ChangeQueue,
    messages: &Receiver<Message>,
    offers: Sender<Vec<Call>>,
    silence: impl Fn() -> Fault,
    tell: impl Fn(SyncUpdate),
) {
    // When the exchange that is going started, and when the console must be let go.
    let (mut started, mut leave_by) = (None::<Instant>, None::<Instant>);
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
                queue.settle(*report);
                started = None;
                next_exchange = Instant::now()
                    + match failed {
                        None if !queue.state.waiting.is_empty() => Duration::ZERO,
                        None | Some(Cause::Locked) => POLL,
                        Some(_) => RETRY,
                    };
            }
            Ok(Message::Finish) => leave_by = Some(Instant::now() + LAST_WAIT),
            Ok(Message::Closed) | Err(_) => {}
        }
        if started.is_some_and(|started| started.elapsed() >= SILENCE) {
            queue.state.outage.get_or_insert_with(&silence);
        }
        queue.publish().into_iter().for_each(&tell);
        let is_settled = queue.state.waiting.is_empty() || queue.state.outage.is_some();
        if leave_by.is_some_and(|limit| is_settled || Instant::now() >= limit) {
            return;
        }
    }
}
