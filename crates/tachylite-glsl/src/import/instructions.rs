//! The instructions inside blocks as GLSL statements and expressions.
//!
//! Most are a template, in which `$0` is the first operand as it is, and `$s0` and `$u0` are it as signed or unsigned.

use spirv::{GLOp, Op};

use super::module::{Id, Instruction};
use super::types::Kind;
use super::{Result, Role, Value, Writer};
use crate::ir::{Scalar, Type};

/// For a scalar, and where it differs for a vector.
fn comparison(op: Op) -> Option<[&'static str; 2]> {
    Some(match op {
        Op::IEqual => ["$u0 == $u1", "equal($u0, $u1)"],
        Op::INotEqual => ["$u0 != $u1", "notEqual($u0, $u1)"],
        Op::ULessThan => ["$u0 < $u1", "lessThan($u0, $u1)"],
        Op::ULessThanEqual => ["$u0 <= $u1", "lessThanEqual($u0, $u1)"],
        Op::UGreaterThan => ["$u0 > $u1", "greaterThan($u0, $u1)"],
        Op::UGreaterThanEqual => ["$u0 >= $u1", "greaterThanEqual($u0, $u1)"],
        Op::SLessThan => ["$s0 < $s1", "lessThan($s0, $s1)"],
        Op::SLessThanEqual => ["$s0 <= $s1", "lessThanEqual($s0, $s1)"],
        Op::SGreaterThan => ["$s0 > $s1", "greaterThan($s0, $s1)"],
        Op::SGreaterThanEqual => ["$s0 >= $s1", "greaterThanEqual($s0, $s1)"],
        Op::FOrdEqual | Op::FUnordEqual | Op::LogicalEqual => ["$0 == $1", "equal($0, $1)"],
        Op::FOrdNotEqual | Op::FUnordNotEqual | Op::LogicalNotEqual => ["$0 != $1", "notEqual($0, $1)"],
        Op::FOrdLessThan => ["$0 < $1", "lessThan($0, $1)"],
        Op::FOrdLessThanEqual => ["$0 <= $1", "lessThanEqual($0, $1)"],
        Op::FOrdGreaterThan => ["$0 > $1", "greaterThan($0, $1)"],
        Op::FOrdGreaterThanEqual => ["$0 >= $1", "greaterThanEqual($0, $1)"],
        Op::FUnordLessThan => ["!($0 >= $1)", "not(greaterThanEqual($0, $1))"],
        Op::FUnordLessThanEqual => ["!($0 > $1)", "not(greaterThan($0, $1))"],
        Op::FUnordGreaterThan => ["!($0 <= $1)", "not(lessThanEqual($0, $1))"],
        Op::FUnordGreaterThanEqual => ["!($0 < $1)", "not(lessThan($0, $1))"],
        Op::LogicalNot => ["!$0", "not($0)"],
        _ => return None,
    })
}

