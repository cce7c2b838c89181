//! The calls of a shift, and how long each will keep an ambulance. All follows from the seed.

use jiff::{SignedDuration, Timestamp};

use crate::calls::{Action, Call, CallId, Event, Request};
use crate::drill::DrillPlan;
use crate::drill::card::Card;
use crate::drill::deal::balanced;
use crate::drill::rng::SeededRng;
use crate::grid::{Entry, Objective};

/// A shift's clock starts here, whenever it is played.
pub const START: Timestamp = Timestamp::UNIX_EPOCH;

/// The minutes that an ambulance takes to reach a patient, and then to be free again.
const TRAVEL: (usize, usize) = (5, 9);
const CARE: (usize, usize) = (20, 36);
/// The minutes between two calls, for each ambulance. Calls come faster than they can be served,
/// so that there is a choice to make and some objectives are overrun.
const GAP: (usize, usize) = (6, 32);
/// How many more calls than ambulances are waiting when the shift begins.
const BACKLOG: usize = 2;
const APPOINTMENT: (usize, usize) = (40, 120);
/// One call in this many, of those that have a deadline, is marked E.
const ELEVATED: usize = 8;

pub struct Scripted {
    pub card: Card,
    pub call: Call,
    pub travel: SignedDuration,
    pub care: SignedDuration,
}

/// The calls, in the order in which they are received.
pub fn write(pool: Vec<&Card>, plan: &DrillPlan) -> Vec<Scripted> {
    let mut rng = SeededRng::new(plan.seed);
    let pool = balanced(pool, &mut rng);
    let mut cards = Vec::from_iter(pool.into_iter().cycle().take(plan.length.into()));
    rng.shuffle(&mut cards);

    let ambulances = plan.pace.ambulances.max(1);
    let mut clock = START;
    let mut timed = Vec::new();
    for (index, card) in cards.into_iter().enumerate() {
        let received = if index < usize::from(ambulances) + BACKLOG {
            START - waited(card.entry.get(), &mut rng)
        } else {
            clock += between(GAP, &mut rng) / ambulances.into();
            clock
        };
        timed.push((received, card));
    }
    timed.sort_by_key(|&(received, _)| received);

    let script = |(id, (received, card)): (i64, (Timestamp, &Card))| {
        Some(Scripted {
            call: open(CallId(id), card.entry.get(), received, &mut rng)?,
            card: card.clone(),
            travel: between(TRAVEL, &mut rng),
            care: between(CARE, &mut rng),
        })
    };
    (1..).zip(timed).filter_map(script).collect()
}

fn between((least, most): (usize, usize), rng: &mut SeededRng) -> SignedDuration {
    SignedDuration::from_secs((60 * least + rng.below(60 * (most - least) + 1)) as i64)
}

/// How long a call has been waiting when the shift begins: not yet as long as its objective.
fn waited(entry: Entry, rng: &mut SeededRng) -> SignedDuration {
    let objective = entry.objective().and_then(Objective::minutes);
    between((0, objective.map_or(2, |it| usize::from(it) * 9 / 10)), rng)
}

fn open(id: CallId, entry: Entry, received: Timestamp, rng: &mut SeededRng) -> Option<Call> {
    let by_appointment = entry.objective() == Some(Objective::Appointment);
    let request = Request {
        without_suffix: true,
        without_diagnosis: true,
        appointment: by_appointment.then(|| received + between(APPOINTMENT, rng)),
        ..Request::new(entry.code())
    };
    let coding = Box::new(request.resolve(entry.grid).ok()?);
    let mut call = Call::open(id, event(received, Action::Opened { coding, received })).ok()?;
    if call.deadline().is_some() && rng.below(ELEVATED) == 0 {
        call.record(event(received, Action::Elevated { on: true }))
            .ok()?;
    }
    Some(call)
}

pub fn event(at: Timestamp, action: Action) -> Event {
    let who = String::new();
    Event { at, who, action }
}
