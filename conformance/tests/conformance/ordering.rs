//! Each draw sees what came before it and nothing after, whichever way the layer finds to keep its render pass open.

use crate::harness::scene::{Buffer, Framebuffer, Painter, compile, read_rgba8};
use crate::harness::{Context, Texture, gl, ok};
use crate::model::Target;

const DRAWS: usize = 96;
/// Every binding offset is a multiple of this, and so is every size.
const SLOT: usize = 256;

const VERTEX_SHADER: &str = "#version 120
    attribute vec4 word;
    uniform vec4 place;
    varying vec4 color;
    void main() { gl_Position = place; color = word; }";
const FROM_VERTEX: &str = "#version 120\nvarying vec4 color; void main() { gl_FragColor = color; }";
const FROM_BLOCK: &str = "#version 330
    layout(std140) uniform Block { uint word; };
    out vec4 color;
    void main() { color = vec4(uvec4(word, word >> 8, word >> 16, word >> 24) & 255u) / 255.0; }";

struct Random(u32);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 8) as usize % limit
    }

    fn bytes(&mut self, count: usize) -> Vec<u8> {
        let (first, step) = (self.below(256), 1 + 2 * self.below(100));
        (0..count).map(|index| (first + index * step + index / SLOT) as u8).collect()
    }
}

/// A program that draws a point at `place`.
fn program(fragment_shader: &str) -> (u32, i32) {
    let program = gl::CreateProgram();
    for (stage, source) in [(gl::VERTEX_SHADER, VERTEX_SHADER), (gl::FRAGMENT_SHADER, fragment_shader)] {
        gl::AttachShader(program, compile(stage, source.as_bytes()).0);
    }
    gl::BindAttribLocation(program, 0, c"word".to_bytes_with_nul());
    gl::LinkProgram(program);
    (program, gl::GetUniformLocation(program, c"place".to_bytes_with_nul()))
}

/// Changes some of the array buffer in one of the ways that GL has, and `model` to match.
fn write(random: &mut Random, model: &mut Vec<u8>, usage: u32) {
    const TARGET: u32 = gl::ARRAY_BUFFER;
    let slots = (model.len() / SLOT).min(8);
    let offset = SLOT * random.below(slots);
    let size = [4, 64, SLOT, model.len() - offset][random.below(4)];
    let (data, start, length) = (random.bytes(size), offset as isize, size as isize);
    match random.below(8) {
        0..3 => gl::BufferSubData(TARGET, start, length, &data[..]),
        3 => {
            let access = [0, gl::MAP_READ_BIT, gl::MAP_INVALIDATE_RANGE_BIT][random.below(3)];
            let address = gl::MapBufferRange(TARGET, start, length, gl::MAP_WRITE_BIT | access);
            // SAFETY: GL has mapped that many bytes.
            let mapped = unsafe { std::slice::from_raw_parts_mut(address as *mut u8, size) };
            assert!(access != gl::MAP_READ_BIT || *mapped == model[offset..][..size]);
            mapped.copy_from_slice(&data);
            gl::UnmapBuffer(TARGET);
        }
        4 => {
            let _source = Buffer::new(gl::COPY_READ_BUFFER, &data);
            gl::CopyBufferSubData(gl::COPY_READ_BUFFER, TARGET, 0, start, length);
        }
        5 | 6 => {
            *model = random.bytes(model.len());
            if random.below(2) == 0 {
                return gl::BufferData(TARGET, model.len() as isize, &model[..], usage);
            }
            gl::BufferData(TARGET, model.len() as isize, gl::NULL, usage);
            return model.chunks(model.len() / 2).zip([0, model.len() / 2]).for_each(|(half, start)| {
                gl::BufferSubData(TARGET, start as isize, half.len() as isize, half);
            });
        }
        _ => return if random.below(4) == 0 { gl::Finish() } else { gl::Flush() },
    }
    model[offset..][..size].copy_from_slice(&data);
}

