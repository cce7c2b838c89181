//! Throw-away PostgreSQL servers on loopback, for the unit tests, the binary's and the benchmarks.
#![allow(dead_code, reason = "each of its three users needs a part of it")]

use std::fs::{self, File};
use std::io::Write;
use std::net::TcpListener;
use std::os::unix::fs::{PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::thread::sleep;
use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, kill};
use nix::unistd::{Pid, User, geteuid};
use tempfile::TempDir;

pub struct Server {
    folder: TempDir,
    pub port: u16,
    process: Option<Child>,
}

impl Server {
    /// A running server with an empty database `grille`, which the role `owner` owns.
    pub fn start() -> Self {
        let mut server = Self::empty();
        let options = [
            "--auth=trust",
            "--username=postgres",
            "--encoding=UTF8",
            "--locale=C",
        ];
        server.run("initdb", &[&options[..], &["--no-sync", "data"]].concat());
        server.configure("listen_addresses = '127.0.0.1'\ndynamic_shared_memory_type = mmap");
        server.restart();
        server.sql_in(
            "postgres",
            "CREATE ROLE owner LOGIN; CREATE DATABASE grille OWNER owner",
        );
        server
    }

    /// A running copy of this server, which follows it.
    pub fn standby(&self) -> Self {
        let mut standby = Self::empty();
        let source = format!("--dbname=postgresql://postgres@{}", self.address());
        let options = [
            "--write-recovery-conf",
            "--checkpoint=fast",
            "--no-sync",
            "--pgdata=data",
        ];
        standby.run("pg_basebackup", &[&options[..], &[&source]].concat());
        standby.restart();
        standby
    }

    /// A standby that every commit waits for.
    pub fn synchronous_standby(&self) -> Self {
        let standby = self.standby();
        self.sql("ALTER SYSTEM SET synchronous_standby_names = '*'; SELECT pg_reload_conf()");
        wait(|| self.sql("SELECT sync_state FROM pg_stat_replication") == "sync");
        standby
    }

    fn empty() -> Self {
        let folder = tempfile::tempdir().unwrap();
        give_to_server(folder.path());
        let port = TcpListener::bind("127.0.0.1:0")
            .unwrap()
            .local_addr()
            .unwrap()
            .port();
        Self {
            folder,
            port,
            process: None,
        }
    }

    pub fn address(&self) -> String {
        format!("127.0.0.1:{}", self.port)
    }

    pub fn url(&self) -> String {
        format!("postgresql://owner@{}/grille", self.address())
    }

    /// The folder of the server's Unix socket.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Adds lines to `postgresql.conf`, for the next start.
    pub fn configure(&self, lines: &str) {
        let path = self.folder().join("data/postgresql.conf");
        writeln!(File::options().append(true).open(path).unwrap(), "{lines}").unwrap();
    }

    /// Writes a file in the data folder, for the server alone.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder().join("data").join(name);
        fs::write(&path, contents).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o600)).unwrap();
        give_to_server(&path);
    }

    pub fn restart(&mut self) {
        self.stop();
        let port = self.port.to_string();
        let mut postgres = self.command("postgres");
        postgres
            .args(["-D", "data", "-p", &port, "-k"])
            .arg(self.folder());
        postgres.stderr(File::create(self.folder().join("log")).unwrap());
        self.process = Some(postgres.spawn().unwrap());
        wait(|| self.psql("postgres", "postgres", "SELECT").is_ok());
    }

    pub fn promote(&self) {
        self.sql("SELECT pg_promote()");
    }

    /// Ends every process of the server at once, as a power cut would.
    pub fn kill(&mut self) {
        self.signal(Signal::SIGSTOP);
        self.signal(Signal::SIGKILL);
        self.process.take().unwrap().wait().unwrap();
    }

    /// Sends `signal` to every process of the server.
    pub fn signal(&self, signal: Signal) {
        let Some(id) = self.process.as_ref().map(Child::id) else {
            return;
        };
        let children = fs::read_to_string(format!("/proc/{id}/task/{id}/children"));
        for id in format!("{id} {}", children.unwrap_or_default()).split_whitespace() {
            let _ = kill(Pid::from_raw(id.parse().unwrap()), signal);
        }
    }

    pub fn stop(&mut self) {
        self.signal(Signal::SIGCONT);
        if let Some(mut process) = self.process.take() {
            let _ = kill(Pid::from_raw(process.id().cast_signed()), Signal::SIGQUIT);
            let _ = process.wait();
        }
    }

    /// Runs `script` as the superuser in the database `grille`, and gives what it prints.
    #[track_caller]
    pub fn sql(&self, script: &str) -> String {
        self.sql_in("grille", script)
    }

    #[track_caller]
    pub fn sql_in(&self, database: &str, script: &str) -> String {
        self.psql("postgres", database, script).unwrap()
    }

    pub fn psql(&self, role: &str, database: &str, script: &str) -> Result<String, String> {
        let mut input = tempfile::NamedTempFile::new().unwrap();
        input.write_all(script.as_bytes()).unwrap();
        let mut psql = self.command("psql");
        psql.args(["-qAtX", "-v", "ON_ERROR_STOP=1", "-U", role, "-d", database]);
        psql.args(["-p", &self.port.to_string(), "-h"])
            .arg(self.folder());
        let output = psql.stdin(input.reopen().unwrap()).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
        match output.status.success() {
            true => Ok(text(&output.stdout)),
            false => Err(text(&output.stderr)),
        }
    }

    fn run(&self, program: &str, args: &[&str]) {
        let output = self.command(program).args(args).output().unwrap();
        assert!(output.status.success(), "{program}: {output:?}");
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(programs().join(program));
        command.current_dir(self.folder()).env_clear();
        command.envs(std::env::var_os("PATH").map(|path| ("PATH", path)));
        if let Some(user) = server_user() {
            command.uid(user.uid.as_raw()).gid(user.gid.as_raw());
        }
        command
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stop();
    }
}

/// Where Debian keeps the newest server's programs, which are not on the path. Elsewhere they are.
fn programs() -> PathBuf {
    let versions = fs::read_dir("/usr/lib/postgresql")
        .into_iter()
        .flatten()
        .flatten();
    let folders = versions.map(|version| version.path().join("bin"));
    folders
        .filter(|it| it.join("initdb").exists())
        .max()
        .unwrap_or_default()
}

/// PostgreSQL refuses to run as root.
fn server_user() -> Option<User> {
    geteuid()
        .is_root()
        .then(|| User::from_name("nobody").unwrap().unwrap())
}

fn give_to_server(path: &Path) {
    if let Some(user) = server_user() {
        chown(path, Some(user.uid.as_raw()), Some(user.gid.as_raw())).unwrap();
    }
}

#[track_caller]
pub fn wait(mut condition: impl FnMut() -> bool) {
    let give_up = Instant::now() + Duration::from_secs(60);
    while !condition() {
        assert!(Instant::now() < give_up, "gave up waiting");
        sleep(Duration::from_millis(50));
    }
}
