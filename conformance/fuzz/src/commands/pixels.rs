//! Pixel transfers: every format, type and storage mode, compressed blocks, pixel buffers and display lists.
//!
//! An input's bytes are decisions: they describe one texture, and then transfers to and from it.

use fastrand::Rng;
use tachylite_spec::Format;
use tachylite_spec::gl::*;
use tachylite_spec::pixel::ClientFormat;

use super::function::{finish, listen};
use super::memory::{Call, Client, EXTREMES, PACK_MODES, UNPACK_MODES, real};
use super::registry::{REGISTRY, Type};
use super::{furniture, linked};
use crate::{Choose, Target};

pub const TARGET: Target = Target { name: "pixels", run: run_linked, seeds, piglit_seeds: Vec::new, mutate };

const MOST_STEPS: usize = 16;
const SIDES: [i64; 12] = [4, 8, 1, 2, 3, 5, 7, 12, 16, 17, 33, 0];

/// Each with its dimensions.
const TARGETS: [(u32, usize); 9] = [
    (TEXTURE_2D, 2),
    (TEXTURE_2D, 2),
    (TEXTURE_1D, 1),
    (TEXTURE_1D_ARRAY, 2),
    (TEXTURE_RECTANGLE, 2),
    (TEXTURE_CUBE_MAP, 2),
    (TEXTURE_3D, 3),
    (TEXTURE_2D_ARRAY, 3),
    (TEXTURE_CUBE_MAP_ARRAY, 3),
];

/// `#` stands for the dimensions.
const COMMANDS: &str = "TexImage#D TexSubImage#D TexSubImage#D TextureSubImage3D CompressedTexImage#D \
    CompressedTexSubImage#D CompressedTextureSubImage3D GetTexImage GetnTexImage GetTextureImage GetTextureSubImage \
    GetCompressedTexImage GetnCompressedTexImage GetCompressedTextureImage GetCompressedTextureSubImage ReadPixels \
    ReadnPixels DrawPixels Bitmap PolygonStipple GetPolygonStipple GetnPolygonStipple ClearTexImage ClearTexSubImage \
    CopyTexSubImage#D GenerateTextureMipmap";

fn seeds() -> Vec<Vec<u8>> {
    (0..256).map(Rng::with_seed).map(|mut random| (0..160).map(|_| random.u8(..)).collect()).collect()
}

fn mutate(input: &mut Vec<u8>, random: &mut Rng) {
    let place = random.below(input.len());
    if random.one_in(4) || input.is_empty() {
        input.splice(place.., (0..random.below(64)).map(|_| random.u8(..)));
    } else {
        input[place] = random.u8(..);
    }
}

fn run_linked(input: &[u8]) {
    linked::resume();
    run(input);
}

/// Runs an input on the current context, and puts back the state that another input relies on.
pub fn run(mut input: &[u8]) {
    thread_local! {
        static CLIENT: std::cell::RefCell<Client> = Client::new().into();
    }
    listen();
    CLIENT.with_borrow_mut(|client| {
        client.refresh();
        let subject = Subject::new(client, &mut input);
        for _ in 0..MOST_STEPS {
            match input.below(8) {
                _ if input.is_empty() => break,
                0..2 => set_modes(client, &mut input),
                _ => subject.transfer(client, &mut input),
            }
        }
        call!(DeleteTextures(1, &raw const subject.name));
        call!(DeleteFramebuffers(1, &raw const subject.framebuffer));
    });
    for mode in PACK_MODES.into_iter().chain(UNPACK_MODES) {
        call!(PixelStorei(mode, if matches!(mode, PACK_ALIGNMENT | UNPACK_ALIGNMENT) { 4 } else { 0 }));
    }
    set_transfer_modes(false);
    finish();
}

fn set_transfer_modes(are_on: bool) {
    for mode in [RED_BIAS, DEPTH_BIAS, INDEX_SHIFT, INDEX_OFFSET, MAP_COLOR, MAP_STENCIL] {
        call!(PixelTransferi(mode, are_on));
    }
}

