//! Checks a program's active resources against the context's limits.

use super::Shared;
use crate::ir::{Packing, Storage, Type};
use crate::link::packing::{Rules, align};
use crate::link::stage::{Activity, LinkedStage};
use crate::link::{Linked, shape};
use crate::reflect::{DataType, Reflection, StageSet, Uniform, UniformStorage};
use crate::{Limits, Stage, StageLimits};

/// Checks one kind of resource, given the stages that use each and its weight. Returns the combined total.
fn check_kind(
    what: &str,
    uses: impl Iterator<Item = (StageSet, u32)>,
    limits: &Limits,
    stage_limit: fn(&StageLimits) -> u32,
    combined_limit: u32,
) -> Linked<u32> {
    let mut totals = [0u32; 6];
    for (stages, weight) in uses {
        stages.iter().for_each(|stage| totals[stage as usize] += weight);
    }
    for (stage, total) in Stage::ALL.into_iter().zip(totals) {
        let limit = stage_limit(limits.stage(stage));
        ensure!(total <= limit, "the {stage} shader uses {total} {what}, but the limit is {limit}");
    }
    let total = totals.iter().sum();
    ensure!(total <= combined_limit, "the program uses {total} {what}, but the limit is {combined_limit}");
    Ok(total)
}

/// Each array of blocks counts in full where a stage uses any of it, as that stage gets a descriptor for each element.
/// One that no stage uses counts where it is declared, since it is active all the same unless it is `packed`.
fn blocks(stages: &[LinkedStage], storage: Storage) -> impl Iterator<Item = (StageSet, u32)> {
    let all = Shared::collect(stages, |global| global.is_block && global.storage == storage);
    all.into_iter().map(move |block| {
        let (global, users) = (block.global(stages), block.users(stages, Activity::is_active));
        let is_idle = users.is_empty() && global.qualifiers.layout.packing != Some(Packing::Packed);
        (if is_idle { block.users(stages, |_| true) } else { users }, shape::elements(&global.ty))
    })
}

pub(super) fn check(stages: &[LinkedStage], limits: &Limits, reflection: &Reflection) -> Linked<()> {
    let weighed = |weight: fn(&Uniform) -> u32| {
        reflection
            .uniforms
            .iter()
            .map(move |uniform| (uniform.referenced_by, weight(uniform) * uniform.array_size.unwrap_or(1)))
    };
    let components = weighed(|uniform| match (uniform.storage, uniform.ty) {
        (UniformStorage::Default(_), DataType::Numeric { scalar, columns, rows }) => {
            u32::from(columns * rows) * shape::scalar_words(scalar)
        }
        (UniformStorage::Handle { .. }, _) => 2,
        _ => 0,
    });
    check_kind("uniform components", components, limits, |stage| stage.uniform_components, u32::MAX)?;
    let counters = weighed(|uniform| u32::from(uniform.ty == DataType::AtomicCounter));
    check_kind("atomic counters", counters, limits, |stage| stage.atomic_counters, limits.combined_atomic_counters)?;

    macro_rules! check_list {
        ($what:literal, $list:ident, $stage_limit:ident, $combined_limit:ident) => {{
            let uses = reflection.$list.iter().map(|resource| (resource.referenced_by, 1));
            check_kind($what, uses, limits, |stage| stage.$stage_limit, limits.$combined_limit)?
        }};
    }
    check_list!("samplers", samplers, texture_image_units, combined_texture_image_units);
    let uniform_blocks = blocks(stages, Storage::Uniform);
    check_kind("uniform blocks", uniform_blocks, limits, |stage| stage.uniform_blocks, limits.combined_uniform_blocks)?;
    check_list!(
        "atomic counter buffers",
        atomic_counter_buffers,
        atomic_counter_buffers,
        combined_atomic_counter_buffers
    );
    let storage_blocks = blocks(stages, Storage::Buffer);
    let mut writable = check_list!("images", images, image_uniforms, combined_image_uniforms)
        + check_kind(
            "storage blocks",
            storage_blocks,
            limits,
            |stage| stage.storage_blocks,
            limits.combined_storage_blocks,
        )?;

    for stage in stages {
        match stage.shader.stage {
            Stage::Fragment => {
                let colors = stage.outputs.iter().filter(|output| output.active && output.location().is_some());
                writable += colors.map(|output| shape::elements(&output.ty)).sum::<u32>();
            }
            Stage::Compute => check_shared_memory(stage, limits)?,
            _ => {}
        }
    }
    let limit = limits.combined_shader_output_resources;
    ensure!(
        writable <= limit,
        "the program has {writable} images, storage blocks and outputs, but the limit is {limit}"
    );
    Ok(())
}

fn check_shared_memory(stage: &LinkedStage, limits: &Limits) -> Linked<()> {
    let append = |end: u32, ty: &Type| {
        let extent = Rules::DEFAULT_BLOCK.extent(ty);
        align(end, extent.alignment).saturating_add(extent.size)
    };
    let shared =
        stage.globals().filter(|(_, global, activity)| global.storage == Storage::Shared && activity.is_active());
    let size = shared.map(|(_, global, _)| &global.ty).fold(0, append);
    let limit = limits.compute_shared_memory_size;
    ensure!(size <= limit, "the compute shader has {size} bytes of shared variables, but the limit is {limit}");
    Ok(())
}
