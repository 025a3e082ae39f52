//! Fetching Debian's packages into a folder, with an apt state of their own. Nothing is installed, so they may be of
//! another release or another architecture than the machine's.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::Run;
use crate::system;

/// For a system whose own apt sources are not Debian's.
const MIRROR_VARIABLE: &str = "TACHYLITE_DEBIAN_MIRROR";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Release {
    /// Debian 12, with its security updates.
    Bookworm,
    Unstable,
}

/// What one folder of the cache holds.
pub struct Packages<'a> {
    pub folder: &'a str,
    pub release: Release,
    /// As Debian spells it, such as `arm64`.
    pub architecture: &'a str,
    /// These come with all that they depend on, down to the C library.
    pub names: &'a [&'a str],
    /// Dependencies that are left to the machine.
    pub provided: &'a [&'a str],
    /// These come alone, and may name another architecture, as in `libc6:i386`.
    pub alone: &'a [&'a str],
}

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

impl Packages<'_> {
    fn sources(&self) -> Result<String> {
        let mirror = mirror()?;
        let line = |archive: &str, suite: &str| {
            let (keyring, mirror) = (system::DEBIAN_KEYRING_FILE, mirror.trim_end_matches('/'));
            format!("deb [signed-by={keyring}] {mirror}{archive} {suite} main\n")
        };
        Ok(match self.release {
            Release::Bookworm => line("", "bookworm") + &line("-security", "bookworm-security"),
            Release::Unstable => line("", "unstable"),
        })
    }

    /// What apt is to think is installed.
    fn status(&self) -> String {
        let entry = |name| {
            format!(
                "Package: {name}\nStatus: install ok installed\nVersion: 99:0\nArchitecture: {}\n\n",
                self.architecture
            )
        };
        self.provided.iter().map(entry).collect()
    }

    /// Returns the files.
    fn download(&self, state: &Path) -> Result<Vec<PathBuf>> {
        system::require(&[system::DEBIAN_KEYRING])?;
        for folder in ["lists/partial", "archives/partial", "empty"] {
            fs::create_dir_all(state.join(folder))?;
        }
        fs::write(state.join("sources.list"), self.sources()?)?;
        fs::write(state.join("status"), self.status())?;
        let user = Command::new("id").arg("-un").read()?;
        let others = self.alone.iter().filter_map(|name| Some(name.split_once(':')?.1));
        let architectures = Vec::from_iter([self.architecture].into_iter().chain(others)).join(",");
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
                ("Dir::Cache::PkgCache", "packages.bin"),
            ] {
                command.arg(format!("--option={option}={}", state.join(path).display()));
            }
            command.arg(format!("--option=APT::Architecture={}", self.architecture));
            command.arg(format!("--option=APT::Architectures={architectures}"));
            command.arg(format!("--option=APT::Sandbox::User={user}"));
            command.args(["--option=APT::Default-Release=", "--option=Acquire::Retries=3", "-qq"]);
            command.current_dir(state.join("archives"));
            command
        };
        apt_get().arg("update").run()?;
        apt_get().args(["install", "--download-only", "--no-install-recommends"]).args(self.names).run()?;
        if !self.alone.is_empty() {
            apt_get().arg("download").args(self.alone).run()?;
        }
        let files = fs::read_dir(state.join("archives"))?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        Ok(files.into_iter().filter(|file| file.extension().is_some_and(|extension| extension == "deb")).collect())
    }

    /// Their folder in the user's cache, which is made on first use. Other processes see all of it or none.
    pub fn unpacked(&self) -> Result<PathBuf> {
        let (cache, first) = (system::cache_folder()?, self.names.first().unwrap_or(&self.folder));
        let root = cache.join(self.folder);
        if root.exists() {
            return Ok(root);
        }
        ensure!(
            system::has_program("apt-get") && system::has_program("dpkg-deb"),
            "this task needs Debian's {first}, and this system has no apt to fetch it with; run it in a Debian container"
        );
        fs::create_dir_all(&cache)?;
        let lock = fs::File::create(root.with_extension("lock"))?;
        lock.lock()?;
        if root.exists() {
            return Ok(root);
        }
        eprintln!("Unpacking Debian's {first} into {} (delete that folder to get a newer one)", root.display());
        let scratch = root.with_extension("partial");
        if scratch.exists() {
            fs::remove_dir_all(&scratch)?;
        }
        let unpacked = scratch.join("root");
        for file in self.download(&scratch).with_context(|| format!("cannot fetch Debian's {first}"))? {
            Command::new("dpkg-deb").arg("--extract").args([&file, &unpacked]).run()?;
        }
        fs::rename(unpacked, &root)?;
        fs::remove_dir_all(scratch)?;
        Ok(root)
    }
}
