//! `--help`, man pages and argument errors in either language. clap speaks only English, so its
//! description of the commands is translated before it is rendered, and its few labels after.

use clap::builder::{PossibleValue, PossibleValuesParser, StyledStr};
use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command};

use crate::text::help::{FRENCH, mistake};
use crate::text::{self, Lang};

/// The language that `--lang` asks for among `words`, which may not parse as a whole.
pub fn asked_language(words: &[String]) -> Option<Lang> {
    let after_flag = words
        .windows(2)
        .filter(|it| it[0] == "--lang")
        .map(|it| it[1].as_str());
    let joined = words.iter().filter_map(|it| it.strip_prefix("--lang="));
    after_flag
        .chain(joined)
        .find_map(|name| match name.to_lowercase().as_str() {
            "fr" => Some(Lang::Fr),
            "en" => Some(Lang::En),
            _ => None,
        })
}

/// `command` with its help in `lang`. Use the result to print help, not to parse values.
pub fn described(mut command: Command, lang: Lang) -> Command {
    // Building adds clap's own `--help` and `help`, which need translating too.
    command.build();
    match lang {
        Lang::En => command,
        Lang::Fr => translate(command, &mut |paragraph| {
            FRENCH.help.get(paragraph).cloned()
        }),
    }
}

/// A rendered help or man page, with clap's labels in `lang`.
pub fn with_labels(rendered: String, lang: Lang) -> String {
    let labels = FRENCH.labels.iter().filter(|_| lang == Lang::Fr);
    labels.fold(rendered, |text, (en, fr)| text.replace(en, fr))
}

/// Gives the French of an English paragraph, if there is one.
type Translator<'d> = dyn FnMut(&str) -> Option<String> + 'd;

fn translate(mut command: Command, french: &mut Translator) -> Command {
    if let Some(about) = paragraphs(command.get_about(), french) {
        command = command.about(about);
    }
    if let Some(about) = paragraphs(command.get_long_about(), french) {
        command = command.long_about(about);
    }
    if let Some(after) = paragraphs(command.get_after_help(), french) {
        command = command.after_help(after);
    }
    let command = command.mut_args(|argument| translate_argument(argument, french));
    command.mut_subcommands(|subcommand| translate(subcommand, french))
}

fn translate_argument(mut argument: Arg, french: &mut Translator) -> Arg {
    if let Some(help) = paragraphs(argument.get_help(), french) {
        argument = argument.help(help);
    }
    if let Some(help) = paragraphs(argument.get_long_help(), french) {
        argument = argument.long_help(help);
    }
    if let Some([name]) = argument.get_value_names()
        && let Some(name) = FRENCH.values.get(name.as_str())
    {
        argument = argument.value_name(name);
    }
    let values = argument.get_possible_values();
    if values.iter().any(|it| it.get_help().is_some()) {
        let translated = |value: PossibleValue| match paragraphs(value.get_help(), french) {
            Some(help) => value.help(help),
            None => value,
        };
        argument = argument.value_parser(PossibleValuesParser::new(
            values.into_iter().map(translated),
        ));
    }
    argument
}

fn paragraphs(english: Option<&StyledStr>, french: &mut Translator) -> Option<String> {
    let english = english?.to_string();
    let each = english.split("\n\n").map(|paragraph| {
        let (key, stop) = paragraph
            .strip_suffix('.')
            .map_or((paragraph, ""), |it| (it, "."));
        french(key).unwrap_or_else(|| key.to_owned()) + stop
    });
    Some(each.collect::<Vec<_>>().join("\n\n"))
}

