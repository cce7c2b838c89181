//! The folders that grille reads and writes, and its database.

use std::path::{Path, PathBuf};
use std::{env, fmt};

use serde::Deserialize;

pub const SYSTEM_DIR: &str = "/etc/grille";
/// The board of a server whose settings name none, or cannot be read.
const SHARED_STATE_DIR: &str = "/var/lib/grille";

/// Where the settings, the state and the journal are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Places {
    /// Settings for everyone on the server: `GRILLE_SYSTEM_DIR`, or `/etc/grille`.
    pub system: PathBuf,
    /// The user's settings, which override the server's: `GRILLE_CONFIG_DIR`, or the XDG folder.
    pub config: PathBuf,
    /// The SQLite files and spools: `GRILLE_STATE_DIR`, the `state_dir` setting, or the XDG folder.
    pub state: PathBuf,
    /// The user's own folder. It is `config`, except in a dispatcher's SSH login.
    pub personal: PathBuf,
    /// The PostgreSQL database that holds the journal of calls in place of the state folder:
    /// `GRILLE_DATABASE`, or the `database` setting.
    pub database: Option<DatabaseUrl>,
}

/// A PostgreSQL URL. It may hold a password, so it does not print.
#[derive(Clone, PartialEq, Eq, Deserialize)]
pub struct DatabaseUrl(String);

impl DatabaseUrl {
    pub fn new(url: String) -> Self {
        Self(url)
    }

    /// The URL, password included.
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for DatabaseUrl {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("DatabaseUrl").finish_non_exhaustive()
    }
}

impl Places {
    /// The places that the environment names, or else these settings.
    pub fn from_env(state_dir: Option<&Path>, database: Option<&DatabaseUrl>) -> Self {
        let config =
            env_path("GRILLE_CONFIG_DIR").unwrap_or_else(|| xdg("XDG_CONFIG_HOME", ".config"));
        let named = env::var_os("GRILLE_DATABASE").filter(|url| !url.is_empty());
        let named = named.map(|url| DatabaseUrl::new(url.to_string_lossy().into_owned()));
        Self {
            system: env_path("GRILLE_SYSTEM_DIR").unwrap_or_else(|| SYSTEM_DIR.into()),
            personal: config.clone(),
            state: env_path("GRILLE_STATE_DIR")
                .or_else(|| state_dir.map(expand_home))
                .unwrap_or_else(|| xdg("XDG_STATE_HOME", ".local/state")),
            config,
            database: unless_blank(named.as_ref().or(database)),
        }
    }

    /// The folders of a dispatcher's SSH login: the server's own, whatever the environment says.
    pub fn served(system: &Path, state_dir: Option<&Path>, database: Option<&DatabaseUrl>) -> Self {
        Self {
            system: system.to_owned(),
            config: system.to_owned(),
            personal: env::home_dir().unwrap_or_default().join(".config/grille"),
            // A relative folder would otherwise lie in each dispatcher's home.
            state: system.join(state_dir.map_or(SHARED_STATE_DIR.into(), expand_home)),
            database: unless_blank(database),
        }
    }

    /// The paths that a settings file called `name` may have: the system's first, then the user's.
    pub fn layers(&self, name: impl AsRef<Path>) -> Vec<PathBuf> {
        let mut paths = vec![self.system.join(&name), self.config.join(&name)];
        paths.dedup();
        paths
    }

    /// The paths of [`Self::layers`] that exist.
    pub fn present(&self, name: impl AsRef<Path>) -> Vec<PathBuf> {
        let mut paths = self.layers(name);
        paths.retain(|path| crate::files::is_present(path));
        paths
    }
}

fn env_path(name: &str) -> Option<PathBuf> {
    let value = env::var_os(name).filter(|value| !value.is_empty());
    value.map(|value| expand_home(value.as_ref()))
}

/// Reads a leading `~`, `~user` or `$HOME` as a shell would.
fn expand_home(path: &Path) -> PathBuf {
    let mut parts = path.components();
    let home = match parts.next().and_then(|first| first.as_os_str().to_str()) {
        Some("~" | "$HOME" | "${HOME}") => env::home_dir(),
        Some(first) => (first.strip_prefix('~'))
            .and_then(|name| Some(nix::unistd::User::from_name(name).ok()??.dir)),
        None => None,
    };
    home.map_or_else(|| path.to_owned(), |home| home.join(parts))
}

/// `database = ""` goes back to SQLite.
fn unless_blank(database: Option<&DatabaseUrl>) -> Option<DatabaseUrl> {
    database.filter(|url| !url.0.trim().is_empty()).cloned()
}

fn xdg(name: &str, under_home: &str) -> PathBuf {
    let base = env_path(name).filter(|path| path.is_absolute());
    base.unwrap_or_else(|| env::home_dir().unwrap_or_default().join(under_home))
        .join("grille")
}
