//! Walks the code that `main` can reach, to find the active parts of each global. Also rejects recursion and calls of
//! functions that nobody defines.

use crate::Shader;
use crate::ir::{
    ExprId, ExprKind, FunctionId, ImageOp, Intrinsic, Level, LocalId, Memory, Signature, Statement, Storage, TextureOp,
    Type,
};
use crate::link::Linked;
use crate::link::shape::{self, Path};
use crate::reflect::{HandleTable, StageSet};

/// Stands in a path for an index that is not constant.
const ANY_INDEX: u32 = u32::MAX;

/// How running code uses one global.
#[derive(Clone, Debug, Default)]
pub(crate) struct Activity {
    /// The parts that are used as a whole.
    paths: Vec<Path>,
    /// Whether an array or a matrix in it is indexed by something other than a constant.
    pub dynamically_indexed: bool,
    /// Whether an image in it is stored to, or handed to a function that could do so.
    pub writes_images: bool,
    /// Whether a texture is sampled at a part of it, just as it is.
    pub is_coordinate: bool,
    /// Whether `texelFetch` is called on a sampler in it.
    pub is_fetched: bool,
}

impl Activity {
    pub fn is_active(&self) -> bool {
        !self.paths.is_empty()
    }

    /// Whether anything within the part at `path` is used.
    pub fn reaches(&self, path: &[u32]) -> bool {
        let overlaps = |(&used, &asked): (&u32, &u32)| used == asked || used == ANY_INDEX || asked == ANY_INDEX;
        self.paths.iter().any(|used| used.iter().zip(path).all(overlaps))
    }

    /// Whether `member` is used in any element of a block with this many array dimensions.
    pub fn reaches_member(&self, dimensions: usize, member: &[u32]) -> bool {
        self.reaches(&std::iter::repeat_n(ANY_INDEX, dimensions).chain(member.iter().copied()).collect::<Path>())
    }

    /// How many leading elements of the outermost dimension cover all uses; `None` if it takes them all.
    pub fn used_length(&self) -> Option<u32> {
        self.paths.iter().try_fold(0, |length, path| Some(path.first()?.checked_add(1)?.max(length)))
    }
}

#[derive(Default)]
pub(super) struct Reach {
    pub globals: Vec<Activity>,
    /// The local variables that running code names. Only these take memory.
    pub locals: Vec<LocalId>,
    pub uses_depth_modes: bool,
    pub interpolates: bool,
    pub differentiates: bool,
    pub differentiates_in_y: bool,
    /// The highest stream that a geometry shader names. A negative one counts as very high.
    pub highest_stream: u32,
    /// The most operands that one SPIR-V instruction will need.
    pub most_operands: usize,
    pub handle_tables: Vec<HandleTable>,
}

impl Shader {
    /// The value of a constant condition. The branch that it rules out is neither linked nor generated.
    pub(crate) fn known_condition(&self, condition: ExprId) -> Option<bool> {
        self.known_integer(condition).map(|value| value != 0)
    }

    /// What lies under any fields, indices and swizzle.
    pub(crate) fn root(&self, mut id: ExprId) -> &ExprKind {
        while let ExprKind::Member { base, .. } | ExprKind::Index { base, .. } | ExprKind::Swizzle { base, .. } =
            self[id].kind
        {
            id = base;
        }
        &self[id].kind
    }

    /// The bits of a scalar constant.
    pub(crate) fn known_integer(&self, id: ExprId) -> Option<u32> {
        match &self[id].kind {
            ExprKind::Constant(constant) => constant.components().first().map(|value| value.to_i64() as u32),
            _ => None,
        }
    }
}