/// What to print in French for `error`, which `command` gave for `words`: the help that was asked
/// for, or the mistake.
pub fn in_french(error: &clap::Error, command: Command, words: &[String]) -> String {
    let is_help = matches!(
        error.kind(),
        ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
    );
    let again = described(command, Lang::Fr)
        .try_get_matches_from(words)
        .err();
    let error = again
        .as_ref()
        .filter(|it| it.kind() == error.kind())
        .unwrap_or(error);
    if is_help {
        return with_labels(error.to_string(), Lang::Fr);
    }
    let context = |kind| {
        Some(text::printable(&error.get(kind)?.to_string()).into_owned())
            .filter(|it| !it.is_empty())
    };
    let mut lines = vec![format!("{} {}", mistake::ERROR, cause(error, &context))];
    let suggestions = [
        ContextKind::SuggestedArg,
        ContextKind::SuggestedSubcommand,
        ContextKind::SuggestedValue,
    ];
    lines.extend(
        context(ContextKind::ValidValue).map(|it| format!("  {} {it}", mistake::POSSIBLE_VALUES)),
    );
    lines.extend(
        suggestions
            .into_iter()
            .find_map(context)
            .map(|it| format!("  {} {it}", mistake::DID_YOU_MEAN)),
    );
    let usage = error
        .get(ContextKind::Usage)
        .map(|it| with_labels(it.to_string(), Lang::Fr));
    let parts = [
        Some(lines.join("\n")),
        usage,
        Some(mistake::SEE_HELP.to_owned()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n") + "\n"
}

fn cause(error: &clap::Error, context: &dyn Fn(ContextKind) -> Option<String>) -> String {
    let argument = context(ContextKind::InvalidArg).unwrap_or_default();
    match (error.kind(), context(ContextKind::InvalidValue)) {
        (ErrorKind::UnknownArgument, _) => mistake::unknown(&argument),
        (ErrorKind::InvalidSubcommand, _) => {
            mistake::unknown_command(&context(ContextKind::InvalidSubcommand).unwrap_or_default())
        }
        (ErrorKind::InvalidValue | ErrorKind::NoEquals | ErrorKind::TooFewValues, None) => {
            mistake::no_value(&argument)
        }
        (ErrorKind::InvalidValue | ErrorKind::TooManyValues, Some(value)) => {
            mistake::bad_value(&value, &argument)
        }
        (ErrorKind::ValueValidation, value) => {
            let reason = std::error::Error::source(error)
                .map(|it| format!(" : {}", reason(&it.to_string())));
            mistake::bad_value(&value.unwrap_or_default(), &argument) + &reason.unwrap_or_default()
        }
        (ErrorKind::MissingRequiredArgument, _) => mistake::missing(&argument),
        (ErrorKind::MissingSubcommand, _) => mistake::NO_COMMAND.to_owned(),
        (ErrorKind::ArgumentConflict, _) => match context(ContextKind::PriorArg) {
            Some(other) if other == argument => mistake::repeated(&argument),
            Some(other) => mistake::conflict(
                &context(ContextKind::InvalidSubcommand).unwrap_or(argument),
                &other,
            ),
            None => mistake::unknown(&argument),
        },
        (ErrorKind::InvalidUtf8, _) => mistake::NOT_UTF8.to_owned(),
        _ => mistake::OTHER.to_owned(),
    }
}

/// The French of why clap refused a value. Our own parsers give only the limits, in figures.
fn reason(english: &str) -> String {
    let is_about_a_number = ["digit", "number too", "integer"]
        .iter()
        .any(|it| english.contains(it));
    match english.split_once(" is not in ") {
        Some((_, range)) => mistake::out_of_range(range),
        _ if is_about_a_number => mistake::NOT_A_NUMBER.to_owned(),
        _ => text::printable(english).into_owned(),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use clap::CommandFactory;

    use super::super::{Cli, ssh};
    use super::*;

    #[test]
    fn every_paragraph_of_help_has_its_french_and_no_french_is_left_over() {
        let mut english = BTreeSet::new();
        for command in [Cli::command(), ssh::client_command()] {
            translate(described(command, Lang::En), &mut |paragraph| {
                english.insert(paragraph.to_owned());
                None
            });
        }
        let translated: BTreeSet<_> = FRENCH.help.keys().cloned().collect();
        let odd: Vec<_> = english.symmetric_difference(&translated).collect();
        assert!(odd.is_empty(), "{odd:#?}");
    }
}
