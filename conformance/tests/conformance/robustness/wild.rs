//! Random sequences of every GL command, with plausible and wild enums, sizes, offsets and names.
//!
//! The calls keep the one promise that C asks of a program: a pointer has as much memory behind it as the other arguments
//! describe. `TACHYLITE_TEST_SEEDS=FIRST..END` runs other sequences, and `TACHYLITE_TEST_TRACE=1` prints each call first.

use std::env;

use super::faults::check_scene;
use super::registry::{Command, Parameter, Registry};
use crate::harness::scene::{Buffer, Framebuffer, Painter, SAMPLING_SHADER};
use crate::harness::{Context, Guarded, Profile, Random, Texture, gl, isolated, layer};
use crate::model::Target;

const CALLS: usize = 600;
/// A command gets new arguments this many times while it is rejected, so that most get past validation.
const ATTEMPTS: usize = 8;
/// More than any call can describe with [`SIZES`], or read from an object that fits in [`HEAP`].
const SCRATCH_BYTES: usize = 8 << 20;
const OUTPUT_BYTES: usize = 1 << 32;
const HEAP: u64 = 192 << 20;

const SIZES: [i64; 14] = [0, 1, 1, 1, 1, 2, 2, 3, 4, 4, 6, 8, 16, -1];
const EXTREMES: [i64; 14] =
    [-1, -2, 31, 32, 33, 64, 255, 256, 4096, 65536, 1 << 30, i32::MAX as i64, i32::MIN as i64, i64::MAX];
const REALS: [f64; 12] = [0.0, 0.0, 1.0, 1.0, 0.5, -1.0, 2.0, 1e-40, 1e30, -1e30, f64::INFINITY, f64::NAN];

/// Commands whose running time is in proportion to their arguments.
const LONG_RUNNING: [&str; 5] = ["glDraw", "glMultiDraw", "glDispatch", "glEvalMesh", "glArrayElement"];

struct Caller<'a> {
    registry: &'a Registry,
    random: Random,
    /// Small numbers, which are also short strings.
    input: Guarded,
    /// Pointers to the start of `input`.
    pointers: Vec<usize>,
    output: usize,
    last_sync: u64,
}

impl Caller<'_> {
    fn one_in(&mut self, odds: i32) -> bool {
        self.random.below(odds) == 0
    }

    fn pointer(&mut self, command: &Command, parameter: &Parameter) -> usize {
        let is_vertex_array = command.name.ends_with("Pointer") || command.name == "glInterleavedArrays";
        match (parameter.is_const, parameter.indirections, parameter.ty.as_str()) {
            (false, ..) => self.output,
            // An array in client memory would have to be as long as any index, so arrays are offsets only.
            _ if is_vertex_array => 0,
            (_, 2, _) => self.pointers.as_ptr() as usize,
            (_, _, "void") if self.one_in(2) => 0,
            _ => self.input.as_ptr() as usize + 8 * self.random.below(64) as usize,
        }
    }

    fn integer(&mut self, command: &Command, parameter: &Parameter) -> i64 {
        let name = parameter.name.to_lowercase();
        let is_size = parameter.ty.starts_with("GLsizei")
            || ["size", "stride", "order", "count", "num"].iter().any(|word| name.contains(word));
        let describes_memory = is_size && command.parameters.iter().any(|other| other.indirections > 0);
        let must_be_small = describes_memory
            || command.name.starts_with("glPixelStore")
            || LONG_RUNNING.iter().any(|start| command.name.starts_with(start));
        let is_enum = parameter.ty == "GLenum" || !parameter.group.is_empty() || name == "param";
        match parameter.ty.as_str() {
            "GLsync" if !self.one_in(4) => self.last_sync as i64,
            "GLboolean" => self.random.below(2).into(),
            "GLbitfield" if !parameter.group.is_empty() && !self.one_in(8) => {
                (self.random.pick(&parameter.group) | self.random.pick(&parameter.group)).into()
            }
            _ if parameter.group.len() > 1 && !self.one_in(12) => self.random.pick(&parameter.group).into(),
            _ if is_enum && !command.name.starts_with("glPixelStore") && self.one_in(2) => {
                self.random.pick(&self.registry.enums).into()
            }
            _ if !must_be_small && self.one_in(8) => self.random.pick(&EXTREMES),
            "GLuint" if is_size => self.random.pick(&SIZES).abs(),
            _ if is_size => self.random.pick(&SIZES),
            "GLuint" => self.random.below(6).into(),
            _ => self.random.pick(&[0, 0, 0, 0, 1, 1, 2, 4]),
        }
    }

    fn insist(&mut self, command: &Command, trace: bool) {
        for _ in 0..ATTEMPTS {
            self.call(command, trace);
            if gl::GetError() == gl::NO_ERROR {
                break;
            }
        }
    }

    fn call(&mut self, command: &Command, trace: bool) {
        let (mut words, mut reals) = (Vec::new(), Vec::new());
        for parameter in &command.parameters {
            let real = if command.name == "glPixelStoref" { 2.0 } else { self.random.pick(&REALS) };
            match (parameter.indirections, parameter.ty.as_str()) {
                (0, "GLfloat") => reals.push(f64::from_bits((real as f32).to_bits().into())),
                (0, "GLdouble") => reals.push(real),
                (0, _) => words.push(self.integer(command, parameter) as u64),
                _ => words.push(self.pointer(command, parameter) as u64),
            }
        }
        if trace {
            eprintln!("{}{words:x?} {:x?}", command.name, reals.iter().map(|real| real.to_bits()).collect::<Vec<_>>());
        }
        let result = call_with(command.address, &words, &reals);
        if command.name == "glFenceSync" {
            self.last_sync = result;
        }
    }
}

