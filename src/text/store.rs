//! Why a database cannot be used, and how to put that right.

use std::path::Path;

use super::{Text, files, plain};
use crate::store::{Cause, Fault};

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

/// The file, the cause and, on a second line, the fix.
pub fn fault(fault: &Fault) -> Text {
    let said = files::in_file(fault.path.display(), cause(&fault.cause));
    fix(fault).map_or_else(|| said.clone(), |fix| with_fix(&said, fix))
}

pub fn cause(cause: &Cause) -> Text {
    match cause {
        Cause::Locked => LOCKED.clone(),
        Cause::Full => files::DISK_FULL.clone(),
        Cause::ReadOnly => READ_ONLY.clone(),
        Cause::Denied => files::DENIED.clone(),
        Cause::Damaged => DAMAGED.clone(),
        Cause::StrayLog => STRAY_LOG.clone(),
        Cause::Newer { found, known } => files::newer_format(found, known),
        Cause::NetworkFolder => NETWORK.clone(),
        Cause::OpenToOthers => OPEN_TO_OTHERS.clone(),
        Cause::ClosedToGroup => CLOSED_TO_GROUP.clone(),
        Cause::Exists => EXISTS.clone(),
        Cause::Other(detail) => plain(detail),
    }
}

pub fn fix(fault: &Fault) -> Option<Text> {
    let file = fault.path.display();
    let folder = fault.path.parent().unwrap_or(Path::new(".")).display();
    Some(match fault.cause {
        Cause::Locked => find_holder(file),
        Cause::Full => free_space(folder),
        Cause::ReadOnly | Cause::Denied => share(folder),
        Cause::Damaged | Cause::StrayLog => restore(file),
        Cause::NetworkFolder => LOCAL_DISK.clone(),
        Cause::OpenToOthers => plain(format!("chmod -R o= {folder}")),
        Cause::ClosedToGroup => plain(format!("chmod 660 {file}*")),
        Cause::Newer { .. } | Cause::Exists | Cause::Other(_) => return None,
    })
}
