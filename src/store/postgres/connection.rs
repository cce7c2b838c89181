//! One connection to one host, on which no request outlasts its deadline.
//!
//! The client is asynchronous only so that it can be timed out: its runtime has no thread, and runs
//! only during a request.

use std::error::Error as _;
use std::io;
use std::time::Duration;

use tokio::runtime::{Builder, Runtime};
use tokio::task::JoinHandle;
use tokio::time::timeout;
use tokio_postgres::error::SqlState;
use tokio_postgres::types::{FromSqlOwned, ToSql, Type};
use tokio_postgres::{Client, Config, Error, Row};

use super::login;
use super::url::{Host, Url};
use crate::store::fault::Cause;
use crate::text::store as say;

/// Every query is meant to use an index, even before the server has statistics. The keep-alives let
/// the server free the connections of a machine that has vanished.
const SESSION_SETTINGS: &str = "SET search_path = grille; SET enable_seqscan = off; SET jit = off;
    SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3";
/// Two columns: whether the server is read-only, and whether its commits would wait for a standby
/// that is not there. A former primary that is started again after a failover is in that state.
pub const WRITABILITY: &str = "current_setting('transaction_read_only')::bool,
    current_setting('synchronous_standby_names') <> ''
        AND current_setting('synchronous_commit') NOT IN ('off', 'local')
        AND NOT EXISTS (SELECT FROM pg_stat_get_wal_senders())";
/// The deadline of work that takes time in proportion to the journal.
pub const BULK_DEADLINE: Duration = Duration::from_secs(600);
const CLOSE_DEADLINE: Duration = Duration::from_millis(50);

pub type Parameter<'a> = (&'a (dyn ToSql + Sync), Type);

pub struct Connection {
    /// Dropped before `driver`, which then tells the server that we are leaving.
    client: Client,
    driver: Driver,
    pub deadline: Duration,
    /// Why the server can only be read, if so.
    pub unwritable: Option<Cause>,
    /// Why this connection is of no more use, if so. Later requests fail at once.
    lost: Option<Cause>,
}

impl Connection {
    pub fn open(url: &Url, host: &Host, deadline: Duration) -> Result<Self, Cause> {
        let mut config = Config::new();
        config.host(&host.name).port(host.port);
        config.user(&url.user).dbname(&url.database);
        config.ssl_mode(url.ssl_mode(host));
        config.channel_binding(url.channel_binding);
        config.application_name(&url.application_name);
        if let Some(options) = &url.options {
            config.options(options);
        }
        if let Some(password) = login::password(url, host)? {
            config.password(password);
        }
        let connecting = config.connect(login::tls(url, host)?);
        let mut driver = Driver::new()?;
        // The client's own timeout would cover only the socket, and not the login.
        let (client, socket) = driver.run(url.connect_timeout, connecting)?;
        let encoding = socket.parameter("server_encoding").unwrap_or_default();
        if !["UTF8", "SQL_ASCII"].contains(&encoding) {
            return Err(Cause::BadSetting(say::not_utf8(encoding)));
        }
        driver.socket = driver.runtime.as_ref().map(|it| it.spawn(socket));
        let mut connection = Self {
            client,
            driver,
            deadline,
            unwritable: None,
            lost: None,
        };
        connection.execute(SESSION_SETTINGS)?;
        let row = connection.row(&format!("SELECT {WRITABILITY}"), &[])?;
        connection.note_writability(&row)?;
        Ok(connection)
    }

    /// Sets `unwritable` from a row that starts with the columns of [`WRITABILITY`].
    pub fn note_writability(&mut self, row: &Row) -> Result<(), Cause> {
        self.unwritable = match (row.try_get(0)?, row.try_get(1)?) {
            (true, _) => Some(Cause::NoPrimary),
            (false, true) => Some(Cause::NoStandby),
            (false, false) => None,
        };
        Ok(())
    }

    pub fn is_lost(&self) -> bool {
        self.lost.is_some()
    }

    /// Runs statements that have no parameters.
    pub fn execute(&mut self, sql: &str) -> Result<(), Cause> {
        self.request(async |client| client.batch_execute(sql).await)
    }

    pub fn query(&mut self, sql: &str, parameters: &[Parameter]) -> Result<Vec<Row>, Cause> {
        self.request(async |client| client.query_typed(sql, parameters).await)
    }