/// The result is converted to the instruction's type afterwards.
fn arithmetic(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::ConvertFToU | Op::ConvertFToS | Op::FConvert => "$0",
        Op::ConvertSToF | Op::SConvert => "$s0",
        Op::ConvertUToF | Op::UConvert => "$u0",
        Op::FNegate | Op::SNegate => "-$0",
        Op::FAdd => "$0 + $1",
        Op::FSub => "$0 - $1",
        Op::FMul | Op::VectorTimesScalar | Op::MatrixTimesScalar => "$0 * $1",
        Op::VectorTimesMatrix | Op::MatrixTimesVector | Op::MatrixTimesMatrix => "$0 * $1",
        Op::FDiv => "$0 / $1",
        Op::FMod => "mod($0, $1)",
        Op::FRem => "$0 - $1 * trunc($0 / $1)",
        Op::IAdd => "$u0 + $u1",
        Op::ISub => "$u0 - $u1",
        Op::IMul => "$u0 * $u1",
        Op::UDiv => "$u0 / $u1",
        Op::SDiv => "$s0 / $s1",
        Op::UMod => "$u0 % $u1",
        Op::SRem => "$s0 % $s1",
        Op::SMod => "($s0 % $s1 + $s1) % $s1",
        Op::ShiftLeftLogical => "$u0 << $u1",
        Op::ShiftRightLogical => "$u0 >> $u1",
        Op::ShiftRightArithmetic => "$s0 >> $u1",
        Op::BitwiseAnd | Op::LogicalAnd => "$u0 & $u1",
        Op::BitwiseOr | Op::LogicalOr => "$u0 | $u1",
        Op::BitwiseXor => "$u0 ^ $u1",
        Op::Not => "~$0",
        Op::BitFieldInsert => "bitfieldInsert($0, $1, $s2, $s3)",
        Op::BitFieldSExtract => "bitfieldExtract($s0, $s1, $s2)",
        Op::BitFieldUExtract => "bitfieldExtract($u0, $s1, $s2)",
        Op::BitReverse => "bitfieldReverse($0)",
        Op::BitCount => "bitCount($0)",
        Op::UCountLeadingZerosINTEL => "countLeadingZeros($u0)",
        Op::UCountTrailingZerosINTEL => "countTrailingZeros($u0)",
        Op::AbsISubINTEL => "absoluteDifference($s0, $s1)",
        Op::AbsUSubINTEL => "absoluteDifference($u0, $u1)",
        Op::IAddSatINTEL => "addSaturate($s0, $s1)",
        Op::UAddSatINTEL => "addSaturate($u0, $u1)",
        Op::IAverageINTEL => "average($s0, $s1)",
        Op::UAverageINTEL => "average($u0, $u1)",
        Op::IAverageRoundedINTEL => "averageRounded($s0, $s1)",
        Op::UAverageRoundedINTEL => "averageRounded($u0, $u1)",
        Op::ISubSatINTEL => "subtractSaturate($s0, $s1)",
        Op::USubSatINTEL => "subtractSaturate($u0, $u1)",
        Op::IMul32x16INTEL => "multiply32x16($s0, $s1)",
        Op::UMul32x16INTEL => "multiply32x16($u0, $u1)",
        Op::VectorExtractDynamic => "$0[$1]",
        Op::Dot => "dot($0, $1)",
        Op::OuterProduct => "outerProduct($0, $1)",
        Op::Transpose => "transpose($0)",
        Op::Any => "any($0)",
        Op::All => "all($0)",
        Op::IsNan => "isnan($0)",
        Op::IsInf => "isinf($0)",
        Op::DPdx => "dFdx($0)",
        Op::DPdy => "dFdy($0)",
        Op::Fwidth => "fwidth($0)",
        Op::DPdxFine => "dFdxFine($0)",
        Op::DPdyFine => "dFdyFine($0)",
        Op::FwidthFine => "fwidthFine($0)",
        Op::DPdxCoarse => "dFdxCoarse($0)",
        Op::DPdyCoarse => "dFdyCoarse($0)",
        Op::FwidthCoarse => "fwidthCoarse($0)",
        Op::SubgroupAnyKHR => "anyInvocation($0)",
        Op::SubgroupAllKHR => "allInvocations($0)",
        Op::SubgroupAllEqualKHR => "allInvocationsEqual($0)",
        _ => return None,
    })
}

