//! Sequences of every GL command, with plausible and wild enums, sizes, offsets and names.
//!
//! An input is a row of 8-byte records. The first sets the context up. In each of the others, two bytes choose a step and
//! the rest seed its arguments.

mod arguments;
mod client_arrays;
mod examples;

use std::sync::LazyLock;

use fastrand::Rng;
use tachylite_spec::{Api, gl};

use super::function::{finish, integer, listen, take_errors};
use super::memory::{Call, Client};
use super::registry::{Command, REGISTRY};
use super::{furniture, linked};
use crate::shaders::glsl::SCRIPTS;
use crate::{Choose, Target};

pub const TARGET: Target = Target { name: "calls", run: run_linked, seeds, piglit_seeds: Vec::new, mutate };

const RECORD: usize = 8;
/// While a command is rejected it gets new arguments, of which this many stray from an example.
const ATTEMPTS: [usize; 10] = [8, 3, 2, 2, 1, 1, 1, 1, 0, 0];

#[derive(Clone, Copy)]
enum Step {
    Command(&'static Command),
    /// Ends the primitive and the list that are open.
    Close,
    /// Goes back to state in which a draw is likely to be accepted.
    Restore,
    Primitive,
    ClientArrays,
}

/// Each step, as often as it should be taken.
static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| {
    let weight = |name: &str| match name {
        "glDebugMessageCallback" => 0,
        "glEnable" => 120,
        "glDrawArrays" => 60,
        "glUseProgram" | "glBindBuffer" | "glBindTexture" | "glCallList" | "glNewList" | "glTexParameteri" => 16,
        _ if name.starts_with("glDraw") || name.starts_with("glMultiDraw") => 8,
        // The hundreds of ways to give one value would otherwise crowd out everything else.
        _ if name.ends_with("EXT") || name.contains(['1', '2', '3', '4']) && !name.ends_with('D') => 1,
        _ if name.starts_with("glGetn") => 1,
        _ if name.starts_with("glGet") || name.starts_with("glIs") => 2,
        _ if name.contains("Tex") || name.contains("Framebuffer") || name.contains("Image") => 8,
        _ => 4,
    };
    let commands = REGISTRY.commands.iter().map(|command| (Step::Command(command), weight(command.name())));
    let others = [(Step::Close, 150), (Step::Restore, 60), (Step::Primitive, 30), (Step::ClientArrays, 30)];
    commands.chain(others).flat_map(|(step, weight)| std::iter::repeat_n(step, weight)).collect()
});

fn records(count: usize, random: &mut Rng) -> Vec<u8> {
    (0..count * RECORD).map(|_| random.u8(..)).collect()
}

fn seeds() -> Vec<Vec<u8>> {
    (0..64).map(|seed| records(400, &mut Rng::with_seed(seed))).collect()
}

fn mutate(input: &mut Vec<u8>, random: &mut Rng) {
    input.resize(input.len().next_multiple_of(RECORD).max(RECORD), 0);
    // An input takes long to run, so each run tries many changes.
    for _ in 0..=random.below(24) {
        let place = RECORD * random.below(input.len() / RECORD);
        let end = input.len().min(place + RECORD * random.usize(1..16));
        match random.below(4) {
            0 if place > 0 => drop(input.drain(place..end)),
            1 => input[place..end].chunks_mut(RECORD).for_each(|record| random.fill(&mut record[2..])),
            _ => drop(input.splice(place..place, records(random.usize(1..8), random))),
        }
    }
}

fn run_linked(input: &[u8]) {
    let mut setup = input;
    linked::start(setup.pick(&[Api::Compatibility, Api::Core, Api::Compatibility, Api::Es]), setup.pick(&[0, 0, 0, 4]));
    run(input);
    linked::stop();
}

/// Runs an input on the current context, which is new, and leaves that in any state but without errors.
pub fn run(input: &[u8]) {
    let Some((setup, records)) = input.as_chunks::<RECORD>().0.split_first() else { return };
    let mut caller = Caller::new(&setup[2..5]);
    for record in records {
        let step = (&record[..2]).pick(&STEPS);
        caller.take(step, &mut Rng::with_seed(u64::from_le_bytes(*record)));
    }
    caller.close();
    finish();
}

