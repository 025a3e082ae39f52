//! Links compiled shaders, generates their modules for some device and state, and has `spirv-val` judge those.

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::io::Write;
use std::process::{Command, Output, Stdio};
use std::sync::Arc;

use fastrand::Rng;
use rustc_hash::{FxBuildHasher, FxHashSet};
use tachylite_glsl::assemble::{AlphaTest, BufferChannels, DepthMode, PointSize, TargetFeatures, VariantFlags};
use tachylite_glsl::ir::Scalar;
use tachylite_glsl::{Assembly, LinkOptions, Shader, Stage, Target, Variant, link};

use crate::Choose;

pub fn check(shaders: &[Shader], options: &LinkOptions, random: &mut Rng) {
    let program = match link(&Vec::from_iter(shaders), options) {
        Ok(program) => Arc::new(program),
        Err(log) => return assert!(log.has_errors(), "a failed link has a reason"),
    };
    let target = Target {
        features: TargetFeatures::from_bits_truncate(random.u32(..)),
        push_constant_bytes: random.pick(&[128, 256]),
        compatibility: random.bool(),
        ..Target::default()
    };
    let (assembly, variant) = (Assembly::new(Stage::ALL.map(|_| Some(program.clone())), &target), variant(random));
    for stage in assembly.stages_of(&variant).iter() {
        validate(stage, &assembly.spirv(stage, &variant));
    }
}

fn variant(random: &mut Rng) -> Variant {
    let (scaled, signed) = (random.u32(..), random.u32(..));
    let mut variant = Variant {
        flags: VariantFlags::from_bits_truncate(random.u32(..)),
        clip_distances: random.u8(..) & random.u8(..),
        point_size: random.pick(&[PointSize::Unused, PointSize::State, PointSize::Program]),
        color_outputs: random.u8(0..=8),
        alpha_test: random.pick(&[AlphaTest::Always, AlphaTest::Never, AlphaTest::Less]),
        coord_replace: random.u8(..),
        patch_vertices: random.u8(1..=32),
        signed_scaled_inputs: scaled & signed,
        unsigned_scaled_inputs: scaled & !signed,
        ..Variant::default()
    };
    for location in 0..8 {
        variant.attachments.set(location, random.pick(&[None, Some(Scalar::Float), Some(Scalar::Uint)]));
    }
    for sampler in 0..4 {
        let samplers = &mut variant.samplers;
        samplers.set_clamp(sampler, [(); 3].map(|()| random.bool()));
        samplers.set_clamp_reference(sampler, random.bool());
        samplers.set_mixed_border(sampler, random.bool());
        samplers.set_row(sampler, random.bool());
        samplers.set_slice(sampler, random.bool());
        samplers.set_depth_mode(sampler, random.pick(&[DepthMode::Luminance, DepthMode::Alpha, DepthMode::Red]));
        samplers.set_flipped_sign_bits(sampler, random.pick(&[0, 8, 16]));
        samplers.set_buffer_channels(sampler, random.pick(&[BufferChannels::Color, BufferChannels::LuminanceAlpha]));
    }
    variant
}

/// Runs one of SPIRV-Tools on `input`.
pub fn run_tool(tool: &str, arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(tool);
    command.args(arguments).arg("-").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("the package spirv-tools is installed");
    child.stdin.take().expect("the input is a pipe").write_all(input).expect("the tool reads all of its input");
    child.wait_with_output().expect("the tool can be waited for")
}

/// Varyings that fill the locations need two things that SPIRV-Tools 2023.1 refuses: a component on an array of arrays,
/// and separate locations for per-patch and per-vertex variables.
fn is_outdated(stage: Stage, complaint: &str) -> bool {
    let has_patches = matches!(stage, Stage::TessControl | Stage::TessEvaluation);
    complaint.contains("Component-04924") && complaint.contains("_arr__arr_")
        || has_patches && complaint.contains("put location assignment")
}

fn validate(stage: Stage, module: &[u32]) {
    thread_local! {
        /// Most changes to an input leave most of its modules as they were.
        static VALID: RefCell<FxHashSet<u64>> = RefCell::default();
    }
    if VALID.with_borrow_mut(|valid| valid.insert(FxBuildHasher.hash_one(module))) {
        let arguments = ["--target-env", "vulkan1.3", "--uniform-buffer-standard-layout"];
        let output = run_tool("spirv-val", &arguments, bytemuck::cast_slice(module));
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() || is_outdated(stage, &complaint), "invalid {stage} module: {complaint}");
    }
}
