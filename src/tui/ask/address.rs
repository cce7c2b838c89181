//! Tells an address from a complaint by how the text starts.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// With a number, one of these words makes an address: `12 rue Roy`, `3e étage`, `exit 76`.
const ADDRESS_WORDS: &str = "rue av ave avenue boul boulevard blvd ch chemin rang route rte montee \
    place autoroute sortie km app apt etage porte chambre local st street rd road dr drive highway \
    hwy exit floor door room unit suite buzzer";
/// These start an address even with no number: `coin Papineau et Ontario`.
const PLACE_WORDS: &str = "rue avenue boul boulevard chemin rang coin angle intersection metro parc \
    stationnement residence corner";
/// After a number, these start a street's name: `45 des Érables`.
const NAME_STARTS: &str = "de du des";
/// An address word counts only this near the start.
const FIRST_WORDS: usize = 5;
/// A number past this is no age and no protocol, so it is a civic number.
const OLDEST: u32 = 120;

/// Only the start counts, since a complaint may hold an address: `tombé du 3e étage`.
pub fn starts_as_address(text: &str) -> bool {
    let words = text.split([' ', ',', '.']).filter(|word| !word.is_empty());
    let words: Vec<_> = words.take(FIRST_WORDS).collect();
    let has_digit = |word: &str| word.contains(|c: char| c.is_ascii_digit());
    let is_name = |word: &str| {
        let mut letters = word.chars();
        letters.next().is_some_and(char::is_uppercase) && letters.any(char::is_lowercase)
    };
    let [first, second, ..] = words[..] else {
        return false;
    };
    let is_civic = |number: u32| number > OLDEST || is_name(second) || is_in(NAME_STARTS, second);
    // "4-1250" is apartment 4 of number 1250.
    let number = first.rsplit('-').next().unwrap_or(first);
    is_in(PLACE_WORDS, first)
        || is_in(ADDRESS_WORDS, first) && has_digit(second)
        || has_digit(first) && words.iter().any(|word| is_in(ADDRESS_WORDS, word))
        || number.parse().is_ok_and(is_civic)
}

/// Whether `list` has `word`, whatever its case and accents.
fn is_in(list: &str, word: &str) -> bool {
    let letters = word.nfd().filter(|&c| !is_combining_mark(c));
    let word: String = letters.flat_map(char::to_lowercase).collect();
    list.split(' ').any(|it| it == word)
}

#[cfg(test)]
mod tests {
    use super::starts_as_address;

    #[test]
    fn an_address_is_told_by_its_start() {
        let addresses = "12 rue Roy|88 Main|4500 st-denis|A-40 est, sortie 76|app. 3|\
            coin Papineau et Ontario|45 ELM STREET|4-1250 papineau|45 de la chute|metro berri";
        for text in addresses.split('|') {
            assert!(starts_as_address(text), "{text}");
        }
        let complaints = "tombé du 3e étage|80 ans tombée|72 CHUTE|17 grave|90F N/V|17|\
            ACR H 60 DEA sur place|chambre en feu";
        for text in complaints.split('|') {
            assert!(!starts_as_address(text), "{text}");
        }
    }
}
