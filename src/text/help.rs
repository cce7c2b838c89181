//! `--help`, the man pages and argument errors in French.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

/// `help.fr.toml`, whose comments explain each table. It is read only when help is asked for.
#[derive(Deserialize)]
pub struct French {
    pub help: BTreeMap<String, String>,
    pub values: BTreeMap<String, String>,
    pub labels: BTreeMap<String, String>,
}

pub static FRENCH: LazyLock<French> = LazyLock::new(|| {
    toml::from_str(include_str!("help.fr.toml")).expect("the tests have read this file")
});

/// The French of each mistake on a command line. clap words the English.
pub mod mistake {
    pub fn unknown(word: &str) -> String {
        format!("« {word} » n'est ni une option ni un argument de cette commande")
    }

    pub fn unknown_command(word: &str) -> String {
        format!("commande inconnue : « {word} »")
    }

    pub fn bad_value(value: &str, argument: &str) -> String {
        format!("valeur « {value} » invalide pour {argument}")
    }

    pub fn no_value(argument: &str) -> String {
        format!("il manque la valeur de {argument}")
    }

    pub fn missing(arguments: &str) -> String {
        format!("il manque : {arguments}")
    }

    pub fn repeated(argument: &str) -> String {
        format!("{argument} ne peut figurer qu'une fois")
    }

    pub fn conflict(argument: &str, other: &str) -> String {
        format!("{argument} ne peut pas s'utiliser avec {other}")
    }

    pub fn out_of_range(range: &str) -> String {
        match range.split_once("..") {
            Some((low, "" | "=4294967295")) => format!("il faut au moins {low}"),
            Some((low, high)) => format!(
                "il faut un nombre de {low} à {}",
                high.trim_start_matches('=')
            ),
            None => format!("il faut {range}"),
        }
    }

    pub const NOT_A_NUMBER: &str = "il faut un nombre entier dans les limites permises";
    pub const NO_COMMAND: &str = "il manque une commande";
    pub const NOT_UTF8: &str = "un argument n'est pas en UTF-8";
    pub const OTHER: &str = "arguments incorrects";
    pub const ERROR: &str = "erreur :";
    pub const POSSIBLE_VALUES: &str = "Valeurs possibles :";
    pub const DID_YOU_MEAN: &str = "Vouliez-vous dire :";
    pub const SEE_HELP: &str = "Pour en savoir plus : --help";
}
