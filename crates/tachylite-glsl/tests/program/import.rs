//! SPIR-V modules as input.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tachylite_glsl::Stage::{Fragment, Vertex};
use tachylite_glsl::reflect::UniformStorage;
use tachylite_glsl::{LinkOptions, Options, SpecializeError, Stage, Target, Variant, link, specialize};

use crate::{EMPTY_VERTEX, assemble, program, run_tool, validated};

const SPECIALIZED: &str = r#"
    OpCapability Shader
    OpMemoryModel Logical GLSL450
    OpEntryPoint Fragment %main "paint" %color
    OpExecutionMode %main OriginLowerLeft
    OpDecorate %color Location 2
    OpDecorate %length SpecId 7
    OpDecorate %array ArrayStride 48
    OpDecorate %Block Block
    OpMemberDecorate %Block 0 Offset 32
    OpMemberDecorate %Block 1 Offset 0
    OpDecorate %block Binding 3
    %void = OpTypeVoid
    %function = OpTypeFunction %void
    %float = OpTypeFloat 32
    %int = OpTypeInt 32 1
    %zero = OpConstant %int 0
    %length = OpSpecConstant %int 1
    %doubled = OpSpecConstantOp %int IAdd %length %length
    %array = OpTypeArray %float %doubled
    %Block = OpTypeStruct %array %float
    %block_pointer = OpTypePointer Uniform %Block
    %float_pointer = OpTypePointer Uniform %float
    %color_pointer = OpTypePointer Output %float
    %block = OpVariable %block_pointer Uniform
    %color = OpVariable %color_pointer Output
    %main = OpFunction %void None %function
    %entry = OpLabel
    %element = OpAccessChain %float_pointer %block %zero %length
    %value = OpLoad %float %element
    OpStore %color %value
    OpReturn
    OpFunctionEnd
"#;

fn assemble_text(text: &str) -> Vec<u8> {
    run_tool("spirv-as", &["--target-env", "opengl4.5", "-o", "-"], text.as_bytes())
}

fn assembled() -> Vec<u8> {
    assemble_text(SPECIALIZED)
}

/// A module with loops, a switch, calls, blocks, textures and images, as the generator writes it.
fn generated() -> Vec<u8> {
    let fragment = "layout(binding = 1) uniform B { int n; layout(row_major) mat2x3 m; };
        uniform sampler2DArrayShadow s; layout(r32ui) uniform uimage2D image; out vec4 color;
        float step(inout int i) { return texture(s, vec4(i++)) + imageAtomicAdd(image, ivec2(i), 1u); }
        void main() {
            for (int i = 0; i < n; i += 2) {
                switch (i) { case 0: color.x += step(i); case 1: continue; case 4: discard; default: color.yz = m[i].xy; }
                do { color = max(color, modf(color, color)); } while (color.w < step(i));
            }
        }";
    let words = assemble(&program(&[EMPTY_VERTEX, (Fragment, fragment)]), &Target::default())
        .spirv(Fragment, &Variant::default());
    words.into_iter().flat_map(u32::to_le_bytes).collect()
}

fn regenerated(stage: Stage, module: &[u8], entry_point: &str) -> Option<Vec<u32>> {
    let shader = specialize(stage, module, entry_point, &[], &Options::default()).ok()?;
    let program = link(&[&shader], &LinkOptions::default()).ok()?.into();
    Some(assemble(&program, &Target::default()).spirv(stage, &Variant::default()))
}

#[test]
fn constants_and_explicit_layouts_reach_the_reflection() {
    let shader = specialize(Fragment, &assembled(), "paint", &[(7, 3)], &Options::default()).unwrap();
    let program = link(&[&shader], &LinkOptions::default()).unwrap();
    let reflection = program.reflection();
    let UniformStorage::Block { layout, .. } = reflection.uniforms[0].storage else { panic!("not in a block") };
    assert_eq!((layout.offset, layout.array_stride, reflection.uniforms[0].array_size), (32, 48, Some(6)));
    assert_eq!((reflection.uniform_blocks[0].binding, reflection.uniform_blocks[0].size), (3, 288));
    assert_eq!((&*reflection.outputs[0].name, reflection.outputs[0].location), ("", Some(2)));
    assert!(validated(&regenerated(Fragment, &assembled(), "paint").unwrap()).contains("ArrayStride 48"));
}

