//! A trainee's report as text, with its charts.

use jiff::tz::TimeZone;

use crate::cli::output::Output;
use crate::drill::{self, Confusion, DrillKind, Figures, SessionFigures, TraineeReport, Trend};
use crate::text::{Lang, Text, Word, progress as say};

const WIDTH: usize = 78;
const CHART_HEIGHT: usize = 5;
const BAR: usize = 20;
const WEAKEST: usize = 10;

pub struct Printer<'a> {
    pub out: &'a mut Output,
    pub lang: Lang,
    pub zone: TimeZone,
    pub ascii: bool,
}

impl Printer<'_> {
    pub fn report(&mut self, report: &TraineeReport) {
        let Figures { counts, median } = report.overall;
        let score = say::score(say::percent(counts.score()));
        self.out.line(format!(
            "{} · {} · {}",
            report.trainee,
            report.grid,
            self.say(score)
        ));
        self.out.line(counts.text());
        let footnote = counts.footnote(median);
        if !footnote.is_empty() {
            self.out.line(footnote);
        }

        let recent = Trend::recent(&report.sessions, WIDTH);
        self.trend(&Trend::accuracy(recent), recent);
        self.trend(&Trend::speed(recent), recent);
        let kinds = report
            .kinds
            .iter()
            .map(|&(kind, it)| self.bar(kind.name(), it));
        self.table(&say::KINDS, kinds.collect());
        let protocols = report.protocols.iter().take(WEAKEST);
        let protocols = protocols
            .map(|it| self.bar(format!("{:>2} {}", it.id, self.say(&it.title)), it.figures));
        self.table(&say::WEAKEST, protocols.collect());
        self.table(&say::CONFUSION, self.confusion(&report.confusion));
        let exams = report.sessions.iter().filter_map(|it| self.exam(it));
        self.table(&say::EXAMS, exams.collect());
        self.out.line("");
    }

    fn say(&self, word: impl Word) -> String {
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

    fn bar(&self, name: impl Word, Figures { counts, median }: Figures) -> Vec<String> {
        vec![
            self.say(name),
            self.drawn(drill::bar(counts.score(), BAR).concat()),
            format!("{:>5}", self.say(say::percent(counts.score()))),
            format!("{}/{}", counts.right, counts.total()),
            self.say(median.map(say::seconds).unwrap_or_default()),
        ]
    }

    fn confusion(&self, confusion: &Confusion) -> Vec<Vec<String>> {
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

    fn exam(&self, session: &SessionFigures) -> Option<Vec<String>> {
        let (terms, counts) = (session.exam?, session.figures.counts);
        let started = self.zone.to_datetime(session.started);
        Some(vec![
            started.strftime("%Y-%m-%d %H:%M").to_string(),
            self.say(terms.outcome(counts)),
            format!("{:>5}", self.say(say::percent(counts.score()))),
            self.say(terms.terms()),
            self.say(DrillKind::name_of(&session.kinds)),
        ])
    }
}
