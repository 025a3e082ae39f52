//! Opaque values, and the choice of a descriptor by one.
//!
//! A sampler, an image, an atomic counter or an element of an array of blocks is a number at run time, together with
//! the range that it is known to lie in. Usually that range has one member. Otherwise the number indexes a descriptor
//! array where the device allows it, and else a switch repeats the operation for each descriptor.
//!
//! The handles of ARB_bindless_texture are ordinary 64-bit values until they are used. Their low word then indexes a table.

use std::ops::Range;

use spirv::{Capability, Decoration, GLOp, Op};

use super::place::Root;
use super::{Place, Step};
use crate::assemble::{Binding, BindingKind, TargetFeatures};
use crate::ir::{ExprId, ExprKind, Type};
use crate::link::shape;
use crate::reflect::HandleTable;
use crate::spirv::Generator;
use crate::spirv::builder::Id;
use crate::spirv::values::Index;

#[derive(Clone, Debug)]
pub(in crate::spirv) struct Handle {
    pub value: Index,
    pub range: Range<u32>,
}

impl Handle {
    /// The range of a handle about which nothing is known.
    pub const ANY: Range<u32> = 0..u32::MAX;

    fn new(value: Index, range: Range<u32>) -> Self {
        match value {
            Index::Constant(only) => Self { value, range: only..only + 1 },
            Index::Dynamic(_) => Self { value, range },
        }
    }
}

/// One descriptor.
#[derive(Clone, Copy)]
pub(in crate::spirv) struct Selected {
    pub number: usize,
    pub binding: Binding,
    pub element: Index,
    /// Whether it is a view with one dimension more than the shader declares.
    pub is_widened: bool,
}

impl Selected {
    /// Its number in the variant, where that is known.
    pub fn variant_number(&self) -> Option<u32> {
        match self.element {
            Index::Constant(element) => Some(self.binding.first_sampler + element),
            Index::Dynamic(_) => None,
        }
    }
}

