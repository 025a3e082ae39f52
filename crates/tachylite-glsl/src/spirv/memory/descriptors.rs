//! Declares the variables behind descriptors and push constants.

use rustc_hash::FxHashMap;
use spirv::{Decoration, Op, StorageClass};

use super::{Pointer, Selected, Step};
use crate::assemble::{BindingKind, ConstantSource, Constants, DriverValue};
use crate::ir::{ArraySize, GlobalId, Memory, Scalar, Storage, Type};
use crate::link::packing::Rules;
use crate::link::resource::Home;
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::values::Index;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ConstantMember {
    Uniform(u32),
    Driver(DriverValue),
}

#[derive(Default)]
pub(in crate::spirv) struct Descriptors {
    /// By binding number, and by whether the type is widened: the elements of an array may differ in that.
    variables: FxHashMap<(usize, bool), Id>,
    /// The type of one descriptor, by variable.
    element_types: FxHashMap<Id, Id>,
    constants: FxHashMap<ConstantMember, Pointer>,
}

fn memory_decorations(memory: Memory) -> impl Iterator<Item = Decoration> {
    let all = [
        (Memory::COHERENT | Memory::VOLATILE, Decoration::Coherent),
        (Memory::VOLATILE, Decoration::Volatile),
        (Memory::READ_ONLY, Decoration::NonWritable),
        (Memory::WRITE_ONLY, Decoration::NonReadable),
    ];
    all.into_iter().filter(move |(flags, _)| memory.intersects(*flags)).map(|(_, decoration)| decoration)
}

