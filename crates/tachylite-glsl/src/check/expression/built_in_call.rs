//! Calls of built-in functions: the rules beyond their signatures, and the nodes that they become.

use crate::builtins::{Candidate, LevelForm, OffsetForm, Operation, ReferenceForm, TextureForm};
use crate::check::{Checker, Interlock};
use crate::diagnostic::{Error, Position, Result, bail, ensure};
use crate::ir::{
    Arguments, BinaryOp, ExprId, ExprKind, ImageCall, ImageOp, Intrinsic, Level, Memory, Reference, Scan, Storage,
    SubgroupOp, TexelOffset, TextureCall, TextureOp, Type, UnaryOp,
};
use crate::options::Stage;
use crate::parse::ast::Expr;
use crate::{feature, fold};

impl<'a> Checker<'a, '_> {
    pub(super) fn call_built_in(
        &mut self,
        name: &str,
        candidate: Candidate,
        mut arguments: Arguments,
        written: &[Expr<'a>],
        position: Position,
    ) -> Result<ExprId> {
        for ((argument, (ty, direction)), written) in arguments.iter_mut().zip(&candidate.parameters).zip(written) {
            *argument = self.pass(*argument, ty, *direction, written)?;
            if candidate.splats {
                *argument = self.splat_like(*argument, &candidate.result);
            }
        }
        if candidate.is_removed {
            let version = self.language.version;
            ensure!(!self.language.is_strict, position, "`{name}` is not part of {version}");
            self.log.warn(position, format_args!("`{name}` is not part of {version}"));
        }
        let kind = match candidate.operation {
            Operation::Intrinsic(function) => {
                self.check_intrinsic(name, function, &arguments, position)?;
                ExprKind::Intrinsic { function, arguments }
            }
            Operation::Binary(op) => ExprKind::Binary { op, left: arguments[0], right: arguments[1] },
            Operation::Not => ExprKind::Unary { op: UnaryOp::LogicalNot, operand: arguments[0] },
            Operation::Noise => {
                let second = self.push(ExprKind::Constant(fold::zero(&candidate.result)), candidate.result.clone());
                ExprKind::Sequence { first: arguments[0], second }
            }
            Operation::FixedTransform => {
                let (left, right) =
                    (self.name("gl_ModelViewProjectionMatrix", position)?, self.name("gl_Vertex", position)?);
                self.mark_read(left, position)?;
                self.mark_read(right, position)?;
                ExprKind::Binary { op: BinaryOp::MatrixMultiply, left, right }
            }
            Operation::Texture(form) => {
                ExprKind::Texture(Box::new(self.texture_call(name, form, &arguments, position)?))
            }
            Operation::Image(op) => ExprKind::Image(Box::new(self.image_call(name, op, &arguments, position)?)),
        };
        // Calls joined the constant expressions in GLSL 1.20.
        Ok(if self.language.at_least(120, 100) {
            self.push(kind, candidate.result)
        } else {
            self.push_unfolded(kind, candidate.result)
        })
    }

    fn check_intrinsic(
        &mut self,
        name: &str,
        function: Intrinsic,
        arguments: &[ExprId],
        position: Position,
    ) -> Result<()> {
        match function {
            Intrinsic::Atomic(_) => {
                let is_memory = matches!(self.storage_of(arguments[0]), Some(Storage::Buffer | Storage::Shared));
                ensure!(is_memory, position, "`{name}` works only on a `buffer` or `shared` variable");
            }
            Intrinsic::InterpolateAtCentroid | Intrinsic::InterpolateAtSample | Intrinsic::InterpolateAtOffset => {
                ensure!(
                    self.storage_of(arguments[0]) == Some(Storage::In),
                    position,
                    "`{name}` works only on an input"
                );
                if let ExprKind::Member { base, .. } = self.shader[arguments[0]].kind
                    && !self.is_block_instance(base)
                {
                    self.language.require(feature::DESKTOP, position, format_args!("`{name}` of a struct's field"))?;
                }
                if matches!(self.shader[arguments[0]].kind, ExprKind::Swizzle { .. }) {
                    self.language.require(
                        feature::INTERPOLATED_SWIZZLES,
                        position,
                        format_args!("`{name}` of a swizzle"),
                    )?;
                }
            }
            Intrinsic::EmitStreamVertex | Intrinsic::EndStreamPrimitive => {
                ensure!(
                    self.constant_of(arguments[0]).is_some(),
                    position,
                    "the stream of `{name}` must be a constant expression"
                );
            }
            Intrinsic::Subgroup(SubgroupOp::Broadcast | SubgroupOp::QuadBroadcast) => {
                let is_constant = self.constant_of(arguments[1]).is_some();
                ensure!(is_constant, position, "the index of `{name}` must be a constant expression");
            }
            Intrinsic::Subgroup(SubgroupOp::Arithmetic(_, Scan::Clustered)) => {
                let is_valid = self.integer_of(arguments[1]).is_some_and(|size| size.count_ones() == 1);
                ensure!(is_valid, position, "the cluster size of `{name}` must be a constant power of two");
            }
            Intrinsic::Barrier if self.language.stage == Stage::TessControl => {
                self.check_unconditional(name, position)?
            }
            Intrinsic::BeginInterlock | Intrinsic::EndInterlock => {
                self.check_unconditional(name, position)?;
                self.interlock = match (function, self.interlock) {
                    (Intrinsic::BeginInterlock, Interlock::Unused) => Interlock::Begun(position),
                    (Intrinsic::EndInterlock, Interlock::Begun(_)) => Interlock::Ended,
                    _ => bail!(position, "a shader can begin an interlock once, and then end it once"),
                };
                self.shader.layout.uses_interlock = true;
            }
            _ => {}
        }
        Ok(())
    }

    fn is_block_instance(&self, id: ExprId) -> bool {
        match self.shader[id].kind {
            ExprKind::Index { base, .. } => self.is_block_instance(base),
            ExprKind::Global(global) => self.shader[global].is_block,
            _ => false,
        }
    }

    fn check_unconditional(&self, name: &str, position: Position) -> Result<()> {
        let is_unconditional = self.function.as_ref().is_some_and(|function| {
            self.shader[function.id].name == "main"
                && !function.has_returned
                && function.loops + function.switches + function.branches == 0
        });
        ensure!(
            is_unconditional,
            position,
            "`{name}()` must be in `main`, outside all flow control and before any `return`"
        );
        Ok(())
    }

    fn texture_call(
        &self,
        name: &str,
        form: TextureForm,
        arguments: &[ExprId],
        position: Position,
    ) -> Result<TextureCall> {
        let mut rest = arguments.iter().copied();
        let mut next = || rest.next().ok_or(Error::Cascade);
        let sampler = next()?;
        let coordinate = form.has_coordinate.then(&mut next).transpose()?;
        let reference = match form.reference {
            ReferenceForm::None => None,
            ReferenceForm::Component(component) => Some(Reference::Component(component)),
            ReferenceForm::Separate => Some(Reference::Separate(next()?)),
        };
        let level = match form.level {
            LevelForm::Implicit => Level::Implicit,
            LevelForm::Bias => Level::Bias(arguments[arguments.len() - 1]),
            LevelForm::Lod => Level::Lod(next()?),
            LevelForm::Gradient => Level::Gradient { dx: next()?, dy: next()? },
            LevelForm::SampleIndex => Level::SampleIndex(next()?),
        };
        let offset = match form.offset {
            OffsetForm::None => None,
            OffsetForm::Single => Some(TexelOffset::Single(next()?)),
            OffsetForm::Four => Some(TexelOffset::Four(next()?)),
        };
        if let Some(TexelOffset::Single(offset) | TexelOffset::Four(offset)) = offset {
            let is_gather = matches!(form.op, TextureOp::Gather { .. });
            let may_vary = is_gather && form.offset == OffsetForm::Single && self.language.has(feature::GPU_SHADER_5);
            ensure!(
                may_vary || self.constant_of(offset).is_some(),
                position,
                "the offset of `{name}` must be a constant expression"
            );
        }
        let lod_clamp = form.has_lod_clamp.then(&mut next).transpose()?;
        let texel = form.is_sparse.then(&mut next).transpose()?;
        let op = match form.has_component.then(next).transpose()?.map(|component| self.integer_of(component)) {
            None => form.op,
            Some(Some(component @ 0..=3)) => TextureOp::Gather { component: component as u8 },
            Some(_) => bail!(position, "the component of `{name}` must be a constant from 0 to 3"),
        };
        Ok(TextureCall {
            op,
            sampler,
            coordinate,
            projective: form.projective,
            reference,
            level,
            offset,
            lod_clamp,
            texel,
        })
    }

    fn image_call(&self, name: &str, op: ImageOp, arguments: &[ExprId], position: Position) -> Result<ImageCall> {
        let image = arguments[0];
        let memory = self.memory_of(image);
        let reads = matches!(op, ImageOp::Load | ImageOp::SparseLoad | ImageOp::Atomic(_));
        let writes = matches!(op, ImageOp::Store | ImageOp::Atomic(_));
        ensure!(!(reads && memory.contains(Memory::WRITE_ONLY)), position, "`{name}` cannot read a `writeonly` image");
        ensure!(!(writes && memory.contains(Memory::READ_ONLY)), position, "`{name}` cannot write a `readonly` image");
        let is_multisampled = matches!(self.type_of(image), Type::Image(texture) if texture.multisampled);
        let mut rest = arguments[1..].iter().copied();
        let coordinate = rest.next();
        let sample = if is_multisampled { rest.next() } else { None };
        Ok(ImageCall { op, image, coordinate, sample, data: rest.collect() })
    }
}
