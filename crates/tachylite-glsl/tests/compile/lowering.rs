//! What the IR promises the linker.

use tachylite_glsl::ir::{
    ArraySize, BinaryOp, ExprKind, Global, Level, MatrixOrder, Packing, Precision, Reference, Scalar, Statement, Type,
    Usage,
};
use tachylite_glsl::{Shader, Stage};

use crate::accepted;

fn global<'s>(shader: &'s Shader, name: &str) -> &'s Global {
    shader.globals.iter().find(|global| global.name == name).expect("a global of that name")
}

fn last_expression(shader: &Shader) -> &ExprKind {
    &shader.expressions.last().unwrap().kind
}

#[test]
fn shaders_can_cross_threads() {
    let shader = accepted(Stage::Vertex, "void main() {}");
    let name = std::thread::scope(|scope| scope.spawn(|| shader.functions[0].name.clone()).join().unwrap());
    assert_eq!(name, "main");
}

#[test]
fn static_use_is_recorded_for_variables_and_members() {
    let text = "#version 330
        uniform float open[]; uniform int idle; uniform B { int a[4]; int b; } block; out float result;
        void main() { if (false) result = open[5] + open[2] + block.a[gl_VertexID]; }";
    let shader = accepted(Stage::Vertex, text);
    let read = Usage { read: true, ..Usage::default() };
    assert_eq!(global(&shader, "open").usage, Usage { max_index: Some(5), ..read });
    assert_eq!(global(&shader, "open").ty, Type::array(Type::FLOAT, ArraySize::Implicit));
    assert_eq!(global(&shader, "result").usage, Usage { written: true, ..Usage::default() });
    assert_eq!(global(&shader, "block").member_usage, [Usage { dynamically_indexed: true, ..read }, Usage::default()]);
    assert!(!global(&shader, "idle").usage.is_used());
    assert!(shader.globals.iter().all(|global| global.name != "gl_Position"));
}

#[test]
fn conversions_and_splats_are_explicit() {
    let shader = accepted(Stage::Vertex, "#version 330\nin vec3 v; in int i; void main() { v * i; }");
    let ExprKind::Binary { op: BinaryOp::Multiply, right, .. } = *last_expression(&shader) else {
        panic!("not a product")
    };
    let ExprKind::Splat(scalar) = shader[right].kind else { panic!("not splatted") };
    assert_eq!(shader[right].ty, Type::Vector(Scalar::Float, 3));
    assert!(matches!(shader[scalar].kind, ExprKind::Convert(_)));
}

#[test]
fn texture_calls_are_taken_apart() {
    let text = "#version 330\nuniform sampler2DShadow s; void main() { textureProjOffset(s, vec4(1), ivec2(1), 2.0); }";
    let shader = accepted(Stage::Fragment, text);
    let ExprKind::Texture(call) = last_expression(&shader) else { panic!("not a texture call") };
    assert!(call.projective && call.offset.is_some());
    assert_eq!(call.reference, Some(Reference::Component(2)));
    assert!(matches!(call.level, Level::Bias(bias) if shader[bias].ty == Type::FLOAT));
}

#[test]
fn defaults_reach_later_declarations() {
    let text = "#version 310 es
        precision lowp float;
        layout(std140, row_major) uniform;
        uniform B { mat2 a; layout(column_major) highp mat2 b; } block;
        layout(binding = 1, offset = 8) uniform atomic_uint first[2];
        layout(binding = 1) uniform atomic_uint second;";
    let shader = accepted(Stage::Fragment, text);
    let block = global(&shader, "block");
    assert_eq!(block.qualifiers.layout.packing, Some(Packing::Std140));
    let fields = block.ty.as_struct().unwrap().fields.iter();
    let members: Vec<_> = fields
        .map(|field| (field.qualifiers.layout.matrix_order.unwrap(), field.qualifiers.precision.unwrap()))
        .collect();
    assert_eq!(members, [(MatrixOrder::RowMajor, Precision::Low), (MatrixOrder::ColumnMajor, Precision::High)]);
    assert_eq!(global(&shader, "second").qualifiers.layout.offset, Some(16));
}

#[test]
fn local_arrays_get_their_size_and_cases_their_labels() {
    let text =
        "#version 330\nvoid main() { float a[]; switch (gl_VertexID) { case -1: default: a[6] = 1; case 2: break; } }";
    let shader = accepted(Stage::Vertex, text);
    assert_eq!(shader.locals[0].ty, Type::array(Type::FLOAT, ArraySize::Fixed(7)));
    let [Statement::Declare(_), Statement::Switch { cases, .. }] =
        &shader.functions[0].body.as_ref().unwrap().statements[..]
    else {
        panic!("not a declaration and a switch");
    };
    let labels: Vec<_> = cases.iter().map(|case| (&case.labels[..], case.is_default)).collect();
    assert_eq!(labels, [(&[u32::MAX][..], true), (&[2][..], false)]);
}
