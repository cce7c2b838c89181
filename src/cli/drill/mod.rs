//! `grille drill`: checks the options, then opens the console on the drills.

mod class;
mod json;
mod printer;
mod report;

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::builder::RangedI64ValueParser;
use jiff::{SignedDuration, Timestamp};

use super::{Context, Status};
use crate::drill::{CardFilter, Case, DrillKind, DrillPlan, Exam, Schedule, ShiftSettings, plan};
use crate::error::Result;
use crate::grid::Grid;
use crate::text::drill as say;
use crate::tui::{self, DrillSetup, Launch};

#[derive(Debug, clap::Args)]
#[command(after_help = "With no option but --trainee, it opens the menu of drills.")]
pub struct DrillArgs {
    #[command(subcommand)]
    command: Option<DrillCommand>,
    /// The kinds to practise, mixed, or to report on [default: recall, lookup and traps; all in a report]
    #[arg(long, global = true, value_delimiter = ',', ignore_case = true)]
    kind: Vec<DrillKind>,
    /// Whose history it is [default: the Unix user]
    #[arg(long, global = true, value_name = "NAME")]
    trainee: Option<String>,
    #[command(flatten)]
    options: DrillOptions,
}

/// The options that only a drill takes, and not its report.
#[derive(Debug, Default, PartialEq, clap::Args)]
struct DrillOptions {
    /// Only these protocols
    #[arg(long, value_delimiter = ',', value_name = "ID")]
    protocol: Vec<String>,
    /// Only entries with these priorities
    #[arg(long, value_delimiter = ',', value_name = "P")]
    priority: Vec<String>,
    /// Only these codes, each with all its suffixes unless it names one
    #[arg(long, value_delimiter = ',', value_name = "CODE")]
    code: Vec<String>,
    /// Only the ten codes that the trainee has missed most
    #[arg(long)]
    missed: bool,
    /// How many questions, or calls in a shift [default: 20]
    #[arg(long, value_name = "N", value_parser = within(plan::LENGTHS))]
    length: Option<u16>,
    /// Asks the cases of this file, and no others
    #[arg(long, value_name = "FILE")]
    cases: Option<PathBuf>,
    /// The earlier edition to compare the grid with [default: the grid without its overrides]
    #[arg(long, value_name = "GRID")]
    against: Option<String>,
    /// Timed, with no feedback until the end
    #[arg(long, help_heading = "Exam")]
    exam: bool,
    /// The same seed gives the same exam [default: at random]
    #[arg(long, value_name = "N", help_heading = "Exam")]
    seed: Option<u32>,
    /// In minutes, or with a unit, as in 90s; implies --exam [default: 10, or 30 for a shift]
    #[arg(long, value_name = "TIME", value_parser = time_limit, help_heading = "Exam")]
    time_limit: Option<Duration>,
    /// The lowest score that passes; implies --exam [default: 80]
    #[arg(long, value_name = "PERCENT", value_parser = within(plan::PASS_MARKS), help_heading = "Exam")]
    pass_mark: Option<u8>,
    /// How many ambulances [default: 3]
    #[arg(long, value_name = "N", value_parser = within(plan::AMBULANCES), help_heading = "Shift")]
    ambulances: Option<u8>,
    /// How many times faster the clock runs between calls; at 0 it waits for the space bar [default: 60]
    #[arg(long, value_name = "N", value_parser = within(plan::SPEEDS), help_heading = "Shift")]
    speed: Option<u16>,
    /// Calls arrive already coded, and each says what it asks for
    #[arg(long, help_heading = "Shift")]
    guided: bool,
}

#[derive(Debug, clap::Subcommand)]
enum DrillCommand {
    /// Prints the results of one trainee, or of all
    Report(report::ReportArgs),
    /// Checks a trainer's cases against their grid
    Check {
        /// [default: each cases.toml in the settings folders]
        files: Vec<PathBuf>,
    },
}

pub fn run(args: &DrillArgs, context: &mut Context) -> Result<Status> {
    match &args.command {
        Some(_) if args.options != DrillOptions::default() => Err((&say::NOT_FOR_A_REPORT).into()),
        Some(DrillCommand::Report(report)) => report::run(report, args, context),
        Some(DrillCommand::Check { files }) => check(files, context),
        None => open(args, context),
    }
}