    /// The first row of a query that must give one.
    pub fn row(&mut self, sql: &str, parameters: &[Parameter]) -> Result<Row, Cause> {
        (self.query(sql, parameters)?.into_iter().next()).ok_or(Cause::Damaged)
    }

    pub fn value<T: FromSqlOwned>(
        &mut self,
        sql: &str,
        parameters: &[Parameter],
    ) -> Result<T, Cause> {
        Ok(self.row(sql, parameters)?.try_get(0)?)
    }

    fn request<T>(
        &mut self,
        send: impl AsyncFnOnce(&Client) -> Result<T, Error>,
    ) -> Result<T, Cause> {
        if let Some(cause) = &self.lost {
            return Err(cause.clone());
        }
        let answer = self.driver.run(self.deadline, send(&self.client));
        self.lost = answer
            .as_ref()
            .err()
            .filter(|it| it.is_disconnection())
            .cloned();
        answer
    }
}

/// Runs a connection's socket I/O while a request is waited for.
struct Driver {
    /// Absent only while the driver is being dropped.
    runtime: Option<Runtime>,
    socket: Option<JoinHandle<Result<(), Error>>>,
}

impl Driver {
    fn new() -> io::Result<Self> {
        let runtime = Some(Builder::new_current_thread().enable_all().build()?);
        Ok(Self {
            runtime,
            socket: None,
        })
    }

    fn run<T>(
        &self,
        deadline: Duration,
        request: impl Future<Output = Result<T, Error>>,
    ) -> Result<T, Cause> {
        let runtime = self.runtime.as_ref().ok_or(Cause::Unreachable)?;
        let answer = runtime.block_on(async { timeout(deadline, request).await });
        Ok(answer.map_err(|_| Cause::NoAnswer)??)
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        let Some(runtime) = self.runtime.take() else {
            return;
        };
        if let Some(socket) = self.socket.take() {
            let _ = runtime.block_on(async { timeout(CLOSE_DEADLINE, socket).await });
        }
        // A plain drop would wait for a name lookup that has hung.
        runtime.shutdown_background();
    }
}

impl From<Error> for Cause {
    fn from(error: Error) -> Self {
        if let Some(refusal) = error.as_db_error() {
            return from_server(refusal.code(), refusal.message());
        }
        let source = error.source();
        let detail = source.map_or_else(|| error.to_string(), ToString::to_string);
        let io_error = source.and_then(|source| source.downcast_ref::<io::Error>());
        // The client tells its kinds of error apart only by their wording.
        let kind = error.to_string();
        match io_error {
            Some(error) if error.get_ref().is_some_and(|it| it.is::<rustls::Error>()) => {
                Self::Tls(detail)
            }
            Some(_) => Self::Unreachable,
            None if error.is_closed() => Self::Unreachable,
            None if kind.contains("TLS") => Self::Tls(detail),
            None if kind.contains("authentication") || kind.contains("configuration") => {
                Self::LoginRefused(detail)
            }
            None => Self::Other(detail),
        }
    }
}

fn from_server(state: &SqlState, message: &str) -> Cause {
    match *state {
        SqlState::READ_ONLY_SQL_TRANSACTION => Cause::NoPrimary,
        SqlState::QUERY_CANCELED
        | SqlState::LOCK_NOT_AVAILABLE
        | SqlState::T_R_DEADLOCK_DETECTED
        | SqlState::T_R_SERIALIZATION_FAILURE => Cause::Locked,
        SqlState::IDLE_IN_TRANSACTION_SESSION_TIMEOUT => Cause::Unreachable,
        SqlState::DISK_FULL => Cause::Full,
        SqlState::TOO_MANY_CONNECTIONS => Cause::TooManyConnections,
        SqlState::INSUFFICIENT_PRIVILEGE => Cause::Denied,
        SqlState::DATA_CORRUPTED | SqlState::INDEX_CORRUPTED | SqlState::UNDEFINED_TABLE => {
            Cause::Damaged
        }
        SqlState::INVALID_PASSWORD
        | SqlState::INVALID_AUTHORIZATION_SPECIFICATION
        | SqlState::INVALID_CATALOG_NAME => Cause::LoginRefused(message.to_owned()),
        // The classes of a broken connection, and of a server that is stopping or starting.
        _ if ["08", "57"].iter().any(|it| state.code().starts_with(it)) => Cause::Unreachable,
        _ => Cause::Other(message.to_owned()),
    }
}
