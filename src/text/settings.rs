//! Settings and keys.

phrases! {
    key_taken(key, command) = "{key} est déjà la touche de « {command} »", "{key} is already the key for \"{command}\"";
    on_defaults(fault) = "Les réglages par défaut s'appliquent. {fault}", "Default settings in use. {fault}";

    HELP = "Aide", "Help";
    LOOKUP = "Recherche", "Lookup";
    BOARD = "Tableau des appels", "Call board";
    DRILL = "Exercices", "Drills";
    PRIORITIES = "Liste des priorités", "Priority table";
    DETAIL = "Fiche complète", "Full entry";
    ACKNOWLEDGE = "Acquitter l'alerte", "Acknowledge the alert";
    LAST_CALL = "Note au dernier appel", "Note on the last call";
    PARK = "Suspendre, reprendre", "Park, resume a lookup";
    HANDOVER = "Relève de quart", "Hand-over";
    LANGUAGE = "Français / English", "English / Français";
    GRID = "Grille suivante", "Next grid";
    UNDO = "Défaire", "Undo";
    QUIT = "Quitter", "Quit";
    ACCEPT = "Ouvrir, confirmer", "Open, confirm";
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
