//! The history as a console uses it: in memory at once, and on disk from another thread, so that
//! a slow or locked disk never holds up the screen.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{Fault, History, history_spool as spool};
use crate::drill::HistoryRecords;
use crate::error::{Error, Result};
use crate::settings::Places;
use crate::text::drill_screens as say;
use crate::text::store::HISTORY_WRITER_FAILED;

/// Short, since a reader does not wait for writers: only a faulty file makes it wait at all.
const MAX_READ_WAIT: Duration = Duration::from_millis(200);
const MAX_WRITE_WAIT: Duration = Duration::from_secs(2);
/// How soon answers that could not be saved are tried again.
const RETRY: Duration = Duration::from_secs(2);

/// The trainees' histories in memory, and the thread that saves new records.
pub struct DrillHistoryCache {
    places: Places,
    trainee: String,
    /// The current trainee's history, or why it could not be read.
    current: Result<HistoryRecords>,
    /// The histories of earlier trainees, so that none is read twice.
    others: HashMap<String, HistoryRecords>,
    /// All that this console has added. The disk may not have it yet.
    added: HistoryRecords,
    write_fault: Arc<Mutex<Option<Fault>>>,
    writer: Option<(Sender<HistoryRecords>, JoinHandle<Result<()>>)>,
}

impl DrillHistoryCache {
    /// Touches no file until a trainee is selected.
    pub fn new(places: Places) -> Self {
        Self {
            places,
            trainee: String::new(),
            current: Ok(HistoryRecords::default()),
            others: HashMap::new(),
            added: HistoryRecords::default(),
            write_fault: Arc::default(),
            writer: None,
        }
    }

    /// Makes `trainee` the current one. A history that could not be read before is tried again.
    pub fn select_trainee(&mut self, trainee: &str) {
        let former = std::mem::replace(&mut self.trainee, trainee.to_owned());
        if let Ok(records) = &mut self.current {
            self.others.insert(former, std::mem::take(records));
        }
        let read = || {
            let mut records =
                History::read_with_unsaved(&self.places, Some(trainee), MAX_READ_WAIT)?;
            records.merge(self.added.of_trainee(trainee));
            Ok(records)
        };
        self.current = self.others.remove(trainee).map_or_else(read, Ok);
    }

    pub fn trainee(&self) -> &str {
        &self.trainee
    }

    /// The current trainee's history, or why it could not be read.
    pub fn records(&self) -> Result<&HistoryRecords> {
        self.current
            .as_ref()
            .map_err(|Error(cause)| say::unreadable(cause).into())
    }

    pub fn add(&mut self, records: HistoryRecords) {
        if records.is_empty() {
            return;
        }
        self.added.merge(records.clone());
        if let Ok(current) = &mut self.current {
            current.merge(records.clone());
        }
        let (queue, _) = self.writer.get_or_insert_with(|| {
            let (queue, batches) = mpsc::channel();
            let writer = HistoryWriter {
                places: self.places.clone(),
                unsaved: HistoryRecords::default(),
                spooled: None,
                is_spooled: false,
                fault: Arc::clone(&self.write_fault),
            };
            (queue, thread::spawn(move || writer.run(&batches)))
        });
        // The writer listens until the queue is dropped.
        let _ = queue.send(records);
    }

    /// Why answers are not reaching the history, for as long as they are not.
    pub fn write_fault(&self) -> Option<Error> {
        let fault = self.write_fault.lock().ok()?.clone()?;
        Some(say::not_saved(fault.text()).into())
    }

    /// Waits for the last answers to be saved. An error says what became of any that were not.
    pub fn close(&mut self) -> Result<()> {
        let Some((queue, writer)) = self.writer.take() else {
            return Ok(());
        };
        drop(queue);
        writer
            .join()
            .unwrap_or_else(|_| Err((&HISTORY_WRITER_FAILED).into()))
    }
}

impl Drop for DrillHistoryCache {
    fn drop(&mut self) {
        let _ = self.close();
    }
}

/// The state of the thread that saves records.
struct HistoryWriter {
    places: Places,
    unsaved: HistoryRecords,
    /// This console's latest spool file.
    spooled: Option<PathBuf>,
    /// Whether that file holds all of `unsaved`.
    is_spooled: bool,
    fault: Arc<Mutex<Option<Fault>>>,
}

impl HistoryWriter {
    /// Saves each batch. What cannot be saved goes to a spool file, and is tried again.
    fn run(mut self, batches: &Receiver<HistoryRecords>) -> Result<()> {
        loop {
            let wait = if self.unsaved.is_empty() {
                Duration::MAX
            } else {
                RETRY
            };
            let next = batches.recv_timeout(wait);
            let is_last = next == Err(RecvTimeoutError::Disconnected);
            for batch in next.into_iter().chain(batches.try_iter()) {
                self.unsaved.merge(batch);
                self.is_spooled = false;
            }
            // Spool before waiting for a lock: a closing console may be ended before the wait is
            // over.
            if self.save(Duration::ZERO).is_err() {
                self.spool();
            }
            let saved = self.save(MAX_WRITE_WAIT);
            if let Ok(mut slot) = self.fault.lock() {
                *slot = saved.clone().err();
            }
            if is_last {
                return saved.map_err(|fault| self.unsaved_error(&fault));
            }
        }
    }

    /// Saves this console's records, and those that any console left in a spool file.
    fn save(&mut self, max_wait: Duration) -> std::result::Result<(), Fault> {
        if self.unsaved.is_empty() {
            return Ok(());
        }
        // Open the file for each save, in case it was repaired or replaced.
        let history = History::open(&self.places.state, max_wait)?;
        for path in spool::list(&self.places) {
            // A file that cannot be read stays, and reading the history reports it.
            if let Ok(records) = spool::read(&path) {
                history.append(&records)?;
                let _ = fs::remove_file(path);
            }
        }
        history.append(&self.unsaved)?;
        (self.unsaved, self.spooled) = Default::default();
        Ok(())
    }

    fn spool(&mut self) {
        if !self.is_spooled
            && let Some(path) = spool::write(&self.places, &self.unsaved)
        {
            self.is_spooled = true;
            if let Some(former) = self.spooled.replace(path) {
                let _ = fs::remove_file(former);
            }
        }
    }

    fn unsaved_error(&self, fault: &Fault) -> Error {
        let count = self.unsaved.answers.len();
        match self.spooled.as_ref().filter(|_| self.is_spooled) {
            Some(path) => say::left_spooled(count, path.display(), fault.text()).into(),
            None => say::left_lost(count, fault.text()).into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::tests::places;

    #[test]
    fn a_writer_that_panicked_is_an_error() {
        let folder = tempfile::tempdir().unwrap();
        let mut cache = DrillHistoryCache::new(places(folder.path()));
        cache.writer = Some((mpsc::channel().0, thread::spawn(|| panic!("staged"))));
        assert!(cache.close().is_err());
    }
}
