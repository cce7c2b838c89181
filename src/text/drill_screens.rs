//! The drills' screens: their frame, their menu and their keys.

phrases! {
    FRAME = "EXERCICE", "DRILL";
    EXAM = "Examen", "Exam";
    way_out(key) = "{key} : retour à la recherche réelle", "{key}: back to live lookup";
    time_left(time) = "reste {time}", "{time} left";
    fewer(count, asked) = "Questions disponibles : {count} sur {asked}.", "Questions available: {count} of the {asked} asked for.";
    not_saved(cause) = "Résultats non enregistrés : {cause}", "Results are not being saved: {cause}";
    unreadable(cause) = "Historique illisible : {cause}", "The history cannot be read: {cause}";
    left_spooled(count, file, cause) = "l'historique des exercices n'est pas à jour (réponses en attente : {count}). Elles sont gardées dans {file} et seront enregistrées au prochain exercice.\n{cause}",
        "the drills' history is not up to date (answers waiting: {count}). They are kept in {file}, and the next drill will save them.\n{cause}";
    left_lost(count, cause) = "des résultats d'exercice n'ont pas pu être enregistrés (réponses perdues : {count}).\n{cause}",
        "some drill results could not be written anywhere (answers lost: {count}).\n{cause}";
    NOT_IN_AN_EXAM = "Impossible pendant un examen.", "Not during an exam.";
    NOT_IN_A_DRILL = "Terminez d'abord l'exercice.", "End the drill first.";

    ABOUT_MIXED = "mémorisation, recherche, pièges", "recall, lookups and traps";
    ABOUT_RECALL = "priorité, conduite, objectif", "priority, driving, objective";
    ABOUT_LOOKUP = "de l'appelant au code", "from the caller to the code";
    ABOUT_TRAPS = "suffixes, libellés semblables", "suffixes and near twins";
    ABOUT_SHIFT = "coder, affecter, réévaluer", "code, assign, re-evaluate";
    ABOUT_CHANGES = "éditions, valeurs locales", "editions, local values";
    ABOUT_THREATS = "le reconnaître sans tarder", "is a life at risk?";
    ABOUT_MISSED = "vos erreurs les plus courantes", "those you miss most";
    RESULTS = "Résultats", "Results";
    ABOUT_RESULTS = "vos progrès, en graphiques", "your progress, in charts";
    NO_HISTORY = "historique illisible", "history unreadable";
    UNAVAILABLE = "indisponible", "unavailable";
    cards(count) = "questions : {count}", "questions: {count}";
    due(count) = "{count} à revoir", "{count} due";
    unavailable(cause) = "Indisponible : {cause}", "Unavailable: {cause}";

    OPTIONS = "Options", "Options";
    PROTOCOLS = "Protocoles", "Protocols";
    PRIORITIES = "Priorités", "Priorities";
    QUESTIONS = "Questions", "Questions";
    CALLS = "Appels", "Calls";
    TRAINEE = "Stagiaire", "Trainee";
    AGAINST = "Comparer à", "Against";
    AMBULANCES = "Véhicules", "Ambulances";
    SPEED = "Vitesse ×", "Speed ×";
    GUIDED = "Guidé", "Guided";
    SEED = "N° d'examen", "Seed";
    MINUTES = "Minutes", "Minutes";
    PASS_MARK = "Note min. (%)", "Pass mark (%)";
    ALL_PROTOCOLS = "tous", "all";
    ALL_PRIORITIES = "toutes", "all";
    AS_PUBLISHED = "la grille publiée", "the published grid";
    AT_RANDOM = "au hasard", "at random";
    YES = "oui", "yes";
    NO = "non", "no";
    list_of(choices) = "Séparez par des virgules : {choices}", "Separate with commas: {choices}";
    one_of(choices) = "Une autre édition : {choices}", "Another edition: {choices}";
    HELP_EXAM = "Espace : oui ou non. Un examen est chronométré et corrigé à la fin.", "Space: yes or no. An exam is timed, and marked only at the end.";
    HELP_GUIDED = "Espace : oui ou non. En mode guidé, les appels sont codés et indiquent quoi faire.", "Space: yes or no. When guided, calls arrive coded, and show what to do.";
    HELP_SEED = "Le même numéro donne le même examen à tous.", "The same seed gives everyone the same exam.";
    HELP_SPEED = "À 0, l'horloge n'avance qu'avec la barre d'espacement.", "At 0, the clock moves only with the space bar.";
    HELP_TRAINEE = "Les résultats et les révisions sont conservés sous ce nom.", "Results and reviews are kept under this name.";
    out_of_range(option, least, most) = "{option} : il faut un nombre de {least} à {most}", "{option}: a number from {least} to {most}";

    YOUR_ANSWER = "Votre réponse", "Your answer";
    RIGHT_ANSWER = "Bonne réponse", "Answer";
    SIGN = "Signe décisif", "Deciding sign";
    WHY = "Pourquoi", "Why";
    NEIGHBOUR = "À distinguer de", "Confused with";
    CALLER_IS_DONE = "(L'appelant a fini de parler.)", "(The caller has finished.)";
    NOT_HEARD = "La suite, que vous n'avez pas entendue :", "You did not wait for the rest:";
    after_sign(time) = "{time} après le signe", "{time} after the sign";
    BEFORE_SIGN = "avant le signe décisif", "before the deciding sign";
    REVIEW = "Corrigé", "Review";
    FLAWLESS = "Aucune erreur.", "No mistakes.";
    ALL_KINDS = "tous les exercices", "all kinds";

    LEAVING = "Quitter cet exercice?", "Leave this drill?";
    LEAVING_EXAM = "Le chronomètre de l'examen continue. Toute question sans réponse comptera comme une erreur.", "The exam's clock is still running. Whatever is left unanswered will count as a mistake.";
    LEAVING_PRACTICE = "Le chronomètre est arrêté. Les réponses déjà données sont conservées.", "The clock is stopped. The answers given so far are kept.";
    RESUME = "Reprendre", "Resume";
    SKIP = "Passer cette question", "Skip this question";
    FINISH = "Terminer et voir les résultats", "End and see the results";

    START = "commencer", "start";
    CHOOSE = "choisir", "choose";
    NEXT_OPTION = "options", "options";
    SPACE = "Espace", "Space";
    LISTEN = "phrase suivante", "next phrase";
    DRILL_MISSED = "travailler les codes manqués", "drill missed codes";
    DIGIT = "Chiffre", "Digit";
    ANSWER = "répondre", "answer";
    NEXT = "suivante", "next";
    SKIP_OR_END = "passer, terminer", "skip, end";
    END = "terminer", "end";
    MENU = "menu", "menu";
    SEE_REVIEW = "corrigé", "review";
    SEE_CHARTS = "graphiques", "charts";
    KIND = "exercice", "kind";
}