/// A function of `GLSL.std.450` with `count` operands.
fn extended(op: GLOp, count: usize) -> String {
    use GLOp::*;
    let name = format!("{op:?}");
    let (name, sign) = match op {
        Atan2 => ("atan", ""),
        InverseSqrt => ("inversesqrt", ""),
        SmoothStep => ("smoothstep", ""),
        FaceForward => ("faceforward", ""),
        MatrixInverse => ("inverse", ""),
        FindILsb => ("findLSB", ""),
        FindSMsb => ("findMSB", "s"),
        FindUMsb => ("findMSB", "u"),
        Ldexp => return "ldexp($0, $s1)".into(),
        InterpolateAtSample => return "interpolateAtSample($0, $s1)".into(),
        FAbs | FSign | FMin | FMax | FClamp | FMix | NMin | NMax | NClamp => (&name[1..], ""),
        SAbs | SSign | SMin | SMax | SClamp => (&name[1..], "s"),
        UMin | UMax | UClamp => (&name[1..], "u"),
        UnpackSnorm2x16 | UnpackUnorm2x16 | UnpackHalf2x16 | UnpackSnorm4x8 | UnpackUnorm4x8 | PackDouble2x32 => {
            (&*name, "u")
        }
        _ => (&*name, ""),
    };
    let arguments: Vec<_> = (0..count.min(3)).map(|index| format!("${sign}{index}")).collect();
    format!("{}{}({})", name[..1].to_lowercase(), &name[1..], arguments.join(", "))
}

