//! The journal of calls in PostgreSQL, which consoles on several servers can share.
//!
//! ```text
//! url ──▶ login (password, TLS) ──▶ connection (one host, a deadline) ──▶ schema ──▶ Storage
//! ```

mod connection;
mod health;
mod login;
mod schema;
mod storage;
mod url;

use std::time::Duration;

use super::fault::{Cause, Fault, Place};
use super::storage::OpenOptions;
use crate::settings::DatabaseUrl;
use connection::Connection;
pub use health::{ServerHealth, has_password, server_health};
use url::Url;

/// The least time that a request is given. A console uses it, to show an outage promptly.
const SHORTEST_DEADLINE: Duration = Duration::from_secs(2);
/// The most time that a request is given. A command uses it, and then looks for another host.
const LONGEST_DEADLINE: Duration = Duration::from_secs(5);

pub struct Postgres {
    connection: Connection,
    place: Place,
    /// The deadline of a request that is not bulk work.
    deadline: Duration,
    /// By how many seconds this machine's clock is ahead of the server's, if by too many.
    clock_skew: Option<i64>,
}

impl Postgres {
    /// Connects to the first host that can write. Failing that, another serves for reading.
    pub fn open(url: &DatabaseUrl, options: OpenOptions) -> Result<Self, Fault> {
        let open = || {
            let deadline = options.max_wait.clamp(SHORTEST_DEADLINE, LONGEST_DEADLINE);
            let mut connection = connect(&Url::parse(url.expose())?, deadline)?;
            schema::prepare(&mut connection, options.create)?;
            connection.deadline = deadline;
            let mut postgres = Self {
                connection,
                place: place(url),
                deadline,
                clock_skew: None,
            };
            postgres.heartbeat()?;
            Ok(postgres)
        };
        open().map_err(|cause: Cause| cause.in_place(place(url)))
    }
}

/// `url` as it may be shown.
pub fn place(url: &DatabaseUrl) -> Place {
    // In a URL that cannot be read, any part may be the password.
    let shown =
        Url::parse(url.expose()).map_or_else(|_| "database".to_owned(), |it| it.to_string());
    Place::Server(shown)
}

fn connect(url: &Url, deadline: Duration) -> Result<Connection, Cause> {
    let (mut readable, mut failure) = (None, Cause::Unreachable);
    for host in &url.hosts {
        match Connection::open(url, host, deadline) {
            Ok(connection) => match connection.unwritable {
                None => return Ok(connection),
                // A primary has the latest changes, which a standby may lack.
                Some(Cause::NoStandby) => readable = Some(connection),
                Some(_) => readable = readable.or(Some(connection)),
            },
            // Report a refusal, such as a wrong password, rather than a host that did not answer.
            Err(cause) if failure.is_disconnection() => failure = cause,
            Err(_) => {}
        }
    }
    readable
        .filter(|_| failure.is_disconnection())
        .ok_or(failure)
}
