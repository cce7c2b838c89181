//! The folders that grille reads and writes.

use std::env;
use std::path::{Path, PathBuf};

pub const SYSTEM_DIR: &str = "/etc/grille";
/// The board of a server whose settings name none, or cannot be read.
const SHARED_STATE_DIR: &str = "/var/lib/grille";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Places {
    /// Settings for everyone on the server: `GRILLE_SYSTEM_DIR`, or `/etc/grille`.
    pub system: PathBuf,
    /// The user's settings, which lie over those: `GRILLE_CONFIG_DIR`, or the XDG folder.
    pub config: PathBuf,
    /// The database: `GRILLE_STATE_DIR`, the `state_dir` setting, or the XDG folder.
    pub state: PathBuf,
    /// The user's own folder. It is `config`, except in a dispatcher's SSH login.
    pub personal: PathBuf,
}

impl Places {
    /// The folders that the environment names. `state_dir` is the setting of that name.
    pub fn from_env(state_dir: Option<&Path>) -> Self {
        let config =
            variable("GRILLE_CONFIG_DIR").unwrap_or_else(|| xdg("XDG_CONFIG_HOME", ".config"));
        Self {
            system: variable("GRILLE_SYSTEM_DIR").unwrap_or_else(|| SYSTEM_DIR.into()),
            personal: config.clone(),
            config,
            state: variable("GRILLE_STATE_DIR")
                .or_else(|| state_dir.map(Path::to_owned))
                .unwrap_or_else(|| xdg("XDG_STATE_HOME", ".local/state")),
        }
    }

    /// The folders of a dispatcher's SSH login: the server's own, whatever the environment says.
    pub fn served(system: &Path, state_dir: Option<&Path>) -> Self {
        Self {
            system: system.to_owned(),
            config: system.to_owned(),
            personal: env::home_dir().unwrap_or_default().join(".config/grille"),
            // A relative folder would otherwise lie in each dispatcher's home.
            state: system.join(state_dir.unwrap_or(SHARED_STATE_DIR.as_ref())),
        }
    }

    /// Where `name` may stand among the settings: the system's folder first, then the user's.
    pub fn layers(&self, name: impl AsRef<Path>) -> Vec<PathBuf> {
        let mut paths = vec![self.system.join(&name), self.config.join(&name)];
        paths.dedup();
        paths
    }

    /// Those of [`Self::layers`] that are there.
    pub fn present(&self, name: impl AsRef<Path>) -> Vec<PathBuf> {
        let mut paths = self.layers(name);
        paths.retain(|path| crate::files::is_present(path));
        paths
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    let value = env::var_os(name).filter(|value| !value.is_empty());
    value.map(PathBuf::from)
}

fn xdg(name: &str, under_home: &str) -> PathBuf {
    let base = variable(name).filter(|path| path.is_absolute());
    base.unwrap_or_else(|| env::home_dir().unwrap_or_default().join(under_home))
        .join("grille")
}
