//! Macros, conditionals and the other directives.

use tachylite_glsl::ir::Value;
use tachylite_glsl::{Extension, ExtensionSet, Options, Stage, compile};

use crate::{accepted, judge, last_initializer};

#[track_caller]
fn assert_expands(definitions: &str, expression: &str, expected: i32) {
    let shader = accepted(Stage::Vertex, &format!("#version 330\n{definitions}\nuniform int result = {expression};"));
    assert_eq!(last_initializer(&shader), [Value::Int(expected)], "{expression}");
}

#[test]
fn macros_expand_as_in_cpp() {
    assert_expands("#define SQUARE(x) x * x", "SQUARE(1 + 2)", 5);
    assert_expands("#define ADD(a, b) (a + b)", "ADD(ADD(1, 2), max(3,\n4))", 7);
    assert_expands("#define NOT_A_CALL (2)", "NOT_A_CALL", 2);
    assert_expands("#define F(x) x + 1\n#define G F", "G(2)", 3);
    assert_expands("#define NONE() 4\n#define ID(x) x", "NONE() ID()", 4);
    assert_expands("const int f = 6;\n#define f(x) x", "f + f(1)", 7);
    assert_expands("#define A 1\n#undef A\n#define A 2", "A", 2);
}

#[test]
fn a_macro_is_not_expanded_inside_itself() {
    assert_expands("const int a = 1;\n#define a (a + 1)\n#define ID(x) x", "ID(a)", 2);
    assert_expands("const int a = 1, b = 10;\n#define a (b + 1)\n#define b (a + 2)", "a", 4);
}

#[test]
fn pasting_joins_unexpanded_arguments() {
    let definitions = "#define CAT(a, b) a ## b\n#define XCAT(a, b) CAT(a, b)\n#define N 1\n#define N2 50";
    assert_expands(definitions, "CAT(N, 2)", 50);
    assert_expands(definitions, "XCAT(N, 2)", 12);
    assert_expands(definitions, "CAT(, 3) + CAT(4, )", 7);
    assert_expands("#define THREE(a, b, c) a ## b ## c", "THREE(1, , 3)", 13);
}

#[test]
fn conditions_follow_c() {
    for (condition, holds) in [
        ("1 + 2 * 3 == 7 && (1 << 4) == 0x10 && 010 == 8", true),
        ("-1 < 0 && ~0 == -1 && !5 == 0 && 7 % 4 == 3", true),
        ("defined A && defined(A) && !defined B", true),
        ("HAS_A", true),
        ("0 && 1 / 0", false),
        ("UNKNOWN", false),
        ("__VERSION__ == 330 && GL_core_profile && GL_ARB_gpu_shader5", true),
        ("defined GL_ES || defined GL_OES_texture_3D", false),
    ] {
        let text =
            format!("#define A\n#define HAS_A defined(A)\n#if {condition}\n#define R 1\n#else\n#define R 0\n#endif");
        assert_expands(&text, "R", holds.into());
    }
}

#[test]
fn skipped_text_can_hold_anything() {
    let text = "#if 0\n#bad $ '\n#if 1 /\n#error no\n#endif\n#elif 1\n#define R 1\n#elif 1 / 0\n#else\n#endif";
    assert_expands(text, "R", 1);
}

#[test]
fn bad_directives_are_errors() {
    judge(
        Stage::Vertex,
        "#version 330",
        &[
            ("#if 1", "no `#endif`"),
            ("#endif", "has no `#if`"),
            ("#if 1\n#else\n#elif 1\n#endif", "cannot follow `#else`"),
            ("#if 1 / 0\n#endif", "division by zero"),
            ("#define A 1\n#define A  1", ""),
            ("#define A 1\n#define A 2", "redefined"),
            ("#define GL_MINE", "reserved"),
            ("#undef __VERSION__\n#ifdef __VERSION__\n#error\n#endif", ""),
            ("#undef GL_ARB_gpu_shader5\n#ifdef GL_ARB_gpu_shader5\n#error\n#endif", ""),
            ("#define F(a, a)", "appears twice"),
            ("#define F(a) a\nF(1, 2)", "takes 1 arguments"),
            ("#define F(a) a\nF(1", "no closing `)`"),
            ("#define F(a, b) a ## b\nF(+, /)", "does not give one token"),
            ("#error too  old", "#error too old"),
            ("#version 330", "must come before"),
            ("#include <a>", "not a preprocessor directive"),
            ("#pragma anything at all", ""),
            ("#if 1\n#endif stray", ""),
        ],
    );
    judge(
        Stage::Vertex,
        "#version 300 es",
        &[
            ("#undef __LINE__", "built in"),
            ("#if UNKNOWN\n#endif", "not a defined macro"),
            ("#if defined UNKNOWN && UNKNOWN\n#endif", ""),
            ("#if 1\n#endif stray", "after the directive"),
            ("#define F(a, b) a ## b", "no `##`"),
        ],
    );
}

#[test]
fn only_the_contexts_extensions_exist() {
    let options = Options {
        extensions: ExtensionSet::from_names(["GL_ARB_texture_gather", "GL_KHR_debug"]),
        ..Options::default()
    };
    let outcome = |text: &str| compile(Stage::Vertex, &[text.as_bytes()], &options);
    let shader = outcome("#extension GL_ARB_texture_gather : require").unwrap();
    assert_eq!(shader.extensions.iter().collect::<Vec<_>>(), [Extension::ArbTextureGather]);
    assert!(outcome("#extension GL_ARB_gpu_shader5 : require").is_err());
    assert!(!outcome("#extension GL_ARB_gpu_shader5 : enable").unwrap().warnings.is_empty());
    assert!(outcome("#ifdef GL_ARB_gpu_shader5\n#error\n#endif").is_ok());
    let disabled = outcome("#extension GL_ARB_texture_gather : enable\n#extension all : disable").unwrap();
    assert_eq!(disabled.extensions, ExtensionSet::EMPTY);
}
