//! Importing a centre's table: the names of its rows and cells, and why it is refused.

use super::{Text, plain};

phrases! {
    sheet(name) = "feuille « {name} »", "sheet \"{name}\"";
    row(number) = "ligne {number}", "row {number}";
    cell(reference) = "cellule {reference}", "cell {reference}";
    object(number) = "objet {number}", "object {number}";
    key(name) = "clé « {name} »", "key \"{name}\"";
    headed(letter, header) = "{letter} « {header} »", "{letter} \"{header}\"";
    list(encoding) = "liste en texte brut, {encoding}", "plain list, {encoding} text";
    delimited(encoding, separator) = "texte {encoding}, séparateur {separator}", "{encoding} text, separator {separator}";
    TAB = "tabulation", "tab";
    cells(row, references) = "{row} ({references})", "{row} ({references})";

    too_wide(row, max) = "ligne {row} : la limite de {max} colonnes est dépassée", "row {row}: over the limit of {max} columns";
    too_many_rows(max) = "le fichier dépasse la limite de {max} lignes", "the file is over the limit of {max} rows";
    cell_too_long(cell, max) = "cellule {cell} : la limite de {max} caractères est dépassée", "cell {cell}: over the limit of {max} characters";
    too_much_text(mib) = "le contenu dépasse la limite de {mib} Mio", "the contents are over the limit of {mib} MiB";
    unpacks_too_large(mib) = "décompressé, le classeur dépasse la limite de {mib} Mio", "unpacked, the workbook is over the limit of {mib} MiB";
    too_many_parts(max) = "le classeur dépasse la limite de {max} fichiers internes", "the workbook is over the limit of {max} internal files";
    damaged(cause) = "le classeur est endommagé ({cause})", "the workbook is damaged ({cause})";
    PASSWORD = "le classeur est protégé par un mot de passe : enregistrez-en une copie sans mot de passe", "the workbook has a password: save a copy without one";
    EXCEL_95 = "ce classeur date d'avant Excel 97 : enregistrez-le en .xlsx", "this workbook is older than Excel 97: save it as .xlsx";
    MARKUP =
        "ce fichier est du HTML ou du XML, quel que soit son nom : ouvrez-le dans un tableur et enregistrez-le en .xlsx",
        "this file is HTML or XML, whatever its name: open it in a spreadsheet and save it as .xlsx";
    NOT_A_SPREADSHEET = "ce n'est pas un fichier .xlsx, .xls, .ods, CSV, TSV ou JSON", "this is not an .xlsx, .xls, .ods, CSV, TSV or JSON file";
    null_bytes(fault) = "{fault} : il contient des octets nuls", "{fault}: it holds null bytes";
    bad_json(detail) = "ce JSON n'est pas un tableau d'objets valide ({detail})", "this JSON is not a valid array of objects ({detail})";
    not_flat(key) =
        "la clé « {key} » contient d'autres objets : il faut un tableau d'objets simples, un par ligne de la grille",
        "key \"{key}\" holds other objects: an array of flat objects is needed, one for each row";
    key_twice(key) = "la clé « {key} » figure deux fois", "key \"{key}\" appears twice";
    list_has_columns(line) =
        "ces lignes semblent avoir d'autres colonnes après le libellé (« {line} ») : séparez les colonnes par des tabulations ou des points-virgules",
        "these lines seem to have more columns after the wording (\"{line}\"): separate the columns with tabs or semicolons";
    OPEN_QUOTE =
        "un guillemet (\") ouvre une cellule sans la fermer : retirez-le, ou fermez-le",
        "a quote (\") opens a cell and does not close it: remove it, or close it";
    EMPTY = "le fichier est vide", "the file is empty";
    NO_ENTRIES = "aucune ligne sous l'en-tête n'a de code lisible", "no row under the header has a readable code";
    NO_HEADER =
        "en-tête introuvable. Désignez les colonnes par leur en-tête ou leur lettre : --column code=A --column descriptor=B --column priority=C",
        "no header found. Name the columns by header or by letter: --column code=A --column descriptor=B --column priority=C";
    row_reads(row, cells) = "La ligne {row} contient : {cells}", "Row {row} holds: {cells}";
    unknown_header(header) = "--column : aucune colonne n'a « {header} » pour en-tête ou pour lettre", "--column: no column is headed or lettered \"{header}\"";
    unknown_sheet(name) = "aucune feuille ne s'appelle « {name} »", "no sheet is named \"{name}\"";
    unknown_field(name) = "--column : champ inconnu « {name} »", "--column: unknown field \"{name}\"";
    bad_mapping(text) = "--column attend CHAMP=EN-TÊTE, et non « {text} »", "--column takes FIELD=HEADER, not \"{text}\"";
    rival_priorities(headers) =
        "plusieurs colonnes peuvent être la priorité ({headers}) : choisissez avec --column priority=EN-TÊTE",
        "several columns could be the priority ({headers}): choose with --column priority=HEADER";
    rival_numbers(columns) =
        "deux colonnes peuvent être le numéro du déterminant ({columns}) : choisissez avec --column number=EN-TÊTE",
        "two columns could be the determinant's number ({columns}): choose with --column number=HEADER";
    hidden_priority(hidden, visible) =
        "la colonne de priorité {hidden} est masquée, et a peut-être été remplacée par {visible} : choisissez avec --column priority=EN-TÊTE",
        "the priority column {hidden} is hidden, and may have been replaced by {visible}: choose with --column priority=HEADER";
    letter_or_header(field, name, lettered, headed) =
        "--column {field}={name} peut désigner la colonne {lettered} ou la colonne {headed} : écrivez {field}=column:{name} pour la première, ou {field}=header:{name} pour la seconde",
        "--column {field}={name} could be column {lettered} or column {headed}: write {field}=column:{name} for the first, or {field}=header:{name} for the second";
    side_by_side(column) =
        "un second tableau a ses codes dans la colonne {column} : placez-le sous le premier, ou sur une autre feuille",
        "a second table has its codes in column {column}: move it under the first, or to another sheet";
    no_priority_column(headers) =
        "aucune colonne n'est reconnue comme la priorité ({headers}) : désignez-la avec --column priority=EN-TÊTE, ou écartez les colonnes inconnues avec --column ignore=EN-TÊTE",
        "no column is recognised as the priority ({headers}): name it with --column priority=HEADER, or leave out the unknown ones with --column ignore=HEADER";

    CODE = "le code", "the code";
    PRIORITY = "la priorité", "the priority";
    became_number(what, text) =
        "le tableur a converti {what} en nombre (« {text} »), comme il le fait pour 9E1 ou 10-34. Mettez la colonne au format Texte et retapez la valeur",
        "the spreadsheet turned {what} into a number (\"{text}\"), as it does with 9E1 or 10-34. Format the column as Text and type the value again";
    or_event(fault, number) =
        "{fault}. Si {number} est bien un numéro d'événement, ajoutez --event {number}",
        "{fault}. If {number} really is an event's number, add --event {number}";
    formula_zero(what) =
        "{what} est une formule qui donne 0, ce qui arrive si elle renvoie à une cellule vide ou n'a jamais été calculée : tapez la valeur ou, si 0 est voulu, ajoutez --accept zero",
        "{what} is a formula that gives 0, as a lookup of an empty cell or a formula never computed does: type the value or, if 0 is meant, add --accept zero";
    suffix_or_word(code, letter) =
        "après {code}, « {letter} » peut être un suffixe ou un mot : écrivez « {code}{letter} … » ou « {code} - {letter} … »",
        "after {code}, \"{letter}\" could be a suffix or a word: write \"{code}{letter} …\" or \"{code} - {letter} …\"";
    became_date(what, text) =
        "le tableur a converti {what} en date (« {text} »), comme il le fait pour 10-34. Mettez la colonne au format Texte et retapez la valeur",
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
    priority_and_disposition(priority, disposition) =
        "la ligne a à la fois une priorité (« {priority} ») et une consigne (« {disposition} ») : videz l'une des deux cellules, ou écartez une colonne avec --column ignore=EN-TÊTE",
        "the row has both a priority (\"{priority}\") and a disposition (\"{disposition}\"): empty one of the two cells, or leave out a column with --column ignore=HEADER";
    too_many_levels(max) = "plus de {max} priorités différentes : est-ce la bonne colonne?", "over {max} different priorities: is this the right column?";
    off_scale(fault) = "{fault}. Si c'est une consigne plutôt qu'une priorité, déclarez-la avec --disposition", "{fault}. If it is a disposition, declare it with --disposition";
    conflict(code, here, there, place) =
        "{code} figure deux fois : « {here} » ici, mais « {there} » ailleurs ({place})",
        "{code} stands twice: \"{here}\" here, but \"{there}\" at {place}";
    BLANK = "vide", "empty";

    mostly_skipped(skipped, read) =
        "la plupart des lignes qui ressemblent à des entrées seraient ignorées (ignorées : {skipped}; lues : {read}). Par exemple :",
        "most rows that look like entries would be skipped ({skipped} skipped, {read} read). For example:";
    SOME_ARE_HIDDEN = "Pour lire les lignes masquées ou filtrées, ajoutez --accept hidden-rows.", "To read hidden or filtered rows, add --accept hidden-rows.";
    ACCEPT_SKIPPED =
        "Si les colonnes sont mal reconnues, désignez-les avec --column. Pour importer sans ces lignes, ajoutez --accept skipped-rows.",
        "If the columns were misread, name them with --column. To import without these rows, add --accept skipped-rows.";
    against_levels(graver, milder) =
        "les priorités vont à l'inverse des niveaux MPDS ({graver}, mais {milder}). Si ce n'est pas la bonne colonne, désignez la bonne avec --column priority=EN-TÊTE; si c'est voulu, ajoutez --accept priority-order",
        "the priorities run against the MPDS levels ({graver}, but {milder}). If this is the wrong column, name the right one with --column priority=HEADER; if it is meant, add --accept priority-order";
    against_names(routine, urgent) =
        "les priorités vont à l'inverse des niveaux MPDS : « {routine} » est attribuée à des codes plus graves que « {urgent} ». Si ce n'est pas la bonne colonne, désignez la bonne avec --column priority=EN-TÊTE; si c'est voulu, ajoutez --accept priority-order",
        "the priorities run against the MPDS levels: \"{routine}\" goes to graver codes than \"{urgent}\". If this is the wrong column, name the right one with --column priority=HEADER; if it is meant, add --accept priority-order";

    and_more(count) = "… et {count} de plus", "… and {count} more";
    refused(fault) = "importation refusée, rien n'a été écrit.\n{fault}", "import refused, nothing was written.\n{fault}";
    exists(id) = "la grille « {id} » existe déjà : ajoutez --replace pour la remplacer", "grid \"{id}\" already exists: add --replace to replace it";

    hidden_sheet(name) = "La feuille masquée « {name} » n'a pas été lue; pour la lire, utilisez --sheet.", "Hidden sheet \"{name}\" was not read; --sheet chooses it.";
}

/// `C "Priority"`, or `C` for a column without a header.
pub fn column(letter: String, header: &str) -> Text {
    match header {
        "" => plain(letter),
        _ => headed(letter, header),
    }
}
