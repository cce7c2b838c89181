//! What `grille doctor` finds, and the fixes that it names.

phrases! {
    OK = "ok", "ok";
    WARNING = "AVIS", "WARNING";
    FAULT = "ERREUR", "FAULT";
    fix(what) = "→ {what}", "→ {what}";
    faults(count) = "erreurs à corriger : {count}", "faults to put right: {count}";

    TERMINAL = "Terminal", "Terminal";
    terminal(name, columns, rows, colours) = "TERM={name}, {columns}×{rows}, {colours}", "TERM={name}, {columns}×{rows}, {colours}";
    colours(count) = "{count} couleurs", "{count} colours";
    MONOCHROME = "monochrome", "monochrome";
    TRUE_COLOUR = "couleurs 24 bits", "24-bit colour";
    enlarge(columns, rows) = "agrandissez la fenêtre à {columns}×{rows} ou plus", "make the window {columns}×{rows} or larger";
    NO_TERMINAL = "aucun terminal à examiner", "no terminal to examine";
    USE_A_TERMINAL = "lancez grille doctor dans un terminal, sans redirection (ssh -t)", "run grille doctor in a terminal, with no redirection (ssh -t)";
    DUMB_TERMINAL = "TERM=dumb : ce terminal ne peut pas afficher la console", "TERM=dumb: this terminal cannot show the console";
    SET_TERM = "utilisez un émulateur de terminal, avec TERM=xterm-256color", "use a terminal emulator, with TERM=xterm-256color";

    LOCALE = "Caractères", "Locale";
    UNICODE = "UTF-8", "UTF-8";
    ASCII_BY_CHOICE = "ASCII, selon les réglages", "ASCII, as the settings ask";
    NOT_UTF8 = "les paramètres régionaux ne sont pas en UTF-8 : la console s'affichera sans accents", "the locale is not UTF-8: the console will show no accents";
    SET_LOCALE =
        "export LC_ALL=C.UTF-8, ou characters = \"unicode\" sous [display] dans grille.toml",
        "export LC_ALL=C.UTF-8, or characters = \"unicode\" under [display] in grille.toml";

    TIME_ZONE = "Fuseau", "Time zone";
    UNKNOWN_ZONE = "fuseau horaire inconnu : les heures s'afficheront en UTC", "unknown time zone: times will be shown in UTC";
    in_utc(now) = "{now} : est-ce bien l'heure locale du centre?", "{now}: is that the time in the dispatch room?";
    SET_ZONE =
        "installez tzdata, puis lancez timedatectl set-timezone America/Toronto (ou votre fuseau); vérifiez la variable TZ",
        "install tzdata, then timedatectl set-timezone America/Toronto (or yours); check the TZ variable";

    SETTINGS = "Réglages", "Settings";
    GRID = "Grille", "Grid";
    OVERRIDES = "Valeurs locales", "Overrides";
    LEXICON = "Lexique", "Lexicon";
    CASES = "Cas", "Cases";
    NO_FILE = "aucun fichier du centre", "no file from the centre";
    grid(id, title) = "{id} : {title}", "{id}: {title}";
    MEND_THE_FILE = "corrigez ce fichier, ou retirez-le du dossier", "mend this file, or move it out of the folder";
    NAME_A_GRID =
        "dans grille.toml, réglez grid à l'une des grilles ci-dessus, ou importez celle qui manque",
        "set grid, in grille.toml, to one of the grids above, or import this one";
    off_the_board(own, shared) =
        "vos appels sont enregistrés dans {own}, et non au tableau partagé ({shared})",
        "your calls go to {own}, and not to the shared board, {shared}";
    JOIN_THE_BOARD =
        "retirez state_dir et database de votre propre grille.toml, et les variables GRILLE_STATE_DIR et GRILLE_DATABASE",
        "remove state_dir and database from your own grille.toml, and unset GRILLE_STATE_DIR and GRILLE_DATABASE";

    STATE = "Dossier", "State folder";
    private(folder) = "{folder} : privé, sur un disque local", "{folder}: private, on a local disk";
    shared(folder, group) = "{folder} : partagé par le groupe {group}, sur un disque local", "{folder}: shared by the group {group}, on a local disk";
    to_be_made(folder) = "{folder} : sera créé au besoin, sur un disque local", "{folder}: will be made when needed, on a local disk";
    not_a_folder(path) = "{path} n'est pas un dossier", "{path} is not a folder";
    NAME_A_FOLDER = "indiquez un dossier dans state_dir ou GRILLE_STATE_DIR", "point state_dir or GRILLE_STATE_DIR at a folder";
    cannot_write(user, folder) = "{user} ne peut pas écrire dans {folder}", "{user} cannot write in {folder}";
    join(user, group) = "usermod -aG {group} {user}, puis reconnectez-vous", "usermod -aG {group} {user}, then log in again";
    SET_UP =
        "lancez setup.sh GROUPE DOSSIER en tant que root (dans /usr/share/grille, ou config/ des sources)",
        "run setup.sh GROUP FOLDER as root (in /usr/share/grille, or config/ in the sources)";
    crashed(log) = "une console s'est arrêtée anormalement : {log}", "a console has crashed: {log}";
    REPORT_THE_CRASH = "joignez ce fichier à un rapport de bogue, puis supprimez-le", "attach this file to a bug report, then delete it";

    PERMISSIONS = "Permissions", "Permissions";
    SOUND = "correctes", "in order";
    not_shared(folder) =
        "{folder} contient le tableau du serveur, mais n'est pas un dossier de groupe (2770) : un deuxième répartiteur ne pourra pas y écrire",
        "{folder} is the server's board, but not a group's folder (2770): a second dispatcher will not be able to write there";
    partly_shared(folder, group) =
        "{folder} est partagé, mais son propriétaire ou le groupe {group} n'y a pas tous les droits",
        "{folder} is shared, but its owner or the group {group} lacks full access to it";
    anyone_can_write(folder) = "n'importe qui peut écrire dans {folder}", "anyone can write in {folder}";
    not_the_groups(file, group) = "{file} doit être accessible au groupe {group}, et à lui seul", "{file} must be open to the group {group}, and to nobody else";
    dispatchers_can_write(path) = "les répartiteurs peuvent modifier {path}", "dispatchers can change {path}";
    dispatchers_cannot_read(path) = "les répartiteurs ne peuvent pas lire {path}", "dispatchers cannot read {path}";

    DATABASE = "Base", "Database";
    NO_JOURNAL = "aucun journal des appels à lire", "no journal of calls to read";
    JOURNAL_SOUND = "le journal des appels est intact et accessible en écriture", "the journal of calls is whole, and can be written to";
    UPGRADE = "installez la version la plus récente de grille", "install the latest grille";
    CHECK_THE_DISK = "vérifiez le disque (df, dmesg), puis relancez grille doctor", "check the disk (df, dmesg), then run grille doctor again";
    server(host, version, role, free) = "{host} : PostgreSQL {version}, {role}, connexions libres : {free}", "{host}: PostgreSQL {version}, {role}, connections left: {free}";
    PRIMARY = "principal", "primary";
    PRIMARY_ALONE = "principal, sans serveur de relève", "primary, without its standby";
    STANDBY = "relève", "standby";
    upgrade_postgresql(version) = "installez PostgreSQL {version} ou une version plus récente", "install PostgreSQL {version} or later";
    no_tls(host) = "{host} : les appels peuvent circuler en clair sur le réseau", "{host}: calls may cross the network unencrypted";
    REQUIRE_TLS = "retirez sslmode de l'adresse, ou donnez-lui la valeur verify-full", "remove sslmode from the URL, or set it to verify-full";
    not_synchronous(host) = "{host} n'attend pas le serveur de relève : un basculement peut faire perdre des appels confirmés", "{host} does not wait for a standby: a failover can lose confirmed calls";
    MAKE_SYNCHRONOUS = "réglez synchronous_standby_names, et laissez synchronous_commit à on", "set synchronous_standby_names, and leave synchronous_commit on";
    several_primaries(hosts) = "il y a plusieurs serveurs principaux, chacun avec son journal : {hosts}", "several servers are primaries, each with its own journal: {hosts}";
    STOP_OLD_PRIMARY = "arrêtez l'ancien serveur principal, puis reconstruisez-le comme serveur de relève", "stop the former primary, then rebuild it as a standby";
    password_in(file) = "tout le monde peut lire le mot de passe de la base dans {file}", "anyone can read the database's password in {file}";
    USE_A_PASSWORD_FILE = "mettez-le dans un fichier réservé au groupe, et ajoutez passfile=FICHIER à l'adresse", "move it to a file that only the group can read, and add passfile=FILE to the URL";

    UNSAVED = "En attente", "Unsaved";
    NOTHING_UNSAVED = "aucun changement en attente d'enregistrement", "no change is waiting to be saved";
    unsaved(file, count) = "{file} : changements absents du journal : {count}", "{file}: changes that are not in the journal: {count}";
    SAVE_THEM = "rétablissez la base au besoin, puis lancez grille calls list ou ouvrez une console", "mend the database if need be, then run grille calls list or open a console";
    READ_THE_SPOOL =
        "si ce fichier vient d'une version plus récente, installez-la; sinon, lisez-le, saisissez de nouveau ses appels et supprimez-le",
        "if it comes from a newer grille, install that; otherwise read this file, enter its calls again and delete it";

    CLOCK = "Horloge", "Clock";
    CLOCK_SOUND = "les heures des appels récents sont cohérentes", "the times of recent calls are consistent";
    open_calls_suspect(numbers) =
        "l'horloge a été reculée pendant ces appels ouverts, dont l'échéance est faussée : {numbers}",
        "the clock was set back during these open calls, whose deadlines are wrong: {numbers}";
    CORRECT_RECEIPTS =
        "vérifiez l'horloge (timedatectl), puis corrigez chaque heure de réception : grille calls edit NUMÉRO --received HEURE",
        "check the clock (timedatectl), then correct each receipt: grille calls edit ID --received TIME";
    ended_calls_suspect(numbers) =
        "l'horloge a été reculée pendant ou après ces appels terminés, exclus des temps de réponse du rapport : {numbers}",
        "the clock was set back during or after these ended calls, which the report does not judge: {numbers}";
    CHECK_THE_CLOCK = "vérifiez l'horloge (timedatectl) et activez sa synchronisation (NTP)", "check the clock (timedatectl), and let NTP keep it";
}
