//! `grille grid usage`: a grid measured against a log of real calls.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::{diff, section};
use crate::cli::Context;
use crate::error::Result;
use crate::files;
use crate::grid::diff::share_a_scale;
use crate::grid::usage::{self, CodeCount, CodeCounts, GridAnswer, GridUsage, LoggedCode};
use crate::grid::{Grid, Lang};
use crate::import::log::{self, CallLog, LogOptions};
use crate::import::{ColumnMapping, FileFormat};
use crate::text::{self, PhraseArgument, import_report, usage as say};

const BAR_CELLS: u64 = 20;
/// How many codes a list shows as text. JSON has them all.
const LISTED_CODES: usize = 15;

#[derive(Debug, clap::Args)]
pub struct UsageArgs {
    /// A table with a row for each call: CSV, TSV, JSON, .xlsx, .xls or .ods
    log: PathBuf,
    /// Names the column of codes, by its header or its letter
    #[arg(long, value_name = "code=HEADER")]
    column: Option<String>,
    /// Counts the calls whose priority this other grid would change
    #[arg(long, value_name = "GRID")]
    against: Option<String>,
    /// Reads only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

pub fn run(args: &UsageArgs, context: &mut Context) -> Result<()> {
    let grid = context.grid()?;
    let against = args.against.as_ref().map(|it| diff::load(it, context));
    let against = against.transpose()?;
    let grids: Vec<_> = [&*grid].into_iter().chain(against.as_deref()).collect();
    let (format, log) = read(args, &grids, context.lang)?;
    let usage = GridUsage::new(&grid, &log.counts);
    let against = args.against.as_deref().zip(against.as_deref());
    if context.json {
        let mut json = as_json(&grid, &usage, &log, context.lang);
        json["source"] = json!(format);
        json["against"] = json!(against.map(|it| moves_as_json(&grid, it, &log.counts)));
        return context.out.json(&json);
    }
    context
        .out
        .line(import_report::read(args.log.display(), format.text()));
    context
        .out
        .line(say::codes_in(text::join(&log.columns, "; ")));
    let mut chart = UsageChart {
        rows: usage.rows(),
        grid: &grid,
        context,
    };
    chart.print(&usage);
    if let Some(against) = against {
        chart.print_moves(against, &log.counts);
    }
    context.out.line("");
    let notice = say::same_edition(text::grid::title(&grid));
    for note in log.warnings.iter().chain([&notice]) {
        super::paragraph(context, "", note);
    }
    Ok(())
}

fn read(args: &UsageArgs, grids: &[&Grid], lang: Lang) -> Result<(FileFormat, CallLog)> {
    let mapping = args
        .column
        .as_deref()
        .map(str::parse::<ColumnMapping>)
        .transpose()?;
    if mapping
        .as_ref()
        .is_some_and(|it| it.field.to_string() != "code")
    {
        return Err((&say::ONLY_CODE).into());
    }
    let options = LogOptions {
        column: mapping.as_ref().map(|it| &it.column),
        sheet: args.sheet.as_deref(),
        grids,
    };
    let mut progress = RowProgress::new(lang);
    let counted = log::count(files::open(&args.log)?, &options, &mut |rows| {
        progress.show(rows)
    });
    counted.map_err(|fault| files::fault(&args.log, fault.0))
}

/// A count of rows on standard error, if that is a terminal and reading is slow. It is erased when
/// dropped.
struct RowProgress {
    lang: Lang,
    /// When to show the count next. `None` where standard error is not a terminal.
    due: Option<Instant>,
    is_shown: bool,
}

impl RowProgress {
    const DELAY: Duration = Duration::from_secs(1);
    const PERIOD: Duration = Duration::from_millis(200);

    fn new(lang: Lang) -> Self {
        Self {
            lang,
            due: (io::stderr().is_terminal()).then(|| Instant::now() + Self::DELAY),
            is_shown: false,
        }
    }

    fn show(&mut self, rows: u64) {
        if rows.is_multiple_of(1_000) && self.due.is_some_and(|due| Instant::now() >= due) {
            let _ = write!(
                io::stderr(),
                "\r{}",
                say::progress(say::number(rows)).get(self.lang)
            );
            (self.due, self.is_shown) = (Some(Instant::now() + Self::PERIOD), true);
        }
    }
}

impl Drop for RowProgress {
    fn drop(&mut self) {
        if self.is_shown {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}

struct UsageChart<'a> {
    /// The number of calls that a full bar stands for.
    rows: u64,
    grid: &'a Grid,
    context: &'a mut Context,
}

impl UsageChart<'_> {
    fn print(&mut self, usage: &GridUsage) {
        let split = [
            (&say::EXACT, usage.exact),
            (&say::LEVEL_ONLY, usage.level_only),
            (&say::LACKING, usage.lacking),
            (&say::OTHER, usage.other),
        ];
        let title = say::rows(text::grid::title(self.grid), say::number(self.rows));
        self.bars(
            title,
            split.map(|(name, calls)| self.bar(name, calls)).to_vec(),
        );
        let answers = usage.answers.iter().copied();
        let bars = answers.map(|(answer, calls)| self.bar(say::answer(answer), calls));
        self.bars(&say::BY_PRIORITY, bars.collect());
        self.codes(&say::LACKING_CODES, &usage.lacking_codes);
        self.codes(&say::LACKING_LEVELS, &usage.lacking_levels);
        self.codes(&say::MISSING_PRIORITIES, &usage.missing_priorities);
    }

