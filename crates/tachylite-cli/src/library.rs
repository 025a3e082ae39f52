//! Finding the shared library, and a folder in which it has the names that programs ask for.

use std::fs::{self, DirBuilder};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::ErrorKind;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, symlink};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// What Cargo calls the library.
const BUILT_NAME: &str = "libtachylite_libgl.so";

/// The folder under `target` in which Cargo builds for 32-bit x86.
const TARGET_32: &str = "i686-unknown-linux-gnu";

const HOW_TO_GET_IT: &str =
    "run `cargo build --release` in the checkout's root, or install with `cargo install --git`, which brings it along";

/// The sonames, then the bare names that some programs pass to `dlopen`, and the one that libgbm looks for.
pub const NAMES: [&str; 13] = [
    "libGL.so.1",
    "libOpenGL.so.0",
    "libEGL.so.1",
    "libGLX.so.0",
    "libGLESv2.so.2",
    "libGLESv1_CM.so.1",
    "libGL.so",
    "libOpenGL.so",
    "libEGL.so",
    "libGLX.so",
    "libGLESv2.so",
    "libGLESv1_CM.so",
    "tachylite_gbm.so",
];

/// The library itself, if `cargo install` built this executable: see `build.rs`.
const EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library"));

pub fn folder() -> Result<PathBuf> {
    if let Some(digest) = option_env!("TACHYLITE_EMBEDDED_DIGEST") {
        return private_folder(digest, |folder| link_names(folder, &unpack(folder, EMBEDDED)?));
    }
    let executable = std::env::current_exe().context("cannot tell where this executable is")?;
    let beside = executable.with_file_name(BUILT_NAME);
    let installed = executable.ancestors().nth(2).map(|prefix| prefix.join("lib/tachylite"));
    match installed.filter(|folder| folder.join(NAMES[0]).exists()) {
        Some(folder) if !beside.exists() => Ok(folder),
        _ => {
            ensure!(beside.exists(), "{} is missing; {HOW_TO_GET_IT}", beside.display());
            folder_of_links(&beside)
        }
    }
}

/// The same for 32-bit programs, if a library for them is installed or has been built. The dynamic loader passes over
/// libraries of the wrong kind, so both folders can be on one search path.
pub fn folder_32() -> Result<Option<PathBuf>> {
    let executable = std::env::current_exe().context("cannot tell where this executable is")?;
    let (Some(profile), Some(prefix)) = (executable.parent().and_then(Path::file_name), executable.ancestors().nth(2))
    else {
        return Ok(None);
    };
    let (installed, built) = (prefix.join("lib32/tachylite"), prefix.join(TARGET_32).join(profile).join(BUILT_NAME));
    match built.exists() {
        true => folder_of_links(&built).map(Some),
        false => Ok(Some(installed).filter(|folder| folder.join(NAMES[0]).exists())),
    }
}

fn folder_of_links(library: &Path) -> Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    library.hash(&mut hasher);
    private_folder(&format!("{:016x}", hasher.finish()), |folder| link_names(folder, library))
}

/// Writes the library out unless it is already there. Other processes see all of it or none.
fn unpack(folder: &Path, contents: &[u8]) -> Result<PathBuf> {
    let library = folder.join(BUILT_NAME);
    if !fs::metadata(&library).is_ok_and(|found| found.len() == contents.len() as u64) {
        let partial = folder.join(format!("partial-{}", std::process::id()));
        fs::create_dir_all(folder)?;
        fs::write(&partial, contents).and_then(|()| fs::rename(&partial, &library)).inspect_err(|_| {
            let _ = fs::remove_file(&partial);
        })?;
    }
    Ok(library)
}

/// Fills a folder in the user's cache or, for a user with no home to write to, in the temporary directory.
fn private_folder(name: &str, fill: impl Fn(&Path) -> Result<()>) -> Result<PathBuf> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let cache = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    let fill_under = |parent: PathBuf| {
        let folder = parent.join(name);
        fill(&folder).with_context(|| format!("cannot set up {}", folder.display())).map(|()| folder)
    };
    cache
        .and_then(|cache| fill_under(cache.join("tachylite/run")).ok())
        .map_or_else(|| fill_under(own_temporary()?), Ok)
}

/// Libraries are loaded from there, so nobody else may be able to write to it.
fn own_temporary() -> Result<PathBuf> {
    let user = fs::metadata("/proc/self")?.uid();
    let folder = std::env::temp_dir().join(format!("tachylite-{user}"));
    DirBuilder::new().recursive(true).mode(0o700).create(&folder)?;
    let found = fs::symlink_metadata(&folder)?;
    ensure!(
        found.is_dir() && found.uid() == user && found.mode() & 0o022 == 0,
        "{} is not ours alone",
        folder.display()
    );
    Ok(folder)
}

/// Safe to run in several processes at once. When the links exist, it costs one system call for each.
fn link_names(folder: &Path, library: &Path) -> Result<()> {
    for link in NAMES.map(|name| folder.join(name)) {
        if fs::read_link(&link).is_ok_and(|target| target == library) {
            continue;
        }
        fs::create_dir_all(folder)?;
        match symlink(library, &link) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                ensure!(fs::read_link(&link)? == library, "{} leads to another library", link.display());
            }
            result => result?,
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_truncated_library_is_unpacked_again() {
        let scratch = tempfile::tempdir().unwrap();
        let library = unpack(scratch.path(), b"the library").unwrap();
        fs::write(&library, b"the").unwrap();
        assert_eq!(fs::read(unpack(scratch.path(), b"the library").unwrap()).unwrap(), b"the library");
        assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_missing_link_is_made_again_and_a_foreign_one_is_refused() {
        let scratch = tempfile::tempdir().unwrap();
        let (folder, library) = (scratch.path().join("names"), scratch.path().join("library"));
        link_names(&folder, &library).unwrap();
        fs::remove_file(folder.join("libEGL.so.1")).unwrap();
        link_names(&folder, &library).unwrap();
        assert!(NAMES.iter().all(|name| fs::read_link(folder.join(name)).unwrap() == library));
        assert!(link_names(&folder, &scratch.path().join("another")).is_err());
    }
}