pub(super) fn trace(shader: &Shader, main: FunctionId) -> Linked<Reach> {
    let mut tracer = Tracer {
        shader,
        reach: Reach { globals: vec![Activity::default(); shader.globals.len()], ..Reach::default() },
        calls: vec![main],
    };
    shader.globals.iter().filter_map(|global| global.initializer).for_each(|value| tracer.expression(value));

    // Programs expect to find a uniform that has an initializer, as they do on other drivers.
    for (global, activity) in shader.globals.iter().zip(&mut tracer.reach.globals) {
        if global.storage == Storage::Uniform && global.declared && global.initializer.is_some() {
            activity.paths.push(Path::new());
        }
    }

    let direct_calls = |function: &crate::ir::Function| function.body.as_ref().map(|body| body.callees.clone());
    let mut graph: Vec<_> =
        shader.functions.iter().map(|function| direct_calls(function).unwrap_or_default()).collect();
    let mut visited = vec![false; graph.len()];
    let mut pending = std::mem::take(&mut tracer.calls);
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut visited[id.index()], true) {
            continue;
        }
        let Some(body) = &shader[id].body else {
            fail!("the {} shader calls `{}`, which no shader defines", shader.stage, shader[id].name);
        };
        tracer.statements(&body.statements);
        pending.extend(&tracer.calls);
        graph[id.index()] = std::mem::take(&mut tracer.calls);
    }
    if let Some(function) = find_cycle(&graph) {
        fail!("`{}` is recursive, which GLSL does not allow", shader[function].name);
    }
    for activity in &mut tracer.reach.globals {
        activity.paths.sort_unstable();
        activity.paths.dedup();
    }
    tracer.reach.locals.sort_unstable_by_key(|local| local.index());
    tracer.reach.locals.dedup();
    Ok(tracer.reach)
}

/// A function that can call itself, found without recursion because call chains may be long.
fn find_cycle(graph: &[Vec<FunctionId>]) -> Option<FunctionId> {
    #[derive(Clone, Copy, PartialEq)]
    enum Mark {
        New,
        OnStack,
        Done,
    }
    let mut marks = vec![Mark::New; graph.len()];
    let mut stack = Vec::new();
    for root in 0..graph.len() {
        stack.push((root, graph[root].iter()));
        while let Some((caller, callees)) = stack.last_mut() {
            marks[*caller] = Mark::OnStack;
            match callees.next() {
                Some(callee) if marks[callee.index()] == Mark::OnStack => return Some(*callee),
                Some(callee) if marks[callee.index()] == Mark::New => {
                    stack.push((callee.index(), graph[callee.index()].iter()));
                }
                Some(_) => {}
                None => {
                    marks[*caller] = Mark::Done;
                    stack.pop();
                }
            }
        }
    }
    None
}

fn longest_array(ty: &Type) -> u32 {
    match ty {
        Type::Array(array) => shape::parts(ty).max(longest_array(&array.element)),
        Type::Struct(structure) => structure.fields.iter().map(|field| longest_array(&field.ty)).max().unwrap_or(0),
        _ => 0,
    }
}

struct Tracer<'a> {
    shader: &'a Shader,
    reach: Reach,
    calls: Vec<FunctionId>,
}

