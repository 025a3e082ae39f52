//! Interface blocks (GLSL 4.60 sections 4.3.9 and 4.4.5).

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::interface::Holder;
use super::uniform::check_binding;
use super::{into_block, new_global};
use crate::check::Checker;
use crate::check::layout::LayoutId;
use crate::check::qualifiers::{Kinds, Written};
use crate::check::scope::Symbol;
use crate::check::types::{Contents, has_unsized_dimension, is_unsized};
use crate::diagnostic::{Result, bail, ensure};
use crate::feature;
use crate::ir::{ArraySize, Field, Global, Layout, Packing, Qualifiers, Storage, StructType, Type};
use crate::parse::ast::{BaseType, Block, Name, StorageWord};

fn is_backed_by_buffer(storage: Storage) -> bool {
    matches!(storage, Storage::Uniform | Storage::Buffer)
}

impl<'a> Checker<'a, '_> {
    pub(super) fn block(&mut self, block: &Block<'a>) -> Result<()> {
        let name = block.name;
        ensure!(self.function.is_none(), name.position, "a block can only be declared at global scope");
        let written = self.qualifiers(block.qualifiers)?;
        let (storage, qualifiers) = self.block_qualifiers(&written, name)?;
        let members = self.block_members(block, &written, storage, &qualifiers)?;
        if name.text == "gl_PerVertex" || name.text == "gl_PerFragment" {
            return self.redeclare_built_in_block(block, storage, qualifiers, members);
        }
        self.declare_block_name(name, storage)?;
        let (names, fields): (Vec<Name>, Vec<Field>) = members.into_iter().unzip();
        names.iter().try_for_each(|name| self.check_name(*name))?;
        let global = self.block_global(block, storage, qualifiers, fields)?;
        if let Some(members) = global.ty.without_arrays().as_struct() {
            self.check_member_placement(members, &names, &global)?;
        }
        let id = self.add_global(global);
        match block.instance {
            Some(instance) => self.declare(instance.name, Symbol::Global(id)),
            None => (0..).zip(names).try_for_each(|(member, name)| self.declare(name, Symbol::BlockMember(id, member))),
        }
    }

    /// The global for a block, with the instance's array dimensions.
    pub(super) fn block_global(
        &mut self,
        block: &Block<'a>,
        storage: Storage,
        qualifiers: Qualifiers,
        fields: Vec<Field>,
    ) -> Result<Global> {
        let position = block.name.position;
        let mut ty = Type::Struct(Arc::new(StructType { name: block.name.text.into(), fields }));
        self.check_type_bounds(&ty, position)?;
        self.check_xfb_offset(&ty, qualifiers.layout.xfb_offset, position)?;
        if let Some(instance) = block.instance {
            self.language.require(feature::BLOCK_INSTANCES, instance.name.position, "a block's instance name")?;
            ty = self.with_dimensions(ty, instance.dimensions, instance.name.position)?;
        }
        let name = block.instance.map_or(block.name, |instance| instance.name);
        let mut global = into_block(new_global(
            block.instance.map_or("", |instance| instance.name.text),
            ty,
            storage,
            qualifiers,
            position,
        ));
        let per_vertex = self.size_per_vertex(&mut global, name)?;
        self.check_sized_in_es(&per_vertex, name)?;
        ensure!(
            !(is_backed_by_buffer(storage) && is_unsized(&per_vertex)),
            name.position,
            "{name} needs an array size"
        );
        let has_locations =
            |block: &StructType| block.fields.iter().any(|field| field.qualifiers.layout.location.is_some());
        let repeats_locations =
            per_vertex.as_array().is_some() && per_vertex.without_arrays().as_struct().is_some_and(has_locations);
        ensure!(!repeats_locations, position, "the members of an array of blocks cannot have a `location`");
        ensure!(
            global.ty.element().is_none_or(|inner| !has_unsized_dimension(&inner)),
            position,
            "only the outermost dimension of {name} can be left without a size"
        );
        if per_vertex.element().is_some_and(|inner| inner.as_array().is_some()) {
            self.language.require(feature::DESKTOP, position, "an array of arrays of blocks")?;
        }
        if !is_backed_by_buffer(storage) {
            self.check_variable_size(&global.ty, position)?;
        }
        if let Some(binding) = qualifiers.layout.binding {
            let limit = if storage == Storage::Uniform {
                self.limits.uniform_buffer_bindings
            } else {
                self.limits.storage_buffer_bindings
            };
            check_binding(binding, &global.ty, limit, position)?;
        }
        Ok(global)
    }

    /// Blocks of different storage can share a name, but nothing else at global scope can have it.
    fn declare_block_name(&mut self, name: Name<'a>, storage: Storage) -> Result<()> {
        let bit = 1 << storage as u8;
        match self.scopes.get(name.text) {
            Some(&Symbol::Block(storages)) if storages & bit == 0 => {
                self.scopes.insert(name.text, Symbol::Block(storages | bit));
                Ok(())
            }
            _ => self.declare(name, Symbol::Block(bit)),
        }
    }

    fn block_qualifiers(&mut self, written: &Written<'a>, name: Name<'a>) -> Result<(Storage, Qualifiers)> {
        let position = name.position;
        let (storage, feature, allowed) = match written.storage {
            Some(StorageWord::Uniform) => (Storage::Uniform, feature::UNIFORM_BLOCKS, Kinds::empty()),
            Some(StorageWord::Buffer) => (Storage::Buffer, feature::STORAGE_BLOCKS, Kinds::MEMORY),
            Some(StorageWord::In) => (Storage::In, feature::IO_BLOCKS, Kinds::PATCH),
            Some(StorageWord::Out) => (Storage::Out, feature::IO_BLOCKS, Kinds::PATCH),
            _ => bail!(position, "block {name} must be `in`, `out`, `uniform` or `buffer`"),
        };
        self.language.require(feature, position, "a block of this kind")?;
        written.only(allowed | Kinds::STORAGE | Kinds::LAYOUT, "this block")?;
        let layout = if is_backed_by_buffer(storage) {
            self.buffer_block_layout(written, storage)?
        } else {
            ensure!(!self.faces_the_api(storage), position, "vertex inputs and fragment outputs cannot be in a block");
            self.check_interface_qualifiers(written, storage, position)?;
            self.interface_layout(written, storage, self.output_defaults(storage), Holder::Block)?
        };
        Ok((storage, Qualifiers { layout, ..written.qualifiers }))
    }

    fn buffer_block_layout(&mut self, written: &Written<'a>, storage: Storage) -> Result<Layout> {
        let defaults = *self.defaults.blocks(storage);
        let mut layout =
            Layout { packing: Some(defaults.packing), matrix_order: Some(defaults.matrix_order), ..Layout::default() };
        for entry in &written.layout {
            match entry.id {
                LayoutId::Packing(packing) if packing != Packing::Std430 || storage == Storage::Buffer => {
                    layout.packing = Some(packing)
                }
                LayoutId::MatrixOrder(order) => layout.matrix_order = Some(order),
                LayoutId::Binding(binding) => layout.binding = Some(binding),
                LayoutId::Align(align) => layout.align = Some(align),
                _ => return Err(entry.misplaced("this block")),
            }
        }
        Ok(layout)
    }

    fn block_members(
        &mut self,
        block: &Block<'a>,
        outer: &Written<'a>,
        storage: Storage,
        inherited: &Qualifiers,
    ) -> Result<Vec<(Name<'a>, Field)>> {
        let mut members = Vec::new();
        let mut names = FxHashSet::default();
        let count: usize = block.members.iter().map(|member| member.declarators.len()).sum();
        for member in block.members {
            let position = member.ty.position;
            let written = self.qualifiers_of(member.qualifiers, &member.ty)?;
            // Mesa lets `shared` pass here, and shaders that were tried only there have it.
            let is_stray = (outer.storage, written.storage) == (Some(StorageWord::Buffer), Some(StorageWord::Shared))
                && !self.language.is_es();
            ensure!(
                written.storage.is_none() || written.storage == outer.storage || is_stray,
                position,
                "a member's storage qualifier must be that of its block"
            );
            ensure!(
                !(matches!(member.ty.base, BaseType::Struct(..)) && self.language.at_least(120, 100)),
                position,
                "a struct cannot be defined inside a block"
            );
            let base = self.resolve_type(&member.ty)?;
            ensure!(!self.holds(&base, Contents::OPAQUE), position, "a block cannot hold the opaque type `{base}`");
            let qualifiers = Qualifiers {
                patch: written.qualifiers.patch || inherited.patch,
                memory: written.qualifiers.memory | inherited.memory,
                precision: self.precision(&base, written.qualifiers.precision, position)?,
                layout: self.member_layout(&written, storage, inherited.layout, block.name)?,
                ..written.qualifiers
            };
            for declarator in member.declarators {
                let name = declarator.name;
                let mut ty = self.member_type(&base, name, declarator.dimensions, &mut names)?;
                if let Some(array) = ty.as_array() {
                    ensure!(
                        !has_unsized_dimension(&array.element),
                        name.position,
                        "only the outermost dimension of {name} can be left without a size"
                    );
                    if storage == Storage::Buffer && is_unsized(&ty) && members.len() + 1 == count {
                        ty = Type::array(array.element.clone(), ArraySize::Runtime);
                    } else if !name.text.starts_with("gl_") {
                        self.check_sized_in_es(&ty, name)?;
                    }
                }
                if !is_backed_by_buffer(storage) {
                    self.check_interface_type(&ty, storage, &qualifiers, name)?;
                }
                members.push((name, Field { name: name.text.into(), ty, qualifiers, built_in: None }));
            }
        }
        Ok(members)
    }

    fn member_layout(
        &mut self,
        written: &Written<'a>,
        storage: Storage,
        block: Layout,
        name: Name<'a>,
    ) -> Result<Layout> {
        if !is_backed_by_buffer(storage) {
            self.check_interface_qualifiers(written, storage, name.position)?;
            let inherited = Layout { stream: block.stream, xfb_buffer: block.xfb_buffer, ..Layout::default() };
            return self.interface_layout(written, storage, inherited, Holder::Member);
        }
        let mut allowed = Kinds::STORAGE | Kinds::PRECISE | Kinds::PRECISION | Kinds::LAYOUT;
        allowed.set(Kinds::MEMORY, storage == Storage::Buffer);
        written.only(allowed, "a member of this block")?;
        let mut layout = Layout { matrix_order: block.matrix_order, align: block.align, ..Layout::default() };
        for entry in &written.layout {
            match entry.id {
                LayoutId::MatrixOrder(order) => layout.matrix_order = Some(order),
                LayoutId::Align(align) => layout.align = Some(align),
                // A sampler or an image in a block is a handle whatever it says.
                LayoutId::Handles(_) if storage == Storage::Uniform => {}
                LayoutId::Offset(offset) => {
                    self.language.require(
                        feature::ENHANCED_LAYOUTS,
                        entry.name.position,
                        "`offset` on a block's member",
                    )?;
                    layout.offset = Some(offset);
                }
                _ => return Err(entry.misplaced("a member of this block")),
            }
        }
        let is_standard = matches!(block.packing, Some(Packing::Std140 | Packing::Std430));
        ensure!(
            is_standard || layout.offset.or(layout.align).is_none(),
            name.position,
            "`offset` and `align` need block {name} to be `std140` or `std430`"
        );
        Ok(layout)
    }
}
