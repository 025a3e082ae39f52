//! Decides what transform feedback captures, and where (GL 4.6 section 11.1.2.1, GLSL 4.60 section 4.4.2.1).

use super::Varying;
use crate::link::packing::align;
use crate::link::shape::{self, Leaf, Path};
use crate::link::stage::LinkedStage;
use crate::link::{LinkOptions, Linked};
use crate::reflect::{DataType, FeedbackBuffer, FeedbackMode, FeedbackVarying, Named, TransformFeedback, find_element};
use crate::{Limits, Shader, Stage};

/// One vector that is captured.
#[derive(Clone, Debug)]
pub(crate) struct Capture {
    /// An index into the outputs of the last vertex stage.
    pub output: usize,
    pub path: Path,
    pub buffer: u32,
    pub offset: u32,
    pub words: u32,
}

/// A leaf of an output, with its path from the output.
struct Candidate {
    output: usize,
    leaf: Leaf,
}

impl Named for Candidate {
    fn name(&self) -> &str {
        &self.leaf.name
    }

    fn elements(&self) -> u32 {
        self.leaf.elements()
    }
}

/// The leaves of an output, for each element of its block.
fn candidates(shader: &Shader, output: usize, varying: &Varying) -> Vec<Vec<Candidate>> {
    let of_element = |(element, subscripts): (Path, String)| {
        let leaves = shape::leaves(&varying.resource_name(shader, &subscripts), &varying.member_type()).into_iter();
        leaves
            .map(|leaf| Candidate { output, leaf: Leaf { path: shape::joined(&element, &leaf.path), ..leaf } })
            .collect()
    };
    shape::subscripts(shape::dimensions(&varying.ty).take(varying.block_dimensions))
        .into_iter()
        .map(of_element)
        .collect()
}

#[derive(Clone, Default)]
struct Buffer {
    end: u32,
    stream: Option<u32>,
    has_64_bits: bool,
    varyings: Vec<u32>,
}

struct Recorder<'a> {
    stage: &'a LinkedStage,
    limits: &'a Limits,
    buffers: Vec<Buffer>,
    varyings: Vec<FeedbackVarying>,
    captures: Vec<Capture>,
}

/// `stage` is the program's last vertex stage, if it has one.
pub(in crate::link) fn link_feedback(
    stage: Option<&LinkedStage>,
    options: &LinkOptions,
) -> Linked<(TransformFeedback, Vec<Capture>)> {
    let Some(stage) = stage else {
        ensure!(options.feedback_varyings.is_empty(), "transform feedback needs a vertex processing stage");
        return Ok((TransformFeedback { mode: options.feedback_mode, ..TransformFeedback::default() }, Vec::new()));
    };
    let is_es_control = stage.shader.stage == Stage::TessControl && stage.shader.version.is_es();
    ensure!(
        !is_es_control || options.feedback_varyings.is_empty(),
        "transform feedback cannot capture a tessellation control shader's outputs"
    );
    let mut recorder =
        Recorder { stage, limits: &options.limits, buffers: Vec::new(), varyings: Vec::new(), captures: Vec::new() };
    if stage.shader.layout.uses_xfb_qualifiers {
        recorder.record_qualified()?;
    } else if !options.feedback_varyings.is_empty() {
        recorder.record_named(&options.feedback_varyings, options.feedback_mode)?;
    }
    recorder.finish(options.feedback_mode)
}

