//! Every text for a person, in French and English, a file for each part of the product.
//!
//! A phrase gives a [`Text`], which holds both languages; the language is chosen when it is shown.

use std::borrow::Cow;
use std::fmt::Display;

pub use crate::grid::{Lang, Text};
pub use crate::printable::printable;

/// Declares phrases: `NAME = "fr", "en";` gives a static, and `name(a, b) = "{a} {b}", "{b} {a}";`
/// a function. An argument is anything that displays, or a `Text`.
macro_rules! phrases {
    ($($(#[$doc:meta])* $name:ident $(($($arg:ident),+))? = $fr:literal, $en:literal;)*) => {
        $(phrases!(@one $(#[$doc])* $name $(($($arg),+))? $fr $en);)*
    };
    (@one $(#[$doc:meta])* $name:ident $fr:literal $en:literal) => {
        $(#[$doc])*
        pub static $name: $crate::text::Text = $crate::text::Text::fixed($fr, $en);
    };
    (@one $(#[$doc:meta])* $name:ident ($($arg:ident),+) $fr:literal $en:literal) => {
        $(#[$doc])*
        pub fn $name($($arg: impl $crate::text::PhraseArgument),+) -> $crate::text::Text {
            $crate::text::Text::each(|lang| {
                $(let $arg = $arg.said(lang);)+
                match lang {
                    $crate::text::Lang::Fr => format!($fr),
                    $crate::text::Lang::En => format!($en),
                }
            })
        }
    };
}

pub mod board;
pub mod calls;
pub mod calls_cli;
pub mod cli;
pub mod console;
pub mod doctor;
pub mod drill;
pub mod drill_screens;
pub mod entry;
pub mod equivalents;
pub mod files;
pub mod grid;
pub mod help;
pub mod import;
pub mod import_report;
pub mod progress;
pub mod search;
pub mod settings;
pub mod shift;
pub mod ssh;
pub mod store;
pub mod time;
pub mod usage;

/// A value that can be an argument of a phrase.
pub trait PhraseArgument {
    fn said(&self, lang: Lang) -> Cow<'_, str>;
}

impl<T: Display> PhraseArgument for T {
    fn said(&self, _: Lang) -> Cow<'_, str> {
        self.to_string().into()
    }
}

impl PhraseArgument for Text {
    fn said(&self, lang: Lang) -> Cow<'_, str> {
        self.get(lang).into()
    }
}

impl PhraseArgument for &Text {
    fn said(&self, lang: Lang) -> Cow<'_, str> {
        self.get(lang).into()
    }
}

/// A text that is the same in both languages, such as a code.
pub fn plain(word: impl PhraseArgument) -> Text {
    Text::each(|lang| word.said(lang).into_owned())
}

/// `words`, with `separator` between them.
pub fn join(words: impl IntoIterator<Item = impl PhraseArgument>, separator: &str) -> Text {
    let words: Vec<_> = words.into_iter().collect();
    Text::each(|lang| {
        let said: Vec<_> = words.iter().map(|word| word.said(lang)).collect();
        said.join(separator)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_escape_sequence_or_override_is_printable() {
        assert_eq!(printable("é\x1b[2J\u{9b}1m\u{202e}\r\n"), "é [2J 1m   ");
    }
}
