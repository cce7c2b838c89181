//! Why a database cannot be used, and how to put that right.

phrases! {
    LOCKED = "un autre programme verrouille la base", "another program holds the database's lock";
    READ_ONLY = "la base est en lecture seule", "the database is read-only";
    DAMAGED = "la base est endommagée", "the database is damaged";
    STRAY_LOG = "la base est introuvable, mais son fichier -wal existe", "the database is missing, but its -wal file is there";
    NETWORK = "le dossier est sur un disque réseau (NFS ou SMB)", "the folder is on a network disk (NFS or SMB)";
    OPEN_TO_OTHERS = "la base est accessible à des utilisateurs hors du groupe", "the database is open to users outside the group";
    CLOSED_TO_GROUP = "le reste du groupe ne peut pas écrire dans la base", "the rest of the group cannot write to the database";
    NO_JOURNAL = "il n'y a pas de journal des appels à cet endroit", "there is no journal of calls here";
    EXISTS = "ce fichier existe déjà; il n'a pas été modifié", "this file already exists, and is left as it is";
    HISTORY_WRITER_FAILED =
        "une erreur interne a interrompu l'enregistrement des exercices : des réponses sont peut-être perdues",
        "an internal error stopped the drills from being saved: some answers may be lost";

    with_fix(fault, fix) = "{fault}\nPour corriger : {fix}", "{fault}\nTo put it right: {fix}";
    find_holder(file) = "réessayez, ou trouvez ce programme avec fuser -v {file}", "try again, or find that program with fuser -v {file}";
    free_space(folder) = "libérez de l'espace sur le disque de {folder}", "free some space on the disk of {folder}";
    share(folder) =
        "chgrp -R GROUPE {folder} && chmod 2770 {folder} && chmod 660 {folder}/*.db*, où GROUPE réunit les répartiteurs",
        "chgrp -R GROUP {folder} && chmod 2770 {folder} && chmod 660 {folder}/*.db*, where GROUP holds the dispatchers";
    restore_or_move(file) =
        "restaurez une sauvegarde avec grille calls restore FICHIER; s'il n'y en a pas, déplacez {file}* ailleurs",
        "restore a backup with grille calls restore FILE; if there is none, move {file}* elsewhere";
    CHECK_THE_PLACE =
        "vérifiez state_dir et database dans grille.toml, puis GRILLE_STATE_DIR et GRILLE_DATABASE",
        "check state_dir and database in grille.toml, then GRILLE_STATE_DIR and GRILLE_DATABASE";
    LOCAL_DISK =
        "indiquez un dossier local dans state_dir ou GRILLE_STATE_DIR; sur un disque réseau, la base serait endommagée",
        "point state_dir or GRILLE_STATE_DIR at a local folder; on a network disk the database would be corrupted";

    nothing_restored(why) = "{why}; rien n'a été restauré", "{why}; nothing was restored";
    NOT_A_BACKUP = "ce fichier est endommagé, ou ce n'est pas une sauvegarde des appels", "this file is damaged, or is not a backup of calls";
    IS_THE_JOURNAL = "ce fichier est le journal en service", "this file is the journal in use";
    NO_DRILLS = "cette sauvegarde ne contient pas l'historique des exercices", "this backup does not hold the drills' history";

    UNREACHABLE = "le serveur de base de données est injoignable", "the database server cannot be reached";
    NO_ANSWER = "la base ne répond pas", "the database does not answer";
    NO_PRIMARY = "seul un serveur de relève répond, en lecture seule", "only a standby server answers, and it is read-only";
    NO_STANDBY = "le serveur de relève synchrone ne répond pas", "the synchronous standby is away";
    login_refused(why) = "connexion refusée ({why})", "login refused ({why})";
    TOO_MANY_CONNECTIONS = "le serveur de base de données n'accepte plus de connexions", "the database server has no connections left";
    tls_failed(why) = "la connexion TLS a échoué ({why})", "the TLS connection failed ({why})";
    CANNOT_CREATE = "ce rôle ne peut pas créer les tables du journal ni les mettre à jour", "this role may not create or update the journal's tables";
    UNCONFIRMED = "la base n'a pas confirmé l'enregistrement", "the database did not confirm that the change was saved";
    clock_ahead(seconds) = "l'horloge de ce serveur avance de {seconds} s sur celle de la base", "this server's clock is {seconds} s ahead of the database's";
    clock_behind(seconds) = "l'horloge de ce serveur retarde de {seconds} s sur celle de la base", "this server's clock is {seconds} s behind the database's";

    NOT_A_URL = "l'adresse doit commencer par postgresql://", "the URL must start with postgresql://";
    NOT_ENCODED =
        "dans un nom, un mot de passe ou un paramètre de l'adresse, écrivez %2F pour /, %3F pour ?, %40 pour @ et %25 pour %",
        "in the URL's user, password and parameters, write %2F for /, %3F for ?, %40 for @ and %25 for %";
    bad_parameter(name) = "valeur invalide pour {name} dans l'adresse", "bad value for {name} in the URL";
    unknown_parameter(choices) = "paramètre inconnu dans l'adresse; choix possibles : {choices}", "unknown parameter in the URL; the choices are {choices}";
    PASSWORD_EXPOSED = "tout le monde peut lire ce fichier de mots de passe (chmod o=)", "anyone can read this password file (chmod o=)";
    NO_CERTIFICATE = "ce fichier ne contient aucun certificat au format PEM", "this file holds no certificate in PEM format";
    not_utf8(encoding) = "la base est encodée en {encoding}; il faut UTF8", "the database's encoding is {encoding}; it must be UTF8";

    CHECK_THE_URL = "vérifiez database dans grille.toml, ou GRILLE_DATABASE", "check database in grille.toml, or GRILLE_DATABASE";
    CHECK_THE_SERVER = "vérifiez le réseau et PostgreSQL (pg_lsclusters), ou basculez sur le serveur de relève", "check the network and PostgreSQL (pg_lsclusters), or fail over to the standby";
    CHECK_THE_STANDBY =
        "vérifiez le réseau, le serveur principal et le serveur de relève synchrone, sans lequel rien ne s'enregistre",
        "check the network, the primary, and its synchronous standby, without which nothing can be saved";
    PROMOTE = "redémarrez le serveur principal, ou faites du serveur de relève le serveur principal", "start the primary again, or promote the standby";
    START_THE_STANDBY = "démarrez le serveur de relève, ou videz synchronous_standby_names en attendant", "start the standby, or empty synchronous_standby_names until you can";
    CHECK_THE_LOGIN = "vérifiez le rôle, son mot de passe, le nom de la base et pg_hba.conf", "check the role, its password, the database's name and pg_hba.conf";
    RAISE_CONNECTIONS = "augmentez max_connections sur chaque serveur : il faut une connexion par console", "raise max_connections on each server: a console takes one";
    CHECK_THE_CERTIFICATE =
        "le certificat du serveur doit porter son nom (subjectAltName) et être signé par l'autorité de sslrootcert",
        "the server's certificate must bear its name (subjectAltName), and be signed by the authority in sslrootcert";
    CREATE_AS_OWNER = "lancez grille calls list une fois avec le rôle propriétaire de la base", "run grille calls list once with the role that owns the database";
    USE_THE_OWNER =
        "purge et restore exigent le rôle propriétaire; pour le reste, appliquez postgresql-roles.sql",
        "purge and restore need the owner's role; for the rest, apply postgresql-roles.sql";
    FREE_SERVER_SPACE = "libérez de l'espace sur le disque de PostgreSQL", "free some space on PostgreSQL's disk";
    RESTORE = "restaurez une sauvegarde avec grille calls restore FICHIER", "restore a backup with grille calls restore FILE";
    CHECK_THE_CALL =
        "une fois la base rétablie, vérifiez l'appel avant de recommencer; avec --once ou --if-version, vous pouvez réessayer sans risque",
        "when the database is back, check the call before trying again; with --once or --if-version, a retry is safe";
    SET_THE_CLOCKS = "activez la synchronisation de l'heure sur chaque serveur : timedatectl set-ntp true", "turn on time synchronisation on each server: timedatectl set-ntp true";
}
