//! A server for one test: a group, two users and an sshd on loopback, all removed afterwards.

use std::fs::{self, File, Permissions};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::sleep;
use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, kill};
use nix::unistd::{Pid, User, geteuid};

use crate::harness::{BINARY, Console, Sandbox};

const SSHD: &str = "/usr/sbin/sshd";
const SHIPPED: &str = include_str!("../../../config/sshd.conf");
const SETUP: &str = include_str!("../../../config/setup.sh");
/// Longer than the keep-alives take to end a dead login.
const PATIENCE: Duration = Duration::from_secs(180);

/// The names of the accounts are the process's, so its rooms take turns.
static TURN: Mutex<()> = Mutex::new(());

pub struct Room {
    /// The administrator's view: the same settings and board, with no SSH.
    pub admin: Sandbox,
    pub users: [String; 2],
    group: String,
    sshd: Option<Child>,
    _turn: MutexGuard<'static, ()>,
}

impl Room {
    pub fn open() -> Self {
        assert!(geteuid().is_root(), "this test needs root: see .ci/run");
        let group = format!("grille-test-{}", std::process::id());
        let mut room = Self {
            _turn: TURN.lock().unwrap_or_else(PoisonError::into_inner),
            admin: Sandbox::new(),
            users: ["a", "b"].map(|letter| format!("{group}-{letter}")),
            group,
            sshd: None,
        };
        fs::set_permissions(room.admin.path(), Permissions::from_mode(0o755)).unwrap();
        // The build folder may lie where other users cannot go.
        fs::copy(BINARY, room.path("grille")).unwrap();
        room.set_up();
        for user in &room.users {
            let account = [
                "--shell",
                "/bin/sh",
                "--password",
                "*",
                "--groups",
                &room.group,
            ];
            let mut useradd = Command::new("/usr/sbin/useradd");
            useradd
                .arg("--create-home")
                .arg("--home-dir")
                .arg(room.path(user));
            succeed(useradd.args(account).arg(user));
        }
        room.start_sshd();
        room
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.admin.path().join(name)
    }

    /// Runs the shipped set-up script.
    pub fn set_up(&self) {
        let mut script = Command::new("sh");
        script.args(["-c", SETUP, "setup.sh", &self.group]);
        succeed(script.arg(self.admin.state_dir()).arg(self.path("system")));
    }

    fn start_sshd(&mut self) {
        let free = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).and_then(|it| it.local_addr());
        let address = free.unwrap();
        self.configure(address.port());
        // Debian's sshd wants this folder, which its service would make.
        fs::create_dir_all("/run/sshd").unwrap();
        let mut sshd = Command::new(SSHD);
        sshd.args(["-D", "-e", "-f"]).arg(self.path("sshd_config"));
        sshd.stderr(File::create(self.path("sshd.log")).unwrap());
        let sshd = self
            .sshd
            .insert(sshd.spawn().expect("openssh-server is installed"));
        wait("sshd to listen", || {
            assert!(sshd.try_wait().unwrap().is_none(), "sshd ended");
            TcpStream::connect(address).is_ok()
        });
    }

    /// The server is lax wherever the shipped block should be strict.
    fn configure(&self, port: u16) {
        let root = self.admin.path().display();
        for key in ["host", "client"] {
            let mut keygen = Command::new("ssh-keygen");
            succeed(
                keygen
                    .args(["-q", "-t", "ed25519", "-N", "", "-f"])
                    .arg(self.path(key)),
            );
        }
        let host_key = fs::read_to_string(self.path("host.pub")).unwrap();
        let block = SHIPPED
            .replace("Group grille", &format!("Group {}", self.group))
            .replace(
                "/usr/bin/grille ssh",
                &format!("{root}/grille ssh --settings {root}/system"),
            );
        let server = format!(
            "Include {root}/grille.conf\nListenAddress 127.0.0.1:{port}\nHostKey {root}/host\n\
             AuthorizedKeysFile {root}/client.pub\nAllowGroups {}\nPasswordAuthentication no\n\
             KbdInteractiveAuthentication no\nStrictModes no\nPidFile none\nAcceptEnv *\n\
             SetEnv TZ=America/Toronto\nSubsystem sftp internal-sftp\n",
            self.group
        );
        let client = format!(
            "HostName 127.0.0.1\nPort {port}\nIdentityFile {root}/client\nIdentitiesOnly yes\n\
             IdentityAgent none\nUserKnownHostsFile {root}/known_hosts\nBatchMode yes\n\
             ExitOnForwardFailure yes\n"
        );
        for (name, contents) in [
            ("grille.conf", block),
            ("sshd_config", server),
            ("ssh_config", client),
            ("known_hosts", format!("[127.0.0.1]:{port} {host_key}")),
        ] {
            fs::write(self.path(name), contents).unwrap();
        }
    }

    /// The console of `user`, through ssh on a pty.
    pub fn log_in(&self, user: &str, options: &[&str]) -> Console {
        let launch = self
            .admin
            .launch(&[options, &["-l", user, "server"]].concat());
        let console = launch
            .through_shell(r#"shift; exec ssh -F ssh_config "$@""#)
            .start();
        console.wait_for("F2 Recherche");
        console
    }

    /// Runs `ssh` or `sftp` as the first user, with nothing to read. The host is named `server`.
    pub fn client(&self, program: &str, args: &[&str]) -> Output {
        let mut client = Command::new(program);
        client.arg("-F").arg(self.path("ssh_config"));
        client.args(["-o", &format!("User={}", self.users[0])]);
        client.args(args).stdin(Stdio::null()).output().unwrap()
    }

    pub fn wait_logged_out(&self, user: &str) {
        wait("every process of the login to end", || {
            processes(user).is_empty()
        });
    }
}

impl Drop for Room {
    fn drop(&mut self) {
        if let Some(sshd) = &mut self.sshd {
            let _ = sshd.kill();
            let _ = sshd.wait();
        }
        for user in &self.users {
            for pid in processes(user) {
                let _ = kill(pid, Signal::SIGKILL);
            }
            let _ = Command::new("/usr/sbin/userdel")
                .args(["--force", user])
                .output();
        }
        let _ = Command::new("/usr/sbin/groupdel").arg(&self.group).output();
        if std::thread::panicking() {
            let log = fs::read_to_string(self.path("sshd.log"));
            eprintln!("sshd's log:\n{}", log.unwrap_or_default());
        }
    }
}

/// The live processes of `user`.
pub fn processes(user: &str) -> Vec<Pid> {
    let Ok(Some(user)) = User::from_name(user) else {
        return Vec::new();
    };
    let owner = format!("\nUid:\t{}\t", user.uid);
    let listed = fs::read_dir("/proc").unwrap().flatten();
    let owned = listed.filter_map(|item| {
        let pid = item.file_name().to_str()?.parse().ok()?;
        let status = fs::read_to_string(item.path().join("status")).ok()?;
        (status.contains(&owner) && !status.contains("State:\tZ")).then(|| Pid::from_raw(pid))
    });
    owned.collect()
}

#[track_caller]
fn succeed(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {output:?}");
}

#[track_caller]
fn wait(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        sleep(Duration::from_millis(20));
    }
}
