//! A relay in front of a test's server, which breaks the link at the worst moment.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

pub struct Relay {
    pub address: String,
    armed: Arc<AtomicBool>,
}

impl Relay {
    pub fn to(server: String) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let armed = Arc::new(AtomicBool::new(false));
        let shared = armed.clone();
        thread::spawn(move || {
            for client in listener.incoming().flatten() {
                let (server, armed) = (server.clone(), shared.clone());
                thread::spawn(move || forward(client, TcpStream::connect(server)?, &armed));
            }
        });
        Self { address, armed }
    }

    /// The next commit of a change reaches the server, and its answer never reaches the client.
    pub fn lose_next_answer(&self) {
        self.armed.store(true, Ordering::SeqCst);
    }

    pub fn has_lost_it(&self) -> bool {
        !self.armed.load(Ordering::SeqCst)
    }
}

fn forward(mut client: TcpStream, mut server: TcpStream, armed: &AtomicBool) -> io::Result<()> {
    let (mut answers, mut back) = (server.try_clone()?, client.try_clone()?);
    thread::spawn(move || io::copy(&mut answers, &mut back));
    let (mut buffer, mut has_changed) = (vec![0; 1 << 16], false);
    while let length @ 1.. = client.read(&mut buffer)? {
        let request = String::from_utf8_lossy(&buffer[..length]);
        has_changed |= request.contains("SELECT append_events");
        if has_changed && request.contains("COMMIT") && armed.swap(false, Ordering::SeqCst) {
            client.shutdown(Shutdown::Both)?;
        }
        server.write_all(&buffer[..length])?;
    }
    server.shutdown(Shutdown::Write)
}