impl Generator<'_> {
    pub(in crate::spirv) fn handle(&mut self, id: ExprId) -> Handle {
        let place = self.place(id);
        if let Type::Handle(_) = place.ty {
            let value = self.load(&place);
            return Handle { value: Index::Dynamic(self.convert(value, &place.ty, &Type::UINT)), range: Handle::ANY };
        }
        if matches!(place.root, Root::Uniform(_) | Root::Subroutine(_)) && place.ty.is_opaque() {
            return self.uniform_handle(&place);
        }
        let range = match place.root {
            Root::Uniform(_) => self.uniform_handle_range(&place),
            _ => self.parameter_range(id),
        };
        Handle { value: Index::Dynamic(self.load(&place)), range }
    }

    /// What the caller knew about an opaque parameter, or an array of them.
    fn parameter_range(&self, mut id: ExprId) -> Range<u32> {
        loop {
            match self.shader[id].kind {
                ExprKind::Index { base, .. } => id = base,
                ExprKind::Local(local) => return self.frame.handle_range(local),
                _ => return Handle::ANY,
            }
        }
    }

    /// The handles of the opaque member that a place within a uniform belongs to.
    fn uniform_handle_range(&self, place: &Place) -> Range<u32> {
        let index = match place.root {
            Root::Uniform(index) => index,
            Root::Subroutine(first) => return first..first + shape::elements(&place.root_type),
            _ => return Handle::ANY,
        };
        let (mut member, mut ty) = (0, &place.root_type);
        for step in &place.steps {
            match (ty, step) {
                (Type::Struct(structure), Step::Part(Index::Constant(field))) => {
                    let (earlier, rest) = structure.fields.split_at(*field as usize);
                    member += earlier.iter().map(|field| shape::opaque_members(&field.ty)).sum::<u32>();
                    ty = &rest[0].ty;
                }
                (Type::Array(array), _) => ty = &array.element,
                _ => {}
            }
        }
        self.program.resources.uniforms[index as usize].handles[member as usize].clone()
    }

    /// The handle at an opaque place within a uniform.
    pub(super) fn uniform_handle(&mut self, place: &Place) -> Handle {
        let range = self.uniform_handle_range(place);
        Handle::new(self.element_handle(range.start, &place.root_type, &place.steps).value, range)
    }

    /// `first` plus the position that the array indices among `steps` choose, counting through all dimensions.
    pub(super) fn element_handle(&mut self, first: u32, root: &Type, steps: &[Step]) -> Handle {
        let (mut position, mut count, mut ty) = (Index::Constant(0), 1, root.clone());
        for &(Step::Part(index) | Step::Component(index)) in steps {
            if ty.as_array().is_some() {
                position = self.scale_and_add(position, shape::parts(&ty), index);
                count *= shape::parts(&ty);
            }
            ty = shape::part(&ty, if let Index::Constant(part) = index { part } else { 0 });
        }
        Handle::new(self.scale_and_add(position, 1, Index::Constant(first)), first..first + count)
    }

    /// The bindings of one kind that this stage can use, with their numbers.
    pub(in crate::spirv) fn bindings(&self, kind: BindingKind) -> impl Iterator<Item = (usize, Binding)> {
        let all = self.assembly.bindings().iter().copied().enumerate();
        all.filter(move |(_, binding)| binding.kind == kind && binding.stages.contains(self.stage))
    }

    /// Runs `action`, whose result has type `result`, on the descriptor that a handle names. `fits` rules out bindings
    /// of other types.
    pub(in crate::spirv) fn select_descriptor(
        &mut self,
        handle: &Handle,
        kind: BindingKind,
        result: &Type,
        fits: impl Fn(&Binding) -> bool,
        mut action: impl FnMut(&mut Self, Selected) -> Id,
    ) -> Id {
        if let BindingKind::Handles { .. } = kind {
            let Some((number, binding)) = self.bindings(kind).find(|(_, binding)| fits(binding)) else {
                return self.zero(result);
            };
            let element = Index::Dynamic(self.table_index(handle.value, &binding));
            return action(self, Selected { number, binding, element, is_widened: false });
        }
        let items = |binding: &Binding| {
            binding.first.max(handle.range.start)..(binding.first + binding.count).min(handle.range.end)
        };
        let candidates: Vec<_> =
            self.bindings(kind).filter(|(_, binding)| !items(binding).is_empty() && fits(binding)).collect();
        if let [(number, binding)] = *candidates
            && items(&binding) == handle.range
            && handle.range.len() > 1
            && self.can_index(kind)
        {
            let element = self.scale_and_add(handle.value, 1, Index::Constant(binding.first.wrapping_neg()));
            return action(self, Selected { number, binding, element, is_widened: false });
        }
        let cases: Vec<_> = candidates.iter().flat_map(|(_, binding)| items(binding)).collect();
        self.dispatch(handle.value, &cases, result, |this, item| {
            let position = candidates.iter().position(|(_, binding)| items(binding).contains(&item));
            let (number, binding) = candidates[position.unwrap_or(0)];
            let (element, variants) = (item - binding.first, &this.variant.samplers);
            let is_widened = match kind {
                BindingKind::Sampler => variants.is_row(binding.first_sampler + element),
                BindingKind::Image => variants.is_slice(binding.first_sampler + element),
                _ => false,
            };
            action(this, Selected { number, binding, element: Index::Constant(element), is_widened })
        })
    }

    /// The place in a table that a handle or a unit's number stands for.
    fn table_index(&mut self, value: Index, table: &Binding) -> Id {
        let (value, uint) = (self.index_id(value), &Type::UINT);
        let [tag, mask, last] = [HandleTable::TAG, HandleTable::INDEX, table.count - 1].map(|word| self.uint(word));
        let is_handle = self.op(Op::UGreaterThanEqual, &Type::BOOL, &[value, tag]);
        let index = self.op(Op::BitwiseAnd, uint, &[value, mask]);
        let index = self.extended(GLOp::UMin, uint, &[index, last]);
        let from_end = self.op(Op::ISub, uint, &[last, index]);
        self.op(Op::Select, uint, &[is_handle, index, from_end])
    }

    /// Says of a descriptor, or of the pointer to one, that it may differ between invocations if a handle chose it.
    pub(in crate::spirv) fn note_divergence(&mut self, kind: BindingKind, id: Id) -> Id {
        if let BindingKind::Handles { is_image, is_buffer } = kind {
            self.builder.require_extension("SPV_EXT_descriptor_indexing");
            self.builder.require(Capability::ShaderNonUniform);
            self.builder.require(match (is_image, is_buffer) {
                (false, false) => Capability::SampledImageArrayNonUniformIndexing,
                (false, true) => Capability::UniformTexelBufferArrayNonUniformIndexing,
                (true, false) => Capability::StorageImageArrayNonUniformIndexing,
                (true, true) => Capability::StorageTexelBufferArrayNonUniformIndexing,
            });
            self.builder.decorate(id, Decoration::NonUniform, &[]);
        }
        id
    }

    /// Whether descriptor arrays of this kind may have a dynamic index. Declares the capability if so.
    fn can_index(&mut self, kind: BindingKind) -> bool {
        use spirv::Capability::*;
        let (feature, capability) = match kind {
            // Per-sampler state needs to know the sampler, and before GLSL 4.00 an index may vary between invocations.
            BindingKind::Sampler
                if self.variant.samplers == Default::default() && self.shader.version.at_least(130, 300) =>
            {
                (TargetFeatures::SAMPLER_INDEXING, SampledImageArrayDynamicIndexing)
            }
            BindingKind::Image if self.variant.samplers.slices == [0] => {
                (TargetFeatures::IMAGE_INDEXING, StorageImageArrayDynamicIndexing)
            }
            BindingKind::UniformBlock => (TargetFeatures::UNIFORM_BUFFER_INDEXING, UniformBufferArrayDynamicIndexing),
            BindingKind::StorageBlock => (TargetFeatures::STORAGE_BUFFER_INDEXING, StorageBufferArrayDynamicIndexing),
            _ => return false,
        };
        let is_supported = self.assembly.target.features.contains(feature);
        if is_supported {
            self.builder.require(capability);
        }
        is_supported
    }
}
