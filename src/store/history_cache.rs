//! The history as a console uses it: in memory at once, and on disk from another thread, so that
//! a slow or locked disk never holds up the screen.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{Fault, History};
use crate::drill::AnswerRecord;
use crate::error::Error;

/// Readers do not wait for writers, so this is only ever spent on a file in trouble.
const READ_PATIENCE: Duration = Duration::from_millis(200);
const WRITE_PATIENCE: Duration = Duration::from_secs(2);
/// How soon answers that could not be saved are tried again.
const RETRY: Duration = Duration::from_secs(2);

pub struct DrillHistoryCache {
    folder: PathBuf,
    trainee: String,
    /// Each trainee is read once: after that, the disk may be behind.
    records: HashMap<String, Vec<AnswerRecord>>,
    fault: Arc<Mutex<Option<Fault>>>,
    writer: Option<(Sender<Vec<AnswerRecord>>, JoinHandle<()>)>,
}

impl DrillHistoryCache {
    /// Touches nothing until it is turned to a trainee.
    pub fn new(folder: PathBuf) -> Self {
        Self {
            folder,
            trainee: String::new(),
            records: HashMap::new(),
            fault: Arc::default(),
            writer: None,
        }
    }

    pub fn select_trainee(&mut self, trainee: &str) {
        trainee.clone_into(&mut self.trainee);
        if !self.records.contains_key(trainee) {
            let read = History::read(&self.folder, Some(trainee), READ_PATIENCE);
            let records = read.map_err(|fault| report(&self.fault, Some(fault)));
            self.records
                .insert(trainee.to_owned(), records.unwrap_or_default());
        }
    }

    pub fn trainee(&self) -> &str {
        &self.trainee
    }

    /// The current trainee's answers, oldest first.
    pub fn records(&self) -> &[AnswerRecord] {
        self.records.get(&self.trainee).map_or(&[], Vec::as_slice)
    }

    pub fn add(&mut self, records: Vec<AnswerRecord>) {
        if records.is_empty() {
            return;
        }
        let known = self.records.entry(self.trainee.clone()).or_default();
        known.extend_from_slice(&records);
        let (queue, _) = self.writer.get_or_insert_with(|| {
            let (queue, batches) = mpsc::channel();
            let (folder, fault) = (self.folder.clone(), Arc::clone(&self.fault));
            (
                queue,
                thread::spawn(move || write(&folder, &batches, &fault)),
            )
        });
        // The writer listens until the queue is dropped.
        let _ = queue.send(records);
    }

    /// Why answers are not reaching the disk, for as long as they are not.
    pub fn fault(&self) -> Option<Error> {
        self.fault.lock().ok()?.clone().map(Error::from)
    }
}

/// Waits for the last answers to be saved.
impl Drop for DrillHistoryCache {
    fn drop(&mut self) {
        if let Some((queue, writer)) = self.writer.take() {
            drop(queue);
            let _ = writer.join();
        }
    }
}

fn report(slot: &Mutex<Option<Fault>>, fault: Option<Fault>) {
    if let Ok(mut slot) = slot.lock() {
        *slot = fault;
    }
}

/// Saves each batch, and keeps what it could not save until it can.
fn write(folder: &Path, batches: &Receiver<Vec<AnswerRecord>>, fault: &Mutex<Option<Fault>>) {
    let mut unsaved = Vec::new();
    loop {
        let next = batches.recv_timeout(if unsaved.is_empty() {
            Duration::MAX
        } else {
            RETRY
        });
        let is_last = next == Err(RecvTimeoutError::Disconnected);
        unsaved.extend(next.into_iter().chain(batches.try_iter()).flatten());
        if !unsaved.is_empty() {
            // Opened afresh, so that a file that was mended or replaced is the one written to.
            let saved = History::open(folder, WRITE_PATIENCE).and_then(|it| it.append(&unsaved));
            report(fault, saved.map(|()| unsaved.clear()).err());
        }
        if is_last {
            return;
        }
    }
}
