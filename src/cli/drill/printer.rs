//! The class's table and each trainee's report, as text with charts.

use std::collections::BTreeMap;

use jiff::tz::TimeZone;

use super::class::ClassMember;
use crate::cli::output::Output;
use crate::drill::{
    self, Absence, AnswerStats, ConfusionMatrix, DrillKind, MissedCode, SessionFigures, Trend,
};
use crate::grid::Grid;
use crate::text::{Lang, PhraseArgument, Text, drill_screens, join, plain, progress as say};

const WIDTH: usize = 78;
const CHART_HEIGHT: usize = 5;
const BAR: usize = 20;
const WEAKEST: usize = 10;
/// How many of a trainee's latest sessions the class's table draws.
const SPARKLINE: usize = 6;

pub struct Printer<'a> {
    pub out: &'a mut Output,
    pub lang: Lang,
    pub zone: TimeZone,
    pub ascii: bool,
}

impl Printer<'_> {
    /// A line for each trainee, then the codes that the class misses most on each grid.
    pub fn class(&mut self, members: &[ClassMember], missed: &BTreeMap<&str, Vec<MissedCode>>) {
        let several_grids = missed.len() > 1;
        let grid = |cell: String| if several_grids { cell } else { String::new() };
        let mut head = [
            &say::TRAINEE,
            &say::GRID,
            &say::ANSWERS,
            &say::SCORE,
            &say::TREND,
            &say::UNDER_TRIAGE,
            &say::DUE,
            &say::LATEST,
        ]
        .map(|title| self.say(title));
        head[1] = grid(head[1].clone());
        let row = |ClassMember { report, due, .. }: &ClassMember| {
            let counts = report.overall.counts;
            let recent = &report.sessions[report.sessions.len().saturating_sub(SPARKLINE)..];
            let points = report.trend().map(|it| format!(" {it:+}"));
            let latest = recent
                .last()
                .map(|it| self.zone.to_datetime(it.started).date());
            vec![
                report.trainee.clone(),
                grid(report.grid.clone()),
                counts.total().to_string(),
                format!("{:>5}", self.say(say::percent(counts.score()))),
                self.sparkline(recent) + &points.unwrap_or_default(),
                counts.under_triage.to_string(),
                due.map_or("?".to_owned(), |due| due.to_string()),
                latest.map(|day| day.to_string()).unwrap_or_default(),
            ]
        };
        let rows: Vec<_> = [head.to_vec()]
            .into_iter()
            .chain(members.iter().map(row))
            .collect();
        self.out.line(&say::CLASS);
        self.out.table(&rows);

        for (&id, codes) in missed {
            let grid = members
                .iter()
                .find(|it| it.report.grid == id)
                .and_then(|it| it.grid.as_deref());
            let title = join([&say::CLASS_MISSED, &plain(id)], " · ");
            let listed = codes
                .iter()
                .take(MissedCode::LISTED)
                .map(|it| &it.entry.code);
            let command = format!(
                "grille drill --grid {id} --code {}",
                self.say(join(listed, ","))
            );
            self.missed(&title, codes, grid, Some(command));
        }
        self.out.line("");
    }

    pub fn report(&mut self, ClassMember { report, grid, due }: &ClassMember) {
        let overall = report.overall;
        let score = say::score(say::percent(overall.counts.score()));
        let due = due.filter(|&due| due > 0).map(drill_screens::due);
        let head = [plain(&report.trainee), plain(&report.grid), score];
        self.out.line(join(head.into_iter().chain(due), " · "));
        let threats = overall.threats.map(|it| it.text()).unwrap_or_default();
        for line in [overall.text(), threats, overall.footnote()] {
            if !line.is_empty() {
                self.out.line(line);
            }
        }

        let recent = Trend::recent(&report.sessions, WIDTH);
        self.trend(&Trend::score(recent), recent);
        self.trend(&Trend::speed(recent), recent);
        // A single kind would only repeat the overall score.
        if report.kinds.len() > 1 {
            let kinds = report
                .kinds
                .iter()
                .map(|&(kind, it)| self.bar(kind.name(), it));
            self.table(&say::KINDS, kinds.collect());
        }
        let protocols = report.weak_protocols().take(WEAKEST);
        let protocols = protocols
            .map(|it| self.bar(format!("{:>2} {}", it.id, self.say(&it.title)), it.figures));
        self.table(&say::WEAKEST, protocols.collect());
        self.missed(&say::MISSED, &report.missed, grid.as_deref(), None);
        self.table(&say::CONFUSION, self.confusion(&report.confusion));
        let exams = report.sessions.iter().flat_map(|it| self.exam(it));
        self.table(&say::EXAMS, exams.map(|line| vec![line]).collect());
        self.out.line("");
    }

    /// Prints the most missed codes, then `command`, which starts a drill on them.
    fn missed(
        &mut self,
        title: &Text,
        codes: &[MissedCode],
        grid: Option<&Grid>,
        command: Option<String>,
    ) {
        let rows = codes.iter().take(MissedCode::LISTED).flat_map(|code| {
            let count = say::missed(code.counts.mistakes(), code.counts.total());
            let given = join([count, say::given(code.given())], " · ");
            [
                vec![code.entry.code.clone(), self.say(code.subject(grid))],
                vec![String::new(), self.say(given)],
            ]
        });
        self.table(title, rows.collect());
        if let Some(command) = command.filter(|_| !codes.is_empty()) {
            self.out.line(say::to_practise(command));
        }
    }

    fn say(&self, word: impl PhraseArgument) -> String {
        word.said(self.lang).into_owned()
    }

    /// A piece of a chart, in the characters that the settings allow.
    fn drawn(&self, chart: String) -> String {
        if !self.ascii {
            return chart;
        }
        let blocks = chart.replace('░', ".").replace('│', "|");
        blocks.replace(|c| ('▁'..='█').contains(&c), "#")
    }

    /// ASCII has no blocks of different heights.
    fn sparkline(&self, sessions: &[SessionFigures]) -> String {
        if self.ascii {
            String::new()
        } else {
            drill::sparkline(sessions)
        }
    }

    fn table(&mut self, title: &Text, rows: Vec<Vec<String>>) {
        if !rows.is_empty() {
            self.out.line("");
            self.out.line(title);
            self.out.table(&rows);
        }
    }

    fn trend(&mut self, trend: &Trend, sessions: &[SessionFigures]) {
        let rows = trend.rows(WIDTH, CHART_HEIGHT, self.lang).into_iter();
        let rows = rows.map(|(axis, columns)| self.drawn(axis + &columns));
        let rows = rows.chain([Trend::period(sessions, &self.zone)]);
        let rows = rows.map(|row| vec![row]).collect();
        self.table(&trend.title, rows);
    }

    fn bar(
        &self,
        name: impl PhraseArgument,
        AnswerStats { counts, median, .. }: AnswerStats,
    ) -> Vec<String> {
        vec![
            self.say(name),
            self.drawn(drill::bar(counts.score(), BAR).concat()),
            format!("{:>5}", self.say(say::percent(counts.score()))),
            format!("{}/{}", counts.right, counts.total()),
            self.say(median.map(say::seconds).unwrap_or_default()),
        ]
    }

    fn confusion(&self, confusion: &ConfusionMatrix) -> Vec<Vec<String>> {
        let labels = confusion.priorities.iter().map(|it| it.label.clone());
        let indexes = 0..labels.len();
        let row = |(right, label)| {
            let cells = indexes.clone().map(|given| confusion.cell(right, given));
            [label].into_iter().chain(cells).collect()
        };
        let key = [self.say(&say::CONFUSION_KEY)];
        let head = [String::new()]
            .into_iter()
            .chain(labels.clone())
            .chain(key)
            .collect();
        let head = (!indexes.is_empty()).then_some(head);
        head.into_iter()
            .chain(labels.enumerate().map(row))
            .collect()
    }

    /// An exam's result, and under it anything unusual about how it went.
    fn exam(&self, session: &SessionFigures) -> Vec<String> {
        let (Some(terms), counts) = (&session.exam, session.figures.counts) else {
            return Vec::new();
        };
        let started = self.zone.to_datetime(session.started);
        let kind = match session.kind_is_known() {
            true => DrillKind::name_of(&session.kinds),
            false => &say::KIND_UNKNOWN,
        };
        let result = [
            self.say(started.strftime("%Y-%m-%d %H:%M")),
            self.say(terms.outcome(counts)),
            self.say(say::percent(counts.score())),
            self.say(kind),
        ];
        let notes = [
            Some(terms.text()),
            (session.unreached > 0).then(|| say::cut_short(session.unreached)),
            Absence::summary(&session.absences),
        ];
        let notes = notes
            .into_iter()
            .flatten()
            .map(|it| format!("  {}", self.say(it)));
        [result.join("  ")].into_iter().chain(notes).collect()
    }
}
