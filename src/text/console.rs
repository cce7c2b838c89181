//! The console's frame, its lookup and its pages.

use super::Text;

phrases! {
    terminal_failed(cause) = "le terminal ne répond plus : {cause}", "the terminal failed: {cause}";
    TOO_SMALL = "Agrandissez la fenêtre (80×24).", "Make the window larger (80×24).";
    PAM_SETS_LOCALE =
        "PAM impose peut-être LANG=C : mettez LANG=C.UTF-8 dans /etc/default/locale. Sinon :",
        "PAM may be setting LANG=C: put LANG=C.UTF-8 in /etc/default/locale. Otherwise:";
    LANGUAGE_TAG = "FR", "EN";
    HELP = "Aide", "Help";
    LOOKUP = "Recherche", "Lookup";
    BOARD = "Appels", "Calls";
    DRILL = "Exercices", "Drills";

    OPEN_CALL = "ouvrir l'appel", "open the call";
    SUFFIXES = "suffixes", "suffixes";
    CLEAR = "effacer", "clear";
    BACK = "revenir", "back";
    BROWSE = "parcourir", "browse";
    SEE = "voir", "see";
    SCROLL = "défiler", "scroll";
    DETAIL = "fiche", "details";
    KEY_OR_ARROWS = "Touche ou ↑↓", "Key or ↑↓";
    SELECT = "choisir", "select";
    SELECT_A_LINE = "choisir une ligne", "select a line";
    CONFIRM = "confirmer", "confirm";
    YES = "Oui", "Yes";
    NO = "Non", "No";
    FIND = "trouver un appel", "find a call";
    PARK = "suspendre", "park";
    HANDOVER = "relève", "hand-over";
    OTHER_LANGUAGE = "English", "Français";
    GRID = "grille", "grid";
    PRIORITIES = "priorités", "priorities";
    QUIT = "quitter", "quit";

    LOOK_IT_UP = "chercher (nouvel appelant)", "look it up (new caller)";
    KEEP_HERE = "inscrire ici", "enter it here";
    reads_as_query(key) = "On dirait un nouvel appelant. {key} l'inscrit quand même à cet appel.", "This reads like a new caller. {key} enters it on this call all the same.";
    sent_to_lookup(key) = "Rien n'est inscrit à l'appel : votre texte est ici. {key} pour y revenir", "Nothing was entered on the call: your text is here. {key} to go back";
    NOT_OPEN_YET = "Cet appel n'est pas encore ouvert", "This call is not open yet";
    NOTE_HELD = "Note gardée. L'appel n'est PAS ouvert : répondez à la question.", "Note kept. The call is NOT open: answer the question.";
    BACK_TO_PROMPT = "revenir à l'appel", "back to the call";
    restore(query) = "rétablir « {query} »", "restore \"{query}\"";
    parked(count, key) = "En suspens : {count} · {key} reprendre", "Parked: {count} · {key} resume";
    parked_not_kept(queries, cause) =
        "Ces recherches en suspens n'ont pas pu être conservées : {queries}. {cause}",
        "These parked lookups could not be kept: {queries}. {cause}";
    NOTHING_TO_PARK = "Aucune recherche à suspendre ni à reprendre.", "There is no lookup to park or to resume.";
    HANDOVER_PAGE = "Relève de quart", "Hand-over";

    PLACEHOLDER = "Tapez quelques lettres ou un code", "Type a few letters or a code";
    on_the_line(elapsed) = "appel depuis {elapsed}", "on the line {elapsed}";
    TRY_AGAIN = "Essayez d'autres mots, ou effacez pour parcourir les protocoles.", "Try other words, or clear the query to browse the protocols.";
    INCOMPLETE = "incomplet", "incomplete";
    INCOMPLETE_HERE = "Il manque ici une partie de la grille : consultez celle de votre centre.", "This copy of the grid is incomplete here: consult your centre's grid.";
    YOURS_TO_CHOOSE = "priorité à choisir", "priority to choose";
    before(time) = "avant {time}", "by {time}";
    more(key) = "… {key} : fiche complète", "… {key}: full entry";
    WHICH_SUFFIX = "Quel suffixe?", "Which suffix?";
    SUFFIX_NEEDED = "Quel suffixe? La priorité en dépend", "Which suffix? The priority depends on it";
    NO_SUFFIX = "Sans suffixe", "No suffix";
    NO_SELECTION = "Faites d'abord une recherche.", "Look up an entry first.";

    without_own_terms(fault) = "Recherche sans le lexique du centre. {fault}", "Searching without the centre's lexicon. {fault}";
    BROKEN_GRID = "La grille de votre centre est inutilisable", "Your centre's grid cannot be used";
    BROKEN_GRID_ADVICE =
        "Avisez l'administrateur. Vous pouvez continuer avec la grille publiée, mais ses priorités ne sont peut-être pas celles de votre centre.",
        "Tell the administrator. You may go on with the published grid, but its priorities may not be your centre's.";
    GO_ON = "continuer avec la grille publiée", "go on with the published grid";
    standing_in(grid) = "GRILLE DU CENTRE INUTILISABLE. Grille publiée utilisée à sa place : {grid}.", "THE CENTRE'S GRID IS UNUSABLE. In its place: {grid}, as published.";

    MORE_BELOW = "↓ suite", "↓ more";
    END = "fin", "end";
    PRIORITY_TABLE = "Priorités", "Priorities";
    INFERRED = "déduit", "inferred";
    RULES = "Règles", "Rules";
    diagnoses(list) = "Diagnostics : {list}.", "Diagnoses: {list}.";
    DEFINITIONS = "Définitions", "Definitions";
    DISPOSITIONS = "Consignes", "Dispositions";
    GAPS = "Ce qui manque à cette copie", "What this copy lacks";
    PLANS = "Plans d'intervention", "Response plans";
    dormant(plan) = "{plan}  (« Dormant » imprimé sur cette ligne)", "{plan}  (\"Dormant\" is printed on this line)";
    ABBREVIATIONS = "Abréviations", "Abbreviations";

    LEGEND = "Légende", "Legend";
    WHAT_TO_TYPE = "Quoi taper", "What to type";
    EDITING = "Corriger la saisie", "Editing";
    DISCLAIMER =
        "Cet aide-mémoire n'a pas été validé cliniquement. Il ne remplace ni le protocole sous licence ni la grille de votre centre.",
        "A reference aid, not clinically validated. It is no substitute for the licensed protocol or your centre's own grid.";
}