impl Tracer<'_> {
    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                Statement::Expression(value) | Statement::Return(Some(value)) => self.expression(*value),
                Statement::If { condition, accept, reject } => {
                    let known = self.shader.known_condition(*condition);
                    self.expression(*condition);
                    self.statements(if known == Some(false) { &[] } else { accept });
                    self.statements(if known == Some(true) { &[] } else { reject });
                }
                Statement::Loop(repeated) => {
                    repeated.condition.iter().chain(&repeated.step).for_each(|value| self.expression(*value));
                    self.statements(&repeated.body);
                }
                Statement::Switch { selector, cases } => {
                    let labels: usize = cases.iter().map(|case| case.labels.len()).sum();
                    self.reach.most_operands = self.reach.most_operands.max(4 * labels);
                    self.expression(*selector);
                    cases.iter().for_each(|case| self.statements(&case.body));
                }
                _ => {}
            }
        }
    }

    fn expression(&mut self, id: ExprId) {
        let shader = self.shader;
        match &shader[id].kind {
            ExprKind::Global(_) | ExprKind::Member { .. } | ExprKind::Index { .. } => return self.access(id),
            ExprKind::Local(local) => self.reach.locals.push(*local),
            ExprKind::Call { function, arguments } => {
                self.calls.push(*function);
                self.pass_images(&shader[*function].signature, arguments);
            }
            ExprKind::Image(call) => {
                let writes = matches!(call.op, ImageOp::Store | ImageOp::Atomic(_));
                self.use_handle(call.image, writes, matches!(call.op, ImageOp::Atomic(_)));
                if writes {
                    self.write_images(call.image);
                }
            }
            ExprKind::SubroutineCall { uniform, arguments } => {
                if let Type::Subroutine(ty) = &shader[*uniform].ty {
                    self.pass_images(&ty.signature, arguments);
                    let functions = (0..).map(FunctionId).zip(&shader.functions);
                    let compatible = functions.filter(|(_, function)| function.subroutine_types.contains(ty));
                    self.calls.extend(compatible.map(|(id, _)| id));
                }
            }
            ExprKind::Intrinsic {
                function: Intrinsic::EmitStreamVertex | Intrinsic::EndStreamPrimitive,
                arguments,
            } => {
                self.reach.highest_stream =
                    self.reach.highest_stream.max(shader.known_integer(arguments[0]).unwrap_or(0));
            }
            ExprKind::Intrinsic {
                function:
                    Intrinsic::InterpolateAtCentroid | Intrinsic::InterpolateAtSample | Intrinsic::InterpolateAtOffset,
                ..
            } => self.reach.interpolates = true,
            ExprKind::Intrinsic { function: Intrinsic::DFdy | Intrinsic::DFdyFine | Intrinsic::DFdyCoarse, .. } => {
                (self.reach.differentiates, self.reach.differentiates_in_y) = (true, true);
            }
            ExprKind::Intrinsic {
                function:
                    Intrinsic::DFdx
                    | Intrinsic::DFdxFine
                    | Intrinsic::DFdxCoarse
                    | Intrinsic::Fwidth
                    | Intrinsic::FwidthFine
                    | Intrinsic::FwidthCoarse,
                ..
            } => self.reach.differentiates = true,
            ExprKind::Constant(_) | ExprKind::Construct(_) => {
                self.reach.most_operands = self.reach.most_operands.max(longest_array(&shader[id].ty) as usize);
            }
            ExprKind::Texture(call) => {
                self.use_handle(call.sampler, false, false);
                self.reach.differentiates |= matches!(call.op, TextureOp::Sample | TextureOp::QueryLod)
                    && matches!(call.level, Level::Implicit | Level::Bias(_));
                if let Some(ExprKind::Global(global)) = call.coordinate.map(|coordinate| shader.root(coordinate)) {
                    self.reach.globals[global.index()].is_coordinate = true;
                }
                if let (TextureOp::Fetch, ExprKind::Global(global)) = (call.op, shader.root(call.sampler)) {
                    self.reach.globals[global.index()].is_fetched = true;
                }
                let is_gather = matches!(call.op, TextureOp::Gather { .. });
                self.reach.uses_depth_modes |= call.reference.is_some() && !is_gather && shader[id].ty != Type::FLOAT;
            }
            _ => {}
        }
        shader[id].kind.operands().into_iter().for_each(|operand| self.expression(operand));
    }

    fn use_handle(&mut self, id: ExprId, writes: bool, is_atomic: bool) {
        if let Type::Handle(ty) = self.shader[id].ty {
            let referenced_by = self.shader.stage.into();
            let written_by = if writes { referenced_by } else { StageSet::EMPTY };
            HandleTable { ty, is_atomic, written_by, referenced_by }.join(&mut self.reach.handle_tables);
        }
    }

    fn pass_images(&mut self, callee: &Signature, arguments: &[ExprId]) {
        for (parameter, argument) in callee.parameters.iter().zip(arguments) {
            let holds_images = parameter.ty.contains(&|ty| matches!(ty, Type::Image(_)));
            if holds_images && !parameter.memory.contains(Memory::READ_ONLY) {
                self.write_images(*argument);
            }
        }
    }

    /// Marks the uniforms that `images` can come from. A parameter was dealt with where it was passed.
    fn write_images(&mut self, images: ExprId) {
        match &self.shader[images].kind {
            ExprKind::Global(global) => self.reach.globals[global.index()].writes_images = true,
            kind => kind.operands().into_iter().for_each(|operand| self.write_images(operand)),
        }
    }

    /// Follows a chain of fields and indices down to its variable.
    fn access(&mut self, mut id: ExprId) {
        let shader = self.shader;
        let mut path = Path::new();
        let mut dynamically_indexed = false;
        loop {
            match shader[id].kind {
                ExprKind::Member { base, field } => {
                    path.push(field);
                    id = base;
                }
                ExprKind::Index { base, index } => {
                    if let Some(constant) = shader.known_integer(index) {
                        path.push(constant);
                    } else {
                        path.push(ANY_INDEX);
                        dynamically_indexed |= !matches!(shader[base].ty, Type::Vector(..));
                        self.expression(index);
                    }
                    id = base;
                }
                ExprKind::Global(global) => {
                    path.reverse();
                    let activity = &mut self.reach.globals[global.index()];
                    activity.paths.push(path);
                    activity.dynamically_indexed |= dynamically_indexed;
                    return;
                }
                _ => return self.expression(id),
            }
        }
    }
}
