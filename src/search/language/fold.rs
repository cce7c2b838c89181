//! Folds letters so that case, accents and ligatures make no difference.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// Appends the folded form of `letter`: nothing for a combining accent, two letters for `œ`.
pub fn push(letter: char, folded: &mut String) {
    if letter.is_ascii() {
        return folded.push(letter.to_ascii_lowercase());
    }
    decompose_compatible(letter, |part| {
        for lower in part.to_lowercase() {
            match lower {
                'œ' => folded.push_str("oe"),
                'æ' => folded.push_str("ae"),
                _ if lower.is_alphanumeric() && !is_combining_mark(lower) => folded.push(lower),
                _ => {}
            }
        }
    });
}

/// Whether `c` belongs to the letter before it without being one: an accent, or a soft hyphen.
pub fn is_attached(c: char) -> bool {
    !c.is_ascii() && (is_combining_mark(c) || matches!(c, '\u{ad}' | '\u{200c}' | '\u{200d}'))
}

/// The length in bytes of the start of `word` that folds to `letters` bytes, accents included.
pub fn prefix_len(word: &str, letters: usize) -> usize {
    let mut folded = String::new();
    for (at, c) in word.char_indices() {
        if folded.len() >= letters && !is_attached(c) {
            return at;
        }
        if c.is_alphanumeric() {
            push(c, &mut folded);
        }
    }
    word.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prefix_ends_between_whole_letters() {
        for (word, letters, start) in [
            ("Hémorragie", 2, "Hé"),
            ("He\u{301}morragie", 2, "He\u{301}"),
            ("fœtus", 2, "fœ"),
            ("fœtus", 4, "fœt"),
            ("D.C.A.I", 3, "D.C.A"),
            ("dos", 9, "dos"),
        ] {
            assert_eq!(&word[..prefix_len(word, letters)], start);
        }
    }
}
