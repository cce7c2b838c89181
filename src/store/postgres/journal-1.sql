-- The journal of calls, with the same tables as calls.db. It is made in the schema "grille".

-- One row. Updating it is the journal's lock.
CREATE TABLE journal (
    version   bigint NOT NULL,
    last_call bigint NOT NULL -- A number is never given twice.
);
CREATE UNIQUE INDEX journal_has_one_row ON journal ((true));
INSERT INTO journal VALUES (0, 0);

-- What happened. Everything else follows from it.
CREATE TABLE events (
    call   bigint NOT NULL,
    step   bigint NOT NULL,
    at     text COLLATE "C" NOT NULL, -- RFC 3339, UTC
    who    text NOT NULL,
    action text COLLATE "C" NOT NULL, -- JSON
    PRIMARY KEY (call, step)
);
CREATE INDEX openings ON events (at) WHERE step = 0;
CREATE INDEX given_references ON events (action) WHERE substr(action, 1, 22) = '{"action":"reference",';

-- Finds calls without reading their events. Times are Unix seconds.
CREATE TABLE calls (
    id       bigint PRIMARY KEY,
    received bigint NOT NULL,
    ended    bigint
);
CREATE INDEX open_calls ON calls (id) WHERE ended IS NULL;
CREATE INDEX calls_by_receipt ON calls (received, id);
CREATE INDEX calls_by_end ON calls (ended) WHERE ended IS NOT NULL;

-- The events in the order in which they were saved. A row with no call marks the start of the log,
-- or the end of a purge. The stamp tells this log from another with the same numbers.
CREATE TABLE changes (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    stamp  bigint NOT NULL DEFAULT hashtextextended(gen_random_uuid()::text, 0),
    call   bigint,
    step   bigint
);
INSERT INTO changes DEFAULT VALUES;

CREATE TABLE purges (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at     text NOT NULL,
    who    text NOT NULL,
    before text NOT NULL,
    calls  bigint NOT NULL
);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql
AS $$ BEGIN RAISE 'the journal is append-only'; END $$;

CREATE TRIGGER events_are_never_changed BEFORE UPDATE ON events
FOR EACH ROW EXECUTE FUNCTION refuse_change();

-- The two functions below run with their owner's rights. They are all that a dispatcher can write
-- with, so a dispatcher needs no right to insert, update or delete.

-- Holds the journal's lock until the transaction ends. Since it writes, the commit then waits for a
-- synchronous standby even if it only confirms that an earlier try was saved.
CREATE FUNCTION lock_journal() RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, grille, pg_temp
AS $$ UPDATE journal SET last_call = last_call $$;

-- Adds events to the end of a call's history, and gives the call's number. A call that is not there
-- is made, under the next number if call_id is null.
CREATE FUNCTION append_events(
    call_id bigint, received_at bigint, ended_at bigint, times text[], authors text[], actions text[]
) RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, grille, pg_temp
AS $$
DECLARE
    known bigint;
BEGIN
    IF coalesce(cardinality(actions), 0) = 0 OR call_id < 1 THEN
        RAISE 'a change needs a call and an event';
    END IF;
    UPDATE journal SET last_call = greatest(last_call, coalesce(call_id, last_call + 1))
    RETURNING coalesce(call_id, last_call) INTO call_id;

    INSERT INTO calls VALUES (call_id, received_at, ended_at)
    ON CONFLICT (id) DO UPDATE SET received = received_at, ended = ended_at;

    SELECT count(*) INTO known FROM events WHERE call = call_id;
    INSERT INTO events
    SELECT call_id, known + added.place - 1, added.at, added.who, added.action
    FROM unnest(times, authors, actions) WITH ORDINALITY AS added (at, who, action, place);

    INSERT INTO changes (call, step)
    SELECT call, step FROM events WHERE call = call_id AND step >= known ORDER BY step;
    RETURN call_id;
END
$$;

REVOKE ALL ON FUNCTION refuse_change, lock_journal, append_events FROM PUBLIC;
