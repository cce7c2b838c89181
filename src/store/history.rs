//! The drills' history. It has a file of its own, so that no drill can write to the live board.

use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, Row, params};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::database::{Database, Schema};
use super::{Cause, Fault};
use crate::drill::{AnswerRecord, EntrySnapshot, ExamTerms, RankedPriority, SessionInfo};
use crate::grid::Text;

const SCHEMA: Schema = Schema {
    file: "drills.db",
    application_id: i32::from_be_bytes(*b"GRLd"),
    migrations: &[include_str!("drills-1.sql")],
};

pub struct History(Database);

impl History {
    /// Opens the history in the state folder. A lock is waited for up to `patience`.
    pub fn open(folder: &Path, patience: Duration) -> Result<Self, Fault> {
        Database::open(folder, &SCHEMA, patience).map(Self)
    }

    /// The answers of one trainee or of all, oldest first. Looking makes no file.
    pub fn read(
        folder: &Path,
        trainee: Option<&str>,
        patience: Duration,
    ) -> Result<Vec<AnswerRecord>, Fault> {
        if !crate::files::is_present(&folder.join(SCHEMA.file)) {
            return Ok(Vec::new());
        }
        Self::open(folder, patience)?.0.read(|db| {
            let mut query = db.prepare(
                "SELECT * FROM sittings CROSS JOIN answers ON sitting = sittings.id
                 WHERE ?1 IS NULL OR trainee = ?1 ORDER BY answers.id",
            )?;
            query.query_and_then([trainee], record)?.collect()
        })
    }

    /// Adds all of `records`, or none.
    pub fn append(&self, records: &[AnswerRecord]) -> Result<(), Fault> {
        self.0
            .write(|db| records.iter().try_for_each(|record| insert(db, record)))
    }
}

fn insert(db: &Connection, record: &AnswerRecord) -> Result<(), Cause> {
    let (session, about) = (&record.session, &record.about);
    let id: i64 = db.query_row(
        "INSERT INTO sittings (trainee, grid, started, seed, length, pass_mark)
         VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET grid = grid RETURNING id",
        params![
            session.trainee,
            session.grid,
            session.started.to_string(),
            session.exam.map(|terms| terms.seed),
            session.exam.map(|terms| terms.length as i64),
            session.exam.map(|terms| terms.pass_mark),
        ],
        |row| row.get(0),
    )?;
    let (right, given) = (about.priority.as_ref(), record.given_priority.as_ref());
    db.execute(
        "INSERT INTO answers VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        params![
            id,
            record.at.to_string(),
            name(record.kind),
            record.item,
            record.expected,
            record.given,
            name(record.verdict),
            u32::try_from(record.took.as_millis()).unwrap_or(u32::MAX),
            about.code,
            about.wording,
            about.protocol,
            about.title.fr,
            about.title.en,
            right.map(|it| &it.label),
            right.map(|it| it.rank as i64),
            given.map(|it| &it.label),
            given.map(|it| it.rank as i64),
        ],
    )?;
    Ok(())
}

fn record(row: &Row) -> Result<AnswerRecord, Cause> {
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
    let exam = match row.get("seed")? {
        Some(seed) => Some(ExamTerms {
            seed,
            length: number("length")? as usize,
            pass_mark: row.get("pass_mark")?,
        }),
        None => None,
    };
    Ok(AnswerRecord {
        session: SessionInfo {
            trainee: text("trainee")?,
            grid: text("grid")?,
            started: named(text("started")?)?,
            exam,
        },
        at: named(text("at")?)?,
        kind: named(text("kind")?)?,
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
        verdict: named(text("verdict")?)?,
        took: Duration::from_millis(number("milliseconds")?.into()),
    })
}

/// A variant's name, as JSON spells it.
fn name(variant: impl Serialize) -> Option<String> {
    Some(serde_json::to_value(variant).ok()?.as_str()?.to_owned())
}

fn named<T: DeserializeOwned>(name: String) -> Result<T, Cause> {
    serde_json::from_value(name.into()).map_err(|_| Cause::Damaged)
}