impl Recorder<'_> {
    fn buffer(&mut self, binding: u32) -> Linked<&mut Buffer> {
        let limit = self.limits.transform_feedback_buffers;
        ensure!(binding < limit, "transform feedback needs more than {limit} buffers");
        self.buffers.resize(self.buffers.len().max(binding as usize + 1), Buffer::default());
        Ok(&mut self.buffers[binding as usize])
    }

    fn record_named(&mut self, names: &[String], mode: FeedbackMode) -> Linked<()> {
        let outputs = self.stage.outputs.iter().enumerate();
        let all: Vec<_> =
            outputs.flat_map(|(index, output)| candidates(&self.stage.shader, index, output)).flatten().collect();
        let mut binding = 0;
        for name in names {
            let skipped =
                name.strip_prefix("gl_SkipComponents").filter(|count| matches!(*count, "1" | "2" | "3" | "4"));
            if skipped.is_some() || name == "gl_NextBuffer" {
                ensure!(mode == FeedbackMode::Interleaved, "`{name}` needs the interleaved buffer mode");
                let size = skipped.and_then(|count| count.parse().ok()).unwrap_or(0);
                let buffer = self.buffer(binding)?;
                let offset = buffer.end;
                buffer.end += 4 * size;
                binding += u32::from(size == 0);
                self.varyings.push(FeedbackVarying { name: name.clone(), ty: None, size, buffer: None, offset });
                continue;
            }
            let Some((index, element)) = find_element(&all, name) else {
                fail!(
                    "transform feedback names `{name}`, which is no output of the {} shader",
                    self.stage.shader.stage
                );
            };
            let leaf = &all[index].leaf;
            let is_whole = leaf.array.is_none() || leaf.name.strip_suffix("[0]") == Some(name);
            let elements = if is_whole { 0..leaf.elements() } else { element..element + 1 };
            let offset = self.buffer(binding)?.end;
            let end = self.record(name, &all[index], elements, binding, offset)?;
            if mode == FeedbackMode::Separate {
                let limit = self.limits.transform_feedback_separate_components;
                ensure!(end / 4 <= limit, "`{name}` has more than the {limit} components of a separate buffer");
                binding += 1;
            }
        }
        Ok(())
    }

    fn record_qualified(&mut self) -> Linked<()> {
        let shader = &self.stage.shader;
        let mut pending = Vec::new();
        let mut block_cursor = None;
        for (index, output) in self.stage.outputs.iter().enumerate() {
            let layout = &output.qualifiers.layout;
            let block_offset = shader[output.global].qualifiers.layout.xfb_offset;
            if output.member.is_none_or(|member| member == 0) {
                block_cursor = block_offset;
            }
            let alignment = if shape::has_64_bits(&output.ty) { 8 } else { 4 };
            let Some(first) = layout.xfb_offset.or(block_cursor.map(|offset| align(offset, alignment))) else {
                continue;
            };
            // Each element of an array of blocks goes to a buffer of its own.
            for (binding, leaves) in (layout.xfb_buffer.unwrap_or(0)..).zip(candidates(shader, index, output)) {
                let mut offset = first;
                for candidate in leaves {
                    offset = align(offset, if shape::has_64_bits(&candidate.leaf.ty) { 8 } else { 4 });
                    let size = 4 * shape::words(&candidate.leaf.ty) * candidate.leaf.elements();
                    pending.push((binding, offset, candidate));
                    offset = offset.saturating_add(size);
                }
                block_cursor = block_offset.map(|_| align(offset, alignment));
            }
        }
        pending.sort_by_key(|(binding, offset, _)| (*binding, *offset));
        for (binding, offset, candidate) in &pending {
            let leaf = &candidate.leaf;
            let name = leaf.array.and(leaf.name.strip_suffix("[0]")).unwrap_or(&leaf.name);
            ensure!(*offset >= self.buffer(*binding)?.end, "`{name}` overlaps another output in buffer {binding}");
            self.record(name, candidate, 0..leaf.elements(), *binding, *offset)?;
        }
        Ok(())
    }

    /// Captures some elements of a leaf from `offset` on, and returns where they end.
    fn record(
        &mut self,
        name: &str,
        Candidate { output, leaf }: &Candidate,
        elements: std::ops::Range<u32>,
        binding: u32,
        offset: u32,
    ) -> Linked<u32> {
        let limit = self.limits.transform_feedback_interleaved_components;
        let mut end = offset;
        for element in elements.clone() {
            for vector in shape::vectors(&leaf.ty) {
                let path = leaf.path.iter().copied().chain(leaf.array.map(|_| element)).chain(vector.path.clone());
                let capture = Capture {
                    output: *output,
                    path: path.collect(),
                    buffer: binding,
                    offset: end,
                    words: vector.words(),
                };
                let repeats = self.captures.iter().any(|known| known.output == *output && known.path == capture.path);
                ensure!(!repeats, "transform feedback captures `{name}` twice");
                end = end.saturating_add(4 * capture.words);
                ensure!(end / 4 <= limit, "buffer {binding} would capture more than {limit} components");
                self.captures.push(capture);
            }
        }
        let (index, stream) = (self.varyings.len() as u32, self.stage.outputs[*output].stream());
        let buffer = self.buffer(binding)?;
        ensure!(buffer.stream.replace(stream).is_none_or(|known| known == stream), "buffer {binding} mixes streams");
        buffer.end = end;
        buffer.has_64_bits |= shape::has_64_bits(&leaf.ty);
        buffer.varyings.push(index);
        let (ty, size) = (DataType::of(&leaf.ty), elements.len() as u32);
        self.varyings.push(FeedbackVarying { name: name.to_owned(), ty, size, buffer: None, offset });
        Ok(end)
    }

    fn finish(mut self, mode: FeedbackMode) -> Linked<(TransformFeedback, Vec<Capture>)> {
        let layout = &self.stage.shader.layout;
        let limit = self.limits.transform_feedback_interleaved_components;
        for &(binding, stride) in &layout.xfb_strides {
            let buffer = self.buffer(binding)?;
            ensure!(buffer.end <= stride, "the outputs of buffer {binding} do not fit its `xfb_stride` of {stride}");
            ensure!(
                stride % if buffer.has_64_bits { 8 } else { 4 } == 0,
                "buffer {binding}'s `xfb_stride` is misaligned"
            );
            buffer.end = stride;
        }
        let mut buffers = Vec::new();
        for (binding, buffer) in (0..).zip(self.buffers) {
            let stride = align(buffer.end, if buffer.has_64_bits && layout.uses_xfb_qualifiers { 8 } else { 4 });
            ensure!(stride / 4 <= limit, "buffer {binding} would capture more than {limit} components");
            let Some(stream) = buffer.stream else { continue };
            for &varying in &buffer.varyings {
                self.varyings[varying as usize].buffer = Some(buffers.len() as u32);
            }
            buffers.push(FeedbackBuffer { binding, stride, stream, varyings: buffer.varyings });
        }
        Ok((TransformFeedback { mode, varyings: self.varyings, buffers }, self.captures))
    }
}
