//! Sample locations that the program chooses (ARB_sample_locations).

use tachylite_spec::gl;
use tachylite_vulkan::{Feature, vk};

use crate::framebuffer::{DrawTargets, Framebuffer};
use crate::profile::Extension;
use crate::texture::Uses;
use crate::value::Value;
use crate::{Gl, Object, Result, check_index, require};

const SUBPIXEL_BITS: u32 = 4;

impl Gl<'_> {
    /// `glFramebufferSampleLocationsfvARB`.
    pub fn set_sample_locations(
        &mut self,
        framebuffer: &Object<Framebuffer>,
        start: u32,
        locations: &[[f32; 2]],
    ) -> Result {
        let mut table = framebuffer.borrow().locations.table;
        let fits = (start as usize).saturating_add(locations.len()) <= table.len();
        require!(fits, InvalidValue, "there are only {} sample locations", table.len());
        table[start as usize..][..locations.len()].copy_from_slice(locations);
        framebuffer.borrow_mut().locations.table = table;
        self.framebuffer_changed(framebuffer);
        Ok(())
    }

    pub fn sample_location(&self, index: u32) -> Result<[f32; 2]> {
        let table = self.state.framebuffers.draw().borrow().locations.table;
        Ok(table[check_index(index, table.len() as u32, "sample location")?])
    }

    /// Gives a framebuffer's targets some locations, if the device can move that many samples.
    pub(super) fn with_sample_locations(
        &mut self,
        framebuffer: &Framebuffer,
        mut found: DrawTargets,
        locations: [[f32; 2]; 16],
    ) -> Result<DrawTargets> {
        let samples = vk::SampleCountFlags::from_raw(found.shape.samples.max(1));
        let device = self.capabilities();
        if !device.has(Feature::SampleLocations) || !device.extended.located_sample_counts.contains(samples) {
            return Ok(found);
        }
        if let Some(image) = found.depth.as_ref().or(found.stencil.as_ref())
            && image.store().prepare_for(self.stream, Uses::SAMPLE_LOCATIONS)?
        {
            self.texture_storage_changed();
            found = self.targets_of(framebuffer)?;
        }
        let Some(desc) = found.targets.as_ref().map(|targets| targets.desc()) else { return Ok(found) };
        let has_depth =
            |view: &&tachylite_vulkan::ImageView| view.desc().range.aspects.contains(vk::ImageAspectFlags::DEPTH);
        let flags = desc.depth_stencil.iter().find(has_depth).map(|view| view.image().desc().flags);
        if flags.is_none_or(|flags| flags.contains(vk::ImageCreateFlags::SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_EXT)) {
            let sixteenths = |place: f32| ((place * 16.0).round() as u8).min(15);
            let pack = |[x, y]: [f32; 2]| {
                sixteenths(x) | sixteenths(if desc.is_upside_down { 1.0 - y } else { y }) << SUBPIXEL_BITS
            };
            found.sample_locations = Some(locations.map(pack));
        }
        Ok(found)
    }
}

pub(super) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let framebuffer = gl.state.framebuffers.draw().borrow();
    let if_complete = |value| if gl.framebuffer_shape(&framebuffer).is_ok() { value } else { 0 };
    let value = match name {
        gl::SAMPLE_LOCATION_SUBPIXEL_BITS_ARB => if_complete(SUBPIXEL_BITS),
        gl::SAMPLE_LOCATION_PIXEL_GRID_WIDTH_ARB | gl::SAMPLE_LOCATION_PIXEL_GRID_HEIGHT_ARB => if_complete(1),
        gl::PROGRAMMABLE_SAMPLE_LOCATION_TABLE_SIZE_ARB => framebuffer.locations.table.len() as u32,
        _ => return None,
    };
    gl.profile.lists(Extension::NV_sample_locations).then(|| value.into())
}
