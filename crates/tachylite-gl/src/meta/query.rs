//! Query results that the device works out, so that the host does not wait for them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use smallvec::SmallVec;
use tachylite_vulkan::{Buffer, BufferRange, Descriptor, Placement, QueryKind, Stream};

use super::Meta;
use super::program::MetaShader;
use crate::Result;
use crate::query::Measurement;

const TERM_BYTES: u64 = 8;
const UNSCALED: u32 = 1 << 16;

enum Term {
    Known(u64),
    /// The start of a range, and how many terms further on.
    Counted(BufferRange, u64),
}

impl Meta {
    /// A buffer whose first 64 bits will be a measurement, brought within `limits`.
    pub(crate) fn query_result(
        &mut self,
        stream: &mut Stream,
        measurement: &Measurement,
        limits: RangeInclusive<u64>,
    ) -> Result<Arc<Buffer>> {
        let (mut added, mut taken, mut scale) = (SmallVec::<[Term; 4]>::new(), SmallVec::<[Term; 4]>::new(), UNSCALED);
        let counters = match measurement {
            Measurement::Known(value) => {
                added.push(Term::Known(*value));
                [None, None]
            }
            Measurement::Counted(counter) => [Some(counter), None],
            Measurement::Between(start, end) => [Some(end), Some(start)],
        };
        for (is_taken, counter) in
            [false, true].into_iter().zip(counters).filter_map(|(sign, counter)| Some((sign, counter?)))
        {
            let found = stream.query_parts(counter)?;
            let is_difference = matches!(counter.kind(), QueryKind::PrimitivesDropped { .. });
            if is_difference {
                taken.extend(found.parts.iter().map(|part| Term::Counted(part.clone(), 0)));
            }
            let terms = if is_taken { &mut taken } else { &mut added };
            terms.push(Term::Known(found.known));
            terms.extend(found.parts.into_iter().map(|part| Term::Counted(part, is_difference.into())));
            if counter.kind() == QueryKind::Timestamp {
                scale = stream.device().tick_length();
            }
        }

        let terms = stream.create_buffer(TERM_BYTES * (added.len() + taken.len()) as u64, Placement::Device)?;
        for (term, offset) in added.iter().chain(&taken).zip((0..).step_by(TERM_BYTES as usize)) {
            match term {
                Term::Known(0) => {}
                Term::Known(value) => stream.write_buffer(&terms, offset, &value.to_le_bytes())?,
                Term::Counted(part, skipped) => {
                    stream.copy_buffer(
                        part.buffer(),
                        part.offset() + skipped * TERM_BYTES,
                        &terms,
                        offset,
                        TERM_BYTES,
                    )?;
                }
            }
        }
        let program = self.program(stream, MetaShader::Query)?;
        let mut uniforms = program.uniforms();
        uniforms.set("added", added.len() as u32);
        uniforms.set("count", (added.len() + taken.len()) as u32);
        uniforms.set("scale", scale);
        uniforms.set("least", *limits.start());
        uniforms.set("most", *limits.end());
        self.dispatch(stream, &uniforms, &[Descriptor::Buffer(terms.whole())], [1; 3]).map(|()| terms)
    }
}
