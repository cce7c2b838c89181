//! `grille.toml`: the system's file, with the user's over it. `config/grille.toml` documents it.

mod calls;
mod display;
mod keys;
mod places;
mod served;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use toml::Spanned;

pub use calls::{Calls, ClockStart};
pub use display::{Characters, Display, Palette, Shade, Shades};
pub use keys::{Command, Keymap};
pub use places::{DatabaseUrl, Places, SYSTEM_DIR};

use crate::error::{Error, Result};
use crate::files::Document;
use crate::grid::{Lang, builtin};
use crate::text;

pub const FILE: &str = "grille.toml";
const MAX_BYTES: u64 = 256 * 1024;

/// The settings that choose which priorities and which board a dispatcher sees. They apply even if
/// their file has a mistake elsewhere.
const KEPT_ON_ERROR: [&str; 3] = ["grid", "state_dir", "database"];

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub language: Lang,
    pub grid: String,
    state_dir: Option<PathBuf>,
    database: Option<DatabaseUrl>,
    pub display: Display,
    pub colours: Shades,
    pub calls: Calls,
    pub keys: Keymap,
    /// In a dispatcher's SSH login, the folder of the server's settings.
    #[serde(skip)]
    server: Option<PathBuf>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: Lang::default(),
            grid: builtin::DEFAULT.to_owned(),
            state_dir: None,
            database: None,
            display: Display::default(),
            colours: Shades::default(),
            calls: Calls::default(),
            keys: Keymap::default(),
            server: None,
        }
    }
}

impl Settings {
    /// Reads the settings files. A faulty one is reported and ignored, except for
    /// [`KEPT_ON_ERROR`].
    pub fn load() -> (Self, Vec<Error>) {
        let files = Places::from_env(None, None).present(FILE);
        Self::layered(files.iter().map(|path| Document::read(path, MAX_BYTES)))
    }

    pub fn places(&self) -> Places {
        let (state_dir, database) = (self.state_dir.as_deref(), self.database.as_ref());
        match &self.server {
            Some(folder) => Places::served(folder, state_dir, database),
            None => Places::from_env(state_dir, database),
        }
    }

    /// `fault`, with the file and line that chose the grid, if a file did.
    pub fn at_grid_setting(&self, fault: Error) -> Error {
        #[derive(Deserialize)]
        struct GridSetting {
            grid: Spanned<String>,
        }
        let locate = |path: &PathBuf| {
            let document = Document::read(path, MAX_BYTES).ok()?;
            let GridSetting { grid } = document.parse().ok()?;
            (*grid.get_ref() == self.grid).then(|| document.fault_at(grid.span(), &fault.0))
        };
        let located = self.places().present(FILE).iter().rev().find_map(locate);
        located.unwrap_or(fault)
    }

    fn layered(documents: impl Iterator<Item = Result<Document>>) -> (Self, Vec<Error>) {
        let (mut table, mut faults) = (toml::Table::new(), Vec::new());
        for document in documents {
            if let Err(fault) = document.and_then(|document| merge_layer(&document, &mut table)) {
                faults.push(fault);
            }
        }
        (table.try_into().unwrap_or_default(), faults)
    }
}

/// Merges `document` into `table`. Of a faulty document, only [`KEPT_ON_ERROR`] is merged.
fn merge_layer(document: &Document, table: &mut toml::Table) -> Result<()> {
    let parsed = document.parse::<toml::Table>();
    let mut layer = parsed.unwrap_or_else(|_| readable_lines(document));
    let mut merged = table.clone();
    merge(&mut merged, layer.clone());
    let checked = check(document, merged);
    if checked.is_err() {
        layer.retain(|key, value| KEPT_ON_ERROR.contains(&key) && value.is_str());
    }
    merge(table, layer);
    checked
}

/// The settings above the first table of a file that is not valid TOML, read a line at a time.
fn readable_lines(document: &Document) -> toml::Table {
    let lines = document.source().lines();
    let top = lines.take_while(|line| !line.trim_start().starts_with('['));
    top.flat_map(str::parse::<toml::Table>).flatten().collect()
}

