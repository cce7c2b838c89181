//! Excel workbooks, read a cell at a time so that one far-off cell costs nothing.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::damaged;
use super::sheet::{Budget, Cell, CellKind, Line, Merge, Sheet};
use crate::error::Result;

type Workbook<'b> = Xlsx<Cursor<&'b [u8]>>;

pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut budget = Budget::default();
    let read = |listed: calamine::Sheet| {
        let mut sheet = Sheet {
            name: Some(Cell::new(&listed.name, CellKind::Plain).text),
            hidden: listed.visible != SheetVisible::Visible,
            lines: lines(&mut workbook, &listed.name, &mut budget)?,
            ..Sheet::default()
        };
        for area in workbook
            .merge_cells_by_sheet_name(&listed.name)
            .map_err(damaged)?
        {
            let merge = Merge {
                column: area.start.1 as usize,
                top: area.start.0 as usize + 1,
                bottom: area.end.0 as usize + 1,
            };
            sheet.spread(merge, &mut budget)?;
        }
        Ok(sheet)
    };
    listed.into_iter().map(read).collect()
}

fn lines(workbook: &mut Workbook, name: &str, budget: &mut Budget) -> Result<Vec<Line>> {
    let mut rows = BTreeMap::<usize, Vec<Cell>>::new();
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(found) = reader.next_cell_with_formula().map_err(damaged)? {
        let cell = match (&found.value, &found.formula) {
            (DataRef::Empty, Some(formula)) => Cell::new(&format!("={formula}"), CellKind::Broken),
            (value, _) => cell(value),
        };
        if !cell.is_blank() {
            let (row, column) = (found.pos.0 as usize + 1, found.pos.1 as usize);
            if !rows.contains_key(&row) {
                budget.count_row()?;
            }
            budget.put(rows.entry(row).or_default(), column, cell, row)?;
        }
    }
    let line = |(row, cells)| Line {
        row,
        line: row,
        cells,
    };
    Ok(rows.into_iter().map(line).collect())
}

fn cell(value: &DataRef) -> Cell {
    /// The serial number of 31 December 9999.
    const LAST_DAY: f64 = 2_958_465.0;
    let plain = |text: &str| Cell::new(text, CellKind::Plain);
    match value {
        DataRef::Empty => Cell::default(),
        DataRef::String(text) => plain(text),
        DataRef::SharedString(text) => plain(text),
        DataRef::Int(number) => plain(&number.to_string()),
        DataRef::Float(number) => plain(&number.to_string()),
        DataRef::Bool(truth) => plain(&truth.to_string()),
        DataRef::DateTime(date) if (1.0..=LAST_DAY).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::new(&format!("{year}-{month:02}-{day:02}"), CellKind::Date)
        }
        DataRef::DateTime(time) => Cell::new(&time.as_f64().to_string(), CellKind::Date),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::new(text, CellKind::Date),
        DataRef::Error(error) => Cell::new(&error.to_string(), CellKind::Broken),
    }
}
