//! A trainee's results, and the titles of their charts.

use std::time::Duration;

use super::Text;

phrases! {
    percent(value) = "{value}\u{a0}%", "{value}%";
    score(value) = "Note {value}", "Score {value}";
    right(count, total) = "réussies {count}/{total}", "right {count}/{total}";
    under(count) = "sous-triage {count}", "under-triage {count}";
    over(count) = "surtriage {count}", "over-triage {count}";
    wrong(count) = "autres erreurs {count}", "other mistakes {count}";
    unanswered(count) = "sans réponse {count}", "unanswered {count}";
    median(time) = "temps médian {time}", "median time {time}";
    weight(times) = "un sous-triage compte pour {times} erreurs", "an under-triage counts as {times} mistakes";
    PASSED = "EXAMEN RÉUSSI", "EXAM PASSED";
    FAILED = "EXAMEN ÉCHOUÉ", "EXAM FAILED";
    terms(mark, seed) = "seuil {mark} · examen n° {seed}", "pass mark {mark} · seed {seed}";

    ACCURACY = "Réussite par séance", "Accuracy by sitting";
    SPEED = "Temps médian par séance", "Median time by sitting";
    WEAKEST = "Protocoles les plus faibles", "Weakest protocols";
    CONFUSION = "Priorité juste ↓ et donnée →", "Right priority ↓ and given →";
    CONFUSION_KEY = "! sous-triage", "! under-triage";
    KINDS = "Par exercice", "By kind";
    EXAMS = "Examens", "Exams";
    NOTHING_YET = "Aucun résultat pour l'instant.", "No results yet.";
    ONE_OR_ALL = "choisissez --trainee ou --all, pas les deux", "give --trainee or --all, not both";
    nothing_for(trainee) = "aucun résultat pour « {trainee} »; --all montre tous les stagiaires", "no results for \"{trainee}\"; --all shows every trainee";
}

/// "4,2 s"
pub fn seconds(time: Duration) -> Text {
    let seconds = format!("{:.1}\u{a0}s", time.as_secs_f32());
    Text {
        fr: seconds.replace('.', ",").into(),
        en: seconds.into(),
    }
}
