//! The keymap: one definition for the settings, the console and its help.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use serde::Deserialize;

use crate::text::{Text, plain, settings as say};

macro_rules! commands {
    ($($command:ident: $($key:literal),+;)*) => {
        /// What a key can be bound to, on any screen.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum Command { $($command),* }

        const DEFAULTS: &[(Command, &[&str])] = &[$((Command::$command, &[$($key),+])),*];
    };
}

// Every F-key also has a Ctrl key, for the terminals and laptops that swallow F-keys.
commands! {
    Help: "F1", "Ctrl-O";
    Lookup: "F2", "Ctrl-R";
    Board: "F3", "Ctrl-T";
    Drill: "F4", "Ctrl-X";
    Priorities: "F5", "Ctrl-P";
    Detail: "F6", "Ctrl-F", "Ctrl-V";
    LastCall: "F7", "Ctrl-Y";
    Acknowledge: "F8", "Ctrl-N";
    Park: "F9", "Ctrl-S";
    Handover: "F12", "Ctrl-D";
    Language: "Ctrl-L";
    Grid: "Ctrl-G";
    Undo: "Ctrl-Z";
    Quit: "Ctrl-Q", "Ctrl-C";
    Accept: "Enter";
    Suffixes: "Tab";
    Back: "Esc";
    Up: "Up";
    Down: "Down";
    PageUp: "PageUp";
    PageDown: "PageDown";
}

/// Default keys that the first release did not use. Each is dropped if the settings bind it to
/// another command, so that older settings stay valid.
const LATER_DEFAULTS: [&str; 7] = ["F7", "F9", "F12", "Ctrl-D", "Ctrl-F", "Ctrl-S", "Ctrl-Y"];

impl Command {
    /// What the command does, for the help.
    pub fn text(self) -> &'static Text {
        match self {
            Self::Help => &say::HELP,
            Self::Lookup => &say::LOOKUP,
            Self::Board => &say::BOARD,
            Self::Drill => &say::DRILL,
            Self::Priorities => &say::PRIORITIES,
            Self::Detail => &say::DETAIL,
            Self::Acknowledge => &say::ACKNOWLEDGE,
            Self::LastCall => &say::LAST_CALL,
            Self::Park => &say::PARK,
            Self::Handover => &say::HANDOVER,
            Self::Language => &say::LANGUAGE,
            Self::Grid => &say::GRID,
            Self::Undo => &say::UNDO,
            Self::Quit => &say::QUIT,
            Self::Accept => &say::ACCEPT,
            Self::Suffixes => &say::SUFFIXES,
            Self::Back => &say::BACK,
            Self::Up => &say::UP,
            Self::Down => &say::DOWN,
            Self::PageUp => &say::PAGE_UP,
            Self::PageDown => &say::PAGE_DOWN,
        }
    }
}

const NAMED: [(&str, KeyCode); 9] = [
    ("Enter", KeyCode::Enter),
    ("Tab", KeyCode::Tab),
    ("BackTab", KeyCode::BackTab),
    ("Esc", KeyCode::Esc),
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("PageUp", KeyCode::PageUp),
    ("PageDown", KeyCode::PageDown),
    ("Insert", KeyCode::Insert),
];

/// A terminal sends these Ctrl letters as Backspace, Tab and Enter.
const AMBIGUOUS: &str = "himj";

/// A key that can be bound. A plain letter cannot: letters always type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Key {
    pub code: KeyCode,
    modifiers: KeyModifiers,
}

