//! The rules of qualifiers, interfaces, blocks and layouts.

use tachylite_glsl::Stage;

use crate::judge;

#[test]
fn inputs_and_outputs_have_limited_types() {
    judge(
        Stage::Vertex,
        "#version 330",
        &[
            ("layout(location = 1) in mat2 a[2]; flat out int b; invariant centroid out vec2 c;", ""),
            ("in bool a;", "not allowed"),
            ("flat in int a;", "`flat` cannot qualify a vertex shader's input"),
            ("out flat int a;", "at this place among the qualifiers"),
            ("layout(location = 0) out vec4 a;", "GL_ARB_separate_shader_objects"),
            ("in Block { vec4 a; };", "cannot be in a block"),
            ("sampler2D a;", "must be a uniform"),
            ("out float a = 1;", "cannot have an initializer"),
        ],
    );
    judge(
        Stage::Fragment,
        "#version 440",
        &[
            ("layout(location = 0, index = 1) out vec4 a; layout(location = 2, component = 1) in vec3 b;", ""),
            ("in int a;", "must be `flat`"),
            ("out mat2 a;", "not allowed"),
            ("in B { vec2 a; layout(location = 3) vec2 b; };", "all its members"),
            ("layout(location = 0, component = 2) in vec3 a;", "does not fit"),
            ("layout(xfb_offset = 0) out vec4 a;", "cannot qualify"),
        ],
    );
}

#[test]
fn es_needs_precisions_and_sizes() {
    judge(
        Stage::Fragment,
        "#version 300 es",
        &[
            ("mediump float a; int b; uniform sampler2D c;", ""),
            ("float a;", "no default precision"),
            ("void f() { precision lowp float; float a; } float b;", "no default precision"),
            ("uniform sampler3D a;", "`precision mediump sampler3D;`"),
            ("int a[];", "needs an array size"),
            ("uniform int a = 1;", "not available"),
            ("uniform int a; int b = a;", "constant expression"),
            ("lowp bool a;", "cannot have a precision"),
            ("int attribute;", "reserved word"),
        ],
    );
}

#[test]
fn per_vertex_arrays_agree_with_the_layout() {
    judge(
        Stage::Geometry,
        "#version 150",
        &[
            ("in vec4 a[]; layout(triangles) in; const int n = a.length() + gl_in.length();", ""),
            ("in vec4 a;", "must be an array"),
            ("layout(lines) in; in vec4 a[3];", "there are 2 vertices"),
            ("in vec4 a[]; void f() { a[2]; } layout(lines) in;", "was indexed by 2"),
            ("layout(lines) in; layout(points) in;", "contradicts"),
            ("layout(points, max_vertices = 100000) out;", "must be from 0 to 256"),
        ],
    );
    judge(
        Stage::TessControl,
        "#version 400\nlayout(vertices = 3) out; out vec4 a[]; patch out int b;",
        &[
            ("void main() { a[gl_InvocationID] = a[0]; b = 1; barrier(); gl_TessLevelInner[0] = 1; }", ""),
            ("void main() { a[0] = vec4(1); }", "`gl_InvocationID`"),
            ("void main() { if (true) barrier(); }", "outside all flow control"),
        ],
    );
}

#[test]
fn blocks_follow_their_storage() {
    judge(
        Stage::Compute,
        "#version 450\nlayout(local_size_x = 8) in;",
        &[
            (
                "buffer B { int n; vec4 a[]; }; shared uint s[gl_WorkGroupSize.x]; void main() { atomicAdd(n, a.length()); }",
                "",
            ),
            ("uniform B { int a; }; uniform B { int b; };", "already declared"),
            ("uniform B { sampler2D a; };", "opaque"),
            ("layout(std430) uniform B { int a; };", "cannot qualify"),
            ("layout(binding = 83) uniform B { int a; } b[2];", "binding 84 is out of range"),
            ("uniform B { layout(offset = 4) int a; };", "`std140` or `std430`"),
            ("layout(std430) buffer B { float a[3]; layout(offset = 12) int b; };", ""),
            ("layout(std140) buffer B { float a[3]; layout(offset = 12) int b; };", "ends at 48"),
            ("layout(std140) uniform B { layout(offset = 8) vec3 a; };", "multiple of 16"),
            ("readonly buffer B { int a; }; void main() { a = 1; }", "`readonly`"),
            ("buffer B { writeonly int a; }; void main() { a++; }", "`writeonly`"),
            ("buffer B { int a; } b; void main() { b = b; }", "only its members"),
            ("int a; void main() { atomicAdd(a, 1); }", "`buffer` or `shared`"),
            ("layout(local_size_x = 4) in;", "contradicts"),
        ],
    );
}

#[test]
fn images_counters_and_subroutines_have_their_own_rules() {
    judge(
        Stage::Fragment,
        "#version 430",
        &[
            ("uniform image2D a;", "format qualifier or `writeonly`"),
            ("layout(r32i) uniform image2D a;", "cannot qualify"),
            ("writeonly uniform image2D a; void main() { imageLoad(a, ivec2(0)); }", "cannot read"),
            ("layout(r8) coherent uniform image2D a; void f(image2D b) {} void main() { f(a); }", "memory qualifier"),
            ("uniform atomic_uint a;", "needs a `binding`"),
            ("layout(binding = 0, offset = 2) uniform atomic_uint a;", "multiple of 4"),
            (
                "subroutine int T(); subroutine(T) int f() { return 1; } subroutine uniform T u[2]; void main() { u[1](); }",
                "",
            ),
            ("subroutine int T(); subroutine(T) void f() {}", "signature"),
        ],
    );
}

#[test]
fn built_ins_can_be_redeclared_only_in_set_ways() {
    judge(
        Stage::Vertex,
        "#version 410",
        &[
            ("out gl_PerVertex { vec4 gl_Position; float gl_ClipDistance[2]; }; invariant gl_Position;", ""),
            ("out gl_PerVertex { vec4 gl_Position; }; void main() { gl_PointSize = 1; }", "not among the members"),
            ("void main() { gl_PointSize = 1; } out gl_PerVertex { vec4 gl_Position; };", "before `gl_PointSize`"),
            ("out float gl_ClipDistance[9];", "at most 8"),
            ("out vec3 gl_Position;", "has type `vec4`"),
            ("int gl_Mine;", "reserved"),
        ],
    );
    judge(
        Stage::Fragment,
        "#version 150",
        &[
            ("layout(origin_upper_left) in vec4 gl_FragCoord;", ""),
            ("void f() { gl_FragCoord; } in vec4 gl_FragCoord;", "before it is used"),
            ("out vec4 a; void main() { a = vec4(0); gl_FragColor = a; }", "cannot write both"),
        ],
    );
}

#[test]
fn a_declaration_may_start_without_a_name() {
    let cases =
        [("int, a;", ""), ("int a,;", "expected a name"), ("buffer struct { vec4 v; };", "only qualify a block")];
    judge(Stage::Vertex, "#version 430", &cases);
}

#[test]
fn es_nests_no_aggregates_in_patch_variables_and_interpolates_no_fields() {
    let header = "#version 320 es\nprecision highp float; struct S { float a; }; struct T { float a[2]; };";
    let patches =
        [("patch out S s;", ""), ("patch out S s[2];", "`patch` variable"), ("patch out T t;", "`patch` variable")];
    judge(Stage::TessControl, header, &patches);
    let interpolants = [
        ("in B { float a; } b; void main() { interpolateAtCentroid(b.a); }", ""),
        ("in S s; void main() { interpolateAtCentroid(s.a); }", "a struct's field"),
    ];
    judge(Stage::Fragment, header, &interpolants);
}
