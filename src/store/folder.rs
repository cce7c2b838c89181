//! The state folder: where it may be, and who may read what is in it.
//!
//! A folder is private unless it is setgid and group-writable (2770), which is how an administrator
//! shares a board. Files follow their folder, whatever the umask.

use std::fs::{self, DirBuilder, File, Permissions};
use std::io;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt, fchown};
use std::path::Path;

use tempfile::NamedTempFile;

use super::fault::Cause;

/// The mode bits of a shared folder: setgid, and writable by the group.
const SHARED: u32 = 0o2020;
const GROUP_READ_WRITE: u32 = 0o060;
const OTHERS: u32 = 0o007;
const OTHERS_WRITE: u32 = 0o002;

/// Makes `folder` if it is absent, and refuses one on which SQLite's locks do not hold.
pub fn prepare(folder: &Path) -> Result<(), Cause> {
    if is_on_network(folder) {
        return Err(Cause::NetworkFolder);
    }
    if !folder.is_dir() {
        let mut builder = DirBuilder::new();
        builder.recursive(true).mode(0o700).create(folder)?;
        // Sync the parent, so that the new folder survives a power cut.
        let _ = folder.parent().map(sync);
    }
    Ok(())
}

/// A hidden file beside `path`, with the permissions that its folder calls for.
pub fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let folder = parent(path);
    let file = NamedTempFile::with_prefix_in(".draft-", folder)?;
    let mode = if is_shared(folder) { 0o660 } else { 0o600 };
    file.as_file()
        .set_permissions(Permissions::from_mode(mode))?;
    Ok(file)
}

/// Gives `draft` to its folder's owner. Root may work in a user's private folder, and must not
/// leave a file there that the user cannot open.
pub fn give_to_folder_owner(draft: &NamedTempFile) {
    if let Ok(folder) = parent(draft.path()).metadata() {
        // This fails for anyone but root. The file then stays with the user who made it.
        let _ = fchown(draft.as_file(), Some(folder.uid()), None);
    }
}

/// Gives a finished draft its name, durably, unless a file already has that name.
pub fn publish(draft: NamedTempFile, path: &Path) -> Result<(), Cause> {
    draft.as_file().sync_all()?;
    // The handle is closed first: closing it later would drop the locks that this process had taken
    // on the file under its new name.
    match draft.into_temp_path().persist_noclobber(path) {
        Ok(()) => Ok(sync(parent(path))?),
        Err(failed) if failed.error.kind() == io::ErrorKind::AlreadyExists => Err(Cause::Exists),
        Err(failed) => Err(failed.error.into()),
    }
}

/// Removes other users' access to `path`, which a restore with `cp` may have given. Does nothing if
/// this user may not change the file's mode.
pub fn close_to_others(path: &Path) {
    if let Some(mode) = mode(path).filter(|mode| mode & OTHERS != 0) {
        let closed = if is_shared(parent(path)) {
            OTHERS
        } else {
            0o077
        };
        let _ = fs::set_permissions(path, Permissions::from_mode(mode & !closed));
    }
}

/// What is wrong with the permissions of the file at `path`, though it can be used.
pub fn warning(path: &Path) -> Option<Cause> {
    let (file, folder) = (mode(path)?, mode(parent(path))?);
    if file & OTHERS != 0 || folder & OTHERS_WRITE != 0 {
        return Some(Cause::OpenToOthers);
    }
    let closed = is_shared(parent(path)) && file & GROUP_READ_WRITE != GROUP_READ_WRITE;
    closed.then_some(Cause::ClosedToGroup)
}

fn is_shared(folder: &Path) -> bool {
    mode(folder).is_some_and(is_shared_mode)
}

/// Whether a folder of this mode gives its files to its group: it is setgid and group-writable.
pub fn is_shared_mode(mode: u32) -> bool {
    mode & SHARED == SHARED
}

fn mode(path: &Path) -> Option<u32> {
    Some(path.metadata().ok()?.mode())
}

fn parent(path: &Path) -> &Path {
    let parent = path.parent().filter(|it| !it.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

fn sync(folder: &Path) -> io::Result<()> {
    File::open(folder)?.sync_all()
}

/// Whether `folder` is on a network disk, or would be once made.
pub fn is_on_network(folder: &Path) -> bool {
    let existing = folder.ancestors().find(|path| path.exists());
    is_network_mount(existing.unwrap_or(Path::new(".")))
}

#[cfg(target_os = "linux")]
fn is_network_mount(path: &Path) -> bool {
    /// NFS, SMB, CIFS, SMB2, AFS and Ceph, as statfs(2) numbers them.
    const NETWORK: [u32; 6] = [
        0x6969,
        0x517b,
        0xff53_4d42,
        0xfe53_4d42,
        0x5346_414f,
        0x00c3_6400,
    ];
    let found = nix::sys::statfs::statfs(path);
    found.is_ok_and(|found| NETWORK.contains(&(found.filesystem_type().0 as u32)))
}

#[cfg(not(target_os = "linux"))]
fn is_network_mount(path: &Path) -> bool {
    let found = nix::sys::statfs::statfs(path);
    found.is_ok_and(|found| ["nfs", "smbfs", "afpfs"].contains(&found.filesystem_type_name()))
}
