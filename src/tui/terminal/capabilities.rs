//! What the terminal can show, judged from the environment alone.

/// How many colours the terminal has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ColourDepth {
    Mono,
    /// The Linux console, which has the 16 colours for text but only the 8 dark ones behind it.
    Ansi8,
    Ansi16,
    Ansi256,
    TrueColour,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Capabilities {
    pub depth: ColourDepth,
    /// Whether only ASCII may be sent.
    pub ascii: bool,
}

impl Capabilities {
    pub fn detect() -> Self {
        Self::from_variables(|name| std::env::var(name).ok())
    }

    fn from_variables(lookup: impl Fn(&str) -> Option<String>) -> Self {
        let variable = |name: &str| {
            let value = lookup(name).filter(|value| !value.is_empty())?;
            Some(value.to_ascii_lowercase())
        };
        let term = variable("TERM").unwrap_or_default();
        let depth = match (variable("NO_COLOR"), variable("COLORTERM").as_deref()) {
            (Some(_), _) => ColourDepth::Mono,
            (None, Some("truecolor" | "24bit")) => ColourDepth::TrueColour,
            (None, _) => depth_of(&term),
        };
        let ascii = match ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(variable)
        {
            Some(locale) => !locale.replace('-', "").contains("utf8"),
            // SSH often forwards no locale, and nearly every terminal speaks UTF-8.
            None => is_antique(&term),
        };
        Self { depth, ascii }
    }
}

fn depth_of(term: &str) -> ColourDepth {
    let mentions = |names: &[&str]| names.iter().any(|name| term.contains(name));
    if is_antique(term) || term.ends_with("-m") || term.ends_with("-mono") {
        ColourDepth::Mono
    } else if mentions(&["direct", "kitty", "alacritty", "ghostty", "wezterm", "foot"]) {
        ColourDepth::TrueColour
    } else if mentions(&["256"]) {
        ColourDepth::Ansi256
    } else if term == "linux" {
        ColourDepth::Ansi8
    } else {
        ColourDepth::Ansi16
    }
}

/// `vt100`, `vt220` and the like, but not `vte`.
fn is_antique(term: &str) -> bool {
    let is_model = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    term == "dumb" || term.strip_prefix("vt").is_some_and(is_model)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_environment_decides() {
        for (environment, depth, ascii) in [
            ("", ColourDepth::Ansi16, false),
            ("TERM=xterm LANG=fr_CA.UTF-8", ColourDepth::Ansi16, false),
            ("TERM=vte-256color LANG=C.utf8", ColourDepth::Ansi256, false),
            (
                "TERM=xterm COLORTERM=truecolor",
                ColourDepth::TrueColour,
                false,
            ),
            ("TERM=xterm-kitty", ColourDepth::TrueColour, false),
            ("COLORTERM=24bit NO_COLOR=1", ColourDepth::Mono, false),
            ("TERM=tmux-256color NO_COLOR=", ColourDepth::Ansi256, false),
            ("TERM=linux", ColourDepth::Ansi8, false),
            ("TERM=vt220", ColourDepth::Mono, true),
            ("TERM=vt100 LANG=en_CA.UTF-8", ColourDepth::Mono, false),
            ("LC_ALL=C LANG=fr_CA.UTF-8", ColourDepth::Ansi16, true),
            ("LC_ALL= LC_CTYPE=UTF-8 LANG=C", ColourDepth::Ansi16, false),
            ("LANG=fr_CA.ISO-8859-1", ColourDepth::Ansi16, true),
        ] {
            let found = Capabilities::from_variables(|name| {
                let mut pairs = environment.split(' ').filter_map(|p| p.split_once('='));
                pairs.find(|pair| pair.0 == name).map(|p| p.1.to_owned())
            });
            assert_eq!(found, Capabilities { depth, ascii }, "{environment}");
        }
    }
}
