//! Writes a grid's file whole, or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::files;

/// Writes `toml` at `path`. With `replace`, a file that is there is first copied, and the copy's
/// path is returned; without, it is an error.
pub fn save(path: &Path, toml: &str, replace: bool) -> Result<Option<PathBuf>> {
    let backup = (replace && path.is_file()).then(|| path.with_extension("toml.bak"));
    if let Some(backup) = &backup {
        let former = fs::read(path).map_err(|error| files::io_fault(path, &error))?;
        write(backup, &former, true).map_err(|error| files::io_fault(backup, &error))?;
    }
    write(path, toml.as_bytes(), replace).map_err(|error| files::io_fault(path, &error))?;
    Ok(backup)
}

fn write(path: &Path, bytes: &[u8], replace: bool) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // A temporary file is private by default, and every dispatcher must be able to read this one.
    let mut draft = tempfile::Builder::new()
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder)?;
    if let Ok(former) = path.metadata() {
        draft.as_file().set_permissions(former.permissions())?;
    }
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    match replace {
        true => draft.persist(path)?,
        false => draft.persist_noclobber(path)?,
    };
    File::open(folder)?.sync_all()
}
