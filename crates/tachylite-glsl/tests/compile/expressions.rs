//! The rules of expressions, statements and calls.

use tachylite_glsl::Stage;

use crate::judge;

#[track_caller]
fn judge_in_main(version: &str, cases: &[(&str, &str)]) {
    let header = format!("#version {version}\nuniform sampler2D t[2]; uniform int n; struct S {{ int a; }};");
    for (body, cause) in cases {
        let text = format!("void main() {{ float f; vec3 v; mat3 m; int i; bool b; float a[3]; {body} }}");
        judge(Stage::Vertex, &header, &[(&text, cause)]);
    }
}

#[test]
fn operands_must_fit_their_operators() {
    judge_in_main(
        "330",
        &[
            ("v = m * v * m * 2 + 1; v *= m; m /= 2; m++; i <<= 1u; b = a == a;", ""),
            ("m *= v;", "cannot be stored in `mat3`"),
            ("i += 1.0;", "cannot be stored in `int`"),
            ("v = v + vec2(1);", "`+` cannot be applied to `vec3` and `vec2`"),
            ("b = v < v;", "`<` cannot be applied"),
            ("i = i + 1u;", "`int` and `uint`"),
            ("f = f % 2.0;", "`%` cannot be applied"),
            ("i = i << ivec2(1);", "`<<` cannot be applied"),
            ("b = !i;", "`!` cannot be applied to `int`"),
            ("b = t[0] == t[1];", "opaque"),
            ("f = b ? f : v;", "different types"),
            ("S outer; { struct S { int a; } inner; inner = outer; }", "does not convert"),
        ],
    );
}

#[test]
fn implicit_conversions_depend_on_the_version() {
    judge_in_main("110", &[("f = 1;", "does not convert"), ("i = i & 1;", "not available")]);
    judge_in_main("300 es", &[("f = 1;", "does not convert"), ("f = sin(1);", "no overload")]);
    judge_in_main("120", &[("f = 1; v = ivec3(1); f = sin(1);", ""), ("i = 1.0;", "does not convert")]);
    judge_in_main("400", &[("uint u = i; dvec3 d = v * 1.0lf;", ""), ("f = 1.0lf;", "does not convert")]);
}

#[test]
fn only_variables_can_be_written() {
    judge_in_main(
        "420",
        &[
            ("v.zx.y = 1; v.xy[i] = 1; m[1][2] = 1; f.x = 1; (f) = 1;", ""),
            ("v.xx = vec2(1);", "repeats a component"),
            ("n = 1;", "`n` is a uniform"),
            ("gl_VertexID++;", "is an input"),
            ("const int c = 1; c = 2;", "`c` is a constant"),
            ("const int c = n; c = 2;", "`c` is `const`"),
            ("float(f) = 1;", "only a variable"),
            ("modf(f, 1.0);", "only a variable"),
        ],
    );
}

#[test]
fn indices_and_swizzles_stay_in_range() {
    judge_in_main(
        "330",
        &[
            ("f = a[3];", "index 3 is out of range"),
            ("f = v[-1];", "out of range"),
            ("f = a[1.0];", "must be an integer"),
            ("f = v.w;", "not a swizzle"),
            ("v.xy = v.xg;", "not a swizzle"),
            ("texture(t[n], v.xy);", "GL_ARB_gpu_shader5"),
            ("float open[]; open[n] = 1;", "only be indexed by a constant"),
            ("float open[]; open[4] = 1; float open[4];", "index 4 was used"),
        ],
    );
}

#[test]
fn constructors_take_the_right_number_of_components() {
    judge_in_main(
        "330",
        &[
            ("v = vec3(b, ivec4(1)); f = float(m); i = int(m); a = float[](1, 2, 3); S s = S(1);", ""),
            ("v = vec3(1, 2);", "needs 3 components"),
            ("v = vec3(v, 1);", "more arguments"),
            ("m = mat3(mat2(1), v, 1, 2);", "only argument"),
            ("a = float[3](1, 2);", "made of 3 values"),
            ("S s = S(1.0);", "does not convert"),
        ],
    );
}

#[test]
fn statements_appear_where_they_may() {
    judge_in_main(
        "330",
        &[
            (
                "for (int k = 0; k < 2; k++) { if (b) continue; else break; } while (bool go = b) {} do i++; while (b);",
                "",
            ),
            ("switch (i) { case 0: case 1: f = 1; default: break; }", ""),
            ("for (int k;;) { int k; }", "already declared"),
            ("if (i) {}", "must be a `bool`"),
            ("break;", "inside a loop"),
            ("switch (i) { default: continue; }", "inside a loop"),
            ("switch (i) { case 1: break; case 1: break; }", "already has such a label"),
            ("switch (i) { i++; }", "before its first label"),
            ("switch (i) { case 0: { case 1: break; } }", "directly inside"),
            ("discard;", "only a fragment shader"),
            ("return 1;", "cannot return a value"),
        ],
    );
}

#[test]
fn overloads_are_ranked_from_version_400() {
    let overloads = "void f(float a, float b) {} void f(int a, float b) {} void main() { f(1, 1); }";
    judge(Stage::Vertex, "#version 330", &[(overloads, "more than one overload")]);
    judge(
        Stage::Vertex,
        "#version 400",
        &[
            (overloads, ""),
            ("void f(int a, float b) {} void f(float a, int b) {} void main() { f(1, 1); }", "more than one"),
            ("void f(out int a) {} void main() { float x; f(x); }", ""),
            ("void f(inout int a) {} void main() { float x; f(x); }", "there is `f(int)`"),
        ],
    );
}

#[test]
fn functions_are_declared_consistently() {
    judge(
        Stage::Vertex,
        "#version 330",
        &[
            ("int f(int); int f(int a) { return a; }", ""),
            ("int f(); float f();", "declared to return `int`"),
            ("void f(in int a); void f(out int a);", "other qualifiers"),
            ("void f() {} void f() {}", "already defined"),
            ("int f() {}", "no `return`"),
            ("int main() { return 0; }", "`void main()`"),
            ("void f(out sampler2D t) {}", "opaque"),
        ],
    );
    let overload = "float sin(int a) { return 0.0; } void main() { sin(1.5); }";
    judge(Stage::Vertex, "#version 120", &[(overload, "no overload")]);
    judge(Stage::Vertex, "#version 130", &[(overload, "")]);
    judge(Stage::Vertex, "#version 100", &[(overload, "")]);
    judge(Stage::Vertex, "#version 300 es", &[(overload, "cannot be redeclared")]);
}
