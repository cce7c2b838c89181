//! The two languages, and a text that exists in both.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Lang {
    #[default]
    Fr,
    En,
}

impl Lang {
    pub const BOTH: [Self; 2] = [Self::Fr, Self::En];

    pub fn other(self) -> Self {
        match self {
            Self::Fr => Self::En,
            Self::En => Self::Fr,
        }
    }
}

/// A text in French and in English. An empty side stands for "not translated".
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Text {
    #[serde(default, skip_serializing_if = "str::is_empty")]
    pub fr: Cow<'static, str>,
    #[serde(default, skip_serializing_if = "str::is_empty")]
    pub en: Cow<'static, str>,
}

impl Text {
    pub const fn fixed(fr: &'static str, en: &'static str) -> Self {
        Self {
            fr: Cow::Borrowed(fr),
            en: Cow::Borrowed(en),
        }
    }

    /// A text that exists only in `lang`.
    pub fn only(lang: Lang, text: &str) -> Self {
        Self::each(|side| if side == lang { text } else { "" }.to_owned())
    }

    /// Builds both sides the same way.
    pub fn each(mut side: impl FnMut(Lang) -> String) -> Self {
        Self {
            fr: side(Lang::Fr).into(),
            en: side(Lang::En).into(),
        }
    }

    /// The side in `lang`, if it has been written.
    pub fn side(&self, lang: Lang) -> Option<&str> {
        let side = match lang {
            Lang::Fr => &self.fr,
            Lang::En => &self.en,
        };
        (!side.is_empty()).then_some(side)
    }

    /// What to show in `lang`: that side, or else the other.
    pub fn get(&self, lang: Lang) -> &str {
        self.side(lang)
            .or_else(|| self.side(lang.other()))
            .unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.fr.is_empty() && self.en.is_empty()
    }
}

/// The text before the brackets that end `text`, and the text within them.
pub fn bracketed(text: &str) -> Option<(&str, &str)> {
    let inner = text.strip_suffix(')')?;
    let mut depth = 1;
    let open = inner.rfind(|c| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth == 0
    })?;
    Some((inner[..open].trim_end(), inner[open + 1..].trim())).filter(|it| !it.1.is_empty())
}
