//! Functions and calls.
//!
//! A function is generated once for each combination of opaque arguments that it is called with, so that inside it a
//! sampler parameter is as well known as a sampler uniform.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use spirv::{Op, StorageClass};

use crate::Shader;
use crate::assemble::DriverValue;
use crate::ir::{Direction, ExprId, FunctionId, LocalId, Signature, Type};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::doubles::LIBRARY;
use crate::spirv::memory::{Handle, Place, Pointer};
use crate::spirv::values::Index;

/// Past this many instances, new ones know nothing about their opaque arguments. This bounds the module's size.
const MAX_SPECIALISED_INSTANCES: usize = 4096;

/// For each opaque parameter, the handles that it can hold.
type HandleRanges = SmallVec<[Range<u32>; 2]>;

#[derive(Default)]
pub(in crate::spirv) struct Instances {
    ids: FxHashMap<Instance, Id>,
    pending: Vec<(Instance, Id)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Instance {
    origin: Origin,
    function: FunctionId,
    ranges: HandleRanges,
}

/// Where a function is defined.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Origin {
    #[default]
    Stage,
    Library,
}

/// The state of the function that is being generated.
#[derive(Default)]
pub(in crate::spirv) struct Frame {
    origin: Origin,
    locals: FxHashMap<LocalId, Place>,
    handle_ranges: Vec<(LocalId, Range<u32>)>,
    pub(super) break_target: Id,
    pub(super) continue_target: Id,
}

impl Frame {
    pub fn handle_range(&self, local: LocalId) -> Range<u32> {
        self.handle_ranges.iter().find(|(known, _)| *known == local).map_or(Handle::ANY, |(_, range)| range.clone())
    }
}

