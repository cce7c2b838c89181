//! Putting the terminal in the console's modes, and giving it back on every way out.

use std::backtrace::Backtrace;
use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::panic;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

use super::input::Flag;

/// Alternate screen, bracketed paste, and no wrapping, so that the last cell can never scroll.
const ENTER: &str = "\x1b[?1049h\x1b[?2004h\x1b[?7l";
/// The reverse, with plain text and a visible cursor.
const LEAVE: &str = "\x1b[m\x1b[?7h\x1b[?2004l\x1b[?25h\x1b[?1049l";

/// Whether the terminal is still to be restored: by `Drop`, the panic hook or the watchdog.
static ENTERED: AtomicBool = AtomicBool::new(false);

pub struct Session {
    tty: File,
}

impl Session {
    /// `quit` is raised by a panic, so that the console does not outlive one of its threads.
    pub fn enter(panic_log: PathBuf, quit: Flag) -> io::Result<Self> {
        let mut session = Self { tty: stdout()? };
        crossterm::terminal::enable_raw_mode()?;
        ENTERED.store(true, Ordering::SeqCst);
        panic::set_hook(Box::new(move |panic| {
            quit.raise();
            report(&panic.to_string(), &panic_log);
        }));
        session.write(ENTER)?;
        Ok(session)
    }

    /// Writes all of `text`. A vanished tty is no error here: it is reported as `Event::Quit`.
    pub fn write(&mut self, text: &str) -> io::Result<()> {
        if !ENTERED.load(Ordering::SeqCst) {
            return Ok(());
        }
        match write_all(&mut self.tty, text.as_bytes()) {
            Err(error) if error.raw_os_error() == Some(Errno::EIO as i32) => Ok(()),
            result => result,
        }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        restore();
    }
}

/// Tries every step of restoring the terminal, whichever of them fail.
pub fn restore() {
    if ENTERED.swap(false, Ordering::SeqCst) {
        // The step that cannot block goes first.
        let _ = crossterm::terminal::disable_raw_mode();
        let _ = stdout().and_then(|mut tty| write_all(&mut tty, LEAVE.as_bytes()));
    }
}

/// Stdout without std's lock, which a stuck thread may hold, or its buffer, which splits frames.
fn stdout() -> io::Result<File> {
    Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
}

/// Like `Write::write_all`, but also on a tty that another program left non-blocking.
fn write_all(tty: &mut File, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        match tty.write(bytes) {
            Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
            Ok(written) => bytes = &bytes[written..],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                let writable = PollFd::new(tty.as_fd(), PollFlags::POLLOUT);
                let _ = poll(&mut [writable], PollTimeout::NONE);
            }
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

/// Logs a panic, then shows it and the log's path on the restored terminal, if there is one.
fn report(panic: &str, panic_log: &Path) {
    let entry = format!(
        "{} {} {panic}\n{}\n",
        jiff::Timestamp::now(),
        env!("CARGO_PKG_VERSION"),
        Backtrace::capture()
    );
    let logged = log(&entry, panic_log);
    restore();
    // The message may quote what a user typed.
    let panic = panic.replace(|c: char| c.is_control() && c != '\n', " ");
    let _ = writeln!(io::stderr(), "{panic}");
    if let Ok(path) = logged {
        let _ = writeln!(io::stderr(), "{}", path.display());
    }
}

/// Appends `entry` to `path`, or else to a private temporary file, and says which.
fn log(entry: &str, path: &Path) -> io::Result<PathBuf> {
    let file = OpenOptions::new().create(true).append(true).open(path);
    if file.and_then(|mut f| f.write_all(entry.as_bytes())).is_ok() {
        return Ok(path.to_owned());
    }
    let (mut file, path) = tempfile::NamedTempFile::with_prefix("grille-panic-")?.keep()?;
    file.write_all(entry.as_bytes())?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    #[test]
    fn panics_are_appended() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("panic.log");
        log("one\n", &path).unwrap();
        assert_eq!(log("two\n", &path).unwrap(), path);
        assert_eq!(fs::read_to_string(path).unwrap(), "one\ntwo\n");
    }

    #[test]
    fn an_unwritable_log_falls_back_to_a_private_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = log("one\n", &folder.path().join("absent/panic.log")).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "one\n");
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o77, 0);
        fs::remove_file(path).unwrap();
    }
}
