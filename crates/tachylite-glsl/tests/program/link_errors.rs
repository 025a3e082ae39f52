//! Programs that must not link, and the message that says why.

use tachylite_glsl::LinkOptions;
use tachylite_glsl::Stage::{self, Compute, Fragment, Geometry, Vertex};
use tachylite_glsl::reflect::FeedbackMode;

use crate::{EMPTY_VERTEX, capturing, try_link};

#[track_caller]
fn assert_refused(sources: &[(Stage, &str)], options: &LinkOptions, reason: &str) {
    let log = try_link(sources, options).expect_err(reason).to_string();
    assert!(log.contains(reason), "expected {reason:?} in {log:?}");
}

#[test]
fn shaders_of_one_stage_must_fit_together() {
    let main = "void main() {}";
    for (first, second, reason) in [
        ("void f() {}", "void g() {}", "no function `main`"),
        (main, main, "define `main`"),
        ("void f(); void main() { f(); }", "void g() {}", "which no shader defines"),
        ("void f(); void g() { f(); } void main() { g(); }", "void g(); void f() { g(); }", "recursive"),
        ("float x; void main() {}", "int x;", "both as `float` and as `int`"),
        ("float x = 1.0; void main() {}", "float x = 2.0;", "different initializers"),
        ("float x[]; void main() { x[4] = 1.0; }", "float x[3];", "indexed with 4"),
        ("uniform B { float x; }; void main() {}", "uniform float x;", "inside a block and outside"),
        ("float x[1 << 20]; void main() {}", "void g() {}", "more than"),
    ] {
        assert_refused(&[(Vertex, first), (Vertex, second)], &LinkOptions::default(), reason);
    }
}

#[test]
fn stages_must_agree() {
    for (vertex, fragment, reason) in [
        ("", "in vec4 v; out vec4 c; void main() { c = v; }", "which the vertex shader lacks"),
        ("out vec3 v;", "in vec4 v; void main() {}", "written as `vec3` but read as `vec4`"),
        ("layout(location = 2) out B { mat2 a; layout(location = 3) vec2 b; };", "void main() {}", "at location 3"),
        ("out B { vec4 a; };", "in B { vec4 b; }; void main() {}", "different members"),
        ("uniform vec3 u;", "uniform vec4 u; void main() {}", "both as `vec3` and as `vec4`"),
        (
            "layout(binding = 1) uniform B { int a; };",
            "layout(binding = 2) uniform B { int a; }; void main() {}",
            "binding",
        ),
        ("layout(location = 1) uniform vec4 a[2];", "layout(location = 2) uniform vec4 b; void main() {}", "overlaps"),
    ] {
        let vertex = format!("{vertex} void main() {{}}");
        assert_refused(&[(Vertex, &vertex), (Fragment, fragment)], &LinkOptions::default(), reason);
    }
}

#[test]
fn stage_combinations_are_checked() {
    let options = LinkOptions::default();
    let geometry = "layout(points) in; layout(points, max_vertices = 1) out; void main() {}";
    assert_refused(&[(Geometry, geometry)], &options, "needs a vertex shader");
    assert_refused(&[EMPTY_VERTEX, (Geometry, "void main() {}")], &options, "its input primitive");
    assert_refused(&[EMPTY_VERTEX, (Compute, "layout(local_size_x = 1) in; void main() {}")], &options, "other stages");
    assert_refused(&[(Vertex, "#version 300 es\nvoid main() {}")], &options, "both a vertex and a fragment");
    assert!(try_link(&[(Geometry, geometry)], &LinkOptions { separable: true, ..options }).is_ok());
}

#[test]
fn limits_are_enforced() {
    for (vertex, reason) in [
        ("in mat4 a[5]; void main() { gl_Position = a[4][0]; }", "no room for attribute `a`"),
        ("uniform sampler2D s[33]; void main() { gl_Position = texture(s[32], vec2(0)); }", "33 samplers"),
        ("uniform vec4 u[5000]; void main() { gl_Position = u[gl_VertexID]; }", "bytes"),
        ("out vec4 v[33]; void main() { v[0] = vec4(0); }", "132 output components"),
    ] {
        assert_refused(&[(Vertex, vertex)], &LinkOptions::default(), reason);
    }
}

