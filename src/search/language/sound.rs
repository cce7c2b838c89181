//! Spells a folded word as it sounds, so that `toracique` meets `thoracique`.

/// Spellings and their sounds, tried in order at each letter. One list serves both languages.
const SOUNDS: &[(&str, &str)] = &[
    ("eau", "o"),
    ("au", "o"),
    ("ph", "f"),
    ("sh", "S"),
    ("chr", "kr"),
    ("ache", "ake"),
    ("ch", "S"),
    ("ck", "k"),
    ("qu", "k"),
    ("q", "k"),
    ("tion", "sion"),
    ("sce", "se"),
    ("sci", "si"),
    ("ce", "se"),
    ("ci", "si"),
    ("cy", "si"),
    ("c", "k"),
    ("ge", "je"),
    ("gi", "ji"),
    ("ain", "in"),
    ("ein", "in"),
    ("ai", "e"),
    ("ei", "e"),
    ("ea", "e"),
    ("ae", "e"),
    ("oe", "e"),
    ("en", "an"),
    ("em", "am"),
    ("y", "i"),
    ("z", "s"),
    ("x", "ks"),
    ("h", ""),
];

pub fn sound(word: &str) -> String {
    let mut sound = String::with_capacity(word.len());
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let letter = &rest[..first.len_utf8()];
        let rule = (SOUNDS.iter()).find(|(spelt, _)| {
            spelt.as_bytes()[0] == rest.as_bytes()[0] && rest.starts_with(spelt)
        });
        let (spelt, phonetic) = rule.copied().unwrap_or((letter, letter));
        for c in phonetic.chars() {
            if !sound.ends_with(c) {
                sound.push(c);
            }
        }
        rest = &rest[spelt.len()..];
    }
    for silent in ['s', 'e'] {
        if sound.len() > 3 && sound.ends_with(silent) {
            sound.pop();
        }
    }
    sound
}

#[cfg(test)]
mod tests {
    use super::sound;

    #[test]
    fn words_spelt_by_ear_sound_alike() {
        for (phonetic, word) in [
            ("torassik", "thoracique"),
            ("emoragie", "hemorragie"),
            ("convultion", "convulsions"),
            ("sefalee", "cephalee"),
            ("pandeson", "pendaison"),
        ] {
            assert_eq!(sound(phonetic), sound(word));
        }
    }
}
