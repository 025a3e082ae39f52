//! Constant expressions, against values worked out from the specification's formulas.

use tachylite_glsl::Stage;
use tachylite_glsl::ir::Value;

use crate::{accepted, judge, last_initializer};

#[track_caller]
fn folded(ty: &str, expression: &str) -> Vec<Value> {
    let prelude = "struct S { int a; vec2 b[2]; }; const S s = S(1, vec2[](vec2(2, 3), vec2(4, 5)));";
    last_initializer(&accepted(Stage::Vertex, &format!("#version 460\n{prelude}\nuniform {ty} u = {expression};")))
}

#[test]
fn integers_wrap_and_keep_their_sign() {
    for (expression, expected) in [
        ("2147483647 + 1", i32::MIN),
        ("-2147483648 / -1", i32::MIN),
        ("0xffffffff", -1),
        ("-7 / 2", -3),
        ("-8 >> 1u", -4),
        ("int(0x80000000u >> 31)", 1),
        ("int(4000000000u * 3u / 2u)", 1_705_032_704),
        ("~5 & 0xf ^ 1 | 16", 27),
        ("int(-2.9)", -2),
        ("int(3u > -1)", 0),
        ("true ^^ false ? 1 : 2", 1),
        ("s.b.length() + mat3x2(1).length()", 5),
        ("int(s == S(1, s.b))", 1),
        ("bitfieldExtract(0xf0, 4, 4)", -1),
        ("int(bitfieldExtract(0xf0u, 4, 4))", 15),
        ("bitfieldInsert(-1, 0, 4, 28)", 15),
        ("bitfieldReverse(1)", i32::MIN),
        ("bitCount(-1) + findLSB(8) + findMSB(-1) + findMSB(-5)", 36),
        ("floatBitsToInt(-0.0)", i32::MIN),
        ("int(packUnorm4x8(vec4(1, 0, 2, 0.2)))", 0x33ff_00ff),
        ("int(packSnorm2x16(vec2(-1, 1)))", 0x7fff_8001),
        ("int(packHalf2x16(vec2(1, 2)))", 0x4000_3c00),
        ("gl_MaxDrawBuffers + gl_MaxComputeWorkGroupSize.z", 72),
    ] {
        assert_eq!(folded("int", expression), [Value::Int(expected)], "{expression}");
    }
}

#[test]
fn vectors_matrices_and_functions_fold() {
    let cases: &[(&str, &str, &[f64])] = &[
        ("vec4", "vec4(s.b[1].yx, ivec3(7, 8, 9))", &[5.0, 4.0, 7.0, 8.0]),
        ("vec3", "vec3(true, mat2(1, 2, 3, 4))", &[1.0, 1.0, 2.0]),
        ("mat3", "mat3(mat2(2))", &[2.0, 0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 1.0]),
        ("mat2", "mat2(1) + 1", &[2.0, 1.0, 1.0, 2.0]),
        ("vec2", "mat3x2(1, 2, 3, 4, 5, 6) * vec3(1, 0, 2)", &[11.0, 14.0]),
        ("vec3", "vec2(1, 2) * mat3x2(1, 2, 3, 4, 5, 6)", &[5.0, 11.0, 17.0]),
        ("mat2", "mat2(1, 2, 3, 4) * mat2(0, 1, 2, 0)", &[3.0, 4.0, 2.0, 4.0]),
        ("mat2", "inverse(mat2(1, 2, 3, 4))", &[-2.0, 1.0, 1.5, -0.5]),
        ("float", "determinant(mat4(mat3(2, 0, 1, 1, 3, 0, 0, 1, 4)))", &[25.0]),
        ("mat3x2", "outerProduct(vec2(1, 2), vec3(1, 2, 3))", &[1.0, 2.0, 2.0, 4.0, 3.0, 6.0]),
        ("mat2x3", "transpose(mat3x2(1, 2, 3, 4, 5, 6))", &[1.0, 3.0, 5.0, 2.0, 4.0, 6.0]),
        ("vec3", "cross(vec3(1, 0, 0), normalize(vec3(0, 3, 4)))", &[0.0, -0.8, 0.6]),
        ("vec2", "reflect(vec2(1, -1), vec2(0, 1))", &[1.0, 1.0]),
        ("vec2", "refract(vec2(0.6, -0.8), vec2(0, 1), 2.0)", &[0.0, 0.0]),
        ("vec2", "mod(vec2(-1, 7), 3)", &[2.0, 1.0]),
        ("vec3", "smoothstep(0.0, 4.0, vec3(-1, 1, 9))", &[0.0, 0.15625, 1.0]),
        ("vec2", "mix(vec2(1), vec2(2), lessThan(ivec2(0, 5), ivec2(3)))", &[2.0, 1.0]),
        ("vec3", "vec3(roundEven(2.5), degrees(atan(1, -1)), ldexp(0.75, 3))", &[2.0, 135.0, 6.0]),
        ("vec2", "unpackSnorm2x16(0x7fff8000u)", &[-1.0, 1.0]),
        ("mat2", "{ { 1, 2 }, vec2(3, 4), }", &[1.0, 2.0, 3.0, 4.0]),
    ];
    for (ty, expression, expected) in cases {
        let actual: Vec<f64> = folded(ty, expression).into_iter().map(Value::to_f64).collect();
        let is_close =
            actual.len() == expected.len() && actual.iter().zip(*expected).all(|(a, b)| (a - b).abs() < 1e-6);
        assert!(is_close, "{expression} gave {actual:?}");
    }
}

#[test]
fn floats_round_at_each_step_and_doubles_keep_their_precision() {
    assert_eq!(folded("float", "16777216.0 + 1.0 + 1.0"), [Value::Float(16_777_216.0)]);
    assert_eq!(folded("double", "16777216.0lf + 1 + 1"), [Value::Double(16_777_218.0)]);
    assert_eq!(folded("double", "packDouble2x32(unpackDouble2x32(0.1lf))"), [Value::Double(0.1)]);
}

#[test]
fn only_constant_expressions_count_as_constant() {
    judge(
        Stage::Vertex,
        "#version 330\nuniform int u = 1; int f() { return 1; }",
        &[
            ("int a[max(1, 2)]; const int b = 1 / 0;", ""),
            ("int a[u];", "must be a constant expression"),
            ("int a[f()];", "must be a constant expression"),
            ("int a[true ? 1 : u];", "must be a constant expression"),
            ("const int a = (1, 2);", ""),
        ],
    );
    judge(Stage::Vertex, "#version 300 es", &[("const int a = (1, 2);", "constant expression")]);
    judge(Stage::Vertex, "#version 110", &[("const float a = abs(1.0);", "constant expression")]);
}
