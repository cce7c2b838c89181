//! `suite` runs on both databases. The PostgreSQL half is ignored unless asked for, as `.ci/run` does.

mod files;
mod postgres;
#[path = "../../../tests/support/postgres.rs"]
mod server;
mod spools;
mod suite;

use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use rusqlite::Connection;
use tempfile::TempDir;

use super::*;
use crate::calls::tests::{after, assigned, call, event, minute};
use crate::calls::{Call, CallAction, CallId};
use crate::settings::{DatabaseUrl, Places};
use server::Server;

const PATIENCE: Duration = Duration::from_secs(60);

/// A state folder, and the server that holds its journal if it has one.
struct Site {
    folder: TempDir,
    places: Places,
    server: Option<Server>,
}

impl Site {
    fn sqlite() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let places = places(folder.path());
        Self {
            folder,
            places,
            server: None,
        }
    }

    fn postgres() -> Self {
        let (mut site, server) = (Self::sqlite(), Server::start());
        site.places.database = Some(DatabaseUrl::new(server.url()));
        site.server = Some(server);
        site
    }

    fn journal(&self) -> Journal {
        Journal::open(&self.places, PATIENCE).unwrap()
    }

    /// Runs SQL behind the journal's back.
    fn sql(&self, sql: &str) -> Result<(), String> {
        match &self.server {
            Some(server) => {
                let script = format!("SET search_path = grille; {sql}");
                server.psql("owner", "grille", &script).map(drop)
            }
            None => self.file().execute_batch(sql).map_err(|it| it.to_string()),
        }
    }

    fn file(&self) -> Connection {
        Connection::open(self.places.state.join("calls.db")).unwrap()
    }
}

pub(super) fn places(folder: &Path) -> Places {
    Places {
        system: folder.to_owned(),
        config: folder.to_owned(),
        state: folder.to_owned(),
        personal: folder.to_owned(),
        database: None,
    }
}

fn add(journal: &mut Journal, call: Call) -> Call {
    journal.write(|writer| writer.add(call.clone())).unwrap()
}

fn closed(at: i64) -> Call {
    after(call("P3", at), [event(at + 1, CallAction::Closed)])
}

fn all(journal: &mut Journal) -> Vec<Call> {
    let mut calls = Vec::new();
    let read = journal.each_page(&(Timestamp::MIN..Timestamp::MAX), |page| {
        calls.extend_from_slice(page);
        Ok::<_, Fault>(())
    });
    read.map(|()| calls).unwrap()
}

fn ids(calls: &[Call]) -> Vec<i64> {
    calls.iter().map(|call| call.id.0).collect()
}
