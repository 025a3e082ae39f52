//! Shader text as people save it, and the positions in the info log.

use tachylite_glsl::ir::Value;
use tachylite_glsl::{Api, Options, Stage, compile};

use crate::{accepted, last_initializer, rejected, try_compile};

const CLEAN: &str = "#version 330\n// comment\nuniform int line = __LINE__;\n";

#[track_caller]
fn assert_reads_as_clean(sources: &[&[u8]]) {
    let shader = compile(Stage::Vertex, sources, &Options::default()).unwrap_or_else(|log| panic!("{log}"));
    assert_eq!(last_initializer(&shader), [Value::Int(3)]);
    assert!(shader.warnings.is_empty());
}

fn with_comment(comment: &[u8]) -> Vec<u8> {
    let (before, after) = CLEAN.split_once("comment").unwrap();
    [before.as_bytes(), comment, after.as_bytes()].concat()
}

fn log_of(sources: &[&[u8]]) -> String {
    compile(Stage::Vertex, sources, &Options::default()).unwrap_err().to_string()
}

#[test]
fn every_line_ending_counts_once() {
    for ending in ["\n", "\r\n", "\r", "\n\r"] {
        assert_reads_as_clean(&[CLEAN.replace('\n', ending).as_bytes()]);
    }
}

#[test]
fn byte_order_marks_are_skipped() {
    assert_reads_as_clean(&[format!("\u{feff}{CLEAN}").as_bytes()]);
    assert_reads_as_clean(&[CLEAN.replace("uniform", "\u{feff}uniform").as_bytes()]);
    let marked = format!("\u{feff}{CLEAN}");
    assert_reads_as_clean(&[&marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()]);
    assert_reads_as_clean(&[&marked.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()]);
}

#[test]
fn comments_can_be_in_any_encoding() {
    assert_reads_as_clean(&[&with_comment("größe → 表".as_bytes())]);
    assert_reads_as_clean(&[&with_comment(b"gr\xf6\xdfe")]);
    // In Shift-JIS this character ends in the byte of a backslash.
    assert_reads_as_clean(&[&with_comment(b"\x95\x5c")]);
}

#[test]
fn a_counted_nul_ends_only_its_own_string() {
    assert_reads_as_clean(&[format!("{CLEAN}\0\0\n").as_bytes()]);
    let cut = accepted(Stage::Vertex, &format!("{CLEAN}\0stale bytes"));
    assert!(cut.warnings.to_string().contains("the text after it is ignored"));
    let shader = compile(Stage::Vertex, &[b"#version 330\n\0", b"uniform int file = __FILE__;\0"], &Options::default());
    assert_eq!(last_initializer(&shader.unwrap()), [Value::Int(1)]);
}

#[test]
fn pasted_spaces_and_the_dos_end_mark_are_blank() {
    assert_reads_as_clean(&[CLEAN.replace(' ', "\u{a0}").as_bytes()]);
    assert_reads_as_clean(&[format!("{CLEAN}\x1a").as_bytes()]);
}

#[test]
fn a_token_can_span_strings_and_continued_lines() {
    let sources: [&[u8]; 3] = [b"#version 330\nunif", b"", b"orm i\\\r\nnt line = __LINE__;"];
    assert_eq!(last_initializer(&compile(Stage::Vertex, &sources, &Options::default()).unwrap()), [Value::Int(2)]);
}

#[test]
fn other_characters_outside_comments_are_named() {
    rejected(Stage::Vertex, "float größe;", "a character outside ASCII");
    rejected(Stage::Vertex, "float a = $;", "found `$`");
    rejected(Stage::Vertex, "/* open", "no closing `*/`");
}

#[test]
fn errors_give_source_line_and_column() {
    assert_eq!(log_of(&[b"/*\n*/ void main() {\n  x = 1; }"]), "0:3(3): error: `x` is not declared\n");
    assert_eq!(log_of(&[b"#version 330\n", b"\nint a = b;"]), "1:2(9): error: `b` is not declared\n");
    assert_eq!(log_of(&[b"#version 330\n#line 40 7\nint a = b;"]), "7:40(9): error: `b` is not declared\n");
    assert_eq!(log_of(&[b"#version 120\n#line 40\nint a = b;"]), "0:41(9): error: `b` is not declared\n");
}

#[test]
fn each_mistake_is_reported_once() {
    let text = "void main() {\n vec3 a = 1.0;\n a.x = 2.0;\n if (3) { b = 1; }\n}";
    let log = try_compile(Stage::Vertex, text).unwrap_err();
    let lines: Vec<u32> = log.diagnostics.iter().map(|diagnostic| diagnostic.position.unwrap().line).collect();
    assert_eq!(lines, [2, 4, 4], "{log}");
}

#[test]
fn messages_name_the_version_or_extension_that_is_missing() {
    rejected(Stage::Vertex, "#version 120\nuint a;", "`uint` is not available in GLSL 1.20; it needs GLSL 1.30");
    rejected(Stage::Fragment, "#version 120\nlayout(location = 0) out vec4 a;", "`layout` is not available");
    let derivative = "#version 100\nvoid main() { dFdx(1.0); }";
    rejected(Stage::Fragment, derivative, "`#extension GL_OES_standard_derivatives : enable`");
}

#[test]
fn a_late_extension_is_a_warning_on_desktop_only() {
    let late = "int a;\n#extension GL_EXT_shader_integer_mix : enable\nint b = mix(1, 2, true);";
    let shader = accepted(Stage::Vertex, &format!("#version 330\n{late}"));
    assert!(shader.warnings.to_string().starts_with("0:3(2): warning: `#extension` should come before"));
    rejected(Stage::Vertex, &format!("#version 300 es\n{late}"), "must come before");
}

#[test]
fn the_context_decides_which_versions_compile() {
    let outcome = |text: &str, options: &Options| compile(Stage::Vertex, &[text.as_bytes()], options);
    let core = Options { api: Api::Core, max_desktop_version: 330, max_es_version: 100, ..Options::default() };
    assert!(outcome("#version 330 core", &core).is_ok());
    assert!(outcome("#version 330 compatibility", &core).is_err());
    let log = outcome("#version 400", &core).unwrap_err().to_string();
    assert!(log.contains("this context takes 110, 120, 130, 140, 150, 330, 100"), "{log}");
    let es = Options { api: Api::Es, ..Options::default() };
    assert!(outcome("", &es).unwrap().version.is_es());
    assert!(outcome("#version 110", &es).is_err());
}

#[test]
fn strictness_refuses_what_a_version_does_not_have() {
    for text in [
        "#version 420\nvarying vec4 color;",
        "#version 300 es\nuniform sampler2D image; void main() { texture2D(image, vec2(0)); }",
        "#version 100\nconst float one = 1.0f;",
    ] {
        for is_strict in [false, true] {
            let outcome = compile(Stage::Vertex, &[text.as_bytes()], &Options { is_strict, ..Options::default() });
            assert_eq!(outcome.is_err(), is_strict, "{text}");
        }
    }
}
