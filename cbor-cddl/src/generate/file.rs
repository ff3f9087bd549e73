//! Replacing a file so that no reader sees half of it.

use std::io::{self, Write};
use std::path::Path;
use std::{fs, process};

/// Leaves a file that has this content alone, so that nothing is rebuilt.
pub(super) fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    // A link stays a link, and a device or pipe cannot be replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let before = fs::metadata(path).ok();
    if before.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fs::write(path, content);
    } else if fs::read(&target).is_ok_and(|old| old == content) {
        return Ok(());
    }
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    let draft = target.with_file_name(format!(".{name}.{}.tmp", process::id()));
    let mut file = fs::File::create_new(&draft)?;
    let written =
        file.write_all(content).and_then(|()| before.map_or(Ok(()), |old| file.set_permissions(old.permissions())));
    let written = written.and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, &target)).inspect_err(|_| drop(fs::remove_file(&draft)))
}
