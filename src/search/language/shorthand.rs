//! Reads the figures of clinical notes that would otherwise be misread: `72M` is not 72 metres,
//! `9h20` is not nine hours, and `180/110` holds no age.

/// From this value up, a number with `F` may be a temperature: `102F`.
const MIN_FAHRENHEIT: u32 = 96;
/// Up to this value, a number with `M` may be a height: `12M`.
const MAX_METRES: u32 = 15;

/// The length of the shorthand that `text` starts with, and the words that it stands for.
/// `is_first` tells that it opens the whole text, where a note gives the patient's age.
pub fn read(text: &str, is_first: bool) -> Option<(usize, Vec<&str>)> {
    let (before, rest) = digits(text);
    let separator = rest.chars().next().filter(char::is_ascii)?;
    let (after, rest) = digits(&rest[1..]);
    if rest.starts_with(char::is_alphanumeric) {
        return None;
    }
    let value = |digits: &str| digits.parse::<u32>().ok();
    let sex = match separator {
        'F' | 'f' => "femme",
        _ => "homme",
    };
    let words = match (value(before), separator.to_ascii_lowercase(), value(after)) {
        (Some(0..=24), 'h' | ':', Some(0..60)) if after.len() == 2 => vec!["hh:mm"],
        (Some(0..=12), '/', Some(10)) => vec!["n/10"],
        (Some(50..300), '/', Some(20..200)) => vec!["sys/dia"],
        (None, 'h' | 'f' | 'm', Some(1..=110)) if before.is_empty() && !after.starts_with('0') => {
            vec![sex, after, "ans"]
        }
        (Some(age @ 1..=110), letter, None) if after.is_empty() => {
            let is_age = match letter {
                'f' => is_first || age < MIN_FAHRENHEIT,
                'm' => age > MAX_METRES && (is_first || separator == 'M'),
                'h' => age > MAX_METRES && is_first,
                _ => false,
            };
            is_age.then(|| vec![sex, before, "ans"])?
        }
        _ => return None,
    };
    Some((text.len() - rest.len(), words))
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
