//! Counts the codes of a call log as its rows go by. Nothing else of a row is kept.

mod column;

use std::collections::HashMap;
use std::io::{Read, Seek};
use std::mem;

use super::cells::{self, CellEvent, FileFormat, ReadLimits, Sheet, SheetBuilder, clean};
use super::damage::is_scientific;
use super::options::ColumnName;
use super::value::{self, same};
use crate::error::Result;
use crate::grid::usage::{CodeCounts, LoggedCode};
use crate::grid::{AGENCY_CODE, Code, Grid};
use crate::text::{self, Text, import, usage as say};
use column::{CodeColumn, mpds_code};

/// How many rows of a sheet are held, until its column of codes is found.
const SAMPLE_ROWS: usize = 1_000;
const LIMITS: ReadLimits = ReadLimits {
    chunk: 1 << 20,
    unpacked: 2 << 30,
};

pub struct LogOptions<'a> {
    pub column: Option<&'a ColumnName>,
    pub sheet: Option<&'a str>,
    /// The grids whose named codes are counted. Any other name is only "other".
    pub grids: &'a [&'a Grid],
}

/// What was counted in a log.
#[derive(Default)]
pub struct CallLog {
    pub counts: CodeCounts,
    /// Where the codes of each sheet were read.
    pub columns: Vec<Text>,
    pub warnings: Vec<Text>,
}

/// Counts the codes of the log in `file`. After each row, `progress` is told how many rows were
/// counted.
pub fn count(
    file: impl Read + Seek,
    options: &LogOptions,
    progress: &mut dyn FnMut(u64),
) -> Result<(FileFormat, CallLog)> {
    let mut reader = LogReader::new(options);
    let score = |sheet: &Sheet| {
        let texts = sheet.lines.iter().flat_map(|line| line.texts());
        texts
            .filter(|it| mpds_code(value::split_prefix(it).1, false).is_some())
            .count()
    };
    let format = cells::stream(file, LIMITS, &score, &mut |event| {
        if let CellEvent::Row { .. } = event {
            progress(reader.rows);
        }
        reader.read(event)
    })?;
    Ok((format, reader.finish()?))
}

/// The codes that are not MPDS codes, by the text that names them.
fn names(grids: &[&Grid]) -> HashMap<String, Code> {
    let mut names = HashMap::new();
    for grid in grids {
        let named = grid
            .determinants()
            .map(|it| it.code())
            .filter(|it| it.mpds().is_none());
        names.extend(named.map(|code| (code.to_string(), code)));
        let prefixed = grid
            .entries()
            .filter_map(|it| Some((it.row?.facts.get(AGENCY_CODE)?, it)));
        names.extend(prefixed.map(|(name, entry)| (name.to_uppercase(), entry.code())));
    }
    names
}

#[derive(Default)]
enum SheetState {
    #[default]
    Skipped,
    Sampling(SheetBuilder),
    Counting(CodeColumn),
}

/// What is kept of the row that is being read.
#[derive(Default)]
struct LogRow {
    /// The cell of the code, or those of its parts.
    parts: [String; 4],
    is_filled: bool,
    /// Hidden, or struck through.
    is_withdrawn: bool,
}

struct LogReader<'a> {
    options: &'a LogOptions<'a>,
    names: HashMap<String, Code>,
    state: SheetState,
    row: LogRow,
    log: CallLog,
    rows: u64,
    withdrawn: u64,
    /// Rows whose code may be an Echo that a spreadsheet turned into a number.
    damaged: u64,
    sheets: Vec<String>,
    /// Why the first sheet without codes was not read.
    refusal: Option<Text>,
}

impl<'a> LogReader<'a> {
    fn new(options: &'a LogOptions) -> Self {
        Self {
            options,
            names: names(options.grids),
            state: SheetState::Skipped,
            row: LogRow::default(),
            log: CallLog::default(),
            rows: 0,
            withdrawn: 0,
            damaged: 0,
            sheets: Vec::new(),
            refusal: None,
        }
    }