/// Checks `document` alone, then checks its key bindings for clashes in `merged`, which holds it
/// and the layers under it.
fn check(document: &Document, merged: toml::Table) -> Result<()> {
    #[derive(Deserialize)]
    struct Bindings {
        #[serde(default)]
        keys: BTreeMap<Command, Spanned<toml::Value>>,
    }
    let alone: Settings = document.parse()?;
    let keymap = merged.try_into().unwrap_or(alone).keys;
    for (command, keys) in document.parse::<Bindings>()?.keys {
        if let Some((key, other)) = keymap.clash(command) {
            let cause = text::settings::key_taken(key, other.text());
            return Err(document.fault_at(keys.span(), cause));
        }
    }
    Ok(())
}

fn merge(under: &mut toml::Table, over: toml::Table) {
    for (key, value) in over {
        match (under.get_mut(&key), value) {
            (Some(toml::Value::Table(under)), toml::Value::Table(over)) => merge(under, over),
            (_, value) => drop(under.insert(key, value)),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    fn load(layers: &[&str]) -> (Settings, Vec<String>) {
        let documents = layers
            .iter()
            .map(|text| Ok(Document::new(Path::new(FILE), text)));
        let (settings, faults) = Settings::layered(documents);
        (
            settings,
            faults
                .into_iter()
                .map(|fault| fault.0.en.into_owned())
                .collect(),
        )
    }

    #[test]
    fn the_sample_file_holds_the_defaults() {
        let sample = include_str!("../../config/grille.toml");
        assert_eq!(load(&[sample]), (Settings::default(), vec![]));
    }

    #[test]
    fn the_users_file_lies_over_the_systems() {
        let (settings, faults) = load(&[
            "language = 'en'\n[display]\npalette = 'monochrome'",
            "language = 'fr'\n[display]\ncharacters = 'ascii'",
        ]);
        assert_eq!(faults, [""; 0]);
        assert_eq!(settings.language, Lang::Fr);
        assert_eq!(settings.display.palette, Palette::Monochrome);
        assert_eq!(settings.display.characters, Characters::Ascii);
    }

    #[test]
    fn a_fault_names_its_line_and_cause() {
        for (text, expected) in [
            (
                "\nlangage = 'en'",
                "line 2: unknown key \"langage\"; did you mean \"language\"?",
            ),
            (
                "language = 'de'",
                "line 1: unknown value \"de\"; the choices are fr, en",
            ),
            ("[keys]\nhlep = 'F9'", "did you mean \"help\"?"),
            ("[keys]\nhelp = 'h'", "line 2: bad value or syntax (\"h\""),
            (
                "[keys]\n\nhelp = ['F9', 'Ctrl-L']",
                "line 3: Ctrl-L is already the key for",
            ),
            (
                "[colours]\nred = 'rouge'",
                "line 2: bad value or syntax (\"rouge\"",
            ),
            ("grid = ", "line 1: bad value or syntax"),
        ] {
            let (settings, faults) = load(&[text]);
            assert_eq!(settings, Settings::default(), "{text}");
            assert!(faults[0].contains(expected), "{text}: {faults:?}");
        }
    }

    #[test]
    fn a_slip_elsewhere_keeps_the_centres_grid_and_board() {
        let (settings, faults) =
            load(&["grid = 'ours'\nstate_dir = '/srv'\nlanguage = 'en'\nx = 1"]);
        assert_eq!(faults.len(), 1);
        assert_eq!(
            (settings.grid.as_str(), settings.language),
            ("ours", Lang::Fr)
        );
        assert_eq!(settings.state_dir, Some("/srv".into()));
    }

    #[test]
    fn broken_syntax_keeps_the_database_and_does_not_show_it() {
        let url = "postgresql://desk:SECRET@main/grille";
        let (settings, faults) = load(&[&format!("language = en\ndatabase = '{url}'")]);
        assert_eq!(settings.database, Some(DatabaseUrl::new(url.to_owned())));
        assert_eq!(faults.len(), 1);
        for slip in [
            "database = URL",
            "database = 'URL",
            "[keys]\ndatabase = 'URL'",
        ] {
            let loaded = load(&[&slip.replace("URL", url)]);
            assert!(
                !format!("{settings:?} {loaded:?}").contains("SECRET"),
                "{slip}"
            );
        }
    }
}
