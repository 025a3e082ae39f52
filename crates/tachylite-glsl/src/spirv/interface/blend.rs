//! Advanced blending, which few Vulkan devices have, and logic operations, which some lack. The shader fetches what its sample
//! holds, and combines its colour with that itself.

use crate::assemble::DriverValue;
use crate::ir::{Scalar, Type};
use crate::spirv::Generator;
use crate::spirv::builder::Id;
use crate::spirv::values::VEC4;

const VEC3: Type = Type::Vector(Scalar::Float, 3);

impl Generator<'_> {
    pub(super) fn apply_logic_operation(&mut self, location: u32, scalar: Scalar, color: Id) -> Id {
        let applies =
            self.variant.destinations.is_some_and(|own| u32::from(own.logic).unbounded_shr(location) & 1 != 0);
        let Some(destination) = applies.then(|| self.destination(location, scalar)).flatten() else { return color };
        let [table, widths] = [0, 1 + location]
            .map(|word| (&Type::UINT, self.driver_value(DriverValue::LogicOperation, word, Scalar::Uint)));
        let ty = &Type::Vector(scalar, 4);
        self.library_call("logic_operation", ty, &[(ty, color), (ty, destination), table, widths])
    }

    /// What a colour becomes over the destination.
    pub(super) fn blend(&mut self, color: [Id; 4]) -> [Id; 4] {
        let Some((name, _)) = self.variant.destinations.and_then(|own| own.equation.iter_names().next()) else {
            return color;
        };
        let Some(destination) = self.destination(0, Scalar::Float) else { return color };
        let source = self.compose(&VEC4, &color);
        let both = [source, destination].map(|color| self.saturate(&VEC4, color));
        let bases = both.map(|color| (&VEC3, self.library_call("base_color", &VEC3, &[(&VEC4, color)])));
        let overlap = self.library_call(&format!("blend_{}", name.to_lowercase()), &VEC3, &bases);
        let result = self.library_call("composite", &VEC4, &[(&VEC3, overlap), (&VEC4, both[0]), (&VEC4, both[1])]);
        [0, 1, 2, 3].map(|component| self.extract(&Type::FLOAT, result, &[component]))
    }
}
