//! Setting and reading uniform values and block bindings (section 7.6).

use bytemuck::{bytes_of, pod_read_unaligned};
use tachylite_glsl::Reflection;
use tachylite_glsl::ir::Scalar;
use tachylite_glsl::reflect::{DataType, Location, MemberLayout, Uniform, UniformStorage};

use crate::profile::Since;
use crate::program::{Executable, Shape, UniformType};
use crate::value::{self, Value};
use crate::{Dirty, Gl, Name, Object, Result, check_index, error, require};

/// The uniform and array element at a location, or `None` if writes to it are ignored.
fn locate(reflection: &Reflection, location: i32) -> Result<Option<(&Uniform, usize)>> {
    match usize::try_from(location).ok().and_then(|location| reflection.uniform_locations.get(location)) {
        Some(&Location::Active { uniform, element }) => {
            Ok(Some((&reflection.uniforms[uniform as usize], element as usize)))
        }
        Some(Location::Inactive) => Ok(None),
        None if location == -1 => Ok(None),
        _ => Err(error!(InvalidOperation, "the program has no uniform at location {location}")),
    }
}

/// Where one component lies in the default block.
fn offset_of(layout: MemberLayout, element: usize, column: usize, row: usize, size: usize) -> usize {
    layout.offset as usize
        + element * layout.array_stride as usize
        + column * layout.matrix_stride as usize
        + row * size
}

/// Writes array elements into a default block, and says whether that changed it.
#[inline]
fn store<T: UniformType>(
    block: &mut [u8],
    layout: MemberLayout,
    first: usize,
    shape: Shape,
    values: &[T],
    as_bool: bool,
) -> bool {
    let (columns, rows) = (usize::from(shape.columns), usize::from(shape.rows));
    let mut changed = false;
    let mut write = |offset: usize, bytes: &[u8]| {
        let place = &mut block[offset..][..bytes.len()];
        changed |= place != bytes;
        place.copy_from_slice(bytes);
    };
    let column_bytes = rows * size_of::<T>();
    let is_tight = (columns == 1 || layout.matrix_stride as usize == column_bytes)
        && (values.len() == columns * rows || layout.array_stride as usize == columns * column_bytes);
    if is_tight && !as_bool && !shape.row_major {
        write(offset_of(layout, first, 0, 0, 0), bytemuck::cast_slice(values));
        return changed;
    }
    for (element, value) in (first..).zip(values.chunks_exact(columns * rows)) {
        for column in 0..columns {
            let offset = |row| offset_of(layout, element, column, row, size_of::<T>());
            if !as_bool && !shape.row_major {
                write(offset(0), bytemuck::cast_slice(&value[column * rows..][..rows]));
                continue;
            }
            for row in 0..rows {
                let component = value[row * columns + column];
                let truth = u32::from(component != T::default());
                write(offset(row), if as_bool { bytes_of(&truth) } else { bytes_of(&component) });
            }
        }
    }
    changed
}

/// Sets the units of samplers or images, and says whether that changed them.
fn store_units(units: &mut [u32], values: &[i32], count: u32) -> Result<bool> {
    if let Some(unit) = values.iter().find(|unit| unit.cast_unsigned() >= count) {
        return Err(error!(InvalidValue, "there is no unit {unit}: the limit is {count}"));
    }
    let (units, values) = (&mut units[..values.len()], bytemuck::cast_slice(values));
    let changed = units != values;
    units.copy_from_slice(values);
    Ok(changed)
}

