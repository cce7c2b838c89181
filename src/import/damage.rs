//! Recognises what a spreadsheet makes of `9E1`, of `10-34` and of a formula.

use super::cells::{Cell, CellKind};
use super::value::{fold, is_among, is_digits};
use crate::text::{Text, import as say};

/// What a spreadsheet did to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    Number,
    Date,
    Broken,
    FormulaZero,
}

impl Damage {
    /// Says that `what`, a code or a priority, now reads `found`, and how to mend it.
    pub fn text(self, what: &Text, found: &str) -> Text {
        match self {
            Self::Number => say::became_number(what, found),
            Self::Date => say::became_date(what, found),
            Self::Broken => say::is_broken(what, found),
            Self::FormulaZero => say::formula_zero(what),
        }
    }
}

/// The damage that shows in a code or a priority, whatever surrounds it.
pub fn damage(cell: &Cell) -> Option<Damage> {
    let text = cell.text.as_str();
    let is_error = text.starts_with('#') && (text.ends_with(['!', '?', '#']) || text == "#N/A");
    if cell.kind == CellKind::FormulaZero {
        Some(Damage::FormulaZero)
    } else if cell.kind == CellKind::Broken
        || is_error
        || text.starts_with("Err:")
        || text.starts_with('=')
    {
        Some(Damage::Broken)
    } else if cell.kind == CellKind::Date || is_date(text) {
        Some(Damage::Date)
    } else {
        is_scientific(text).then_some(Damage::Number)
    }
}

/// `9.00E+01`, but not the code `9E1`.
pub fn is_scientific(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once(['E', 'e']) else {
        return false;
    };
    let has_fraction = mantissa
        .split_once(['.', ','])
        .is_some_and(|(a, b)| is_digits(a) && is_digits(b));
    (has_fraction || (is_digits(mantissa) && exponent.starts_with('+')))
        && is_digits(exponent.trim_start_matches(['+', '-']))
}

/// `oct-34`, `1934-10-01` or `10/1/34`, with or without a time; but not `10-34`.
fn is_date(text: &str) -> bool {
    const MONTHS: &str = "jan janv janvier january feb fev fevr fevrier february mar mars march apr avr avril april \
        may mai jun juin june jul juil juill juillet july aug aou aout august sep sept septembre september \
        oct octobre october nov novembre november dec decembre december";
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let folded = fold(text);
    let day = match folded.split_once(':') {
        Some((before, _)) => before
            .rsplit_once([' ', 't'])
            .map_or(before, |(day, _)| day),
        None => &folded,
    };
    let parts: Vec<_> = day
        .split(['-', '/', '.', ' ', ','])
        .filter(|it| !it.is_empty())
        .collect();
    let numbers = parts.iter().filter(|it| is_digits(it)).count();
    let months = parts.iter().filter(|it| is_among(it, MONTHS)).count();
    let has_year = parts
        .iter()
        .any(|it| it.len() == 4 && (it.starts_with("19") || it.starts_with("20")));
    match (parts.len(), numbers, months) {
        (2, 1, 1) | (3, 2, 1) => true,
        (3, 3, _) => has_year || day.contains('/'),
        (2, 2, _) => has_year,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_damage_from_what_was_typed() {
        let damage = |text| damage(&Cell::plain(text));
        for text in [
            "oct-34",
            "Oct-34",
            "oct.-34",
            "34-oct.",
            "1934-10-01",
            "10/1/34",
            "1934-10-01 00:00:00",
            "10/1934",
        ] {
            assert_eq!(damage(text), Some(Damage::Date), "{text}");
        }
        for text in ["9.00E+01", "9,00E+01", "9E+01", "9.0e1"] {
            assert_eq!(damage(text), Some(Damage::Number), "{text}");
        }
        for text in ["#REF!", "#N/A", "#NOM?", "####", "=A1"] {
            assert_eq!(damage(text), Some(Damage::Broken), "{text}");
        }
        for text in [
            "9E1", "09E01", "9E-1", "10-34", "P2E", "M01.01", "1.2.3", "Code 3", "NA",
        ] {
            assert_eq!(damage(text), None, "{text}");
        }
    }
}
