//! Some work needs whole primitives, which only a geometry shader sees. Where GL has none, it gets a generated one, the *relay*.
//! The last stage hands it every output, and it finishes each vertex in that stage's stead.
//!
//! After an evaluation shader, it captures by stores. After a vertex shader, it draws the boundaries of unfilled polygons.

use super::{Assembly, TargetFeatures, Variant, VariantFlags};
use crate::Stage;
use crate::ir::BuiltIn;
use crate::reflect::StageSet;

impl Assembly {
    /// The stage that a relay may follow.
    pub(crate) fn relayed_stage(&self) -> Option<Stage> {
        self.stages.last_vertex_stage().filter(|&last| match last {
            Stage::Vertex => {
                self.target.features.contains(TargetFeatures::OUTLINES)
                    && self.linked(last).is_some_and(|vertex| vertex.written(BuiltIn::Position).is_some())
            }
            Stage::TessEvaluation => self.captures_by_stores(),
            _ => false,
        })
    }

    /// Whether a relay draws the boundaries of polygons.
    pub(crate) fn draws_outlines(&self) -> bool {
        self.relayed_stage() == Some(Stage::Vertex)
    }

    /// The stage that a relay follows in a variant.
    pub(crate) fn relayed_stage_of(&self, variant: &Variant) -> Option<Stage> {
        self.relayed_stage()
            .filter(|_| self.draws_outlines() || variant.flags.contains(VariantFlags::TRANSFORM_FEEDBACK))
    }

    /// The Vulkan stages that may use what `stages` do.
    pub fn with_relay(&self, mut stages: StageSet) -> StageSet {
        if self.relayed_stage().is_some_and(|stage| stages.contains(stage)) {
            stages.insert(Stage::Geometry);
        }
        stages
    }

    /// The stages for which a variant has modules.
    pub fn stages_of(&self, variant: &Variant) -> StageSet {
        if self.relayed_stage_of(variant).is_some() { self.with_relay(self.stages) } else { self.stages }
    }
}
