//! What a column may hold, and the French and English headers that name it.

use std::fmt;

use super::value::{self, fold, is_among};
use crate::grid::Lang;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Code,
    /// A protocol's number, its title, or both.
    Protocol,
    Level,
    Number,
    Suffix,
    Priority,
    Disposition,
    Descriptor,
    /// The wording of the suffix alone.
    Qualifier,
    Title,
    Examples,
    Notes,
    Cursor,
    Changed,
    Dispatch,
    /// The language that the grid was printed in.
    Language,
    Ignore,
}

/// Each role's name for `--column`, then its headers, best first, as [`words`] leaves them.
#[rustfmt::skip]
const HEADERS: [(Role, &str, &[&str]); 17] = [
    (Role::Code, "code", &[
        "code determinant", "determinant code", "code complet", "full code", "code", "determinant",
        "event type", "event code", "code evenement", "code motif", "code appel", "call code", "nature code",
        "problem code", "cad code", "dispatch code", "mpds", "ampds", "codes", "determinants",
    ]),
    (Role::Protocol, "protocol", &[
        "no protocole", "protocol no", "protocole no", "no protocol", "code protocole", "protocol code",
        "protocol id", "protocole", "protocol", "no carte", "card no", "carte", "card",
    ]),
    (Role::Level, "level", &[
        "niveau", "level", "niveau determinant", "determinant level", "lettre", "letter",
        "response level", "niveau reponse",
    ]),
    (Role::Number, "number", &[
        "no determinant", "determinant no", "no", "sous niveau", "sub level", "sublevel", "chiffre",
        "subdeterminant", "sub determinant", "sous determinant", "sous code", "sub code", "subcode",
    ]),
    (Role::Suffix, "suffix", &["suffixe", "suffix", "code suffixe", "suffix code"]),
    (Role::Priority, "priority", &[
        "priorite", "priority", "pri", "prior", "call type", "response", "reponse",
    ]),
    (Role::Disposition, "disposition", &["disposition"]),
    (Role::Descriptor, "descriptor", &[
        "descripteur determinant", "determinant descriptor", "determinant description",
        "description determinant", "libelle determinant", "determinant text", "descripteur", "descriptor",
        "determinant descriptors", "descripteurs", "descriptors", "label n2", "libelle n2", "libelle niveau 2",
        "libelle", "label", "wording", "description", "intitule", "designation", "texte", "text",
        "motif", "event name", "nom", "name", "nature", "problem", "probleme", "nature appel", "nature call",
        "call nature", "motif appel", "problem nature", "definition",
    ]),
    (Role::Qualifier, "qualifier", &["qualifier", "qualificatif"]),
    (Role::Title, "title", &[
        "titre", "title", "label n1", "libelle n1", "libelle niveau 1",
        "chief complaint", "plainte principale", "categorie", "category",
        "groupe", "group", "famille", "complaint", "plainte",
    ]),
    (Role::Examples, "examples", &["exemples", "examples", "exemple", "example"]),
    (Role::Notes, "notes", &[
        "notes", "note", "commentaire", "commentaires", "comment", "comments", "remarque", "remarques", "remarks",
    ]),
    (Role::Cursor, "cursor", &["priorite curseur", "cursor priority", "curseur", "cursor"]),
    (Role::Changed, "changed", &["date modification", "changed", "modifie", "modified", "date modified", "date change"]),
    (Role::Dispatch, "dispatch", &["vehicle sent"]),
    (Role::Language, "language", &["printed language"]),
    // What an export derives from the scale, and a data frame's index.
    (Role::Ignore, "ignore", &["driving", "otrc minutes", "response status", "local", "unnamed 0"]),
];

/// The rank of a header that is recognised only by one of its words.
pub const KEYWORD_MATCH: usize = 100;

/// A role, in a language if its header names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeaderField {
    pub role: Role,
    pub lang: Option<Lang>,
}

impl HeaderField {
    /// The field that `header` names, and a rank: the lower, the surer.
    pub fn from_header(header: &str) -> Option<(Self, usize)> {
        /// A longer cell is a sentence.
        const MAX_BYTES: usize = 60;
        let (words, lang) = (header.len() <= MAX_BYTES).then(|| words(header))?;
        let phrase = words.join(" ");
        let exact = HEADERS.iter().find_map(|(role, _, headers)| {
            Some((*role, headers.iter().position(|known| *known == phrase)?))
        });
        let (role, rank) = exact.or_else(|| Some((role_by_keyword(&words)?, KEYWORD_MATCH)))?;
        let role = match role {
            Role::Protocol if lang.is_some() => Role::Title,
            role => role,
        };
        let lang = lang.filter(|_| role.is_prose());
        Some((Self { role, lang }, rank))
    }
}