impl Key {
    /// The key's name as a keyboard prints it.
    pub fn text(self) -> Text {
        match self.code {
            KeyCode::Enter => say::ENTER_KEY.clone(),
            KeyCode::Esc => say::ESCAPE_KEY.clone(),
            KeyCode::PageUp => say::PAGE_UP_KEY.clone(),
            KeyCode::PageDown => say::PAGE_DOWN_KEY.clone(),
            KeyCode::Up => plain("↑"),
            KeyCode::Down => plain("↓"),
            _ => plain(self),
        }
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let lower = name.trim().to_lowercase().replace('+', "-");
        let letter = |prefix| {
            let letter: char = lower.strip_prefix(prefix)?.parse().ok()?;
            letter.is_ascii_lowercase().then_some(letter)
        };
        let named = NAMED
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(&lower));
        let function = lower.strip_prefix('f').and_then(|n| n.parse().ok());
        let (code, modifiers) = match (named, function, letter("ctrl-"), letter("alt-")) {
            (Some(&(_, code)), ..) => (code, KeyModifiers::NONE),
            (_, Some(n @ 1..=12), ..) => (KeyCode::F(n), KeyModifiers::NONE),
            (.., Some(c), _) if !AMBIGUOUS.contains(c) => (KeyCode::Char(c), KeyModifiers::CONTROL),
            (.., Some(c)) => (KeyCode::Char(c), KeyModifiers::ALT),
            _ => {
                return Err(format!(
                    "\"{name}\" ≠ F1…F12, Ctrl-A…Z, Alt-A…Z, Enter, Tab, Esc, Up…"
                ));
            }
        };
        Ok(Self { code, modifiers })
    }
}

impl TryFrom<String> for Key {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        name.parse()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.code {
            KeyCode::F(n) => write!(f, "F{n}"),
            KeyCode::Char(c) if self.modifiers == KeyModifiers::ALT => {
                write!(f, "Alt-{}", c.to_ascii_uppercase())
            }
            KeyCode::Char(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            code => {
                let named = NAMED.iter().find(|(_, known)| *known == code);
                f.write_str(named.map_or("", |(name, _)| name))
            }
        }
    }
}

/// One key or a list of them, as a setting may give either.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct Keys(Vec<Key>);

impl TryFrom<toml::Value> for Keys {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let names = match value {
            toml::Value::Array(names) if !names.is_empty() => names,
            name => vec![name],
        };
        let key = |name: &toml::Value| name.as_str().unwrap_or(&name.to_string()).parse();
        names.iter().map(key).collect::<Result<_, _>>().map(Self)
    }
}

/// The keys of every command.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(from = "BTreeMap<Command, Keys>")]
pub struct Keymap(BTreeMap<Command, Keys>);

impl Keymap {
    pub fn command(&self, event: KeyEvent) -> Option<Command> {
        let key = Key {
            code: event.code,
            modifiers: event.modifiers - KeyModifiers::SHIFT,
        };
        self.bound_to(key).next()
    }

    /// The keys of `command`. The first is the one that hints show.
    pub fn keys(&self, command: Command) -> &[Key] {
        self.0.get(&command).map_or(&[], |keys| &keys.0)
    }

    /// The name of the key that hints show for `command`.
    pub fn first_key(&self, command: Command) -> Text {
        let first = self.keys(command).first();
        first.map(|&key| key.text()).unwrap_or_default()
    }

    pub fn commands(&self) -> impl Iterator<Item = Command> {
        self.0.keys().copied()
    }

    /// A key of `command` that another command has too.
    pub fn clash(&self, command: Command) -> Option<(Key, Command)> {
        self.keys(command).iter().find_map(|&key| {
            let other = self.bound_to(key).find(|&other| other != command)?;
            Some((key, other))
        })
    }

    fn bound_to(&self, key: Key) -> impl Iterator<Item = Command> {
        self.commands()
            .filter(move |&command| self.keys(command).contains(&key))
    }
}

impl Default for Keymap {
    fn default() -> Self {
        BTreeMap::new().into()
    }
}

/// The bindings that the settings give, and the defaults for the other commands.
impl From<BTreeMap<Command, Keys>> for Keymap {
    fn from(mut bindings: BTreeMap<Command, Keys>) -> Self {
        let bound: Vec<Key> = bindings.values().flat_map(|keys| keys.0.clone()).collect();
        for &(command, names) in DEFAULTS {
            let keys = names.iter().filter_map(|name| {
                let key = name.parse().ok()?;
                (!(LATER_DEFAULTS.contains(name) && bound.contains(&key))).then_some(key)
            });
            bindings
                .entry(command)
                .or_insert_with(|| Keys(keys.collect()));
        }
        Self(bindings)
    }
}