const fn same(text: &'static str) -> Text {
    Text::fixed(text, text)
}

/// The marks in the list of results, and what each means.
pub fn signs() -> [(Text, Text); 6] {
    [
        (
            same("↑P1"),
            Text::fixed(
                "un suffixe peut hausser la priorité",
                "a suffix can raise the priority",
            ),
        ),
        (
            same("P1–P3"),
            Text::fixed(
                "la priorité dépend du suffixe",
                "the priority depends on the suffix",
            ),
        ),
        (
            same("?"),
            Text::fixed(
                "priorité manquante dans la source : à vous de choisir",
                "priority missing in the source: yours to choose",
            ),
        ),
        (
            same("*"),
            Text::fixed(
                "valeur déduite, ou note à lire",
                "an inferred value, or a note to read",
            ),
        ),
        (
            same("~"),
            Text::fixed(
                "résultat partiel : un mot est ignoré ou contredit",
                "a partial match: a word is left out or contradicted",
            ),
        ),
        (
            same("local"),
            Text::fixed(
                "valeur fixée par votre centre",
                "a value set by your centre",
            ),
        ),
    ]
}

/// Sample queries, and what each shows.
pub fn queries() -> [(Text, Text); 5] {
    [
        (
            same("#12 #412 #roy"),
            Text::fixed(
                "un appel : numéro, véhicule, référence, code ou note",
                "a call: its number, vehicle, reference, code or note",
            ),
        ),
        (
            Text::fixed("chute escal", "fall stair"),
            Text::fixed(
                "des mots ou leur début, en français ou en anglais",
                "words or their start, in French or English",
            ),
        ),
        (
            same("17d3"),
            Text::fixed(
                "un code, ou son début : 17 ou 17d",
                "a code, or its start: 17 or 17d",
            ),
        ),
        (
            Text::fixed("17 grave", "17 serious"),
            Text::fixed("dans un seul protocole", "within one protocol"),
        ),
        (
            Text::fixed("p0 noyade", "p0 drowning"),
            Text::fixed("dans une seule priorité", "within one priority"),
        ),
    ]
}

/// The line-editing keys, and what each does.
pub fn editing() -> [(Text, Text); 3] {
    [
        (
            same("Ctrl-A Ctrl-E"),
            Text::fixed("début, fin de la ligne", "start, end of the line"),
        ),
        (
            same("Ctrl-W"),
            Text::fixed("effacer le mot", "delete the word"),
        ),
        (
            same("Ctrl-U Ctrl-K"),
            Text::fixed(
                "effacer avant, après le curseur; le chronomètre continue",
                "delete before, after the cursor; the clock goes on",
            ),
        ),
    ]
}
