//! Writes the words of a SPIR-V module. It knows the format's sections and nothing about GLSL.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use spirv::{
    AddressingModel, Capability, Decoration, ExecutionMode, ExecutionModel, GLOp, MemoryModel, Op, StorageClass,
};

pub(super) type Id = u32;
pub(super) type Ids = SmallVec<[Id; 8]>;

const VERSION_1_4: u32 = 0x0001_0400;
const VERSION_1_5: u32 = 0x0001_0500;
/// The import of `GLSL.std.450`.
const EXTENDED_SET: Id = 1;
/// The entry point's function.
pub(super) const ENTRY: Id = 2;

pub(super) struct Builder {
    next_id: Id,
    capabilities: Vec<Capability>,
    extensions: Vec<&'static str>,
    modes: Vec<u32>,
    annotations: Vec<u32>,
    /// Types, constants and global variables.
    declarations: Vec<u32>,
    declared: FxHashMap<Ids, Id>,
    global_variables: Vec<Id>,
    /// Finished functions, then the open one up to its last variable.
    functions: Vec<u32>,
    /// The rest of the open function.
    code: Vec<u32>,
    block_is_open: bool,
    /// The result of the latest instruction, until it is given a precision.
    latest_result: Option<Id>,
}

fn write(section: &mut Vec<u32>, op: Op, head: &[u32], operands: &[u32]) {
    section.push(((1 + head.len() + operands.len()) as u32) << 16 | op as u32);
    section.extend_from_slice(head);
    section.extend_from_slice(operands);
}

fn string_words(text: &str) -> Vec<u32> {
    let word =
        |index: usize| text.bytes().skip(4 * index).take(4).rev().fold(0, |word, byte| word << 8 | u32::from(byte));
    (0..=text.len() / 4).map(word).collect()
}

impl Builder {
    pub fn new() -> Self {
        Self {
            next_id: ENTRY + 1,
            capabilities: vec![Capability::Shader],
            extensions: Vec::new(),
            modes: Vec::new(),
            annotations: Vec::with_capacity(128),
            declarations: Vec::with_capacity(512),
            declared: FxHashMap::with_capacity_and_hasher(64, Default::default()),
            global_variables: Vec::new(),
            functions: Vec::with_capacity(1024),
            code: Vec::with_capacity(1024),
            block_is_open: false,
            latest_result: None,
        }
    }

    pub fn id(&mut self) -> Id {
        self.next_id += 1;
        self.next_id - 1
    }

    pub fn require(&mut self, capability: Capability) {
        if !self.capabilities.contains(&capability) {
            self.capabilities.push(capability);
        }
    }

    pub fn require_extension(&mut self, name: &'static str) {
        if !self.extensions.contains(&name) {
            self.extensions.push(name);
        }
    }

    pub fn mode(&mut self, mode: ExecutionMode, operands: &[u32]) {
        write(&mut self.modes, Op::ExecutionMode, &[ENTRY, mode as u32], operands);
    }

    pub fn decorate(&mut self, target: Id, decoration: Decoration, operands: &[u32]) {
        write(&mut self.annotations, Op::Decorate, &[target, decoration as u32], operands);
    }

    pub fn decorate_member(&mut self, structure: Id, member: u32, decoration: Decoration, operands: &[u32]) {
        write(&mut self.annotations, Op::MemberDecorate, &[structure, member, decoration as u32], operands);
    }

    /// A type that is distinct from every other, so that it can be decorated.
    pub fn unique_type(&mut self, op: Op, operands: &[u32]) -> Id {
        let id = self.id();
        write(&mut self.declarations, op, &[id], operands);
        id
    }

    pub fn ty(&mut self, op: Op, operands: &[u32]) -> Id {
        self.declare(op, None, operands)
    }

    pub fn constant(&mut self, op: Op, ty: Id, operands: &[u32]) -> Id {
        self.declare(op, Some(ty), operands)
    }

    fn declare(&mut self, op: Op, ty: Option<Id>, operands: &[u32]) -> Id {
        let mut key = Ids::from_slice(&[op as u32, ty.unwrap_or(0)]);
        key.extend_from_slice(operands);
        *self.declared.entry(key).or_insert_with(|| {
            let id = self.next_id;
            self.next_id += 1;
            match ty {
                Some(ty) => write(&mut self.declarations, op, &[ty, id], operands),
                None => write(&mut self.declarations, op, &[id], operands),
            }
            id
        })
    }

