//! A flag that a thread or a signal raises, and that `poll` can wait for beside the tty.

use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::sync::Arc;

use nix::poll::{PollFd, PollFlags};

#[derive(Debug, Clone)]
pub struct Flag {
    reader: Arc<UnixStream>,
    writer: Arc<UnixStream>,
}

impl Flag {
    pub fn new() -> io::Result<Self> {
        let (reader, writer) = UnixStream::pair()?;
        reader.set_nonblocking(true)?;
        writer.set_nonblocking(true)?;
        Ok(Self {
            reader: Arc::new(reader),
            writer: Arc::new(writer),
        })
    }

    pub fn raise(&self) {
        // A full socket is a flag already raised.
        let _ = self.writer.as_ref().write(&[1]);
    }

    pub fn raise_on(&self, signal: i32) -> io::Result<()> {
        signal_hook::low_level::pipe::register(signal, self.writer.try_clone()?).map(drop)
    }

    pub fn lower(&self) {
        // Whatever is left unread only makes the flag fire once more.
        let _ = self.reader.as_ref().read(&mut [0; 1024]);
    }

    /// Ready for as long as the flag is raised.
    pub fn raised(&self) -> PollFd<'_> {
        PollFd::new(self.reader.as_fd(), PollFlags::POLLIN)
    }
}
