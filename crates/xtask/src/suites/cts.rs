//! `cargo xtask cts`: Khronos's conformance test suite, as the user has built it, through `deqp-runner`.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::Options;
use super::results::{self, Comparison, FLAKY, PASS, Results};
use super::subject::Subject;
use crate::layer::{Layer, output_folder};
use crate::shell::{quote, write_script};
use crate::system;

const RUNNER_VERSION: &str = "0.24.0";

#[derive(clap::Args)]
pub struct Arguments {
    /// The CTS's program, such as glcts or deqp-gles31, in the folder that holds its data
    #[arg(long, value_name = "PATH")]
    binary: PathBuf,
    /// Files with a case's name on each line, such as the CTS's own lists of cases that must pass
    #[arg(required = true)]
    case_lists: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    /// The program's own options
    #[arg(last = true, value_name = "CTS_OPTIONS", default_values = [
        "--deqp-surface-type=pbuffer",
        "--deqp-surface-width=256",
        "--deqp-surface-height=256",
        "--deqp-gl-config-name=rgba8888d24s8ms0",
        "--deqp-visibility=hidden",
    ])]
    program_options: Vec<OsString>,
}

/// From `deqp-runner`'s rows of name, status and duration.
fn parse_results(text: &str) -> Results {
    let row = |line: &str| {
        let (name, status) = line.rsplit_once(',')?.0.rsplit_once(',')?;
        let result = match status {
            // Khronos counts a quality or compatibility warning as a pass.
            "Warn" => PASS.into(),
            "Flake" => FLAKY.into(),
            _ => status.to_lowercase(),
        };
        Some((name.to_owned(), result))
    };
    text.lines().filter_map(row).collect()
}

fn run_cases(subject: &Subject, title: &str, cases: &[&str], arguments: &Arguments) -> Result<Results> {
    let [script, list, records] = ["program", "cases", title].map(|name| subject.folder.join(name));
    let binary = std::path::absolute(&arguments.binary)?;
    write_script(
        &script,
        &format!("cd {} && {}", quote(binary.parent().unwrap_or(&binary)), subject.exec_line(&binary)),
    )?;
    fs::write(&list, cases.join("\n"))?;

    let runner =
        system::find_program("deqp-runner").map_or_else(|| system::cargo_tool("deqp-runner", RUNNER_VERSION), Ok);
    let mut runner = subject.command(runner?);
    runner.args(["run", "--timeout", "300", "--deqp"]).arg(script).arg("--caselist").arg(list);
    // It fails when any case does, which is for us to judge.
    let status = runner.arg("--output").arg(&records).arg("--").args(&arguments.program_options).status()?;
    let text = fs::read_to_string(records.join("results.csv"))
        .with_context(|| format!("deqp-runner ended with {status}, and no results"))?;
    let mut results = parse_results(&text);
    for case in cases {
        results.entry((*case).into()).or_insert_with(|| "missing".into());
    }
    Ok(results)
}

/// Checks or rewrites a list, and says whether it is right. A case that is not supported is no miss here.
fn judge(title: &str, mut results: Results, options: &Options) -> Result<bool> {
    results::print_totals(&results);
    results.values_mut().filter(|result| *result == "skip").for_each(|result| *result = PASS.into());
    let suffix = if options.newest { "-newest" } else { "" };
    let path = crate::workspace_root().join(format!("conformance/cts/{title}{suffix}.txt"));
    let mut known = results::parse_list(&fs::read_to_string(&path).unwrap_or_default());
    if options.bless {
        // Several files of cases may share a list.
        known.extend(results);
        let header = "# Every supported case that does not pass. `cargo xtask cts --bless` writes this file.";
        return results::rewrite_list(&path, header, known).map(|()| true);
    }
    known.retain(|name, _| results.contains_key(name));
    let differences = results::differences(&results, &known);
    differences.iter().for_each(|difference| println!("{difference}"));
    Ok(differences.is_empty())
}

fn read_cases(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = &arguments.options;
    ensure!(arguments.binary.is_file(), "there is no program {}", arguments.binary.display());
    let texts = arguments.case_lists.iter().map(|path| read_cases(path)).collect::<Result<Vec<_>>>()?;
    let lines = texts.iter().flat_map(|text| text.lines()).map(str::trim);
    let mut cases =
        Vec::from_iter(lines.filter(|line| !line.is_empty() && !line.starts_with('#') && options.chooses(line)));
    ensure!(!cases.is_empty(), "no case was selected");
    cases.sort_unstable();
    cases.dedup();

    let (layer, folder) = (Layer::build(options.release)?, output_folder("cts")?);
    let mut subject = Subject::new(&layer, None, options.newest, &folder)?;
    subject.variables.push(("TACHYLITE_STRICT", "1".into()));
    let peer = options.peer.map(|peer| Subject::new(&layer, Some(peer), options.newest, &folder)).transpose()?;
    [&subject].into_iter().chain(&peer).try_for_each(Subject::verify)?;

    let (mut comparisons, mut are_right) = (Vec::new(), true);
    for cases in cases.chunk_by(|one, other| suite_of(one) == suite_of(other)) {
        let title = suite_of(cases[0]);
        let is_name =
            !title.is_empty() && title.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
        ensure!(is_name, "`{}` is not the name of a case", cases[0]);
        let run = |subject| run_cases(subject, title, cases, arguments);
        match &peer {
            Some(peer) => {
                comparisons.push(Comparison { title: title.into(), ours: run(&subject)?, theirs: run(peer)? })
            }
            None => are_right &= judge(title, run(&subject)?, options)?,
        }
    }
    if let Some(peer) = &peer {
        print!("{}", results::format_comparisons(peer.name, &comparisons));
    }
    println!("The logs of the misses are in {}", folder.display());
    ensure!(are_right, "the results differ from conformance/cts; fix the layer, or rewrite the lists with --bless");
    Ok(())
}

/// Such as `KHR-GL46`.
fn suite_of(case: &str) -> &str {
    case.split_once('.').map_or("", |(suite, _)| suite)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warnings_pass_and_names_may_hold_commas() {
        let results =
            parse_results("KHR-GL46.a,Warn,0.1\nKHR-GL46.b,c,Crash,0\nKHR-GL46.d,Flake,2\nKHR-GL46.e,Skip,0\n");
        assert_eq!(results::format_list(&results), "crash\tKHR-GL46.b,c\nflaky\tKHR-GL46.d\nskip\tKHR-GL46.e\n");
    }
}
