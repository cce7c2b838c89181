//! The period that `export` and `report` cover.

use std::ops::Range;

use jiff::Timestamp;
use jiff::civil::Date;

use super::time;
use crate::calls::Direction;
use crate::error::Result;
use crate::text::calls_cli as say;
use crate::text::time::Local;

#[derive(Debug, clap::Args)]
pub struct Period {
    /// Only calls received from this date or time
    #[arg(long, visible_alias = "since", value_name = "TIME")]
    from: Option<String>,
    /// Only calls received before this time, or by the end of this date
    #[arg(long, visible_alias = "until", value_name = "TIME")]
    to: Option<String>,
}

impl Period {
    /// An end that is not given is [`Timestamp::MIN`] or [`Timestamp::MAX`].
    pub fn resolve(&self, local: &Local) -> Result<Range<Timestamp>> {
        let read = |typed: &str| time(typed, Direction::Past, local);
        let end = |typed: &str| match Date::strptime("%F", typed.trim()).and_then(Date::tomorrow) {
            Ok(next_day) => read(&next_day.to_string()),
            Err(_) => read(typed),
        };
        let from = self.from.as_deref().map_or(Ok(Timestamp::MIN), read)?;
        let to = self.to.as_deref().map_or(Ok(Timestamp::MAX), end)?;
        if from >= to {
            return Err((&say::EMPTY_PERIOD).into());
        }
        Ok(from..to)
    }
}
