//! Settings and keys.

use crossterm::event::KeyCode;

use super::Text;
use crate::settings::{Command, Key};

phrases! {
    key_taken(key, command) = "{key} est déjà la touche de « {command} »", "{key} is already the key for \"{command}\"";
    on_defaults(fault) = "Réglages par défaut. {fault}", "Default settings in use. {fault}";
}

/// What a command does, for the help.
pub fn command(command: Command) -> Text {
    let (fr, en) = match command {
        Command::Help => ("Aide", "Help"),
        Command::Lookup => ("Recherche", "Lookup"),
        Command::Board => ("Tableau des appels", "Call board"),
        Command::Drill => ("Exercices", "Drills"),
        Command::Priorities => ("Tableau des priorités", "Priority table"),
        Command::Detail => ("Fiche et équivalents", "Entry and equivalents"),
        Command::Acknowledge => ("Faire taire l'alerte", "Acknowledge the alert"),
        Command::Language => ("Français / English", "English / Français"),
        Command::Grid => ("Grille suivante", "Next grid"),
        Command::Undo => ("Défaire", "Undo"),
        Command::Quit => ("Quitter; les appels restent", "Quit; calls are kept"),
        Command::Accept => ("Ouvrir l'appel, valider", "Open the call, confirm"),
        Command::Suffixes => ("Choisir un suffixe", "Pick a suffix"),
        Command::Back => ("Effacer, revenir", "Clear, go back"),
        Command::Up => ("Ligne précédente", "Previous line"),
        Command::Down => ("Ligne suivante", "Next line"),
        Command::PageUp => ("Page précédente", "Previous page"),
        Command::PageDown => ("Page suivante", "Next page"),
    };
    Text::fixed(fr, en)
}

/// A key as it is printed on a keyboard.
pub fn key(key: Key) -> Text {
    match key.code {
        KeyCode::Enter => Text::fixed("Entrée", "Enter"),
        KeyCode::Esc => Text::fixed("Échap", "Esc"),
        KeyCode::Up => Text::fixed("↑", "↑"),
        KeyCode::Down => Text::fixed("↓", "↓"),
        KeyCode::PageUp => Text::fixed("PgPréc", "PgUp"),
        KeyCode::PageDown => Text::fixed("PgSuiv", "PgDn"),
        _ => super::plain(key),
    }
}
