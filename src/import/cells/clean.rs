//! Takes out of a cell's text what a person does not see in it.

use unicode_normalization::UnicodeNormalization;

use crate::text;

/// The text that a person sees in the cell, on one line.
pub fn clean(raw: &str) -> String {
    let invisible = |c: &char| {
        matches!(
            c,
            '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}'
        )
    };
    let visible: String = without_escapes(&raw.replace("<br>", " "))
        .nfc()
        .filter(|c| !invisible(c))
        .map(narrow)
        .collect();
    let printable = text::printable(&visible);
    let spaced = printable.split_whitespace().collect::<Vec<_>>().join(" ");
    without_text_guard(&spaced).trim().to_owned()
}

/// The ASCII form of a full-width character.
fn narrow(c: char) -> char {
    match c {
        '！'..='～' => c.nfkc().next().unwrap_or(c),
        _ => c,
    }
}

/// Drops terminal colour and title sequences whole, so that `[31m` does not stay in a priority.
fn without_escapes(raw: &str) -> String {
    let mut pieces = raw.split('\x1b');
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        kept += match piece.split_at_checked(1) {
            Some(("[", rest)) => rest
                .split_once(|c| ('@'..='~').contains(&c))
                .map_or("", |it| it.1),
            Some(("]", rest)) => rest.split_once('\x07').map_or("", |it| it.1),
            Some(("\\", rest)) => rest,
            _ => piece,
        };
    }
    kept
}

/// Undoes the two ways of keeping a spreadsheet from converting a value: `="9E1"` and `'9E1`.
fn without_text_guard(text: &str) -> &str {
    let formula = text.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    let is_guarded = |rest: &&str| {
        let is_code = rest.starts_with(|c: char| c.is_ascii_digit()) && !rest.contains([' ', '\'']);
        is_code || rest.starts_with(['=', '+', '-', '@'])
    };
    formula
        .or_else(|| text.strip_prefix('\'').filter(is_guarded))
        .unwrap_or(text)
}
