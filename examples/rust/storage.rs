//! Typed texture storage alone: plan it, make it, fill it and read it back.

use tachylite::ash::vk;
use tachylite::{Device, Format, PixelFormat, PixelLayout, PixelType, Region, TextureDesc};

fn main() -> anyhow::Result<()> {
    let device = Device::new()?;
    let desc = TextureDesc::d2(Format::Rgb8, 64, 64).with_mipmaps();
    println!("{}", device.capabilities().plan(&desc)?);

    // Stripes of red and blue, one texel wide.
    let texture = device.create_texture(&desc)?;
    let rgb = PixelLayout::new(PixelFormat::Rgb, PixelType::UnsignedByte);
    texture.write(Region::level(0), rgb, &[200, 0, 0, 0, 0, 100].repeat(64 * 64 / 2))?;
    texture.generate_mipmaps()?;

    let mut average = [0; 4];
    texture.read(Region::level(desc.levels() - 1), PixelLayout::RGBA8, &mut average)?;
    assert_eq!(average, [100, 0, 50, 255]);

    let exported = texture.export(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)?;
    println!("VkImage {:?}, VkImageView {:?}, in {:?}", exported.image(), exported.view(), exported.layout());

    let error = device.create_texture(&desc.with_levels(9)).unwrap_err();
    println!("A mistake is explained: {error}");
    Ok(())
}
