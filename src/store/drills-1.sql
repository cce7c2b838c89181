-- One drill. The last three columns are null unless it was an exam.
CREATE TABLE sittings (
    id        INTEGER PRIMARY KEY,
    trainee   TEXT NOT NULL,
    grid      TEXT NOT NULL,
    started   TEXT NOT NULL, -- RFC 3339, UTC
    seed      INTEGER,
    length    INTEGER,
    pass_mark INTEGER,
    UNIQUE (trainee, grid, started)
) STRICT;

-- Each answer carries what was asked as it stood then, so that it outlives its grid.
CREATE TABLE answers (
    id           INTEGER PRIMARY KEY,
    sitting      INTEGER NOT NULL REFERENCES sittings,
    at           TEXT NOT NULL,
    kind         TEXT NOT NULL,
    item         TEXT NOT NULL,
    expected     TEXT NOT NULL,
    given        TEXT,
    verdict      TEXT NOT NULL,
    milliseconds INTEGER NOT NULL,
    code         TEXT NOT NULL,
    wording      TEXT NOT NULL,
    protocol     TEXT NOT NULL,
    title_fr     TEXT NOT NULL,
    title_en     TEXT NOT NULL,
    right_label  TEXT,
    right_rank   INTEGER,
    given_label  TEXT,
    given_rank   INTEGER
) STRICT;
CREATE INDEX answers_by_sitting ON answers (sitting);