    fn print_moves(&mut self, (name, after): (&str, &Grid), counts: &CodeCounts) {
        let moves = usage::moves(self.grid, after, counts);
        let moved: u64 = moves.iter().map(|it| it.calls).sum();
        self.context.out.line("");
        let share = say::share(moved, self.rows);
        self.context
            .out
            .line(say::against(name, say::number(moved), share));
        if moved > 0 && !share_a_scale(self.grid, after) {
            super::paragraph(self.context, "", &text::grid::OTHER_SCALE);
        }
        for alike in moves.chunk_by(|a, b| a.kind == b.kind) {
            let bars = alike.iter().map(|it| {
                let sides = [it.from, it.to]
                    .map(say::answer)
                    .into_iter()
                    .zip(it.dispatches);
                let sides = sides.map(|(answer, sent)| text::grid::with_dispatch(answer, sent));
                let name = text::join(sides, " → ");
                let mut cells = self.bar(name, it.calls);
                let more = if it.codes.len() > 1 { "…" } else { "" };
                cells.extend(it.codes.first().map(|it| it.0.written(self.grid) + more));
                cells
            });
            self.bars(text::grid::change(alike[0].kind), bars.collect());
        }
        self.codes(&say::REWORDED, &usage::reworded(self.grid, after, counts));
    }

    fn codes(&mut self, title: impl PhraseArgument, codes: &[CodeCount]) {
        let listed = codes.iter().take(LISTED_CODES);
        let bars = listed.map(|(code, calls)| self.bar(code.written(self.grid), *calls));
        self.bars(title, bars.collect());
        if codes.len() > LISTED_CODES {
            super::paragraph(
                self.context,
                "  ",
                import_report::more_in_json(codes.len() - LISTED_CODES),
            );
        }
    }

    fn bars(&mut self, title: impl PhraseArgument, bars: Vec<Vec<String>>) {
        section(self.context, title, bars);
    }

    /// The cells of one line. A count above zero fills at least one cell of the bar.
    fn bar(&self, name: impl PhraseArgument, calls: u64) -> Vec<String> {
        let (lang, is_ascii) = (self.context.lang, self.context.is_ascii());
        let (full, empty) = if is_ascii { ("#", ".") } else { ("█", "░") };
        let filled = (calls * BAR_CELLS / self.rows.max(1)).max(calls.min(1)) as usize;
        let width = say::number(self.rows).get(lang).chars().count();
        vec![
            name.said(lang).into_owned(),
            full.repeat(filled) + &empty.repeat(BAR_CELLS as usize - filled),
            format!("{:>width$}", say::number(calls).get(lang)),
            format!("{:>7}", say::share(calls, self.rows).get(lang)),
        ]
    }
}

fn as_json(grid: &Grid, usage: &GridUsage, log: &CallLog, lang: Lang) -> Value {
    let calls = |wanted: fn(GridAnswer) -> bool, key: &str| -> Value {
        let answers = usage.answers.iter().filter(|it| wanted(it.0));
        answers
            .map(|(answer, calls)| json!({key: answer.id(), "calls": calls}))
            .collect()
    };
    let answered: u64 = usage
        .answers
        .iter()
        .filter(|it| it.0.id().is_some())
        .map(|it| it.1)
        .sum();
    let said = |texts: &[text::Text]| texts.iter().map(|it| it.get(lang)).collect::<Value>();
    json!({
        "grid": grid.id(),
        "columns": said(&log.columns),
        "rows": usage.rows(),
        "exact": usage.exact,
        "level_only": usage.level_only,
        "lacking": usage.lacking,
        "other": usage.other,
        "priorities": calls(|it| it.priority().is_some(), "priority"),
        "dispositions": calls(|it| matches!(it, GridAnswer::Disposition(_)), "disposition"),
        "no_priority": usage.rows() - answered,
        "lacking_codes": codes_as_json(grid, &usage.lacking_codes),
        "lacking_levels": codes_as_json(grid, &usage.lacking_levels),
        "missing_priorities": codes_as_json(grid, &usage.missing_priorities),
        "warnings": said(&log.warnings),
        "notice": say::same_edition(text::grid::title(grid)).get(lang),
    })
}

fn moves_as_json(before: &Grid, (name, after): (&str, &Grid), counts: &CodeCounts) -> Value {
    let moves = usage::moves(before, after, counts);
    let listed = moves.iter().map(|it| {
        json!({
            "kind": it.kind, "from": it.from.id(), "to": it.to.id(), "calls": it.calls,
            "codes": codes_as_json(before, &it.codes),
            "from_vehicle_sent": it.dispatches[0], "to_vehicle_sent": it.dispatches[1],
        })
    });
    json!({
        "grid": name,
        "same_scale": share_a_scale(before, after),
        "moved": moves.iter().map(|it| it.calls).sum::<u64>(),
        "moves": listed.collect::<Value>(),
        "reworded": codes_as_json(before, &usage::reworded(before, after, counts)),
    })
}

fn codes_as_json(grid: &Grid, codes: &[CodeCount]) -> Value {
    let each =
        |&(code, calls): &(&LoggedCode, u64)| json!({"code": code.written(grid), "calls": calls});
    codes.iter().map(each).collect()
}
