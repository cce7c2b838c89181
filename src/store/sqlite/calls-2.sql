-- Version 2 also allows new kinds of event, which version 1 would take for damage.

CREATE INDEX calls_by_end ON calls (ended) WHERE ended IS NOT NULL;
CREATE INDEX openings ON events (at) WHERE step = 0;
CREATE INDEX given_references ON events (action) WHERE substr(action, 1, 22) = '{"action":"reference",';

-- The events in the order in which they were saved. A row with no call marks the start of the log,
-- or the end of a purge. The stamp tells this log from another with the same numbers.
CREATE TABLE changes (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    stamp  INTEGER NOT NULL DEFAULT (random()),
    call   INTEGER,
    step   INTEGER
) STRICT;
INSERT INTO changes DEFAULT VALUES;

-- A trigger, so that a console of version 1 that is still running is logged too. The log is empty
-- only during a restore, whose events are not changes.
CREATE TRIGGER events_are_logged AFTER INSERT ON events
WHEN EXISTS (SELECT 1 FROM changes)
BEGIN INSERT INTO changes (call, step) VALUES (new.call, new.step); END;

-- Other files that a backup carries: the drills' history.
CREATE TABLE attachments (
    name  TEXT PRIMARY KEY,
    bytes BLOB NOT NULL
) STRICT;
