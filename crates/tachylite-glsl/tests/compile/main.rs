//! Tests of the front end, through `compile`.

mod bounds;
mod built_ins;
mod declarations;
mod expressions;
mod folding;
mod lowering;
mod mutation;
mod preprocessor;
mod text;

use tachylite_glsl::ir::{Constant, ExprKind, Value};
use tachylite_glsl::{InfoLog, Options, Shader, Stage, compile};

fn try_compile(stage: Stage, text: &str) -> Result<Shader, InfoLog> {
    compile(stage, &[text.as_bytes()], &Options::default())
}

#[track_caller]
fn accepted(stage: Stage, text: &str) -> Shader {
    try_compile(stage, text).unwrap_or_else(|log| panic!("rejected:\n{text}\n{log}"))
}

/// Asserts that the shader is refused with a message that contains `cause`.
#[track_caller]
fn rejected(stage: Stage, text: &str, cause: &str) {
    let start = &text[..text.len().min(500)];
    let Err(log) = try_compile(stage, text) else { panic!("accepted:\n{start}") };
    assert!(log.has_errors() && log.to_string().contains(cause), "expected `{cause}` for:\n{start}\n{log}");
}

/// Runs a table of shaders, each after `header`. An empty cause means that the shader is valid.
#[track_caller]
fn judge(stage: Stage, header: &str, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let text = format!("{header}\n{text}");
        if cause.is_empty() {
            accepted(stage, &text);
        } else {
            rejected(stage, &text, cause);
        }
    }
}

/// The components of the constant that initializes the shader's last global.
#[track_caller]
fn last_initializer(shader: &Shader) -> Vec<Value> {
    let initializer = shader.globals.last().and_then(|global| global.initializer).expect("an initializer");
    match &shader[initializer].kind {
        ExprKind::Constant(Constant::Components(components)) => components.to_vec(),
        other => panic!("not folded: {other:?}"),
    }
}
