//! Fetching packages of Debian unstable into a folder, with an apt state of their own. Nothing is installed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::Run;
use crate::system;

/// For a system whose own apt sources are not Debian's.
const MIRROR_VARIABLE: &str = "TACHYLITE_DEBIAN_MIRROR";

/// The mirror from which this machine gets Debian itself.
fn mirror() -> Result<String> {
    if let Ok(mirror) = std::env::var(MIRROR_VARIABLE) {
        return Ok(mirror);
    }
    let known = || -> Result<_> {
        let query = ["indextargets", "--format", "$(REPO_URI)", "Origin: Debian", "Label: Debian"];
        Ok(Command::new("apt-get").args(query).read()?.lines().next().map(str::to_owned))
    };
    if known()?.is_none() {
        system::update_package_lists()?;
    }
    known()?.with_context(|| format!("none of apt's sources is Debian; set {MIRROR_VARIABLE} to a Debian mirror's URL"))
}

/// Downloads `packages` and all that they depend on, down to the C library. Returns the files.
fn download(packages: &[&str], state: &Path) -> Result<Vec<PathBuf>> {
    system::require(&[system::DEBIAN_KEYRING])?;
    for folder in ["lists/partial", "archives/partial", "empty"] {
        fs::create_dir_all(state.join(folder))?;
    }
    let source = format!("deb [signed-by={}] {} unstable main\n", system::DEBIAN_KEYRING_FILE, mirror()?);
    fs::write(state.join("sources.list"), source)?;
    fs::write(state.join("status"), "")?;
    let user = Command::new("id").arg("-un").read()?;
    let apt_get = || {
        let mut command = Command::new("apt-get");
        for (option, path) in [
            ("Dir::Etc::SourceList", "sources.list"),
            ("Dir::Etc::SourceParts", "empty"),
            ("Dir::Etc::PreferencesParts", "empty"),
            ("Dir::State::Lists", "lists"),
            ("Dir::State::Status", "status"),
            ("Dir::State", ""),
            ("Dir::Cache", ""),
        ] {
            command.arg(format!("--option={option}={}", state.join(path).display()));
        }
        command.arg(format!("--option=APT::Sandbox::User={user}"));
        command.args(["--option=APT::Default-Release=", "--option=Acquire::Retries=3", "-qq"]);
        command
    };
    apt_get().arg("update").run()?;
    apt_get().args(["install", "--download-only", "--no-install-recommends"]).args(packages).run()?;
    let files = fs::read_dir(state.join("archives"))?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    Ok(files.into_iter().filter(|file| file.extension().is_some_and(|extension| extension == "deb")).collect())
}

/// Makes `root`, unless it exists. Other processes see all of it or none.
pub fn ensure_unpacked(packages: &[&str], root: &Path) -> Result<()> {
    if root.exists() {
        return Ok(());
    }
    ensure!(
        system::has_program("apt-get") && system::has_program("dpkg-deb"),
        "the newest Mesa comes from Debian unstable, and this system has no apt to fetch it with; \
         run this task in a Debian container"
    );
    let scratch = root.with_extension("partial");
    fs::create_dir_all(root.parent().context("the cache folder has no parent")?)?;
    let lock = fs::File::create(root.with_extension("lock"))?;
    lock.lock()?;
    if root.exists() {
        return Ok(());
    }
    eprintln!("Unpacking Mesa from Debian unstable into {} (delete that folder to get a newer one)", root.display());
    if scratch.exists() {
        fs::remove_dir_all(&scratch)?;
    }
    let unpacked = scratch.join("root");
    for file in download(packages, &scratch)? {
        Command::new("dpkg-deb").arg("--extract").args([&file, &unpacked]).run()?;
    }
    fs::rename(unpacked, root)?;
    Ok(fs::remove_dir_all(scratch)?)
}
