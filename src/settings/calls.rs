//! The settings of the call board: what the priority scale leaves to each centre.

use std::num::NonZeroU16;

use jiff::SignedDuration;
use serde::Deserialize;

use crate::calls::Rules;

/// The `[calls]` table of the settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Calls {
    pub clock_starts: ClockStart,
    margin_minutes: u16,
    reminder_minutes: NonZeroU16,
    pub bell: bool,
    bell_seconds: NonZeroU16,
}

/// When a call opened in the console counts as received.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ClockStart {
    FirstKey,
    Coding,
}

impl Default for Calls {
    fn default() -> Self {
        Self {
            clock_starts: ClockStart::FirstKey,
            margin_minutes: 10,
            reminder_minutes: const { NonZeroU16::new(30).unwrap() },
            bell: true,
            bell_seconds: const { NonZeroU16::new(10).unwrap() },
        }
    }
}

impl Calls {
    pub fn rules(&self) -> Rules {
        Rules {
            margin: SignedDuration::from_mins(self.margin_minutes.into()),
            reminder: SignedDuration::from_mins(self.reminder_minutes.get().into()),
        }
    }

    pub fn bell_interval(&self) -> SignedDuration {
        SignedDuration::from_secs(self.bell_seconds.get().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_defaults_are_those_that_the_rules_are_tested_with() {
        assert_eq!(Calls::default().rules(), Rules::default());
    }
}
