//! Faults in the files that users supply.

use std::io;

use super::Text;

phrases! {
    in_file(file, cause) = "{file} : {cause}", "{file}: {cause}";
    at_line(file, line, cause) = "{file}, ligne {line} : {cause}", "{file}, line {line}: {cause}";
    over_mib(mib) = "le fichier dépasse la limite de {mib} Mio", "the file is over the limit of {mib} MiB";
    over_kib(kib) = "le fichier dépasse la limite de {kib} Kio", "the file is over the limit of {kib} KiB";
    NOT_A_FILE = "ce n'est pas un fichier ordinaire", "this is not a regular file";
    NOT_TEXT = "ce n'est pas un fichier texte", "this is not a text file";
    NOT_FOUND = "fichier ou dossier introuvable", "no such file or folder";
    DENIED = "permission refusée", "permission denied";
    DISK_FULL = "le disque est plein", "the disk is full";
    unknown_key(key) = "clé inconnue « {key} »", "unknown key \"{key}\"";
    unknown_value(value) = "valeur inconnue « {value} »", "unknown value \"{value}\"";
    missing_key(key) = "il manque la clé « {key} »", "the key \"{key}\" is missing";
    did_you_mean(fault, guess) = "{fault}; vouliez-vous dire « {guess} »?", "{fault}; did you mean \"{guess}\"?";
    one_of(fault, choices) = "{fault}; choix possibles : {choices}", "{fault}; the choices are {choices}";
    bad_toml(detail) = "valeur ou syntaxe invalide ({detail})", "bad value or syntax ({detail})";
    newer_format(found, known) =
        "le format {found} vient d'une version plus récente de grille (celle-ci lit le format {known}); rien n'a été modifié",
        "format {found} comes from a newer grille (this one reads format {known}); nothing was changed";
}

/// Says that a file is over `limit`, which is in bytes.
pub fn too_large(limit: u64) -> Text {
    match limit.is_multiple_of(1 << 20) {
        true => over_mib(limit >> 20),
        false => over_kib(limit >> 10),
    }
}

pub fn io_error(error: &io::Error) -> Text {
    match error.kind() {
        io::ErrorKind::NotFound => NOT_FOUND.clone(),
        io::ErrorKind::PermissionDenied => DENIED.clone(),
        io::ErrorKind::StorageFull => DISK_FULL.clone(),
        _ => super::plain(error),
    }
}

/// `fault`, then the choice nearest to `given` if one is near, or else all of them.
pub fn with_suggestion(fault: Text, given: &str, choices: &[&str]) -> Text {
    /// Jaro-Winkler similarity from which a choice is taken for a misspelling.
    const NEAR: f64 = 0.75;
    let given = given.to_lowercase();
    let nearest = choices
        .iter()
        .map(|choice| (strsim::jaro_winkler(&given, &choice.to_lowercase()), choice))
        .max_by(|a, b| a.0.total_cmp(&b.0));
    match nearest {
        Some((similarity, choice)) if similarity >= NEAR => did_you_mean(fault, choice),
        Some(_) => one_of(fault, choices.join(", ")),
        None => fault,
    }
}
