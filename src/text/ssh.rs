//! What a dispatcher's SSH login is refused.

phrases! {
    NOT_ALLOWED =
        "commande refusée. Ce compte permet : la console (aucune commande), search MOTS, show CODE",
        "command refused. This account allows: the console (no command), search WORDS, show CODE";
    not_personal(key, personal) =
        "« {key} » relève du serveur; un fichier personnel ne règle que : {personal}",
        "\"{key}\" is the server's to set; a personal file sets only: {personal}";
}
