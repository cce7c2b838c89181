//! The drills' history. It has a file of its own, so that no drill can write to the live board.

use std::path::Path;
use std::time::Duration;

use rusqlite::types::FromSql;
use rusqlite::{Connection, Row, params};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::database::{Database, Schema};
use super::{Cause, Fault, history_spool};
use crate::drill::{
    Absence, AnswerRecord, EntrySnapshot, ExamTerms, HistoryRecords, RankedPriority, SessionInfo,
};
use crate::grid::Text;
use crate::settings::Places;

pub(super) const SCHEMA: Schema = Schema {
    file: "drills.db",
    application_id: i32::from_be_bytes(*b"GRLd"),
    migrations: &[include_str!("drills-1.sql"), include_str!("drills-2.sql")],
};

/// An open `drills.db`.
pub struct History(Database);

impl History {
    /// Opens the history in the state folder. A lock is waited for up to `max_wait`.
    pub fn open(folder: &Path, max_wait: Duration) -> Result<Self, Fault> {
        Database::open(folder, &SCHEMA, max_wait).map(Self)
    }

    /// The saved records of one trainee or of all. Creates no file if there is none.
    pub fn read(
        folder: &Path,
        trainee: Option<&str>,
        max_wait: Duration,
    ) -> Result<HistoryRecords, Fault> {
        if !crate::files::is_present(&folder.join(SCHEMA.file)) {
            return Ok(HistoryRecords::default());
        }
        Self::open(folder, max_wait)?.0.read(|db| {
            let select = |table: &str| db.prepare(&format!(
                "SELECT {table}.rowid AS position, * FROM sittings CROSS JOIN {table} ON sitting = sittings.id
                 WHERE ?1 IS NULL OR trainee = ?1 ORDER BY position"
            ));
            let answers: Result<_, _> = select("answers")?.query_and_then([trainee], read_answer)?.collect();
            let mut records = HistoryRecords { answers: answers?, absences: Vec::new() };
            // A read-only file is not migrated, and version 1 has no such table.
            if db.table_exists(None, "absences")? {
                for absence in select("absences")?.query_and_then([trainee], read_absence)? {
                    records.absences.push(absence?);
                }
            }
            Ok(records)
        })
    }

    /// As [`Self::read`], with the records that are waiting in spool files.
    pub fn read_with_unsaved(
        places: &Places,
        trainee: Option<&str>,
        max_wait: Duration,
    ) -> Result<HistoryRecords, Fault> {
        // Read the spool files first: one that is removed meanwhile is in the database by then.
        let unsaved = history_spool::list(places)
            .into_iter()
            .map(|path| history_spool::read(&path));
        let unsaved = unsaved.collect::<Result<Vec<_>, _>>()?;
        let mut records = Self::read(&places.state, trainee, max_wait)?;
        for more in unsaved {
            records.merge(match trainee {
                Some(name) => more.of_trainee(name),
                None => more,
            });
        }
        Ok(records)
    }

    /// Adds all of `records`, or none. One that is already there is not added again.
    pub fn append(&self, records: &HistoryRecords) -> Result<(), Fault> {
        self.0.write(|db| {
            records
                .answers
                .iter()
                .try_for_each(|it| insert_answer(db, it))?;
            records
                .absences
                .iter()
                .try_for_each(|it| insert_absence(db, it))
        })
    }
}

/// Adds the session if it is new, and gives its id.
fn insert_session(db: &Connection, session: &SessionInfo) -> Result<i64, Cause> {
    let exam = session.exam.as_ref();
    Ok(db.query_row(
        "INSERT INTO sittings (trainee, grid, started, seed, length, pass_mark, kinds)
         VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET grid = grid RETURNING id",
        params![
            session.trainee,
            session.grid,
            session.started.to_string(),
            exam.map(|terms| terms.seed),
            exam.map(|terms| terms.length as i64),
            exam.map(|terms| terms.pass_mark),
            exam.map(|terms| serde_json::json!(terms.kinds).to_string()),
        ],
        |row| row.get(0),
    )?)
}

fn insert_absence(db: &Connection, absence: &Absence) -> Result<(), Cause> {
    db.execute(
        "INSERT INTO absences VALUES (?, ?, ?)
         ON CONFLICT DO UPDATE SET milliseconds = coalesce(milliseconds, excluded.milliseconds)",
        params![
            insert_session(db, &absence.session)?,
            absence.left.to_string(),
            absence.away.map(milliseconds)
        ],
    )?;
    Ok(())
}

