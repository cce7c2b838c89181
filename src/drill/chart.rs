//! A trainee's results as charts in text, the same in the console and on the command line.

use jiff::tz::TimeZone;

use super::SessionFigures;
use crate::text::progress::{self as say, percent, seconds};
use crate::text::{Lang, Text, join, plain};

/// A bar of `width` cells, filled to `percent`: its full part and its empty one.
pub fn bar(percent: u8, width: usize) -> [String; 2] {
    let filled = usize::from(percent) * width / 100;
    ["█".repeat(filled), "░".repeat(width - filled)]
}

const BLOCKS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// The score of each session, as one block each.
pub fn sparkline(sessions: &[SessionFigures]) -> String {
    let block = |it: &SessionFigures| BLOCKS[1 + usize::from(it.figures.counts.score()) * 7 / 100];
    sessions.iter().map(block).collect()
}

/// One figure of each session, as a column chart.
pub struct Trend {
    values: Vec<Option<f32>>,
    top: f32,
    unit: fn(f32) -> Text,
    /// The chart's name, and its latest value.
    pub title: Text,
}

impl Trend {
    /// The width of the labels and the axis.
    const MARGIN: usize = 8;

    pub fn score(sessions: &[SessionFigures]) -> Self {
        let value = |it: &SessionFigures| Some(it.figures.counts.score().into());
        Self {
            values: sessions.iter().map(value).collect(),
            top: 100.0,
            unit: percent,
            title: titled(
                &say::SCORES,
                sessions.last().map(|it| percent(it.figures.counts.score())),
            ),
        }
    }

    pub fn speed(sessions: &[SessionFigures]) -> Self {
        let value = |it: &SessionFigures| Some(it.figures.median?.as_secs_f32());
        let values: Vec<_> = sessions.iter().map(value).collect();
        Self {
            top: values
                .iter()
                .flatten()
                .fold(1.0, |top, it| it.ceil().max(top)),
            values,
            title: titled(
                &say::SPEED,
                sessions
                    .last()
                    .and_then(|it| it.figures.median)
                    .map(seconds),
            ),
            unit: |seconds| plain(format!("{seconds:.0}\u{a0}s")),
        }
    }

    /// The latest sessions, as many as fit in `width`.
    pub fn recent(sessions: &[SessionFigures], width: usize) -> &[SessionFigures] {
        &sessions[sessions.len().saturating_sub(Self::room(width))..]
    }

    /// The line under a chart of `sessions`: their first day, and their last if it is another.
    pub fn period(sessions: &[SessionFigures], zone: &TimeZone) -> String {
        let ends = [sessions.first(), sessions.last()].into_iter().flatten();
        let mut days =
            Vec::from_iter(ends.map(|it| zone.to_datetime(it.started).date().to_string()));
        days.dedup();
        " ".repeat(Self::MARGIN) + &days.join(" → ")
    }

    /// How many sessions fit in `width`.
    fn room(width: usize) -> usize {
        (width.saturating_sub(Self::MARGIN) / 2).max(1)
    }

    /// The chart's rows from the top, each as an axis and the columns beside it.
    pub fn rows(&self, width: usize, height: usize, lang: Lang) -> Vec<(String, String)> {
        let thickness = (2 * Self::room(width) / self.values.len().max(1)).clamp(2, 4) - 1;
        let row = |row: usize| {
            let level = if row == 0 { 0.0 } else { self.top };
            let label = (row == 0 || row + 1 == height).then(|| (self.unit)(level));
            let cell = |value: &Option<f32>| {
                // Even a zero gets a sliver, so that its session can be seen.
                let eighths = value.map_or(0, |it| {
                    ((it / self.top * 8.0 * height as f32) as usize).max(1)
                });
                let block = BLOCKS[eighths.saturating_sub(8 * row).min(8)];
                format!("{} ", block.to_string().repeat(thickness))
            };
            let axis = format!("{:>6} │", label.unwrap_or_default().get(lang));
            (axis, self.values.iter().map(cell).collect())
        };
        (0..height).rev().map(row).collect()
    }
}

fn titled(name: &Text, latest: Option<Text>) -> Text {
    join([name.clone()].into_iter().chain(latest), " → ")
}
