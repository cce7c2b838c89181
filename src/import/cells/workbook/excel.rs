//! What .xlsx and .xls share: a table of strings, and numbers whose format says what they are.

use std::collections::HashMap;

use jiff::ToSpan;
use jiff::civil::date;

use crate::import::cells::event::{CellKind, RawCell, TextRun};

/// The texts that cells refer to by number.
#[derive(Default)]
pub struct SharedStrings {
    texts: String,
    ends: Vec<usize>,
    /// The font changes of the texts that have any, by the text's number.
    runs: HashMap<usize, Vec<TextRun>>,
}

impl SharedStrings {
    pub fn push(&mut self, text: &str, runs: &[TextRun]) {
        if !runs.is_empty() {
            self.runs.insert(self.ends.len(), runs.to_vec());
        }
        self.texts += text;
        self.ends.push(self.texts.len());
    }

    pub fn get(&self, index: usize) -> Option<RawCell<'_>> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(RawCell {
            runs: self.runs.get(&index).map_or(&[], Vec::as_slice),
            ..RawCell::plain(&self.texts[start..end])
        })
    }
}

/// A workbook's cell styles. Cells refer to `styles` by number, and those to the others.
#[derive(Default)]
pub struct ExcelStyles {
    /// Each style's font and number format.
    pub styles: Vec<(usize, usize)>,
    /// Whether each font is struck through.
    pub fonts: Vec<bool>,
    /// The number formats that are not built in.
    pub formats: HashMap<usize, NumberFormat>,
    pub counts_from_1904: bool,
}

#[derive(Clone, Copy)]
pub enum NumberFormat {
    Plain,
    Date,
    /// What Excel gives a cell in which `9E1` is typed.
    Scientific,
}

impl NumberFormat {
    /// Reads a format such as `mmm-yy` or `"P"0`.
    pub fn of(pattern: &str) -> Self {
        let (mut signs, mut closing) = (String::new(), None);
        let mut chars = pattern.chars();
        while let Some(c) = chars.next() {
            match (closing, c) {
                (Some(end), _) => closing = (c != end).then_some(end),
                (None, '"') => closing = Some('"'),
                (None, '[') => closing = Some(']'),
                (None, '\\' | '_' | '*') => drop(chars.next()),
                (None, _) => signs.push(c.to_ascii_lowercase()),
            }
        }
        if signs.contains("e+") {
            Self::Scientific
        } else if signs != "standard" && signs.contains(['d', 'm', 'y', 'h', 's']) {
            Self::Date
        } else {
            Self::Plain
        }
    }
}

impl ExcelStyles {
    pub fn is_struck(&self, style: usize) -> bool {
        let font = self.styles.get(style).and_then(|it| self.fonts.get(it.0));
        font == Some(&true)
    }

    /// The text and the kind of a cell that holds `number`.
    pub fn number(&self, number: f64, style: usize, is_formula: bool) -> (String, CellKind) {
        let id = self.styles.get(style).map_or(0, |it| it.1);
        let format = self.formats.get(&id).copied().unwrap_or(match id {
            14..=22 | 27..=36 | 45..=47 | 50..=58 => NumberFormat::Date,
            11 | 48 => NumberFormat::Scientific,
            _ => NumberFormat::Plain,
        });
        match format {
            _ if is_formula && number == 0.0 => ("0".to_owned(), CellKind::FormulaZero),
            NumberFormat::Plain => (number.to_string(), CellKind::Plain),
            NumberFormat::Scientific => (format!("{number:.2E}"), CellKind::Plain),
            NumberFormat::Date => {
                let day = self.day(number);
                (day.unwrap_or_else(|| number.to_string()), CellKind::Date)
            }
        }
    }

    fn day(&self, serial: f64) -> Option<String> {
        /// The serial number of 31 December 9999.
        const LAST_DAY: f64 = 2_958_465.0;
        let origin = match self.counts_from_1904 {
            true => date(1904, 1, 1),
            false => date(1899, 12, 30),
        };
        let days = (1.0..=LAST_DAY)
            .contains(&serial)
            .then_some(serial as i64)?;
        Some(origin.checked_add(days.days()).ok()?.to_string())
    }
}
