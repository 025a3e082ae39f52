//! Gathers a declaration's qualifiers, and checks their order and that none is repeated.

use bitflags::bitflags;

use super::Checker;
use super::layout::{LayoutEntry, LayoutId};
use crate::diagnostic::{Result, bail, ensure};
use crate::ir::{Qualifiers, Type};
use crate::parse::ast::{BaseType, Name, Qualifier, QualifierKind, StorageWord, TypeSpecifier};
use crate::{builtins, feature};

bitflags! {
    #[derive(Clone, Copy, PartialEq, Default)]
    pub struct Kinds: u16 {
        const CONST = 1;
        const STORAGE = 1 << 1;
        const PATCH = 1 << 2;
        const SAMPLING = 1 << 3;
        const INTERPOLATION = 1 << 4;
        const INVARIANT = 1 << 5;
        const PRECISE = 1 << 6;
        const PRECISION = 1 << 7;
        const MEMORY = 1 << 8;
        const LAYOUT = 1 << 9;
        const SUBROUTINE = 1 << 10;
    }
}

/// The qualifiers of one declaration, before its context has accepted them.
#[derive(Default)]
pub struct Written<'a> {
    list: &'a [Qualifier<'a>],
    pub kinds: Kinds,
    /// Those that the declared type allows in any context.
    accepted: Kinds,
    pub storage: Option<StorageWord>,
    /// Everything but the layout.
    pub qualifiers: Qualifiers,
    pub layout: Vec<LayoutEntry<'a>>,
    pub subroutine_types: &'a [Name<'a>],
}

impl Kinds {
    fn of(qualifier: &Qualifier) -> Self {
        match qualifier.kind {
            QualifierKind::Const => Self::CONST,
            QualifierKind::Storage(_) => Self::STORAGE,
            QualifierKind::Patch => Self::PATCH,
            QualifierKind::Sampling(_) => Self::SAMPLING,
            QualifierKind::Interpolation(_) => Self::INTERPOLATION,
            QualifierKind::Invariant => Self::INVARIANT,
            QualifierKind::Precise => Self::PRECISE,
            QualifierKind::Precision(_) => Self::PRECISION,
            QualifierKind::Memory(_) => Self::MEMORY,
            QualifierKind::Layout(_) => Self::LAYOUT,
            QualifierKind::Subroutine(_) => Self::SUBROUTINE,
        }
    }

    /// The kinds that had to come later than this one before GLSL 4.20 (GLSL 1.50 section 4.7).
    fn must_precede(self) -> Self {
        let order = [
            Self::PRECISE,
            Self::INVARIANT,
            Self::INTERPOLATION,
            Self::PATCH | Self::SAMPLING,
            Self::CONST,
            Self::STORAGE,
            Self::PRECISION,
        ];
        let like = if self == Self::LAYOUT { Self::INTERPOLATION } else { self };
        order.into_iter().skip_while(|kinds| !kinds.contains(like)).skip(1).collect()
    }
}

impl Written<'_> {
    pub fn has(&self, kinds: Kinds) -> bool {
        self.kinds.intersects(kinds)
    }

    /// Fails on the first qualifier of another kind. `what` names the thing being declared.
    pub fn only(&self, allowed: Kinds, what: impl std::fmt::Display) -> Result<()> {
        match self.list.iter().find(|qualifier| !(allowed | self.accepted).contains(Kinds::of(qualifier))) {
            Some(Qualifier { word, .. }) => bail!(word.position, "{word} cannot qualify {what}"),
            None => Ok(()),
        }
    }
}

impl<'a> Checker<'a, '_> {
    /// The qualifiers before a type. With ARB_bindless_texture, any image can have those of an image uniform.
    pub(super) fn qualifiers_of(&mut self, list: &'a [Qualifier<'a>], ty: &TypeSpecifier<'a>) -> Result<Written<'a>> {
        let mut written = self.qualifiers(list)?;
        if self.language.has(feature::BINDLESS)
            && let BaseType::BuiltIn(name) = ty.base
            && let Some(Type::Image(image)) = builtins::named_type(name)
        {
            written.accepted = Kinds::MEMORY;
            if written.storage != Some(StorageWord::Uniform) {
                written.layout.retain(|entry| match entry.id {
                    LayoutId::Format(format, texel) if texel == image.texel => {
                        written.qualifiers.layout.format = Some(format);
                        false
                    }
                    _ => true,
                });
                written.accepted.set(Kinds::LAYOUT, written.layout.is_empty());
            }
        }
        Ok(written)
    }

    pub(super) fn qualifiers(&mut self, list: &'a [Qualifier<'a>]) -> Result<Written<'a>> {
        let mut written = Written { list, ..Written::default() };
        for qualifier in list {
            let (kind, word) = (Kinds::of(qualifier), qualifier.word);
            let is_free = kind == Kinds::INTERPOLATION && self.language.has(feature::GPU_SHADER_4);
            if written.has(kind.must_precede()) && !is_free {
                let what = format_args!("{word} at this place among the qualifiers");
                self.language.require(feature::ANY_QUALIFIER_ORDER, word.position, what)?;
            }
            let is_varying_out = matches!(
                (written.storage, qualifier.kind),
                (Some(StorageWord::Varying), QualifierKind::Storage(StorageWord::Out))
            );
            match kind {
                _ if !written.has(kind) => {}
                Kinds::MEMORY => {}
                Kinds::STORAGE if is_varying_out && self.language.has(feature::GPU_SHADER_4) => {}
                Kinds::LAYOUT => {
                    self.language.require(feature::ANY_QUALIFIER_ORDER, word.position, "a second `layout`")?
                }
                _ => bail!(word.position, "{word} repeats or contradicts an earlier qualifier"),
            }
            written.kinds |= kind;
            match qualifier.kind {
                QualifierKind::Const => {}
                QualifierKind::Storage(storage) => written.storage = Some(storage),
                QualifierKind::Patch => written.qualifiers.patch = true,
                QualifierKind::Sampling(sampling) => written.qualifiers.sampling = sampling,
                QualifierKind::Interpolation(interpolation) => written.qualifiers.interpolation = Some(interpolation),
                QualifierKind::Invariant => written.qualifiers.invariant = true,
                QualifierKind::Precise => written.qualifiers.precise = true,
                QualifierKind::Precision(precision) => written.qualifiers.precision = Some(precision),
                QualifierKind::Memory(memory) => written.qualifiers.memory |= memory,
                QualifierKind::Subroutine(types) => written.subroutine_types = types,
                QualifierKind::Layout(items) => {
                    for item in items {
                        let entry = self.layout_entry(item)?;
                        self.add_layout_entry(&mut written.layout, entry)?;
                    }
                }
            }
            ensure!(
                !written.kinds.contains(Kinds::PATCH | Kinds::SAMPLING),
                word.position,
                "`patch` cannot be combined with `centroid` or `sample`"
            );
        }
        Ok(written)
    }
}
