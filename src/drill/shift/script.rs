//! The incidents of a shift, and when each is reported. All follows from the seed.

use jiff::{SignedDuration, Timestamp};

use crate::drill::DrillPlan;
use crate::drill::card::{Card, OwnedEntry, Topic};
use crate::drill::case::FollowUp;
use crate::drill::rng::SeededRng;
use crate::drill::selection::balanced;
use crate::grid::{Assignment, Priority, Text};
use crate::text::drill as say;

/// A shift starts at 07:00 on a clock of its own, in UTC.
pub const START: Timestamp = Timestamp::constant(7 * 3600, 0);

/// The minutes that an ambulance takes to reach a patient, and then to be free again.
const TRAVEL: (usize, usize) = (7, 9);
const CARE: (usize, usize) = (20, 36);
/// The minutes between two calls, for each ambulance. Calls come faster than they can be served,
/// so that there are choices to make and some objectives are overrun.
const GAP: (usize, usize) = (6, 34);
/// How many more calls than ambulances come a minute apart when the shift opens.
const OPENING_RUSH: usize = 2;
/// A shift has one P0, one worsening patient and one second caller for this many calls.
const CALLS_PER_COMPLICATION: usize = 12;
/// One call in this many is marked E.
const ELEVATED: usize = 8;

const STREETS: [&str; 12] = [
    "rue des Érables",
    "rue Principale",
    "boul. Laurier",
    "rue du Quai",
    "av. des Pins",
    "ch. du Lac",
    "rue Notre-Dame",
    "rang Saint-Joseph",
    "rue de l'Église",
    "av. du Parc",
    "rue des Forges",
    "côte du Moulin",
];

/// One patient's emergency, which one or more callers report.
pub struct Incident {
    /// The right code. It changes if the patient worsens.
    pub entry: OwnedEntry,
    pub speech: Text,
    pub address: String,
    /// The follow-up call, until it has been scheduled.
    pub follow_up: Option<FollowUp>,
    pub travel: SignedDuration,
    pub care: SignedDuration,
    pub elevated: bool,
    /// When the incident is first reported. For a held P0, the latest time at which it is.
    pub at: Timestamp,
    /// Set for a held P0: one that is kept back until an ambulance would have to be diverted for
    /// it. This is the earliest time at which it may be reported.
    pub held_from: Option<Timestamp>,
}

/// How many held P0s, worsening patients and second callers a shift of `length` calls has, each.
pub fn complications(length: usize) -> usize {
    length.div_ceil(CALLS_PER_COMPLICATION).min(length / 4)
}

/// Whether an ambulance must be diverted for `priority`: it is the top of the scale.
pub fn calls_for_diversion(priority: &Priority) -> bool {
    priority.rank == 0 && is_immediate(priority)
}

pub fn is_immediate(priority: &Priority) -> bool {
    priority.assignment == Some(Assignment::Immediate)
}

/// Generates the incidents of a shift from the cards of `pool`.
pub fn generate(pool: Vec<&Card>, plan: &DrillPlan) -> Vec<Incident> {
    let mut rng = SeededRng::new(plan.seed);
    let (length, ambulances) = (usize::from(plan.length), plan.pace.ambulances.max(1));
    let rush = usize::from(ambulances) + OPENING_RUSH;
    let (cards, held) = choose(pool, length, rush, &mut rng);

    let mut times = vec![START];
    for index in 1..cards.len() {
        let gap = match index < rush {
            true => SignedDuration::from_mins(1),
            false => random_duration(GAP, &mut rng) / ambulances.into(),
        };
        times.push(times[index - 1] + gap);
    }
    // A held P0 comes at the latest when the ambulances have had time to serve every other call.
    let service = SignedDuration::from_mins((TRAVEL.1 + CARE.1) as i64);
    let latest = times[times.len() - 1] + service * (cards.len() as i32) / ambulances.into();
    let held_from = (1..=held.len()).map(|nth| times[nth * cards.len() / (held.len() + 1)]);

    let timed = cards.iter().zip(&times).map(|(card, &at)| (card, at, None));
    let held = held
        .iter()
        .zip(held_from)
        .map(|(card, from)| (card, latest, Some(from)));
    let incident = |(index, (card, at, held_from)): (usize, (&&Card, _, _))| Incident {
        entry: card.entry.clone(),
        speech: match &card.topic {
            Topic::Case(case) => say::quoted(&case.speech),
            _ => say::subject(card.entry.get()),
        },
        // Each incident has its own range of ten street numbers, so no two share an address.
        address: format!(
            "{}, {}",
            10 + 10 * (index * 37 % 503) + rng.below(10),
            STREETS[rng.below(STREETS.len())]
        ),
        follow_up: follow_up(card).cloned(),
        travel: random_duration(TRAVEL, &mut rng),
        care: random_duration(CARE, &mut rng),
        elevated: rng.below(ELEVATED) == 0 && !has_priority(card, is_immediate),
        at,
        held_from,
    };
    timed.chain(held).enumerate().map(incident).collect()
}

/// The cards of the timed calls, in order, and those of the held P0s.
fn choose<'d>(
    pool: Vec<&'d Card>,
    length: usize,
    rush: usize,
    rng: &mut SeededRng,
) -> (Vec<&'d Card>, Vec<&'d Card>) {
    let pool = balanced(pool, rng);
    let (mut held, mut others): (Vec<_>, Vec<_>) = pool
        .into_iter()
        .partition(|card| has_priority(card, calls_for_diversion));
    if others.is_empty() {
        others = std::mem::take(&mut held);
    }
    let complications = complications(length);
    held.truncate(complications);

    let with_follow_up = |worsens: bool| {
        let is_wanted = move |card: &&Card| {
            follow_up(card).is_some_and(|it| it.worsens_to.is_some() == worsens)
        };
        others.iter().copied().filter(is_wanted)
    };
    // Only a patient who is left waiting worsens, so one extra such case is included.
    let worsening = with_follow_up(true).take(complications + complications.min(1));
    let with_follow_ups: Vec<_> = with_follow_up(false)
        .take(complications)
        .chain(worsening)
        .collect();
    let rest = others
        .iter()
        .copied()
        .filter(|card| !with_follow_ups.iter().any(|it| std::ptr::eq(*it, *card)));
    let count = length - held.len();
    let rest = rest.chain(others.iter().copied().cycle());
    let mut cards: Vec<_> = rest
        .take(count.saturating_sub(with_follow_ups.len()))
        .collect();

    // The rush ends on its most urgent call, so that the ambulances are out by then.
    let rush = rush.min(cards.len());
    rng.shuffle(&mut cards);
    cards[..rush].sort_by_key(|card| has_priority(card, is_immediate));
    for card in with_follow_ups.into_iter().take(count) {
        cards.insert(rush + rng.below(cards.len() - rush + 1), card);
    }
    (cards, held)
}

fn has_priority(card: &Card, is_wanted: fn(&Priority) -> bool) -> bool {
    card.entry.get().priority().is_some_and(is_wanted)
}

fn follow_up(card: &Card) -> Option<&FollowUp> {
    match &card.topic {
        Topic::Case(case) => case.follow_up.as_ref(),
        _ => None,
    }
}

/// A random duration within a range of minutes.
fn random_duration((least, most): (usize, usize), rng: &mut SeededRng) -> SignedDuration {
    SignedDuration::from_secs((60 * least + rng.below(60 * (most - least) + 1)) as i64)
}
