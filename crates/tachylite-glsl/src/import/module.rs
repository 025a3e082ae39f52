//! Splits a module's words into instructions, and indexes its decorations and functions.

use rustc_hash::{FxHashMap, FxHashSet};
use spirv::{Decoration, MAGIC_NUMBER, Op};

use super::Result;

pub(super) type Id = u32;

const HEADER_WORDS: usize = 5;

/// `None` unless the bytes are whole words that start with a header.
pub(super) fn words(bytes: &[u8]) -> Option<Vec<u32>> {
    let (words, []) = bytes.as_chunks::<4>() else { return None };
    let decoders: [fn([u8; 4]) -> u32; 2] = [u32::from_le_bytes, u32::from_be_bytes];
    let decode = decoders.into_iter().find(|decode| words.len() >= HEADER_WORDS && decode(words[0]) == MAGIC_NUMBER)?;
    Some(words.iter().copied().map(decode).collect())
}

#[derive(Clone, Copy)]
pub(super) struct Instruction<'a> {
    pub op: Op,
    pub operands: &'a [u32],
}

impl<'a> Instruction<'a> {
    pub fn word(&self, index: usize) -> Result<u32> {
        self.operands.get(index).copied().ok_or_else(|| format!("Op{:?} lacks an operand", self.op))
    }

    pub fn rest(&self, first: usize) -> &'a [u32] {
        self.operands.get(first..).unwrap_or_default()
    }

    /// The string that starts at an operand, and the operands after it.
    pub fn string(&self, first: usize) -> (String, &'a [u32]) {
        let bytes: Vec<_> =
            self.rest(first).iter().flat_map(|word| word.to_le_bytes()).take_while(|byte| *byte != 0).collect();
        (String::from_utf8_lossy(&bytes).into_owned(), self.rest(first + bytes.len() / 4 + 1))
    }
}

/// What a decoration applies to: an id, or a member of a struct type.
pub(super) type Decorated = (Id, Option<u32>);

pub(super) struct Function<'a> {
    /// `OpFunction`, and all that follows up to its end.
    pub instructions: &'a [Instruction<'a>],
}

pub(super) struct Module<'a> {
    /// All that comes before the first function.
    pub globals: Vec<Instruction<'a>>,
    functions: FxHashMap<Id, Vec<Instruction<'a>>>,
    /// Each with its first operand, or 0.
    decorations: FxHashMap<Decorated, FxHashMap<u32, u32>>,
}

impl<'a> Module<'a> {
    pub fn parse(words: &'a [u32]) -> Result<Self> {
        let mut module =
            Self { globals: Vec::new(), functions: FxHashMap::default(), decorations: FxHashMap::default() };
        let mut function = None;
        let mut rest = &words[HEADER_WORDS..];
        while let Some(&first) = rest.first() {
            let length = (first >> 16) as usize;
            let operands = rest.get(1..length).ok_or("an instruction has a wrong length")?;
            let op = Op::from_u32(first & 0xFFFF).ok_or_else(|| format!("opcode {} is unknown", first & 0xFFFF))?;
            let instruction = Instruction { op, operands };
            rest = &rest[length..];
            if op == Op::Function {
                function = Some(instruction.word(1)?);
            }
            match (op, function) {
                (Op::Nop | Op::Line | Op::NoLine | Op::FunctionEnd, _) => {}
                (_, Some(id)) => module.functions.entry(id).or_default().push(instruction),
                (_, None) => module.add_global(instruction)?,
            }
        }
        Ok(module)
    }

    fn add_global(&mut self, instruction: Instruction<'a>) -> Result<()> {
        let word = |index| instruction.word(index);
        let mut apply_group = |targets: &mut dyn Iterator<Item = Decorated>| {
            let group = self.decorations.get(&(word(0)?, None)).cloned().unwrap_or_default();
            targets.for_each(|target| self.decorations.entry(target).or_default().extend(&group));
            Result::Ok(())
        };
        match instruction.op {
            Op::GroupDecorate => apply_group(&mut instruction.rest(1).iter().map(|id| (*id, None)))?,
            Op::GroupMemberDecorate => {
                apply_group(&mut instruction.rest(1).chunks_exact(2).map(|pair| (pair[0], Some(pair[1]))))?
            }
            Op::Decorate | Op::MemberDecorate => {
                let member = if instruction.op == Op::MemberDecorate { Some(word(1)?) } else { None };
                let first = 1 + usize::from(member.is_some());
                Decoration::from_u32(word(first)?).ok_or("a decoration is unknown")?;
                self.decorations
                    .entry((word(0)?, member))
                    .or_default()
                    .insert(word(first)?, word(first + 1).unwrap_or(0));
            }
            _ => {}
        }
        self.globals.push(instruction);
        Ok(())
    }

    pub fn all(&self, op: Op) -> impl Iterator<Item = Instruction<'a>> {
        self.globals.iter().copied().filter(move |instruction| instruction.op == op)
    }

    /// The decoration's first operand, or 0 if it has none.
    pub fn decoration(&self, target: Decorated, decoration: Decoration) -> Option<u32> {
        self.decorations.get(&target)?.get(&(decoration as u32)).copied()
    }

    /// `entry` comes first.
    pub fn reachable_functions(&'a self, entry: Id) -> Result<Vec<Function<'a>>> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::from_iter([entry]), vec![entry]);
        while let Some(id) = pending.pop() {
            let instructions = self.functions.get(&id).ok_or_else(|| format!("%{id} is not a function"))?;
            let calls = instructions.iter().filter(|instruction| instruction.op == Op::FunctionCall);
            pending.extend(calls.filter_map(|call| call.word(2).ok()).filter(|callee| seen.insert(*callee)));
            found.push(Function { instructions });
        }
        Ok(found)
    }
}
