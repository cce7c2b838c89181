//! UTF-7 (RFC 2152), which LibreOffice offers next to UTF-8: `<` is written `+ADw-`.

/// Whether `text` is ASCII in which every `+` opens a valid sequence, and one at least holds
/// something.
pub fn is_utf7(text: &str) -> bool {
    let (mut rest, mut found) = (text, false);
    while let Some((_, after)) = rest.split_once('+') {
        match sequence(after) {
            Some((decoded, next)) => (rest, found) = (next, found || decoded != "+"),
            // The start of a long file may stop within a sequence.
            None if after.bytes().all(|b| digit(b).is_some()) => break,
            None => return false,
        }
    }
    found && text.is_ascii()
}

pub fn decode(text: &str) -> String {
    let (mut decoded, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('+') {
        let (part, next) = sequence(after).unwrap_or(("+".to_owned(), after));
        decoded.extend([before, &part]);
        rest = next;
    }
    decoded + rest
}

/// Decodes the base 64 that follows a `+`, and gives the text after it.
fn sequence(text: &str) -> Option<(String, &str)> {
    if let Some(rest) = text.strip_prefix('-') {
        return Some(("+".to_owned(), rest));
    }
    let (mut units, mut bits, mut count, mut length) = (Vec::new(), 0_u32, 0, 0);
    for digit in text.bytes().map_while(digit) {
        (bits, count, length) = (bits << 6 | digit, count + 6, length + 1);
        if count >= 16 {
            count -= 16;
            units.push((bits >> count) as u16);
            bits &= (1 << count) - 1;
        }
    }
    // "ALS+BLS" is valid base 64 too. A grid holds Latin and Greek letters, and signs.
    let is_likely = |unit: &u16| matches!(unit, 0..0x400 | 0x2000..0x2c00 | 0xfeff);
    let is_valid = !units.is_empty() && count < 6 && bits == 0 && units.iter().all(is_likely);
    let rest = text[length..].strip_prefix('-').unwrap_or(&text[length..]);
    is_valid.then(|| (String::from_utf16_lossy(&units), rest))
}

fn digit(byte: u8) -> Option<u32> {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    DIGITS.iter().position(|&it| it == byte).map(|at| at as u32)
}
