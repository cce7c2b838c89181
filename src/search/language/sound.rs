//! Spells a folded word as it sounds, so that `toracique` meets `thoracique`.

/// Tried in order at each letter. What one language alone confuses does the other no harm.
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
        let (spelt, heard) = rule.copied().unwrap_or((letter, letter));
        for c in heard.chars() {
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
        for (heard, word) in [
            ("torassik", "thoracique"),
            ("emoragie", "hemorragie"),
            ("convultion", "convulsions"),
            ("sefalee", "cephalee"),
            ("pandeson", "pendaison"),
        ] {
            assert_eq!(sound(heard), sound(word));
        }
    }
}
