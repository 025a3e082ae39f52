//! The tracker, without a device.

use ash::vk::{self, AccessFlags2, ImageLayout as Layout, PipelineStageFlags2, ShaderStageFlags};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{ImageDesc, Region, Subresources};

fn sampled(stages: ShaderStageFlags) -> Access {
    Access::in_shaders(stages, AccessFlags2::SHADER_READ)
}

fn desc() -> ImageDesc {
    let flat = ImageDesc::new_2d(vk::Format::R8_UNORM, 8, 8, vk::ImageUsageFlags::SAMPLED);
    ImageDesc { levels: 2, layers: 2, ..flat }
}

fn image() -> ImageHazards {
    ImageHazards::new(desc().subresources(), Layout::UNDEFINED, Access::NONE)
}

fn level(level: u32) -> Subresources {
    desc().level_region(level).subresources()
}

struct Schedule {
    steps: Steps,
    barriers: Vec<Barrier>,
}

impl Schedule {
    fn new() -> Self {
        Self { steps: Steps::starting_at(1), barriers: Vec::new() }
    }

    /// Returns the step's number, counted from zero.
    fn join(&mut self, step: Step) -> usize {
        self.steps.open(step);
        self.barriers.resize_with(self.barriers.len().max(step.0 as usize), Barrier::default);
        step.0 as usize - 1
    }

    fn image(&mut self, image: &mut ImageHazards, accesses: &[ImageAccess]) -> usize {
        let step = accesses.iter().map(|access| image.earliest(&self.steps, access)).max().unwrap();
        let index = self.join(step);
        for access in accesses {
            image.declare(&self.steps, step, &mut self.barriers[index], vk::Image::null(), access);
        }
        index
    }

    fn buffer(&mut self, buffer: &mut BufferHazards, access: Access, bytes: std::ops::Range<u64>) -> usize {
        let step = buffer.earliest(&self.steps, access, &bytes);
        let index = self.join(step);
        buffer.declare(&self.steps, step, &mut self.barriers[index], access, &bytes);
        index
    }
}

#[test]
fn fifty_mipmapped_textures_take_three_barriers() {
    let mut schedule = Schedule::new();
    let write = |range| ImageAccess::new(Access::TRANSFER_WRITE, Layout::TRANSFER_DST_OPTIMAL, range);
    let read = |range| ImageAccess::new(Access::TRANSFER_READ, Layout::TRANSFER_SRC_OPTIMAL, range);
    let sample = sampled(ShaderStageFlags::FRAGMENT);
    for mut image in std::iter::repeat_with(image).take(50) {
        assert_eq!(schedule.image(&mut image, &[write(level(0))]), 0);
        assert_eq!(schedule.image(&mut image, &[read(level(0)), write(level(1))]), 1);
        let whole = ImageAccess::new(sample, Layout::SHADER_READ_ONLY_OPTIMAL, desc().subresources());
        assert_eq!([(); 2].map(|()| schedule.image(&mut image, &[whole])), [2; 2]);
    }
    let last = &schedule.barriers[2];
    assert_eq!((last.source, last.transitions.len()), (Access::NONE, 100), "one for each level, with both its layers");
    let is_narrow =
        |one: &Transition| (one.source.stages(), one.destination) == (PipelineStageFlags2::TRANSFER, sample);
    assert!(last.transitions.iter().all(is_narrow));
}

#[test]
fn writes_that_keep_apart_share_a_step() {
    let (mut schedule, mut buffer, mut image) = (Schedule::new(), BufferHazards::default(), image());
    let steps = [0..4, 8..12, 2..3].map(|bytes| schedule.buffer(&mut buffer, Access::TRANSFER_WRITE, bytes));
    assert_eq!(steps, [0, 0, 1]);
    let steps = [0, 4, 2].map(|x| {
        let (offset, extent) = (vk::Offset3D { x, y: 0, z: 0 }, vk::Extent3D { width: 4, height: 4, depth: 1 });
        let region = Some(Region { offset, extent, ..desc().level_region(0) });
        let write = ImageAccess::new(Access::TRANSFER_WRITE, Layout::TRANSFER_DST_OPTIMAL, level(0));
        schedule.image(&mut image, &[ImageAccess { region, ..write }])
    });
    assert_eq!(steps, [0, 0, 1]);
}