    pub fn pointer_type(&mut self, class: StorageClass, pointee: Id) -> Id {
        self.ty(Op::TypePointer, &[class as u32, pointee])
    }

    /// A global variable, or a variable of the open function.
    pub fn variable(&mut self, class: StorageClass, ty: Id, initializer: Option<Id>) -> Id {
        let head = [self.pointer_type(class, ty), self.id(), class as u32];
        if class == StorageClass::Function {
            write(&mut self.functions, Op::Variable, &head, initializer.as_slice());
        } else {
            write(&mut self.declarations, Op::Variable, &head, initializer.as_slice());
            self.global_variables.push(head[1]);
        }
        head[1]
    }

    /// Opens a function and its first block. Returns its parameters.
    pub fn begin_function(&mut self, id: Id, result: Id, parameters: &[Id]) -> Ids {
        let signature: Ids = [result].into_iter().chain(parameters.iter().copied()).collect();
        let ty = self.ty(Op::TypeFunction, &signature);
        write(&mut self.functions, Op::Function, &[result, id, 0, ty], &[]);
        let ids: Ids = parameters.iter().map(|_| self.id()).collect();
        parameters
            .iter()
            .zip(&ids)
            .for_each(|(ty, id)| write(&mut self.functions, Op::FunctionParameter, &[*ty, *id], &[]));
        let label = self.id();
        write(&mut self.functions, Op::Label, &[label], &[]);
        self.block_is_open = true;
        ids
    }

    pub fn end_function(&mut self) {
        self.emit(Op::FunctionEnd, &[]);
        self.functions.append(&mut self.code);
    }

    /// An instruction without a result.
    pub fn emit(&mut self, op: Op, operands: &[u32]) {
        write(&mut self.code, op, &[], operands);
    }

    pub fn op(&mut self, op: Op, ty: Id, operands: &[u32]) -> Id {
        let id = self.id();
        write(&mut self.code, op, &[ty, id], operands);
        *self.latest_result.insert(id)
    }

    pub fn extended(&mut self, op: GLOp, ty: Id, operands: &[Id]) -> Id {
        let id = self.id();
        write(&mut self.code, Op::ExtInst, &[ty, id, EXTENDED_SET, op as u32], operands);
        *self.latest_result.insert(id)
    }

    /// The id that [`Builder::id`] gives next.
    pub fn next_id(&self) -> Id {
        self.next_id
    }

    /// Lets the latest instruction work in 16 bits, if `result` is what it gave.
    pub fn relax(&mut self, result: Id) {
        if self.latest_result.take() == Some(result) {
            self.decorate(result, Decoration::RelaxedPrecision, &[]);
        }
    }

    pub fn block_is_open(&self) -> bool {
        self.block_is_open
    }

    pub fn begin_block(&mut self, label: Id) {
        self.emit(Op::Label, &[label]);
        self.block_is_open = true;
    }

    /// Ends the open block, if a jump has not ended it already.
    pub fn terminate(&mut self, op: Op, operands: &[u32]) {
        if std::mem::take(&mut self.block_is_open) {
            self.emit(op, operands);
        }
    }

    pub fn branch(&mut self, label: Id) {
        self.terminate(Op::Branch, &[label]);
    }

    pub fn finish(self, model: ExecutionModel) -> Vec<u32> {
        // A Vulkan 1.1 device takes no more than 1.4, and has neither of these.
        let is_newer = |capability| matches!(capability, &(Capability::ShaderLayer | Capability::ShaderViewportIndex));
        let version = if self.capabilities.iter().any(is_newer) { VERSION_1_5 } else { VERSION_1_4 };
        let mut words = vec![spirv::MAGIC_NUMBER, version, 0, self.next_id, 0];
        self.capabilities.iter().for_each(|capability| write(&mut words, Op::Capability, &[*capability as u32], &[]));
        self.extensions.iter().for_each(|name| write(&mut words, Op::Extension, &[], &string_words(name)));
        write(&mut words, Op::ExtInstImport, &[EXTENDED_SET], &string_words("GLSL.std.450"));
        write(&mut words, Op::MemoryModel, &[AddressingModel::Logical as u32, MemoryModel::GLSL450 as u32], &[]);
        let entry = [vec![model as u32, ENTRY], string_words("main")].concat();
        write(&mut words, Op::EntryPoint, &entry, &self.global_variables);
        [words, self.modes, self.annotations, self.declarations, self.functions].concat()
    }
}
