//! `tachylite explain`: the validation and planning of one storage call, without making the image.

mod call;

use std::fmt::{Debug, Write};
use std::process::ExitCode;

use anyhow::Result;
use serde_json::{Value, json};
use tachylite_gl::commands::StorageCall;
use tachylite_gl::texture::{ImagePlan, Uses, page_size};
use tachylite_gl::{Error, error};
use tachylite_spec::format::InternalFormat;
use tachylite_spec::texture::ImageTarget;
use tachylite_spec::{Api, EnumName, GlEnum};
use tachylite_vulkan::{Capabilities, Instance};

use self::call::Call;
use crate::info::{fallback_json, format_name};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tachylite explain 'glTexStorage2D(GL_TEXTURE_2D, 7, GL_RGB8, 64, 64)'
  tachylite explain glTexStorage3DMultisample texture_2d_multisample_array 2 rgba16f 640 480 3
  tachylite explain glTexStorageMem2DEXT texture_2d 1 srgb8_alpha8 1920 1080

For a glTextureStorage* call, give the texture's target in place of its name.
The exit status is 1 if the call raises a GL error.")]
pub struct Arguments {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Plan for a texture whose GL_TEXTURE_SPARSE_ARB is set
    #[arg(long)]
    sparse: bool,
    /// The call, as in C or as separate words
    #[arg(required = true, allow_negative_numbers = true)]
    call: Vec<String>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let call = Call::parse(&arguments.call.join(" "))?;
    let device = Instance::new()?.default_adapter()?.capabilities()?;
    let outcome = plan(&call, arguments.sparse, &device);
    let report = match &outcome {
        Ok(Ok(plan)) => describe(plan, &device),
        Ok(Err(reason)) => json!({ "device": device.name, "proxy_refused": reason.to_string() }),
        Err(error) => json!({ "device": device.name, "error": error.code().to_string(), "reason": error.to_string() }),
    };
    crate::print(&if arguments.json { format!("{report:#}") } else { render(&call, &report)? })?;
    Ok(if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The plan, or why a proxy reports a size of zero, or the GL error.
fn plan(call: &Call, is_sparse: bool, device: &Capabilities) -> Result<Result<ImagePlan, Error>, Error> {
    let count = |value: i32, name| {
        u32::try_from(value).map_err(|_| error!(InvalidValue, "`{name}` is {value}, which is negative"))
    };
    let [width, height, depth] = call.size;
    let levels_or_samples = count(call.count, if call.is_multisample { "samples" } else { "levels" })?;
    let storage = StorageCall {
        dimensions: call.dimensions,
        internal_format: call.format,
        extent: [count(width, "width")?, count(height, "height")?, count(depth, "depth")?].into(),
        levels: if call.is_multisample { 1 } else { levels_or_samples },
        samples: call.is_multisample.then_some(levels_or_samples),
        fixed_sample_locations: true,
    };
    let target = ImageTarget::from_gl(call.target).filter(|&target| storage.accepts(target));
    let target =
        target.ok_or_else(|| error!(InvalidEnum, "{} is not a target of this command", EnumName(call.target)))?;
    let format = InternalFormat::sized_from_gl(call.format, Api::Compatibility)?;
    let request = storage.request(target.texture_target(), format);
    let uses = match (call.is_imported, is_sparse) {
        (true, true) => return Err(error!(InvalidOperation, "a sparse texture cannot be made in a memory object")),
        (true, false) => Uses::IMPORTED,
        (false, true) => Uses::SPARSE,
        (false, false) => Uses::empty(),
    };
    match ImagePlan::for_request(request, Api::Compatibility, uses, device) {
        Err(error) if error.exceeds_device() && target.is_proxy() => Ok(Err(error.into())),
        result => Ok(Ok(result?)),
    }
}

/// A set of flags under their C names.
fn flag_names(prefix: &str, flags: impl Debug) -> Vec<String> {
    let names = format!("{flags:?}");
    let c_name = |name: &str| match name.trim_start_matches("TYPE_").strip_suffix("_EXT") {
        Some(name) => format!("{prefix}{name}_BIT_EXT"),
        None => format!("{prefix}{}_BIT", name.trim_start_matches("TYPE_")),
    };
    names.split(" | ").filter(|name| !name.is_empty()).map(c_name).collect()
}

fn describe(plan: &ImagePlan, device: &Capabilities) -> Value {
    let (info, storage) = (plan.create_info(), plan.storage());
    let level = |level| {
        let extent: [u32; 3] = storage.level_extent(level).into();
        json!({ "level": level, "extent": extent, "bytes": plan.level_bytes(level) })
    };
    let page = page_size(storage.format(), storage.target(), device).filter(|_| plan.uses().contains(Uses::SPARSE));
    json!({
        "device": device.name,
        "page": page.map(<[u32; 3]>::from),
        "target": storage.target().to_string(),
        "internal_format": storage.format().name(),
        "create_info": {
            "flags": flag_names("VK_IMAGE_CREATE_", info.flags),
            "imageType": format!("VK_IMAGE_{:?}", info.image_type),
            "format": format_name(info.format),
            "extent": [info.extent.width, info.extent.height, info.extent.depth],
            "mipLevels": info.mip_levels,
            "arrayLayers": info.array_layers,
            "samples": info.samples.as_raw(),
            "tiling": format!("VK_IMAGE_TILING_{:?}", info.tiling),
            "usage": flag_names("VK_IMAGE_USAGE_", info.usage),
        },
        "fallback": fallback_json(plan.format().fallback()),
        "samples_asked_for": storage.samples(),
        "levels": Vec::from_iter((0..storage.levels()).map(level)),
        "total_bytes": plan.total_bytes(),
    })
}

/// A value of the report as a person reads it: a size as `4x4x1`, and flags as C joins them.
fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "0".into(),
        Value::Array(items) => {
            Vec::from_iter(items.iter().map(plain)).join(if items[0].is_number() { "x" } else { " | " })
        }
        other => other.to_string(),
    }
}

fn render(call: &Call, report: &Value) -> Result<String> {
    let field = |name: &str| plain(&report[name]);
    let Some(create_info) = report["create_info"].as_object() else {
        return Ok(match report.get("error") {
            Some(_) => format!("{} in {}: {}", field("error"), call.function, field("reason")),
            None => format!("No error, but the proxy reports a size of 0: {}", field("proxy_refused")),
        });
    };
    let mut text =
        format!("{} {} on {}\n\nVkImageCreateInfo\n", field("target"), field("internal_format"), field("device"));
    for (name, value) in create_info {
        writeln!(text, "  {name:<12} {}", plain(value))?;
    }
    if let Some(description) = report["fallback"].get("description") {
        writeln!(text, "\nFallback: {} is {}.", field("internal_format"), plain(description))?;
    }
    if !report["page"].is_null() {
        writeln!(text, "\nMemory is committed in pages of {} texels.", field("page"))?;
    }
    if call.is_multisample && report["samples_asked_for"] != create_info["samples"] {
        writeln!(
            text,
            "\nFallback: {} samples are rounded up to {}.",
            field("samples_asked_for"),
            create_info["samples"]
        )?;
    }
    writeln!(text, "\n{:<7}{:<20}{:>12}", "Level", "Size", "Bytes")?;
    for level in report["levels"].as_array().into_iter().flatten() {
        writeln!(text, "{:<7}{:<20}{:>12}", plain(&level["level"]), plain(&level["extent"]), plain(&level["bytes"]))?;
    }
    writeln!(text, "{:<27}{:>12}", "Total", field("total_bytes"))?;
    Ok(text)
}