impl<'a> Generator<'a> {
    fn shader_of(&self, origin: Origin) -> &'a Shader {
        match origin {
            Origin::Stage => &self.linked.shader,
            Origin::Library => &LIBRARY,
        }
    }

    pub(in crate::spirv) fn local_place(&mut self, local: LocalId) -> Place {
        self.frame.locals.get(&local).cloned().unwrap_or_else(|| {
            let variable = self.variable(StorageClass::Function, &self.shader[local].ty);
            self.give_precision(&variable, self.shader[local].precision);
            let place = Place::memory(variable);
            self.frame.locals.insert(local, place.clone());
            place
        })
    }

    pub(in crate::spirv) fn call_main(&mut self) {
        self.invoke(self.linked.main, &HandleRanges::new(), &[]);
    }

    pub(in crate::spirv) fn call_library(&mut self, function: FunctionId, arguments: &[Id]) -> Id {
        self.call_instance(Instance { origin: Origin::Library, function, ranges: HandleRanges::new() }, arguments)
    }

    /// Generates every function that has been called, and those that they call.
    pub(in crate::spirv) fn pending_functions(&mut self) {
        while let Some((instance, id)) = self.instances.pending.pop() {
            self.shader = self.shader_of(instance.origin);
            self.function(instance, id);
        }
        self.shader = self.shader_of(Origin::Stage);
    }

    fn function(&mut self, Instance { origin, function, ranges }: Instance, id: Id) {
        let shader = self.shader;
        let (signature, Some(body)) = (&shader[function].signature, &shader[function].body) else { return };
        let mut types = Ids::new();
        for parameter in &signature.parameters {
            let ty = self.ty(&parameter.ty);
            types.push(if parameter.direction == Direction::In {
                ty
            } else {
                self.builder.pointer_type(StorageClass::Function, ty)
            });
        }
        let result = self.ty(&signature.result);
        let arguments = self.builder.begin_function(id, result, &types);

        let opaque = body.parameters.iter().copied().filter(|local| shader[*local].ty.without_arrays().is_opaque());
        self.frame = Frame { origin, handle_ranges: opaque.zip(ranges).collect(), ..Frame::default() };
        for ((parameter, &local), argument) in signature.parameters.iter().zip(&body.parameters).zip(arguments) {
            let ty = parameter.ty.clone();
            let stays_a_value = !shader[local].written && !matches!(ty, Type::Array(_) | Type::Struct(_));
            let place = match parameter.direction {
                Direction::In if stays_a_value => Place::value(argument, ty),
                Direction::In => {
                    let copy = self.temporary(&ty);
                    self.builder.emit(Op::Store, &[copy, argument]);
                    Place::memory(Pointer::new(copy, StorageClass::Function, ty))
                }
                Direction::Out | Direction::InOut => Place::memory(Pointer::new(argument, StorageClass::Function, ty)),
            };
            self.frame.locals.insert(local, place);
        }

        self.statements(&body.statements);
        if signature.result == Type::Void {
            self.builder.terminate(Op::Return, &[]);
        } else if self.builder.block_is_open() {
            let zero = self.zero(&signature.result);
            self.builder.terminate(Op::ReturnValue, &[zero]);
        }
        self.builder.end_function();
    }

    fn invoke(&mut self, function: FunctionId, ranges: &HandleRanges, arguments: &[Id]) -> Id {
        self.call_instance(Instance { origin: self.frame.origin, function, ranges: ranges.clone() }, arguments)
    }

    fn call_instance(&mut self, mut instance: Instance, arguments: &[Id]) -> Id {
        if self.instances.ids.len() >= MAX_SPECIALISED_INSTANCES {
            instance.ranges.fill(Handle::ANY);
        }
        let result = &self.shader_of(instance.origin)[instance.function].signature.result;
        let id = *self.instances.ids.entry(instance).or_insert_with_key(|instance| {
            let id = self.builder.id();
            self.instances.pending.push((instance.clone(), id));
            id
        });
        let operands: Ids = [id].into_iter().chain(arguments.iter().copied()).collect();
        self.op(Op::FunctionCall, result, &operands)
    }

    /// Copies arguments in, runs `call`, and copies results out (GLSL 4.60 section 6.1.1).
    fn with_arguments(
        &mut self,
        signature: &Signature,
        arguments: &[ExprId],
        call: impl FnOnce(&mut Self, &HandleRanges, &[Id]) -> Id,
    ) -> Id {
        let (mut values, mut ranges, mut results) = (Ids::new(), HandleRanges::new(), Vec::new());
        for (parameter, &argument) in signature.parameters.iter().zip(arguments) {
            if parameter.ty.without_arrays().is_opaque() {
                let handle = self.handle(argument);
                values.push(self.index_id(handle.value));
                ranges.push(handle.range);
            } else if parameter.direction == Direction::In {
                values.push(self.expression(argument));
            } else {
                let (place, copy) = (self.place(argument), self.variable(StorageClass::Function, &parameter.ty));
                if parameter.direction == Direction::InOut {
                    let value = self.load(&place);
                    let value = self.convert(value, &self.shader[argument].ty, &parameter.ty);
                    self.write(&copy, value);
                }
                values.push(self.pointer_id(&copy));
                results.push((argument, place, copy));
            }
        }
        let result = call(self, &ranges, &values);
        for (argument, place, copy) in results {
            let value = self.read(&copy);
            let value = self.convert(value, &copy.ty, &self.shader[argument].ty);
            self.store(&place, value);
        }
        result
    }

    pub(super) fn call(&mut self, function: FunctionId, arguments: &[ExprId]) -> Id {
        let signature = &self.shader[function].signature;
        self.with_arguments(signature, arguments, |this, ranges, values| this.invoke(function, ranges, values))
    }

    pub(super) fn call_subroutine(&mut self, uniform: ExprId, arguments: &[ExprId]) -> Id {
        let Type::Subroutine(ty) = &self.shader[uniform].ty else { return 0 };
        let location = self.handle(uniform).value;
        let selected = Index::Dynamic(self.driver_word(DriverValue::Subroutines(self.stage), location));
        let (functions, indices): (Vec<_>, Vec<_>) = self.linked.implementations(ty).unzip();
        self.with_arguments(&ty.signature, arguments, |this, ranges, values| {
            this.dispatch(selected, &indices, &ty.signature.result, |this, index| {
                let position = indices.iter().position(|known| *known == index).unwrap_or(0);
                this.invoke(functions[position], ranges, values)
            })
        })
    }
}
