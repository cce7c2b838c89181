//! OpenDocument spreadsheets.
//!
//! calamine reads these too, but forgets which cells are merged, and unfolds repeated rows up to a
//! hundred million cells before it gives up.

use std::collections::HashSet;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use super::sheet::{Budget, Cell, CellKind, Line, Merge, Sheet};
use crate::error::Result;

/// Reads `content.xml`.
pub fn read(content: &str) -> Result<Vec<Sheet>> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let mut parser = Parser {
        xml,
        budget: Budget::default(),
    };
    let (mut sheets, mut hiding, mut style) = (Vec::new(), HashSet::new(), None);
    loop {
        match parser.xml.read_event().map_err(damaged)? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "style" => style = attribute(&tag, "name"),
                "table-properties" if attribute(&tag, "display").as_deref() == Some("false") => {
                    hiding.extend(style.take());
                }
                "table" => sheets.push(Sheet {
                    name: attribute(&tag, "name")
                        .map(|name| Cell::new(&name, CellKind::Plain).text),
                    hidden: attribute(&tag, "style-name").is_some_and(|it| hiding.contains(&it)),
                    ..parser.table()?
                }),
                _ => {}
            },
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

struct Parser<'x> {
    xml: Reader<&'x [u8]>,
    budget: Budget,
}

impl<'x> Parser<'x> {
    /// The next event inside `element`, or none at its end.
    fn inside(&mut self, element: &str) -> Result<Option<Event<'x>>> {
        match self.xml.read_event().map_err(damaged)? {
            Event::End(tag) if tag.local_name().as_ref() == element => Ok(None),
            Event::Eof => Err(damaged("content.xml")),
            event => Ok(Some(event)),
        }
    }

    fn skip(&mut self, tag: &BytesStart) -> Result<()> {
        self.xml.read_to_end(tag.name()).map_err(damaged)?;
        Ok(())
    }

    fn table(&mut self) -> Result<Sheet> {
        let (mut sheet, mut merges, mut next) = (Sheet::default(), Vec::new(), 1_usize);
        while let Some(event) = self.inside("table")? {
            let Event::Start(tag) = event else { continue };
            if tag.local_name().as_ref() == "table-row" {
                let rows = next..next.saturating_add(count(&tag, "number-rows-repeated"));
                let cells = self.row(next, &mut merges)?;
                next = rows.end;
                for row in rows.take_while(|_| !cells.is_empty()) {
                    sheet.lines.push(self.copy(&cells, row)?);
                }
            }
        }
        for merge in merges {
            sheet.spread(merge, &mut self.budget)?;
        }
        Ok(sheet)
    }

    fn copy(&mut self, original: &[Cell], row: usize) -> Result<Line> {
        self.budget.count_row()?;
        let mut cells = Vec::new();
        for (column, cell) in original.iter().enumerate() {
            self.budget.put(&mut cells, column, cell.clone(), row)?;
        }
        let line = row;
        Ok(Line { row, line, cells })
    }

    fn row(&mut self, row: usize, merges: &mut Vec<Merge>) -> Result<Vec<Cell>> {
        let (mut cells, mut next) = (Vec::new(), 0_usize);
        while let Some(event) = self.inside("table-row")? {
            let Event::Start(tag) = event else { continue };
            let columns = next..next.saturating_add(count(&tag, "number-columns-repeated"));
            next = columns.end;
            // A covered cell may keep a former value, which no one sees.
            if tag.local_name().as_ref() != "table-cell" {
                self.skip(&tag)?;
                continue;
            }
            let (cell, height) = (self.cell(&tag)?, count(&tag, "number-rows-spanned"));
            for column in columns.take_while(|_| !cell.is_blank()) {
                self.budget.put(&mut cells, column, cell.clone(), row)?;
                merges.extend((height > 1).then(|| Merge {
                    column,
                    top: row,
                    bottom: row.saturating_add(height - 1),
                }));
            }
        }
        Ok(cells)
    }

    fn cell(&mut self, tag: &BytesStart) -> Result<Cell> {
        let shown = Cell::new(&self.text()?, CellKind::Plain).text;
        let stored = |name| attribute(tag, name).filter(|_| shown.is_empty());
        let (text, kind) = match attribute(tag, "value-type").as_deref() {
            Some("date" | "time") => (
                stored("date-value").or(stored("time-value")),
                CellKind::Date,
            ),
            Some(_) => (stored("value").or(stored("string-value")), CellKind::Plain),
            None => match stored("formula") {
                Some(formula) => (Some(formula), CellKind::Broken),
                None => (None, CellKind::Plain),
            },
        };
        Ok(Cell::new(&text.unwrap_or(shown), kind))
    }

    fn text(&mut self) -> Result<String> {
        let mut text = String::new();
        while let Some(event) = self.inside("table-cell")? {
            match event {
                Event::Text(part) => text += &part,
                Event::CData(part) => text += &part,
                Event::GeneralRef(name) => {
                    text += &unescape(&format!("&{};", &*name)).map_err(damaged)?;
                }
                Event::Start(tag) => match tag.local_name().as_ref() {
                    "p" | "s" | "tab" | "line-break" => text.push(' '),
                    "span" | "a" => {}
                    // Comments and drawings are not the cell's value.
                    _ => self.skip(&tag)?,
                },
                _ => {}
            }
        }
        Ok(text)
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes().flatten();
    let found = attributes.find(|it| it.key.local_name().as_ref() == name)?;
    Some(unescape(&found.value).ok()?.into_owned())
}

fn count(tag: &BytesStart, name: &str) -> usize {
    let count = attribute(tag, name).and_then(|it| it.parse().ok());
    count.unwrap_or(1).max(1)
}
