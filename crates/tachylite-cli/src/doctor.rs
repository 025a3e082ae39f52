//! `tachylite doctor`: why a program is not on Tachylite, or not on the GPU, and what to do about it.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::ErrorKind;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Result;
use tachylite_vulkan::hardware::{self, KernelGpu};
use tachylite_vulkan::present::{DisplayProbe, ProbeError};
use tachylite_vulkan::{Adapter, Error, Instance};

use crate::{library, program};

#[derive(clap::Args)]
pub struct Arguments {
    /// A program to look at too. It is not run
    #[arg(value_hint = clap::ValueHint::CommandName)]
    program: Option<OsString>,
}

#[derive(Default)]
struct Report {
    text: String,
    has_problem: bool,
}

impl Report {
    fn fine(&mut self, finding: impl AsRef<str>) {
        self.text += &format!("ok       {}\n", finding.as_ref());
    }

    fn problem(&mut self, finding: impl AsRef<str>, advice: impl AsRef<str>) {
        self.text += &format!("problem  {}\n         {}\n", finding.as_ref(), advice.as_ref());
        self.has_problem = true;
    }
}

/// Fails if it finds a problem.
pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let mut report = Report::default();
    match library::folder() {
        Ok(folder) => report.fine(format!("The library is in {}", folder.display())),
        Err(error) => report.problem("The library cannot be found or set up", format!("{error:#}")),
    }
    if let Ok(Some(folder)) = library::folder_32() {
        report.fine(format!("The library for 32-bit programs is in {}", folder.display()));
    }
    if let Some((instance, adapter)) = check_vulkan(&mut report) {
        report.fine(format!("Programs without a window draw on {}", describe(&adapter)));
        check_display(&mut report, &instance, "DISPLAY", DisplayProbe::x11);
        check_display(&mut report, &instance, "WAYLAND_DISPLAY", DisplayProbe::wayland);
    }
    arguments.program.iter().for_each(|name| check_program(&mut report, name));
    crate::print(&report.text)?;
    Ok(if report.has_problem { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn describe(adapter: &Adapter) -> String {
    format!("{}, {}", adapter.name(), if adapter.is_software() { "which is the CPU" } else { "a GPU" })
}

fn check_vulkan(report: &mut Report) -> Option<(Arc<Instance>, Adapter)> {
    let instance = Instance::new();
    let adapters = instance.iter().flat_map(|instance| instance.adapters()).flatten();
    let gpu = adapters.into_iter().find(|adapter| !adapter.is_software());
    let refused = Vec::from_iter(instance.iter().flat_map(|instance| instance.refused_devices()).flatten());
    for device in &refused {
        report.problem(device.to_string(), "Install a newer driver for it, if there is one.");
    }
    if gpu.is_none() && refused.is_empty() {
        for gpu in hardware::kernel_gpus() {
            report.problem(format!("No Vulkan driver serves {gpu}"), advice_for(&gpu));
        }
    }
    match instance.and_then(|instance| instance.default_adapter().map(|adapter| (instance, adapter))) {
        Ok((instance, adapter)) => {
            if let Some(gpu) = gpu.filter(|_| adapter.is_software()) {
                report.problem(format!("TACHYLITE_DEVICE passes over {}", gpu.name()), "Unset it to draw on the GPU.");
            }
            return Some((instance, adapter));
        }
        Err(Error::NoDriver(reason)) => report.problem(
            format!("There is no usable Vulkan driver: {reason}"),
            unset_override().unwrap_or_else(|| {
                "Install the Vulkan loader and a driver: libvulkan1 and mesa-vulkan-drivers on Debian or Ubuntu.".into()
            }),
        ),
        Err(error) => report.problem(format!("Vulkan cannot be started: {error}"), "Check the TACHYLITE_ variables."),
    }
    None
}

fn unset_override() -> Option<String> {
    hardware::driver_override()
        .map(|name| format!("Unset {name}, which hides the other drivers from the Vulkan loader."))
}

fn advice_for(gpu: &KernelGpu) -> String {
    let is_denied = File::options()
        .read(true)
        .write(true)
        .open(&gpu.node)
        .is_err_and(|error| error.kind() == ErrorKind::PermissionDenied);
    let hides_vendor = std::env::var("__EGL_VENDOR_LIBRARY_FILENAMES").is_ok_and(|files| !files.contains("nvidia"));
    let advice = match gpu.driver.as_str() {
        _ if is_denied => {
            "You may not open that file. Join the group that owns it, usually `render`, and log in again."
        }
        "nvidia" if hides_vendor => {
            "Add NVIDIA's vendor file to the end of __EGL_VENDOR_LIBRARY_FILENAMES: its Vulkan driver needs its own EGL."
        }
        "nvidia" => {
            "Install NVIDIA's Vulkan driver and its EGL vendor file, and libglvnd's libEGL.so.1, which that loads."
        }
        _ => "Install its driver: mesa-vulkan-drivers on Debian or Ubuntu. Some old GPUs have none.",
    };
    unset_override().filter(|_| !is_denied).unwrap_or_else(|| advice.into())
}

fn check_display(
    report: &mut Report,
    instance: &Arc<Instance>,
    variable: &str,
    open: fn() -> Result<DisplayProbe, ProbeError>,
) {
    let Some(name) = std::env::var_os(variable).filter(|name| !name.is_empty()) else { return };
    let display = format!("{variable}={}", name.display());
    match open().map(|probe| probe.adapter(instance)) {
        Ok(Ok((adapter, true))) => report.fine(format!("Windows on {display} are drawn on {}", describe(&adapter))),
        Ok(Ok((adapter, false))) => report.problem(
            format!("{} cannot present to {display}, so each frame is copied through the host", adapter.name()),
            "That works, but is slower. A GPU needs a local display, and on X11 a server with DRI3.",
        ),
        Ok(Err(error)) => {
            report.problem(format!("{display} has no device: {error}"), "Check the TACHYLITE_ variables.")
        }
        Err(error @ ProbeError::MissingLibrary(_)) => {
            report.problem(format!("{display} cannot be used: {error}"), "Install that library.");
        }
        Err(error) => {
            report.problem(format!("{display} cannot be used: {error}"), format!("Correct {variable}, or unset it."))
        }
    }
}

fn check_program(report: &mut Report, name: &OsStr) {
    let Some(path) = program::locate(name) else {
        return report.problem(format!("There is no program {}", name.display()), "Give its path.");
    };
    let obstacles = program::obstacles(&path);
    if obstacles.is_empty() {
        report.fine(format!("Nothing in {} keeps `tachylite run` from working", path.display()));
    }
    obstacles.iter().for_each(|obstacle| report.problem(obstacle.describe(&path), obstacle.advice()));
}