#[test]
fn a_write_after_reads_waits_for_them_and_a_repeated_read_for_nothing() {
    let (mut schedule, mut buffer) = (Schedule::new(), BufferHazards::default());
    for access in [Access::VERTICES, Access::TRANSFER_WRITE, Access::VERTICES, Access::VERTICES] {
        schedule.buffer(&mut buffer, access, 0..4);
        schedule.steps.close();
    }
    let sources: Vec<_> = schedule.barriers.iter().map(|barrier| barrier.source).collect();
    assert_eq!(sources, [Access::NONE, Access::VERTICES.execution(), Access::TRANSFER_WRITE, Access::NONE]);
}

/// Follows one subresource through the barriers from `earlier`'s step to `later`'s, as the specification's dependency
/// chains do, and says whether `later` is safe.
fn is_ordered(barriers: &[Barrier], part: Subresources, earlier: Access, later: Access) -> bool {
    let shares_a_stage = |one: Access, other: Access| one.stages().intersects(other.stages());
    let (mut waiting, mut is_flushed) = (Access::NONE, !earlier.writes());
    barriers.iter().any(|barrier| {
        let transitions = barrier.transitions.iter().filter(|one| one.range.overlaps(part));
        let halves =
            transitions.map(|one| (one.source, one.destination)).chain([(barrier.source, barrier.destination)]);
        let before = waiting;
        halves.into_iter().any(|(source, destination)| {
            if !source.contains(earlier.execution()) && !shares_a_stage(source, before) {
                return false;
            }
            is_flushed |= source.contains(earlier.without_reads());
            waiting |= destination.execution();
            is_flushed && destination.contains(if earlier.writes() { later } else { later.execution() })
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1024, failure_persistence: None, ..Default::default() })]

    #[test]
    fn conflicting_accesses_are_ordered_and_find_their_layout(
        commands in prop::collection::vec((0..7usize, 0..3u32, 0..3u32, 0..8u32), 1..24),
    ) {
        let kinds = [
            (Access::TRANSFER_WRITE, Layout::TRANSFER_DST_OPTIMAL),
            (Access::TRANSFER_READ, Layout::TRANSFER_SRC_OPTIMAL),
            (Access::COLOR_ATTACHMENT, Layout::GENERAL),
            (Access::TRANSFER_READ, Layout::GENERAL),
            (sampled(ShaderStageFlags::VERTEX), Layout::GENERAL),
            (sampled(ShaderStageFlags::VERTEX), Layout::SHADER_READ_ONLY_OPTIMAL),
            (sampled(ShaderStageFlags::FRAGMENT), Layout::SHADER_READ_ONLY_OPTIMAL),
        ];
        let (mut schedule, mut image, mut done) = (Schedule::new(), image(), Vec::new());
        for (kind, levels, layers, closes) in commands {
            let span = |choice| if choice == 2 { (0, 2) } else { (choice, 1) };
            let ((base_level, levels), (base_layer, layers)) = (span(levels), span(layers));
            let range = Subresources { base_level, levels, base_layer, layers, ..level(0) };
            let access = ImageAccess::new(kinds[kind].0, kinds[kind].1, range);
            done.push((schedule.image(&mut image, &[access]), access));
            if closes == 0 {
                schedule.steps.close();
            }
        }
        for (base_level, base_layer) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let part = Subresources { base_level, levels: 1, base_layer, layers: 1, ..level(0) };
            let uses: Vec<_> = done.iter().filter(|(_, one)| one.range.overlaps(part)).collect();
            for (index, &&(step, later)) in uses.iter().enumerate() {
                let mut transitions = schedule.barriers[..=step].iter().flat_map(|barrier| &barrier.transitions);
                let layout = transitions.rfind(|one| one.range.overlaps(part)).map(|one| one.layouts[1]);
                prop_assert_eq!(layout, Some(later.layout));

                // What came before the last write is ordered through that write.
                let since = uses[..index].iter().rposition(|(_, one)| one.access.writes()).unwrap_or(0);
                for &&(earlier_step, earlier) in &uses[since..index] {
                    if earlier.access.writes() || later.access.writes() {
                        prop_assert!(earlier_step < step);
                        let between = &schedule.barriers[earlier_step + 1..=step];
                        prop_assert!(is_ordered(between, part, earlier.access, later.access), "{earlier:?} {later:?}");
                    }
                }
            }
        }
    }
}
