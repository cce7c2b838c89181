//! Ending the process when it should have ended, whatever its main thread is doing.

use std::io;
use std::os::fd::AsFd;
use std::thread;
use std::time::Duration;

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

use super::input::Flag;
use super::session;

/// After a signal, and while the tty lasts, the application has this much longer to save its work.
const SIGNAL_GRACE_MS: u16 = 2500;
/// With `RESTORE_LIMIT`, this stays well under the second promised after the tty vanishes.
const GRACE: Duration = Duration::from_millis(650);
const RESTORE_LIMIT: Duration = Duration::from_millis(100);
const FORCED_EXIT_STATUS: i32 = 2;

/// Starts watching, for the rest of the process's life, and returns the flag that asks it to quit.
/// That flag must never be lowered.
pub fn start() -> io::Result<Flag> {
    let quit = Flag::new()?;
    for signal in [SIGTERM, SIGINT, SIGHUP] {
        quit.raise_on(signal)?;
    }
    let watched = quit.clone();
    thread::Builder::new()
        .name("watchdog".into())
        .spawn(move || watch(&watched))?;
    Ok(quit)
}

fn watch(quit: &Flag) {
    let stdin = io::stdin();
    // Asking for no event still reports a hang-up, and keys do not wake this thread.
    let hang_up = || PollFd::new(stdin.as_fd(), PollFlags::empty());
    wait(&mut [hang_up(), quit.raised()], PollTimeout::NONE);
    quit.raise();
    wait(&mut [hang_up()], SIGNAL_GRACE_MS.into());
    thread::sleep(GRACE);

    // Restoring writes to the tty, which may be the very thing that is stuck.
    let _ = thread::Builder::new().spawn(session::restore);
    thread::sleep(RESTORE_LIMIT);
    signal_hook::low_level::exit(FORCED_EXIT_STATUS);
}

fn wait(sources: &mut [PollFd], timeout: PollTimeout) {
    while poll(sources, timeout) == Err(Errno::EINTR) {}
}
