//! Tells the language that a spreadsheet is written in.

use crate::grid::{Grid, Lang};
use crate::import::field::Role;
use crate::import::layout::Section;

const ACCENTS: &str = "àâçéèêëîïôùûœÀÂÇÉÈÊËÎÏÔÙÛŒ";
const FRENCH: &str = "de du des la le les et ou avec sans au aux en sur un une pas par chute chutes douleur \
    inconscient inconscience alerte respiration descripteur protocole niveau suffixe";
const ENGLISH: &str = "the of and or with without not no to in from fall falls pain unconscious alert breathing \
    arrest unknown descriptor protocol level suffix priority";

/// The language that the grid was printed in: the one that its columns name, or else its words'.
pub fn printed(sections: &[Section], like: Option<&Grid>) -> Lang {
    let mut stated = sections.iter().flat_map(|it| it.texts(Role::Language));
    if let Some(name) = stated.next() {
        return if name.eq_ignore_ascii_case("en") {
            Lang::En
        } else {
            Lang::Fr
        };
    }
    let fields = sections
        .iter()
        .flat_map(|it| it.layout.all(Role::Descriptor));
    let named: Vec<_> = fields.map(|(_, field)| field.lang).collect();
    let usual = like.map(|like| like.table().language);
    match Lang::BOTH.map(|lang| named.contains(&Some(lang))) {
        [true, true] => usual.unwrap_or_default(),
        [false, false] => of_words(sections).or(usual).unwrap_or_default(),
        // "Descripteur" beside "English": the unnamed column is in the other language.
        [french, _] if french != named.contains(&None) => Lang::Fr,
        _ => Lang::En,
    }
}

/// The language of the descriptors, or of the headers where those do not tell.
fn of_words(sections: &[Section]) -> Option<Lang> {
    let descriptors = sections.iter().flat_map(|it| it.texts(Role::Descriptor));
    let headers = sections.iter().flat_map(|it| &it.layout.columns);
    vote(descriptors.take(500)).or_else(|| vote(headers.map(|it| it.header.as_str())))
}

fn vote<'t>(texts: impl Iterator<Item = &'t str>) -> Option<Lang> {
    let (mut french, mut english) = (0, 0);
    for word in texts.flat_map(|text| text.split(|c: char| !c.is_alphabetic())) {
        let is_in = |list: &str| list.split(' ').any(|it| it.eq_ignore_ascii_case(word));
        french += usize::from(word.contains(|c| ACCENTS.contains(c)) || is_in(FRENCH));
        english += usize::from(is_in(ENGLISH));
    }
    (french != english).then_some(if french > english { Lang::Fr } else { Lang::En })
}