impl Writer<'_> {
    pub(super) fn type_of(&self, id: Id) -> Result<&Type> {
        Ok(self.shape(self.value(id)?.ty)?.ty())
    }

    pub(super) fn converted(&self, id: Id, scalar: Scalar) -> Result<String> {
        Ok(format!("{}({})", self.type_of(id)?.with_scalar(scalar), self.value(id)?.text))
    }

    pub(super) fn fill(&self, template: &str, operands: &[Id]) -> Result<String> {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(['s', 'u']);
            let id = *operands.get(usize::from(rest.as_bytes()[0] - b'0')).ok_or("an instruction lacks an operand")?;
            let is_wide = self.type_of(id)?.scalar().is_some_and(Scalar::is_64_bit);
            text += &match piece.as_bytes()[0] {
                b's' if is_wide => self.converted(id, Scalar::Int64)?,
                b'u' if is_wide => self.converted(id, Scalar::Uint64)?,
                b's' => self.converted(id, Scalar::Int)?,
                b'u' => self.converted(id, Scalar::Uint)?,
                _ => self.text(id)?,
            };
            text += &rest[1..];
        }
        Ok(text)
    }

    /// One step into a composite or a pointer. `literal` is the index, where it is a constant.
    fn step(&self, mut value: Value, index: &str, literal: Result<u32>) -> Result<Value> {
        match &self.shape(value.ty)?.kind {
            Kind::Struct(members) => {
                let member = literal?;
                value.text = match self.built_in((value.ty, Some(member))) {
                    Some(built_in) if value.text.is_empty() => self.built_in_name(built_in, true),
                    Some(built_in) => format!("{}.{}", value.text, self.built_in_name(built_in, true)),
                    None => format!("{}.m{member}", value.text),
                };
                value.ty = *members.get(member as usize).ok_or("a member index is out of range")?;
            }
            Kind::Array(part) if value.role == Role::PerVertexBuiltIn => {
                value = Value { text: value.text.replace('@', index), ty: *part, role: Role::BuiltIn };
            }
            Kind::Array(part) | Kind::Numeric(_, part) => {
                (value.text, value.ty) = (format!("{}[{index}]", value.text), *part)
            }
            _ => return Err("something that has no parts is indexed".into()),
        }
        Ok(value)
    }

    fn part(&self, composite: Id, path: &[u32]) -> Result<Value> {
        path.iter()
            .try_fold(self.value(composite)?.clone(), |value, index| self.step(value, &index.to_string(), Ok(*index)))
    }

    pub(super) fn instruction(&mut self, instruction: Instruction) -> Result<()> {
        let word = |index| instruction.word(index);
        let statement = match instruction.op {
            Op::Undef => return Ok(()),
            Op::Variable if instruction.operands.len() < 4 => return Ok(()),
            Op::Variable => self.fill("$1 = $3", instruction.operands)?,
            Op::Phi => format!("v{0} = incoming{0}", word(1)?),
            Op::AccessChain | Op::InBoundsAccessChain => {
                let step = |value, index: &Id| self.step(value, &self.text(*index)?, self.integer(*index));
                let Value { text, ty, role } =
                    instruction.rest(3).iter().try_fold(self.value(word(2)?)?.clone(), step)?;
                return self.define(word(1)?, text, ty, role);
            }
            Op::ImageTexelPointer => return self.texel_pointer(instruction),
            Op::Load | Op::CopyObject | Op::Image | Op::CompositeExtract
                if !self.state.values.contains_key(&word(1)?) =>
            {
                let path = if instruction.op == Op::CompositeExtract { instruction.rest(3) } else { &[] };
                let Value { text, ty, role } = self.part(word(2)?, path)?;
                return self.define(word(1)?, text, ty, role);
            }
            // GLSL lets a control shader write its vertex only at this very index.
            Op::Load if self.text(word(2)?)? == "gl_InvocationID" => {
                return self.define(word(1)?, "gl_InvocationID".into(), word(0)?, Role::Plain);
            }
            Op::Store if self.value(word(0)?)?.role == Role::BuiltIn && *self.type_of(word(0)?)? == Type::UINT => {
                self.fill("$0 = $s1", instruction.operands)?
            }
            Op::Store | Op::CopyMemory => self.fill("$0 = $1", instruction.operands)?,
            Op::CompositeInsert => {
                format!(
                    "{}; {} = {}",
                    self.fill("$1 = $3", instruction.operands)?,
                    self.part(word(1)?, instruction.rest(4))?.text,
                    self.text(word(2)?)?
                )
            }
            Op::VectorInsertDynamic => self.fill("$1 = $2; $1[$4] = $3", instruction.operands)?,
            Op::IAddCarry => self.fill("$1.m0 = uaddCarry($2, $3, $1.m1)", instruction.operands)?,
            Op::ISubBorrow => self.fill("$1.m0 = usubBorrow($2, $3, $1.m1)", instruction.operands)?,
            Op::UMulExtended => self.fill("umulExtended($2, $3, $1.m1, $1.m0)", instruction.operands)?,
            Op::SMulExtended => self.fill("imulExtended($2, $3, $1.m1, $1.m0)", instruction.operands)?,
            Op::ExtInst if word(3)? == GLOp::ModfStruct as u32 => {
                self.fill("$1.m0 = modf($4, $1.m1)", instruction.operands)?
            }
            Op::ExtInst if word(3)? == GLOp::FrexpStruct as u32 => {
                self.fill("$1.m0 = frexp($4, $1.m1)", instruction.operands)?
            }
            Op::EmitVertex => "EmitVertex()".into(),
            Op::EndPrimitive => "EndPrimitive()".into(),
            Op::EmitStreamVertex => self.fill("EmitStreamVertex($s0)", instruction.operands)?,
            Op::EndStreamPrimitive => self.fill("EndStreamPrimitive($s0)", instruction.operands)?,
            Op::ControlBarrier if self.is_subgroup_scope(word(0)?) => "subgroupBarrier()".into(),
            Op::ControlBarrier => "barrier()".into(),
            Op::MemoryBarrier => "memoryBarrier()".into(),
            Op::ImageWrite => self.image_write(instruction)?,
            Op::AtomicStore => self.atomic(Op::AtomicExchange, word(0)?, instruction.rest(3))?,
            Op::FunctionCall if !self.state.values.contains_key(&word(1)?) => self.expression(instruction)?,
            _ => format!("{} = {}", self.text(word(1)?)?, self.expression(instruction)?),
        };
        self.line(statement + ";")
    }

    pub(super) fn expression(&self, instruction: Instruction) -> Result<String> {
        let (op, operands, word) = (instruction.op, instruction.rest(2), |index| instruction.word(index));
        let result = self.shape(word(0)?)?;
        let expression = match op {
            Op::Load | Op::CopyObject => self.text(word(2)?)?,
            Op::FunctionCall => return Ok(format!("f{}({})", word(2)?, self.list(instruction.rest(3))?)),
            Op::CompositeConstruct => return Ok(format!("{}({})", result.spelling(), self.list(operands)?)),
            Op::CompositeExtract => self.part(word(2)?, instruction.rest(3))?.text,
            Op::CompositeInsert => {
                self.with_part(self.value(word(3)?)?.clone(), instruction.rest(4), &self.text(word(2)?)?)?
            }
            Op::VectorShuffle => {
                let first_size = u32::from(self.type_of(word(2)?)?.components());
                let component = |&index: &u32| match index.checked_sub(first_size) {
                    _ if index == u32::MAX => Ok("0".into()),
                    None => Ok(self.part(word(2)?, &[index])?.text),
                    Some(index) => Ok(self.part(word(3)?, &[index])?.text),
                };
                instruction.rest(4).iter().map(component).collect::<Result<Vec<_>>>()?.join(", ")
            }
            Op::Select if self.type_of(word(2)?)?.components() > 1 => self.fill("mix($2, $1, $0)", operands)?,
            Op::Select => self.fill("($0 ? $1 : $2)", operands)?,
            Op::Bitcast => self.bitcast(word(2)?, result.ty())?,
            Op::QuantizeToF16 => {
                let parts = (0..u32::from(result.ty().components())).map(|index| self.component(word(2)?, index));
                let quantized = parts.map(|part| Ok(format!("unpackHalf2x16(packHalf2x16(vec2({}))).x", part?)));
                quantized.collect::<Result<Vec<_>>>()?.join(", ")
            }
            Op::ArrayLength => format!("{}.length()", self.part(word(2)?, &[word(3)?])?.text),
            Op::ExtInst => {
                let function = GLOp::from_u32(word(3)?).ok_or("an extended instruction is unknown")?;
                self.fill(&extended(function, instruction.rest(4).len()), instruction.rest(4))?
            }
            _ => {
                match arithmetic(op).or(comparison(op).map(|forms| forms[usize::from(result.ty().components() > 1)])) {
                    Some(template) => self.fill(template, operands)?,
                    None if format!("{op:?}").starts_with("Atomic") => {
                        self.atomic(op, word(2)?, instruction.rest(5))?
                    }
                    None if format!("{op:?}").starts_with("GroupNonUniform") => {
                        self.subgroup_expression(instruction)?
                    }
                    None => self.image_expression(instruction)?,
                }
            }
        };
        Ok(if result.ty().scalar().is_some() { format!("{}({expression})", result.name) } else { expression })
    }

    /// Component `index` of a vector, or a scalar itself.
    pub(super) fn component(&self, id: Id, index: u32) -> Result<String> {
        if self.type_of(id)?.components() == 1 { self.text(id) } else { Ok(self.part(id, &[index])?.text) }
    }

    /// A constructor for `composite` with the part at `path` replaced, for where only an expression will do.
    fn with_part(&self, composite: Value, path: &[u32], replacement: &str) -> Result<String> {
        const MAX_PARTS: usize = 4096;
        let [replaced, rest @ ..] = path else { return Ok(replacement.into()) };
        let shape = self.shape(composite.ty)?;
        let count = match (&shape.kind, shape.ty().shape()) {
            (Kind::Struct(members), _) => members.len(),
            (_, Some((1, size) | (size, _))) => size.into(),
            _ => self.array_length(composite.ty)?.min(MAX_PARTS),
        };
        let part = |index: u32| {
            let part = self.step(composite.clone(), &index.to_string(), Ok(index))?;
            if index == *replaced { self.with_part(part, rest, replacement) } else { Ok(part.text) }
        };
        Ok(format!("{}({})", shape.spelling(), (0..count as u32).map(part).collect::<Result<Vec<_>>>()?.join(", ")))
    }

    /// Goes through the value's words as unsigned integers.
    fn bitcast(&self, id: Id, to: &Type) -> Result<String> {
        let from = self.type_of(id)?;
        let is_wide = |ty: &Type| ty.scalar().is_some_and(Scalar::is_64_bit);
        if is_wide(from) && is_wide(to) {
            return match (from.scalar(), to.scalar()) {
                (Some(Scalar::Double), Some(Scalar::Double)) => self.text(id),
                (Some(Scalar::Double), _) => self.fill("doubleBitsToUint64($0)", &[id]),
                (_, Some(Scalar::Double)) => self.fill("uint64BitsToDouble($u0)", &[id]),
                _ => self.text(id),
            };
        }
        let word = |index| {
            let component = self.component(id, index)?;
            Ok(match from.scalar() {
                Some(Scalar::Float) => format!("floatBitsToUint({component})"),
                Some(Scalar::Double) => format!("unpackDouble2x32({component})"),
                Some(Scalar::Int64 | Scalar::Uint64) => format!("unpackUint2x32(uint64_t({component}))"),
                _ => format!("uint({component})"),
            })
        };
        let words = (0..u32::from(from.components())).map(word).collect::<Result<Vec<_>>>()?.join(", ");
        let words = format!("{}({words})", Type::vector(Scalar::Uint, crate::link::shape::words(from).min(4) as u8));
        Ok(match (to.scalar(), to.components()) {
            (Some(Scalar::Float), _) => format!("uintBitsToFloat({words})"),
            (Some(Scalar::Double), 1) => format!("packDouble2x32({words})"),
            (Some(Scalar::Double), _) => format!("packDouble2x32({words}.xy), packDouble2x32({words}.zw)"),
            (Some(Scalar::Int64 | Scalar::Uint64), 1) => format!("packUint2x32({words})"),
            (Some(Scalar::Int64 | Scalar::Uint64), _) => format!("packUint2x32({words}.xy), packUint2x32({words}.zw)"),
            _ => words,
        })
    }

    /// `operands` follow the scope and the first memory semantics.
    fn atomic(&self, op: Op, pointer: Id, operands: &[Id]) -> Result<String> {
        let (name, data) = match op {
            Op::AtomicLoad => ("Or", "0".into()),
            Op::AtomicIIncrement => ("Add", "1".into()),
            Op::AtomicIDecrement => ("Add", "-1".into()),
            Op::AtomicISub => ("Add", self.fill("-$0", operands)?),
            Op::AtomicCompareExchange | Op::AtomicCompareExchangeWeak => ("CompSwap", self.fill("$2", operands)?),
            Op::AtomicIAdd => ("Add", self.fill("$0", operands)?),
            Op::AtomicSMin | Op::AtomicUMin => ("Min", self.fill("$0", operands)?),
            Op::AtomicSMax | Op::AtomicUMax => ("Max", self.fill("$0", operands)?),
            Op::AtomicAnd => ("And", self.fill("$0", operands)?),
            Op::AtomicOr => ("Or", self.fill("$0", operands)?),
            Op::AtomicXor => ("Xor", self.fill("$0", operands)?),
            Op::AtomicExchange => ("Exchange", self.fill("$0", operands)?),
            _ => return Err(format!("Op{op:?} is not available in GL")),
        };
        let stored = if name == "CompSwap" { self.fill(", $1", operands)? } else { String::new() };
        let Value { text, ty, role } = self.value(pointer)?;
        let family = match role {
            Role::AtomicCounter if op == Op::AtomicLoad => return Ok(format!("atomicCounter({text})")),
            Role::AtomicCounter => "atomicCounter",
            Role::Texel => "imageAtomic",
            _ => "atomic",
        };
        Ok(format!("{family}{name}({text}, {}({data}){stored})", self.spelling(*ty)?))
    }
}
