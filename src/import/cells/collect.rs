//! Collects a reader's events into sheets, and refuses a file as soon as it passes a limit.

use std::collections::BTreeMap;
use std::mem;
use std::ops::RangeInclusive;

use super::clean::clean;
use super::event::CellEvent;
use super::sheet::{Cell, Line, Sheet, letters};
use crate::error::Result;
use crate::text::import as say;

const MAX_ROWS: usize = 50_000;
const MAX_COLUMNS: usize = 256;
const MAX_SAMPLE_COLUMNS: usize = 1_024;
const MAX_CELL_CHARS: usize = 4_000;
/// What all the cells may take in memory. Repeats and shared strings make a small file a large one.
const MAX_MEMORY: usize = 192 << 20;

#[derive(Default)]
pub struct SheetBuilder {
    /// Whether a cell past a limit is left out, rather than refused.
    is_sample: bool,
    sheets: Vec<Sheet>,
    /// The lines of the last sheet, by row.
    lines: BTreeMap<usize, Line>,
    /// The numbers and visibility of the row that is being read. It holds no cells.
    current: Line,
    merges: Vec<(usize, RangeInclusive<usize>)>,
    rows: usize,
    memory: usize,
}

impl SheetBuilder {
    pub fn strict() -> Self {
        Self::default()
    }

    /// A builder for the first rows of a file, which leaves out any cell past a limit.
    pub fn sample() -> Self {
        Self {
            is_sample: true,
            ..Self::default()
        }
    }

    /// How many rows have held some text.
    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn add(&mut self, event: CellEvent) -> Result<()> {
        match event {
            CellEvent::Sheet { name, hidden, form } => {
                self.close_sheet()?;
                self.sheets.push(Sheet {
                    name: name.map(clean),
                    hidden,
                    form,
                    ..Sheet::default()
                });
            }
            CellEvent::Row { row, line, hidden } => {
                (self.current.row, self.current.line) = (row, line);
                self.current.hidden = hidden;
            }
            CellEvent::Cell(column, raw) => self.put(self.current.row, column, raw.into())?,
            CellEvent::Key(column, name) => self.put(0, column, Cell::plain(name))?,
            CellEvent::Merge(column, rows) => self.merges.push((column, rows)),
            CellEvent::HiddenColumns(columns) => {
                let sheet = self.sheets.last_mut();
                if let Some(sheet) = sheet.filter(|it| it.hidden_columns.len() < MAX_COLUMNS) {
                    sheet.hidden_columns.push(columns);
                }
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<Sheet>> {
        self.close_sheet()?;
        Ok(self.sheets)
    }

    /// Gives each row of a merge the value that it shows, then moves the lines to their sheet.
    fn close_sheet(&mut self) -> Result<()> {
        for (column, rows) in mem::take(&mut self.merges) {
            let top = self.lines.get(rows.start()).filter(|_| !rows.is_empty());
            let shown = top.map(|line| line.cell(Some(column)).clone());
            let Some(mut shown) = shown.filter(|cell| !cell.whole().is_empty()) else {
                continue;
            };
            shown.merged = true;
            let below: Vec<_> = self.lines.range(rows).skip(1).map(|it| *it.0).collect();
            for row in below {
                self.put(row, column, shown.clone())?;
            }
        }
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.lines = mem::take(&mut self.lines).into_values().collect();
        }
        Ok(())
    }

    fn put(&mut self, row: usize, column: usize, cell: Cell) -> Result<()> {
        let width = self.lines.get(&row).map(|line| line.cells.len());
        // A blank cell counts only after others, where it tells how wide its row is.
        if cell.whole().is_empty() && (width.is_none() || column >= MAX_COLUMNS) {
            return Ok(());
        }
        let added = (column + 1).saturating_sub(width.unwrap_or(0));
        self.rows += usize::from(width.is_none());
        match self.check_limits(row, column, &cell, added) {
            Err(_) if self.is_sample => return Ok(()),
            checked => checked?,
        }
        let line = self.lines.entry(row).or_insert_with(|| match row {
            0 => Line::default(),
            _ => self.current.clone(),
        });
        line.cells
            .resize_with(line.cells.len() + added, Cell::default);
        line.cells[column] = cell;
        Ok(())
    }

    fn check_limits(&mut self, row: usize, column: usize, cell: &Cell, added: usize) -> Result<()> {
        let max_columns = match self.is_sample {
            true => MAX_SAMPLE_COLUMNS,
            false => MAX_COLUMNS,
        };
        if column >= max_columns {
            return Err(say::too_wide(self.current.line, max_columns).into());
        }
        if cell.whole().chars().count() > MAX_CELL_CHARS {
            let reference = format!("{}{row}", letters(column));
            return Err(say::cell_too_long(reference, MAX_CELL_CHARS).into());
        }
        if self.rows > MAX_ROWS {
            return Err(say::too_many_rows(MAX_ROWS).into());
        }
        self.memory += added.max(1) * size_of::<Cell>() + cell.whole().len();
        match self.memory > MAX_MEMORY {
            true => Err(say::too_much_text(MAX_MEMORY >> 20).into()),
            false => Ok(()),
        }
    }
}
