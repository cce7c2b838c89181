//! Roles, passwords, TLS and sockets.

use std::fs;
use std::process::Command;

use super::*;
use crate::calls::refusal;
use crate::calls_store::chmod;
use crate::harness::Output;

#[test]
#[ignore = "starts PostgreSQL"]
fn a_dispatcher_can_add_to_the_journal_and_do_nothing_else() {
    let server = Server::start();
    server.sql("CREATE ROLE grille_dispatcher LOGIN");
    let (owner, desk) = (
        machine(&server.url()),
        machine(&server.url().replace("owner", "grille_dispatcher")),
    );
    assert!(refusal(&desk, "list").contains("may not create"));
    calls(&owner, "list");
    for _ in 0..2 {
        server.sql(include_str!("../../../config/postgresql-roles.sql"));
    }
    for words in [
        "open P5 --received 2020-01-01T00:00:00Z",
        "assign 1",
        "close 1",
        "backup copy.db",
    ] {
        calls(&desk, words);
    }
    for words in ["calls purge --before 2021-01-01", "calls restore copy.db"] {
        assert_eq!(error_kind(&desk, words), "denied");
    }
    for sql in [
        "UPDATE grille.events SET who = 'x'",
        "UPDATE grille.calls SET ended = NULL",
        "UPDATE grille.journal SET last_call = 0",
        "INSERT INTO grille.events VALUES (1, 9, '', '', '')",
        "DELETE FROM grille.events",
        "DELETE FROM grille.changes",
        "TRUNCATE grille.calls",
    ] {
        let refused = server.psql("grille_dispatcher", "grille", sql).unwrap_err();
        assert!(refused.contains("permission denied"), "{sql}: {refused}");
    }
    assert_eq!(calls(&owner, "show 1")["version"], 3);
}

#[test]
#[ignore = "starts PostgreSQL"]
fn a_password_comes_from_the_url_or_a_file_and_is_never_shown() {
    let mut server = Server::start();
    server.sql("ALTER ROLE owner PASSWORD 'SECRET:@/'");
    server.write(
        "pg_hba.conf",
        "local all all trust\nhost all all 127.0.0.1/32 scram-sha-256\n",
    );
    server.restart();
    let with =
        |password: &str| machine(&server.url().replace("owner", &format!("owner:{password}")));
    let right = with("SECRET%3A%40%2F");
    calls(&right, "open P5");
    chmod(&right.config_dir().join("grille.toml"), 0o644);
    assert!(doctor(&right, "database").contains("anyone can read the database's password"));

    let wrong = with("SECRET");
    let shown = console(&wrong);
    shown.wait_for("connexion refusée");
    let all = [
        shown.text(),
        refusal(&wrong, "list"),
        doctor(&wrong, "database"),
    ]
    .concat();
    assert!(!all.contains("SECRET"), "{all}");
    assert_eq!(error_kind(&machine(&server.url()), "calls list"), "denied");

    let filed = machine(&format!("{}?passfile=pgpass", server.url()));
    let file = filed.path().join("pgpass");
    fs::write(&file, "*:*:grille:owner:SECRET\\:@/\n").unwrap();
    chmod(&file, 0o644);
    assert!(refusal(&filed, "list").contains("anyone can read"));
    chmod(&file, 0o640);
    assert_eq!(calls(&filed, "show 1")["id"], 1);

    let (port, folder) = (server.port, server.folder().display());
    let by_socket = machine(&format!("postgresql://owner@:{port}/grille?host={folder}"));
    assert_eq!(calls(&by_socket, "show 1")["id"], 1);
}

#[test]
#[ignore = "starts PostgreSQL"]
fn tls_checks_the_servers_authority_and_name() {
    let (mut server, keys) = (Server::start(), tempfile::tempdir().unwrap());
    let certify = |name: &str, options: &str| {
        let words = format!(
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN={name} \
             -keyout {name}.key -out {name}.crt {options}"
        );
        let mut openssl = Command::new("openssl");
        let made = Output::of(
            openssl
                .args(words.split_whitespace())
                .current_dir(keys.path()),
        );
        assert_eq!(made.status, 0, "{made:?}");
    };
    certify("ours", "");
    certify("theirs", "");
    certify(
        "server",
        "-CA ours.crt -CAkey ours.key -addext subjectAltName=DNS:localhost -addext basicConstraints=CA:false",
    );
    let port = server.port;
    let trusting = |authority: &str, host: &str, mode: &str| {
        let root = keys.path().join(authority).display().to_string();
        machine(&format!(
            "postgresql://owner@{host}:{port}/grille?sslmode={mode}&sslrootcert={root}"
        ))
    };
    let sound = trusting("ours.crt", "localhost", "verify-full");
    assert!(refusal(&sound, "list").contains("does not support TLS"));

    for name in ["server.crt", "server.key"] {
        server.write(name, fs::read(keys.path().join(name)).unwrap());
    }
    server.configure("ssl = on");
    server.write(
        "pg_hba.conf",
        "local all all trust\nhostssl all all 127.0.0.1/32 trust\n",
    );
    server.restart();
    assert_eq!(calls(&sound, "open P5")["id"], 1);
    for mode in ["verify-full", "require", "prefer"] {
        for (authority, host) in [("theirs.crt", "localhost"), ("ours.crt", "127.0.0.1")] {
            let message = refusal(&trusting(authority, host, mode), "list");
            assert!(message.contains("TLS connection failed"), "{message}");
        }
    }
}

#[test]
#[ignore = "starts PostgreSQL"]
fn an_ssh_login_cannot_choose_another_database() {
    let (server, sandbox) = (Server::start(), Sandbox::new());
    server.sql("CREATE DATABASE other OWNER owner");
    let other = server.url().replace("/grille", "/other");
    calls(&machine(&server.url()), "open 10C1");
    calls(&machine(&other), "open 26A5");
    sandbox.write_config(
        "grille.toml",
        format!("state_dir = 'state'\ndatabase = '{}'", server.url()),
    );
    let personal = sandbox.path().join(".config/grille");
    fs::create_dir_all(&personal).unwrap();
    fs::write(
        personal.join("grille.toml"),
        format!("database = '{other}'"),
    )
    .unwrap();
    let settings = sandbox.config_dir().display().to_string();
    let login = sandbox
        .launch(&["ssh", "--settings", &settings])
        .env("GRILLE_DATABASE", &other);
    login.start().wait_for("10-C-1");

    let from_a_shell = Output::of(
        sandbox
            .command()
            .env("GRILLE_DATABASE", &other)
            .args(["calls", "list"]),
    );
    assert!(from_a_shell.stdout.contains("26-A-5"));
}
