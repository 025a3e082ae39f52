//! Stippled and smooth lines, on a device that has none. The position crosses to the fragment shader twice more: once
//! interpolated, and once flat, which gives the start of the line. `shaders/raster.glsl` has the arithmetic.

use spirv::{BuiltIn as VulkanBuiltIn, Decoration, Op, StorageClass};

use crate::Stage;
use crate::assemble::{DriverValue, VariantFlags};
use crate::ir::{Scalar, Type};
use crate::spirv::Generator;
use crate::spirv::builder::Id;
use crate::spirv::memory::Pointer;
use crate::spirv::values::VEC4;

#[derive(Clone, Copy, PartialEq)]
enum LineVarying {
    Position,
    Start,
}

impl Generator<'_> {
    fn line_varying(&mut self, varying: LineVarying) -> Pointer {
        if let Some(known) = &self.interface.line_varyings[varying as usize] {
            return known.clone();
        }
        let location = self.assembly.line_location().expect("a variant has flags for lines only if there is room");
        let class = if self.stage == Stage::Fragment { StorageClass::Input } else { StorageClass::Output };
        let pointer = self.located_variable(class, &VEC4, location + varying as u32);
        if (varying, class) == (LineVarying::Start, StorageClass::Input) {
            self.builder.decorate(pointer.chain[0], Decoration::Flat, &[]);
        }
        self.interface.line_varyings[varying as usize].insert(pointer).clone()
    }

    pub(super) fn write_line_varyings(&mut self, position: Id) {
        let uses = [(LineVarying::Position, VariantFlags::OF_LINES), (LineVarying::Start, VariantFlags::LINE_STIPPLE)];
        for (varying, flags) in uses {
            if self.variant.flags.intersects(flags) {
                let pointer = self.line_varying(varying);
                self.write(&pointer, position);
            }
        }
    }

    fn read_line_varying(&mut self, varying: LineVarying) -> Id {
        let pointer = self.line_varying(varying);
        self.read(&pointer)
    }

    fn line_viewport(&mut self) -> Id {
        let components = [0, 1, 2, 3].map(|word| self.driver_value(DriverValue::Lines, word, Scalar::Float));
        self.compose(&VEC4, &components)
    }

    pub(super) fn is_in_line_stipple(&mut self) -> Id {
        let [position, start] =
            [LineVarying::Position, LineVarying::Start].map(|one| (&VEC4, self.read_line_varying(one)));
        let [factor, pattern] =
            [5, 6].map(|word| (&Type::UINT, self.driver_value(DriverValue::Lines, word, Scalar::Uint)));
        let viewport = (&VEC4, self.line_viewport());
        self.library_call("is_in_stipple", &Type::BOOL, &[position, start, viewport, factor, pattern])
    }

    pub(super) fn apply_line_coverage(&mut self, alpha: Id) -> Id {
        let operands = [
            (&VEC4, self.read_line_varying(LineVarying::Position)),
            (&VEC4, self.read_built_in(VulkanBuiltIn::FragCoord, &VEC4)),
            (&VEC4, self.line_viewport()),
            (&Type::FLOAT, self.driver_value(DriverValue::Lines, 4, Scalar::Float)),
        ];
        let coverage = self.library_call("line_coverage", &Type::FLOAT, &operands);
        self.op(Op::FMul, &Type::FLOAT, &[alpha, coverage])
    }
}
