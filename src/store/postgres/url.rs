//! A `postgresql://` URL, as libpq writes it. No error here repeats any part of it.

use std::fmt;
use std::net::IpAddr;
use std::path::PathBuf;
use std::time::Duration;

use percent_encoding::percent_decode_str;
use tokio_postgres::config::{ChannelBinding, SslMode};

use crate::store::fault::Cause;
use crate::text::{Text, store as say};

const DEFAULT_PORT: u16 = 5432;
/// Where Debian's PostgreSQL keeps its socket.
const DEFAULT_SOCKET: &str = "/var/run/postgresql";
/// Short, so that a first host that does not answer does not keep consoles from the second.
const DEFAULT_CONNECT_TIMEOUT: Duration = Duration::from_secs(2);
const PARAMETERS: &str = "host, port, user, password, dbname, passfile, sslmode, sslrootcert, \
    channel_binding, connect_timeout, application_name, options, target_session_attrs";

/// A parsed URL. It has no `Debug`, which would print the password.
pub struct Url {
    pub hosts: Vec<Host>,
    pub user: String,
    pub password: Option<String>,
    pub database: String,
    pub password_file: Option<PathBuf>,
    ssl_mode: Option<SslMode>,
    pub root_certificates: Option<PathBuf>,
    pub channel_binding: ChannelBinding,
    pub connect_timeout: Duration,
    pub application_name: String,
    pub options: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Host {
    /// A name, an address, or the folder of a Unix socket.
    pub name: String,
    pub port: u16,
}

impl Url {
    pub fn parse(text: &str) -> Result<Self, Cause> {
        Self::read(text.trim()).map_err(Cause::BadSetting)
    }

    fn read(text: &str) -> Result<Self, Text> {
        let (scheme, rest) = text.split_once("://").unwrap_or_default();
        if !["postgresql", "postgres"].contains(&scheme.to_lowercase().as_str()) {
            return Err(say::NOT_A_URL.clone());
        }
        let (login, rest) = rest.rsplit_once('@').unwrap_or(("", rest));
        if login.contains(['/', '?']) {
            return Err(say::NOT_ENCODED.clone());
        }
        let (user, password) = login.split_once(':').unwrap_or((login, ""));
        let (rest, parameters) = rest.split_once('?').unwrap_or((rest, ""));
        let (hosts, database) = rest.split_once('/').unwrap_or((rest, ""));
        let mut url = Self {
            hosts: hosts.split(',').map(Host::read).collect::<Result<_, _>>()?,
            user: decode(user)?,
            password: Some(decode(password)?).filter(|it| !it.is_empty()),
            database: decode(database)?,
            password_file: None,
            ssl_mode: None,
            root_certificates: None,
            channel_binding: ChannelBinding::Prefer,
            connect_timeout: DEFAULT_CONNECT_TIMEOUT,
            application_name: env!("CARGO_PKG_NAME").to_owned(),
            options: None,
        };
        let mut parameters: Vec<_> = parameters.split('&').filter(|it| !it.is_empty()).collect();
        // A list of ports applies to the list of hosts, wherever each stands.
        parameters.sort_by_key(|parameter| parameter.starts_with("port="));
        for parameter in parameters {
            let (name, value) = parameter.split_once('=').unwrap_or_default();
            url.set(name, decode(value)?)?;
        }
        if url.user.is_empty() {
            url.user = crate::store::user();
        }
        if url.database.is_empty() {
            url.database = url.user.clone();
        }
        Ok(url)
    }

    fn set(&mut self, name: &str, value: String) -> Result<(), Text> {
        let bad_value = || say::bad_parameter(name);
        match (name, value.as_str()) {
            ("host", names) => {
                let port = self.hosts.first().map_or(DEFAULT_PORT, |host| host.port);
                self.hosts = names.split(',').map(|it| Host::new(it, port)).collect();
            }
            ("port", ports) => {
                let ports: Vec<_> = ports.split(',').map(port).collect::<Result<_, _>>()?;
                if ![1, self.hosts.len()].contains(&ports.len()) {
                    return Err(bad_value());
                }
                for (host, port) in self.hosts.iter_mut().zip(ports.into_iter().cycle()) {
                    host.port = port;
                }
            }
            ("user", _) => self.user = value,
            ("password", _) => self.password = Some(value),
            ("dbname", _) => self.database = value,
            ("passfile", _) => self.password_file = Some(value.into()),
            ("sslmode", "disable") => self.ssl_mode = Some(SslMode::Disable),
            ("sslmode", "allow" | "prefer") => self.ssl_mode = Some(SslMode::Prefer),
            // The certificate and its name are checked in all three.
            ("sslmode", "require" | "verify-ca" | "verify-full") => {
                self.ssl_mode = Some(SslMode::Require);
            }
            ("sslrootcert", "system") => self.ssl_mode = self.ssl_mode.or(Some(SslMode::Require)),
            ("sslrootcert", _) => self.root_certificates = Some(value.into()),
            ("channel_binding", "disable") => self.channel_binding = ChannelBinding::Disable,
            ("channel_binding", "prefer") => self.channel_binding = ChannelBinding::Prefer,
            ("channel_binding", "require") => self.channel_binding = ChannelBinding::Require,
            ("connect_timeout", seconds) => {
                let seconds = seconds.parse().ok().filter(|it| (1..=60).contains(it));
                self.connect_timeout = Duration::from_secs(seconds.ok_or_else(bad_value)?);
            }
            ("application_name", _) => self.application_name = value,
            ("options", _) => self.options = Some(value),
            // A host that can write is always preferred.
            ("target_session_attrs", "any" | "read-write" | "primary") => {}
            ("sslmode" | "channel_binding" | "target_session_attrs", _) => return Err(bad_value()),
            _ => return Err(say::unknown_parameter(PARAMETERS)),
        }
        Ok(())
    }

