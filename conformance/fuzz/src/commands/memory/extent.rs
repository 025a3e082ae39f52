//! How many values a pointer argument addresses, by the specification and the call's other arguments.

use tachylite_spec::gl::*;

use super::Call;
use crate::commands::function::{Argument, answer, integer};
use crate::commands::registry::Parameter;

/// The count of the values that a parameter name stands for, where that is fixed.
fn values_of(name: u32) -> i64 {
    match name {
        MODELVIEW_MATRIX | PROJECTION_MATRIX | TEXTURE_MATRIX | COLOR_MATRIX | CURRENT_MATRIX_ARB => 16,
        TRANSPOSE_MODELVIEW_MATRIX..=TRANSPOSE_COLOR_MATRIX | TRANSPOSE_CURRENT_MATRIX_ARB => 16,
        PROGRAM_MATRIX_EXT | TRANSPOSE_PROGRAM_MATRIX_EXT => 16,
        MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES..=TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES => 16,
        PRIMITIVE_BOUNDING_BOX => 8,
        VBO_FREE_MEMORY_ATI..=RENDERBUFFER_FREE_MEMORY_ATI | TEXTURE_CROP_RECT_OES => 4,
        DEVICE_UUID_EXT | DRIVER_UUID_EXT => 16,
        AMBIENT | DIFFUSE | SPECULAR | EMISSION | POSITION | AMBIENT_AND_DIFFUSE | LIGHT_MODEL_AMBIENT => 4,
        FOG_COLOR | TEXTURE_ENV_COLOR | TEXTURE_BORDER_COLOR | TEXTURE_SWIZZLE_RGBA | OBJECT_PLANE | EYE_PLANE => 4,
        CURRENT_COLOR | CURRENT_SECONDARY_COLOR | CURRENT_TEXTURE_COORDS | CURRENT_VERTEX_ATTRIB => 4,
        CURRENT_RASTER_COLOR | CURRENT_RASTER_SECONDARY_COLOR => 4,
        CURRENT_RASTER_POSITION | CURRENT_RASTER_TEXTURE_COORDS => 4,
        VIEWPORT | SCISSOR_BOX | COLOR_WRITEMASK | COLOR_CLEAR_VALUE | ACCUM_CLEAR_VALUE | BLEND_COLOR | COLOR => 4,
        MAP2_GRID_DOMAIN | PATCH_DEFAULT_OUTER_LEVEL | RGBA_SIGNED_COMPONENTS_EXT => 4,
        SPOT_DIRECTION | COLOR_INDEXES | CURRENT_NORMAL | POINT_DISTANCE_ATTENUATION | COMPUTE_WORK_GROUP_SIZE => 3,
        DEPTH_RANGE | DEPTH_BOUNDS_EXT | POLYGON_MODE | MAX_VIEWPORT_DIMS | VIEWPORT_BOUNDS_RANGE => 2,
        POINT_SIZE_RANGE | LINE_WIDTH_RANGE | ALIASED_POINT_SIZE_RANGE | ALIASED_LINE_WIDTH_RANGE => 2,
        MULTISAMPLE_LINE_WIDTH_RANGE | MAP1_GRID_DOMAIN | MAP2_GRID_SEGMENTS => 2,
        PATCH_DEFAULT_INNER_LEVEL | SAMPLE_POSITION | PROGRAMMABLE_SAMPLE_LOCATION_ARB => 2,
        _ => 1,
    }
}

