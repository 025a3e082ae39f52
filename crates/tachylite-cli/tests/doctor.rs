//! `tachylite doctor`, and the warnings of `tachylite run`.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

/// A copy of the command, with a stand-in for the library beside it.
fn installed() -> TempDir {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    fs::hard_link(env!("CARGO_BIN_EXE_tachylite"), folder.path().join("tachylite")).unwrap();
    fs::write(folder.path().join("libtachylite_libgl.so"), "").unwrap();
    folder
}

/// Whether it succeeded, and all that it printed.
fn tachylite(folder: &Path, arguments: &[&str], environment: &[(&str, &str)]) -> (bool, String) {
    let mut command = Command::new(folder.join("tachylite"));
    command.args(arguments).current_dir(folder).env("XDG_CACHE_HOME", folder);
    let output =
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").envs(environment.iter().copied()).output().unwrap();
    (output.status.success(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
}

fn write_program(path: &Path, contents: &[u8]) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, contents).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

#[track_caller]
fn assert_problem((is_fine, text): (bool, String), words: &[&str]) {
    assert!(!is_fine && words.iter().all(|word| text.contains(word)), "{words:?} is not in:\n{text}");
}

#[test]
fn a_working_system_names_its_device_and_passes_a_plain_program() {
    let (_, text) = tachylite(installed().path(), &["doctor", "true"], &[]);
    assert!(
        text.contains("ok       Programs without a window draw on") && text.contains("ok       Nothing in"),
        "{text}"
    );
    assert_eq!(tachylite(installed().path(), &["run", "true"], &[]), (true, String::new()));
}

#[test]
fn a_hidden_driver_and_a_dead_display_are_named() {
    let folder = installed();
    let no_driver = [("VK_ICD_FILENAMES", "/nonexistent.json"), ("VK_DRIVER_FILES", "/nonexistent.json")];
    assert_problem(
        tachylite(folder.path(), &["doctor"], &no_driver),
        &["no usable Vulkan driver", "Unset VK_DRIVER_FILES"],
    );
    let socket = folder.path().join("no-compositor");
    let no_compositor = [("WAYLAND_DISPLAY", socket.to_str().unwrap())];
    assert_problem(tachylite(folder.path(), &["doctor"], &no_compositor), &["no-compositor cannot be used"]);
}

#[cfg(target_pointer_width = "64")]
#[test]
fn a_32_bit_program_is_warned_of_until_its_library_is_installed() {
    let prefix = installed();
    let folder = prefix.path().join("bin");
    fs::create_dir(&folder).unwrap();
    for name in ["tachylite", "libtachylite_libgl.so"] {
        fs::rename(prefix.path().join(name), folder.join(name)).unwrap();
    }
    // The header of an i386 executable with nothing in it.
    let mut header = [0; 52];
    header[..7].copy_from_slice(b"\x7fELF\x01\x01\x01");
    (header[16], header[18], header[20], header[40]) = (2, 3, 1, 52);
    write_program(&folder.join("old"), &header);
    assert_problem(tachylite(&folder, &["doctor", "./old"], &[]), &["./old is a 32-bit program"]);
    assert_problem(tachylite(&folder, &["run", "./old"], &[]), &["warning: ./old is a 32-bit program"]);

    write_program(&prefix.path().join("lib32/tachylite/libGL.so.1"), b"");
    let (_, text) = tachylite(&folder, &["doctor", "./old"], &[]);
    assert!(text.contains("ok       Nothing in ./old"), "{text}");
    let (_, path) = tachylite(&folder, &["run", "printenv", "LD_LIBRARY_PATH"], &[]);
    assert!(path.trim().split(':').nth(1).is_some_and(|second| second.ends_with("lib32/tachylite")), "{path}");
}

#[test]
fn a_sandbox_and_a_library_that_comes_first_are_named() {
    let folder = installed();
    write_program(&folder.path().join("flatpak/exports/bin/game"), b"#!/bin/sh\n");
    assert_problem(tachylite(folder.path(), &["doctor", "flatpak/exports/bin/game"], &[]), &["runs under flatpak"]);

    let game = tempfile::tempdir().unwrap();
    let [source, program, library] = ["game.c", "game", "lib/libGL.so.1"].map(|name| game.path().join(name));
    fs::write(&source, "int main(void) {}").unwrap();
    write_program(&library, b"");
    for (tags, is_shadowed) in [("--disable-new-dtags", true), ("--enable-new-dtags", false)] {
        let linking = format!("-Wl,-rpath,$ORIGIN/lib,{tags}");
        assert!(Command::new("cc").args([&linking, "-o"]).args([&program, &source]).status().unwrap().success());
        let (_, text) = tachylite(folder.path(), &["doctor", program.to_str().unwrap()], &[]);
        assert_eq!(text.contains("lib/libGL.so.1 ahead of Tachylite"), is_shadowed, "{text}");
    }
    let preload = [("LD_PRELOAD", library.to_str().unwrap())];
    assert_problem(tachylite(folder.path(), &["doctor", "true"], &preload), &["LD_PRELOAD loads"]);
}
