//! Places: a variable or a value under a chain of fields, indices and a swizzle, with the indices evaluated.

use smallvec::SmallVec;
use spirv::{GLOp, Op, StorageClass};

use super::Pointer;
use crate::Stage;
use crate::assemble::{BindingKind, DriverValue};
use crate::ir::{ArraySize, BuiltIn, ExprId, ExprKind, GlobalId, Scalar, StateUniform, Storage, Type, Value};
use crate::link::resource::Home;
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::values::Index;

#[derive(Clone, Debug)]
pub(in crate::spirv) enum Root {
    Value {
        id: Id,
        is_constant: bool,
    },
    Memory(Pointer),
    /// An index into the program's default uniforms.
    Uniform(u32),
    /// A subroutine uniform's first location.
    Subroutine(u32),
    /// A uniform or storage block, with the index of its first element.
    Buffer(GlobalId, u32),
    /// An input or output block, whose members are separate variables.
    InterfaceBlock(GlobalId),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::spirv) enum Step {
    /// A field, an element or a column.
    Part(Index),
    /// A component of a vector. Only the last step can be one.
    Component(Index),
}

#[derive(Clone, Debug)]
pub(in crate::spirv) struct Place {
    pub root: Root,
    pub root_type: Type,
    pub steps: SmallVec<[Step; 4]>,
    /// The type that the steps lead to, before the swizzle.
    pub ty: Type,
    /// Empty for none.
    pub swizzle: SmallVec<[u8; 4]>,
}

impl Place {
    fn new(root: Root, ty: Type) -> Self {
        Self { root, root_type: ty.clone(), steps: SmallVec::new(), ty, swizzle: SmallVec::new() }
    }

    pub fn value(id: Id, ty: Type) -> Self {
        Self::new(Root::Value { id, is_constant: false }, ty)
    }

    pub fn memory(pointer: Pointer) -> Self {
        let ty = pointer.ty.clone();
        Self::new(Root::Memory(pointer), ty)
    }

    fn then(mut self, index: Index) -> Self {
        self.steps.push(if matches!(self.ty, Type::Vector(..)) { Step::Component(index) } else { Step::Part(index) });
        self.ty = shape::part(&self.ty, if let Index::Constant(part) = index { part } else { 0 });
        self
    }

    /// The place of the vector, if this is a component of one.
    fn without_component(&self) -> (Self, Option<Index>) {
        let mut vector = Self { swizzle: SmallVec::new(), ..self.clone() };
        let Some(&Step::Component(component)) = self.steps.last() else { return (vector, None) };
        vector.steps.pop();
        let part = |step: &Step| if let Step::Part(Index::Constant(part)) = step { *part } else { 0 };
        vector.ty = vector.steps.iter().fold(self.root_type.clone(), |ty, step| shape::part(&ty, part(step)));
        (vector, Some(component))
    }
}

