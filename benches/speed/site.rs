//! A throw-away installation of grille: its own settings and its own board.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use portable_pty::CommandBuilder;
use serde_json::Value;
use tempfile::TempDir;

use crate::measure::Contender;

const BINARY: &str = env!("CARGO_BIN_EXE_grille");

pub struct Site(TempDir);

impl Site {
    pub fn new() -> Self {
        Self(TempDir::new().expect("a temporary folder"))
    }

    /// A site whose journal is in this PostgreSQL database.
    pub fn on_database(url: &str) -> Self {
        let site = Self::new();
        fs::create_dir(site.path("config"))
            .and_then(|()| {
                fs::write(
                    site.path("config/grille.toml"),
                    format!("database = '{url}'"),
                )
            })
            .expect("a settings file");
        site
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn environment(&self) -> [(&str, PathBuf); 3] {
        [
            ("GRILLE_SYSTEM_DIR", self.path("system")),
            ("GRILLE_CONFIG_DIR", self.path("config")),
            ("GRILLE_STATE_DIR", self.path("state")),
        ]
    }

    /// Runs a command, and gives its JSON.
    pub fn run(&self, args: &[&str]) -> Value {
        let output = Command::new(BINARY)
            .args(args)
            .arg("--json")
            .envs(self.environment())
            .output();
        let output = output.expect("grille");
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        serde_json::from_slice(&output.stdout).expect("JSON")
    }

    /// The console, on `grid`.
    pub fn console(&self, name: &'static str, grid: &str) -> Contender {
        let mut command = CommandBuilder::new(BINARY);
        command.args(["--grid", grid]);
        for (variable, path) in self.environment() {
            command.env(variable, path);
        }
        Contender {
            name,
            command,
            ready: "Allergies",
            prompt: "›",
        }
    }

    /// Every entry of the Québec grid.
    pub fn entries(&self) -> Vec<Value> {
        serde_json::from_value(self.run(&["export"])).expect("a list")
    }
}

/// A text field of an entry; empty if it is null.
pub fn field<'a>(entry: &'a Value, key: &str) -> &'a str {
    entry[key].as_str().unwrap_or_default()
}