impl Role {
    /// Each role, with its name for `--column`.
    pub fn names() -> [(Self, &'static str); 17] {
        HEADERS.map(|(role, name, _)| (role, name))
    }

    fn is_prose(self) -> bool {
        use Role::{Descriptor, Examples, Notes, Qualifier, Title};
        matches!(self, Descriptor | Qualifier | Title | Examples | Notes)
    }

    pub fn plain(self) -> HeaderField {
        HeaderField {
            role: self,
            lang: None,
        }
    }
}

impl fmt::Display for HeaderField {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let known = HEADERS.iter().find(|(role, ..)| *role == self.role);
        f.write_str(known.map_or("", |(_, name, _)| name))?;
        match self.lang {
            Some(Lang::Fr) => f.write_str("_fr"),
            Some(Lang::En) => f.write_str("_en"),
            None => Ok(()),
        }
    }
}

/// Whether `header` names the priority in some centres, and something else in others.
pub fn may_name_priority(header: &str) -> bool {
    const WORDS: &str = "category categorie level niveau response reponse acuity urgency urgence severity \
        gravite colour color couleur class classe grade triage";
    let (words, _) = words(header);
    let names_priority = |word: &String| is_among(word, WORDS);
    words.len() <= 3 && words.iter().any(names_priority) && !is_former(&words) && !is_value(&words)
}

/// Whether `words` are a cell's value, such as "Cat 1" or "Code 3". "Category 2025" is a header.
fn is_value(words: &[String]) -> bool {
    words.iter().any(|it| it.len() == 1 && value::is_digits(it))
}

/// Whether `header` says that its column is out of date.
pub fn is_outdated(header: &str) -> bool {
    is_former(&words(header).0)
}

fn is_former(words: &[String]) -> bool {
    const WORDS: &str = "ancien ancienne old former prior previous precedent precedente date";
    words.iter().any(|word| is_among(word, WORDS))
}

/// A header's words, without articles and abbreviations, and the language that it names.
fn words(header: &str) -> (Vec<String>, Option<Lang>) {
    let mut spaced = String::new();
    for c in header.chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    let folded = fold(&spaced).replace('#', " no ").replace('º', "o");
    let (mut words, mut lang) = (Vec::new(), None);
    for word in folded.split(|c: char| !c.is_alphanumeric()) {
        match word {
            "" | "de" | "du" | "des" | "d" | "l" | "la" | "le" | "of" | "the" => {}
            "fr" | "fra" | "francais" | "francaise" | "french" => lang = Some(Lang::Fr),
            "en" | "eng" | "anglais" | "anglaise" | "english" => lang = Some(Lang::En),
            "numero" | "number" | "num" | "nbr" | "nr" | "n" => words.push("no".to_owned()),
            "cd" => words.push("code".to_owned()),
            _ => words.push(in_full(word).to_owned()),
        }
    }
    if words.len() > 1 {
        words.retain(|word| !matches!(word.as_str(), "mpds" | "ampds"));
    }
    if words.is_empty() && lang.is_some() {
        words.push("text".to_owned());
    }
    (words, lang)
}

/// The word that `word` abbreviates, or itself.
fn in_full(word: &str) -> &str {
    /// Each word, its shortest abbreviation, and one that leaves its vowels out.
    const WORDS: [[&str; 3]; 10] = [
        ["determinant", "det", "dtrm"],
        ["description", "desc", "dscr"],
        ["priority", "prio", "prty"],
        ["protocol", "prot", "prtcl"],
        ["suffix", "suf", "sfx"],
        ["level", "lev", "lvl"],
        ["niveau", "niv", "nv"],
        ["response", "resp", "rsp"],
        ["category", "cat", "ctg"],
        ["libelle", "lib", "lbl"],
    ];
    let fits = |&&[full, shortest, contracted]: &&[&str; 3]| {
        word == contracted || (full.starts_with(word) && word.starts_with(shortest))
    };
    let found = WORDS.iter().find(fits).filter(|_| word != "prior");
    found.map_or(word, |[full, ..]| full)
}

/// The role of a header such as "Priorité 2025" or "Nom du protocole".
fn role_by_keyword(words: &[String]) -> Option<Role> {
    let has = |any: &str| words.iter().any(|word| is_among(word, any));
    let wording =
        has("descripteur descriptor description libelle label wording texte text intitule");
    let name = wording || has("nom name titre title");
    if words.len() > 4 || is_former(words) {
        None
    } else if has("priorite priorites priority") {
        (!name && !has("couleur colour color")).then_some(Role::Priority)
    } else if has("protocole protocol carte card") {
        name.then_some(Role::Title)
    } else if has("suffixe suffix") {
        Some(if name { Role::Qualifier } else { Role::Suffix })
    } else if wording || (name && has("determinant")) {
        Some(Role::Descriptor)
    } else if has("code codes determinant proqa clawson") && !is_value(words) {
        Some(Role::Code)
    } else {
        None
    }
}