impl Gl<'_> {
    /// `glUniform*`. `values` holds whole elements; those past the end of the array are ignored.
    pub fn set_uniform<T: UniformType>(
        &mut self,
        executable: &Object<Executable>,
        location: i32,
        shape: Shape,
        values: &[T],
    ) -> Result {
        require!(!shape.row_major || self.profile.since(Since::ES_3_0), InvalidValue, "GL ES 2.0 cannot transpose");
        let executable = &mut *executable.borrow_mut();
        let Executable { code, default_block, sampler_units, image_units, .. } = executable;
        let Some((uniform, element)) = locate(code.reflection(), location)? else { return Ok(()) };
        let name = &uniform.name;
        require!(
            values.len() <= shape.components() || uniform.array_size.is_some(),
            InvalidOperation,
            "`{name}` is not an array"
        );
        let room = (uniform.array_size.unwrap_or(1) as usize - element) * shape.components();
        let values = &values[..values.len().min(room)];
        let is_unit = T::SCALAR == Scalar::Int && shape == Shape::vector(1);
        let limits = &self.profile.compiler.limits;
        let (changed, dirty) = match (uniform.storage, uniform.ty) {
            (UniformStorage::Default(layout), DataType::Numeric { scalar, columns, rows })
                if (columns, rows) == (shape.columns, shape.rows)
                    && (scalar == T::SCALAR || scalar == Scalar::Bool && !T::SCALAR.is_64_bit()) =>
            {
                (store(default_block, layout, element, shape, values, scalar == Scalar::Bool), Dirty::UNIFORMS)
            }
            (UniformStorage::Sampler { first_slot }, _) if is_unit => {
                let units = &mut sampler_units[first_slot as usize + element..];
                (
                    store_units(units, bytemuck::cast_slice(values), limits.combined_texture_image_units)?,
                    Dirty::TEXTURES | Dirty::SAMPLER_UNITS,
                )
            }
            (UniformStorage::Image { first_slot }, _) if is_unit && self.profile.api.is_desktop() => {
                let units = &mut image_units[first_slot as usize + element..];
                (store_units(units, bytemuck::cast_slice(values), limits.image_units)?, Dirty::IMAGES)
            }
            (UniformStorage::Handle { layout, .. }, ty) if is_unit => {
                let count = if matches!(ty, DataType::Image(_)) {
                    limits.image_units
                } else {
                    limits.combined_texture_image_units
                };
                let mut units = vec![0; values.len()];
                store_units(&mut units, bytemuck::cast_slice(values), count)?;
                let units = Vec::from_iter(units.into_iter().map(u64::from));
                let changed = store(default_block, layout, element, shape, &units, false);
                executable.find_handle_units();
                (changed, Dirty::PROGRAM)
            }
            (_, ty) => {
                let ty = tachylite_spec::EnumName(ty.gl_enum());
                return Err(error!(InvalidOperation, "`{name}` is a {ty}, which this command cannot set"));
            }
        };
        if changed {
            self.state.dirty |= dirty;
        }
        Ok(())
    }

    /// `glUniformHandleui64*ARB`.
    pub fn set_uniform_handles(&mut self, executable: &Object<Executable>, location: i32, values: &[u64]) -> Result {
        let Executable { code, default_block, .. } = &mut *executable.borrow_mut();
        let Some((Uniform { name, storage, array_size, .. }, element)) = locate(code.reflection(), location)? else {
            return Ok(());
        };
        let UniformStorage::Handle { layout, bindless: true } = *storage else {
            return Err(error!(InvalidOperation, "`{name}` is not a bindless sampler or image"));
        };
        require!(values.len() <= 1 || array_size.is_some(), InvalidOperation, "`{name}` is not an array");
        let values = &values[..values.len().min(array_size.unwrap_or(1) as usize - element)];
        if store(default_block, layout, element, Shape::vector(1), values, false) {
            self.state.dirty |= Dirty::UNIFORMS;
        }
        Ok(())
    }

    /// `glGetUniform*`.
    pub fn uniform_value(&self, program: Name, location: i32) -> Result<Value> {
        let executable = self.objects.programs.executable(program)?;
        let executable = executable.borrow();
        let found = locate(executable.reflection(), location)?;
        let (uniform, element) = found.ok_or_else(|| error!(InvalidOperation, "location {location} has no value"))?;
        match (uniform.storage, uniform.ty) {
            (UniformStorage::Sampler { first_slot }, _) => {
                Ok(executable.sampler_units[first_slot as usize + element].into())
            }
            (UniformStorage::Image { first_slot }, _) => {
                Ok(executable.image_units[first_slot as usize + element].into())
            }
            (UniformStorage::Handle { layout, .. }, _) => {
                let bytes = &executable.default_block[offset_of(layout, element, 0, 0, 0)..][..8];
                Ok(pod_read_unaligned::<u64>(bytes).into())
            }
            (UniformStorage::Default(layout), DataType::Numeric { scalar, columns, rows }) => {
                let size = if scalar.is_64_bit() { 8 } else { 4 };
                let component = |column, row| {
                    let bytes = &executable.default_block[offset_of(layout, element, column, row, size)..][..size];
                    match scalar {
                        Scalar::Float => value::Scalar::from(pod_read_unaligned::<f32>(bytes)),
                        Scalar::Double => pod_read_unaligned::<f64>(bytes).into(),
                        Scalar::Int64 => pod_read_unaligned::<i64>(bytes).into(),
                        Scalar::Uint64 => pod_read_unaligned::<u64>(bytes).into(),
                        Scalar::Int => pod_read_unaligned::<i32>(bytes).into(),
                        Scalar::Uint | Scalar::Bool => pod_read_unaligned::<u32>(bytes).into(),
                    }
                };
                let (columns, rows) = (usize::from(columns), usize::from(rows));
                Ok((0..columns * rows).map(|index| component(index / rows, index % rows)).collect())
            }
            _ => Err(error!(InvalidOperation, "`{}` has no value of its own", uniform.name)),
        }
    }

    /// `glUniformBlockBinding`.
    pub fn set_uniform_block_binding(&mut self, program: Name, block: u32, binding: u32) -> Result {
        let count = self.profile.compiler.limits.uniform_buffer_bindings;
        self.set_block_binding(program, block, binding, count, |executable| &mut executable.uniform_block_bindings)
    }

    /// `glShaderStorageBlockBinding`.
    pub fn set_storage_block_binding(&mut self, program: Name, block: u32, binding: u32) -> Result {
        let count = self.profile.compiler.limits.storage_buffer_bindings;
        self.set_block_binding(program, block, binding, count, |executable| &mut executable.storage_block_bindings)
    }

    fn set_block_binding(
        &mut self,
        program: Name,
        block: u32,
        binding: u32,
        count: u32,
        bindings: fn(&mut Executable) -> &mut Vec<u32>,
    ) -> Result {
        let program = self.objects.programs.program(program)?;
        let executable =
            program.borrow().linked().cloned().map_err(|error| error.with_code(crate::ErrorCode::InvalidValue))?;
        let mut executable = executable.borrow_mut();
        let bindings = bindings(&mut executable);
        let block = check_index(block, bindings.len() as u32, "active block")?;
        check_index(binding, count, "buffer binding")?;
        bindings[block] = binding;
        self.state.dirty |= Dirty::BLOCKS;
        Ok(())
    }
}
