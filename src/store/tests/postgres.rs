//! What only a server's connection can go through.

use super::*;

#[test]
#[ignore = "starts PostgreSQL"]
fn a_lost_commit_stays_unconfirmed_when_a_lasting_fault_follows() {
    let site = Site::postgres();
    let written = site.journal().write(|writer| {
        let added = writer.add(call("P3", 0));
        let end_the_writer_and_break_reading = "
            SELECT pg_terminate_backend(pid) FROM pg_stat_activity
            WHERE usename = current_user AND pid <> pg_backend_pid();
            ALTER TABLE calls RENAME COLUMN received TO gone";
        site.sql(end_the_writer_and_break_reading).unwrap();
        added
    });
    assert_eq!(written.unwrap_err().cause, Cause::Unconfirmed);
}
