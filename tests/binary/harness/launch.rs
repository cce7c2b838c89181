//! Choosing how the binary starts on a pty.

use std::ffi::{OsStr, OsString};

use portable_pty::CommandBuilder;

use super::{BINARY, Console, Sandbox};

pub struct Launch {
    command: CommandBuilder,
    columns: u16,
    rows: u16,
}

impl Launch {
    pub(super) fn new(sandbox: &Sandbox, args: &[&str]) -> Self {
        let mut command = CommandBuilder::new(BINARY);
        command.args(args);
        command.cwd(sandbox.path());
        command.env_clear();
        for (name, value) in sandbox.environment() {
            command.env(name, value);
        }
        Self {
            command,
            columns: 80,
            rows: 24,
        }
    }

    pub fn size(self, columns: u16, rows: u16) -> Self {
        Self {
            columns,
            rows,
            ..self
        }
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.command.env(name, value);
        self
    }

    /// Starts a shell script in which `"$@"` is the binary and its arguments,
    /// as in `trap '' HUP; exec "$@"`.
    pub fn through_shell(mut self, script: &str) -> Self {
        let shell = ["/bin/sh", "-c", script, "sh"].map(OsString::from);
        self.command.get_argv_mut().splice(..0, shell);
        self
    }

    pub fn start(self) -> Console {
        Console::start(self.command, self.columns, self.rows)
    }
}