/// On x86-64 and AArch64, integers and floats are passed apart and a callee ignores spare ones, so one type fits all of GL.
fn call_with(address: usize, words: &[u64], reals: &[f64]) -> u64 {
    macro_rules! call {
        ($($word:literal)*; $($real:literal)*) => {{
            type Function = extern "C" fn($(call!(@ $word u64),)* $(call!(@ $real f64)),*) -> u64;
            // SAFETY: see above.
            let function = unsafe { std::mem::transmute::<usize, Function>(address) };
            function($(words.get($word).copied().unwrap_or(0),)* $(reals.get($real).copied().unwrap_or(0.0)),*)
        }};
        (@ $index:literal $ty:ty) => { $ty };
    }
    call!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14; 0 1 2 3 4 5 6 7)
}

/// Objects with small names, bound so that many calls get past validation.
fn furnish() -> impl Sized {
    let textures = [
        (Target::D2, gl::RGBA8),
        (Target::D3, gl::R16F),
        (Target::CUBE, gl::COMPRESSED_RGBA_BPTC_UNORM),
        (Target::D2_ARRAY, gl::DEPTH24_STENCIL8),
    ]
    .map(|(target, format)| Texture::with_storage(target, format, 2, target.shaped([16, 16, 4])));
    let framebuffer = Framebuffer::on(&textures[0], gl::COLOR_ATTACHMENT0);
    gl::FramebufferTextureLayer(gl::FRAMEBUFFER, gl::DEPTH_STENCIL_ATTACHMENT, textures[3].name, 0, 0);
    gl::BindTexture(gl::TEXTURE_2D, 0);
    let buffers = [gl::ELEMENT_ARRAY_BUFFER, gl::COPY_READ_BUFFER, gl::COPY_WRITE_BUFFER]
        .map(|target| Buffer::new(target, &[0; 256]));
    let painter = Painter::new(SAMPLING_SHADER);
    painter.prepare(16, 16);
    (textures, framebuffer, buffers, painter)
}

/// A mapping so large that reading any texture into it is in bounds. Only the pages that are written cost memory.
fn reserve_output() -> usize {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: a new anonymous mapping overlaps nothing.
    let start =
        unsafe { libc::mmap(std::ptr::null_mut(), OUTPUT_BYTES, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) };
    assert_ne!(start, libc::MAP_FAILED);
    start as usize
}

#[test]
fn no_sequence_of_calls_crashes_or_panics() {
    isolated(|| {
        let seeds = env::var("TACHYLITE_TEST_SEEDS").unwrap_or_else(|_| "0..16".into());
        let bounds: Vec<u64> =
            seeds.split("..").map(|bound| bound.parse().expect("the seeds are FIRST..END")).collect();
        let (trace, registry) = (env::var_os("TACHYLITE_TEST_TRACE").is_some(), Registry::load());
        let named =
            |name: &str| registry.commands.iter().find(|command| command.name == name).expect("GL has the command");
        let closers = ["glEnd", "glEndList"].map(named);
        let draw = named("glDrawArrays");
        // The hundreds of ways to give one value would otherwise crowd out everything else.
        let (varied, plain): (Vec<_>, Vec<_>) =
            registry.commands.iter().filter(|command| command.name != "glDebugMessageCallback").partition(|command| {
                let is_typed = |part: &str| command.name.contains(part) && command.name.contains(['1', '2', '3', '4']);
                ["Vertex", "Uniform", "Color", "Coord", "Pos", "Normal"].into_iter().any(is_typed)
            });
        layer::state(|state| state.heap_limit = HEAP);

        let numbers: Vec<u8> =
            Random(0).bytes(4096).into_iter().flat_map(|byte| [byte % 5, 0, 0, 0, 0, 0, 0, 0]).collect();
        let input = Guarded::new(&numbers.repeat(SCRATCH_BYTES / numbers.len()));
        let pointers = vec![input.as_ptr() as usize; 64];
        let mut caller =
            Caller { registry: &registry, random: Random(0), input, pointers, output: reserve_output(), last_sync: 0 };
        for seed in bounds[0]..bounds[1] {
            eprintln!("seed {seed}");
            let context = Context::with(Profile::Robust);
            std::mem::forget(furnish());
            if seed % 2 == 1 {
                gl::UseProgram(0);
            }
            caller.random = Random(seed);
            for step in 0..CALLS {
                let pool = if caller.one_in(6) { &varied } else { &plain };
                let command = caller.random.pick(pool);
                caller.insist(command, trace);
                if step % 16 == 0 {
                    closers.into_iter().for_each(|command| caller.call(command, trace));
                    // The context has no default framebuffer, so most draws would otherwise be rejected.
                    gl::BindFramebuffer(gl::FRAMEBUFFER, 1);
                    caller.insist(draw, trace);
                }
            }
            closers.into_iter().for_each(|command| caller.call(command, trace));
            gl::Finish();
            while gl::GetError() != gl::NO_ERROR {
                assert_eq!(gl::GetGraphicsResetStatus(), gl::NO_ERROR, "seed {seed} lost the device");
            }
            drop(context);
        }
        let _context = Context::new();
        check_scene("after the wild calls");
    });
}
