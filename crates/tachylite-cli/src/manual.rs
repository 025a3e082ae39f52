//! The manual pages and shell completions, made from the command's own definition.

use std::fs;
use std::path::Path;

use anyhow::Result;
use clap_complete::Shell;

const COMPLETIONS: [(Shell, &str, &str); 3] = [
    (Shell::Bash, "bash-completion/completions", "tachylite"),
    (Shell::Fish, "fish/vendor_completions.d", "tachylite.fish"),
    (Shell::Zsh, "zsh/site-functions", "_tachylite"),
];

pub fn write(mut command: clap::Command, share: &Path) -> Result<()> {
    let pages = share.join("man/man1");
    fs::create_dir_all(&pages)?;
    clap_mangen::generate_to(command.clone(), pages)?;
    for (shell, folder, name) in COMPLETIONS {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut command, "tachylite", &mut script);
        fs::create_dir_all(share.join(folder))?;
        fs::write(share.join(folder).join(name), script)?;
    }
    Ok(())
}
