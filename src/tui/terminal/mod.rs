//! The terminal under the console: events come in, frames go out, and it is always given back.
//!
//! ```text
//! in:   tty ─bytes→ input::decoder ─┬→ TerminalEvent → the app
//!       signals, Waker ─────────────┘
//! out:  the app → Buffer → output::glyph → output::Painter ─bytes→ tty
//! ```
//!
//! Reading and drawing happen on the caller's thread, so a key costs no thread switch. The only
//! other thread is the `watchdog`. The terminal is never asked a question, since some never answer.

mod capabilities;
mod input;
mod output;
mod session;
#[cfg(test)]
mod tests;
mod watchdog;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

pub use capabilities::{Capabilities, ColourDepth};
use input::Input;
pub use input::Waker;
use output::Painter;
use session::Session;

/// Larger than any real window. The size comes from the SSH client, and must not exhaust memory.
const LARGEST_WINDOW: Rect = Rect::new(0, 0, 1000, 500);
/// For a terminal that does not say its size, as on a serial line.
const USUAL_WINDOW: Rect = Rect::new(0, 0, 80, 24);
/// Another program (`wall`, a shutdown notice) can write over the screen, and nothing tells us. So
/// the first frame after this long is written in full. There is a frame every second.
const REWRITE_INTERVAL: Duration = Duration::from_millis(3500);

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum TerminalEvent {
    /// A key press. Printable characters never carry `SHIFT`.
    Key(KeyEvent),
    /// Pasted text, whose only control characters are `\n` and `\t`.
    Paste(String),
    Resize,
    /// A [`Waker`] was used, once or more.
    Wake,
    /// SIGTERM, SIGINT or SIGHUP came, or the tty vanished. The process is ended if it lingers.
    Quit,
}

/// Whether both stdin and stdout are terminals.
pub fn is_interactive() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

/// The process's terminal, in raw mode on the alternate screen until this is dropped.
pub struct Terminal {
    session: Session,
    input: Input,
    painter: Painter,
    buffer: Buffer,
    last_rewrite: Instant,
}

impl Terminal {
    /// Takes over the terminal, along with the process's signals and panic hook.
    /// A panic on any thread restores the terminal and is appended to `panic_log`.
    pub fn open(capabilities: Capabilities, panic_log: PathBuf) -> io::Result<Self> {
        // Signals are caught first, so that none can leave the terminal raw.
        let quit = watchdog::start()?;
        let input = Input::open(quit.clone())?;
        Ok(Self {
            session: Session::enter(panic_log, quit)?,
            input,
            painter: Painter::new(capabilities),
            buffer: Buffer::empty(window()),
            last_rewrite: Instant::now(),
        })
    }

    pub fn waker(&self) -> Waker {
        self.input.waker()
    }

    /// The next event, or `None` once `timeout` has passed. A zero timeout takes what is pending.
    pub fn next(&mut self, timeout: Duration) -> Option<TerminalEvent> {
        let event = self.input.next(timeout)?;
        if event == TerminalEvent::Resize {
            self.buffer.resize(window());
            // Even if the size is back to what it was, the terminal may have cut or reflowed rows.
            self.repaint();
        }
        Some(event)
    }

    /// Shows what `render` puts in a cleared buffer of the window's size, in a single write.
    /// `render` returns the cursor's position, or `None` to hide it.
    pub fn draw(&mut self, render: impl FnOnce(&mut Buffer) -> Option<Position>) -> io::Result<()> {
        let cursor = render(&mut self.buffer);
        if self.last_rewrite.elapsed() >= REWRITE_INTERVAL {
            self.last_rewrite = Instant::now();
            self.painter.rewrite();
        }
        let frame = self.painter.paint(&self.buffer, cursor);
        let written = self.session.write(frame);
        // Clearing the buffer now, and not before the next frame, keeps it off a key's path.
        self.buffer.reset();
        written.inspect_err(|_| self.repaint())
    }

    pub fn bell(&mut self) {
        // If the terminal is failing, the next draw reports it.
        let _ = self.session.write("\x07");
    }

    /// Makes the next draw rewrite the whole screen.
    pub fn repaint(&mut self) {
        self.painter.forget();
    }
}

/// The window's area.
pub fn window() -> Rect {
    let size = crossterm::terminal::window_size().ok();
    let area = size.map(|size| Rect::new(0, 0, size.columns, size.rows));
    let known = area.filter(|area| !area.is_empty());
    known.map_or(USUAL_WINDOW, |area| area.intersection(LARGEST_WINDOW))
}
