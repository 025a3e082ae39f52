//! Computing each mipmap level from the one before it (section 8.14.4).
//!
//! The device does it with a blit where it can. Compressed, depth and unrenderable formats are filtered on the host.

use bytemuck::{cast_slice, cast_slice_mut};
use tachylite_pixels::{ReadRules, srgb};
use tachylite_spec::Api;
use tachylite_spec::pixel::{ClientFormat, PixelFormat, PixelType};
use tachylite_vulkan::vk::{self, FormatFeatureFlags as Can};
use tachylite_vulkan::{Blit, SlowPaths, Stream};

use super::{ClientImage, Input, Output, StoredImage, zeroed};
use crate::Result;

impl StoredImage {
    /// Fills each of `levels` from the one before it, and the first from this image. All have its format.
    pub fn generate_mipmaps(&self, stream: &mut Stream, levels: &[Self]) -> Result {
        let features = stream.device().capabilities().format(self.actual().vk).image;
        let can_blit = features.contains(Can::BLIT_SRC | Can::BLIT_DST | Can::SAMPLED_IMAGE_FILTER_LINEAR)
            && self.format().info().base.is_color()
            && !self.format().is_compressed()
            && !self.is_reinterpreted();
        if !can_blit {
            stream.note_slow_path(SlowPaths::MIPMAPS_ON_HOST);
            return self.filter_on_host(stream, levels);
        }
        for (source, target) in std::iter::once(self).chain(levels).zip(levels) {
            stream.blit_image(&Blit {
                source: &source.image(),
                source_region: source.region(source.whole()),
                target: &target.image(),
                target_region: target.region(target.whole()),
                flip: [false; 2],
                filter: vk::Filter::LINEAR,
            })?;
        }
        Ok(())
    }

    fn filter_on_host(&self, stream: &mut Stream, levels: &[Self]) -> Result {
        let components = if self.format().has_depth() { PixelFormat::Depth } else { PixelFormat::Rgba };
        let format = ClientFormat::new(components, PixelType::Float, Api::Core)?;
        let channels = components.channels().len();
        let recode = |values: &mut [f32], transfer: fn(f32) -> f32| {
            if self.format().is_srgb() {
                values.chunks_mut(4).flat_map(|color| &mut color[..3]).for_each(|value| *value = transfer(*value));
            }
        };

        let (mut size, mut values) = (self.size(), zeroed::<f32>(self.whole().texels() * channels)?);
        let output = Output::Host(cast_slice_mut(&mut values));
        self.read(stream, self.whole(), &ClientImage::tight(format, size), ReadRules::default(), output)?;
        recode(&mut values, srgb::decode);
        for level in levels {
            values = shrink(&values, channels, size, level.size())?;
            size = level.size();
            let mut encoded = values.clone();
            recode(&mut encoded, srgb::encode);
            level.write(stream, level.whole(), &ClientImage::tight(format, size), Input::Host(cast_slice(&encoded)))?;
        }
        Ok(())
    }
}

/// A box filter: each texel of the result is the mean of those that it covers.
fn shrink(values: &[f32], channels: usize, from: [u32; 3], to: [u32; 3]) -> Result<Vec<f32>> {
    let ([from_x, from_y, from_z], [to_x, to_y, to_z]) = (from.map(|side| side as usize), to.map(|side| side as usize));
    let covered = |index: usize, from: usize, to: usize| index * from / to..(index + 1) * from / to;
    let mut result = zeroed::<f32>(to_x * to_y * to_z * channels)?;
    for (index, mean) in result.chunks_exact_mut(channels).enumerate() {
        let columns = covered(index % to_x, from_x, to_x);
        let (rows, slices) = (covered(index / to_x % to_y, from_y, to_y), covered(index / to_x / to_y, from_z, to_z));
        let weight = 1.0 / (columns.len() * rows.len() * slices.len()) as f32;
        for row in slices.flat_map(|slice| rows.clone().map(move |row| (slice * from_y + row) * from_x)) {
            for texel in values[(row + columns.start) * channels..(row + columns.end) * channels].chunks_exact(channels)
            {
                mean.iter_mut().zip(texel).for_each(|(sum, value)| *sum += value * weight);
            }
        }
    }
    Ok(result)
}

#[cfg(test)]
mod tests {
    use super::shrink;

    #[test]
    fn only_the_axes_that_shrink_are_averaged() {
        let values = [0.0, 2.0, 4.0, 6.0, 8.0, 8.0, 16.0, 16.0];
        assert_eq!(shrink(&values, 1, [2, 2, 2], [1, 1, 2]).unwrap(), [3.0, 12.0]);
        assert_eq!(shrink(&values, 1, [2, 2, 2], [1, 1, 1]).unwrap(), [7.5]);
        assert_eq!(shrink(&values[..6], 2, [3, 1, 1], [1, 1, 1]).unwrap().len(), 2);
    }
}
