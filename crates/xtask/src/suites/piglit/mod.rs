//! `cargo xtask piglit`: piglit's own runner on the layer, judged against the lists of known misses or against a peer.

mod hardware;
mod runner;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use regex_lite::Regex;

use self::hardware::Hardware;
use self::runner::{INVALID, Selection};
use super::results::{self, Comparison, Results};
use super::subject::Subject;
use super::{Options, is_one_in};
use crate::layer::{Layer, output_folder};
use crate::shell::name_of;
use crate::system;

const GL: &str = "quick_gl";
const SHADER: &str = "quick_shader";
const PARSER: &str = "glslparser";
const STORAGE: &str = concat!(
    "^spec@(arb_texture_(storage|storage_multisample|view|multisample|cube_map_array|stencil8|rectangle|compression_bptc)@",
    "|arb_(clear_texture|copy_image|get_texture_sub_image|internalformat_query2?)@|arb_direct_state_access@.*tex",
    r"|ext_texture_(array|compression_rgtc|compression_s3tc)@|!opengl 1\.[12]@.*(teximage|texsubimage|texwrap))",
);

/// Tests that take as much memory as they can get. The suites that have lists leave them out, to suit a small machine.
const LARGE: &str = "^security@|max-?(texture-)?size|large-tex|streaming-texture-leak";

#[derive(clap::Args, Default)]
pub struct Arguments {
    /// [default: sample, or with --match all]
    suites: Vec<Suite>,
    /// Fail any test that the validation layer objects to
    #[arg(long)]
    validate: bool,
    /// Give lavapipe the shape of a GPU in conformance/profiles, and validate
    #[arg(long, value_parser = Hardware::parse, value_name = "NAME", conflicts_with_all = ["newest", "peer"])]
    profile: Option<Hardware>,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, ValueEnum)]
enum Suite {
    /// A fixed part of the GL, shader and parser tests, which CI runs
    Sample,
    /// The tests of texture storage, views, transfers and formats
    Storage,
    /// The profile quick_gl
    Gl,
    /// The profile quick_shader
    Shader,
    /// The profile glslparser
    Parser,
    /// Those three profiles
    All,
}

impl Suite {
    fn select(self, options: &Options) -> Result<Vec<Selection>> {
        // Each profile, and one in how many of its tests are taken.
        let profiles: &[_] = match self {
            Self::Sample => &[(GL, 64), (SHADER, 256), (PARSER, 192)],
            // Shader and parser tests share the storage tests' names, but test the compiler.
            Self::Storage | Self::Gl => &[(GL, 1)],
            Self::Shader => &[(SHADER, 1)],
            Self::Parser => &[(PARSER, 1)],
            Self::All => &[(GL, 1), (SHADER, 1), (PARSER, 1)],
        };
        let pattern = Regex::new(if matches!(self, Self::Storage) { STORAGE } else { "" })?;
        let large = self.list_path(None).map(|_| Regex::new(LARGE)).transpose()?;
        let belongs = |name: &str| pattern.is_match(name) && !large.as_ref().is_some_and(|large| large.is_match(name));
        let select = |&(profile, one_in)| {
            Selection::new(profile, |name| is_one_in(one_in, name) && options.chooses(name) && belongs(name))
        };
        profiles.iter().map(select).collect()
    }

    /// Desktop hardware has to do as well as lavapipe. A phone lacks extensions, and so has a list of its own.
    fn list_path(self, hardware: Option<&Hardware>) -> Option<PathBuf> {
        let suffix = if hardware.is_some_and(Hardware::is_phone) { "-phone" } else { "" };
        let path = crate::workspace_root().join(format!("conformance/piglit/{}{suffix}.txt", name_of(self)));
        matches!(self, Self::Sample | Self::Storage).then_some(path)
    }
}