impl Generator<'_> {
    pub(in crate::spirv) fn place(&mut self, id: ExprId) -> Place {
        let expression = &self.shader[id];
        match &expression.kind {
            ExprKind::Global(global) => self.global_place(*global),
            ExprKind::Local(local) => self.local_place(*local),
            ExprKind::Member { base, field } => self.place(*base).then(Index::Constant(*field)),
            ExprKind::Index { base, index } => {
                let base = self.place(*base);
                self.indexed(base, *index)
            }
            ExprKind::Swizzle { base, components } => {
                let base = self.place(*base);
                match **components {
                    [only] => base.then(Index::Constant(only.into())),
                    _ => Place { swizzle: components.clone(), ..base },
                }
            }
            kind => {
                let is_constant = matches!(kind, ExprKind::Constant(_));
                Place::new(Root::Value { id: self.expression(id), is_constant }, expression.ty.clone())
            }
        }
    }

    pub(in crate::spirv) fn global_place(&mut self, id: GlobalId) -> Place {
        let global = &self.shader[id];
        let ty = global.ty.clone();
        match (global.storage, self.linked.homes[id.index()]) {
            (_, Home::Uniform(index)) => {
                Place::new(Root::Uniform(index), self.program.resources.uniforms[index as usize].ty.clone())
            }
            (_, Home::Block(first)) => Place::new(Root::Buffer(id, first), ty),
            (_, Home::Subroutine(location)) => Place::new(Root::Subroutine(location), ty),
            (Storage::In | Storage::Out, _) if global.is_block => Place::new(Root::InterfaceBlock(id), ty),
            (Storage::In | Storage::Out, _) => Place::memory(self.varying_pointer(id, None)),
            (Storage::Uniform, _) if global.built_in == Some(BuiltIn::State(StateUniform::DepthRange)) => {
                let [near, far] = [0, 1].map(|word| self.driver_value(DriverValue::DepthRange, word, Scalar::Float));
                let difference = self.op(Op::FSub, &Type::FLOAT, &[far, near]);
                Place::value(self.op(Op::CompositeConstruct, &ty, &[near, far, difference]), ty)
            }
            (Storage::Uniform, _) => Place::value(self.driver_value(DriverValue::SampleCount, 0, Scalar::Int), ty),
            (storage, Home::None) => {
                if !self.globals.contains_key(&id) {
                    let class =
                        if storage == Storage::Shared { StorageClass::Workgroup } else { StorageClass::Private };
                    let variable = self.variable(class, &ty);
                    self.give_precision(&variable, global.qualifiers.precision.filter(|_| storage == Storage::Private));
                    self.globals.insert(id, variable);
                }
                Place::memory(self.globals[&id].clone())
            }
        }
    }

    fn indexed(&mut self, mut base: Place, index: ExprId) -> Place {
        let swizzle = std::mem::take(&mut base.swizzle);
        let length = match &base.ty {
            _ if !swizzle.is_empty() => Some(swizzle.len() as u32),
            Type::Array(array) if array.size == ArraySize::Runtime => None,
            Type::Vector(_, size) => Some(u32::from(*size)),
            ty => Some(shape::parts(ty)),
        };
        let last = length.map(|length| length - 1);
        let is_own_vertex = match &self.shader[index].kind {
            ExprKind::Constant(constant) => {
                let position = (constant.components()[0].to_i64() as u32).min(last.unwrap_or(u32::MAX));
                return base
                    .then(Index::Constant(swizzle.get(position as usize).map_or(position, |index| u32::from(*index))));
            }
            // Drivers recognise a control shader's accesses to its own vertex only by this plain index.
            ExprKind::Global(global) => {
                self.stage == Stage::TessControl
                    && self.shader[*global].built_in == Some(BuiltIn::InvocationId)
                    && length >= self.shader.layout.vertices
                    && base.ty.as_array().is_some()
                    && matches!(base.root, Root::Memory(_) | Root::InterfaceBlock(_))
            }
            _ => false,
        };
        let mut position = self.expression(index);
        if let Some(last) = last.filter(|_| !is_own_vertex) {
            let operands = [self.convert(position, &self.shader[index].ty, &Type::UINT), self.uint(last)];
            position = self.extended(GLOp::UMin, &Type::UINT, &operands);
        }
        if !swizzle.is_empty() {
            let choices: SmallVec<[Value; 4]> = swizzle.iter().map(|index| Value::Uint((*index).into())).collect();
            let choices = self.numeric_constant(&Type::vector(Scalar::Uint, swizzle.len() as u8), &choices);
            position = self.op(Op::VectorExtractDynamic, &Type::UINT, &[choices, position]);
        }
        if let (Root::Value { id, is_constant }, false) = (&base.root, matches!(base.ty, Type::Vector(..))) {
            base.root = Root::Memory(self.spill(*id, &base.root_type, *is_constant));
        }
        base.then(Index::Dynamic(position))
    }

    /// Puts a value in memory, because SPIR-V cannot index values dynamically.
    fn spill(&mut self, value: Id, ty: &Type, is_constant: bool) -> Pointer {
        if is_constant {
            let id = self.ty(ty);
            let table = self
                .constant_tables
                .entry(value)
                .or_insert_with(|| self.builder.variable(StorageClass::Private, id, Some(value)));
            return Pointer::new(*table, StorageClass::Private, ty.clone());
        }
        let pointer = Pointer::new(self.temporary(ty), StorageClass::Function, ty.clone());
        self.write(&pointer, value);
        pointer
    }

    /// Runs `action`, whose result has type `result`, on the memory of a place without its swizzle.
    pub(in crate::spirv) fn access(
        &mut self,
        place: &Place,
        result: &Type,
        mut action: impl FnMut(&mut Self, Pointer) -> Id,
    ) -> Id {
        let mut finish = |this: &mut Self, start: Pointer, steps: &[Step]| {
            let pointer = steps.iter().fold(start, |pointer, step| this.step(pointer, *step));
            action(this, pointer)
        };
        let block_dimensions = shape::dimensions(&place.root_type).count();
        match place.root {
            Root::Memory(ref pointer) => finish(self, pointer.clone(), &place.steps),
            Root::Value { id, is_constant } => {
                let pointer = self.spill(id, &place.root_type, is_constant);
                finish(self, pointer, &place.steps)
            }
            Root::Uniform(index) => {
                let pointer = self.uniform_pointer(index);
                finish(self, pointer, &place.steps)
            }
            Root::InterfaceBlock(global) => {
                let mut steps = place.steps.clone();
                let member = match steps.remove(block_dimensions) {
                    Step::Part(Index::Constant(member)) => Some(member),
                    _ => None,
                };
                let pointer = self.varying_pointer(global, member);
                finish(self, pointer, &steps)
            }
            Root::Buffer(global, first) => {
                let handle = self.element_handle(first, &place.root_type, &place.steps[..block_dimensions]);
                let kind = BindingKind::of_block(self.shader[global].storage);
                self.select_descriptor(
                    &handle,
                    kind,
                    result,
                    |_| true,
                    |this, selected| {
                        let pointer = this.block_pointer(global, selected);
                        finish(this, pointer, &place.steps[block_dimensions..])
                    },
                )
            }
            Root::Subroutine(_) => self.zero(result),
        }
    }

    pub(in crate::spirv) fn load(&mut self, place: &Place) -> Id {
        self.load_with(place, &mut |this, pointer| this.read(&pointer))
    }

    /// Loads a place, with `read` to fetch whole vectors and anything larger from memory.
    pub(in crate::spirv) fn load_with(&mut self, place: &Place, read: &mut dyn FnMut(&mut Self, Pointer) -> Id) -> Id {
        let (whole, component) = place.without_component();
        let value = match place.root {
            Root::Value { id, .. } => {
                let constant =
                    |step: &Step| if let Step::Part(Index::Constant(part)) = step { Some(*part) } else { None };
                self.extract(&whole.ty, id, &whole.steps.iter().filter_map(constant).collect::<Ids>())
            }
            Root::Uniform(_) | Root::Subroutine(_) if whole.ty.is_opaque() => {
                let handle = self.uniform_handle(place).value;
                self.index_id(handle)
            }
            _ if self.is_scattered(&whole) => {
                self.build(&whole.ty, |this, _, index| this.load(&whole.clone().then(Index::Constant(index))))
            }
            // Other invocations may be writing the other components.
            Root::Buffer(..) | Root::Memory(Pointer { class: StorageClass::Workgroup, .. }) if component.is_some() => {
                return self.access(place, &place.ty, read);
            }
            _ => self.access(&whole, &whole.ty, read),
        };
        match (component, place.ty.scalar()) {
            (Some(Index::Constant(component)), _) => self.extract(&place.ty, value, &[component]),
            (Some(Index::Dynamic(component)), _) => self.dynamic_component(&whole.ty, value, component),
            (None, Some(scalar)) if !place.swizzle.is_empty() => self.swizzle(scalar, value, &place.swizzle),
            (None, _) => value,
        }
    }

    /// Whether no single pointer covers the place.
    fn is_scattered(&self, place: &Place) -> bool {
        match place.root {
            Root::Uniform(_) | Root::Subroutine(_) => place.ty.contains(&Type::is_opaque),
            Root::Buffer(..) | Root::InterfaceBlock(_) => {
                place.steps.len() <= shape::dimensions(&place.root_type).count()
            }
            Root::Value { .. } | Root::Memory(_) => false,
        }
    }

    pub(in crate::spirv) fn store(&mut self, place: &Place, value: Id) {
        if self.is_scattered(place) {
            for index in 0..shape::parts(&place.ty) {
                let part = place.clone().then(Index::Constant(index));
                let part_value = self.extract(&part.ty, value, &[index]);
                self.store(&part, part_value);
            }
            return;
        }
        self.access(place, &Type::Void, |this, pointer| {
            match (&*place.swizzle, &place.ty) {
                ([], _) => this.write(&pointer, value),
                (swizzle, &Type::Vector(_, size))
                    if matches!(pointer.class, StorageClass::Function | StorageClass::Private)
                        && !this.is_emulated(&place.ty) =>
                {
                    let source = |target: u8| {
                        swizzle.iter().position(|index| *index == target).map_or(target, |from| size + from as u8)
                    };
                    let operands: Ids = [this.read(&pointer), value]
                        .into_iter()
                        .chain((0..size).map(|target| source(target).into()))
                        .collect();
                    let merged = this.op(Op::VectorShuffle, &place.ty, &operands);
                    this.write(&pointer, merged);
                }
                (swizzle, _) => {
                    for (source, target) in (0..).zip(swizzle) {
                        let component = this.part(&pointer, (*target).into());
                        let component_value = this.extract(&component.ty, value, &[source]);
                        this.write(&component, component_value);
                    }
                }
            }
            0
        });
    }

    /// `length()` of an array that the linker or the bound buffer sizes.
    pub(in crate::spirv) fn array_length(&mut self, array: ExprId) -> Id {
        let mut block = self.place(array);
        if let Some(ArraySize::Fixed(length)) = block.ty.as_array().map(|array| array.size) {
            return self.scalar_constant(Value::Int(length.cast_signed()));
        }
        let Some(Step::Part(Index::Constant(member))) = block.steps.pop() else { return self.zero(&Type::INT) };
        let length = self.access(&block, &Type::UINT, |this, pointer| {
            let block = this.whole_block_id(&pointer);
            this.op(Op::ArrayLength, &Type::UINT, &[block, member])
        });
        self.convert(length, &Type::UINT, &Type::INT)
    }
}
