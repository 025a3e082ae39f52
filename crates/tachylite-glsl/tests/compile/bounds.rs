//! Huge and deep shaders compile or fail with a message, on a small stack.

use std::fmt::Write;

use tachylite_glsl::Stage;

use crate::{accepted, rejected, try_compile};

/// An unoptimised build has far larger frames.
const SMALL_STACK: usize = if cfg!(debug_assertions) { 256 << 10 } else { 64 << 10 };

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(SMALL_STACK).spawn(test).unwrap().join().unwrap();
}

/// Every way to nest: the text before, what opens a level, the core, and what closes a level.
const NESTINGS: [[&str; 4]; 14] = [
    ["x = ", "(", "x", ")"],
    ["x = ", "- ", "x", ""],
    ["x = ", "", "x", " + x"],
    ["x = ", "", "x", ", x"],
    ["x = ", "", "x", ".x"],
    ["", "x = ", "x", ""],
    ["x = ", "x > 0 ? x : ", "x", ""],
    ["x = ", "abs(", "x", ")"],
    ["x = ", "int(", "x", ")"],
    ["x = ", "a[", "x", "]"],
    ["", "{", "x++;", "}"],
    ["", "if (x > 0) x++; else ", "x++", ""],
    ["", "for (;;) ", "x++", ""],
    ["", "switch (x) { default: ", "x++;", "}"],
];

fn nested([before, open, core, close]: [&str; 4], depth: usize) -> String {
    let (open, close) = (open.repeat(depth), close.repeat(depth));
    format!("#version 430\nint x, a[2];\nvoid main() {{ {before}{open}{core}{close}; }}")
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).fold(String::new(), |mut text, index| {
        writeln!(text, "{}", line(index)).unwrap();
        text
    })
}

#[test]
fn deep_shaders_compile_and_drop() {
    on_small_stack(|| {
        for nesting in NESTINGS {
            for depth in (14..22).chain([4000]) {
                accepted(Stage::Vertex, &nested(nesting, depth));
            }
        }
    });
}

#[test]
fn the_depth_covers_the_deepest_expression() {
    assert!(accepted(Stage::Vertex, &nested(NESTINGS[2], 1000)).depth > 1000);
}

#[test]
fn deeper_shaders_are_refused() {
    on_small_stack(|| {
        let many = |text: &str| text.repeat(5000);
        let others = [
            format!("#if {}1{}\n#endif", many("("), many(")")),
            format!("#version 430\nint a = {}1{};", many("{"), many("}")),
            format!("{}int a;{}", many("struct {"), many("} a;")),
        ];
        for text in NESTINGS.map(|nesting| nested(nesting, 5000)).iter().chain(&others) {
            rejected(Stage::Vertex, text, "nest more than 4096 deep");
        }
    });
}

#[test]
fn macro_expansion_is_bounded() {
    on_small_stack(|| {
        let doubling = lines(40, |level| format!("#define M{level} M{0} M{0}", level - 1));
        rejected(Stage::Vertex, &format!("#define M0 {}\n{doubling}M40", "a".repeat(4000)), "expands to more than");
        let pasting = format!("#define P(a) a ## a\n#define Q(a) P(a)\n{}a{}", "Q(".repeat(60), ")".repeat(60));
        rejected(Stage::Vertex, &pasting, "expands to more than");
        let chain = lines(10_000, |level| format!("#define M{level} M{}", level - 1));
        accepted(Stage::Vertex, &format!("#define M0 int\n{chain}M10000 a;"));
    });
}

#[test]
fn types_are_bounded() {
    let doubling = lines(40, |level| format!("struct S{level} {{ S{} a, b; }};", level - 1));
    rejected(Stage::Vertex, &format!("struct S0 {{ int a; }};\n{doubling}"), "fields in all");
    rejected(Stage::Vertex, &format!("#version 430\nint a{};", "[1]".repeat(40)), "nest more than 32");
    rejected(Stage::Vertex, "#version 430\nbuffer B { int a[65536][65536][65536]; };", "too large");
    rejected(Stage::Vertex, "vec4 a[1000000];", "too large");
    rejected(Stage::Vertex, "float a[]; void main() { a[2000000000]; }", "out of range");
    accepted(Stage::Vertex, "#version 430\nbuffer B { vec4 a[8000000]; };");
}

#[test]
fn the_source_and_the_log_are_bounded() {
    rejected(Stage::Vertex, &" ".repeat(17 << 20), "the limit is");
    let mistakes = format!("void main() {{ {} }}", format!("{};", "x".repeat(2000)).repeat(500));
    let log = try_compile(Stage::Vertex, &mistakes).unwrap_err();
    assert_eq!(log.diagnostics.len(), 100);
    assert!(log.to_string().len() < 110_000);
}