/// Calls each command that takes a parameter name and a pointer with every name that could fit, on a new context.
pub fn sweep_parameter_names() {
    let (mut caller, mut random) = (Caller::new(&[4, 1, 2]), Rng::with_seed(0));
    for command in REGISTRY.commands.iter().filter(|command| command.parameters.iter().any(|one| one.indirections > 0))
    {
        let Some(position) = command.position("pname") else { continue };
        let names = if command.parameters.len() == 2 { &REGISTRY.enums } else { &command.parameters[position].group };
        for &name in names {
            for strays in 0..if command.parameters.len() == 2 { 1 } else { 4 } {
                let mut call = arguments::choose(command, strays, 0, &mut random);
                call.values[position] = name.into();
                caller.make(call, &mut random);
            }
        }
    }
    finish();
}

struct Caller {
    client: Client,
    /// A list that calls lists twice could take 2 to the 64 steps.
    may_call_list: bool,
}

impl Caller {
    /// Each of `scripts` chooses a program. GL ES refuses all but one, which therefore stands in for them.
    fn new(mut scripts: &[u8]) -> Self {
        listen();
        furniture::furnish();
        for program in Vec::from_iter(scripts.iter().map(|_| call!(CreateProgram()) as u32)) {
            if !furniture::link(program.into(), scripts.pick(&SCRIPTS)) {
                furniture::link(program.into(), SCRIPTS[2]);
            }
        }
        Self { client: Client::new(), may_call_list: true }
    }

    fn close(&mut self) {
        call!(End());
        call!(EndList());
        call!(End());
        self.may_call_list = true;
    }

    fn take(&mut self, step: Step, random: &mut Rng) {
        match step {
            Step::Command(command) => self.insist(command, random),
            Step::Close => self.close(),
            Step::Restore => {
                self.close();
                call!(BindFramebuffer(gl::FRAMEBUFFER, random.pick(&[0, furniture::FRAMEBUFFER])));
                call!(BindVertexArray(1));
                call!(UseProgram(random.below(4)));
                (1..8).for_each(|buffer| _ = call!(UnmapNamedBuffer(buffer)));
                call!(Enable(gl::DEBUG_OUTPUT));
                if random.bool() {
                    furniture::exercise_program();
                }
            }
            Step::Primitive => {
                let attributes =
                    ["glColor4fv", "glTexCoord2f", "glNormal3b", "glMaterialfv", "glEvalCoord2f", "glEdgeFlag"];
                self.insist(REGISTRY.command("glBegin"), random);
                for _ in 0..random.below(9) {
                    self.insist(REGISTRY.command(random.pick(&attributes)), random);
                    self.insist(REGISTRY.command("glVertex3f"), random);
                }
                call!(End());
            }
            Step::ClientArrays => {
                self.close();
                take_errors();
                client_arrays::draw(random);
            }
        }
    }

    fn insist(&mut self, command: &Command, random: &mut Rng) {
        for &strays in &ATTEMPTS[random.below(4)..] {
            let call = arguments::choose(command, strays, self.client.last_sync, random);
            if self.make(call, random) || command.parameters.is_empty() {
                break;
            }
        }
    }

    /// Says whether the call was accepted.
    fn make(&mut self, mut call: Call, random: &mut Rng) -> bool {
        let name = call.command.name();
        if name.starts_with("glCallList") && integer(gl::LIST_INDEX) != Some(0) {
            call.set("n", 1);
            if !std::mem::take(&mut self.may_call_list) {
                return true;
            }
        }
        if name.contains("Indirect") {
            // The counts in any other buffer could be billions.
            let words: Vec<u32> = (0..64).map(|_| random.u32(..5)).collect();
            let buffer = furniture::buffer(gl::DRAW_INDIRECT_BUFFER, bytemuck::cast_slice(&words));
            call!(BindBuffer(gl::DISPATCH_INDIRECT_BUFFER, buffer));
            call!(BindBuffer(gl::PARAMETER_BUFFER, buffer));
        }
        let mapped_len = call.get("length").filter(|_| name.starts_with("glMap"));
        let is_writable = call.get("access").is_some_and(|access| access as u32 & gl::MAP_WRITE_BIT != 0);
        let outcome = self.client.make(call, random);
        match mapped_len {
            // SAFETY: GL has just mapped this many bytes for writing.
            Some(len) if is_writable && outcome.result != 0 => unsafe {
                (outcome.result as *mut u8).write_bytes(1, len as usize);
            },
            _ if name == "glFenceSync" => self.client.last_sync = outcome.result,
            _ if ["PixelStore", "ClientAttrib", "BindBuffer", "DeleteBuffers"]
                .iter()
                .any(|word| name.contains(word)) =>
            {
                self.client.refresh();
            }
            _ => {}
        }
        !outcome.was_rejected
    }
}
