//! GL's commands, as input to the macros of `tachylite-entry`.

use std::collections::BTreeSet;

use super::listing;
use super::registry::{Command, Feature, Parameter, Registry};

/// Extensions with commands of their own (not other names for core ones) that get typed entry points. Every command
/// outside these and the versions resolves to a function that only reports its name.
const TYPED_EXTENSIONS: &[&str] = &[
    "GL_AMD_performance_monitor",
    "GL_ARB_ES3_2_compatibility",
    "GL_ARB_bindless_texture",
    "GL_ARB_compute_variable_group_size",
    "GL_ARB_debug_output",
    "GL_ARB_fragment_program",
    "GL_ARB_gpu_shader_int64",
    "GL_ARB_parallel_shader_compile",
    "GL_ARB_robustness",
    "GL_ARB_sample_locations",
    "GL_ARB_shader_objects",
    "GL_ARB_shading_language_include",
    "GL_ARB_sparse_buffer",
    "GL_ARB_sparse_texture",
    "GL_ARB_vertex_program",
    "GL_ARB_viewport_array",
    "GL_ATI_fragment_shader",
    "GL_ATI_separate_stencil",
    "GL_EXT_EGL_image_storage",
    "GL_EXT_compiled_vertex_array",
    "GL_EXT_debug_label",
    "GL_EXT_depth_bounds_test",
    "GL_EXT_direct_state_access",
    "GL_EXT_discard_framebuffer",
    "GL_EXT_framebuffer_object",
    "GL_EXT_gpu_program_parameters",
    "GL_EXT_memory_object",
    "GL_EXT_memory_object_fd",
    "GL_EXT_multisampled_render_to_texture",
    "GL_EXT_semaphore",
    "GL_EXT_semaphore_fd",
    "GL_EXT_shader_framebuffer_fetch_non_coherent",
    "GL_EXT_stencil_two_side",
    "GL_EXT_texture_integer",
    "GL_EXT_texture_object",
    "GL_EXT_texture_storage",
    "GL_EXT_texture_storage_compression",
    "GL_EXT_transform_feedback",
    "GL_EXT_vertex_array",
    "GL_IBM_multimode_draw_arrays",
    "GL_MESA_window_pos",
    "GL_NV_half_float",
    "GL_NV_primitive_restart",
    "GL_NV_texture_barrier",
    "GL_NV_timeline_semaphore",
    "GL_OES_EGL_image",
    "GL_OES_draw_texture",
    "GL_OES_point_size_array",
    "GL_OES_query_matrix",
    "GL_OES_texture_3D",
    "GL_OES_texture_cube_map",
    "GL_OES_viewport_array",
    "GL_OVR_multiview",
    "GL_OVR_multiview_multisampled_render_to_texture",
];

/// Each typed command, under the first version or extension that has it.
fn typed_commands<'a>(registry: &'a Registry) -> Vec<(&'a Feature<'a>, Vec<&'a str>)> {
    let mut seen = BTreeSet::new();
    let features = registry.features.iter().filter(|f| !f.is_extension || TYPED_EXTENSIONS.contains(&f.name));
    let groups = features.map(|feature| {
        let commands = feature.commands.iter().map(|name| registry.canonical(name));
        (feature, commands.filter(|name| seen.insert(*name)).collect::<Vec<_>>())
    });
    groups.filter(|(_, commands)| !commands.is_empty()).collect()
}

/// Every command name, with the function that serves it.
pub fn resolved<'a>(registry: &'a Registry) -> Vec<(&'a str, &'a str)> {
    let names: BTreeSet<&str> = registry.features.iter().flat_map(|f| f.commands.iter().copied()).collect();
    names.into_iter().map(|name| (name, registry.canonical(name))).collect()
}

pub fn signatures(registry: &Registry) -> String {
    let groups = typed_commands(registry);
    let mut text = String::from("commands! {\n");
    for (feature, commands) in &groups {
        let module = feature.name.trim_start_matches("GL_").to_lowercase();
        let commands = commands.iter().filter(|name| !listing::is_attribute(name));
        let rows: String = commands.map(|name| signature(name, &registry.commands[name])).collect();
        text += &format!("{module} {{\n{rows}}}\n");
    }
    let typed: BTreeSet<&str> = groups.iter().flat_map(|(_, commands)| commands.iter().copied()).collect();
    let others: BTreeSet<&str> = resolved(registry).into_iter().map(|(_, function)| function).collect();
    let rows: String = others.difference(&typed).map(|name| format!("    {name}\n")).collect();
    let attribute = |name: &&str| format!("    {name}({});\n", parameters(name, &registry.commands[name]));
    let attributes: String = typed.iter().filter(|name| listing::is_attribute(name)).map(attribute).collect();
    text + &format!("}}\n\nattributes! {{\n{attributes}}}\n\nunsupported_commands! {{\n{rows}}}\n")
}

