-- For an exam, how many questions of each kind were set, as a JSON object.
ALTER TABLE sittings ADD COLUMN kinds TEXT;

-- An answer's place in its sitting, so that one which is saved twice is kept once.
ALTER TABLE answers ADD COLUMN number INTEGER;
CREATE UNIQUE INDEX answers_by_number ON answers (sitting, number);
-- For a life threat that was caught, the time from its deciding sign to the answer.
ALTER TABLE answers ADD COLUMN recognition_ms INTEGER;

-- Each time that an exam was left for the live console.
CREATE TABLE absences (
    sitting      INTEGER NOT NULL REFERENCES sittings,
    at           TEXT NOT NULL,
    milliseconds INTEGER, -- null until the trainee is back
    PRIMARY KEY (sitting, at)
) STRICT;
