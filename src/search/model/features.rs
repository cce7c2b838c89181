//! Turns a query or an entry's wording into the features that the model has vectors for.
//!
//! The trainer includes this file, so training and search cannot disagree on a feature.

use crate::search::language::range::{Measure, NumericRange};
use crate::search::language::stem::stem;
use crate::search::language::token::{Kind, Polarity, Token};

/// The lengths of the fragments that let a mistyped or unknown word borrow from known ones.
const FRAGMENT_LENGTHS: [usize; 3] = [3, 4, 5];
/// Longer words are cut, since no language has them.
const LONGEST_WORD: usize = 30;

/// A feature, by the hash of its kind and text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FeatureKey(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Feature {
    pub key: FeatureKey,
    #[allow(dead_code, reason = "only the trainer reads it")]
    pub kind: FeatureKind,
    pub weight: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FeatureKind {
    Word,
    Stem,
    /// A few letters of a word.
    Fragment,
    /// Two tokens in a row, grammar included.
    Pair,
    /// The stems of two meaningful words in a row.
    StemPair,
    Figure,
    /// A stem in a protocol's title.
    TitleStem,
    /// A stem in a descriptor.
    DescriptorStem,
    /// A whole title or descriptor, or the two together.
    Wording,
}

impl FeatureKey {
    /// FNV-1a, since the keys are stored and so must hash alike on every machine.
    fn new(kind: FeatureKind, parts: &[&str]) -> Self {
        let bytes = parts.iter().flat_map(|part| part.bytes().chain([0]));
        let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        Self(bytes.fold(mix(0x811c_9dc5, kind as u8), mix))
    }

    /// The key of a folded word, affirmed.
    pub fn word(folded: &str) -> Self {
        Self::new(
            FeatureKind::Word,
            &[polarity_prefix(Polarity::Affirmed), folded],
        )
    }
}

fn feature(kind: FeatureKind, parts: &[&str], weight: f32) -> Feature {
    let key = FeatureKey::new(kind, parts);
    Feature { key, kind, weight }
}

/// A denied word shares no feature with the affirmed one, so it cannot point to its protocol.
fn polarity_prefix(polarity: Polarity) -> &'static str {
    match polarity {
        Polarity::Affirmed => "",
        Polarity::Denied => "-",
        Polarity::Doubted => "?",
    }
}

/// The features of each token of a query.
pub fn of_query(tokens: &[Token]) -> Vec<Vec<Feature>> {
    let mut previous_word = String::new();
    let mut previous_stem = (Polarity::Affirmed, String::new());
    let each = tokens.iter().map(|token| {
        let (word, prefix) = (token_text(token), polarity_prefix(token.polarity));
        let mut features = vec![feature(FeatureKind::Pair, &[&previous_word, &word], 1.0)];
        features.push(match token.kind {
            Kind::Figure(_) => feature(FeatureKind::Figure, &[&word], 1.0),
            _ => feature(FeatureKind::Word, &[prefix, &word], 1.0),
        });
        if token.has_meaning() {
            let stem = stem(&word);
            let pair = [
                self::polarity_prefix(previous_stem.0),
                &previous_stem.1,
                prefix,
                &stem,
            ];
            features.push(feature(FeatureKind::StemPair, &pair, 1.0));
            features.push(feature(FeatureKind::Stem, &[prefix, &stem], 1.0));
            previous_stem = (token.polarity, stem);
        }
        if token.kind == Kind::Word {
            features.extend(fragments(&word, prefix));
        }
        previous_word = word;
        features
    });
    each.collect()
}

fn fragments(word: &str, prefix: &str) -> impl Iterator<Item = Feature> {
    let framed = format!("<{}>", &word[..word.floor_char_boundary(LONGEST_WORD)]);
    let lengths = FRAGMENT_LENGTHS.into_iter();
    let spans =
        lengths.flat_map(|length| (length..=framed.len()).map(move |end| end - length..end));
    let parts: Vec<_> = spans.filter_map(|span| framed.get(span)).collect();
    // A long word must not outweigh a short one.
    let weight = 1.5 / (parts.len() as f32).sqrt();
    let features = parts
        .iter()
        .map(|part| feature(FeatureKind::Fragment, &[prefix, part], weight));
    features.collect::<Vec<_>>().into_iter()
}

/// A token's word, or for a figure, its unit and the band that it falls in.
fn token_text(token: &Token) -> String {
    let Some(NumericRange { low, high, measure }) = token.figure() else {
        return token.folded.clone();
    };
    // The thresholds that dispatch grids use.
    let (unit, limits): (_, &[f32]) = match measure {
        None => ("number", &[3.0, 12.0, 35.0, 50.0, 90.0, 130.0]),
        Some(Measure::Years) => ("years", &[6.0, 12.0, 35.0, 45.0, 50.0, 70.0]),
        Some(Measure::Hours) => ("hours", &[0.08, 0.5, 3.0, 6.0]),
        Some(Measure::Weeks) => ("weeks", &[13.0, 24.0]),
        Some(Measure::Metres) => ("metres", &[3.0, 9.0]),
        Some(Measure::Beats) => ("beats", &[50.0, 130.0]),
        Some(Measure::Percent) => ("percent", &[18.0, 60.0, 93.0]),
        Some(Measure::People) => ("people", &[2.0, 5.0]),
    };
    let value = if low == 0.0 { high } else { low };
    format!("{unit}{}", limits.partition_point(|&limit| limit <= value))
}

/// A feature of every query, which learns how common each entry is.
pub fn bias() -> Feature {
    feature(FeatureKind::Wording, &[], 1.0)
}

/// The one feature of the answer "no entry", which is right for a text that says nothing of a
/// patient.
pub fn no_entry() -> Feature {
    feature(FeatureKind::Wording, &["none"], 1.0)
}

/// What each of `count` tokens weighs in a query's vector. A longer query is surer, but not in
/// proportion to its length.
pub fn token_weight(count: usize) -> f32 {
    (count.max(1) as f32).sqrt().recip()
}

/// A protocol's title or a descriptor, in one language. An entry's features are those of these two
/// texts and [`of_both`]. Its code and its priority are not among them, so the model serves any
/// grid that says the same things.
pub struct EntryText {
    pub features: Vec<Feature>,
    stems: String,
}

impl EntryText {
    /// Each stem gives two features: one specific to titles or descriptors, and the one that it has
    /// in a query, which lets the model score a wording that training never saw.
    pub fn new(tokens: &[Token], is_title: bool) -> Self {
        let kind = if is_title {
            FeatureKind::TitleStem
        } else {
            FeatureKind::DescriptorStem
        };
        let meaningful = tokens.iter().filter(|token| token.has_meaning());
        let weight = token_weight(meaningful.clone().count());
        let (mut features, mut stems) = (Vec::new(), String::new());
        for token in meaningful {
            let parts = [polarity_prefix(token.polarity), &stem(&token_text(token))];
            features.extend([kind, FeatureKind::Stem].map(|kind| feature(kind, &parts, weight)));
            stems.extend([parts[0], parts[1], " "]);
        }
        let whole = if is_title { [&stems, ""] } else { ["", &stems] };
        features.push(feature(FeatureKind::Wording, &whole, 1.0));
        Self { features, stems }
    }
}

/// The feature of this descriptor under this title.
pub fn of_both(title: &EntryText, descriptor: &EntryText) -> Feature {
    feature(
        FeatureKind::Wording,
        &[&title.stems, &descriptor.stems],
        1.0,
    )
}
