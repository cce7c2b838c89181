//! What `grille doctor` asks of each PostgreSQL host.

use std::time::Duration;

use tokio_postgres::config::SslMode;

use super::connection::Connection;
use super::url::{Host, Url};
use crate::settings::DatabaseUrl;
use crate::store::fault::{Cause, Fault, Place};

const DEADLINE: Duration = Duration::from_secs(5);

/// The state of one host.
#[derive(Debug)]
pub struct ServerHealth {
    pub host: String,
    pub major_version: i32,
    pub is_standby: bool,
    /// Whether the host is another machine, and TLS is not required.
    pub is_unprotected: bool,
    /// How many more consoles could connect.
    pub free_connections: i64,
    /// Whether a commit waits for a standby.
    pub is_synchronous: bool,
    /// Whether a commit would wait for a standby, and none is connected.
    pub lacks_standby: bool,
}

/// The state of each host of `url`, in its order. It is empty if the URL cannot be read.
pub fn server_health(url: &DatabaseUrl) -> Vec<Result<ServerHealth, Fault>> {
    let Ok(url) = Url::parse(url.expose()) else {
        return Vec::new();
    };
    let of = |host: &Host| {
        examine(&url, host).map_err(|cause| cause.in_place(Place::Server(host.to_string())))
    };
    url.hosts.iter().map(of).collect()
}

/// Whether a password is written in `url` itself.
pub fn has_password(url: &DatabaseUrl) -> bool {
    Url::parse(url.expose()).is_ok_and(|url| url.password.is_some())
}

fn examine(url: &Url, host: &Host) -> Result<ServerHealth, Cause> {
    let mut connection = Connection::open(url, host, DEADLINE)?;
    let row = connection.row(
        "SELECT current_setting('server_version_num')::int / 10000,
                current_setting('max_connections')::bigint
                    - current_setting('superuser_reserved_connections')::bigint
                    - (SELECT sum(numbackends) - 1 FROM pg_stat_database),
                current_setting('synchronous_standby_names') <> ''
                    AND current_setting('synchronous_commit') NOT IN ('off', 'local')",
        &[],
    )?;
    Ok(ServerHealth {
        host: host.to_string(),
        major_version: row.try_get(0)?,
        is_standby: connection.unwritable == Some(Cause::NoPrimary),
        is_unprotected: !host.is_local() && url.ssl_mode(host) != SslMode::Require,
        free_connections: row.try_get::<_, i64>(1)?.max(0),
        is_synchronous: row.try_get(2)?,
        lacks_standby: connection.unwritable == Some(Cause::NoStandby),
    })
}
