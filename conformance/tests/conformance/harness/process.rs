//! Tests that need a process to themselves.

use std::io::Read;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

const CHILD: &str = "TACHYLITE_TEST_CHILD";
/// Names a program that can start this one, where the kernel alone cannot.
const RUNNER: &str = "TACHYLITE_TEST_RUNNER";

/// Far longer than any test takes, so that only a hang reaches it.
fn patience() -> Duration {
    let is_under_valgrind = env::var("LD_PRELOAD").is_ok_and(|libraries| libraries.contains("vgpreload"));
    Duration::from_secs(if is_under_valgrind || env::var_os(RUNNER).is_some() { 3600 } else { 240 })
}

/// Runs the body of a test in a process of its own, and fails if that crashes or hangs.
pub fn isolated(body: impl FnOnce()) {
    run_child(&[], body);
}

/// As [`isolated`], with more variables.
pub fn run_child<F: FnOnce()>(variables: &[(&str, &str)], body: F) {
    if env::var_os(CHILD).is_some() {
        return body();
    }
    let closure = std::any::type_name::<F>();
    let test = closure.trim_start_matches("conformance::").trim_end_matches("::{{closure}}");
    let (mut output, writer) = std::io::pipe().expect("a pipe can be made");
    let own = env::current_exe().expect("the test binary has a path").into_os_string();
    let words = Vec::from_iter(env::var_os(RUNNER).into_iter().chain([own]));
    let mut child = Command::new(&words[0])
        .args(&words[1..])
        .args([test, "--exact", "--nocapture", "--include-ignored"])
        .env(CHILD, "1")
        .envs(variables.iter().copied())
        .stdout(writer.try_clone().expect("a pipe can be shared"))
        .stderr(writer)
        .spawn()
        .expect("the test binary can be run");
    let reader = thread::spawn(move || {
        let mut text = Vec::new();
        let _ = output.read_to_end(&mut text);
        String::from_utf8_lossy(&text).into_owned()
    });
    let start = Instant::now();
    let status = loop {
        match child.try_wait().expect("the child can be waited for") {
            Some(status) => break status,
            None if start.elapsed() > patience() => child.kill().expect("the child can be ended"),
            None => thread::sleep(Duration::from_millis(10)),
        }
    };
    let printed = reader.join().expect("reading does not panic");
    print!("{printed}");
    assert!(status.success(), "{test} ended with {status} after {:.0?}", start.elapsed());
    assert!(printed.contains("running 1 test"), "no test is called {test}");
    // The library stops a panic before it reaches C, but each one is still a fault.
    assert!(!printed.contains("panicked at"), "the library panicked in {test}");
}

fn status_bytes(field: &str) -> u64 {
    let status = fs::read_to_string("/proc/self/status").expect("/proc is mounted");
    let line = status.lines().find_map(|line| line.strip_prefix(field)).expect("the kernel reports the field");
    line.trim_end_matches("kB").trim().parse::<u64>().expect("the field is a number") << 10
}

pub fn resident_size() -> u64 {
    status_bytes("VmRSS:")
}

pub fn resident_peak() -> u64 {
    status_bytes("VmHWM:")
}

/// Lets the process map only so many more bytes than it has now.
pub fn limit_address_space(more: u64) {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: both calls take a pointer to one `rlimit`.
    unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &mut limit);
        let wanted = libc::rlim_t::try_from(u128::from(status_bytes("VmSize:")) + u128::from(more));
        limit.rlim_cur = wanted.map_or(limit.rlim_max, |wanted| wanted.min(limit.rlim_max));
        assert_eq!(libc::setrlimit(libc::RLIMIT_AS, &limit), 0);
    }
}
