//! A trainee's results in words and charts, the same in the console and on the command line.

use std::time::Duration;

use jiff::tz::TimeZone;

use super::{Lang, Text, join, plain};
use crate::drill::{Confusion, Paper, SittingFigures, Tally, UNDER_TRIAGE_WEIGHT, Verdict};

phrases! {
    percent(value) = "{value}\u{a0}%", "{value}%";
    score(value) = "Note {value}", "Score {value}";
    right(count, total) = "réussies {count}/{total}", "right {count}/{total}";
    under(count) = "sous-triage {count}", "under-triage {count}";
    over(count) = "surtriage {count}", "over-triage {count}";
    wrong(count) = "autres erreurs {count}", "other mistakes {count}";
    unanswered(count) = "sans réponse {count}", "unanswered {count}";
    median(time) = "temps médian {time}", "median time {time}";
    weight(times) = "un sous-triage compte pour {times} erreurs", "an under-triage counts as {times} mistakes";
    PASSED = "EXAMEN RÉUSSI", "EXAM PASSED";
    FAILED = "EXAMEN ÉCHOUÉ", "EXAM FAILED";
    terms(mark, seed) = "seuil {mark} · examen n° {seed}", "pass mark {mark} · seed {seed}";

    ACCURACY = "Réussite par séance", "Accuracy by sitting";
    SPEED = "Temps médian par séance", "Median time by sitting";
    WEAKEST = "Protocoles les plus faibles", "Weakest protocols";
    CONFUSION = "Priorité juste ↓ et donnée →", "Right priority ↓ and given →";
    CONFUSION_KEY = "! sous-triage", "! under-triage";
    KINDS = "Par exercice", "By kind";
    EXAMS = "Examens", "Exams";
    NOTHING_YET = "Aucun résultat pour l'instant.", "No results yet.";
    ONE_OR_ALL = "choisissez --trainee ou --all, pas les deux", "give --trainee or --all, not both";
    nothing_for(trainee) = "aucun résultat pour « {trainee} »; --all montre tous les stagiaires", "no results for \"{trainee}\"; --all shows every trainee";
}

/// "4,2 s"
pub fn seconds(time: Duration) -> Text {
    let seconds = format!("{:.1}\u{a0}s", time.as_secs_f32());
    Text {
        fr: seconds.replace('.', ",").into(),
        en: seconds.into(),
    }
}

/// "right 17/20 · under-triage 1 · over-triage 2", and any other mistakes.
pub fn tally(tally: Tally) -> Text {
    let parts = [
        Some(right(tally.right, tally.total())),
        Some(under(tally.under_triage)),
        Some(over(tally.over_triage)),
        (tally.wrong > 0).then(|| wrong(tally.wrong)),
        (tally.unanswered > 0).then(|| unanswered(tally.unanswered)),
    ];
    join(parts.into_iter().flatten(), " · ")
}

/// What stands after a score: the time, and why the score is below the share of right answers.
pub fn gloss(tally: Tally, time: Option<Duration>) -> Text {
    let parts = [
        time.map(|time| median(seconds(time))),
        (tally.under_triage > 0).then(|| weight(UNDER_TRIAGE_WEIGHT)),
    ];
    join(parts.into_iter().flatten(), " · ")
}

pub fn outcome(paper: Paper, tally: Tally) -> &'static Text {
    match tally.passes(paper.pass_mark) {
        true => &PASSED,
        false => &FAILED,
    }
}

pub fn paper(paper: Paper) -> Text {
    terms(percent(paper.pass_mark), paper.seed)
}

/// A bar of `width` cells, filled to `percent`: its full part and its empty one.
pub fn bar(percent: u8, width: usize) -> [String; 2] {
    let filled = usize::from(percent) * width / 100;
    ["█".repeat(filled), "░".repeat(width - filled)]
}

/// One figure of each sitting, as a column chart.
pub struct Trend {
    values: Vec<Option<f32>>,
    top: f32,
    unit: fn(f32) -> Text,
    /// Its name, and its latest value.
    pub title: Text,
}

impl Trend {
    /// The width of the labels and the axis.
    const MARGIN: usize = 8;

    pub fn accuracy(sittings: &[SittingFigures]) -> Self {
        let value = |it: &SittingFigures| Some(it.figures.tally.accuracy().into());
        Self {
            values: sittings.iter().map(value).collect(),
            top: 100.0,
            unit: percent,
            title: titled(
                &ACCURACY,
                sittings
                    .last()
                    .map(|it| percent(it.figures.tally.accuracy())),
            ),
        }
    }

    pub fn speed(sittings: &[SittingFigures]) -> Self {
        let value = |it: &SittingFigures| Some(it.figures.median?.as_secs_f32());
        let values: Vec<_> = sittings.iter().map(value).collect();
        Self {
            top: values
                .iter()
                .flatten()
                .fold(1.0, |top, it| it.ceil().max(top)),
            values,
            title: titled(
                &SPEED,
                sittings
                    .last()
                    .and_then(|it| it.figures.median)
                    .map(seconds),
            ),
            unit: |seconds| plain(format!("{seconds:.0}\u{a0}s")),
        }
    }

    /// The latest sittings, as many as fit in `width`.
    pub fn recent(sittings: &[SittingFigures], width: usize) -> &[SittingFigures] {
        &sittings[sittings.len().saturating_sub(Self::room(width))..]
    }

    /// The line under a chart of `sittings`: their first day, and their last if it is another.
    pub fn period(sittings: &[SittingFigures], zone: &TimeZone) -> String {
        let ends = [sittings.first(), sittings.last()].into_iter().flatten();
        let mut days =
            Vec::from_iter(ends.map(|it| zone.to_datetime(it.started).date().to_string()));
        days.dedup();
        " ".repeat(Self::MARGIN) + &days.join(" → ")
    }

    /// How many sittings fit in `width`.
    fn room(width: usize) -> usize {
        (width.saturating_sub(Self::MARGIN) / 2).max(1)
    }

    /// Its rows from the top, each as an axis and the columns beside it.
    pub fn rows(&self, width: usize, height: usize, lang: Lang) -> Vec<(String, String)> {
        const BLOCKS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
        let thickness = (2 * Self::room(width) / self.values.len().max(1)).clamp(2, 4) - 1;
        let row = |row: usize| {
            let level = if row == 0 { 0.0 } else { self.top };
            let label = (row == 0 || row + 1 == height).then(|| (self.unit)(level));
            let cell = |value: &Option<f32>| {
                // Even a zero gets a sliver, so that its sitting can be seen.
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

/// A cell of the table of given against right priorities. Under-triage is marked.
pub fn confusion_cell(confusion: &Confusion, right: usize, given: usize) -> String {
    match confusion.counts[right][given] {
        0 => "· ".to_owned(),
        count if confusion.verdict(right, given) == Verdict::Under => format!("{count}!"),
        count => format!("{count} "),
    }
}
