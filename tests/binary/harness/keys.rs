//! What xterm sends for each key.

pub const ENTER: &str = "\r";
pub const ESC: &str = "\x1b";
pub const BACKSPACE: &str = "\x7f";
pub const UP: &str = "\x1b[A";
pub const DOWN: &str = "\x1b[B";
pub const F1: &str = "\x1bOP";
pub const F2: &str = "\x1bOQ";
pub const F3: &str = "\x1bOR";
pub const F4: &str = "\x1bOS";
pub const F5: &str = "\x1b[15~";

pub const fn ctrl(letter: char) -> [u8; 1] {
    [letter as u8 & 0x1f]
}

pub fn paste(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}
