//! What a check found, and its fix.

use serde::Serialize;

use crate::store::{Cause, Fault};
use crate::text::{self, PhraseArgument, Text, doctor as say};

pub struct Finding {
    pub severity: Severity,
    pub detail: Text,
    pub fix: Option<Text>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Ok,
    /// Works, but probably not as intended.
    Warning,
    Fault,
}

impl Finding {
    pub fn ok(detail: impl PhraseArgument) -> Self {
        Self {
            severity: Severity::Ok,
            detail: text::plain(detail),
            fix: None,
        }
    }

    pub fn warning(detail: impl PhraseArgument, fix: impl PhraseArgument) -> Self {
        Self::fault(detail, fix).into_warning()
    }

    pub fn fault(detail: impl PhraseArgument, fix: impl PhraseArgument) -> Self {
        Self {
            severity: Severity::Fault,
            detail: text::plain(detail),
            fix: Some(text::plain(fix)),
        }
    }

    pub fn of(fault: &Fault) -> Self {
        let fix = fault.fix().unwrap_or_else(|| match fault.cause {
            Cause::Newer { .. } => say::UPGRADE.clone(),
            _ => say::CHECK_THE_DISK.clone(),
        });
        Self::fault(fault.detail(), fix)
    }

    pub fn into_warning(self) -> Self {
        let severity = Severity::Warning;
        Self { severity, ..self }
    }
}

/// `findings`, or else `detail` to say that all is well.
pub fn or_ok(mut findings: Vec<Finding>, detail: impl PhraseArgument) -> Vec<Finding> {
    if findings.is_empty() {
        findings.push(Finding::ok(detail));
    }
    findings
}
