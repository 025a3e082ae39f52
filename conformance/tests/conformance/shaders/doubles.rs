//! Emulated doubles give the same bits as the host's IEEE 754 arithmetic.

use super::{has_storage_blocks, run_on};
use crate::harness::{Context, Random, run_child};

const SIDE: usize = 128;

type Reference = fn(f64, f64, f64) -> f64;

const OPERATIONS: &[(&str, Reference)] = &[
    ("x + y", |x, y, _| x + y),
    ("x * y", |x, y, _| x * y),
    ("x / y", |x, y, _| x / y),
    ("fma(x, y, z)", f64::mul_add),
    ("sqrt(x)", |x, _, _| x.sqrt()),
    ("floor(x)", |x, _, _| x.floor()),
    ("ceil(x)", |x, _, _| x.ceil()),
    ("trunc(x)", |x, _, _| x.trunc()),
    ("roundEven(x)", |x, _, _| x.round_ties_even()),
    ("double(float(x))", |x, _, _| f64::from(x as f32)),
    ("abs(x) < 2e9 ? double(int(x)) : 0", |x, _, _| if x.abs() < 2e9 { f64::from(x as i32) } else { 0.0 }),
    (
        "x >= 0 && x < 4e9 ? double(uint(x)) : 0",
        |x, _, _| if (0.0..4e9).contains(&x) { f64::from(x as u32) } else { 0.0 },
    ),
    ("ldexp(x, -1000)", |x, _, _| x * 2.0_f64.powi(-1000)),
    ("ldexp(frexp(x, e), e)", |x, _, _| x),
    ("int(x < y) + 2 * int(x == y) + 4 * int(x >= y) + 8 * int(x != y)", |x, y, _| {
        f64::from(u8::from(x < y) + 2 * u8::from(x == y) + 4 * u8::from(x >= y) + 8 * u8::from(x != y))
    }),
];

/// Favours the ends of the range and runs of equal bits, where carries and ties are.
fn number(random: &mut Random) -> f64 {
    let (near_one, any) = (1020 + random.below(60), random.below(2048));
    let exponent =
        random.pick(&[0, 1, 2046, 2047, 873, 896, 1150, 1022, 1023, near_one, near_one, near_one, any]) as u64;
    let (bits, run) = (random.next(), u64::MAX << random.below(53));
    let fraction = random.pick(&[0, bits, bits, bits, bits & run, bits | run, run, !run]) & ((1 << 52) - 1);
    f64::from_bits(random.next() << 63 | exponent << 52 | fraction)
}

/// Often such that a sum cancels, or that a quotient or a root is exact.
fn operands(random: &mut Random) -> [f64; 3] {
    let [x, y, z] = [(); 3].map(|()| number(random));
    let beside = f64::from_bits((-x).to_bits() ^ random.below(4) as u64);
    random.pick(&[[x, y, z], [x, y, z], [x, y, -(x * y)], [x, beside, z], [x * x, x, z], [x * y, y, -x]])
}

#[test]
fn emulated_arithmetic_is_exact() {
    run_child(&[("TACHYLITE_DISABLE", "float64")], || {
        let _context = Context::new();
        if !has_storage_blocks() {
            return;
        }
        let (mut random, stride) = (Random(64), 3 + OPERATIONS.len());
        let mut cases = vec![0.0; SIDE * SIDE * stride];
        cases.chunks_mut(stride).for_each(|case| case[..3].copy_from_slice(&operands(&mut random)));
        let stores: Vec<_> =
            (3..).zip(OPERATIONS).map(|(place, (text, _))| format!("cases[at + {place}] = {text};")).collect();
        let shader = format!(
            "#version 150
            #extension GL_ARB_shader_storage_buffer_object : require
            #extension GL_ARB_gpu_shader_fp64 : require
            layout(std430) buffer Cases {{ double cases[]; }};
            void main() {{
                int at = (int(gl_FragCoord.y) * {SIDE} + int(gl_FragCoord.x)) * {stride}, e;
                double x = cases[at], y = cases[at + 1], z = cases[at + 2];
                {}
            }}",
            stores.concat()
        );
        for (given, results) in cases.chunks(stride).zip(run_on(&cases, &shader, SIDE as i32).chunks(stride)) {
            let [x, y, z] = [given[0], given[1], given[2]];
            for ((text, reference), result) in OPERATIONS.iter().zip(&results[3..]) {
                let expected = reference(x, y, z);
                let is_same = result.to_bits() == expected.to_bits() || result.is_nan() && expected.is_nan();
                assert!(is_same, "{text} of {x:e}, {y:e}, {z:e} is {result:e}, not {expected:e}");
            }
        }
    });
}
