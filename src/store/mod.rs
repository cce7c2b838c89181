//! What is kept on disk. Only this module knows that it is SQLite.
//!
//! `database` opens any of our files safely, under the rules of `folder`. [`Journal`] is the one
//! that holds calls, and [`History`] the one that holds the drills' answers. A console reaches the
//! journal through a [`JournalSync`], and never waits on it.

mod database;
mod fault;
mod folder;
mod history;
mod history_cache;
mod history_spool;
mod journal;
mod spool;
mod sync;
mod sync_thread;

pub use fault::{Cause, Fault};
pub use folder::is_on_network;
pub use history::History;
pub use history_cache::DrillHistoryCache;
pub use journal::Journal;
pub use sync::{JournalSync, SaveResult, SyncState, SyncUpdate};
pub use sync_thread::SyncThread;

/// The name of the Unix user. `$USER` is not asked, since anyone can set it.
pub fn user() -> String {
    let uid = nix::unistd::getuid();
    match nix::unistd::User::from_uid(uid) {
        Ok(Some(user)) => user.name,
        _ => format!("uid {uid}"),
    }
}

#[cfg(test)]
mod tests;
