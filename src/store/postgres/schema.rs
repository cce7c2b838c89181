//! Creating the journal's tables, and bringing them up to date.

use super::connection::{BULK_DEADLINE, Connection};
use crate::store::fault::Cause;

/// The SQL that leads from each version to the next. Only ever append to this.
const MIGRATIONS: [&str; 1] = [include_str!("journal-1.sql")];
/// The key of the advisory lock that lets one connection migrate at a time.
const MIGRATION_LOCK: i32 = i32::from_be_bytes(*b"GRLc");

/// Makes sure that the database holds a journal of this version. A newer one is refused untouched.
pub fn prepare(connection: &mut Connection, may_create: bool) -> Result<(), Cause> {
    match (version(connection)?, connection.unwritable.clone()) {
        (found, _) if found == MIGRATIONS.len() => Ok(()),
        (_, Some(cause)) => Err(cause),
        (0, _) if !may_create => Err(Cause::NoJournal),
        _ => migrate(connection).map_err(|cause| match cause {
            Cause::Denied => Cause::CannotCreate,
            other => other,
        }),
    }
}

fn version(connection: &mut Connection) -> Result<usize, Cause> {
    let exists = "SELECT EXISTS (SELECT FROM pg_tables
                                 WHERE schemaname = 'grille' AND tablename = 'journal')";
    if !connection.value::<bool>(exists, &[])? {
        return Ok(0);
    }
    let found: i64 = connection.value("SELECT version FROM grille.journal", &[])?;
    let (found, known) = (found as u32, MIGRATIONS.len() as u32);
    match found > known {
        true => Err(Cause::Newer { found, known }),
        false => Ok(found as usize),
    }
}

/// On a failure the connection is dropped, which rolls the transaction back and frees the lock.
fn migrate(connection: &mut Connection) -> Result<(), Cause> {
    // Taken before the transaction, which then sees all that the previous holder made.
    connection.execute(&format!("SELECT pg_advisory_lock({MIGRATION_LOCK})"))?;
    connection.execute("BEGIN")?;
    // An administrator may have made the schema for a role that could not.
    let exists = "SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'grille')";
    if !connection.value::<bool>(exists, &[])? {
        connection.execute("CREATE SCHEMA grille")?;
    }
    let (found, deadline) = (version(connection)?, connection.deadline);
    connection.deadline = BULK_DEADLINE;
    for (migration, version) in MIGRATIONS.iter().zip(1..).skip(found) {
        connection.execute(migration)?;
        connection.execute(&format!("UPDATE journal SET version = {version}"))?;
    }
    connection.deadline = deadline;
    connection.execute(&format!(
        "COMMIT; SELECT pg_advisory_unlock({MIGRATION_LOCK})"
    ))
}