#[test]
fn members_that_overlap_do_not_link() {
    for offset in ["Offset 32", "Offset 80"] {
        let module = assemble_text(&SPECIALIZED.replace("Offset 0", offset));
        let shader = specialize(Fragment, &module, "paint", &[], &Options::default()).unwrap();
        assert!(link(&[&shader], &LinkOptions::default()).unwrap_err().to_string().contains("overlap"), "{offset}");
    }
}

#[test]
fn a_stride_that_overflows_does_not_link() {
    let one_element = SPECIALIZED.replace("IAdd", "IMul").replace("%block %zero %length", "%block %zero %zero");
    let module = assemble_text(&one_element.replace("Stride 48", "Stride 4294967295"));
    let shader = specialize(Fragment, &module, "paint", &[], &Options::default());
    assert!(link(&[&shader.unwrap()], &LinkOptions::default()).unwrap_err().to_string().contains("overflow"));
}

#[test]
fn wrong_arguments_are_told_apart() {
    let refusal =
        |stage, name, constants| specialize(stage, &assembled(), name, constants, &Options::default()).unwrap_err();
    assert!(matches!(refusal(Fragment, "main", &[]), SpecializeError::NoEntryPoint(_)));
    assert!(matches!(refusal(Vertex, "paint", &[]), SpecializeError::WrongStage(..)));
    assert!(matches!(refusal(Fragment, "paint", &[(8, 0)]), SpecializeError::NoConstant(8)));
    assert!(matches!(refusal(Fragment, "paint", &[(7, 0)]), SpecializeError::Invalid(_)));
}

#[test]
fn a_generated_module_can_be_imported_again() {
    let module = validated(&regenerated(Fragment, &generated(), "main").unwrap());
    for expected in ["OpSwitch", "OpKill", "OpImageSampleDrefImplicitLod", "OpAtomicIAdd", "RowMajor"] {
        assert!(module.contains(expected), "{expected}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_module_is_refused_or_gives_a_valid_one(position in any::<prop::sample::Index>(), byte in 0u8..96) {
        let mut module = generated();
        let word = position.index(module.len() / 4);
        module[4 * word] = byte;
        if let Some(words) = regenerated(Fragment, &module, "main") {
            validated(&words);
        }
    }
}

#[test]
fn subgroup_operations_and_wide_integers_are_imported() {
    let text = r#"
        OpCapability Shader
        OpCapability Int64
        OpCapability GroupNonUniformArithmetic
        OpCapability GroupNonUniformQuad
        OpMemoryModel Logical GLSL450
        OpEntryPoint Fragment %main "main" %color %index
        OpExecutionMode %main OriginLowerLeft
        OpDecorate %color Location 0
        OpDecorate %index BuiltIn SubgroupLocalInvocationId
        %void = OpTypeVoid
        %function = OpTypeFunction %void
        %uint = OpTypeInt 32 0
        %long = OpTypeInt 64 1
        %vertical = OpConstant %uint 1
        %subgroup = OpConstant %uint 3
        %large = OpConstant %long 5000000000
        %input = OpTypePointer Input %uint
        %output = OpTypePointer Output %uint
        %index = OpVariable %input Input
        %color = OpVariable %output Output
        %main = OpFunction %void None %function
        %entry = OpLabel
        %own = OpLoad %uint %index
        %least = OpGroupNonUniformSMin %uint %subgroup InclusiveScan %own
        %swapped = OpGroupNonUniformQuadSwap %uint %subgroup %least %vertical
        %wide = OpSConvert %long %swapped
        %quotient = OpSDiv %long %large %wide
        %narrow = OpUConvert %uint %quotient
        OpStore %color %narrow
        OpReturn
        OpFunctionEnd
    "#;
    let bytes = run_tool("spirv-as", &["--target-env", "spv1.3", "-o", "-"], text.as_bytes());
    let shader = specialize(Fragment, &bytes, "main", &[], &Options::default()).unwrap();
    let linked = link(&[&shader], &LinkOptions { separable: true, ..LinkOptions::default() }).unwrap();
    let mut programs = [const { None }; 6];
    programs[Vertex as usize] = Some(program(&[EMPTY_VERTEX]));
    programs[Fragment as usize] = Some(std::sync::Arc::new(linked));
    let assembly = tachylite_glsl::Assembly::new(programs, &Target::default());
    let text = validated(&assembly.spirv(Fragment, &Variant::default()));
    for expected in
        ["OpGroupNonUniformSMin", "InclusiveScan", "OpGroupNonUniformQuadSwap", "OpSDiv %long", "5000000000"]
    {
        assert!(text.contains(expected), "no {expected} in {text}");
    }
}
