//! Waiting for the next event: bytes from the tty, a signal, or another thread.

mod decoder;
mod flag;
mod keys;
mod paste;
mod sequences;
#[cfg(test)]
mod tests;
mod token;

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use signal_hook::consts::SIGWINCH;

use super::TerminalEvent;
use decoder::Decoder;
pub use flag::Flag;

/// Interrupts the wait for an event from any thread.
#[derive(Debug, Clone)]
pub struct Waker(Flag);

impl Waker {
    pub fn wake(&self) {
        self.0.raise();
    }
}

pub struct Input {
    /// Stdin without std's buffer, which would hide bytes from `poll`.
    tty: File,
    decoder: Decoder,
    last_read: Instant,
    woken: Flag,
    resized: Flag,
    quit: Flag,
    quitting: bool,
}

impl Input {
    pub fn open(quit: Flag) -> io::Result<Self> {
        let resized = Flag::new()?;
        resized.raise_on(SIGWINCH)?;
        Ok(Self {
            tty: io::stdin().as_fd().try_clone_to_owned()?.into(),
            decoder: Decoder::default(),
            last_read: Instant::now(),
            woken: Flag::new()?,
            resized,
            quit,
            quitting: false,
        })
    }

    pub fn waker(&self) -> Waker {
        Waker(self.woken.clone())
    }

    pub fn next(&mut self, timeout: Duration) -> Option<TerminalEvent> {
        if let Some(event) = self.decoder.pop() {
            return Some(event);
        }
        if self.quitting {
            // Repeated to whoever would wait, but a loop that drains events must come to an end.
            return (!timeout.is_zero()).then_some(TerminalEvent::Quit);
        }
        let start = Instant::now();
        loop {
            let left = timeout.saturating_sub(start.elapsed());
            let limit = self.wait_left().map_or(left, |rest| rest.min(left));
            let event = self.wait(limit).or_else(|| self.decoder.pop());
            if event.is_some() || start.elapsed() >= timeout {
                return event;
            }
        }
    }

    /// How much longer the decoder waits for the rest of something unfinished.
    fn wait_left(&self) -> Option<Duration> {
        let max_wait = self.decoder.max_wait()?;
        Some(max_wait.saturating_sub(self.last_read.elapsed()))
    }

    /// Waits once. What comes from the tty goes to the decoder; any other event is returned.
    fn wait(&mut self, limit: Duration) -> Option<TerminalEvent> {
        let mut sources = [
            PollFd::new(self.tty.as_fd(), PollFlags::POLLIN),
            self.quit.raised(),
            self.resized.raised(),
            self.woken.raised(),
        ];
        // Rounded up, or the last fraction of a millisecond would be spent spinning.
        let milliseconds = limit.as_micros().div_ceil(1000);
        let timeout = PollTimeout::try_from(milliseconds).unwrap_or(PollTimeout::MAX);
        poll(&mut sources, timeout).ok()?;
        let [typed, quit, resized, woken] = sources.map(|source| source.any().unwrap_or(true));

        if quit || (typed && !self.read()) {
            self.quit.raise();
            self.quitting = true;
            return Some(TerminalEvent::Quit);
        }
        if self.wait_left() == Some(Duration::ZERO) {
            self.decoder.give_up();
        }
        if resized {
            self.resized.lower();
            Some(TerminalEvent::Resize)
        } else if woken {
            self.woken.lower();
            Some(TerminalEvent::Wake)
        } else {
            None
        }
    }

    /// Reads once, and says whether the tty is still there.
    fn read(&mut self) -> bool {
        let mut bytes = [0; 4096];
        match self.tty.read(&mut bytes) {
            Ok(0) => false,
            Ok(count) => {
                self.last_read = Instant::now();
                self.decoder.feed(&bytes[..count]);
                true
            }
            Err(error) => matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock),
        }
    }
}
