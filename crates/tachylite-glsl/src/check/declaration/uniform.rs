//! Uniforms outside blocks: plain values, samplers, images, atomic counters and subroutines.

use crate::check::Checker;
use crate::check::layout::LayoutId;
use crate::check::qualifiers::{Kinds, Written};
use crate::check::types::{element_count, is_unsized};
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::extension::Extension;
use crate::feature;
use crate::ir::{Global, HandleLayouts, ImageFormat, Layout, Memory, Qualifiers, Type};
use crate::parse::ast::Name;

/// Fails unless every element of `ty` gets a binding below `limit`.
pub(super) fn check_binding(binding: u32, ty: &Type, limit: u32, position: Position) -> Result<()> {
    let last = u64::from(binding) + element_count(ty) - 1;
    ensure!(
        last < limit.into(),
        position,
        "binding {last} is out of range: there are {limit} for `{}`",
        ty.without_arrays()
    );
    Ok(())
}

/// The layouts about handles that can qualify a uniform.
fn handle_layouts(ty: &Type) -> HandleLayouts {
    let mut layouts = HandleLayouts::empty();
    layouts.set(HandleLayouts::SAMPLER, ty.contains(&|inner| matches!(inner, Type::Sampler(_))));
    layouts.set(HandleLayouts::IMAGE, ty.contains(&|inner| matches!(inner, Type::Image(_))));
    layouts
}

impl<'a> Checker<'a, '_> {
    pub(super) fn uniform_variable(
        &mut self,
        written: &Written<'a>,
        global: &mut Global,
        name: Name<'a>,
    ) -> Result<()> {
        let (ty, position) = (&global.ty, name.position);
        let element = ty.without_arrays();
        let is_subroutine = matches!(element, Type::Subroutine(_));
        let mut allowed = Kinds::STORAGE | Kinds::PRECISE | Kinds::PRECISION | Kinds::LAYOUT;
        allowed.set(Kinds::MEMORY, matches!(element, Type::Image(_)));
        allowed.set(Kinds::SUBROUTINE, is_subroutine && written.subroutine_types.is_empty());
        written.only(allowed, format_args!("a uniform of type `{ty}`"))?;
        ensure!(
            !is_subroutine || written.has(Kinds::SUBROUTINE),
            position,
            "{name} must be declared `subroutine uniform`"
        );
        global.qualifiers.layout = self.uniform_layout(written, ty)?;
        match element {
            Type::Image(_) => self.check_image(&global.qualifiers, name),
            Type::AtomicUint => {
                ensure!(!is_unsized(ty), position, "{name} needs an array size");
                global.qualifiers.layout.offset =
                    Some(self.place_counters(global.qualifiers.layout, element_count(ty), position)?);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn uniform_layout(&self, written: &Written<'a>, ty: &Type) -> Result<Layout> {
        let suitable = if self.language.has(feature::BINDLESS) { handle_layouts(ty) } else { HandleLayouts::empty() };
        let bindless = (self.shader.layout.handle_defaults & suitable).intersects(HandleLayouts::BINDLESS);
        let mut layout = Layout { bindless, ..Layout::default() };
        for entry in &written.layout {
            let position = entry.name.position;
            match (entry.id, ty.without_arrays()) {
                (LayoutId::Location(location), element) if *element != Type::AtomicUint => {
                    self.language.require(feature::UNIFORM_LOCATIONS, position, "`location` on a uniform")?;
                    self.language.require(feature::ATTRIBUTE_LOCATIONS, position, "`location`")?;
                    layout.location = Some(location);
                }
                (LayoutId::Binding(binding), Type::Sampler(_) | Type::Image(_) | Type::AtomicUint) => {
                    layout.binding = Some(binding)
                }
                (LayoutId::Handles(word), _) if suitable.contains(word) => {
                    layout.bindless = word.intersects(HandleLayouts::BINDLESS)
                }
                (LayoutId::Offset(offset), Type::AtomicUint) => layout.offset = Some(offset),
                (LayoutId::Format(format, texel), Type::Image(image)) if texel == image.texel => {
                    layout.format = Some(format)
                }
                _ => return Err(entry.misplaced(format_args!("a uniform of type `{ty}`"))),
            }
        }
        if let (Some(binding), Some(entry)) = (layout.binding, written.layout.first()) {
            let (counted, limit) = match ty.without_arrays() {
                Type::Sampler(_) => (ty, self.limits.combined_texture_image_units),
                Type::Image(_) => (ty, self.limits.image_units),
                counter => (counter, self.limits.atomic_counter_bindings),
            };
            check_binding(binding, counted, limit, entry.name.position)?;
        }
        Ok(layout)
    }

    /// GLSL 4.60 section 4.4.7 and GLSL ES 3.10 section 4.9.
    pub(in crate::check) fn check_image(&self, qualifiers: &Qualifiers, name: Name<'a>) -> Result<()> {
        match qualifiers.layout.format {
            None if self.language.is_es() => bail!(name.position, "image {name} needs a format qualifier"),
            None if self.language.enables(Extension::ExtShaderImageLoadFormatted) => Ok(()),
            None if !qualifiers.memory.contains(Memory::WRITE_ONLY) => {
                bail!(name.position, "image {name} needs a format qualifier or `writeonly`")
            }
            None | Some(ImageFormat::R32f | ImageFormat::R32i | ImageFormat::R32ui) => Ok(()),
            Some(_)
                if self.language.is_es() && !qualifiers.memory.intersects(Memory::READ_ONLY | Memory::WRITE_ONLY) =>
            {
                bail!(name.position, "an image of this format, {name}, must be `readonly` or `writeonly`")
            }
            Some(_) => Ok(()),
        }
    }

    /// `layout(binding = 1, offset = 8) uniform atomic_uint;`
    pub(super) fn counter_default(&mut self, written: &Written<'a>, position: Position) -> Result<()> {
        let layout = self.uniform_layout(written, &Type::AtomicUint)?;
        self.place_counters(layout, 0, position).map(drop)
    }

    /// The offset of the first of `count` counters.
    fn place_counters(&mut self, layout: Layout, count: u64, position: Position) -> Result<u32> {
        let Some(binding) = layout.binding else { bail!(position, "an atomic counter needs a `binding`") };
        let next = self.defaults.counter_offsets.entry(binding).or_default();
        let offset = layout.offset.unwrap_or(*next);
        ensure!(offset.is_multiple_of(4), position, "an atomic counter's offset must be a multiple of 4, not {offset}");
        let (end, limit) = (u64::from(offset) + 4 * count, self.limits.atomic_counter_buffer_size);
        ensure!(end <= limit.into(), position, "the atomic counter ends at byte {end}, past the limit of {limit}");
        *next = end as u32;
        Ok(offset)
    }
}
