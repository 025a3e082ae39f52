//! What would keep a program on the system's GL although Tachylite is first on its library path.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use elf::ElfStream;
use elf::abi::{DT_RPATH, DT_RUNPATH, EM_386, SHT_DYNAMIC};
use elf::endian::AnyEndian;
use elf::file::Class;

use crate::library::{self, NAMES};

/// Commands that start a program with other libraries than ours in sight.
const SANDBOXES: [&str; 6] = ["flatpak", "snap", "docker", "podman", "apptainer", "firejail"];
const SET_USER: u32 = 0o4000;
const SET_GROUP: u32 = 0o2000;

#[derive(Debug, PartialEq, Eq)]
pub enum Obstacle {
    OtherArchitecture { is_32_bit: bool },
    Privileged,
    Sandboxed(&'static str),
    Preloaded(PathBuf),
    InRpath(PathBuf),
}

impl Obstacle {
    pub fn describe(&self, program: &Path) -> String {
        let program = program.display();
        match self {
            Self::OtherArchitecture { is_32_bit: true } => {
                format!("{program} is a 32-bit program, and there is no 32-bit Tachylite")
            }
            Self::OtherArchitecture { .. } => format!("{program} is for another architecture than this library"),
            Self::Privileged => format!("{program} is setuid or setgid, so it ignores LD_LIBRARY_PATH"),
            Self::Sandboxed(sandbox) => format!("{program} runs under {sandbox}, which brings its own libraries"),
            Self::Preloaded(library) => format!("LD_PRELOAD loads {} ahead of Tachylite", library.display()),
            Self::InRpath(library) => format!("the RPATH of {program} finds {} ahead of Tachylite", library.display()),
        }
    }

    pub fn advice(&self) -> &'static str {
        match self {
            Self::OtherArchitecture { is_32_bit: true } if cfg!(target_arch = "x86_64") => {
                "Install tachylite-lib32, which `cargo xtask dist --target i686` makes."
            }
            Self::OtherArchitecture { .. } => {
                "Use a build of the program for this architecture, or run it with a build of Tachylite for its own."
            }
            Self::Privileged => {
                "Put `tachylite run` inside, as in `sudo tachylite run -- PROGRAM`, or install tachylite-default."
            }
            Self::Sandboxed(_) => {
                "Unpack Tachylite's tarball where the sandbox can see it, and use `tachylite run` inside."
            }
            Self::Preloaded(_) => "Take that library out of LD_PRELOAD.",
            Self::InRpath(_) => "Move that library away, or turn the RPATH into a RUNPATH with `patchelf --set-rpath`.",
        }
    }
}

/// The file that a shell would run.
pub fn locate(name: &OsStr) -> Option<PathBuf> {
    let is_executable = |path: &PathBuf| path.metadata().is_ok_and(|file| file.is_file() && file.mode() & 0o111 != 0);
    if name.as_encoded_bytes().contains(&b'/') {
        return Some(name.into()).filter(is_executable);
    }
    std::env::split_paths(&std::env::var_os("PATH")?).map(|folder| folder.join(name)).find(is_executable)
}

/// A script is judged by where it is, as there is no telling what it will run.
pub fn obstacles(program: &Path) -> Vec<Obstacle> {
    let real = program.canonicalize().unwrap_or_else(|_| program.into());
    let mut found = Vec::from_iter(sandbox(program).or_else(|| sandbox(&real)).map(Obstacle::Sandboxed));
    found.extend(preloaded_gl().map(Obstacle::Preloaded));
    let Some(mut file) = open_elf(&real) else { return found };
    let kind = |file: &Elf| (file.ehdr.class, file.ehdr.e_machine);
    if let Some(ours) = open_elf("/proc/self/exe".as_ref()).filter(|ours| kind(ours) != kind(&file)) {
        let is_32_bit = file.ehdr.class == Class::ELF32 && ours.ehdr.class != Class::ELF32;
        let is_covered = file.ehdr.e_machine == EM_386 && library::folder_32().is_ok_and(|folder| folder.is_some());
        found.extend((!is_covered).then_some(Obstacle::OtherArchitecture { is_32_bit }));
    }
    found.extend(changes_identity(&real).then_some(Obstacle::Privileged));
    found.extend(gl_in_rpath(&mut file, &real).map(Obstacle::InRpath));
    found
}

type Elf = ElfStream<AnyEndian, File>;

fn open_elf(path: &Path) -> Option<Elf> {
    Elf::open_stream(File::open(path).ok()?).ok()
}

fn sandbox(program: &Path) -> Option<&'static str> {
    let is_exported_by_flatpak = program.parent().is_some_and(|folder| folder.ends_with("flatpak/exports/bin"));
    let named = SANDBOXES.into_iter().find(|&sandbox| program.ends_with(sandbox));
    named.or(is_exported_by_flatpak.then_some("flatpak"))
}

fn changes_identity(program: &Path) -> bool {
    program.metadata().ok().zip(fs::metadata("/proc/self").ok()).is_some_and(|(file, us)| {
        (file.mode() & SET_USER != 0 && file.uid() != us.uid())
            || (file.mode() & SET_GROUP != 0 && file.gid() != us.gid())
    })
}

fn is_ours(library: &Path) -> bool {
    library.canonicalize().is_ok_and(|real| real.to_string_lossy().contains("tachylite"))
}

/// A bare name is looked up on the path, and so is ours.
fn preloaded_gl() -> Option<PathBuf> {
    let is_gl = |path: &&Path| {
        path.file_name().and_then(OsStr::to_str).is_some_and(|name| NAMES.iter().any(|ours| name.starts_with(ours)))
    };
    let list = std::env::var("LD_PRELOAD").ok()?;
    let paths = list.split([':', ' ']).filter(|entry| entry.contains('/')).map(Path::new);
    paths.filter(is_gl).find(|library| !is_ours(library)).map(PathBuf::from)
}

/// An RPATH comes before `LD_LIBRARY_PATH`, unless there is a RUNPATH too.
fn gl_in_rpath(file: &mut Elf, program: &Path) -> Option<PathBuf> {
    let entries = Vec::from_iter(file.dynamic().ok()??.iter());
    let offset = |tag| entries.iter().find(|entry| entry.d_tag == tag).map(|entry| entry.d_val() as usize);
    let rpath = offset(DT_RPATH).filter(|_| offset(DT_RUNPATH).is_none())?;
    let sections = file.section_headers();
    let strings = *sections.get(sections.iter().find(|section| section.sh_type == SHT_DYNAMIC)?.sh_link as usize)?;
    let origin = program.parent()?.to_str()?;
    let strings = file.section_data_as_strtab(&strings).ok()?;
    let folders = strings.get(rpath).ok()?.replace("${ORIGIN}", origin).replace("$ORIGIN", origin);
    let mut libraries = folders.split(':').flat_map(|folder| NAMES.map(|name| Path::new(folder).join(name)));
    libraries.find(|library| library.exists() && !is_ours(library))
}
