//! Tests of the real binary, through its command line and on a pty: a module per topic, linked once.

mod about;
mod board;
mod calls;
mod calls_interface;
mod calls_shift;
mod calls_store;
mod calls_upkeep;
mod doctor;
mod drill;
mod drill_files;
mod drill_report;
mod drill_shift;
mod equivalents;
mod grids;
mod harness;
mod import;
mod lookup;
mod picture;
mod postgres;
mod search;
mod settings;
mod ssh;
mod sshd;
mod terminal;
mod usage;
