//! Finishes a fragment: stipples, colour clamping, the alpha test, and the colour, depth and coverage outputs.

use spirv::{BuiltIn as VulkanBuiltIn, Decoration, GLOp, Op, StorageClass};

use crate::assemble::{AlphaTest, DriverValue, VariantFlags};
use crate::ir::{BuiltIn, Precision, Scalar, Type};
use crate::link::interface::{Varying, used_elements};
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::Id;
use crate::spirv::values::{Index, VEC2, VEC4};

/// What goes to one draw buffer, or to its second source.
#[derive(Clone, Copy)]
struct Color {
    location: u32,
    index: u32,
    scalar: Scalar,
    components: [Id; 4],
    precision: Option<Precision>,
}

impl Generator<'_> {
    /// What comes before the shader's own code.
    pub(super) fn preset_fragment_outputs(&mut self) {
        if self.has(VariantFlags::POLYGON_STIPPLE) {
            self.apply_stipple();
        }
        if self.has(VariantFlags::LINE_STIPPLE) {
            let keeps = self.is_in_line_stipple();
            self.unless(keeps, Self::discard);
        }
        for output in self.linked.outputs.iter().filter(|output| output.active && output.qualifiers.inout) {
            let value = self.fetched_value(output);
            self.write(&self.varying_pointer(output.global, None), value);
        }
        // These are undefined on a path that does not write them. The values that change nothing are kindest.
        if let Some(output) = self.active_output(BuiltIn::FragDepth) {
            let position = self.read_built_in(VulkanBuiltIn::FragCoord, &VEC4);
            let depth = self.extract(&Type::FLOAT, position, &[2]);
            self.write(&self.varying_pointer(output.global, None), depth);
        }
        if let Some(output) = self.active_output(BuiltIn::SampleMask) {
            let all = self.build(&output.ty, |this, word, _| this.filled(word, -1.0));
            self.write(&self.varying_pointer(output.global, None), all);
        }
    }

    fn unless(&mut self, keeps: Id, discard: fn(&mut Self)) {
        self.branch_on(keeps, |this, kept| {
            if !kept {
                discard(this);
            }
        });
    }

    fn apply_stipple(&mut self) {
        let uint = &Type::UINT;
        let position = self.read_built_in(VulkanBuiltIn::FragCoord, &VEC4);
        let last = self.uint(31);
        let [column, row] = [0, 1].map(|axis| {
            let coordinate = self.extract(&Type::FLOAT, position, &[axis]);
            let pixel = self.convert(coordinate, &Type::FLOAT, uint);
            self.op(Op::BitwiseAnd, uint, &[pixel, last])
        });
        let pattern = self.driver_word(DriverValue::PolygonStipple, Index::Dynamic(row));
        let shifted = self.op(Op::ShiftLeftLogical, uint, &[pattern, column]);
        let bit = self.op(Op::ShiftRightLogical, uint, &[shifted, last]);
        let keeps = self.convert(bit, uint, &Type::BOOL);
        self.unless(keeps, Self::discard);
    }

    pub(in crate::spirv) fn write_fragment_outputs(&mut self) {
        let mut colors = self.colors();
        let coverage = self.has(VariantFlags::POINT_SMOOTH).then(|| self.point_coverage());
        for color in colors.iter_mut().filter(|color| color.scalar == Scalar::Float) {
            if self.has(VariantFlags::CLAMP_FRAGMENT_COLOR) {
                color.components = color.components.map(|component| self.saturate(&Type::FLOAT, component));
            }
            if self.has(VariantFlags::LINE_SMOOTH) {
                color.components[3] = self.apply_line_coverage(color.components[3]);
            }
            if let Some(coverage) = coverage {
                color.components[3] = self.op(Op::FMul, &Type::FLOAT, &[color.components[3], coverage]);
            }
            if self.has(VariantFlags::ALPHA_TO_ONE) {
                color.components[3] = self.float(1.0);
            }
            if (color.location, color.index) == (0, 0) {
                self.test_alpha(color.components[3]);
                color.components = self.blend(color.components);
            }
        }
        for color in colors {
            let Some(taken) = self.variant.attachments.taken(color.location, color.scalar) else { continue };
            let ty = Type::Vector(taken, 4);
            let variable = self.located_variable(StorageClass::Output, &ty, color.location);
            self.give_precision(&variable, color.precision.filter(|_| taken == color.scalar));
            if color.index != 0 {
                self.builder.decorate(variable.chain[0], Decoration::Index, &[color.index]);
            }
            let value = self.compose(&Type::Vector(color.scalar, 4), &color.components);
            let value = if taken == color.scalar { value } else { self.op(Op::Bitcast, &ty, &[value]) };
            let value = self.apply_logic_operation(color.location, taken, value);
            self.write(&variable, value);
        }
        for output in self.linked.outputs.iter().filter(|output| output.active) {
            let built_in = match output.built_in {
                Some(BuiltIn::FragDepth) => VulkanBuiltIn::FragDepth,
                Some(BuiltIn::SampleMask) if self.has(VariantFlags::MULTISAMPLED) => VulkanBuiltIn::SampleMask,
                Some(BuiltIn::FragStencilRef) => VulkanBuiltIn::FragStencilRefEXT,
                _ => continue,
            };
            let mut value = self.output_value(output);
            if built_in == VulkanBuiltIn::FragDepth {
                value = self.saturate(&output.ty, value);
            }
            self.write_built_in(built_in, &output.ty, value);
        }
    }

    /// How much of the pixel lies within a round point. The fragment is dropped if none does.
    fn point_coverage(&mut self) -> Id {
        let (float, half) = (&Type::FLOAT, self.float(0.5));
        let (position, center) = (self.read_built_in(VulkanBuiltIn::PointCoord, &VEC2), self.filled(&VEC2, 0.5));
        let across = self.extract(float, position, &[0]);
        let pixel = self.op(Op::Fwidth, float, &[across]);
        let distance = self.extended(GLOp::Distance, float, &[position, center]);
        let inside = self.op(Op::FSub, float, &[half, distance]);
        let pixels = self.op(Op::FDiv, float, &[inside, pixel]);
        let coverage = self.op(Op::FAdd, float, &[pixels, half]);
        let zero = self.float(0.0);
        let is_covered = self.op(Op::FOrdGreaterThan, &Type::BOOL, &[coverage, zero]);
        self.unless(is_covered, Self::kill);
        self.saturate(float, coverage)
    }

    /// Gathers the outputs by location. Components that none of them has are (0, 0, 0, 1).
    fn colors(&mut self) -> Vec<Color> {
        let mut colors: Vec<Color> = Vec::new();
        // Only one kind of output is written. The others may be read, and would claim the same locations.
        let is_legacy = |output: &Varying| matches!(output.built_in, Some(BuiltIn::FragColor | BuiltIn::FragData));
        let outputs = || self.linked.outputs.iter().filter(|output| output.active);
        let has_legacy = outputs().any(is_legacy);
        for output in outputs().filter(|output| output.usage.written || !has_legacy) {
            let Some(first) = output.location() else { continue };
            let index = output.qualifiers.layout.index.unwrap_or(0);
            let (value, used) = (self.output_value(output), used_elements(self.linked, output));
            for (element, vector) in
                (0..32).zip(shape::vectors(&output.ty)).filter(|(element, _)| used >> element & 1 != 0)
            {
                let (location, scalar) = (first + element, vector.scalar);
                let position = colors
                    .iter()
                    .position(|color| (color.location, color.index) == (location, index))
                    .unwrap_or_else(|| {
                        let components =
                            [0.0, 0.0, 0.0, 1.0].map(|default| self.filled(&Type::Scalar(scalar), default));
                        colors.push(Color {
                            location,
                            index,
                            scalar,
                            components,
                            precision: output.qualifiers.precision,
                        });
                        colors.len() - 1
                    });
                let part = self.extract(&vector.ty(), value, &vector.path);
                let color = &mut colors[position];
                let targets = color.components.iter_mut().skip(output.component() as usize);
                for (target, component) in targets.zip(self.components(&vector.ty(), part)) {
                    *target = self.convert(component, &Type::Scalar(scalar), &Type::Scalar(color.scalar));
                }
            }
        }
        let is_broadcast = self.active_output(BuiltIn::FragColor).is_some_and(|output| output.usage.written);
        if let Some(&color) = colors.iter().find(|color| color.index == 0 && is_broadcast) {
            colors.extend((1..self.variant.color_outputs.into()).map(|location| Color { location, ..color }));
        }
        colors
    }

    fn test_alpha(&mut self, alpha: Id) {
        let op = match self.variant.alpha_test {
            AlphaTest::Always => return,
            AlphaTest::Never => {
                let never = self.zero(&Type::BOOL);
                return self.unless(never, Self::kill);
            }
            AlphaTest::Less => Op::FOrdLessThan,
            AlphaTest::Equal => Op::FOrdEqual,
            AlphaTest::LessOrEqual => Op::FOrdLessThanEqual,
            AlphaTest::Greater => Op::FOrdGreaterThan,
            AlphaTest::NotEqual => Op::FUnordNotEqual,
            AlphaTest::GreaterOrEqual => Op::FOrdGreaterThanEqual,
        };
        let reference = self.driver_value(DriverValue::AlphaReference, 0, Scalar::Float);
        let passes = self.op(op, &Type::BOOL, &[alpha, reference]);
        self.unless(passes, Self::kill);
    }
}
