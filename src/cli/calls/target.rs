//! The call that a command changes.

use crate::calls::{Call, CallId};
use crate::cli::failure::{FailureKind, Result};
use crate::text::calls as say;
use crate::text::time::Local;

#[derive(Debug, clap::Args)]
pub struct TargetCall {
    #[arg(value_parser = super::id)]
    pub id: CallId,
    /// Refuses unless the call is still at this `version`, as its JSON gave it
    #[arg(long, value_name = "N")]
    if_version: Option<usize>,
}

impl TargetCall {
    /// Refuses `call` if it has changed since the version that the caller saw.
    pub fn check_version(&self, call: &Call, local: &Local) -> Result<()> {
        match self.if_version {
            Some(seen) if seen != call.history().len() => {
                Err(FailureKind::Conflict.with(say::conflict(call, local)))
            }
            _ => Ok(()),
        }
    }
}
