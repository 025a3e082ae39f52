//! Moves large constant tables that are indexed dynamically into the default uniform block, as hidden uniforms.
//!
//! Left in the shader, a table becomes a variable of each invocation, and some drivers then take minutes to compile it.

use crate::diagnostic::Position;
use crate::ir::{Constant, ExprId, ExprKind, Expression, Global, GlobalId, Qualifiers, Storage, Type, Usage};
use crate::link::packing::Rules;
use crate::{Limits, Shader};

/// Smaller tables are cheaper in the shader.
const LEAST_BYTES: u32 = 256;

impl Global {
    /// Whether it is a uniform that the linker made, and that GL does not see.
    pub(in crate::link) fn is_table(&self) -> bool {
        self.storage == Storage::Uniform && !self.declared && self.built_in.is_none()
    }
}

fn bytes(ty: &Type) -> u32 {
    Rules::DEFAULT_BLOCK.extent(ty).size
}

/// `shaders` holds one merged shader for each stage.
pub(in crate::link) fn move_tables_to_uniforms(shaders: &mut [Shader], limits: &Limits) {
    let uniforms = shaders
        .iter()
        .flat_map(|shader| &shader.globals)
        .filter(|global| global.storage == Storage::Uniform && !global.is_block);
    // Half of the block is left for padding, so that a table never makes a program fail to link.
    let mut room =
        uniforms.fold(limits.uniform_block_size / 2, |room, uniform| room.saturating_sub(bytes(&uniform.ty)));
    let mut admits = |ty: &Type| {
        let fits = ty.as_array().is_some() && (LEAST_BYTES..=room).contains(&bytes(ty));
        room -= if fits { bytes(ty) } else { 0 };
        fits
    };
    for shader in shaders {
        for index in 0..shader.globals.len() {
            let Global { storage, usage, initializer, ty, .. } = &shader.globals[index];
            let is_constant =
                !usage.written && initializer.is_some_and(|value| matches!(shader[value].kind, ExprKind::Constant(_)));
            if *storage == Storage::Private && is_constant && usage.dynamically_indexed && admits(ty) {
                shader.globals[index] = table(shader, index, ty.clone(), *initializer);
            }
        }
        move_constants(shader, &mut admits);
    }
}

fn table(shader: &Shader, index: usize, ty: Type, initializer: Option<ExprId>) -> Global {
    Global {
        name: format!("table {index} of the {} shader", shader.stage),
        ty,
        storage: Storage::Uniform,
        qualifiers: Qualifiers::default(),
        is_block: false,
        built_in: None,
        declared: false,
        initializer,
        usage: Usage::default(),
        member_usage: Vec::new(),
        position: Position::default(),
    }
}

fn move_constants(shader: &mut Shader, admits: &mut impl FnMut(&Type) -> bool) {
    // All uses of one `const` variable share its allocation.
    let mut moved: Vec<(*const [Constant], GlobalId)> = Vec::new();
    for position in 0..shader.expressions.len() {
        let ExprKind::Index { base, index } = shader.expressions[position].kind else { continue };
        let Expression { kind: ExprKind::Constant(Constant::Aggregate(elements)), ty, .. } = &shader[base] else {
            continue;
        };
        let address = std::sync::Arc::as_ptr(elements);
        let global = match moved.iter().find(|(known, _)| std::ptr::eq(*known, address)) {
            Some(&(_, global)) => global,
            None if shader.known_integer(index).is_none() && admits(ty) => {
                let (global, initializer) =
                    (GlobalId(shader.globals.len() as u32), ExprId(shader.expressions.len() as u32));
                shader.globals.push(table(shader, global.index(), ty.clone(), Some(initializer)));
                shader.expressions.push(shader[base].clone());
                moved.push((address, global));
                global
            }
            None => continue,
        };
        shader.expressions[base.index()].kind = ExprKind::Global(global);
    }
}
