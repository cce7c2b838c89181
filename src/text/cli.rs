//! The command line's own messages.

phrases! {
    cannot_write(cause) = "écriture impossible : {cause}", "cannot write: {cause}";
    not_a_code(text) = "« {text} » n'est pas un code", "\"{text}\" is not a code";
    NOT_A_TERMINAL =
        "la console exige un terminal (ssh -t). Dans un script, utilisez : grille search MOTS",
        "the console needs a terminal (ssh -t). In a script, use: grille search WORDS";
    not_a_command(word) =
        "« {word} » n'est pas une commande : ce mot a été lu comme une recherche dans la console.",
        "\"{word}\" is not a command, so it was read as a query for the console.";
    TRANSLATED = "Libellés en français : traduction non officielle.", "English wording: unofficial translation.";
}
