//! Shaders that are given as SPIR-V (section 7.2.1).

use spirv::{Capability, Decoration, ExecutionMode, ExecutionModel, MAGIC_NUMBER, Op, StorageClass};

use super::{context, dispatch, link_and_use};
use crate::harness::{expect, gl};

/// A compute shader that stores the square of specialization constant 5 in storage block 0.
fn module() -> Vec<u32> {
    let [
        main,
        void,
        function,
        uint,
        block,
        block_pointer,
        uint_pointer,
        results,
        zero,
        side,
        label,
        place,
        square,
        bound,
    ] = std::array::from_fn(|index| index as u32 + 1);
    let (name, uniform) = (u32::from_le_bytes(*b"run\0"), StorageClass::Uniform as u32);
    let instructions: &[(Op, &[u32])] = &[
        (Op::Capability, &[Capability::Shader as u32]),
        (Op::MemoryModel, &[0, 1]),
        (Op::EntryPoint, &[ExecutionModel::GLCompute as u32, main, name]),
        (Op::ExecutionMode, &[main, ExecutionMode::LocalSize as u32, 1, 1, 1]),
        (Op::Decorate, &[block, Decoration::BufferBlock as u32]),
        (Op::MemberDecorate, &[block, 0, Decoration::Offset as u32, 4]),
        (Op::Decorate, &[results, Decoration::Binding as u32, 0]),
        (Op::Decorate, &[side, Decoration::SpecId as u32, 5]),
        (Op::TypeVoid, &[void]),
        (Op::TypeFunction, &[function, void]),
        (Op::TypeInt, &[uint, 32, 0]),
        (Op::TypeStruct, &[block, uint]),
        (Op::TypePointer, &[block_pointer, uniform, block]),
        (Op::TypePointer, &[uint_pointer, uniform, uint]),
        (Op::Variable, &[block_pointer, results, uniform]),
        (Op::Constant, &[uint, zero, 0]),
        (Op::SpecConstant, &[uint, side, 1]),
        (Op::Function, &[void, main, 0, function]),
        (Op::Label, &[label]),
        (Op::AccessChain, &[uint_pointer, place, results, zero]),
        (Op::IMul, &[uint, square, side, side]),
        (Op::Store, &[place, square]),
        (Op::Return, &[]),
        (Op::FunctionEnd, &[]),
    ];
    let encode = |&(op, operands): &(Op, &[u32])| [&[(operands.len() as u32 + 1) << 16 | op as u32], operands].concat();
    [MAGIC_NUMBER, 0x1_0000, 0, bound, 0].into_iter().chain(instructions.iter().flat_map(encode)).collect()
}

#[test]
fn a_module_runs_with_its_constants_specialized() {
    let Some(_context) = context(46) else { return };
    let (program, shader, words) = (gl::CreateProgram(), gl::CreateShader(gl::COMPUTE_SHADER), module());
    gl::ShaderBinary(1, &[shader], gl::SHADER_BINARY_FORMAT_SPIR_V, &words[..], 4 * words.len() as i32);
    gl::SpecializeShader(shader, c"main".to_bytes_with_nul(), 0, gl::NULL, gl::NULL);
    expect(gl::INVALID_VALUE, "an entry point that the module lacks");
    gl::SpecializeShader(shader, c"run".to_bytes_with_nul(), 1, &[5_u32], &[7_u32]);
    gl::AttachShader(program, shader);
    link_and_use(program);
    assert_eq!(dispatch(1, 2), [0, 49]);
}