#[test]
fn draws_see_a_buffer_as_it_was_however_it_is_written() {
    let _context = Context::new();
    let has_blocks = gl::answer::<i32>(|major| gl::GetIntegerv(gl::MAJOR_VERSION, major)) >= 4;
    let _ = gl::GetError();
    let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [DRAWS as i32, 1, 1]);
    let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
    let programs = [FROM_VERTEX, if has_blocks { FROM_BLOCK } else { FROM_VERTEX }].map(program);
    let _indices = Buffer::new(gl::ELEMENT_ARRAY_BUFFER, &[0; 8192]);
    gl::Viewport(0, 0, DRAWS as i32, 1);
    for seed in 0..27 {
        let (mut random, mut expected) = (Random(seed as u32), Vec::new());
        let usage = [gl::STATIC_DRAW, gl::DYNAMIC_DRAW, gl::DYNAMIC_READ][seed % 3];
        let mut model = random.bytes([2 * SLOT, 64 * SLOT, 1200 * SLOT][seed / 3 % 3]);
        let buffer = Buffer::new(gl::ARRAY_BUFFER, &[]);
        gl::BufferData(gl::ARRAY_BUFFER, model.len() as isize, &model[..], usage);
        gl::VertexAttribPointer(0, 4, gl::UNSIGNED_BYTE, true, SLOT as i32, gl::NULL);
        gl::EnableVertexAttribArray(0);
        for pixel in 0..DRAWS {
            (0..random.below(3)).for_each(|_| write(&mut random, &mut model, usage));
            let (slot, way) = (random.below((model.len() / SLOT).min(8)), random.below(2 + usize::from(has_blocks)));
            let (program, place) = programs[way / 2];
            gl::UseProgram(program);
            gl::Uniform4fv(place, 1, &[(2 * pixel + 1) as f32 / DRAWS as f32 - 1.0, 0.0, 0.0, 1.0]);
            if way == 2 {
                gl::BindBufferRange(gl::UNIFORM_BUFFER, 0, buffer.0, (slot * SLOT) as isize, 16);
            }
            if way == 1 {
                gl::BufferSubData(gl::ELEMENT_ARRAY_BUFFER, 0, 2, &[slot as u16]);
                gl::DrawElements(gl::POINTS, 1, gl::UNSIGNED_SHORT, gl::NULL);
            } else {
                gl::DrawArrays(gl::POINTS, slot as i32, 1);
            }
            expected.extend_from_slice(&model[slot * SLOT..][..4]);
        }
        ok("the writes and draws");
        assert_eq!(read_rgba8(DRAWS as i32, 1), expected, "seed {seed}");
        assert!(buffer.read(model.len()) == model, "seed {seed}");
    }
}

#[test]
fn a_result_that_only_the_device_has_decides_draws_and_clears() {
    let _context = Context::new();
    let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [2, 1, 1]);
    let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
    let painter =
        Painter::new("#version 120\nvoid main() { if (gl_FragCoord.x > 1.0) discard; gl_FragColor = vec4(1); }");
    // The count has one part for each batch that it spans.
    for (batches, is_seen) in [(1, false), (1, true), (3, false), (3, true)] {
        let query = gl::answer(|name| gl::GenQueries(1, name));
        gl::BeginQuery(gl::SAMPLES_PASSED, query);
        for batch in 0..batches {
            gl::Flush();
            painter.prepare(2, 1);
            gl::Viewport(i32::from(!is_seen || batch > 0), 0, 1, 1);
            gl::DrawArrays(gl::TRIANGLES, 0, 3);
        }
        gl::EndQuery(gl::SAMPLES_PASSED);
        gl::ClearColor(0.0, 0.0, 0.0, 0.0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::BeginConditionalRender(query, gl::QUERY_WAIT);
        gl::ClearColor(1.0, 0.0, 0.0, 0.0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        painter.draw(2, 1);
        gl::EndConditionalRender();
        assert_eq!(
            read_rgba8(2, 1),
            if is_seen { [255, 255, 255, 255, 255, 0, 0, 0] } else { [0; 8] },
            "{batches} batches"
        );
    }
}

#[test]
fn the_device_writes_the_sum_of_a_querys_parts_to_a_buffer() {
    let _context = Context::new();
    let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [4, 4, 1]);
    let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
    let painter = Painter::new(crate::harness::scene::GREEN_SHADER);
    for (kind, expected) in [(gl::SAMPLES_PASSED, 16 + 6), (gl::ANY_SAMPLES_PASSED, 1)] {
        let query = gl::answer(|name| gl::GenQueries(1, name));
        gl::BeginQuery(kind, query);
        painter.draw(4, 4);
        gl::Flush();
        painter.draw(3, 2);
        gl::EndQuery(kind);
        let results = Buffer::new(gl::QUERY_BUFFER, &[9; 12]);
        gl::GetQueryObjectuiv(query, gl::QUERY_RESULT, gl::NULL);
        gl::BindBuffer(gl::QUERY_BUFFER, 0);
        assert_eq!(results.read(12), [expected, 0, 0, 0, 9, 9, 9, 9, 9, 9, 9, 9]);
    }
}