impl Generator<'_> {
    /// The start of an access chain to one descriptor. On first use, `element_type` declares its type.
    pub(in crate::spirv) fn descriptor_chain(
        &mut self,
        selected: Selected,
        class: StorageClass,
        memory: Memory,
        element_type: impl FnOnce(&mut Self) -> Id,
    ) -> Ids {
        let (count, key) = (selected.binding.count, (selected.number, selected.is_widened));
        let variable = self.descriptors.variables.get(&key).copied().unwrap_or_else(|| {
            let element = element_type(self);
            let ty = if count > 1 { self.array_type(element, count) } else { element };
            let variable = self.builder.variable(class, ty, None);
            self.bind(variable, selected.number);
            memory_decorations(memory).for_each(|decoration| self.builder.decorate(variable, decoration, &[]));
            self.descriptors.variables.insert(key, variable);
            self.descriptors.element_types.insert(variable, element);
            variable
        });
        [variable].into_iter().chain((count > 1).then(|| self.index_id(selected.element))).collect()
    }

    /// The pointer that [`Generator::descriptor_chain`] describes.
    pub(in crate::spirv) fn descriptor_pointer(&mut self, chain: &[Id], class: StorageClass) -> Id {
        if let [variable] = *chain {
            return variable;
        }
        let ty = self.builder.pointer_type(class, self.descriptors.element_types[&chain[0]]);
        self.builder.op(Op::AccessChain, ty, chain)
    }

    fn bind(&mut self, variable: Id, number: usize) {
        self.builder.decorate(variable, Decoration::DescriptorSet, &[0]);
        self.builder.decorate(variable, Decoration::Binding, &[number as u32]);
    }

    pub(super) fn block_pointer(&mut self, id: GlobalId, selected: Selected) -> Pointer {
        let global = &self.shader[id];
        let rules = Rules::of_block(global.qualifiers.layout.packing);
        let class = if global.storage == Storage::Buffer { StorageClass::StorageBuffer } else { StorageClass::Uniform };
        let chain = self.descriptor_chain(selected, class, Memory::empty(), |this| {
            let Some(block) = global.block() else { return 0 };
            let ty = this.laid_out_struct(block, rules);
            this.builder.decorate(ty, Decoration::Block, &[]);
            // A block that the stage never writes then needs no Vulkan feature for stores.
            let unwritten = if class == StorageClass::Uniform || global.usage.written {
                Memory::empty()
            } else {
                Memory::READ_ONLY
            };
            for (member, field) in (0..).zip(&block.fields) {
                for decoration in memory_decorations(field.qualifiers.memory | unwritten) {
                    this.builder.decorate_member(ty, member, decoration, &[]);
                }
            }
            ty
        });
        Pointer { chain, class, ty: global.ty.without_arrays().clone(), rules: Some(rules), deferred: None }
    }

    pub(super) fn whole_block_id(&mut self, block: &Pointer) -> Id {
        self.descriptor_pointer(&block.chain, block.class)
    }

    /// A word of a storage buffer that is nothing but words.
    pub(in crate::spirv) fn word_pointer(&mut self, selected: Selected, word: Id) -> Pointer {
        let class = StorageClass::StorageBuffer;
        let mut chain = self.descriptor_chain(selected, class, Memory::empty(), |this| {
            let ty =
                this.struct_with_offsets(&[(Type::array(Type::UINT, ArraySize::Runtime), Rules::DEFAULT_BLOCK, 0)]);
            this.builder.decorate(ty, Decoration::Block, &[]);
            ty
        });
        chain.extend([self.uint(0), word]);
        Pointer { chain, class, ty: Type::UINT, rules: Some(Rules::DEFAULT_BLOCK), deferred: None }
    }

    /// A word of an atomic counter buffer, counted from GL's binding offset.
    pub(in crate::spirv) fn counter_pointer(&mut self, selected: Selected, word: Id) -> Pointer {
        let offset = DriverValue::AtomicCounterOffset { owner: selected.binding.owner, buffer: selected.binding.first };
        let operands = [self.driver_value(offset, 0, Scalar::Uint), self.uint(2)];
        let skipped_words = self.op(Op::ShiftRightLogical, &Type::UINT, &operands);
        let word = self.op(Op::IAdd, &Type::UINT, &[word, skipped_words]);
        self.word_pointer(selected, word)
    }

    pub(super) fn uniform_pointer(&mut self, index: u32) -> Pointer {
        let source = ConstantSource::DefaultBlock { owner: self.assembly.owner(self.stage) };
        self.constant_pointer(source, ConstantMember::Uniform(index))
    }

    /// One word of a driver value, as a `scalar`.
    pub(in crate::spirv) fn driver_value(&mut self, value: DriverValue, word: u32, scalar: Scalar) -> Id {
        let word = self.driver_word(value, Index::Constant(word));
        if scalar == Scalar::Uint { word } else { self.op(Op::Bitcast, &Type::Scalar(scalar), &[word]) }
    }

    pub(in crate::spirv) fn driver_word(&mut self, value: DriverValue, word: Index) -> Id {
        let words = self.constant_pointer(ConstantSource::Driver(value), ConstantMember::Driver(value));
        let word = self.step(words, Step::Part(word));
        self.read(&word)
    }

    /// The assembly has room for everything that its stages use, so `source` is found.
    fn constant_pointer(&mut self, source: ConstantSource, member: ConstantMember) -> Pointer {
        if !self.descriptors.constants.contains_key(&member) {
            let assembly = self.assembly;
            let holds = |constants: &Constants| constants.items.iter().any(|item| item.source == source);
            let buffer = self
                .bindings(BindingKind::Constants)
                .find(|(_, binding)| holds(&assembly.constant_buffers()[binding.first as usize]));
            match buffer {
                Some((number, binding)) => {
                    let variable = self
                        .declare_constants(&assembly.constant_buffers()[binding.first as usize], StorageClass::Uniform);
                    self.bind(variable, number);
                }
                None => _ = self.declare_constants(assembly.push_constants(), StorageClass::PushConstant),
            }
        }
        self.descriptors.constants[&member].clone()
    }

    /// Declares the driver values among `constants`, and the uniforms that this stage uses.
    fn declare_constants(&mut self, constants: &Constants, class: StorageClass) -> Id {
        let mut members = Vec::new();
        for item in &constants.items {
            match item.source {
                ConstantSource::Driver(value) => {
                    members.push((
                        ConstantMember::Driver(value),
                        Type::array(Type::UINT, ArraySize::Fixed(item.size / 4)),
                        item.offset,
                    ));
                }
                ConstantSource::DefaultBlock { owner } if owner == self.assembly.owner(self.stage) => {
                    for (home, activity) in self.linked.homes.iter().zip(&self.linked.activity) {
                        let (Home::Uniform(index), true) = (*home, activity.is_active()) else { continue };
                        let uniform = &self.program.resources.uniforms[index as usize];
                        if shape::has_data(&uniform.ty) {
                            members.push((
                                ConstantMember::Uniform(index),
                                uniform.ty.clone(),
                                item.offset + uniform.offset,
                            ));
                        }
                    }
                }
                ConstantSource::DefaultBlock { .. } => {}
            }
        }
        members.sort_by_key(|member| member.2);
        let rules = Rules::DEFAULT_BLOCK;
        let ty = self.struct_with_offsets(
            &members.iter().map(|(_, ty, offset)| (ty.clone(), rules, *offset)).collect::<Vec<_>>(),
        );
        self.builder.decorate(ty, Decoration::Block, &[]);
        let variable = self.builder.variable(class, ty, None);
        for (index, (member, ty, _)) in (0..).zip(members) {
            let chain = Ids::from_slice(&[variable, self.uint(index)]);
            self.descriptors.constants.insert(member, Pointer { chain, class, ty, rules: Some(rules), deferred: None });
        }
        variable
    }
}
