//! Throw-away settings and state folders, and commands run in them.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::{BINARY, Console, Launch};

pub struct Sandbox {
    root: TempDir,
}

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    #[track_caller]
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().expect("a signal ended the binary"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self {
            root: tempfile::tempdir().unwrap(),
        };
        fs::create_dir(sandbox.config_dir()).unwrap();
        fs::create_dir(sandbox.state_dir()).unwrap();
        sandbox
    }

    /// The binary's home and working folder.
    pub fn path(&self) -> &Path {
        self.root.path()
    }

    pub fn config_dir(&self) -> PathBuf {
        self.path().join("config")
    }

    pub fn state_dir(&self) -> PathBuf {
        self.path().join("state")
    }

    /// Writes a file under the settings folder, making the folders that `name` needs.
    pub fn write_config(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.config_dir().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    /// The binary's whole environment: nothing else is inherited.
    pub(super) fn environment(&self) -> Vec<(&'static str, OsString)> {
        let mut variables = vec![
            ("GRILLE_CONFIG_DIR", self.config_dir().into()),
            ("GRILLE_STATE_DIR", self.state_dir().into()),
            ("GRILLE_SYSTEM_DIR", self.path().join("system").into()),
            ("HOME", self.path().into()),
            ("TZ", "America/Toronto".into()),
            ("LANG", "C.UTF-8".into()),
            ("TERM", "xterm-256color".into()),
        ];
        for name in ["PATH", "TZDIR", "LLVM_PROFILE_FILE"] {
            variables.extend(std::env::var_os(name).map(|value| (name, value)));
        }
        variables
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(BINARY);
        command
            .env_clear()
            .envs(self.environment())
            .current_dir(self.path());
        command
    }

    #[track_caller]
    pub fn run(&self, args: &[&str]) -> Output {
        Output::of(self.command().args(args))
    }

    /// What a command prints, with `--json` added unless `args` already ask for JSON.
    /// Finding nothing (status 1) is an answer; an error fails the test.
    #[track_caller]
    pub fn json(&self, args: &[&str]) -> serde_json::Value {
        let mut args = args.to_vec();
        if !args.contains(&"--json") && !args.contains(&"--format") {
            args.push("--json");
        }
        let output = self.run(&args);
        match serde_json::from_str(&output.stdout) {
            Ok(value) if output.status <= 1 => value,
            _ => panic!("{args:?} gave no JSON: {output:#?}"),
        }
    }

    /// The binary on an 80×24 pty.
    pub fn console(&self, args: &[&str]) -> Console {
        self.launch(args).start()
    }

    /// Like [`Self::console`], with a choice of size and environment.
    pub fn launch(&self, args: &[&str]) -> Launch {
        Launch::new(self, args)
    }
}
