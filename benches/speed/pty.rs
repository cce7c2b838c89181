//! A program on a 120×36 pty, timed from outside as a user would feel it.

use std::fs;
use std::io::{self, Read, Write};
use std::num::NonZero;
use std::os::fd::RawFd;
use std::time::{Duration, Instant};

use filedescriptor::{POLLIN, poll, pollfd};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

const COLUMNS: NonZero<u16> = NonZero::new(120).unwrap();
const ROWS: NonZero<u16> = NonZero::new(36).unwrap();

/// A screen is finished once nothing has been drawn for this long.
const QUIET: Duration = Duration::from_millis(30);
const PATIENCE: Duration = Duration::from_secs(20);

/// fzf asks these at start-up, and would wait half a second for a terminal that did not answer.
const ANSWERS: [(&str, &str); 2] = [("[6n", "\x1b[1;1R"), ("[?2004$p", "\x1b[?2004;2$y")];

pub struct Program {
    child: Box<dyn Child + Send + Sync>,
    reader: Box<dyn Read + Send>,
    writer: Box<dyn Write + Send>,
    fd: RawFd,
    screen: vt100::Parser,
    started: Instant,
    master: Option<Box<dyn MasterPty + Send>>,
}

/// What a key cost.
pub struct Redraw {
    pub time: Duration,
    pub bytes: usize,
}

impl Program {
    pub fn start(mut command: CommandBuilder) -> Self {
        let size = PtySize {
            rows: ROWS.get(),
            cols: COLUMNS.get(),
            ..PtySize::default()
        };
        let pty = native_pty_system().openpty(size).expect("a pty");
        command.env("TERM", "xterm-256color");
        command.env("LANG", "C.UTF-8");
        let (reader, writer) = (pty.master.try_clone_reader(), pty.master.take_writer());
        let started = Instant::now();
        Self {
            child: pty.slave.spawn_command(command).expect("a program"),
            reader: reader.expect("a reader"),
            writer: writer.expect("a writer"),
            fd: pty.master.as_raw_fd().expect("a descriptor"),
            screen: vt100::Parser::new(ROWS, COLUMNS, 0),
            started,
            master: Some(pty.master),
        }
    }

    /// The time from launch until `text` is on the screen.
    pub fn time_to_show(&mut self, text: &str) -> Duration {
        self.wait_for(text) - self.started
    }

    /// When `text` came on the screen.
    pub fn wait_for(&mut self, text: &str) -> Instant {
        let (begun, mut came) = (Instant::now(), Instant::now());
        while !self.screen.screen().contents().contains(text) {
            assert!(
                begun.elapsed() < PATIENCE,
                "no {text:?} in\n{}",
                self.screen.screen().contents()
            );
            if let Some(bytes) = self.read(PATIENCE) {
                came = Instant::now();
                self.screen.process(&bytes);
            }
        }
        came
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.screen.screen()
    }

    pub fn send(&mut self, bytes: &[u8]) {
        self.writer.write_all(bytes).expect("a live program");
    }

    /// Closes the pty, as sshd does when a link dies.
    pub fn hang_up(&mut self) {
        (self.reader, self.writer) = (Box::new(io::empty()), Box::new(io::sink()));
        self.master.take();
    }

    pub fn has_ended(&mut self) -> bool {
        self.child.try_wait().expect("a child").is_some()
    }

    /// Types `keys`, and waits for the screen to be finished. Keys that draw nothing give `None`.
    pub fn press(&mut self, keys: &str) -> Option<Redraw> {
        let pressed = Instant::now();
        self.send(keys.as_bytes());
        let (last, bytes) = self.settle();
        last.map(|last| Redraw {
            time: last - pressed,
            bytes,
        })
    }

    /// Types `text` a key at a time, and gives the redraw of each key that draws something.
    pub fn type_out(&mut self, text: &str) -> Vec<Redraw> {
        let keys = text.chars().map(String::from);
        keys.filter_map(|key| self.press(&key)).collect()
    }

    /// The time that a first key takes, however long the program is busy before it reads it.
    pub fn press_first(&mut self, prompt: &str) -> Duration {
        let pressed = Instant::now();
        self.send(b"c");
        let echoed = self.wait_for(&format!("{prompt} c"));
        self.settle().0.unwrap_or(echoed) - pressed
    }

    /// Reads until the output pauses. Gives the time of its last byte, and its length.
    pub fn settle(&mut self) -> (Option<Instant>, usize) {
        let (mut last, mut drawn) = (None, Vec::new());
        while let Some(bytes) = self.read(QUIET) {
            last = Some(Instant::now());
            drawn.extend(bytes);
        }
        self.screen.process(&drawn);
        (last, drawn.len())
    }

    fn read(&mut self, wait: Duration) -> Option<Vec<u8>> {
        let mut fds = [pollfd {
            fd: self.fd,
            events: POLLIN,
            revents: 0,
        }];
        poll(&mut fds, Some(wait)).ok().filter(|&ready| ready > 0)?;
        let mut buffer = [0; 1 << 14];
        let count = self
            .reader
            .read(&mut buffer)
            .ok()
            .filter(|&count| count > 0)?;
        self.answer(&buffer[..count]);
        Some(buffer[..count].to_vec())
    }

    fn answer(&mut self, output: &[u8]) {
        let answer = |sequence: &[u8]| {
            let asked = ANSWERS
                .iter()
                .find(|(query, _)| sequence.starts_with(query.as_bytes()));
            asked.map(|&(_, answer)| answer)
        };
        let answers: String = output
            .split(|&byte| byte == 0x1b)
            .filter_map(answer)
            .collect();
        if !answers.is_empty() {
            self.send(answers.as_bytes());
        }
    }

    /// The memory that the kernel reports as `field` of the process's status, in MiB.
    pub fn memory(&self, field: &str) -> f64 {
        let status = fs::read_to_string(self.proc("status")).expect("Linux");
        let line = status.lines().find_map(|line| line.strip_prefix(field));
        first_number(line.expect("a figure")) / 1024.0
    }

    /// The processor time that all its threads have used.
    pub fn cpu_time(&self) -> Duration {
        let threads = fs::read_dir(self.proc("task")).expect("Linux").flatten();
        let stats =
            threads.filter_map(|thread| fs::read_to_string(thread.path().join("schedstat")).ok());
        Duration::from_secs_f64(stats.map(|stat| first_number(&stat)).sum::<f64>() / 1e9)
    }

    fn proc(&self, file: &str) -> String {
        format!("/proc/{}/{file}", self.child.process_id().expect("a pid"))
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn first_number(text: &str) -> f64 {
    let first = text.split_whitespace().next();
    first.and_then(|word| word.parse().ok()).expect("a number")
}
