//! Reduces a folded word to a stem that its plural, feminine and verb forms share.
//!
//! A query does not say which language each word is in, so one set of rules serves both. Published
//! stemmers take one language, and would part `convulsions` in French from itself in English.

/// Shorter stems would join unrelated words: `male` and `mal`.
const MIN_STEM_LEN: usize = 4;

const INFLECTIONS: [&str; 9] = ["issement", "ement", "ly", "ied", "ee", "er", "ie", "e", "y"];
const DERIVATIONS: [&str; 15] = [
    "ation", "ness", "ion", "ant", "ent", "anc", "enc", "iqu", "i", "eus", "eu", "ic", "iv", "if",
    "ur",
];

pub fn stem(word: &str) -> String {
    let mut stem = american(word);
    if !word.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return stem;
    }
    singular(&mut stem);
    if !strip_participle(&mut stem) {
        strip(&mut stem, &INFLECTIONS);
    }
    strip(&mut stem, &DERIVATIONS);
    if stem.len() > MIN_STEM_LEN {
        undouble(&mut stem);
    }
    stem
}

/// `haemorrhage`, `diarrhoea` and `colour` as Americans spell them.
fn american(word: &str) -> String {
    let mut word = word.to_owned();
    if word.len() > 5 {
        for (british, american) in [("ae", "e"), ("oe", "e"), ("our", "or")] {
            let found = (word.as_bytes().windows(british.len()))
                .position(|it| it.iter().eq(british.as_bytes()));
            if let Some(at) = found.filter(|&at| american == "e" || at > 2) {
                word.replace_range(at..at + british.len(), american);
            }
        }
    }
    word
}

fn singular(word: &mut String) {
    if word.len() > 6 && word.ends_with("aux") && !word.ends_with("eaux") {
        word.replace_range(word.len() - 2.., "l");
    } else if word.len() > 3 && word.ends_with(['s', 'x']) && !word.ends_with("ss") {
        word.pop();
    }
}

/// Takes `-ing` or `-ed` off, and spells what is left as the bare verb: `cutting`, `diving`.
fn strip_participle(word: &mut String) -> bool {
    let verb = (word.strip_suffix("ing")).or_else(|| word.strip_suffix("ed"));
    let Some(verb) = verb.filter(|verb| verb.len() >= 3 && !verb.ends_with(['e', 'i'])) else {
        return false;
    };
    word.truncate(verb.len());
    if word.len() == 3 && word[1..2].contains(['a', 'i', 'o', 'u']) {
        word.push('e');
    } else if word.len() > 3 && !word.ends_with(['l', 's']) {
        undouble(word);
    }
    true
}

fn strip(word: &mut String, endings: &[&str]) {
    let last = word.bytes().last();
    let endings = endings.iter().filter(|end| end.bytes().last() == last);
    let mut stems = endings.filter_map(|end| word.strip_suffix(end));
    if let Some(stem) = stems.find(|stem| stem.len() >= MIN_STEM_LEN) {
        word.truncate(stem.len());
    }
}

fn undouble(word: &mut String) {
    if matches!(word.as_bytes(), [.., a, b] if a == b) {
        word.pop();
    }
}

#[cfg(test)]
mod tests {
    use super::stem;

    #[test]
    fn the_forms_of_a_word_share_a_stem() {
        for forms in [
            "tombe tombee tombees tomber",
            "inconscient inconsciente inconscience",
            "respire respirer respiration respirations",
            "evanoui evanouie evanouissement",
            "blesse blessee blessure blessures",
            "animal animaux animals",
            "dangereux dangereuse",
            "normal normale normalement normally",
            "injury injuries injured",
            "fall falls falling",
            "dive diving",
            "cut cutting",
            "seizure seizures seizing",
            "hemorrhage haemorrhage haemorrhaging",
            "color colour colours",
        ] {
            let stems: Vec<_> = forms.split(' ').map(stem).collect();
            assert!(stems.iter().all(|it| *it == stems[0]), "{stems:?}");
        }
    }

    #[test]
    fn unrelated_words_do_not() {
        for (a, b) in [
            ("mal", "male"),
            ("arm", "arme"),
            ("tub", "tube"),
            ("medical", "medication"),
            ("accident", "accidentel"),
        ] {
            assert_ne!(stem(a), stem(b));
        }
    }
}
