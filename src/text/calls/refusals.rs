//! Why a call cannot be opened or changed.

use super::{joined, stage};
use crate::calls::{BadCode, Refusal, Remark};
use crate::text::{Text, cli};

phrases! {
    unknown(id) = "il n'y a pas d'appel #{id}", "there is no call #{id}";
    already(stage) = "déjà {stage}", "already {stage}";
    NOT_OPENED = "l'appel n'a pas été ouvert", "the call was never opened";
    NOT_ASSIGNED = "aucun véhicule n'est affecté", "no vehicle is assigned";
    FUTURE = "cette heure est dans le futur", "that time is in the future";
    OUT_OF_ORDER = "les heures doivent se suivre dans cet ordre : réception, affectation, arrivée", "receipt must come before assignment, and assignment before arrival";
    NO_REASON = "une annulation exige un motif", "a cancellation needs a reason";
    NO_APPOINTMENT = "cette priorité ne permet pas de rendez-vous", "this priority takes no appointment";
    NOT_LATEST = "seule la dernière étape peut être défaite", "only the latest step can be undone";
    other_call_changed(id) =
        "cette étape touche aussi l'appel #{id}, qui a changé depuis : défaites d'abord ce changement",
        "this step also involves call #{id}, which has changed since: undo that change first";
    too_long(limit) = "le texte dépasse {limit} caractères", "the text is over {limit} characters";
    NO_TEXT = "il n'y a aucun texte à ajouter", "there is no text to add";
    NO_UNIT = "il faut indiquer le véhicule", "the vehicle must be named";
    UNIT_ALREADY_ON_CALL = "ce véhicule est déjà affecté à cet appel", "that vehicle is already on this call";
    UNIT_NOT_ON_CALL = "ce véhicule n'est pas affecté à cet appel", "that vehicle is not on this call";
    unit_is_free(unit) = "le véhicule {unit} n'est affecté à aucun autre appel", "vehicle {unit} is on no other call";
    unit_on_several(unit, ids) = "le véhicule {unit} est affecté à plusieurs appels ({ids}) : précisez lequel avec --from", "vehicle {unit} is on several calls ({ids}): give --from";
    STILL_OPEN = "l'appel est encore ouvert", "the call is still open";
    NOT_HELD = "l'appel n'est pas différé pour un rendez-vous", "the call is not being held for an appointment";
    SAME_CALL = "il faut deux appels différents", "two different calls are needed";
    OTHER_GRID = "les deux appels n'ont pas été codés selon la même grille", "the two calls were not coded on the same grid";
    UNNUMBERED = "un des deux appels n'est pas encore enregistré", "one of the two calls is not saved yet";
    unread_code(code, rest) =
        "« {rest} » n'a pas été compris après {code} : donnez seulement le code et son suffixe, comme 17-A-2J",
        "\"{rest}\" was not understood after {code}: give only the code and its suffix, as in 17-A-2J";
    no_scale(grid) = "la grille {grid} n'a pas de priorités : elle ne permet pas d'ouvrir un appel", "the {grid} grid has no priorities: no call can be opened on it";
}

pub fn refusal(refusal: Refusal) -> Text {
    match refusal {
        Refusal::Already(reached) => already(stage(reached)),
        Refusal::NotOpened => NOT_OPENED.clone(),
        Refusal::NotAssigned => NOT_ASSIGNED.clone(),
        Refusal::Future => FUTURE.clone(),
        Refusal::OutOfOrder => OUT_OF_ORDER.clone(),
        Refusal::NoReason => NO_REASON.clone(),
        Refusal::NoAppointment => NO_APPOINTMENT.clone(),
        Refusal::NotLatest => NOT_LATEST.clone(),
        Refusal::OtherCallChanged(id) => other_call_changed(id),
        Refusal::TooLong => too_long(Remark::MAX_CHARS),
        Refusal::NoText => NO_TEXT.clone(),
        Refusal::NoUnit => NO_UNIT.clone(),
        Refusal::UnitAlreadyOnCall => UNIT_ALREADY_ON_CALL.clone(),
        Refusal::UnitNotOnCall => UNIT_NOT_ON_CALL.clone(),
        Refusal::Joined(into) => already(joined(into)),
        Refusal::StillOpen => STILL_OPEN.clone(),
        Refusal::NotHeld => NOT_HELD.clone(),
        Refusal::SameCall => SAME_CALL.clone(),
        Refusal::OtherGrid => OTHER_GRID.clone(),
        Refusal::Unnumbered => UNNUMBERED.clone(),
    }
}

/// Why `typed` could not be read as a code.
pub fn bad_code(typed: &str, why: &BadCode) -> Text {
    match why {
        BadCode::NotACode => cli::not_a_code(typed),
        BadCode::Unread { code, rest } => unread_code(code, rest),
    }
}
