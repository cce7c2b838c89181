-- What happened: the journal. Everything else follows from it.
CREATE TABLE events (
    call   INTEGER NOT NULL,
    step   INTEGER NOT NULL,
    at     TEXT NOT NULL, -- RFC 3339, UTC
    who    TEXT NOT NULL,
    action TEXT NOT NULL, -- JSON
    PRIMARY KEY (call, step)
) STRICT;

-- Finds calls without reading the journal. Times are Unix seconds. A number is never given twice.
CREATE TABLE calls (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    received INTEGER NOT NULL,
    ended    INTEGER
) STRICT;
CREATE INDEX open_calls ON calls (id) WHERE ended IS NULL;
CREATE INDEX calls_by_receipt ON calls (received);

CREATE TABLE purges (
    at     TEXT NOT NULL,
    who    TEXT NOT NULL,
    before TEXT NOT NULL,
    calls  INTEGER NOT NULL
) STRICT;

CREATE TRIGGER events_are_never_changed BEFORE UPDATE ON events
BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;

CREATE TRIGGER events_go_only_with_their_call BEFORE DELETE ON events
WHEN EXISTS (SELECT 1 FROM calls WHERE id = old.call)
BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END;