fn set_modes(client: &mut Client, input: &mut &[u8]) {
    let sets = if input.one_in(4) { &[PACK_MODES][..] } else { &[PACK_MODES, UNPACK_MODES] };
    let changes = match input.below(8) {
        0 => return set_transfer_modes(true),
        1 | 2 => vec![(6, 4), (7, 4), (8, 1), (9, input.pick(&[8, 16])), (input.below(5), input.pick(&[4, 8, 20]))],
        3 => vec![(input.below(12), input.pick(&EXTREMES))],
        _ => (0..3).map(|_| (input.below(12), input.pick(&[0, 1, 2, 3, 4, 8, 9, 20, 40]))).collect(),
    };
    for (mode, value) in changes {
        sets.iter().for_each(|set| _ = call!(PixelStorei(set[mode], value)));
    }
    client.refresh();
}

/// The texture of one input, which is bound and attached to the bound framebuffer.
struct Subject {
    name: u32,
    framebuffer: u32,
    target: u32,
    dimensions: usize,
    internal_format: u32,
    size: [i64; 3],
}

impl Subject {
    fn new(client: &mut Client, input: &mut &[u8]) -> Self {
        let (target, dimensions) = input.pick(&TARGETS);
        let internal_format = match input.below(8) {
            0 => input.pick(REGISTRY.group("InternalFormat")),
            1 => input.pick(&Vec::from_iter(Format::ALL.iter().filter(|format| format.is_compressed()))).to_gl(),
            2 => input
                .pick(&Vec::from_iter(Format::ALL.iter().filter(|one| one.has_depth() || one.has_stencil())))
                .to_gl(),
            _ => input.pick(Format::ALL).to_gl(),
        };
        let mut size = [0, 1, 2].map(|axis| if axis < dimensions { input.pick(&SIDES[..11]) } else { 1 });
        match target {
            TEXTURE_CUBE_MAP => size[1] = size[0],
            TEXTURE_CUBE_MAP_ARRAY => size = [size[0], size[0], 6],
            _ => size[2] = size[2].min(5),
        }
        let (name, mut framebuffer) = (furniture::texture(target) as u32, 0);
        call!(GenFramebuffers(1, &raw mut framebuffer));
        let subject = Self { name, framebuffer, target, dimensions, internal_format, size };
        let definition = if input.one_in(3) { "TexStorage#D" } else { "TexImage#D" };
        client.make(subject.call(definition, input), &mut input.generator());

        let attachment = match Format::from_gl(internal_format).map(|format| (format.has_depth(), format.has_stencil()))
        {
            Some((true, true)) => DEPTH_STENCIL_ATTACHMENT,
            Some((true, false)) => DEPTH_ATTACHMENT,
            Some((false, true)) => STENCIL_ATTACHMENT,
            _ => COLOR_ATTACHMENT0,
        };
        call!(BindFramebuffer(FRAMEBUFFER, framebuffer));
        call!(FramebufferTexture(FRAMEBUFFER, attachment, name, 0));
        if input.one_in(6) {
            call!(BindFramebuffer(FRAMEBUFFER, 0));
        }
        subject
    }

    /// Mostly a pair that suits the texture.
    fn format_and_type(&self, input: &mut &[u8]) -> [u32; 2] {
        let own = Format::from_gl(self.internal_format).map(|format| format.info().decoded().unwrap_or(format));
        let own = own.map_or(ClientFormat::RGBA8, ClientFormat::native);
        let (format, ty) = (own.format().to_gl(), own.ty().to_gl());
        match input.below(8) {
            0..3 => [format, ty],
            3 | 4 => [format, input.pick(REGISTRY.group("PixelType"))],
            5 => [input.pick(REGISTRY.group("PixelFormat")), ty],
            6 => [input.pick(&[COLOR_INDEX, STENCIL_INDEX, DEPTH_COMPONENT]), input.pick(&[BITMAP, SHORT, FLOAT])],
            _ => [input.pick(REGISTRY.group("PixelFormat")), input.pick(REGISTRY.group("PixelType"))],
        }
    }

