//! The binary on a pty, seen through an emulated terminal.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use filedescriptor::{FileDescriptor, POLLIN, pollfd};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);
const TICK: Duration = Duration::from_millis(5);

pub struct Console {
    child: Box<dyn Child + Send + Sync>,
    master: Option<Box<dyn MasterPty + Send>>,
    seen: Arc<Mutex<Seen>>,
    reader: Option<JoinHandle<()>>,
    stop: Arc<AtomicBool>,
}

struct Seen {
    emulator: vt100::Parser,
    raw: Vec<u8>,
}

impl Console {
    pub(super) fn start(command: CommandBuilder, columns: u16, rows: u16) -> Self {
        let pty = portable_pty::native_pty_system()
            .openpty(pty_size(columns, rows))
            .unwrap();
        let mut console = Self {
            child: pty.slave.spawn_command(command).unwrap(),
            master: Some(pty.master),
            seen: Arc::new(Mutex::new(Seen {
                emulator: vt100::Parser::new(at_least_one(rows), at_least_one(columns), 0),
                raw: Vec::new(),
            })),
            reader: None,
            stop: Arc::default(),
        };
        let (tty, seen, stop) = (console.tty(), console.seen.clone(), console.stop.clone());
        console.reader = Some(thread::spawn(move || read(tty, &seen, &stop)));
        console
    }

    /// Writes `bytes` at once. Wait for the first screen before typing: until then the tty echoes.
    pub fn send(&self, bytes: impl AsRef<[u8]>) {
        self.tty().write_all(bytes.as_ref()).unwrap();
    }

    pub fn screen(&self) -> vt100::Screen {
        self.seen.lock().unwrap().emulator.screen().clone()
    }

    /// The screen's text, a line for each row.
    pub fn text(&self) -> String {
        text(&self.screen())
    }

    /// Every byte that the binary has written.
    pub fn raw(&self) -> Vec<u8> {
        self.seen.lock().unwrap().raw.clone()
    }

    #[track_caller]
    pub fn wait_for(&self, wanted: &str) {
        self.wait(&format!("{wanted:?}"), || self.text().contains(wanted));
    }

    #[track_caller]
    pub fn wait_gone(&self, unwanted: &str) {
        self.wait(&format!("{unwanted:?} to go"), || {
            !self.text().contains(unwanted)
        });
    }

    #[track_caller]
    pub fn wait_until(&self, mut condition: impl FnMut(&vt100::Screen) -> bool) {
        self.wait("a condition", || condition(&self.screen()));
    }

    /// Waits for the binary to end, and for the last of its output.
    #[track_caller]
    pub fn wait_exit(&mut self) -> ExitStatus {
        if !eventually(|| !self.is_running()) {
            self.fail("the binary to exit");
        }
        let is_read = || self.reader.as_ref().is_none_or(JoinHandle::is_finished);
        self.wait("the end of the output", is_read);
        self.child.wait().unwrap()
    }

    pub fn is_running(&mut self) -> bool {
        self.child.try_wait().unwrap().is_none()
    }

    /// Whether the tty is in raw mode, in which a shell would be unusable.
    pub fn is_raw(&self) -> bool {
        let modes = self.master().get_termios().unwrap();
        modes.local_flags.bits() & nix::libc::ICANON == 0
    }

    pub fn resize(&self, columns: u16, rows: u16) {
        let mut seen = self.seen.lock().unwrap();
        seen.emulator
            .set_size(at_least_one(rows), at_least_one(columns));
        self.master().resize(pty_size(columns, rows)).unwrap();
    }

    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn signal(&self, signal: Signal) {
        kill(Pid::from_raw(self.pid().try_into().unwrap()), signal).unwrap();
    }

    /// Stops reading, as a stalled link does: the binary's writes will block in time.
    pub fn stall(&mut self) {
        self.stop.store(true, Ordering::SeqCst);
        if let Some(reader) = self.reader.take() {
            let _ = reader.join();
        }
    }

    /// Closes the pty's master, as sshd does when a link drops.
    pub fn hang_up(&mut self) {
        self.stall();
        self.master = None;
    }

    fn master(&self) -> &dyn MasterPty {
        self.master.as_deref().expect("the pty was hung up")
    }

    /// The master as a plain file. portable-pty's own writer types Enter and Ctrl-D when dropped.
    fn tty(&self) -> FileDescriptor {
        FileDescriptor::dup(&self.master().as_raw_fd().unwrap()).unwrap()
    }

    #[track_caller]
    fn wait(&self, what: &str, condition: impl FnMut() -> bool) {
        if !eventually(condition) {
            self.fail(what);
        }
    }

    #[track_caller]
    fn fail(&self, what: &str) -> ! {
        panic!(
            "waited in vain for {what}; the screen shows:\n{}",
            self.text()
        );
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        if self.is_running() {
            self.signal(Signal::SIGKILL);
        }
        self.hang_up();
        let _ = self.child.wait();
    }
}

fn read(mut tty: FileDescriptor, seen: &Mutex<Seen>, stop: &AtomicBool) {
    let fd = std::os::fd::AsRawFd::as_raw_fd(&tty);
    let mut bytes = vec![0; 64 * 1024];
    while !stop.load(Ordering::SeqCst) {
        let readable = pollfd {
            fd,
            events: POLLIN,
            revents: 0,
        };
        if filedescriptor::poll(&mut [readable], Some(4 * TICK)).unwrap_or(0) == 0 {
            continue;
        }
        let Ok(count @ 1..) = tty.read(&mut bytes) else {
            return;
        };
        let mut seen = seen.lock().unwrap();
        seen.emulator.process(&bytes[..count]);
        seen.raw.extend_from_slice(&bytes[..count]);
    }
}

fn eventually(mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        if start.elapsed() > PATIENCE {
            return false;
        }
        thread::sleep(TICK);
    }
    true
}

fn text(screen: &vt100::Screen) -> String {
    let rows = screen.rows(0, screen.size().1.get());
    rows.map(|row| format!("{}\n", row.trim_end())).collect()
}

fn pty_size(cols: u16, rows: u16) -> PtySize {
    PtySize {
        rows,
        cols,
        ..PtySize::default()
    }
}

/// A pty can be 0×0, but the emulator cannot.
fn at_least_one(length: u16) -> NonZeroU16 {
    NonZeroU16::new(length).unwrap_or(NonZeroU16::MIN)
}