fn insert_answer(db: &Connection, record: &AnswerRecord) -> Result<(), Cause> {
    let (id, about) = (insert_session(db, &record.session)?, &record.about);
    let (right, given) = (about.priority.as_ref(), record.given_priority.as_ref());
    db.execute(
        "INSERT INTO answers VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT DO NOTHING",
        params![
            id,
            record.at.to_string(),
            variant_name(record.kind),
            record.item,
            record.expected,
            record.given,
            variant_name(record.verdict),
            milliseconds(record.took),
            about.code,
            about.wording,
            about.protocol,
            about.title.fr,
            about.title.en,
            right.map(|it| &it.label),
            right.map(|it| it.rank as i64),
            given.map(|it| &it.label),
            given.map(|it| it.rank as i64),
            record.number as i64,
            record.recognition.map(milliseconds),
        ],
    )?;
    Ok(())
}

fn read_session(row: &Row) -> Result<SessionInfo, Cause> {
    let exam = match row.get("seed")? {
        Some(seed) => Some(ExamTerms {
            seed,
            length: row.get::<_, u32>("length")? as usize,
            pass_mark: row.get("pass_mark")?,
            kinds: match added_column::<String>(row, "kinds")? {
                Some(json) => serde_json::from_str(&json).map_err(|_| Cause::Damaged)?,
                None => Default::default(),
            },
        }),
        None => None,
    };
    Ok(SessionInfo {
        trainee: row.get("trainee")?,
        grid: row.get("grid")?,
        started: parse_stored(row.get("started")?)?,
        exam,
    })
}

fn read_absence(row: &Row) -> Result<Absence, Cause> {
    Ok(Absence {
        session: read_session(row)?,
        left: parse_stored(row.get("at")?)?,
        away: row.get::<_, Option<_>>("milliseconds")?.map(duration),
    })
}

fn read_answer(row: &Row) -> Result<AnswerRecord, Cause> {
    let text = |column: &str| row.get::<_, String>(column);
    let number = |column: &str| row.get::<_, u32>(column);
    let ranked = |label: &str, rank: &str| -> Result<_, Cause> {
        let (label, rank) = (
            row.get::<_, Option<_>>(label)?,
            row.get::<_, Option<u32>>(rank)?,
        );
        Ok(label.zip(rank).map(|(label, rank)| RankedPriority {
            rank: rank as usize,
            label,
        }))
    };
    Ok(AnswerRecord {
        session: read_session(row)?,
        number: match added_column::<u32>(row, "number")? {
            Some(own) => own as usize,
            None => number("position")? as usize,
        },
        recognition: added_column(row, "recognition_ms")?.map(duration),
        at: parse_stored(text("at")?)?,
        kind: parse_stored(text("kind")?)?,
        item: text("item")?,
        about: EntrySnapshot {
            code: text("code")?,
            wording: text("wording")?,
            protocol: text("protocol")?,
            title: Text {
                fr: text("title_fr")?.into(),
                en: text("title_en")?.into(),
            },
            priority: ranked("right_label", "right_rank")?,
        },
        expected: text("expected")?,
        given: row.get("given")?,
        given_priority: ranked("given_label", "given_rank")?,
        verdict: parse_stored(text("verdict")?)?,
        took: duration(number("milliseconds")?),
    })
}

/// Reads a column that version 1 lacks.
fn added_column<T: FromSql>(row: &Row, column: &str) -> Result<Option<T>, Cause> {
    match row.get(column) {
        Err(rusqlite::Error::InvalidColumnName(_)) => Ok(None),
        value => Ok(value?),
    }
}

fn milliseconds(time: Duration) -> u32 {
    u32::try_from(time.as_millis()).unwrap_or(u32::MAX)
}

fn duration(milliseconds: u32) -> Duration {
    Duration::from_millis(milliseconds.into())
}

/// A variant's name, as JSON spells it.
fn variant_name(variant: impl Serialize) -> Option<String> {
    Some(serde_json::to_value(variant).ok()?.as_str()?.to_owned())
}

/// Parses a stored timestamp or variant's name, as JSON spells it.
fn parse_stored<T: DeserializeOwned>(name: String) -> Result<T, Cause> {
    serde_json::from_value(name.into()).map_err(|_| Cause::Damaged)
}
