//! The resources that a program's stages share: uniforms, blocks, atomic counters and subroutines.

mod blocks;
mod limits;
mod locations;
mod subroutines;
mod uniforms;

use std::ops::Range;

use super::Linked;
use super::stage::{Activity, LinkedStage};
use crate::ir::{Global, GlobalId, Type};
use crate::reflect::{Reflection, StageSet};
use crate::{Limits, Stage};

/// Where the program keeps a stage's global.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// It is no resource, or an inactive one, or a driver value.
    None,
    /// An index into [`Resources::uniforms`].
    Uniform(u32),
    /// The index of its first element among the uniform or storage blocks.
    Block(u32),
    /// Its first subroutine uniform location.
    Subroutine(u32),
}

/// An active variable of the default block.
#[derive(Clone, Debug)]
pub(crate) struct DefaultUniform {
    /// An array may end after the last element that is used.
    pub ty: Type,
    pub offset: u32,
    /// The handles of each opaque member (see [`opaque_members`](super::shape::opaque_members)), over all the arrays
    /// around it. Empty for an inactive one. A sampler's or an image's handle is its slot; see [`counter_handle`].
    pub handles: Vec<Range<u32>>,
}

/// What code generation needs beyond the reflection.
#[derive(Clone, Debug, Default)]
pub(crate) struct Resources {
    pub uniforms: Vec<DefaultUniform>,
    /// The slots that make up each array of samplers.
    pub sampler_arrays: Vec<Range<u32>>,
    pub image_arrays: Vec<Range<u32>>,
    pub default_block_alignment: u32,
    /// The stages that read the default block's bytes.
    pub default_block_stages: StageSet,
    pub default_block_dynamically_indexed: bool,
}

/// The low bits of an atomic counter's handle are its word within its buffer, and the rest is the buffer.
pub(crate) const COUNTER_WORD_BITS: u32 = 24;

fn counter_handle(buffer: u32, offset: u32) -> u32 {
    buffer << COUNTER_WORD_BITS | (offset / 4)
}

/// One variable or block, with its declaration in each stage.
struct Shared {
    /// Positions in the list of stages, with the global there.
    declarations: Vec<(usize, GlobalId)>,
}

impl Shared {
    fn collect(stages: &[LinkedStage], selects: impl Fn(&Global) -> bool) -> Vec<Self> {
        let mut found: Vec<Self> = Vec::new();
        for (position, stage) in stages.iter().enumerate() {
            let earlier = found.len();
            for (id, global, _) in stage.globals().filter(|(_, global, _)| selects(global)) {
                match found[..earlier].iter_mut().find(|known| known.global(stages).is_shared_with(global)) {
                    Some(known) => known.declarations.push((position, id)),
                    None => found.push(Self { declarations: vec![(position, id)] }),
                }
            }
        }
        found
    }

    fn global<'a>(&self, stages: &'a [LinkedStage]) -> &'a Global {
        let (position, id) = self.declarations[0];
        &stages[position].shader[id]
    }

    fn activity<'a>(&self, stages: &'a [LinkedStage]) -> impl Iterator<Item = (Stage, &'a Activity)> {
        self.declarations
            .iter()
            .map(|&(position, id)| (stages[position].shader.stage, &stages[position].activity[id.index()]))
    }

    fn users(&self, stages: &[LinkedStage], uses: impl Fn(&Activity) -> bool) -> StageSet {
        self.activity(stages).filter(|(_, activity)| uses(activity)).map(|(stage, _)| stage).collect()
    }

    fn settle(&self, stages: &mut [LinkedStage], home: Home) {
        self.declarations.iter().for_each(|&(position, id)| stages[position].homes[id.index()] = home);
    }
}

pub(super) fn link_resources(
    stages: &mut [LinkedStage],
    limits: &Limits,
    reflection: &mut Reflection,
) -> Linked<Resources> {
    let resources = uniforms::link_uniforms(stages, limits, reflection)?;
    blocks::link_blocks(stages, limits, reflection)?;
    for stage in stages.iter_mut() {
        stage.handle_tables.iter().for_each(|table| table.join(&mut reflection.handle_tables));
        reflection.subroutines[stage.shader.stage as usize] = subroutines::link_subroutines(stage, limits)?;
    }
    limits::check(stages, limits, reflection)?;
    Ok(resources)
}