/// A call of `macro_name` with every command name and its function.
pub fn name_table(macro_name: &str, registry: &Registry) -> String {
    let rows: String =
        resolved(registry).iter().map(|(name, function)| format!("    {name} => {function},\n")).collect();
    format!("{macro_name}! {{\n{rows}}}\n")
}

/// The functions that each version and extension needs.
pub fn requirements(registry: &Registry) -> String {
    let row = |feature: &Feature| {
        let needed = feature.commands.difference(&feature.conditional_commands);
        let functions: BTreeSet<&str> = needed.map(|name| registry.canonical(name)).collect();
        format!("    (\"{}\", \"{}\"),\n", feature.name, Vec::from_iter(functions).join(" "))
    };
    let rows: String = registry.features.iter().map(row).collect();
    format!("&[\n{rows}]\n")
}

fn signature(name: &str, command: &Command) -> String {
    let returns = rust_type(&command.returns);
    let on_error = match returns.as_str() {
        "i32" => " else u32::MAX",
        "u32" if name.ends_with("Index") => " else gl::INVALID_INDEX",
        "u32" if name == "glClientWaitSync" => " else gl::WAIT_FAILED",
        _ => "",
    };
    let pace = if listing::is_batched(name) { "batched" } else { "flushing" };
    let listing = if listing::is_listed(name) { "listed" } else { "unlisted" };
    format!("    {pace} {listing} {name}({}) -> [{returns}]{on_error};\n", parameters(name, command))
}

fn parameters(name: &str, command: &Command) -> String {
    Vec::from_iter(command.parameters.iter().map(|one| parameter(name, command, one))).join(", ")
}

fn parameter(name: &str, command: &Command, parameter: &Parameter) -> String {
    // The registry says 1 for these, although a current value has four components.
    let len = parameter.len.map(|len| if name.starts_with("glGetVertexAttribI") { "4" } else { len });
    let len = len.and_then(|len| element_count(len, command));
    let is_copied = listing::is_listed(name) && parameter.c_type.contains('*');
    let span = is_copied.then(|| format!(" {{{}}}", listing::span(name, command, parameter, len.as_deref())));
    let len = len.map_or(String::new(), |len| format!(" [{len}]"));
    format!("{}: {}{len}{}", identifier(parameter.name), rust_type(&parameter.c_type), span.unwrap_or_default())
}

/// Translates the lengths that need no knowledge of the command: `4`, `count` and `count*4`.
fn element_count(len: &str, command: &Command) -> Option<String> {
    let factor = |text: &str| match command.parameters.iter().find(|parameter| parameter.name == text) {
        Some(parameter) if !parameter.c_type.contains('*') => Some(format!("{} as i64", identifier(text))),
        _ => text.parse::<u32>().ok().map(|number| number.to_string()),
    };
    Some(len.split('*').map(factor).collect::<Option<Vec<_>>>()?.join(" * "))
}

fn identifier(name: &str) -> String {
    if matches!(name, "type" | "ref" | "in" | "box") { format!("r#{name}") } else { name.to_owned() }
}

fn rust_type(c_type: &str) -> String {
    if let Some(pointee) = c_type.strip_suffix('*').map(str::trim) {
        let constant = pointee.strip_suffix("const").or(pointee.strip_prefix("const").filter(|t| !t.contains('*')));
        let target = rust_type(constant.unwrap_or(pointee).trim().trim_start_matches("const "));
        let target = if target == "()" { "u8" } else { &target };
        return format!("*{} {target}", if constant.is_some() { "const" } else { "mut" });
    }
    let name = match c_type {
        "void" => "()",
        "GLboolean" | "GLubyte" | "GLchar" | "GLcharARB" => "u8",
        "GLbyte" => "i8",
        "GLshort" => "i16",
        "GLushort" | "GLhalfNV" => "u16",
        "GLint" | "GLsizei" | "GLfixed" | "GLclampx" => "i32",
        "GLuint" | "GLenum" | "GLbitfield" | "GLhandleARB" => "u32",
        "GLint64" => "i64",
        "GLuint64" | "GLuint64EXT" => "u64",
        "GLfloat" | "GLclampf" => "f32",
        "GLdouble" | "GLclampd" => "f64",
        "GLintptr" | "GLsizeiptr" => "isize",
        "GLsync" | "GLeglImageOES" => "usize",
        "GLDEBUGPROC" => "Option<DebugCallback>",
        other => panic!("gl.xml uses the type `{other}`, which has no Rust counterpart yet"),
    };
    name.to_owned()
}
