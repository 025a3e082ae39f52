//! Functions, and structured control flow as statements.

use rustc_hash::FxHashMap;
use spirv::{Decoration, Op, StorageClass};

use super::module::{Function, Id, Instruction};
use super::types::Kind;
use super::{MAX_DEPTH, Result, Role, Writer};
use crate::ir::Type;

/// A function's blocks by label, each with its position. A block is taken out when it is written.
struct Blocks<'a> {
    unwritten: FxHashMap<Id, (usize, &'a [Instruction<'a>])>,
    /// For each block, the `OpPhi` results that take a value when control leaves it.
    phi_inputs: FxHashMap<Id, Vec<(Id, Id)>>,
}

/// The labels that mean something other than "write that block next". Ids are never 0.
#[derive(Clone, Copy, Default)]
struct Targets {
    /// Where the statement being written leads by itself.
    end: Id,
    loop_merge: Id,
    loop_continue: Id,
    /// Of a switch inside the innermost loop.
    switch_merge: Id,
    depth: u32,
}

impl Targets {
    fn until(self, end: Id) -> Self {
        Self { end, depth: self.depth + 1, ..self }
    }
}

impl Writer<'_> {
    pub(super) fn function_header(&mut self, function: &Function) -> Result<String> {
        let mut parameters = Vec::new();
        for parameter in function.instructions.iter().filter(|instruction| instruction.op == Op::FunctionParameter) {
            let (id, shape) = (parameter.word(1)?, self.shape(parameter.word(0)?)?);
            let (class, ty) = match shape.kind {
                Kind::Pointer(class, pointee) => (class, pointee),
                _ => (None, parameter.word(0)?),
            };
            let is_counter = class == Some(StorageClass::AtomicCounter);
            let start = match &self.innermost(ty)?.1.kind {
                _ if is_counter => "atomic_uint".into(),
                Kind::Basic(Type::Image(_), spirv::ImageFormat::Unknown) => {
                    format!("coherent writeonly {}", shape.name)
                }
                Kind::Basic(Type::Image(_), _) => format!("coherent {}", shape.name),
                _ if class.is_none_or(|class| class == StorageClass::UniformConstant) || self.is_opaque(ty) => {
                    shape.name.clone()
                }
                _ => format!("inout {}", shape.name),
            };
            parameters.push(format!("{start} v{id}{}", shape.subscripts));
            self.define(id, format!("v{id}"), ty, if is_counter { Role::AtomicCounter } else { Role::Plain })?;
        }
        let first = function.instructions[0];
        let name = if first.word(1) == self.entry.word(1) { "main".into() } else { format!("f{}", first.word(1)?) };
        Ok(format!("{} {name}({})", self.spelling(first.word(0)?)?, parameters.join(", ")))
    }

    pub(super) fn function(&mut self, function: &Function, prologue: &str) -> Result<()> {
        let header = self.function_header(function)?;
        self.line(format_args!("{header} {{ {prologue}"))?;
        let mut blocks = Blocks { unwritten: FxHashMap::default(), phi_inputs: FxHashMap::default() };
        let mut entry = None;
        for (position, block) in function.instructions.chunk_by(|_, next| next.op != Op::Label).enumerate().skip(1) {
            entry.get_or_insert(block[0].word(0)?);
            blocks.unwritten.insert(block[0].word(0)?, (position, block));
            for &instruction in block {
                self.declare_result(instruction)?;
                for pair in instruction.rest(2).chunks_exact(2).filter(|_| instruction.op == Op::Phi) {
                    blocks.phi_inputs.entry(pair[1]).or_default().push((instruction.word(1)?, pair[0]));
                }
            }
        }
        self.region(&mut blocks, entry.ok_or("a function has no body")?, Targets::default())?;
        self.line("}")
    }

    /// Every value is a variable of the whole function, so that it outlives the statement that computes it.
    fn declare_result(&mut self, instruction: Instruction) -> Result<()> {
        let has_result =
            !matches!(instruction.op, Op::Switch | Op::BranchConditional | Op::SelectionMerge | Op::LoopMerge);
        let (&[ty, id, ..], true) = (instruction.operands, has_result) else { return Ok(()) };
        let Ok(shape) = self.shape(ty) else { return Ok(()) };
        let ty = match shape.kind {
            Kind::Pointer(_, pointee) if instruction.op == Op::Variable => pointee,
            Kind::Pointer(..) | Kind::Basic(Type::Void, _) => return Ok(()),
            _ if self.is_opaque(ty) => return Ok(()),
            _ => ty,
        };
        let precise =
            if self.module.decoration((id, None), Decoration::NoContraction).is_some() { "precise " } else { "" };
        let incoming = if instruction.op == Op::Phi { format!(", incoming{id}") } else { String::new() };
        self.line(format_args!("{precise}{} v{id}{incoming};", shape.spelling()))?;
        self.define(id, format!("v{id}"), ty, Role::Plain)
    }

    /// Writes the blocks from `label` on, until control leaves for one of `targets`.
    fn region(&mut self, blocks: &mut Blocks, label: Id, targets: Targets) -> Result<()> {
        if targets.depth > MAX_DEPTH {
            return Err(format!("control flow nests more than {MAX_DEPTH} deep"));
        }
        let mut next = Some(label);
        while let Some(label) = next.filter(|label| *label != targets.end) {
            if label == targets.loop_continue {
                return self.line("continue;");
            } else if label == targets.loop_merge {
                return self.line(format_args!("leaving{label} = true; break;"));
            } else if label == targets.switch_merge {
                return self.line("break;");
            }
            let (_, block) =
                blocks.unwritten.remove(&label).ok_or_else(|| format!("the flow into %{label} is not structured"))?;
            next = match block {
                [.., merge, _] if merge.op == Op::LoopMerge => Some(self.repeat(blocks, block, *merge, targets)?),
                _ => self.block(blocks, block, targets)?,
            };
        }
        Ok(())
    }

    /// The continue construct comes first and is skipped on entry, so that GLSL's `continue` reaches it.
    fn repeat(
        &mut self,
        blocks: &mut Blocks,
        header: &[Instruction],
        merge: Instruction,
        outer: Targets,
    ) -> Result<Id> {
        let (label, loop_merge, loop_continue) = (header[0].word(0)?, merge.word(0)?, merge.word(1)?);
        let targets = Targets { loop_merge, depth: outer.depth + 1, ..Targets::default() };
        self.line(format_args!(
            "for (bool again{label} = false, leaving{loop_merge} = false;; again{label} = true) {{ if (again{label}) {{"
        ))?;
        // Its text comes first, but it may use the pointers that the body defines.
        let position = self.state.text.len();
        let body_targets = Targets { loop_continue, ..targets };
        if let Some(next) = self.block(blocks, header, body_targets)? {
            self.region(blocks, next, body_targets)?;
        }
        let body = self.state.text.split_off(position);
        self.region(blocks, loop_continue, targets.until(label))?;
        self.line(format_args!("}} {body} }}"))?;
        Ok(loop_merge)
    }

    /// Writes one block and any selection that it starts. Returns the label that follows.
    fn block(&mut self, blocks: &mut Blocks, block: &[Instruction], targets: Targets) -> Result<Option<Id>> {
        let [label, body @ .., last] = block else { return Err("a block has no terminator".into()) };
        let mut merge = None;
        for &instruction in body {
            match instruction.op {
                Op::SelectionMerge => merge = Some(instruction.word(0)?),
                Op::LoopMerge => {}
                _ => self.instruction(instruction)?,
            }
        }
        for (phi, value) in blocks.phi_inputs.remove(&label.word(0)?).unwrap_or_default() {
            self.line(format_args!("incoming{phi} = {};", self.text(value)?))?;
        }
        match last.op {
            Op::Branch => return Ok(Some(last.word(0)?)),
            Op::BranchConditional if last.word(1)? == last.word(2)? => return Ok(Some(last.word(1)?)),
            Op::BranchConditional => {
                let inner = targets.until(merge.unwrap_or(targets.end));
                self.line(format_args!("if ({}) {{", self.text(last.word(0)?)?))?;
                self.region(blocks, last.word(1)?, inner)?;
                self.line("} else {")?;
                self.region(blocks, last.word(2)?, inner)?;
                self.line("}")?;
            }
            Op::Switch => self.switch(blocks, *last, merge.ok_or("a switch has no merge block")?, targets)?,
            Op::Return => self.line("return;")?,
            Op::ReturnValue => self.line(format_args!("return {};", self.text(last.word(0)?)?))?,
            Op::Kill => self.line("discard;")?,
            Op::Unreachable => {}
            op => return Err(format!("Op{op:?} cannot end a block")),
        }
        Ok(merge)
    }

    fn switch(&mut self, blocks: &mut Blocks, switch: Instruction, merge: Id, outer: Targets) -> Result<()> {
        let numbered = switch.rest(2).chunks_exact(2).map(|pair| (pair[1], format!("case {}u:", pair[0])));
        let mut cases: Vec<_> = numbered.chain([(switch.word(1)?, "default:".into())]).collect();
        let position =
            |label: Id| blocks.unwritten.get(&label).filter(|_| label != merge).map_or(usize::MAX, |block| block.0);
        cases.sort_by_key(|(label, _)| (position(*label), *label));
        let is_inside: Vec<_> = cases.iter().map(|(label, _)| position(*label) != usize::MAX).collect();
        self.line(format_args!("switch (uint({})) {{", self.text(switch.word(0)?)?))?;
        for (index, (label, text)) in cases.iter().enumerate() {
            self.line(text)?;
            let next = cases.get(index + 1).map(|case| case.0);
            if next != Some(*label) {
                let falls_into = next.filter(|_| is_inside[index + 1]).unwrap_or(0);
                self.line(";")?;
                self.region(blocks, *label, Targets { switch_merge: merge, ..outer.until(falls_into) })?;
            }
        }
        self.line("}")?;
        if outer.loop_merge == 0 { Ok(()) } else { self.line(format_args!("if (leaving{}) break;", outer.loop_merge)) }
    }
}
