//! What is stored: the journal of calls, and the drills' history. Only this module knows SQL.
//!
//! ```text
//! console ─▶ sync ─▶ journal ─▶ Storage ─┬─▶ sqlite ─▶ database (a SQLite file) ◀─ history ◀─ drills
//!             │         ▲                └─▶ postgres
//!             ▼         │
//!           spool   `grille calls`
//! ```

mod database;
mod fault;
mod folder;
mod history;
mod history_cache;
mod history_spool;
mod journal;
pub mod parked;
mod postgres;
mod spool;
mod spool_files;
mod sqlite;
mod storage;
mod sync;

pub use fault::{Cause, Fault};
pub use folder::{is_on_network, is_shared_mode};
pub use history::History;
pub use history_cache::DrillHistoryCache;
pub use journal::{Changes, Journal, SaveResult, Snapshot, restore};
pub use postgres::{ServerHealth, has_password, server_health};
pub use spool::{Spool, UnsavedFile};
pub use storage::Position;
pub use sync::{JournalSync, SyncState, SyncThread, SyncUpdate, save_abandoned};

/// The name of the Unix user. `$USER` is not used, since anyone can set it.
pub fn user() -> String {
    let uid = nix::unistd::getuid();
    match nix::unistd::User::from_uid(uid) {
        Ok(Some(user)) => user.name,
        _ => format!("uid {uid}"),
    }
}

#[cfg(test)]
mod tests;
