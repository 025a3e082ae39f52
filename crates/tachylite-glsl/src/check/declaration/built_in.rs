//! Brings built-in variables into the shader when they are first named, and handles their
//! redeclaration (GLSL 4.60 sections 4.4.1.3, 4.4.2.3 and 7.1).

use super::interface::Holder;
use super::variable::check_resize;
use super::{into_block, new_global};
use crate::check::Checker;
use crate::check::layout::LayoutId;
use crate::check::qualifiers::{Kinds, Written};
use crate::check::types::is_unsized;
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::ir::{ArraySize, BuiltIn, Field, FragCoordLayout, Global, GlobalId, Qualifiers, Storage, Type, Usage};
use crate::options::Stage;
use crate::parse::ast::{Block, Declarator, Name};
use crate::{builtins, feature};

impl<'a> Checker<'a, '_> {
    /// The global for a built-in variable, or `None` if this shader has none of that name.
    pub(in crate::check) fn built_in(&mut self, name: &'a str, position: Position) -> Result<Option<GlobalId>> {
        if let Some(id) = self.built_ins.get(name) {
            return Ok(Some(*id));
        }
        let Some(builtins::Variable { built_in, storage, ty }) = builtins::variable(name, self.language, self.limits)
        else {
            return Ok(None);
        };
        let is_left_out = self.redeclared_members(storage).is_some() && self.is_block_member(name, storage);
        ensure!(!is_left_out, position, "`{name}` is not among the members of the redeclared built-in block");
        let patch = matches!(built_in, Some(BuiltIn::TessLevelOuter | BuiltIn::TessLevelInner | BuiltIn::BoundingBox));
        let mut global = Global {
            built_in,
            declared: false,
            ..new_global(name, ty, storage, Qualifiers { patch, ..Qualifiers::default() }, position)
        };
        if built_in.is_none() {
            global = into_block(global);
            self.size_per_vertex(&mut global, Name { text: name, position })?;
        }
        let id = self.add_global(global);
        self.built_ins.insert(name, id);
        Ok(Some(id))
    }

    fn redeclared_members(&mut self, storage: Storage) -> &mut Option<Vec<BuiltIn>> {
        let layout = &mut self.shader.layout;
        if storage == Storage::In { &mut layout.per_vertex_in } else { &mut layout.per_vertex_out }
    }

    /// Whether a variable that has a global of its own belongs to `gl_PerVertex` or `gl_PerFragment`.
    fn is_block_member(&self, name: &str, storage: Storage) -> bool {
        match (self.language.stage, storage) {
            (Stage::Fragment, Storage::In) => {
                matches!(name, "gl_FogFragCoord" | "gl_TexCoord" | "gl_Color" | "gl_SecondaryColor")
            }
            (_, Storage::Out) => builtins::per_vertex_member(name, self.language).is_some(),
            _ => false,
        }
    }

    /// The extensions that let a vertex shader choose the layer add their outputs to `gl_PerVertex`.
    fn joins_block(&self, name: &str) -> bool {
        matches!(name, "gl_Layer" | "gl_ViewportIndex")
            && self.language.stage < Stage::Geometry
            && !self.built_ins.contains_key(name)
    }

    /// The largest size of a built-in array that the shader sizes.
    pub(in crate::check) fn built_in_array_limit(&self, built_in: BuiltIn) -> Option<u32> {
        match built_in {
            BuiltIn::TexCoord => Some(self.limits.texture_coords),
            BuiltIn::ClipDistance => Some(self.limits.clip_distances),
            BuiltIn::CullDistance => Some(self.limits.cull_distances),
            _ => None,
        }
    }

    /// A redeclaration keeps the type, except that it can give an array its size.
    fn check_redeclared_type(
        &self,
        built_in: BuiltIn,
        earlier: &Type,
        usage: Usage,
        later: &Type,
        name: Name<'a>,
    ) -> Result<()> {
        if !is_unsized(earlier) {
            ensure!(
                earlier == later,
                name.position,
                "{name} has type `{earlier}`, so it cannot be redeclared as `{later}`"
            );
            return Ok(());
        }
        check_resize(earlier, usage, later, name)?;
        if let (Some(ArraySize::Fixed(size)), Some(limit)) =
            (later.as_array().map(|array| array.size), self.built_in_array_limit(built_in))
        {
            ensure!(size <= limit, name.position, "{name} can have at most {limit} elements, not {size}");
        }
        Ok(())
    }

    pub(super) fn redeclare_built_in(
        &mut self,
        written: &Written<'a>,
        mut ty: Type,
        declarator: &Declarator<'a>,
    ) -> Result<()> {
        let (name, position) = (declarator.name, declarator.name.position);
        let found = self.built_in(name.text, position)?;
        let Some((id, built_in)) = found.and_then(|id| Some((id, self.shader[id].built_in?))) else {
            return self.check_name(name);
        };
        let earlier = self.shader[id].clone();
        if built_in == BuiltIn::LastFragData {
            return self.redeclare_last_frag_data(id, written, &ty, declarator);
        }
        let storage = self.storage(written, position)?;

        ensure!(storage == earlier.storage, position, "a redeclaration of {name} cannot change its storage");
        ensure!(declarator.initializer.is_none(), position, "{name} cannot have an initializer");
        let is_in_block = self.is_block_member(name.text, storage) && self.redeclared_members(storage).is_some();
        ensure!(!is_in_block, position, "{name} was already redeclared in its block");
        if matches!(built_in, BuiltIn::SampleMask | BuiltIn::SampleMaskIn)
            && is_unsized(&ty)
            && ty.element() == earlier.ty.element()
        {
            ty = earlier.ty.clone();
        }
        self.check_redeclared_type(built_in, &earlier.ty, earlier.usage, &ty, name)?;
        let feature = match built_in {
            BuiltIn::FragCoord => feature::FRAG_COORD_LAYOUT,
            BuiltIn::FragDepth => feature::DEPTH_LAYOUT,
            BuiltIn::TexCoord
            | BuiltIn::ClipDistance
            | BuiltIn::CullDistance
            | BuiltIn::SampleMask
            | BuiltIn::SampleMaskIn => feature::ALWAYS,
            BuiltIn::FrontColor
            | BuiltIn::BackColor
            | BuiltIn::FrontSecondaryColor
            | BuiltIn::BackSecondaryColor
            | BuiltIn::Color
            | BuiltIn::SecondaryColor => feature::INTERPOLATION,
            BuiltIn::Position | BuiltIn::PointSize => feature::VARYING_LOCATIONS,

            _ => bail!(position, "the built-in {name} cannot be redeclared"),
        };
        self.language.require(feature, position, format_args!("redeclaring {name}"))?;
        let must_precede_use = !earlier.declared
            && matches!(built_in, BuiltIn::FragCoord | BuiltIn::FragDepth | BuiltIn::Position | BuiltIn::PointSize);
        ensure!(
            !(must_precede_use && earlier.usage.is_used()),
            position,
            "{name} must be redeclared before it is used"
        );
        let mut qualifiers = Qualifiers { precision: None, ..written.qualifiers };
        qualifiers.invariant |= earlier.qualifiers.invariant;
        self.check_interface_qualifiers(written, earlier.storage, position)?;
        match built_in {
            BuiltIn::FragCoord => self.frag_coord_layout(written, name)?,
            BuiltIn::FragDepth => self.depth_layout(written, name, earlier.declared)?,
            _ => {
                qualifiers.layout = self.interface_layout(
                    written,
                    earlier.storage,
                    self.output_defaults(earlier.storage),
                    Holder::Variable,
                )?
            }
        }
        ensure!(qualifiers.layout.location.is_none(), position, "the built-in {name} cannot have a `location`");
        self.shader.globals[id.index()] = Global { ty, qualifiers, declared: true, ..earlier };
        Ok(())
    }

    fn redeclare_last_frag_data(
        &mut self,
        id: GlobalId,
        written: &Written<'a>,
        ty: &Type,
        declarator: &Declarator<'a>,
    ) -> Result<()> {
        let name = declarator.name;
        written.only(Kinds::LAYOUT | Kinds::PRECISION, name)?;
        ensure!(declarator.initializer.is_none(), name.position, "{name} cannot have an initializer");
        self.check_redeclared_type(BuiltIn::LastFragData, &self.shader[id].ty, Usage::default(), ty, name)?;
        if let Some(entry) = written.layout.iter().find(|entry| entry.id != LayoutId::NonCoherent) {
            return Err(entry.misplaced(name));
        }
        let global = &mut self.shader.globals[id.index()];
        global.qualifiers.layout.noncoherent = !written.layout.is_empty();
        global.declared = true;
        Ok(())
    }

    fn frag_coord_layout(&mut self, written: &Written<'a>, name: Name<'a>) -> Result<()> {
        written.only(Kinds::STORAGE | Kinds::LAYOUT | Kinds::PRECISION | Kinds::INVARIANT, name)?;
        let mut layout = FragCoordLayout::default();
        for entry in &written.layout {
            match entry.id {
                LayoutId::OriginUpperLeft => layout.origin_upper_left = true,
                LayoutId::PixelCenterInteger => layout.pixel_center_integer = true,
                _ => return Err(entry.misplaced(name)),
            }
        }
        let earlier = self.shader.layout.frag_coord.replace(layout);
        ensure!(
            earlier.is_none_or(|earlier| earlier == layout),
            name.position,
            "{name} was redeclared with another layout before"
        );
        Ok(())
    }

    fn depth_layout(&mut self, written: &Written<'a>, name: Name<'a>, was_redeclared: bool) -> Result<()> {
        let mut layout = None;
        for entry in &written.layout {
            let LayoutId::Depth(depth) = entry.id else { return Err(entry.misplaced(name)) };
            layout = Some(depth);
        }
        let earlier = std::mem::replace(&mut self.shader.layout.depth, layout);
        ensure!(
            !was_redeclared || earlier == layout,
            name.position,
            "{name} was redeclared with another layout before"
        );
        Ok(())
    }

    pub(super) fn redeclare_built_in_block(
        &mut self,
        block: &Block<'a>,
        storage: Storage,
        qualifiers: Qualifiers,
        mut members: Vec<(Name<'a>, Field)>,
    ) -> Result<()> {
        let (name, position) = (block.name, block.name.position);
        let instance = match (name.text, self.language.stage, storage) {
            ("gl_PerFragment", Stage::Fragment, Storage::In) => None,
            ("gl_PerVertex", Stage::TessControl, Storage::Out) => Some("gl_out"),
            ("gl_PerVertex", Stage::TessControl | Stage::TessEvaluation | Stage::Geometry, Storage::In) => {
                Some("gl_in")
            }
            ("gl_PerVertex", Stage::Vertex | Stage::TessEvaluation | Stage::Geometry, Storage::Out) => None,
            (_, stage, _) => bail!(position, "a {stage} shader has no such {name} to redeclare"),
        };
        ensure!(
            block.instance.is_none_or(|instance| instance.dimensions.len() <= 1),
            position,
            "{name} cannot be an array of arrays"
        );
        let has_right_name = block.instance.map(|instance| instance.name.text) == instance;
        ensure!(
            has_right_name,
            position,
            "this {name} must have {}",
            instance.map_or("no instance name".into(), |instance| format!("the instance name `{instance}`"))
        );
        ensure!(
            qualifiers.layout.location.is_none() && !qualifiers.patch,
            position,
            "{name} cannot have a `location` or be `patch`"
        );
        ensure!(self.redeclared_members(storage).is_none(), position, "{name} was already redeclared");
        let is_named =
            |other: &&str| instance.map_or_else(|| self.is_block_member(other, storage), |instance| *other == instance);
        if let Some(used) = self.built_ins.keys().copied().filter(is_named).min() {
            bail!(position, "{name} must be redeclared before `{used}` is used or redeclared");
        }
        for (member, field) in &mut members {
            let original = match instance {
                Some(_) => builtins::per_vertex_member(member.text, self.language),
                None if self.is_block_member(member.text, storage) || self.joins_block(member.text) => {
                    builtins::variable(member.text, self.language, self.limits)
                        .and_then(|variable| Some((variable.built_in?, variable.ty)))
                }
                None => None,
            };
            let Some((built_in, ty)) = original else { bail!(member.position, "{name} has no member {member}") };
            self.check_redeclared_type(built_in, &ty, Usage::default(), &field.ty, *member)?;
            ensure!(
                field.qualifiers.layout.location.is_none(),
                member.position,
                "the built-in {member} cannot have a `location`"
            );
            field.built_in = Some(built_in);
        }
        *self.redeclared_members(storage) = Some(members.iter().filter_map(|(_, field)| field.built_in).collect());
        match instance {
            Some(instance) => {
                let global = self.block_global(
                    block,
                    storage,
                    qualifiers,
                    members.into_iter().map(|(_, field)| field).collect(),
                )?;
                let id = self.add_global(global);
                self.built_ins.insert(instance, id);
            }
            None => self.add_block_members(members, storage, qualifiers.layout.xfb_offset),
        }
        Ok(())
    }

    /// The members become separate globals, so each takes its share of the block's `xfb_offset`.
    fn add_block_members(&mut self, members: Vec<(Name<'a>, Field)>, storage: Storage, mut xfb_offset: Option<u32>) {
        for (name, Field { ty, mut qualifiers, built_in, .. }) in members {
            if let Some(next) = &mut xfb_offset {
                *next = *qualifiers.layout.xfb_offset.get_or_insert(*next) + 4 * self.facts(&ty).scalars as u32;
            }
            let id =
                self.add_global(Global { built_in, ..new_global(name.text, ty, storage, qualifiers, name.position) });
            self.built_ins.insert(name.text, id);
        }
    }
}
