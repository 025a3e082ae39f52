//! Explicit offsets and locations among the members of one block (GLSL 4.60 sections 4.4.1 and 4.4.5).

use crate::check::Checker;
use crate::diagnostic::{Result, ensure};
use crate::ir::{Global, Storage, StructType};
use crate::link::packing::Rules;
use crate::link::shape;
use crate::parse::ast::Name;

impl Checker<'_, '_> {
    /// `names` has one name for each member.
    pub(super) fn check_member_placement(
        &mut self,
        members: &StructType,
        names: &[Name],
        block: &Global,
    ) -> Result<()> {
        let fields = self.facts(&block.ty).fields;
        self.spend(fields as usize, block.position)?;
        match block.storage {
            Storage::Uniform | Storage::Buffer => check_offsets(members, names, block),
            _ if self.language.is_es() => {
                check_locations(members, names, block).and(check_overlap(members, names, block))
            }
            _ => check_locations(members, names, block),
        }
    }
}

fn check_offsets(members: &StructType, names: &[Name], block: &Global) -> Result<()> {
    if members.fields.iter().all(|field| field.qualifiers.layout.offset.is_none()) {
        return Ok(());
    }
    let rules = Rules::of_block(block.qualifiers.layout.packing);
    let mut end = 0;
    for ((field, name), start) in members.fields.iter().zip(names).zip(rules.fields(members).0) {
        let extent = rules.within(field).extent(&field.ty);
        if let Some(offset) = field.qualifiers.layout.offset {
            let alignment = extent.alignment;
            ensure!(
                offset % alignment == 0,
                name.position,
                "the offset of {name} must be a multiple of {alignment}, not {offset}"
            );
            ensure!(
                offset >= end,
                name.position,
                "the offset of {name} is {offset}, but the member before it ends at {end}"
            );
        }
        end = start.saturating_add(extent.size);
    }
    Ok(())
}

/// On desktop GL, where members can share a location, that is left to the linker.
fn check_overlap(members: &StructType, names: &[Name], block: &Global) -> Result<()> {
    let (mut next, mut ranges) = (block.qualifiers.layout.location, Vec::new());
    for (field, name) in members.fields.iter().zip(names) {
        let first = field.qualifiers.layout.location.or(next);
        next = first.map(|first| first.saturating_add(shape::locations(&field.ty)));
        ranges.extend(first.zip(next).map(|range| (range, name)));
    }
    ranges.sort_by_key(|(range, _)| *range);
    for (((_, end), earlier), ((first, _), name)) in ranges.iter().zip(ranges.iter().skip(1)) {
        ensure!(end <= first, name.position, "{name} and {earlier} both take location {first}");
    }
    Ok(())
}

fn check_locations(members: &StructType, names: &[Name], block: &Global) -> Result<()> {
    if block.qualifiers.layout.location.is_some() {
        return Ok(());
    }
    let layouts = || members.fields.iter().map(|field| field.qualifiers.layout);
    let located = layouts().filter(|layout| layout.location.is_some()).count();
    ensure!(
        located == 0 || located == names.len(),
        block.position,
        "either the block, or all its members, or none of them must have a `location`"
    );
    for (layout, name) in layouts().zip(names) {
        ensure!(located > 0 || layout.component.is_none(), name.position, "`component` needs a `location`");
    }
    Ok(())
}