/// The first line of a list. Results depend on both packages.
fn provenance() -> String {
    let [piglit, mesa] = [system::PIGLIT, system::LAVAPIPE].map(|package| system::version(package).unwrap_or_default());
    let upstream = |version: &str| version.rsplit_once('-').map_or(version, |(upstream, _)| upstream).to_owned();
    format!("# piglit {} on lavapipe {}", upstream(&piglit), upstream(&mesa))
}

/// Checks or rewrites the suite's list, or only prints the misses if it has none.
fn judge(suite: Suite, results: Results, Arguments { profile, options, .. }: &Arguments) -> Result<()> {
    let is_valid = results.values().all(|result| result != INVALID);
    match suite.list_path(profile.as_ref()) {
        Some(path) if options.bless => {
            results::print_totals(&results);
            let about = "# Every test of the suite that does not pass. `cargo xtask piglit --bless` writes this file.";
            results::rewrite_list(&path, &format!("{}\n{about}", provenance()), results)?;
        }
        Some(path) => {
            let list = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
            let mut known = results::parse_list(&list);
            known.retain(|name, _| options.chooses(name));
            let differences = results::differences(&results, &known);
            differences.iter().for_each(|difference| println!("{difference}"));
            results::print_totals(&results);
            let recorded = list.lines().next().unwrap_or_default();
            if options.newest || recorded != provenance() {
                let recorded = recorded.trim_start_matches('#');
                eprintln!("warning: the list is for{recorded}, so differences here are not errors");
            } else {
                let path = path.display();
                ensure!(differences.is_empty(), "{path} is wrong; fix the layer, or rewrite the list with --bless");
            }
        }
        None => {
            print!("{}", results::format_list(&results));
            results::print_totals(&results);
        }
    }
    ensure!(is_valid, "the validation layer objected to some tests");
    Ok(())
}

fn run_on(layer: &Layer, arguments: &Arguments) -> Result<()> {
    let options = &arguments.options;
    let usual = [if options.pattern.is_some() { Suite::All } else { Suite::Sample }];
    let suites = if arguments.suites.is_empty() { &usual[..] } else { &arguments.suites };
    let can_bless = !options.newest && suites.iter().all(|suite| suite.list_path(None).is_some());
    ensure!(can_bless || !options.bless, "only sample and storage have lists, and those are for the system's lavapipe");

    system::require(&[system::PIGLIT])?;
    let folder = output_folder("piglit")?;
    let mut subject = Subject::new(layer, None, options.newest, &folder)?;
    let validate = arguments.validate || arguments.profile.is_some();
    if validate {
        system::require(&[system::VALIDATION])?;
        subject.variables.push(("TACHYLITE_VALIDATE", "1".into()));
    }
    if let Some(hardware) = &arguments.profile {
        subject.variables.extend(hardware.install(layer, &folder)?);
    }
    subject.verify()?;
    let peer = options.peer.map(|peer| Subject::new(layer, Some(peer), options.newest, &folder)).transpose()?;
    peer.iter().try_for_each(Subject::verify)?;
    println!("piglit's full records go to {}", folder.display());

    // Tests of many draws are several times slower under validation.
    let seconds = if validate { 600 } else { 120 };
    let mut comparisons = Vec::new();
    for &suite in suites {
        let (title, selections) = (name_of(suite), suite.select(options)?);
        let run = |subject| runner::run(subject, &title, &selections, seconds);
        match &peer {
            Some(peer) => {
                comparisons.push(Comparison { title: title.clone(), ours: run(&subject)?, theirs: run(peer)? })
            }
            None => judge(suite, run(&subject)?, arguments)?,
        }
    }
    if let Some(peer) = &peer {
        print!("{}", results::format_comparisons(peer.name, &comparisons));
    }
    Ok(())
}

/// Fails if the sample's list is wrong.
pub fn check_sample(layer: &Layer) -> Result<()> {
    run_on(layer, &Arguments::default())
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let tools = arguments.profile.as_ref().map(|_| "tachylite-conformance");
    run_on(&Layer::build_with(tools.as_slice(), arguments.options.release)?, arguments)
}