    fn read(&mut self, event: CellEvent) -> Result<()> {
        match (&event, &self.state) {
            (&CellEvent::Sheet { name, hidden, .. }, _) => self.open_sheet(name, hidden)?,
            (CellEvent::Row { .. }, SheetState::Sampling(it)) if it.rows() < SAMPLE_ROWS => {}
            (CellEvent::Row { .. }, _) => self.count_held_rows()?,
            _ => {}
        }
        match (event, &mut self.state) {
            // A merged cell is one call.
            (CellEvent::Merge(..), _) => {}
            (event, SheetState::Sampling(sample)) => sample.add(event)?,
            (CellEvent::Row { hidden, .. }, _) => self.row.is_withdrawn = hidden,
            (CellEvent::Cell(at, raw), SheetState::Counting(column)) => {
                self.row.is_filled |= !raw.text.trim().is_empty();
                if let Some(part) = column.parts.iter().position(|&it| it == at) {
                    let kept = raw.unstruck();
                    self.row.parts[part] = clean(kept.as_deref().unwrap_or(raw.text));
                    self.row.is_withdrawn |= kept.is_some() && self.row.parts[part].is_empty();
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn open_sheet(&mut self, name: Option<&str>, hidden: bool) -> Result<()> {
        self.count_held_rows()?;
        let name = clean(name.unwrap_or_default());
        let is_read = self.options.sheet.map_or(!hidden, |it| same(it, &name));
        if hidden && self.options.sheet.is_none() {
            self.log.warnings.push(import::hidden_sheet(&name));
        }
        self.sheets.push(name);
        self.state = match is_read {
            true => SheetState::Sampling(SheetBuilder::sample()),
            false => SheetState::Skipped,
        };
        Ok(())
    }

    /// Counts the row that has just ended or, at the end of a sample, all of its rows.
    fn count_held_rows(&mut self) -> Result<()> {
        self.state = match mem::take(&mut self.state) {
            SheetState::Sampling(sample) => {
                self.count_sample(&sample.finish()?.pop().unwrap_or_default())?
            }
            SheetState::Counting(column) => {
                let row = mem::take(&mut self.row);
                self.count_row(&row, &column);
                SheetState::Counting(column)
            }
            SheetState::Skipped => SheetState::Skipped,
        };
        Ok(())
    }

    fn count_sample(&mut self, sheet: &Sheet) -> Result<SheetState> {
        let is_name = |text: &str| self.name(text).is_some() && !value::is_priority_name(text);
        let Some(column) = CodeColumn::find(sheet, self.options.column, &is_name)? else {
            if !sheet.lines.is_empty() {
                (self.refusal).get_or_insert_with(|| column::not_found(sheet, self.options.column));
                (self.log.warnings).extend(sheet.name.as_ref().map(say::sheet_without_codes));
            }
            return Ok(SheetState::Skipped);
        };
        for line in &sheet.lines[column.first_line..] {
            let cells = [0, 1, 2, 3].map(|part| line.cell(column.parts.get(part).copied()));
            let row = LogRow {
                parts: cells.map(|cell| cell.text.clone()),
                is_filled: true,
                is_withdrawn: line.hidden || cells.iter().any(|cell| cell.is_struck_out()),
            };
            self.count_row(&row, &column);
        }
        self.log.columns.push(column.name(sheet));
        Ok(SheetState::Counting(column))
    }

    fn count_row(&mut self, row: &LogRow, column: &CodeColumn) {
        // Logs that were joined end to end repeat their header.
        if !row.is_filled || (!column.header.is_empty() && row.parts[0] == column.header) {
            return;
        }
        if row.is_withdrawn {
            return self.withdrawn += 1;
        }
        let text = column::joined(row.parts.iter().map(String::as_str));
        let code = (self.name(&text).cloned().map(LoggedCode::Whole))
            .or_else(|| mpds_code(column.without_prefix(&text), true));
        let is_number = |it: &str| value::is_digits(it) && it.len() > 1 && it.ends_with('0');
        self.damaged += u64::from(code.is_none() && (is_scientific(&text) || is_number(&text)));
        self.log.counts.add(code);
        self.rows += 1;
    }

    fn name(&self, text: &str) -> Option<&Code> {
        self.names.get(&text.to_uppercase())
    }

    fn finish(mut self) -> Result<CallLog> {
        self.count_held_rows()?;
        let names: Vec<_> = self
            .sheets
            .iter()
            .map(String::as_str)
            .filter(|it| !it.is_empty())
            .collect();
        if let Some(wanted) =
            (self.options.sheet).filter(|wanted| !names.iter().any(|it| same(it, wanted)))
        {
            return Err(text::files::with_suggestion(
                import::unknown_sheet(wanted),
                wanted,
                &names,
            )
            .into());
        }
        if self.log.columns.is_empty() {
            return Err(self.refusal.unwrap_or(import::EMPTY.clone()).into());
        }
        let warnings = [
            (self.withdrawn > 0).then(|| say::withdrawn_rows(self.withdrawn)),
            (self.damaged > 0).then(|| say::damaged_codes(self.damaged)),
        ];
        self.log.warnings.extend(warnings.into_iter().flatten());
        Ok(self.log)
    }
}