/// The same for any name, asking the context for the length of a list.
fn values_for(call: &Call, name: u32) -> i64 {
    let same_query = |counter: u32| {
        let leading = &call.values[..call.values.len() - 2];
        answer(|count| {
            let words = leading.iter().copied().chain([counter.into(), count as i64]);
            call.command.function.call(&Vec::from_iter(words.map(Argument::Word)))
        })
    };
    match (name, call.command.name()) {
        (COMPRESSED_TEXTURE_FORMATS, _) => integer(NUM_COMPRESSED_TEXTURE_FORMATS).unwrap_or(0),
        (PROGRAM_BINARY_FORMATS, _) => integer(NUM_PROGRAM_BINARY_FORMATS).unwrap_or(0),
        (SHADER_BINARY_FORMATS, _) => integer(NUM_SHADER_BINARY_FORMATS).unwrap_or(0),
        (UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, "glGetActiveUniformBlockiv") => {
            same_query(UNIFORM_BLOCK_ACTIVE_UNIFORMS)
        }
        (COMPATIBLE_SUBROUTINES, "glGetActiveSubroutineUniformiv") => same_query(NUM_COMPATIBLE_SUBROUTINES),
        (ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES, "glGetActiveAtomicCounterBufferiv") => {
            same_query(ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS)
        }
        (_, "glGetProgramStringARB") => answer(|len| call!(GetProgramivARB(call.values[0], PROGRAM_LENGTH_ARB, len))),
        (_, "glGetNamedProgramStringEXT") => {
            answer(|len| call!(GetNamedProgramivEXT(call.values[0], call.values[1], PROGRAM_LENGTH_ARB, len)))
        }
        _ => values_of(name),
    }
}

/// The values in a control point of an evaluator, and the map's dimensions.
fn map_shape(target: u32) -> (i64, usize) {
    let components = |first: u32| [4, 1, 3, 1, 2, 3, 4, 3, 4][(target - first) as usize];
    match target {
        MAP1_COLOR_4..=MAP1_VERTEX_4 => (components(MAP1_COLOR_4), 1),
        MAP2_COLOR_4..=MAP2_VERTEX_4 => (components(MAP2_COLOR_4), 2),
        _ => (0, 0),
    }
}

fn map_answer(target: u32, query: u32) -> i64 {
    let ((components, dimensions), mut orders) = (map_shape(target), [1; 2]);
    call!(GetMapiv(target, ORDER, orders.as_mut_ptr()));
    match query {
        ORDER => dimensions as i64,
        DOMAIN => 2 * dimensions as i64,
        _ => components * i64::from(orders[0] * orders[1]),
    }
}

pub fn type_bytes(ty: u32) -> i64 {
    match ty {
        BYTE | UNSIGNED_BYTE => 1,
        SHORT | UNSIGNED_SHORT | HALF_FLOAT | _2_BYTES => 2,
        _3_BYTES => 3,
        DOUBLE => 8,
        _ => 4,
    }
}

/// The values in one of the uniforms that a command such as `glUniformMatrix2x3fv` sets.
fn uniform_values(name: &str) -> i64 {
    let mut sides = name.chars().filter_map(|letter| letter.to_digit(10)).map(i64::from);
    let columns = sides.next().unwrap_or(1);
    if name.contains("Matrix") { columns * sides.next().unwrap_or(columns) } else { columns }
}

