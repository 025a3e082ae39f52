//! Frames in which the GPU uses its own results, which the host need never see.

use anyhow::{Error, Result};
use glow::{HasContext, TRANSFORM_FEEDBACK_BUFFER};

use super::{Frame, frame};
use crate::frames::scene::{INDICES, NO_INPUT, Scene, VERTEX_BYTES};

const QUERIES: usize = 100;

fn create_queries(scene: &Scene) -> Result<Vec<glow::Query>> {
    // SAFETY: the context is current.
    (0..QUERIES).map(|_| unsafe { scene.gl.create_query() }.map_err(Error::msg)).collect()
}

fn draw_in_each(scene: &Scene, target: u32, queries: &[glow::Query]) {
    for &query in queries {
        // SAFETY: the context is current.
        unsafe {
            scene.gl.begin_query(target, query);
            scene.draw();
            scene.gl.end_query(target);
        }
    }
}

/// Bounding boxes are drawn first, and then each object whose box was seen.
pub fn occlusion(scene: &Scene) -> Result<Frame<'_>> {
    let queries = create_queries(scene)?;
    // SAFETY: the context is current.
    frame(move |_| unsafe {
        draw_in_each(scene, glow::ANY_SAMPLES_PASSED, &queries);
        for query in &queries {
            (scene.commands.begin_conditional_render)(query.0.get(), glow::QUERY_BY_REGION_WAIT);
            scene.draw();
            (scene.commands.end_conditional_render)();
        }
    })
}

pub fn query_buffer(scene: &Scene) -> Result<Frame<'_>> {
    let queries = create_queries(scene)?;
    scene.buffer(glow::QUERY_BUFFER, QUERIES * 8, glow::DYNAMIC_COPY)?;
    // SAFETY: the context is current, and the results go to a buffer.
    frame(move |_| unsafe {
        draw_in_each(scene, glow::SAMPLES_PASSED, &queries);
        for (index, &query) in queries.iter().enumerate() {
            scene.gl.get_query_parameter_u64_with_offset(query, glow::QUERY_RESULT, index * 8);
        }
    })
}

/// A mesh is transformed once and drawn ten times, with a vertex count that only the GPU knows.
pub fn feedback(scene: &Scene) -> Result<Frame<'_>> {
    let gl = &scene.gl;
    let capturing = scene.capturing_material(NO_INPUT, &["gl_Position", "gl_SkipComponents1", "normal"])?;
    let (drawing, source) = (scene.material(NO_INPUT)?, scene.static_mesh()?);
    let captured = scene.mesh((INDICES * VERTEX_BYTES) as usize, glow::DYNAMIC_COPY)?;
    // SAFETY: the context is current.
    let object = unsafe {
        let object = gl.create_transform_feedback().map_err(Error::msg)?;
        gl.bind_transform_feedback(glow::TRANSFORM_FEEDBACK, Some(object));
        gl.bind_buffer_base(TRANSFORM_FEEDBACK_BUFFER, 0, gl.get_parameter_buffer(glow::ARRAY_BUFFER_BINDING));
        object
    };
    // SAFETY: the context is current, and no more vertices are drawn than the buffer can capture.
    frame(move |_| unsafe {
        scene.use_program(capturing.program);
        gl.bind_vertex_array(Some(source));
        gl.enable(glow::RASTERIZER_DISCARD);
        gl.begin_transform_feedback(glow::TRIANGLES);
        scene.draw();
        gl.end_transform_feedback();
        gl.disable(glow::RASTERIZER_DISCARD);

        scene.use_program(drawing.program);
        gl.bind_vertex_array(Some(captured));
        for draw in 0..10 {
            scene.tint(&drawing, draw);
            (scene.commands.draw_transform_feedback)(glow::TRIANGLES, object.0.get());
        }
    })
}
