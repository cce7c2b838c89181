//! Messages for a command or a setting that a dispatcher's SSH login may not use.

phrases! {
    NOT_ALLOWED =
        "commande refusée. Ce compte permet seulement : la console (sans commande), search MOTS, show CODE",
        "command refused. This account allows: the console (no command), search WORDS, show CODE";
    not_personal(key, personal) =
        "« {key} » se règle sur le serveur; un fichier personnel peut seulement régler : {personal}",
        "\"{key}\" is the server's to set; a personal file sets only: {personal}";
}
