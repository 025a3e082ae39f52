//! The test layer's profiles reach the library, so that a run on one proves what it claims to.

use ash::vk::{Format, ImageType};
use tachylite_conformance::PROFILE_VARIABLE;

use crate::harness::{Context, Texture, gl, layer, run_child};
use crate::model::Target;

#[test]
fn each_profile_takes_its_formats_away() {
    for name in ["amd", "nvidia", "intel", "phone"] {
        run_child(&[(PROFILE_VARIABLE, name), ("TACHYLITE_DISABLE", "")], || {
            let _context = Context::new();
            let image = |target, format| {
                Texture::with_storage(target, format, 1, [4, 1, 1]);
                layer::take_images().pop().expect("an image was made")
            };
            let name = std::env::var(PROFILE_VARIABLE).unwrap_or_default();
            if name == "amd" || name == "phone" {
                assert_eq!(image(Target::D2, gl::DEPTH24_STENCIL8).format, Format::D32_SFLOAT_S8_UINT);
            }
            if name == "nvidia" || name == "phone" {
                assert_eq!(image(Target::D1, gl::DEPTH_COMPONENT16).image_type, ImageType::TYPE_2D);
            }
            if name == "phone" {
                assert_eq!(image(Target::D2, gl::COMPRESSED_RED_RGTC1).format, Format::R8_UNORM);
            }
            assert_eq!(image(Target::D2, gl::RGB16F).format, Format::R16G16B16A16_SFLOAT);
        });
    }
}
