//! Declarations (GLSL 4.60 chapter 4 and section 6.1).

mod block;
mod built_in;
mod function;
mod interface;
mod placement;
mod stage_layout;
mod uniform;
mod variable;

use rustc_hash::FxHashMap;

use super::Checker;
use crate::diagnostic::{Position, Result};
use crate::ir::{Global, GlobalId, MatrixOrder, Packing, Qualifiers, Statement, Storage, Type, Usage};
use crate::parse::ast::Declaration;

/// What earlier declarations have set for later ones.
#[derive(Default)]
pub struct Defaults {
    uniform_blocks: BlockDefaults,
    storage_blocks: BlockDefaults,
    stream: Option<u32>,
    xfb_buffer: Option<u32>,
    /// The next atomic counter's offset, by binding.
    counter_offsets: FxHashMap<u32, u32>,
    /// The size of the stage's per-vertex arrays, once a declaration has given it.
    vertex_count: Option<u32>,
}

#[derive(Clone, Copy)]
struct BlockDefaults {
    packing: Packing,
    matrix_order: MatrixOrder,
}

impl Default for BlockDefaults {
    fn default() -> Self {
        Self { packing: Packing::Shared, matrix_order: MatrixOrder::ColumnMajor }
    }
}

impl Defaults {
    fn blocks(&mut self, storage: Storage) -> &mut BlockDefaults {
        if storage == Storage::Buffer { &mut self.storage_blocks } else { &mut self.uniform_blocks }
    }
}

/// A declared variable that is not a block and has not been used.
fn new_global(name: &str, ty: Type, storage: Storage, qualifiers: Qualifiers, position: Position) -> Global {
    Global {
        name: name.into(),
        ty,
        storage,
        qualifiers,
        is_block: false,
        built_in: None,
        declared: true,
        initializer: None,
        usage: Usage::default(),
        member_usage: Vec::new(),
        position,
    }
}

fn into_block(global: Global) -> Global {
    let members = global.ty.without_arrays().as_struct().map_or(0, |block| block.fields.len());
    Global { is_block: true, member_usage: vec![Usage::default(); members], ..global }
}

impl<'a> Checker<'a, '_> {
    /// `output` receives the statements that declare and initialize locals.
    pub(super) fn declaration(&mut self, declaration: &Declaration<'a>, output: &mut Vec<Statement>) -> Result<()> {
        match *declaration {
            Declaration::Variables(variables) => self.variables(variables, output),
            Declaration::Function(function) => {
                self.function(function).inspect_err(|_| self.declare_broken(function.name))
            }
            Declaration::Precision(precision, ty) => self.precision_statement(precision, ty),
            Declaration::Defaults(qualifiers) => self.stage_layout(qualifiers),
            Declaration::Requalify(qualifiers, names) => self.requalify(qualifiers, names),
            Declaration::Block(block) => self.block(block).inspect_err(|_| {
                let members = block.members.iter().flat_map(|member| member.declarators);
                match block.instance {
                    Some(instance) => self.declare_broken(instance.name),
                    None => members.for_each(|member| self.declare_broken(member.name)),
                }
            }),
        }
    }

    fn add_global(&mut self, global: Global) -> GlobalId {
        self.shader.globals.push(global);
        GlobalId(self.shader.globals.len() as u32 - 1)
    }
}
