-- Version 2 also allows new kinds of event, which version 1 would take for damage.

CREATE INDEX calls_by_end ON calls (ended) WHERE ended IS NOT NULL;
