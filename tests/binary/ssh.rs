//! The forced command, given what sshd would give it. `sshd` tests it behind the real server.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use serde_json::Value;

use crate::harness::{Output, Sandbox, Signal, keys};

const FORCED: [&str; 3] = ["ssh", "--settings", "server"];

fn write(sandbox: &Sandbox, name: &str, contents: &str) {
    let path = sandbox.path().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, contents).unwrap();
}

/// A server whose board is the sandbox's, so that no test reaches for the machine's own.
fn server() -> Sandbox {
    let sandbox = Sandbox::new();
    write(&sandbox, "server/grille.toml", "state_dir = '../state'");
    sandbox
}

fn ask(sandbox: &Sandbox, line: impl AsRef<[u8]>) -> Output {
    let mut command = sandbox.command();
    command.env("SSH_ORIGINAL_COMMAND", OsStr::from_bytes(line.as_ref()));
    Output::of(
        command
            .env("XDG_CONFIG_HOME", sandbox.path().join("xdg"))
            .args(FORCED),
    )
}

#[test]
fn search_and_show_answer_as_they_do_at_a_prompt() {
    let sandbox = server();
    for (line, args) in [
        (
            &b"search mal d'oreille"[..],
            &["search", "mal d'oreille"][..],
        ),
        (b"search h\xe9morragie", &["search", "hémorragie"]),
        (
            b"grille search 'fall' --limit 2 --lang en",
            &["search", "fall", "--limit=2", "--lang=en"],
        ),
        (
            b"--json show 17 d 3 --grid victoria",
            &["show", "17D3", "--json", "--grid=victoria"],
        ),
    ] {
        let (served, local) = (ask(&sandbox, line), sandbox.run(args));
        assert_eq!(
            (served.status, served.stdout),
            (0, local.stdout),
            "{args:?}"
        );
    }
    assert_eq!(ask(&sandbox, "show 17D99").status, 1);
}

#[test]
fn anything_else_is_refused_and_the_choices_are_named() {
    let sandbox = server();
    for line in [
        "bash -i",
        "export",
        "calls list",
        "man --output x",
        "ssh",
        "internal-sftp",
        "search;id",
    ] {
        let output = ask(&sandbox, line);
        assert_eq!((output.status, output.stdout.as_str()), (2, ""), "{line}");
        assert!(
            output.stderr.contains("search MOTS, show CODE"),
            "{output:?}"
        );
    }
    for line in ["--settings config", "show 17D3 --grid ../grille", "search"] {
        let output = ask(&sandbox, line);
        assert_eq!((output.status, output.stdout.as_str()), (2, ""), "{line}");
    }
}

#[test]
fn priorities_come_from_the_servers_folder_alone() {
    let sandbox = server();
    for folder in ["config", "system", "xdg/grille"] {
        write(
            &sandbox,
            &format!("{folder}/grille.toml"),
            "grid = 'victoria'",
        );
    }
    write(&sandbox, ".config/grille/overrides.toml", "not even TOML");
    let grid = || {
        serde_json::from_str::<Value>(&ask(&sandbox, "show 17D3 --json").stdout).unwrap()["grid"]
            .take()
    };
    assert_eq!(grid(), "quebec");
    write(&sandbox, "server/grille.toml", "grid = 'us-fire'");
    assert_eq!(grid(), "us-fire");
}

#[test]
fn a_personal_file_sets_comfort_and_cannot_leave_the_board() {
    let sandbox = server();
    sandbox.json(&["calls", "open", "10-C-1"]);
    let log_in = || {
        sandbox
            .launch(&FORCED)
            .env("GRILLE_STATE_DIR", "elsewhere")
            .size(200, 24)
            .start()
    };

    write(&sandbox, ".config/grille/grille.toml", "language = 'en'");
    let console = log_in();
    console.wait_for("F2 Lookup");
    console.wait_for("10-C-1");

    write(
        &sandbox,
        ".config/grille/grille.toml",
        "\nstate_dir = 'elsewhere'",
    );
    let console = log_in();
    console.wait_for("ligne 2 : « state_dir » se règle sur le serveur");
    console.wait_for("10-C-1");
}

/// A dispatcher cannot write in the server's settings folder, where a local console would turn.
#[test]
fn a_call_that_the_board_cannot_take_waits_in_the_dispatchers_home() {
    let sandbox = server();
    fs::remove_dir(sandbox.state_dir()).unwrap();
    write(&sandbox, "state", "not a folder");
    let mut console = sandbox.console(&FORCED);
    console.wait_for("F2 Recherche");
    console.send("10a1");
    console.wait_for("10-A-1");
    console.send(keys::ENTER);
    let home = sandbox.path().join(".config/grille");
    let is_spool = |item: fs::DirEntry| item.path().extension().is_some_and(|it| it == "json");
    console.wait_until(|_| {
        fs::read_dir(&home)
            .into_iter()
            .flatten()
            .flatten()
            .any(is_spool)
    });
    console.signal(Signal::SIGKILL);
    console.wait_exit();
    sandbox.console(&FORCED).wait_for("10-A-1");
}