#[test]
fn transform_feedback_names_are_checked() {
    let vertex = [(Vertex, "out vec4 v[2]; void main() {}")];
    assert_refused(&vertex, &capturing(&["w"]), "no output");
    assert_refused(&vertex, &capturing(&["v[2]"]), "no output");
    assert_refused(&vertex, &capturing(&["v", "v[1]"]), "twice");
    let separate = |names| LinkOptions { feedback_mode: FeedbackMode::Separate, ..capturing(names) };
    assert_refused(&vertex, &separate(&["v"]), "separate buffer");
    assert_refused(&vertex, &separate(&["v[0]", "gl_NextBuffer"]), "interleaved");
}

#[test]
fn an_input_that_nothing_feeds_is_refused_only_if_its_value_can_matter() {
    let dead = "in vec4 v; vec4 uncalled() { return v; }
        void main() { vec4 a = v, b = a * 2; if (false) gl_FragColor = v; }";
    assert!(try_link(&[EMPTY_VERTEX, (Fragment, dead)], &LinkOptions::default()).is_ok());
    let live = "in vec4 v; void main() { vec4 a = v, b = a * 2; gl_FragColor = b; }";
    assert_refused(&[EMPTY_VERTEX, (Fragment, live)], &LinkOptions::default(), "lacks");
}

#[test]
fn an_old_vertex_shader_needs_a_position_only_before_the_rasterizer() {
    let vertex = (Vertex, "#version 130\nvoid main() {}");
    let geometry = (Geometry, "layout(points) in; layout(points, max_vertices = 1) out; void main() {}");
    assert!(try_link(&[vertex, geometry], &LinkOptions::default()).is_ok());
    assert_refused(&[vertex], &LinkOptions::default(), "does not write `gl_Position`");
}

#[test]
fn unused_blocks_and_implicit_locations_count_against_the_limits() {
    for (vertex, reason) in [
        ("uniform B { vec4 v; } b[15]; void main() { gl_Position = b[0].v; }", "15 uniform blocks"),
        ("buffer B { vec4 v; } b[17]; void main() {}", "17 storage blocks"),
        (
            "layout(location = 0) uniform float a[4096]; uniform vec4 b; void main() { gl_Position = b; }",
            "4096 locations",
        ),
    ] {
        assert_refused(&[(Vertex, vertex)], &LinkOptions::default(), reason);
    }
}

#[test]
fn a_patch_variable_shares_no_location_with_one_for_each_vertex() {
    let evaluation =
        "layout(quads) in; layout(location = 1) in float a[]; layout(location = 1, component = 1) patch in float b;
        void main() {}";
    assert_refused(&[EMPTY_VERTEX, (Stage::TessEvaluation, evaluation)], &LinkOptions::default(), "shares location 1");
}

#[test]
fn only_a_local_that_is_used_can_be_too_large() {
    let shader = |statement| format!("void main() {{ float x[1 << 20]; gl_Position = vec4({statement}); }}");
    assert_refused(&[(Vertex, &shader("x[gl_VertexID]"))], &LinkOptions::default(), "more than");
    crate::program(&[(Vertex, &shader("x.length()"))]);
}

#[test]
fn es_blocks_agree_on_their_matrix_order_even_without_matrices() {
    let shader = |order| format!("#version 300 es\nlayout({order}) uniform B {{ highp vec4 v; }}; void main() {{}}");
    let sources = [(Vertex, &*shader("row_major")), (Fragment, &*shader("column_major"))];
    assert_refused(&sources, &LinkOptions::default(), "its layout");
}

#[test]
fn separate_es_programs_match_exactly() {
    let separate = |stage, text: &str| {
        let text = format!("#version 320 es\nprecision highp float; {text} void main() {{}}");
        try_link(&[(stage, &text)], &LinkOptions { separable: true, ..LinkOptions::default() }).unwrap()
    };
    for (vertex, fragment, reason) in [
        ("out B { float a, b; };", "in B { float b, a; };", "two different places"),
        ("struct S { highp float a; }; out S s;", "struct S { lowp float a; }; in S s;", "two different precisions"),
    ] {
        let (vertex, fragment) = (separate(Vertex, vertex), separate(Fragment, fragment));
        let log = tachylite_glsl::check_pipeline_interfaces([Some(&vertex), None, None, None, Some(&fragment), None]);
        assert!(log.is_err_and(|log| log.to_string().contains(reason)), "{reason}");
    }
}

#[test]
fn es_captures_nothing_from_a_control_shader() {
    let control = "#version 320 es\nlayout(vertices = 1) out; patch out float f; void main() { f = 1.0; }";
    assert_refused(
        &[(Stage::TessControl, control)],
        &LinkOptions { separable: true, ..capturing(&["f"]) },
        "cannot capture",
    );
}
