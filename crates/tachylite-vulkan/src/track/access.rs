//! What a command does to memory, and in which stages of the pipeline.

use std::ops::{BitOr, BitOrAssign};

use ash::vk::{AccessFlags2 as Kind, PipelineStageFlags2 as Stage, ShaderStageFlags};

/// Pipeline stages, and kinds of access in them. It uses only flags of Vulkan 1.0's width, so both fit in one word.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Access(u64);

const WRITES: Access = Access::of(
    &[],
    &[
        Kind::SHADER_WRITE,
        Kind::COLOR_ATTACHMENT_WRITE,
        Kind::DEPTH_STENCIL_ATTACHMENT_WRITE,
        Kind::TRANSFER_WRITE,
        Kind::MEMORY_WRITE,
        Kind::TRANSFORM_FEEDBACK_WRITE_EXT,
        Kind::TRANSFORM_FEEDBACK_COUNTER_WRITE_EXT,
    ],
);
const ALL_STAGES: u64 = u32::MAX as u64;
const FRAGMENT_TESTS: &[Stage] = &[Stage::EARLY_FRAGMENT_TESTS, Stage::LATE_FRAGMENT_TESTS];

impl Access {
    pub const NONE: Self = Self(0);
    pub const TRANSFER_READ: Self = Self::of(&[Stage::TRANSFER], &[Kind::TRANSFER_READ]);
    pub const TRANSFER_WRITE: Self = Self::of(&[Stage::TRANSFER], &[Kind::TRANSFER_WRITE]);
    pub const INDIRECT_COMMANDS: Self = Self::of(&[Stage::DRAW_INDIRECT], &[Kind::INDIRECT_COMMAND_READ]);
    pub const INDICES: Self = Self::of(&[Stage::VERTEX_INPUT], &[Kind::INDEX_READ]);
    pub const VERTICES: Self = Self::of(&[Stage::VERTEX_INPUT], &[Kind::VERTEX_ATTRIBUTE_READ]);
    pub const CONDITION: Self = Self::of(&[Stage::CONDITIONAL_RENDERING_EXT], &[Kind::CONDITIONAL_RENDERING_READ_EXT]);
    pub const FEEDBACK: Self = Self::of(&[Stage::TRANSFORM_FEEDBACK_EXT], &[Kind::TRANSFORM_FEEDBACK_WRITE_EXT]);
    pub const FEEDBACK_COUNTER_READ: Self = Self::of(
        &[Stage::DRAW_INDIRECT, Stage::TRANSFORM_FEEDBACK_EXT],
        &[Kind::INDIRECT_COMMAND_READ, Kind::TRANSFORM_FEEDBACK_COUNTER_READ_EXT],
    );
    pub const FEEDBACK_COUNTER: Self = Self::of(
        &[Stage::DRAW_INDIRECT, Stage::TRANSFORM_FEEDBACK_EXT],
        &[Kind::TRANSFORM_FEEDBACK_COUNTER_READ_EXT, Kind::TRANSFORM_FEEDBACK_COUNTER_WRITE_EXT],
    );
    /// Vulkan resolves every kind of attachment with this access too.
    pub const COLOR_ATTACHMENT: Self =
        Self::of(&[Stage::COLOR_ATTACHMENT_OUTPUT], &[Kind::COLOR_ATTACHMENT_READ, Kind::COLOR_ATTACHMENT_WRITE]);
    pub const DEPTH_STENCIL_TEST: Self = Self::of(FRAGMENT_TESTS, &[Kind::DEPTH_STENCIL_ATTACHMENT_READ]);
    pub const DEPTH_STENCIL_ATTACHMENT: Self =
        Self::of(FRAGMENT_TESTS, &[Kind::DEPTH_STENCIL_ATTACHMENT_READ, Kind::DEPTH_STENCIL_ATTACHMENT_WRITE]);
    pub const HOST: Self = Self::of(&[Stage::HOST], &[Kind::HOST_READ, Kind::HOST_WRITE]);
    /// Whatever an engine does with an image that it shares.
    pub const EXTERNAL: Self = Self::of(&[Stage::ALL_COMMANDS], &[Kind::MEMORY_READ, Kind::MEMORY_WRITE]);
    /// Semaphores order presentation. These are the stages that wait for the one that hands an image back.
    pub const PRESENT: Self = Self::of(&[Stage::COLOR_ATTACHMENT_OUTPUT, Stage::TRANSFER], &[]);

    const fn of(mut stages: &[Stage], mut kinds: &[Kind]) -> Self {
        let mut bits = 0;
        while let [stage, rest @ ..] = stages {
            (bits, stages) = (bits | stage.as_raw(), rest);
        }
        while let [kind, rest @ ..] = kinds {
            (bits, kinds) = (bits | kind.as_raw() << 32, rest);
        }
        Self(bits)
    }

    pub fn in_shaders(shaders: ShaderStageFlags, kinds: Kind) -> Self {
        let pairs = [
            (ShaderStageFlags::VERTEX, Stage::VERTEX_SHADER),
            (ShaderStageFlags::TESSELLATION_CONTROL, Stage::TESSELLATION_CONTROL_SHADER),
            (ShaderStageFlags::TESSELLATION_EVALUATION, Stage::TESSELLATION_EVALUATION_SHADER),
            (ShaderStageFlags::GEOMETRY, Stage::GEOMETRY_SHADER),
            (ShaderStageFlags::FRAGMENT, Stage::FRAGMENT_SHADER),
            (ShaderStageFlags::COMPUTE, Stage::COMPUTE_SHADER),
        ];
        let stages = pairs.into_iter().filter(|&(shader, _)| shaders.contains(shader));
        stages.fold(Self::of(&[], &[kinds]), |all, (_, stage)| all | Self::of(&[stage], &[]))
    }

    #[inline]
    pub fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    #[inline]
    pub fn bits(self) -> u64 {
        self.0
    }

    pub fn stages(self) -> Stage {
        Stage::from_raw(self.0 & ALL_STAGES)
    }

    pub fn kinds(self) -> Kind {
        Kind::from_raw(self.0 >> 32)
    }

    #[inline]
    pub fn writes(self) -> bool {
        self.0 & WRITES.0 != 0
    }

    #[inline]
    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// Only its stages, for a barrier that waits and flushes nothing.
    pub fn execution(self) -> Self {
        Self(self.0 & ALL_STAGES)
    }

    /// Its stages and its writes. Reads leave nothing to flush.
    pub fn without_reads(self) -> Self {
        Self(self.0 & (ALL_STAGES | WRITES.0))
    }
}

impl BitOr for Access {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Access {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
