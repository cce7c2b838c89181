//! The journal of calls: events are appended, and a call is rebuilt from its events.
//!
//! Every rule about saving is here, once, over a [`Storage`] that is SQLite or PostgreSQL.

mod backup;
mod follow;
mod purge;
mod restore;
mod write;

use std::ops::Range;
use std::time::Duration;

use jiff::Timestamp;

use super::fault::{Cause, Fault, Place};
use super::postgres::{self, Postgres};
use super::sqlite::{self, Sqlite};
use super::storage::{Access, CallFilter, OpenOptions, PAGE, Storage};
use crate::calls::{Call, CallId, Remark};
use crate::settings::Places;
pub use follow::{CallSet, Changes, Snapshot};
pub use restore::restore;
pub use write::SaveResult;

/// A connection to the stored calls.
pub struct Journal {
    storage: Box<dyn Storage>,
    places: Places,
    options: OpenOptions,
}

impl Journal {
    /// Opens the journal, making it if there is none. A lock is waited for up to `max_wait`.
    pub fn open(places: &Places, max_wait: Duration) -> Result<Self, Fault> {
        Self::connect(
            places,
            OpenOptions {
                max_wait,
                create: true,
            },
        )
    }

    /// Like [`Self::open`], but fails with [`Cause::NoJournal`] where there is none.
    pub fn open_existing(places: &Places, max_wait: Duration) -> Result<Self, Fault> {
        Self::connect(
            places,
            OpenOptions {
                max_wait,
                create: false,
            },
        )
    }

    fn connect(places: &Places, options: OpenOptions) -> Result<Self, Fault> {
        let storage: Box<dyn Storage> = match &places.database {
            Some(url) => Box::new(Postgres::open(url, options)?),
            None => Box::new(Sqlite::open(&places.state, options)?),
        };
        let places = places.clone();
        Ok(Self {
            storage,
            places,
            options,
        })
    }

    /// Where the journal of `places` is, whether or not it can be reached.
    pub fn place(places: &Places) -> Place {
        match &places.database {
            Some(url) => postgres::place(url),
            None => Place::File(places.state.join(sqlite::SCHEMA.file)),
        }
    }

    /// What is wrong, though the journal can be read.
    pub fn warning(&self) -> Option<Fault> {
        self.storage.warning().map(|cause| self.fault(cause))
    }

    /// Whether this connection no longer reaches the journal that others use.
    pub fn is_stale(&self) -> bool {
        self.storage.is_stale()
    }

    /// Everything that is wrong with the journal. This reads all of a SQLite file.
    pub fn examine(&mut self) -> Vec<Fault> {
        let verified = self.storage.verify().map_err(|cause| self.fault(cause));
        let damage = verified.and_then(|()| Ok(self.open_calls()?.damage));
        let unwritable = self.transact(Access::Write, |_| Ok(())).err();
        let faults = [damage.unwrap_or_else(Some), self.warning(), unwritable];
        let mut faults: Vec<_> = faults.into_iter().flatten().collect();
        faults.dedup();
        faults
    }

    pub fn call(&mut self, id: CallId) -> Result<Option<Call>, Fault> {
        self.transact(Access::Read, |storage| load(storage, id))
    }

    /// The calls on the board, in no order. The cost does not grow with the journal.
    pub fn open_calls(&mut self) -> Result<CallSet, Fault> {
        self.transact(Access::Read, |storage| {
            CallSet::read(storage, &CallFilter::Open)
        })
    }

    /// The calls that have this reference, open or not, in order of number.
    pub fn with_reference(&mut self, reference: &Remark) -> Result<Vec<Call>, Fault> {
        self.transact(Access::Read, |storage| with_reference(storage, reference))
    }

    /// Visits the calls received in `period`, to the second, earliest first. They come a page at a
    /// time, so memory does not grow with the journal. An error from `visit` ends the reading.
    pub fn each_page<E: From<Fault>>(
        &mut self,
        period: &Range<Timestamp>,
        mut visit: impl FnMut(&[Call]) -> Result<(), E>,
    ) -> Result<(), E> {
        let before = period.end.as_second();
        let mut after = (period.start.as_second(), CallId(0));
        self.transact(Access::Read, |storage| {
            while after.0 < before {
                let mut page = storage.calls(&CallFilter::ByReceipt { after, before })?;
                page.sort_by_key(|call| (call.received, call.id));
                let calls = page.iter().map(|call| call.decode());
                if let Err(error) = visit(&calls.collect::<Result<Vec<_>, _>>()?) {
                    return Ok(Err(error));
                }
                match page.get(PAGE - 1) {
                    Some(last) => after = (last.received, last.id),
                    None => break,
                }
            }
            Ok(Ok(()))
        })?
    }

    fn transact<T>(
        &mut self,
        access: Access,
        work: impl FnOnce(&mut dyn Storage) -> Result<T, Cause>,
    ) -> Result<T, Fault> {
        transact(self.storage.as_mut(), access, work).map_err(|cause| self.fault(cause))
    }

    fn fault(&self, cause: Cause) -> Fault {
        cause.in_place(self.storage.place())
    }
}

/// Runs `work` in one transaction, and rolls it back on any failure.
fn transact<T>(
    storage: &mut dyn Storage,
    access: Access,
    work: impl FnOnce(&mut dyn Storage) -> Result<T, Cause>,
) -> Result<T, Cause> {
    let done = storage.begin(access).and_then(|()| work(storage));
    let committed = done.and_then(|value| storage.commit().map(|()| value));
    committed.inspect_err(|cause| storage.rollback(cause))
}

fn load_all(storage: &mut dyn Storage, filter: &CallFilter) -> Result<Vec<Call>, Cause> {
    let mut stored = storage.calls(filter)?;
    stored.sort_by_key(|call| call.id);
    stored.iter().map(|call| call.decode()).collect()
}

fn load(storage: &mut dyn Storage, id: CallId) -> Result<Option<Call>, Cause> {
    Ok(load_all(storage, &CallFilter::Number(id))?.pop())
}

fn with_reference(storage: &mut dyn Storage, reference: &Remark) -> Result<Vec<Call>, Cause> {
    let mut calls = load_all(storage, &CallFilter::Reference(reference))?;
    calls.retain(|call| call.reference == *reference);
    Ok(calls)
}
