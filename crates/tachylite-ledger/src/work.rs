//! What a command would cost a GPU.

use ash::vk;

/// Whether a barrier between these stages lets nothing after it overlap anything before it.
pub fn drains(source: vk::PipelineStageFlags2, destination: vk::PipelineStageFlags2) -> bool {
    use vk::PipelineStageFlags2 as Stage;
    let all = Stage::ALL_COMMANDS | Stage::ALL_GRAPHICS;
    source.intersects(all | Stage::BOTTOM_OF_PIPE) && destination.intersects(all | Stage::TOP_OF_PIPE)
}

/// How many samples of each pixel a render pass moves between tile memory and an attachment.
pub fn attachment_traffic(attachment: &vk::RenderingAttachmentInfo, samples: u64) -> u64 {
    let loads = attachment.load_op == vk::AttachmentLoadOp::LOAD;
    let stores = attachment.store_op == vk::AttachmentStoreOp::STORE;
    let resolves = attachment.resolve_mode != vk::ResolveModeFlags::NONE;
    samples * (u64::from(loads) + u64::from(stores)) + u64::from(resolves)
}

/// A resolve outside a render pass reads every sample and writes every pixel.
pub fn resolve_traffic(extent: vk::Extent3D, samples: u64) -> u64 {
    (samples + 1) * u64::from(extent.width) * u64::from(extent.height)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drain_has_every_stage_on_both_sides() {
        use vk::PipelineStageFlags2 as Stage;
        assert!(drains(Stage::ALL_COMMANDS, Stage::ALL_GRAPHICS));
        assert!(drains(Stage::BOTTOM_OF_PIPE, Stage::TOP_OF_PIPE));
        assert!(!drains(Stage::TOP_OF_PIPE, Stage::BOTTOM_OF_PIPE));
        assert!(!drains(Stage::COPY, Stage::ALL_COMMANDS));
    }

    #[test]
    fn samples_that_stay_in_tile_memory_are_free() {
        let kept = vk::RenderingAttachmentInfo::default().resolve_mode(vk::ResolveModeFlags::AVERAGE);
        let discarded = kept.load_op(vk::AttachmentLoadOp::CLEAR).store_op(vk::AttachmentStoreOp::DONT_CARE);
        assert_eq!([kept, discarded].map(|attachment| attachment_traffic(&attachment, 4)), [9, 1]);
    }
}