fn open(args: &DrillArgs, context: &Context) -> Result<Status> {
    let grid = context.grid()?;
    let options = &args.options;
    let (trainee, mut plan) = (args.trainee()?, options.plan(&args.kind, &grid)?);
    if options.missed {
        let history = report::history(Some(&trainee), context)?;
        plan.filter = plan.filter.with_missed(&grid, &history.answers)?;
    }
    let setup = DrillSetup {
        at_once: *options != DrillOptions::default() || !args.kind.is_empty(),
        plan,
        seed: options.seed,
        trainee,
        against: options.against.clone(),
        cases: options.cases(&grid, context)?,
    };
    if setup.at_once {
        let deck = context
            .catalog
            .deck(&grid, setup.cases.clone(), options.against.as_deref());
        deck.card_counts(&setup.plan, &Schedule::new(&[], Timestamp::now()))?;
    }
    tui::run(Launch {
        drill: Some(setup),
        ..context.launch()
    })?;
    Ok(Status::Done)
}

impl DrillArgs {
    fn trainee(&self) -> Result<String> {
        plan::trainee_name(&self.trainee.clone().unwrap_or_else(crate::store::user))
    }
}

impl DrillOptions {
    fn plan(&self, named: &[DrillKind], grid: &Grid) -> Result<DrillPlan> {
        let kinds = self.kinds(named);
        let (plan, exam) = (DrillPlan::default(), Exam::usual_for(&kinds));
        let is_exam = self.exam || self.time_limit.is_some() || self.pass_mark.is_some();
        Ok(DrillPlan {
            kinds,
            filter: CardFilter::typed(grid, &self.protocol, &self.priority)?
                .with_codes(grid, &self.code)?,
            length: self.length.unwrap_or(plan.length),
            exam: is_exam.then(|| Exam {
                time_limit: self.time_limit.unwrap_or(exam.time_limit),
                pass_mark: self.pass_mark.unwrap_or(exam.pass_mark),
            }),
            pace: ShiftSettings {
                ambulances: self.ambulances.unwrap_or(plan.pace.ambulances),
                speed: self.speed.unwrap_or(plan.pace.speed),
                is_guided: self.guided,
            },
            ..plan
        })
    }

    /// The kinds that were named, and those that an option only makes sense for.
    fn kinds(&self, named: &[DrillKind]) -> Vec<DrillKind> {
        let is_implied = |kind| match kind {
            DrillKind::Lookup => self.cases.is_some() && !named.contains(&DrillKind::Shift),
            DrillKind::Changes => self.against.is_some(),
            DrillKind::Shift => self.ambulances.is_some() || self.speed.is_some() || self.guided,
            DrillKind::Recall | DrillKind::Traps | DrillKind::Threats => false,
        };
        let kinds = DrillKind::ALL.into_iter();
        kinds
            .filter(|&kind| named.contains(&kind) || is_implied(kind))
            .collect()
    }

    fn cases(&self, grid: &Grid, context: &Context) -> Result<Option<Vec<Arc<Case>>>> {
        let Some(path) = &self.cases else {
            return Ok(None);
        };
        let (theirs, cases) = context.catalog.cases_in(path)?;
        if theirs.id() != grid.id() {
            let cause = say::cases_of_another_grid(theirs.id(), grid.id());
            return Err(crate::files::fault(path, cause));
        }
        Ok(Some(cases))
    }
}

fn check(files: &[PathBuf], context: &mut Context) -> Result<Status> {
    let files = match files {
        [] => context.catalog.case_files(),
        named => named.to_vec(),
    };
    if files.is_empty() {
        return Err((&say::NO_CASE_FILE).into());
    }
    let mut checked = Vec::new();
    for path in &files {
        let (grid, cases) = context.catalog.cases_in(path)?;
        let (file, grid, cases) = (path.display().to_string(), grid.id(), cases.len());
        checked.push(serde_json::json!({ "file": file, "grid": grid, "cases": cases }));
        if !context.json {
            context.out.line(say::cases_are_sound(file, cases, grid));
        }
    }
    if context.json {
        context.out.json(&checked)?;
    }
    Ok(Status::Done)
}

fn within<N>(range: RangeInclusive<N>) -> RangedI64ValueParser<N>
where
    N: Copy + Into<i64> + TryFrom<i64> + Send + Sync,
{
    RangedI64ValueParser::new().range((*range.start()).into()..=(*range.end()).into())
}

fn time_limit(typed: &str) -> std::result::Result<Duration, String> {
    let most = *plan::MINUTES.end();
    let minutes = typed.parse().map(|n: u16| Duration::from_mins(n.into()));
    let with_unit = || typed.parse::<SignedDuration>().ok()?.try_into().ok();
    let allowed = Duration::from_secs(1)..=Duration::from_mins(most.into());
    let limit = minutes.ok().or_else(with_unit);
    limit
        .filter(|it| allowed.contains(it))
        .ok_or(format!("1s…{most}m"))
}