/// For any pointer but one to pixels or text. A count that the command must refuse gives a negative result or zero.
pub fn values(call: &Call, pointer: &Parameter) -> i64 {
    let name = call.command.name();
    let (number, enumerant) = (|name| call.get(name).unwrap_or(0), |name| call.get(name).unwrap_or(0) as u32);
    let formula =
        pointer.len.split('*').map(|factor| call.get(factor).or(factor.parse().ok())).product::<Option<i64>>();
    let count = ["count", "n", "drawcount", "uniformCount", "numAttachments", "numSpecializationConstants", "size"];
    let count = count.into_iter().find_map(|name| call.get(name));
    let span = |stride, order| (number(order) - 1).max(0) * number(stride).max(0);
    match name {
        _ if name.starts_with("glGetn") => number("bufSize") / pointer.ty.bytes() as i64,
        // The largest uniform. The robust forms, above, test the exact size.
        _ if name.starts_with("glGetUniform") && pointer.name == "params" && formula.is_none() => 16,
        _ if name.contains("UniformHandle") => number("count"),
        _ if name.starts_with("glVertexAttribs") => number("n") * uniform_values(name),
        // The longest answer is a range of two 64-bit numbers.
        "glGetPerfMonitorCounterInfoAMD" => 16,
        "glGetPerfMonitorCounterDataAMD" if pointer.name == "data" => number("dataSize") / 4,
        _ if name.contains("Uniform") && call.get("location").is_some() => count.unwrap_or(1) * uniform_values(name),
        _ if name.starts_with("glMap1") => span("stride", "order") + map_shape(enumerant("target")).0,
        _ if name.starts_with("glMap2") => {
            span("ustride", "uorder").saturating_add(span("vstride", "vorder")) + map_shape(enumerant("target")).0
        }
        _ if name.starts_with("glGetMap") => map_answer(enumerant("target"), enumerant("query")),
        _ if name.starts_with("glGetPixelMap") => match enumerant("map") {
            map @ PIXEL_MAP_I_TO_I..=PIXEL_MAP_A_TO_A => {
                integer(map + PIXEL_MAP_I_TO_I_SIZE - PIXEL_MAP_I_TO_I).unwrap_or(0)
            }
            _ => 0,
        },
        _ if name.starts_with("glDepthRangeArray") || name.contains("SampleLocationsfv") => 2 * number("count"),
        "glScissorArrayv" | "glViewportArrayv" => 4 * number("count"),
        _ if name.starts_with("glMultiModeDraw") && pointer.name == "mode" => (span("modestride", "primcount") + 7) / 4,
        "glWaitSemaphoreEXT" | "glSignalSemaphoreEXT" => {
            number(if pointer.name == "buffers" { "numBufferBarriers" } else { "numTextureBarriers" })
        }
        "glCallLists" => number("n") * type_bytes(enumerant("type")),
        _ if pointer.name == "indices" && pointer.indirections == 1 && call.get("type").is_some() => {
            number("count") * type_bytes(enumerant("type"))
        }
        _ if call.get("drawbuffer").is_some() => values_of(enumerant("buffer")).min(4),
        _ if call.get("pname").is_some() && count.is_none() && call.get("bufSize").is_none() => {
            if pointer.indirections == 1 { values_for(call, enumerant("pname")) } else { 1 }
        }
        _ if name.starts_with("glGet") && name.ends_with("i_v") => values_of(enumerant("target")),
        _ if name.starts_with("glGet") && name.contains("Indexedv") && pointer.indirections == 1 => {
            values_of(enumerant("target"))
        }
        _ => formula.or(call.get("bufSize").filter(|_| pointer.name != "length")).or(count).unwrap_or(1),
    }
}

/// The texture level that a read names: its size, its internal format, and the dimensions of its images.
pub fn level(call: &Call) -> ([i64; 3], u32, usize) {
    let (level, target) = (call.get("level").or(call.get("lod")).unwrap_or(0), call.get("target"));
    let query = |name: u32| {
        answer(|value| match (call.get("texunit"), call.get("texture"), target) {
            (Some(unit), _, Some(target)) => call!(GetMultiTexLevelParameterivEXT(unit, target, level, name, value)),
            (_, Some(texture), Some(target)) => {
                call!(GetTextureLevelParameterivEXT(texture, target, level, name, value))
            }
            (_, Some(texture), None) => call!(GetTextureLevelParameteriv(texture, level, name, value)),
            (_, None, _) => call!(GetTexLevelParameteriv(target.unwrap_or(0), level, name, value)),
        })
    };
    let own_target = || answer(|value| call!(GetTextureParameteriv(call.values[0], TEXTURE_TARGET, value)));
    let (target, mut size) =
        (target.unwrap_or_else(own_target) as u32, [TEXTURE_WIDTH, TEXTURE_HEIGHT, TEXTURE_DEPTH].map(query));
    // GL ES does not tell a texture's target, so there any could be a cube map.
    if matches!(target, TEXTURE_CUBE_MAP | 0) {
        size[2] = size[2].max(6);
    }
    let dimensions = match target {
        TEXTURE_1D => 1,
        TEXTURE_3D | TEXTURE_2D_ARRAY | TEXTURE_CUBE_MAP | TEXTURE_CUBE_MAP_ARRAY | 0 => 3,
        _ => 2,
    };
    (size, query(TEXTURE_INTERNAL_FORMAT) as u32, dimensions)
}
