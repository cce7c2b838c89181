//! What an import reports, and the comments in the file that it writes.

phrases! {
    sheet_without_header(name, rows) =
        "La feuille « {name} » n'a pas d'en-tête de grille (lignes ignorées : {rows}).",
        "Sheet \"{name}\" has no grid header (rows skipped: {rows}).";
    suffix_disagrees(text, code) = "le suffixe « {text} » contredit le code {code}, qui l'emporte.", "suffix \"{text}\" contradicts code {code}, which wins.";
    code_prefix(prefix) =
        "Les codes sont lus comme des codes MPDS, sans leur préfixe « {prefix} ». Les deux formes trouvent l'entrée.",
        "Codes are read as MPDS codes, without their prefix \"{prefix}\". Both forms find the entry.";
    other_priorities(used, other, letter) =
        "Les priorités viennent de la colonne {used}, mais la colonne {other} en contient de différentes. Pour choisir celle-ci : --column priority={letter}",
        "Priorities come from column {used}, but column {other} holds different ones. To choose it: --column priority={letter}";
    other_wording(used, other, letter) =
        "Les libellés viennent de la colonne {used}, et non de la colonne {other}. Pour choisir celle-ci : --column descriptor={letter}",
        "The wording comes from column {used}, not from column {other}. To choose that one: --column descriptor={letter}";
    hidden_column_read(column, field) = "La colonne {column} est masquée, mais a été lue ({field}).", "Column {column} is hidden, but was read ({field}).";
    hidden_column_left_out(column) = "La colonne masquée {column} n'a pas été lue.", "Hidden column {column} was not read.";
    hidden_rows(count) =
        "Lignes masquées ou filtrées, qui ne sont pas dans la grille : {count}. Pour les lire : --accept hidden-rows",
        "Hidden or filtered rows, which are not in the grid: {count}. To read them: --accept hidden-rows";
    bare_zeros(count, codes) =
        "Priorités écrites « 0 », contrairement aux autres : {count} ({codes}). Vérifiez qu'elles ne viennent pas d'une formule qui n'a rien trouvé.",
        "Priorities written \"0\", unlike the others: {count} ({codes}). Check that they do not come from a formula that found nothing.";
    struck_text(count, codes) = "Entrées dont le texte barré a été retiré : {count} ({codes}).", "Entries whose struck text was left out: {count} ({codes}).";
    mostly_missing(missing, entries) =
        "La plupart des entrées n'ont pas de priorité ({missing} sur {entries}). Est-ce la bonne colonne?",
        "Most entries have no priority ({missing} of {entries}). Is this the right column?";
    unworded(count) = "Entrées sans libellé : {count}.", "Entries without wording: {count}.";
    shifted(rows) =
        "Lignes décalées, lues à partir de leur code : {rows}. Les marques, dates et notes ne sont donc pas importées.",
        "Shifted rows, read from their code: {rows}. Marks, dates and notes are therefore not imported.";
    merged_priorities(count, codes) =
        "Priorités lues dans une cellule fusionnée avec celle du dessus : {count} ({codes}).",
        "Priorities read from a cell merged with the one above: {count} ({codes}).";
    kept_columns(headers) = "Colonnes gardées telles quelles : {headers}.", "Columns kept as they are: {headers}.";
    respelt(pairs) = "Priorités lues ainsi : {pairs}.", "Priorities read as: {pairs}.";
    new_scale(levels) =
        "Échelle, dans un ordre déduit : {levels}. Vérifiez l'ordre dans le fichier, et ajoutez-y couleur, conduite et objectif.",
        "Scale, in an inferred order: {levels}. Check the order in the file, and add colour, driving mode and objective there.";
    UNRANKED =
        "Cette grille n'a aucune priorité. Si une colonne en contient, désignez-la avec --column priority=EN-TÊTE.",
        "This grid has no priorities. If a column holds them, name it with --column priority=HEADER.";
    maybe_lost(count) =
        "Lignes ignorées faute de code lisible : {count}. Vérifiez qu'aucune n'est une entrée; pour lire un code comme un événement, ajoutez --event CODE.",
        "Rows skipped for want of a readable code: {count}. Check that none is an entry; to read a code as a named event, add --event CODE.";
    former_unreadable(fault) = "L'échelle de l'ancien fichier n'a pas pu être reprise : {fault}", "The former file's scale could not be kept: {fault}";
    overrides_broken(fault) = "La grille ne s'ouvrira pas avant cette correction : {fault}", "The grid will not open until this is corrected: {fault}";
    borrowed_title(grid) = "Le fichier importé n'en donne pas; c'est celui de la grille {grid}.", "The imported file gives none; this is the one in grid {grid}.";

    read(file, source) = "Fichier lu : {file} ({source})", "Read: {file} ({source})";
    SAMPLE = "Quelques entrées, telles qu'elles ont été lues", "A few entries, as they were understood";
    AGENCY_CODE = "Code du centre", "Agency code";
    more_in_json(count) = "… et {count} de plus (liste complète avec --json)", "… and {count} more, which --json lists";
    COLUMNS = "Colonnes", "Columns";
    skipped(count) = "Lignes ignorées : {count}", "Rows skipped: {count}";
    WARNINGS = "À vérifier ou à décider", "To check or decide";
    counted(entries, determinants, protocols, missing) =
        "Entrées : {entries}; déterminants : {determinants}; protocoles : {protocols}; priorités manquantes : {missing}",
        "Entries: {entries}; determinants: {determinants}; protocols: {protocols}; missing priorities: {missing}";
    since_former(changes) = "Depuis la version remplacée : {changes}", "Since the replaced version: {changes}";
    written(path, id) = "Fichier écrit : {path}. Pour l'utiliser : grille --grid {id}", "Written: {path}. To use it: grille --grid {id}";
    backed_up(path) = "Ancien fichier : {path}", "Former file: {path}";
    DRY_RUN = "Simulation : rien n'a été écrit.", "Dry run: nothing was written.";

    ABOVE_HEADER = "au-dessus de l'en-tête", "above the header";
    REPEATED_HEADER = "en-tête répété", "repeated header";
    HEADING = "titre", "heading";
    LEGEND = "légende, note ou total", "legend, note or total";
    NO_CODE = "AUCUN CODE", "NO CODE";
    UNREADABLE_CODE = "CODE ILLISIBLE", "UNREADABLE CODE";
    HIDDEN = "MASQUÉE", "HIDDEN";
    STRUCK = "BARRÉE", "STRUCK THROUGH";
    DUPLICATE = "doublon identique", "identical duplicate";
    NO_PRIORITY_COLUMN = "tableau sans priorités", "table without priorities";

    FILE_HEAD =
        "Écrit par grille grid import. Ce fichier se modifie à la main (docs/grid-format.md); vérifiez-le ensuite\navec grille grid check. Une importation avec --replace garde le nom et l'échelle, et réécrit les protocoles.",
        "Written by grille grid import. This file may be edited (docs/grid-format.md); check it afterwards with\ngrille grid check. An import with --replace keeps the name and the scale, and rewrites the protocols.";
    FILE_SCALE = "L'échelle, de la priorité la plus urgente à la moins urgente.", "The scale, from the most urgent priority to the least.";
    FILE_HINTS =
        "badge = \"…\"                  # 8 caractères au plus\nname = { fr = \"…\", en = \"…\" }\ncolour = \"red\"               # purple red orange yellow green blue cyan grey\nassignment = \"urgent\"        # immediate urgent non_urgent\ndriving = \"urgent\"           # urgent non_urgent_modulable non_urgent\nobjective = { minutes = 30 } # ou \"fastest\", \"appointment\", \"as_needed\"",
        "badge = \"…\"                  # 8 characters at most\nname = { fr = \"…\", en = \"…\" }\ncolour = \"red\"               # purple red orange yellow green blue cyan grey\nassignment = \"urgent\"        # immediate urgent non_urgent\ndriving = \"urgent\"           # urgent non_urgent_modulable non_urgent\nobjective = { minutes = 30 } # or \"fastest\", \"appointment\", \"as_needed\"";
}
