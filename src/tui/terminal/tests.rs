//! A panic, staged on a pty. The binary has no way to panic on purpose, so the test runs itself.

use std::io::Read;
use std::{env, fs, thread};

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::*;

/// Tells the test that it is the child, and where to log.
const LOG: &str = "GRILLE_TEST_PANIC_LOG";

#[test]
fn a_panic_on_any_thread_restores_the_terminal_and_is_logged() {
    if let Some(log) = env::var_os(LOG) {
        return crash(log.into());
    }
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("panic.log");
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(env::current_exe().unwrap());
    command.args(["--exact", thread::current().name().unwrap()]);
    command.env(LOG, &log);
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);
    let mut output = String::new();
    let mut reader = pty.master.try_clone_reader().unwrap();
    reader.read_to_string(&mut output).unwrap();

    assert!(child.wait().unwrap().success(), "{output}");
    let (during, after) = output.split_once("\x1b[?1049l").unwrap();
    assert!(during.contains("\x1b[?1049h") && after.contains("staged"));
    assert!(fs::read_to_string(log).unwrap().contains("staged"));
    let modes = pty.master.get_termios().unwrap();
    assert_ne!(modes.local_flags.bits() & nix::libc::ICANON, 0);
}

fn crash(log: PathBuf) {
    let mut terminal = Terminal::open(Capabilities::detect(), log).unwrap();
    thread::spawn(|| panic!("staged")).join().unwrap_err();
    assert_eq!(
        terminal.next(Duration::from_secs(30)),
        Some(TerminalEvent::Quit)
    );
    // Dropping it would restore the terminal too, and hide a hook that does not.
    std::mem::forget(terminal);
}
