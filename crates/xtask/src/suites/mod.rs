//! Outside test suites, run on lavapipe: on the layer against lists of known misses, and on a peer for comparison.

pub mod cts;
pub mod piglit;
mod results;
mod subject;

use std::num::NonZeroU32;

use regex_lite::Regex;

use self::subject::Peer;

/// The options that every suite has.
#[derive(clap::Args, Default)]
pub struct Options {
    /// Run only the tests whose names match
    #[arg(long = "match", value_name = "REGEX")]
    pattern: Option<Regex>,
    /// Run only a fixed part of the tests
    #[arg(long, value_name = "N")]
    one_in: Option<NonZeroU32>,
    /// Run the tests on this GL too, and print a table in place of checking the list
    #[arg(long)]
    peer: Option<Peer>,
    /// Use the newest Mesa, for lavapipe and for the peer, in place of the system's
    #[arg(long)]
    newest: bool,
    /// Rewrite the list of misses from this run
    #[arg(long, conflicts_with_all = ["pattern", "one_in", "peer"])]
    bless: bool,
    /// Test an optimised build
    #[arg(long)]
    release: bool,
}

impl Options {
    fn chooses(&self, name: &str) -> bool {
        self.pattern.as_ref().is_none_or(|pattern| pattern.is_match(name))
            && self.one_in.is_none_or(|one_in| is_one_in(one_in.get(), name))
    }
}

/// By FNV-1a, so that a sample is the same with every Rust, and keeps its members when a suite grows.
fn is_one_in(count: u32, name: &str) -> bool {
    let hash = name.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    (hash >> 8).is_multiple_of(count)
}
