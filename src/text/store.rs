//! Why a database cannot be used, and how to put that right.

phrases! {
    LOCKED = "un autre programme verrouille la base", "another program holds the database's lock";
    READ_ONLY = "la base est en lecture seule", "the database is read-only";
    DAMAGED = "la base est endommagée", "the database is damaged";
    STRAY_LOG = "la base manque, mais son fichier -wal est là", "the database is missing, but its -wal file is there";
    NETWORK = "le dossier est sur un disque réseau (NFS ou SMB)", "the folder is on a network disk (NFS or SMB)";
    OPEN_TO_OTHERS = "la base est ouverte aux utilisateurs hors du groupe", "the database is open to users outside the group";
    CLOSED_TO_GROUP = "le reste du groupe ne peut pas écrire dans la base", "the rest of the group cannot write to the database";
    EXISTS = "ce fichier existe déjà et reste intact", "this file already exists, and is left as it is";

    with_fix(fault, fix) = "{fault}\nPour corriger : {fix}", "{fault}\nTo put it right: {fix}";
    find_holder(file) = "réessayez, ou trouvez ce programme avec fuser -v {file}", "try again, or find that program with fuser -v {file}";
    free_space(folder) = "libérez de l'espace sur le disque de {folder}", "free some space on the disk of {folder}";
    share(folder) =
        "chgrp -R GROUPE {folder} && chmod 2770 {folder} && chmod 660 {folder}/*.db*, où GROUPE réunit les répartiteurs",
        "chgrp -R GROUP {folder} && chmod 2770 {folder} && chmod 660 {folder}/*.db*, where GROUP holds the dispatchers";
    restore(file) =
        "déplacez {file}* ailleurs, puis mettez une sauvegarde à sa place s'il y en a une; grille ne l'écrase jamais",
        "move {file}* elsewhere, then put a backup in its place if there is one; grille never overwrites it";
    LOCAL_DISK =
        "donnez un dossier local à state_dir ou à GRILLE_STATE_DIR; sur un disque réseau, la base se corromprait",
        "point state_dir or GRILLE_STATE_DIR at a local folder; on a network disk the database would be corrupted";
}
