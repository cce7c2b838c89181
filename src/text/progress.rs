//! A trainee's results, and the titles of their charts.

use std::time::Duration;

use super::Text;

phrases! {
    percent(value) = "{value}\u{a0}%", "{value}%";
    score(value) = "Note {value}", "Score {value}";
    right(count, total) = "bonnes réponses {count}/{total}", "right {count}/{total}";
    under(count) = "sous-triage {count}", "under-triage {count}";
    over(count) = "surtriage {count}", "over-triage {count}";
    wrong(count) = "autres erreurs {count}", "other mistakes {count}";
    unanswered(count) = "sans réponse {count}", "unanswered {count}";
    median(time) = "temps médian {time}", "median time {time}";
    weight(times) = "un sous-triage compte pour {times} erreurs", "an under-triage counts as {times} mistakes";
    PASSED = "EXAMEN RÉUSSI", "EXAM PASSED";
    FAILED = "ÉCHEC À L'EXAMEN", "EXAM FAILED";
    terms(mark, seed) = "note de passage {mark} · examen n° {seed}", "pass mark {mark} · seed {seed}";

    caught(count, total) = "dangers reconnus {count}/{total}", "threats caught {count}/{total}";
    false_alarms(count, total) = "fausses alertes {count}/{total}", "false alarms {count}/{total}";
    recognised(time) = "reconnus en {time}", "{time} to recognise";
    left_once(time) = "1 sortie vers la console réelle : {time}", "left once for the live console: {time}";
    left_times(count, times) = "{count} sorties vers la console réelle : {times}", "left {count} times for the live console: {times}";
    NO_RETURN = "sans retour", "no return";
    cut_short(count) = "interrompu; questions non vues : {count}", "cut short; questions not reached: {count}";
    KIND_UNKNOWN = "type non enregistré", "kind not recorded";

    SCORES = "Note par séance", "Score by session";
    SPEED = "Temps médian par séance", "Median time by session";
    WEAKEST = "Protocoles à travailler", "Weak protocols";
    NONE_WEAK = "Aucun pour l'instant.", "None so far.";
    MISSED = "Codes les plus souvent manqués", "Codes most missed";
    CLASS_MISSED = "Codes les plus souvent manqués par le groupe", "Codes most missed by the class";
    missed(count, total) = "manqué {count}/{total}", "missed {count}/{total}";
    given(answers) = "répondu : {answers}", "given: {answers}";
    instead_of(given, right) = "{given} au lieu de {right}", "{given} instead of {right}";
    times(answer, count) = "{answer} ×{count}", "{answer} ×{count}";
    SKIPPED = "rien", "nothing";
    to_practise(command) = "Pour les travailler : {command}", "To practise them: {command}";
    CONFUSION = "Priorité attendue ↓ et donnée →", "Right priority ↓ and given →";
    CONFUSION_KEY = "! sous-triage", "! under-triage";
    KINDS = "Par exercice", "By kind";
    EXAMS = "Examens", "Exams";
    CLASS = "Groupe", "Class";
    TRAINEE = "Stagiaire", "Trainee";
    GRID = "Grille", "Grid";
    ANSWERS = "Réponses", "Answers";
    SCORE = "Note", "Score";
    TREND = "Tendance", "Trend";
    UNDER_TRIAGE = "Sous-triage", "Under-triage";
    DUE = "À revoir", "Due";
    LATEST = "Dern. fois", "Last seen";
    NOTHING_YET = "Aucun résultat pour l'instant.", "No results yet.";
    ONE_OR_ALL = "choisissez --trainee ou --all, pas les deux", "give --trainee or --all, not both";
    nothing_for(trainee) = "aucun résultat pour « {trainee} »; --all montre tous les stagiaires", "no results for \"{trainee}\"; --all shows every trainee";
}

/// "01:30"
pub fn duration(time: Duration) -> Text {
    super::plain(super::time::duration(time.try_into().unwrap_or_default()))
}

/// "4,2 s"
pub fn seconds(time: Duration) -> Text {
    let seconds = format!("{:.1}\u{a0}s", time.as_secs_f32());
    Text {
        fr: seconds.replace('.', ",").into(),
        en: seconds.into(),
    }
}
