//! `tachylite info`: the devices, and what GL the chosen one gives.

use std::fmt::Write;
use std::process::ExitCode;

use anyhow::Result;
use serde_json::{Value, json};
use tachylite_gl::ContextFlags;
use tachylite_gl::profile::{Ceiling, Profile, Shortfall};
use tachylite_gl::texture::{ActualFormat, Fallback, Uses, max_samples, size_limits};
use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{Api, Format};
use tachylite_vulkan::{Adapter, Capabilities, Feature, Instance, vk};

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON, which also lists the extensions
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let instance = Instance::new()?;
    let (adapters, chosen) = (instance.adapters()?, instance.default_adapter()?);
    let device = chosen.capabilities()?;
    let devices = adapters.iter().enumerate().map(|(index, adapter)| describe_device(index, adapter, &chosen));
    let refused = instance.refused_devices()?;
    let limits = size_limits(&device);
    let missing = Feature::ALL.iter().filter(|&&feature| !device.has(feature));
    let report = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "devices": devices.collect::<Result<Vec<_>>>()?,
        "refused_devices": Vec::from_iter(refused.iter().map(|one| json!({ "name": one.name, "lacks": one.lacks }))),
        "gl": describe_api(&device, Api::Compatibility),
        "gles": describe_api(&device, Api::Es),
        "limits": {
            "GL_MAX_TEXTURE_SIZE": limits.side,
            "GL_MAX_3D_TEXTURE_SIZE": limits.volume_side,
            "GL_MAX_CUBE_MAP_TEXTURE_SIZE": limits.cube_side,
            "GL_MAX_ARRAY_TEXTURE_LAYERS": limits.layers,
        },
        "shortfalls": Vec::from_iter(Shortfall::of(&device).map(Shortfall::description)),
        "missing_features": Vec::from_iter(missing.map(|feature| feature.name())),
        "features": Vec::from_iter(Feature::ALL.iter().map(|&feature| describe_feature(feature, &device))),
        "formats": Vec::from_iter(Format::ALL.iter().map(|&format| describe_format(format, &device))),
    });
    crate::print(&if arguments.json { format!("{report:#}") } else { render(&report)? })?;
    Ok(ExitCode::SUCCESS)
}

fn describe_device(index: usize, adapter: &Adapter, chosen: &Adapter) -> Result<Value> {
    let Capabilities { name, driver, device_type, api_version, .. } = adapter.capabilities()?;
    let kind = match device_type {
        vk::PhysicalDeviceType::DISCRETE_GPU => "discrete GPU",
        vk::PhysicalDeviceType::INTEGRATED_GPU => "integrated GPU",
        vk::PhysicalDeviceType::VIRTUAL_GPU => "virtual GPU",
        vk::PhysicalDeviceType::CPU => "software",
        _ => "other",
    };
    let vulkan = format!("{}.{}", vk::api_version_major(api_version), vk::api_version_minor(api_version));
    let chosen = adapter.raw() == chosen.raw();
    Ok(json!({ "index": index, "name": name, "type": kind, "driver": driver, "vulkan": vulkan, "chosen": chosen }))
}

fn describe_api(device: &Capabilities, api: Api) -> Value {
    let (profile, ceiling) = (Profile::new(device, api, ContextFlags::empty()), Ceiling::of(device, api));
    let next = ceiling.next.map(|(version, needs)| json!({ "version": version.to_string(), "needs": needs }));
    json!({
        "version": profile.version.to_string(),
        "overridden": profile.version != ceiling.version,
        "next": next,
        "extensions": Vec::from_iter(profile.extensions().iter().map(|name| name.to_string_lossy())),
    })
}

fn describe_feature(feature: Feature, device: &Capabilities) -> Value {
    json!({
        "name": feature.name(),
        "vulkan": feature.vulkan_name(),
        "used": device.has(feature),
        "fallback": feature.has_fallback(),
    })
}

fn describe_format(format: Format, device: &Capabilities) -> Value {
    let actual = ActualFormat::choose(format, TextureTarget::D2, Uses::empty(), device);
    json!({
        "gl": format.name(),
        "vulkan": actual.map(|actual| format_name(actual.vk)),
        "fallback": fallback_json(actual.and_then(ActualFormat::fallback)),
        "shortfalls": Vec::from_iter(actual.iter().flat_map(|actual| actual.shortfalls(device)).map(Shortfall::description)),
        "max_samples": max_samples(format, device),
    })
}

pub fn format_name(format: vk::Format) -> String {
    format!("VK_FORMAT_{format:?}")
}

pub fn fallback_json(fallback: Option<Fallback>) -> Value {
    json!(fallback.map(|kind| json!({ "kind": format!("{kind:?}").to_lowercase(), "description": kind.to_string() })))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn render(report: &Value) -> Result<String> {
    let mut out = format!("Tachylite {}\n\nDevices (* is used; TACHYLITE_DEVICE chooses)\n", text(&report["version"]));
    for device in items(&report["devices"]) {
        let mark = if device["chosen"] == true { '*' } else { ' ' };
        let [name, kind, vulkan, driver] = ["name", "type", "vulkan", "driver"].map(|key| text(&device[key]));
        writeln!(out, "{mark} {}  {name}: {kind}, Vulkan {vulkan}, {driver}", device["index"])?;
    }
    for device in items(&report["refused_devices"]) {
        writeln!(out, "  -  {}: refused, as it lacks {}", text(&device["name"]), text(&device["lacks"]))?;
    }
    writeln!(out)?;
    for (name, api) in [("OpenGL", &report["gl"]), ("OpenGL ES", &report["gles"])] {
        let needs = Vec::from_iter(items(&api["next"]["needs"]).map(text)).join(", ");
        let why = match &api["next"] {
            _ if api["overridden"] == true => "set by TACHYLITE_GL_VERSION".into(),
            Value::Null => "the highest that Tachylite implements".into(),
            next => format!("{} needs {needs}", text(&next["version"])),
        };
        writeln!(out, "{name} {} with {} extensions: {why}", text(&api["version"]), items(&api["extensions"]).count())?;
    }
    for shortfall in items(&report["shortfalls"]) {
        writeln!(out, "Inexact here: {}", text(shortfall))?;
    }
    writeln!(out)?;
    for (name, limit) in report["limits"].as_object().into_iter().flatten() {
        writeln!(out, "{name:<30}{limit}")?;
    }
    writeln!(out, "\n{:<46}{:<6}{:<10}What it is", "Name for TACHYLITE_DISABLE", "Used", "Fallback")?;
    for feature in items(&report["features"]) {
        let [used, fallback] = ["used", "fallback"].map(|key| if feature[key] == true { "yes" } else { "no" });
        writeln!(out, "{:<46}{used:<6}{fallback:<10}{}", text(&feature["name"]), text(&feature["vulkan"]))?;
    }
    writeln!(out, "{:<62}all that have a fallback", "fallbacks")?;
    writeln!(out, "\n{:<46}{:<38}{:<9}Fallback", "GL format", "Vulkan format", "Samples")?;
    for format in items(&report["formats"]) {
        let (vulkan, samples) = (format["vulkan"].as_str().unwrap_or("none"), format["max_samples"].to_string());
        let notes = [&format["fallback"]["description"]].into_iter().chain(items(&format["shortfalls"]));
        let notes = Vec::from_iter(notes.filter_map(Value::as_str)).join("; ");
        let line = format!("{:<46}{vulkan:<38}{samples:<9}{notes}", text(&format["gl"]));
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(out)
}
