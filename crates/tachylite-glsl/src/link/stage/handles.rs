//! Turns samplers and images into 64-bit values, in the programs that use them so (ARB_bindless_texture).
//!
//! A bound uniform that is only ever handed straight to a built-in function stays as it is, and keeps a descriptor of its own.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    Direction, ExprId, ExprKind, Expression, Field, Global, HandleType, Signature, Storage, StructType, SubroutineType,
    Type,
};
use crate::{Extension, Shader};

/// `shaders` holds one merged shader for each stage.
pub(in crate::link) fn lower_handles(shaders: &mut [Shader]) {
    let mut types = Types::default();
    if !shaders
        .iter()
        .any(|shader| shader.extensions.contains(Extension::ArbBindlessTexture) && types.are_values_in(shader))
    {
        return;
    }
    let globals = shaders.iter().flat_map(|shader| &shader.globals);
    let bindless: FxHashSet<_> =
        globals.filter(|global| global.qualifiers.layout.bindless).map(|global| global.name.clone()).collect();
    let copied: FxHashSet<_> = shaders.iter().flat_map(|shader| types.copied_globals(shader)).collect();
    for shader in shaders {
        for global in &mut shader.globals {
            global.qualifiers.layout.bindless = bindless.contains(&global.name);
        }
        let stays = |global: &Global| is_bound_uniform(global) && !copied.contains(&global.name);
        for id in (0..shader.expressions.len() as u32).map(ExprId) {
            if types.lowered(&shader[id].ty).is_some()
                && !matches!(*shader.root(id), ExprKind::Global(global) if stays(&shader[global]))
            {
                types.lower(&mut shader.expressions[id.index()].ty);
            }
        }
        shader.globals.iter_mut().filter(|global| !stays(global)).for_each(|global| types.lower(&mut global.ty));
        shader.locals.iter_mut().for_each(|local| types.lower(&mut local.ty));
        for function in &mut shader.functions {
            types.lower_signature(&mut function.signature);
            for ty in &mut function.subroutine_types {
                types.lower_signature(&mut Arc::make_mut(ty).signature);
            }
        }
    }
}

fn is_bound_uniform(global: &Global) -> bool {
    global.storage == Storage::Uniform && !global.is_block && !global.qualifiers.layout.bindless
}

#[derive(Default)]
struct Types {
    /// By the struct's address, which the `Arc` beside the answer keeps from being reused.
    structs: FxHashMap<usize, (Arc<StructType>, Option<Type>)>,
}

impl Types {
    /// `ty` with handles for its samplers and images, if it has any.
    fn lowered(&mut self, ty: &Type) -> Option<Type> {
        match ty {
            &Type::Sampler(texture) => Some(Type::Handle(HandleType { texture, is_image: false })),
            &Type::Image(texture) => Some(Type::Handle(HandleType { texture, is_image: true })),
            Type::Array(array) => Some(Type::array(self.lowered(&array.element)?, array.size)),
            Type::Struct(structure) => self.lowered_struct(structure),
            Type::Subroutine(subroutine) => {
                let mut lowered = SubroutineType::clone(subroutine);
                self.lower_signature(&mut lowered.signature);
                (lowered != **subroutine).then(|| Type::Subroutine(Arc::new(lowered)))
            }
            _ => None,
        }
    }

    fn lowered_struct(&mut self, structure: &Arc<StructType>) -> Option<Type> {
        let address = Arc::as_ptr(structure).addr();
        if let Some((_, known)) = self.structs.get(&address) {
            return known.clone();
        }
        let lowered = structure.fields.iter().any(|field| self.lowered(&field.ty).is_some()).then(|| {
            let mut lowered = StructType::clone(structure);
            lowered.fields.iter_mut().for_each(|Field { ty, .. }| self.lower(ty));
            Type::Struct(Arc::new(lowered))
        });
        self.structs.insert(address, (structure.clone(), lowered.clone()));
        lowered
    }

    fn lower(&mut self, ty: &mut Type) {
        if let Some(lowered) = self.lowered(ty) {
            *ty = lowered;
        }
    }

    fn lower_signature(&mut self, signature: &mut Signature) {
        self.lower(&mut signature.result);
        signature.parameters.iter_mut().for_each(|parameter| self.lower(&mut parameter.ty));
    }

    /// Whether a shader does anything with samplers or images that it could not do without the extension.
    fn are_values_in(&mut self, shader: &Shader) -> bool {
        let globals = shader.globals.iter().filter(|global| !is_bound_uniform(global)).map(|global| &global.ty);
        let computed = shader.expressions.iter().filter_map(|Expression { kind, ty, .. }| match kind {
            ExprKind::Global(_) | ExprKind::Local(_) | ExprKind::Member { .. } | ExprKind::Index { .. } => None,
            ExprKind::Convert(bits) if !ty.is_opaque() => Some(&shader[*bits].ty),
            ExprKind::Intrinsic { arguments, .. } if !ty.is_opaque() => arguments.first().map(|bits| &shader[*bits].ty),
            _ => Some(ty),
        });
        let parameters = shader.functions.iter().flat_map(|function| &function.signature.parameters);
        let written =
            parameters.filter(|parameter| parameter.direction != Direction::In).map(|parameter| &parameter.ty);
        globals.chain(computed).chain(written).any(|ty| self.lowered(ty).is_some())
    }

    /// The names of the globals whose samplers or images go anywhere but to a built-in function.
    fn copied_globals(&mut self, shader: &Shader) -> Vec<String> {
        let used_in_place: FxHashSet<_> = (shader.expressions.iter())
            .filter_map(|expression| match &expression.kind {
                ExprKind::Member { base, .. } | ExprKind::Index { base, .. } => Some(*base),
                ExprKind::Texture(call) => Some(call.sampler),
                ExprKind::Image(call) => Some(call.image),
                _ => None,
            })
            .collect();
        let ids = (0..shader.expressions.len() as u32).map(ExprId);
        ids.filter(|id| !used_in_place.contains(id) && self.lowered(&shader[*id].ty).is_some())
            .filter_map(|id| match *shader.root(id) {
                ExprKind::Global(global) => Some(shader[global].name.clone()),
                _ => None,
            })
            .collect()
    }
}
