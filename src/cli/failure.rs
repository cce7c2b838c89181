//! Why a command failed: a message for a person, and a stable kind for a program.

use std::io::{self, Write};

use serde::Serialize;

use super::{help, output};
use crate::calls::{CallId, Refusal};
use crate::error::Error;
use crate::store::{Cause, Fault};
use crate::text::{self, Lang, Text};

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub kind: FailureKind,
    pub message: Text,
}

/// The `kind` of a failure in JSON. `docs/command-line.md` lists them. One may be added, and none
/// removed or renamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum FailureKind {
    Usage,
    Settings,
    Grid,
    InvalidInput,
    NeedsPriority,
    NeedsAppointment,
    NotFound,
    Refused,
    Conflict,
    Unavailable,
    Unconfirmed,
    Denied,
    DiskFull,
    Damaged,
    NewerFormat,
    NoJournal,
    Exists,
    BadBackup,
    Failed,
}

impl FailureKind {
    pub fn with(self, message: impl Into<Error>) -> Failure {
        Failure {
            kind: self,
            message: message.into().0,
        }
    }
}

impl Failure {
    pub fn unknown_call(id: CallId) -> Self {
        FailureKind::NotFound.with(text::calls::unknown(id))
    }

    /// The same failure, naming the call that it is about.
    pub fn about(self, id: CallId) -> Self {
        self.kind.with(text::calls::about(id, self.message))
    }

    /// Prints the message on standard error and then, for a program, one line of JSON.
    pub fn report(&self, lang: Lang, json: bool) {
        output::warn(lang, &self.message);
        if json {
            report_json(self.kind, self.message.get(lang));
        }
    }
}

/// Prints the help or the mistake that `command` found in `words`, and exits. `lang` is that of
/// the settings. If `--json` is among the words, a mistake gets its line of JSON too.
pub fn exit_on_usage(
    error: &clap::Error,
    command: clap::Command,
    words: &[String],
    lang: Lang,
) -> ! {
    let lang = help::asked_language(words).unwrap_or(lang);
    let message = match lang {
        Lang::En => error.to_string(),
        Lang::Fr => help::in_french(error, command, words),
    };
    // A failure to print, as on a closed pipe, cannot be reported anywhere.
    let _ = match (lang, error.use_stderr()) {
        (Lang::En, _) => error.print(),
        (Lang::Fr, true) => io::stderr().write_all(message.as_bytes()),
        (Lang::Fr, false) => io::stdout().write_all(message.as_bytes()),
    };
    if error.use_stderr() && words.iter().any(|word| word == "--json") {
        report_json(
            FailureKind::Usage,
            message.split("\n\n").next().unwrap_or_default(),
        );
    }
    std::process::exit(error.exit_code())
}

fn report_json(kind: FailureKind, message: &str) {
    let lines = message.lines().map(|line| text::printable(line.trim()));
    let message = lines.collect::<Vec<_>>().join("\n");
    let line = serde_json::json!({ "kind": kind, "message": message });
    let _ = writeln!(io::stderr(), "{line}");
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        FailureKind::Failed.with(error)
    }
}

/// A bare message is about something that the user typed.
impl From<Text> for Failure {
    fn from(message: Text) -> Self {
        FailureKind::InvalidInput.with(message)
    }
}

impl From<&Text> for Failure {
    fn from(message: &Text) -> Self {
        message.clone().into()
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        use Refusal::{Future, NoReason, NoText, NoUnit, TooLong};
        match refusal {
            Future | NoReason | NoText | NoUnit | TooLong => {
                FailureKind::InvalidInput.with(refusal)
            }
            _ => FailureKind::Refused.with(refusal),
        }
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        let kind = match fault.cause {
            Cause::Locked
            | Cause::Unreachable
            | Cause::NoAnswer
            | Cause::NoPrimary
            | Cause::NoStandby
            | Cause::TooManyConnections => FailureKind::Unavailable,
            Cause::Unconfirmed => FailureKind::Unconfirmed,
            Cause::ReadOnly | Cause::Denied | Cause::LoginRefused(_) | Cause::CannotCreate => {
                FailureKind::Denied
            }
            Cause::BadSetting(_) | Cause::Tls(_) | Cause::NetworkFolder => FailureKind::Settings,
            Cause::Full => FailureKind::DiskFull,
            Cause::Damaged | Cause::StrayLog => FailureKind::Damaged,
            Cause::Newer { .. } => FailureKind::NewerFormat,
            Cause::NoJournal => FailureKind::NoJournal,
            Cause::Exists => FailureKind::Exists,
            Cause::BadBackup(_) => FailureKind::BadBackup,
            Cause::OpenToOthers | Cause::ClosedToGroup | Cause::ClockSkew(_) | Cause::Other(_) => {
                FailureKind::Failed
            }
        };
        kind.with(fault)
    }
}
