//! The drills' screens: their frame, their menu and their keys.

phrases! {
    FRAME = "EXERCICE", "DRILL";
    EXAM = "Examen", "Exam";
    way_out(key) = "{key} : retour à la recherche réelle", "{key}: back to live lookup";
    time_left(time) = "reste {time}", "{time} left";
    fewer(count, asked) = "Questions disponibles : {count} sur les {asked} demandées.", "Questions available: {count} of the {asked} asked for.";
    not_saved(cause) = "Résultats non enregistrés : {cause}", "Results are not being saved: {cause}";
    NOT_IN_AN_EXAM = "Pas pendant un examen.", "Not during an exam.";
    NOT_IN_A_DRILL = "Terminez d'abord l'exercice.", "End the drill first.";

    ABOUT_MIXED = "rappel, recherche et pièges", "recall, lookups and traps";
    ABOUT_RECALL = "priorité, conduite, délai", "priority, driving, objective";
    ABOUT_LOOKUP = "de l'appelant au code", "from the caller to the code";
    ABOUT_TRAPS = "suffixes et jumeaux", "suffixes and near twins";
    ABOUT_SHIFT = "peu d'ambulances pour tous", "too few ambulances";
    ABOUT_CHANGES = "éditions, valeurs locales", "editions, local values";
    RESULTS = "Résultats", "Results";
    ABOUT_RESULTS = "vos progrès, en graphiques", "your progress, in charts";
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
    AMBULANCES = "Ambulances", "Ambulances";
    SPEED = "Vitesse ×", "Speed ×";
    SEED = "N° d'examen", "Seed";
    MINUTES = "Minutes", "Minutes";
    PASS_MARK = "Seuil (%)", "Pass mark (%)";
    ALL_PROTOCOLS = "tous", "all";
    ALL_PRIORITIES = "toutes", "all";
    AS_PUBLISHED = "la grille publiée", "the published grid";
    AT_RANDOM = "au hasard", "at random";
    YES = "oui", "yes";
    NO = "non", "no";
    list_of(choices) = "Séparez par des virgules : {choices}", "Separate with commas: {choices}";
    one_of(choices) = "Une autre édition : {choices}", "Another edition: {choices}";
    HELP_EXAM = "Espace : oui ou non. Un examen est chronométré et corrigé à la fin.", "Space: yes or no. An exam is timed, and marked only at the end.";
    HELP_SEED = "Le même numéro donne le même examen à tous.", "The same seed gives everyone the same exam.";
    HELP_SPEED = "À 0, l'horloge n'avance qu'avec la touche Espace.", "At 0, the clock moves only with the space bar.";
    HELP_TRAINEE = "Les résultats et les révisions sont gardés sous ce nom.", "Results and reviews are kept under this name.";
    out_of_range(option, least, most) = "{option} : un nombre de {least} à {most}", "{option}: a number from {least} to {most}";

    YOUR_ANSWER = "Votre réponse", "Your answer";
    RIGHT_ANSWER = "Réponse", "Answer";
    WHY = "Pourquoi", "Why";
    NEIGHBOUR = "À distinguer de", "Confused with";
    REVIEW = "Corrigé", "Review";
    FLAWLESS = "Aucune erreur.", "No mistakes.";
    ALL_KINDS = "tous les exercices", "all kinds";

    LEAVING = "Quitter cet exercice?", "Leave this drill?";
    LEAVING_EXAM = "L'horloge de l'examen continue. Ce qui reste sans réponse comptera comme une erreur.", "The exam's clock is still running. Whatever is left unanswered will count as a mistake.";
    LEAVING_PRACTICE = "L'horloge est arrêtée. Les réponses déjà données sont gardées.", "The clock is stopped. The answers given so far are kept.";
    RESUME = "Reprendre", "Resume";
    SKIP = "Passer cette question", "Skip this question";
    FINISH = "Terminer et voir les résultats", "End and see the results";

    START = "commencer", "start";
    CHOOSE = "choisir", "choose";
    NEXT_OPTION = "options", "options";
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