    /// Unless the URL says otherwise, whatever leaves this machine must use TLS.
    pub fn ssl_mode(&self, host: &Host) -> SslMode {
        match self.ssl_mode {
            _ if host.is_socket() => SslMode::Disable,
            Some(mode) => mode,
            None if host.is_local() && self.root_certificates.is_none() => SslMode::Disable,
            None => SslMode::Require,
        }
    }
}

impl Host {
    fn new(name: &str, port: u16) -> Self {
        let name = if name.is_empty() {
            DEFAULT_SOCKET
        } else {
            name
        }
        .to_owned();
        Self { name, port }
    }

    fn read(text: &str) -> Result<Self, Text> {
        let (name, number) = match text.strip_prefix('[').and_then(|it| it.split_once(']')) {
            Some((address, rest)) => (address, rest.trim_start_matches(':')),
            None => text.split_once(':').unwrap_or((text, "")),
        };
        Ok(Self::new(decode(name)?.trim(), port(number)?))
    }

    pub fn is_socket(&self) -> bool {
        self.name.starts_with('/')
    }

    pub fn is_local(&self) -> bool {
        let is_loopback = self.name.parse().is_ok_and(|it: IpAddr| it.is_loopback());
        self.is_socket() || is_loopback || self.name == "localhost"
    }
}

fn port(text: &str) -> Result<u16, Text> {
    match text.trim() {
        "" => Ok(DEFAULT_PORT),
        digits => digits.parse().map_err(|_| say::bad_parameter("port")),
    }
}

fn decode(text: &str) -> Result<String, Text> {
    let decoded = percent_decode_str(text).decode_utf8();
    Ok(decoded.map_err(|_| say::NOT_ENCODED.clone())?.into_owned())
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.name.contains(':') {
            true => write!(f, "[{}]", self.name)?,
            false => f.write_str(&self.name)?,
        }
        match self.port {
            DEFAULT_PORT => Ok(()),
            port => write!(f, ":{port}"),
        }
    }
}

/// The URL without its password and parameters.
impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let hosts: Vec<_> = self.hosts.iter().map(Host::to_string).collect();
        write!(
            f,
            "postgresql://{}@{}/{}",
            self.user,
            hosts.join(","),
            self.database
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Url {
        Url::parse(text).unwrap()
    }

    #[test]
    fn hosts_are_read_in_each_of_libpqs_spellings() {
        for (text, hosts) in [
            ("postgresql://u@a,b:5433/db", "a,b:5433"),
            (" POSTGRES://u@a, b/db\n", "a,b"),
            ("postgresql://u@[::1]:6000,[::2]/db", "[::1]:6000,[::2]"),
            ("postgresql://u@/db", "/var/run/postgresql"),
            ("postgresql://u@%2Ftmp%2Fpg:7/db", "/tmp/pg:7"),
            ("postgresql://u@:7/db?host=/tmp/pg", "/tmp/pg:7"),
            (
                "postgresql://?port=1,2&host=a,b&user=u&dbname=db",
                "a:1,b:2",
            ),
        ] {
            assert_eq!(
                parse(text).to_string(),
                format!("postgresql://u@{hosts}/db")
            );
        }
    }

    #[test]
    fn a_password_is_read_whole() {
        for text in [
            "postgresql://u:a@b:%2F@h/db",
            "postgresql://h/db?password=a%40b:/",
        ] {
            assert_eq!(parse(text).password.as_deref(), Some("a@b:/"));
        }
    }

    #[test]
    fn no_part_of_a_password_is_ever_shown() {
        for text in [
            "postgresql://u:SECRET@h/db",
            "postgresql://u:SECRET/SECRET@h/db",
            "postgresql://u:SECRET?SECRET@h/db",
            "postgresql://u:SECRET/db",
            "postgresql://h/db?password=SECRET@SECRET",
            "postgresql://h/db?password=SECRET&SECRET=SECRET",
            "postgresql://u:SECRET@h/db?sslmode=SECRET",
            "mysql://u:SECRET@h/db",
            "host=h password=SECRET",
        ] {
            let shown = Url::parse(text).map(|url| url.to_string());
            assert!(!format!("{shown:?}").contains("SECRET"), "{text}");
        }
    }

    #[test]
    fn tls_is_required_of_any_other_machine() {
        for (text, expected) in [
            ("postgresql://db.example", SslMode::Require),
            ("postgresql://db.example?sslmode=disable", SslMode::Disable),
            ("postgresql://127.0.0.1", SslMode::Disable),
            (
                "postgresql://localhost?sslmode=verify-full",
                SslMode::Require,
            ),
            (
                "postgresql://localhost?sslrootcert=/ca.crt",
                SslMode::Require,
            ),
            ("postgresql://?sslmode=verify-full", SslMode::Disable),
        ] {
            let url = parse(text);
            assert_eq!(url.ssl_mode(&url.hosts[0]), expected, "{text}");
        }
    }
}