    fn call(&self, command: &str, input: &mut &[u8]) -> Call<'static> {
        let command = REGISTRY.command(&format!("gl{}", command.replace('#', &self.dimensions.to_string())));
        let (mut call, mut random) = (Call { command, values: vec![0; command.parameters.len()] }, input.generator());
        for (value, parameter) in call.values.iter_mut().zip(&command.parameters) {
            if parameter.ty == Type::Float {
                *value = real(&mut random).to_bits() as i64;
            }
        }
        let is_face = self.target == TEXTURE_CUBE_MAP && call.get("levels").is_none();
        let target = if is_face { TEXTURE_CUBE_MAP_POSITIVE_X + random.u32(..6) } else { self.target };
        let [format, ty] = self.format_and_type(input);
        let format = if command.name().contains("Compressed") { self.internal_format } else { format };
        let (level, levels) = (input.pick(&[0, 0, 0, 0, 0, 1, 2]), random.u32(1..3));
        let named = [("texture", self.name), ("target", target), ("internalformat", self.internal_format)];
        let chosen = [("format", format), ("type", ty), ("level", level), ("lod", level), ("levels", levels)];
        named.into_iter().chain(chosen).for_each(|(parameter, value)| call.set(parameter, value.into()));

        let is_whole = input.below(3) == 0 || call.get("internalformat").is_some() && !input.one_in(8);
        let axes = [["width", "xoffset", "x"], ["height", "yoffset", "y"], ["depth", "zoffset", "z"]];
        for ([side, offset, corner], whole) in axes.into_iter().zip(self.size) {
            let whole = (whole >> level).max(1);
            let (start, len) = match if is_whole { 0 } else { input.below(16) } {
                0..4 => (0, whole),
                4..7 => (4, whole - 4),
                7 => (input.pick(&EXTREMES), input.pick(&SIDES)),
                8 => (input.pick(&[0, 1, -2]), input.pick(&EXTREMES[12..])),
                9 => (input.pick(&[-1, -3, 2]), input.pick(&SIDES)),
                _ => {
                    let start = input.below(whole as usize) as i64;
                    (start, 1 + input.below((whole - start) as usize) as i64)
                }
            };
            for (parameter, value) in [(side, len), (offset, start), (corner, start)] {
                call.set(parameter, Type::Size.wrap(value));
            }
        }
        if call.get("border").is_some() && input.one_in(12) {
            call.set("border", 1);
        }
        call.set("imageSize", call.compressed_bytes() - i64::from(input.one_in(16)));
        call
    }

    fn transfer(&self, client: &mut Client, input: &mut &[u8]) {
        let command = input.pick(&Vec::from_iter(COMMANDS.split_whitespace()));
        let mut call = self.call(command, input);
        let len = client.layout(&call).len().min(i32::MAX.into()) as i64 - i64::from(input.one_in(8));
        call.set("bufSize", len);
        let (way, mut random) = (input.below(8), input.generator());
        match way {
            0 | 1 if (0..1 << 20).contains(&len) => {
                let buffer = furniture::buffer(PIXEL_PACK_BUFFER, &vec![0x3c; len as usize + random.pick(&[0, 16])]);
                call!(BindBuffer(PIXEL_UNPACK_BUFFER, buffer));
                client.refresh();
                client.make(call, &mut random);
                call!(DeleteBuffers(1, &raw const buffer));
                client.refresh();
            }
            2 => {
                call!(NewList(1, COMPILE));
                client.make(call, &mut random);
                call!(EndList());
                call!(CallList(1));
                call!(DeleteLists(1, 1));
            }
            _ => _ = client.make(call, &mut random),
        }
    }
}
