//! Settings and keys.

phrases! {
    key_taken(key, command) = "{key} est déjà la touche de « {command} »", "{key} is already the key for \"{command}\"";
    on_defaults(fault) = "Réglages par défaut. {fault}", "Default settings in use. {fault}";

    HELP = "Aide", "Help";
    LOOKUP = "Recherche", "Lookup";
    BOARD = "Tableau des appels", "Call board";
    DRILL = "Exercices", "Drills";
    PRIORITIES = "Tableau des priorités", "Priority table";
    DETAIL = "Fiche et équivalents", "Entry and equivalents";
    ACKNOWLEDGE = "Acquitter l'alerte", "Acknowledge the alert";
    LANGUAGE = "Français / English", "English / Français";
    GRID = "Grille suivante", "Next grid";
    UNDO = "Défaire", "Undo";
    QUIT = "Quitter; les appels restent", "Quit; calls are kept";
    ACCEPT = "Ouvrir l'appel, valider", "Open the call, confirm";
    SUFFIXES = "Choisir un suffixe", "Pick a suffix";
    BACK = "Effacer, revenir", "Clear, go back";
    UP = "Ligne précédente", "Previous line";
    DOWN = "Ligne suivante", "Next line";
    PAGE_UP = "Page précédente", "Previous page";
    PAGE_DOWN = "Page suivante", "Next page";

    ENTER_KEY = "Entrée", "Enter";
    ESCAPE_KEY = "Échap", "Esc";
    PAGE_UP_KEY = "PgPréc", "PgUp";
    PAGE_DOWN_KEY = "PgSuiv", "PgDn";
}
