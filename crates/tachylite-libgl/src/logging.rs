//! `TACHYLITE_LOG`: the `log` crate's messages and our panics, on stderr.
//!
//! The library has its own copy of the Rust runtime, so neither the logger nor the panic hook touches the program's.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::Write;
use std::sync::Once;

use log::{LevelFilter, Log, Metadata, Record};

struct Stderr;

impl Log for Stderr {
    fn enabled(&self, _: &Metadata) -> bool {
        true
    }

    fn log(&self, record: &Record) {
        // One write keeps the lines of several threads apart.
        let line = format!("tachylite: {}: {}\n", record.level().as_str().to_lowercase(), record.args());
        let _ = std::io::stderr().write_all(line.as_bytes());
    }

    fn flush(&self) {}
}

pub fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let _ = log::set_logger(&Stderr);
        let setting = std::env::var("TACHYLITE_LOG").unwrap_or_default();
        log::set_max_level(setting.parse().unwrap_or(LevelFilter::Error));
        if !setting.is_empty() && setting.parse::<LevelFilter>().is_err() {
            log::error!("TACHYLITE_LOG={setting} is none of off, error, warn, info, debug and trace");
        }
        std::panic::set_hook(Box::new(|panic| {
            log::error!("this is a bug in Tachylite: {panic}");
            let backtrace = Backtrace::capture();
            if backtrace.status() == BacktraceStatus::Captured {
                log::error!("{backtrace}");
            }
        }));
    });
}
