//! The GL that a suite runs on.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::layer::Layer;
use crate::mesa::{Gl, Gpu, Mesa};
use crate::shell::{Run, XServer, quote};
use crate::system::{self, use_driver};

#[derive(Clone, Copy, ValueEnum)]
pub enum Peer {
    Zink,
    Llvmpipe,
}

/// The layer or a peer, on lavapipe, with an X server of its own.
pub struct Subject<'a> {
    pub name: &'static str,
    gl: Gl,
    layer: &'a Layer,
    lavapipe: PathBuf,
    /// Every program that uses GL has to be started by this, if it is to have the newest Mesa.
    pub launcher: Option<PathBuf>,
    server: XServer,
    /// Where its programs run and leave their records.
    pub folder: PathBuf,
    pub variables: Vec<(&'static str, String)>,
}

impl<'a> Subject<'a> {
    pub fn new(layer: &'a Layer, peer: Option<Peer>, newest: bool, parent: &Path) -> Result<Self> {
        system::require(&[system::WAFFLE, system::XVFB, system::X11_XCB, system::LAVAPIPE])?;
        let (name, gl) = match peer {
            None => ("Tachylite", Gl::Tachylite),
            Some(Peer::Zink) => ("Zink", Gl::Zink),
            Some(Peer::Llvmpipe) => ("llvmpipe", Gl::Native),
        };
        if peer.is_some() && !newest {
            system::require(&[system::MESA_GL])?;
        }
        let folder = parent.join(name.to_lowercase());
        std::fs::create_dir_all(&folder)?;
        Ok(Self {
            name,
            gl,
            layer,
            lavapipe: system::lavapipe().context("lavapipe is not installed")?,
            launcher: newest.then(|| Mesa::newest()?.launcher(Gpu::Lavapipe, gl, layer)).transpose()?,
            server: XServer::start(true)?,
            folder,
            variables: Vec::new(),
        })
    }

    /// A program whose children get this GL, provided that they are started as [`Self::exec_line`] says.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = if self.gl == Gl::Tachylite { self.layer.command(program) } else { Command::new(program) };
        use_driver(&mut command, &self.lavapipe).envs(self.gl.variables(Gpu::Lavapipe));
        command.env("DISPLAY", &self.server.display).env("XDG_RUNTIME_DIR", &self.folder);
        command.envs(self.variables.iter().cloned()).current_dir(&self.folder);
        command
    }

    /// The last line of a script that stands in for `program`.
    pub fn exec_line(&self, program: &Path) -> String {
        let words = Vec::from_iter(self.launcher.as_deref().into_iter().chain([program]).map(quote));
        format!(r#"exec {} "$@""#, words.join(" "))
    }

    /// Fails if programs would get some other GL.
    pub fn verify(&self) -> Result<()> {
        let mut wflinfo = self.command("env");
        let answer = wflinfo.args(&self.launcher).args(["wflinfo", "--platform", "glx", "--api", "gl"]).read()?;
        let [renderer, version] = ["OpenGL renderer string: ", "OpenGL version string: "]
            .map(|label| answer.lines().find_map(|line| line.strip_prefix(label)).unwrap_or_default());
        let is_right = renderer.to_lowercase().starts_with(&self.name.to_lowercase());
        ensure!(is_right, "the tests would run on some other GL than {}:\n{answer}", self.name);
        println!("{renderer}, {version}");
        Ok(())
    }
}
