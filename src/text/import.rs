//! Importing a spreadsheet: refusals, the report, and the comments in the file that is written.

phrases! {
    sheet(name) = "feuille « {name} »", "sheet \"{name}\"";
    row(number) = "ligne {number}", "row {number}";
    cell(reference) = "cellule {reference}", "cell {reference}";
    cells(row, references) = "{row} ({references})", "{row} ({references})";

    too_wide(row, max) = "ligne {row} : plus de {max} colonnes", "row {row}: over the limit of {max} columns";
    too_many_rows(max) = "le fichier dépasse la limite de {max} lignes", "the file is over the limit of {max} rows";
    cell_too_long(cell, max) = "cellule {cell} : plus de {max} caractères", "cell {cell}: over the limit of {max} characters";
    too_much_text(mib) = "le contenu dépasse la limite de {mib} Mio", "the contents are over the limit of {mib} MiB";
    unpacks_too_large(mib, parts) =
        "décompressé, le classeur dépasse la limite de {mib} Mio ou de {parts} parties",
        "unpacked, the workbook is over the limit of {mib} MiB or {parts} parts";
    damaged(cause) = "le classeur est endommagé ({cause})", "the workbook is damaged ({cause})";
    OLD_EXCEL =
        "c'est un ancien classeur .xls, ou il a un mot de passe : enregistrez-le en .xlsx, sans mot de passe",
        "this is an old .xls workbook, or it has a password: save it as .xlsx, without a password";
    NOT_A_SPREADSHEET = "ce n'est pas un fichier .xlsx, .ods, CSV ou TSV", "this is not an .xlsx, .ods, CSV or TSV file";
    OPEN_QUOTE =
        "un guillemet (\") ouvre une cellule sans la fermer : retirez-le, ou fermez-le",
        "a quote (\") opens a cell and does not close it: remove it, or close it";
    EMPTY = "le fichier est vide", "the file is empty";
    NO_ENTRIES = "aucune ligne sous l'en-tête n'a de code lisible", "no row under the header has a readable code";
    NO_HEADER =
        "en-tête introuvable. Nommez les colonnes par leur titre ou leur lettre : --column code=A --column descriptor=B --column priority=C",
        "no header found. Name the columns by header or by letter: --column code=A --column descriptor=B --column priority=C";
    row_reads(row, cells) = "La ligne {row} contient : {cells}", "Row {row} holds: {cells}";
    unknown_header(header) = "--column : aucune colonne ne s'intitule « {header} »", "--column: no column is headed \"{header}\"";
    unknown_sheet(name) = "aucune feuille ne s'appelle « {name} »", "no sheet is named \"{name}\"";
    unknown_field(name) = "--column : champ inconnu « {name} »", "--column: unknown field \"{name}\"";
    bad_mapping(text) = "--column attend CHAMP=TITRE, et non « {text} »", "--column takes FIELD=HEADER, not \"{text}\"";
    rival_priorities(headers) =
        "plusieurs colonnes peuvent être la priorité ({headers}) : choisissez avec --column priority=TITRE",
        "several columns could be the priority ({headers}): choose with --column priority=HEADER";
    side_by_side(column) =
        "un second tableau a ses codes dans la colonne {column} : placez-le sous le premier, ou sur une autre feuille",
        "a second table has its codes in column {column}: move it under the first, or to another sheet";
    no_priority_column(headers) =
        "aucune colonne n'est reconnue comme la priorité ({headers}) : nommez-la avec --column priority=TITRE, ou écartez les colonnes inconnues avec --column ignore=TITRE",
        "no column is recognised as the priority ({headers}): name it with --column priority=HEADER, or leave out the unknown ones with --column ignore=HEADER";

    CODE = "le code", "the code";
    PRIORITY = "la priorité", "the priority";
    became_number(what, text) =
        "le tableur a changé {what} en nombre (« {text} »), comme il le fait de 9E1 ou de 10-34. Mettez la colonne au format Texte et retapez la valeur",
        "the spreadsheet turned {what} into a number (\"{text}\"), as it does with 9E1 or 10-34. Format the column as Text and type the value again";
    became_date(what, text) =
        "le tableur a changé {what} en date (« {text} »), comme il le fait de 10-34. Mettez la colonne au format Texte et retapez la valeur",
        "the spreadsheet turned {what} into a date (\"{text}\"), as it does with 10-34. Format the column as Text and type the value again";
    is_broken(what, text) =
        "{what} est une erreur ou une formule non calculée (« {text} ») : tapez la valeur",
        "{what} is an error or a formula that was not computed (\"{text}\"): type the value";
    cut_in_two(text) =
        "la ligne a plus de cellules que l'en-tête, et sa priorité serait « {text} » : mettez entre guillemets le libellé qui contient un séparateur",
        "the row has more cells than the header, and its priority would be \"{text}\": put quotes around the wording that holds a separator";
    ditto(text) =
        "la priorité « {text} » renvoie à une autre ligne : tapez la valeur",
        "priority \"{text}\" refers to another row: type the value";
    too_many_levels(max) = "plus de {max} priorités différentes : est-ce la bonne colonne?", "over {max} different priorities: is this the right column?";
    off_scale(fault) = "{fault}. Si c'est une disposition, déclarez-la avec --disposition", "{fault}. If it is a disposition, declare it with --disposition";
    conflict(code, here, there, place) =
        "{code} figure deux fois : « {here} » ici, mais « {there} » à la {place}",
        "{code} stands twice: \"{here}\" here, but \"{there}\" at {place}";
    BLANK = "vide", "empty";
    more_faults(count) = "… et {count} de plus", "… and {count} more";
    refused(fault) = "import refusé, rien n'a été écrit.\n{fault}", "import refused, nothing was written.\n{fault}";
    exists(id) = "la grille « {id} » existe déjà : ajoutez --replace pour la remplacer", "grid \"{id}\" already exists: add --replace to replace it";

    hidden_sheet(name) = "La feuille masquée « {name} » n'a pas été lue; --sheet la choisit.", "Hidden sheet \"{name}\" was not read; --sheet chooses it.";
    sheet_without_header(name, rows) =
        "La feuille « {name} » n'a pas d'en-tête de grille : lignes ignorées, {rows}.",
        "Sheet \"{name}\" has no grid header: rows skipped, {rows}.";
    suffix_disagrees(text, code) = "le suffixe « {text} » contredit le code {code}, qui l'emporte.", "suffix \"{text}\" contradicts code {code}, which wins.";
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
        "Cette grille n'a aucune priorité. Si une colonne en contient, nommez-la avec --column priority=TITRE.",
        "This grid has no priorities. If a column holds them, name it with --column priority=HEADER.";
    maybe_lost(count) =
        "Lignes ignorées faute de code lisible : {count}. Vérifiez qu'aucune n'est une entrée.",
        "Rows skipped for want of a readable code: {count}. Check that none is an entry.";
    former_unreadable(fault) = "L'échelle de l'ancien fichier n'a pas pu être reprise : {fault}", "The former file's scale could not be kept: {fault}";
    overrides_broken(fault) = "La grille ne s'ouvrira pas avant cette correction : {fault}", "The grid will not open until this is mended: {fault}";
    borrowed_title(grid) = "Le fichier importé n'en donne pas; c'est celui de la grille {grid}.", "The imported file gives none; this is the one in grid {grid}.";

    read(file, source) = "Lu : {file} ({source})", "Read: {file} ({source})";
    delimited(encoding, separator) = "texte {encoding}, séparateur {separator}", "{encoding} text, separator {separator}";
    TAB = "tabulation", "tab";
    COLUMNS = "Colonnes", "Columns";
    skipped(count) = "Lignes ignorées : {count}", "Rows skipped: {count}";
    WARNINGS = "À vérifier", "To check";
    counted(entries, determinants, protocols, missing) =
        "Entrées : {entries}; déterminants : {determinants}; protocoles : {protocols}; priorités manquantes : {missing}",
        "Entries: {entries}; determinants: {determinants}; protocols: {protocols}; missing priorities: {missing}";
    since_former(changes) = "Depuis la version remplacée : {changes}", "Since the replaced version: {changes}";
    written(path, id) = "Écrit : {path}. Pour l'utiliser : grille --grid {id}", "Written: {path}. To use it: grille --grid {id}";
    backed_up(path) = "Ancien fichier : {path}", "Former file: {path}";
    DRY_RUN = "Essai : rien n'a été écrit.", "Dry run: nothing was written.";

    ABOVE_HEADER = "au-dessus de l'en-tête", "above the header";
    REPEATED_HEADER = "en-tête répété", "repeated header";
    HEADING = "titre", "heading";
    LEGEND = "légende, note ou total", "legend, note or total";
    NO_CODE = "AUCUN CODE", "NO CODE";
    UNREADABLE_CODE = "CODE ILLISIBLE", "UNREADABLE CODE";
    DUPLICATE = "doublon identique", "identical duplicate";
    NO_PRIORITY_COLUMN = "tableau sans priorités", "table without priorities";

    FILE_HEAD =
        "Écrit par grille grid import. Ce fichier se modifie à la main (docs/grid-format.md); vérifiez-le ensuite\navec grille grid check. Un import avec --replace garde le nom et l'échelle, et récrit les protocoles.",
        "Written by grille grid import. This file may be edited (docs/grid-format.md); check it afterwards with\ngrille grid check. An import with --replace keeps the name and the scale, and rewrites the protocols.";
    FILE_SCALE = "L'échelle, de la priorité la plus urgente à la moins urgente.", "The scale, from the most urgent priority to the least.";
    FILE_HINTS =
        "badge = \"…\"                  # 8 caractères au plus\nname = { fr = \"…\", en = \"…\" }\ncolour = \"red\"               # purple red orange yellow green blue cyan grey\nassignment = \"urgent\"        # immediate urgent non_urgent\ndriving = \"urgent\"           # urgent non_urgent_modulable non_urgent\nobjective = { minutes = 30 } # ou \"fastest\", \"appointment\", \"as_needed\"",
        "badge = \"…\"                  # 8 characters at most\nname = { fr = \"…\", en = \"…\" }\ncolour = \"red\"               # purple red orange yellow green blue cyan grey\nassignment = \"urgent\"        # immediate urgent non_urgent\ndriving = \"urgent\"           # urgent non_urgent_modulable non_urgent\nobjective = { minutes = 30 } # or \"fastest\", \"appointment\", \"as_needed\"";
}
