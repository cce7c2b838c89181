//! The period that `export` and `report` cover.

use std::ops::Range;

use jiff::Timestamp;

use crate::cli::failure::Result;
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
        let read =
            |typed: &Option<String>| typed.as_deref().map(|it| local.read_period(it)).transpose();
        let from = read(&self.from)?.map_or(Timestamp::MIN, |period| period.start);
        let to = read(&self.to)?.map_or(Timestamp::MAX, |period| period.end);
        if from >= to {
            return Err((&say::EMPTY_PERIOD).into());
        }
        Ok(from..to)
    }
}
