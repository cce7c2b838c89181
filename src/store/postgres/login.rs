//! Authentication: finding the password, and checking the server's TLS certificate.

use std::env;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};
use tokio_postgres::config::SslMode;
use tokio_postgres_rustls::MakeRustlsConnect;

use super::url::{Host, Url};
use crate::error::Error;
use crate::files;
use crate::store::fault::Cause;
use crate::text::store as say;

const MAX_BYTES: u64 = 4 << 20;
/// Where Debian, Red Hat and the BSDs keep the authorities that the system trusts.
const SYSTEM_ROOTS: [&str; 3] = [
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/pki/tls/certs/ca-bundle.crt",
    "/etc/ssl/cert.pem",
];

/// The password for `host`: from the URL, its `passfile`, `PGPASSWORD`, `PGPASSFILE` or
/// `~/.pgpass`.
pub fn password(url: &Url, host: &Host) -> Result<Option<String>, Cause> {
    let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
    if url.password.is_some() {
        return Ok(url.password.clone());
    }
    if let (None, Some(password)) = (&url.password_file, variable("PGPASSWORD")) {
        return Ok(Some(password));
    }
    let named = (url.password_file.clone()).or_else(|| variable("PGPASSFILE").map(PathBuf::from));
    let Some(path) = named.or_else(|| in_home(".pgpass")) else {
        return Ok(None);
    };
    let (contents, _) = files::decode(&read(&path)?);
    // Unlike libpq, let a group read it: the dispatchers share one role.
    if path.metadata()?.permissions().mode() & 0o007 != 0 {
        return Err(bad_setting(files::fault(&path, &say::PASSWORD_EXPOSED)));
    }
    Ok(find_password(&contents, url, host))
}

/// Reads libpq's `host:port:database:user:password` lines, or a password alone in its file.
fn find_password(contents: &str, url: &Url, host: &Host) -> Option<String> {
    let lines: Vec<_> = contents
        .lines()
        .filter(|it| !it.trim().is_empty())
        .collect();
    if let [only] = lines[..]
        && fields(only).len() < 5
    {
        return Some(only.to_owned());
    }
    let port = host.port.to_string();
    let wanted = [&host.name, &port, &url.database, &url.user];
    lines.into_iter().find_map(|line| {
        let mut fields = fields(line);
        if host.is_socket() && fields[0] == "localhost" {
            fields[0] = host.name.clone();
        }
        let applies =
            (fields.iter().zip(wanted)).all(|(field, wanted)| field == "*" || field == wanted);
        (applies && fields.len() >= 5).then(|| fields[4..].join(":"))
    })
}

/// Splits a line at its colons. A backslash escapes the next character.
fn fields(line: &str) -> Vec<String> {
    let (mut fields, mut field, mut chars) = (Vec::new(), String::new(), line.chars());
    while let Some(c) = chars.next() {
        match c {
            ':' => fields.push(std::mem::take(&mut field)),
            '\\' => field.extend(chars.next()),
            _ => field.push(c),
        }
    }
    fields.push(field);
    fields
}

/// TLS that checks the server's certificate and name. There is no way to turn those checks off.
pub fn tls(url: &Url, host: &Host) -> Result<MakeRustlsConnect, Cause> {
    let roots = match url.ssl_mode(host) {
        SslMode::Disable => RootCertStore::empty(),
        _ => roots(url)?,
    };
    #[allow(
        deprecated,
        reason = "ring lacks post-quantum key exchange, but is far quicker to build"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let builder = ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(|error| Cause::Tls(error.to_string()))?;
    let config = builder.with_root_certificates(roots).with_no_client_auth();
    Ok(MakeRustlsConnect::new(config))
}

/// The authorities to trust: the URL's `sslrootcert`, `~/.postgresql/root.crt`, or the system's.
fn roots(url: &Url) -> Result<RootCertStore, Cause> {
    let system = || {
        SYSTEM_ROOTS
            .into_iter()
            .map(PathBuf::from)
            .find(|it| it.exists())
    };
    let path = (url.root_certificates.clone())
        .or_else(|| in_home(".postgresql/root.crt"))
        .or_else(system)
        .unwrap_or_else(|| SYSTEM_ROOTS[0].into());
    let (text, _) = files::decode(&read(&path)?);
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(CertificateDer::pem_slice_iter(text.as_bytes()).flatten());
    if roots.is_empty() {
        return Err(bad_setting(files::fault(&path, &say::NO_CERTIFICATE)));
    }
    Ok(roots)
}

/// The file of this name in the user's home, if there is one.
fn in_home(name: &str) -> Option<PathBuf> {
    Some(env::home_dir()?.join(name)).filter(|path| path.exists())
}

fn read(path: &Path) -> Result<Vec<u8>, Cause> {
    files::read(path, MAX_BYTES).map_err(bad_setting)
}

fn bad_setting(Error(why): Error) -> Cause {
    Cause::BadSetting(why)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_password_file_gives_the_first_line_that_applies() {
        let url = Url::parse("postgresql://desk@a,%2Frun/grille").unwrap();
        for (contents, host, expected) in [
            (
                "#a:*:*:*:old\r\nb:*:*:*:no\r\na:5432:grille:desk:yes\r\n*:*:*:*:no",
                0,
                Some("yes"),
            ),
            (r"*:*:*:desk:a\:b\\c", 0, Some(r"a:b\c")),
            ("localhost:*:*:*:yes", 1, Some("yes")),
            ("\npass:word\n", 0, Some("pass:word")),
            ("*:*:*:owner:no", 0, None),
            ("", 0, None),
        ] {
            let found = find_password(contents, &url, &url.hosts[host]);
            assert_eq!(found.as_deref(), expected, "{contents}");
        }
    }
}
