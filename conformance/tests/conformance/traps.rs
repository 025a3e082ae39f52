//! Faults that other GL layers have shipped. The errors that reference pages get wrong are in `texture::errors` and
//! `texture::sweep`, and memory growth is in `robustness::memory`.

use std::ffi::c_char;

use ash::vk;
use bytemuck::{cast_slice, pod_collect_to_vec};

use crate::harness::scene::{Framebuffer, GREEN, GREEN_SHADER, Painter, SAMPLING_SHADER, read_rgba8};
use crate::harness::x11::{Handle, Server};
use crate::harness::{
    Context, Guarded, Random, Style, Texture, assert_bytes, gl, has_extension, integer, isolated, layer, ok, run_child,
    symbol,
};
use crate::model::{Target, format, formats};

const RGBA8: (u32, u32) = (gl::RGBA, gl::UNSIGNED_BYTE);
const RED8: (u32, u32) = (gl::RED, gl::UNSIGNED_BYTE);

#[test]
fn rgb8_has_an_alpha_of_one_wherever_it_is_seen() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::RGB8, 1, [1; 3]);
    texture.write(0, [0; 3], [1; 3], RGBA8, &[10, 20, 30, 0]);
    assert_eq!(texture.read_rgba8(0, 1), [10, 20, 30, 255]);
    assert_eq!(Painter::new(SAMPLING_SHADER).render(Some(&texture), 1, 1), [10, 20, 30, 255]);

    let _framebuffer = Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0);
    gl::ClearColor(0.0, 0.0, 0.0, 0.0);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    gl::Enable(gl::BLEND);
    gl::BlendFunc(gl::DST_ALPHA, gl::ZERO);
    Painter::new(GREEN_SHADER).draw(1, 1);
    assert_eq!(read_rgba8(1, 1), GREEN);
}

#[test]
fn formats_that_the_reference_pages_misdescribe_or_omit() {
    let _context = Context::new();
    let query = |format, name| Texture::with_storage(Target::D2, format, 1, [1; 3]).level_parameter(0, name) as u32;
    assert!(query(gl::RGBA2, gl::TEXTURE_ALPHA_SIZE) >= 2 && query(gl::RGBA4, gl::TEXTURE_ALPHA_SIZE) >= 4);
    assert_eq!(query(gl::RGB16_SNORM, gl::TEXTURE_RED_TYPE), gl::SIGNED_NORMALIZED);
    for format in [gl::RGB16, gl::RGB565, gl::RGBA16_SNORM, gl::DEPTH_COMPONENT32] {
        assert_eq!(query(format, gl::TEXTURE_INTERNAL_FORMAT), format);
    }
}

#[test]
fn without_24_bit_depth_the_same_bits_come_back_from_floats() {
    run_child(&[("TACHYLITE_DISABLE", "d24")], || {
        let _context = Context::new();
        let texture = Texture::with_storage(Target::D2, gl::DEPTH24_STENCIL8, 1, [64, 16, 1]);
        assert_eq!(layer::take_images().pop().map(|image| image.format), Some(vk::Format::D32_SFLOAT_S8_UINT));
        let (pair, bits) = ((gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8), Random(3).bytes(4096));
        texture.write(0, [0; 3], [64, 16, 1], pair, &bits);
        assert_bytes(&texture.read(0, pair, 4096), &bits, "depth and stencil");
        check_polygon_offset();
    });
}

#[test]
fn a_polygon_offset_unit_is_one_step_of_24_bit_depth() {
    let _context = Context::new();
    check_polygon_offset();
}

fn check_polygon_offset() {
    let texture = Texture::with_storage(Target::D2, gl::DEPTH24_STENCIL8, 1, [1; 3]);
    let (_framebuffer, painter) = (Framebuffer::on(&texture, gl::DEPTH_STENCIL_ATTACHMENT), Painter::new(GREEN_SHADER));
    gl::Enable(gl::DEPTH_TEST);
    gl::DepthFunc(gl::ALWAYS);
    gl::Enable(gl::POLYGON_OFFSET_FILL);
    let [plain, offset] = [0.0, 1000.0].map(|units| {
        gl::PolygonOffset(0.0, units);
        painter.draw(1, 1);
        pod_collect_to_vec::<u8, u32>(&texture.read(0, (gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8), 4))[0] >> 8
    });
    // Vulkan lets a device's unit be up to two steps.
    assert!(plain.abs_diff(1 << 23) <= 1 && (995..=2005).contains(&(offset - plain)), "{plain} became {offset}");
}

#[test]
fn a_sample_count_that_the_device_lacks_rounds_up() {
    let _context = Context::new();
    let mut counts = [0; 8];
    gl::GetInternalformativ(gl::TEXTURE_2D_MULTISAMPLE, gl::RGBA8, gl::SAMPLES, 8, &mut counts);
    for (asked, given) in [(2, if counts.contains(&2) { 2 } else { 4 }), (3, 4)] {
        let texture = Texture::with_storage(Target::MULTISAMPLE, gl::RGBA8, asked, [4, 4, 1]);
        let real = layer::take_images().pop().map(|image| image.samples);
        assert_eq!((texture.level_parameter(0, gl::TEXTURE_SAMPLES), real), (given, Some(given as u32)));
    }
}

#[test]
fn the_last_row_of_an_upload_is_not_padded() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::R8, 1, [36, 40, 1]);
    let data = Guarded::new(&Random(1).bytes(20_004));
    gl::PixelStorei(gl::UNPACK_ROW_LENGTH, 512);
    texture.write(0, [0; 3], [36, 40, 1], RED8, &data);
    assert_bytes(&texture.read(0, RED8, 36 * 40)[36 * 39..], &data[20_004 - 36..], "the last row");
}

#[test]
fn levels_smaller_than_a_block_are_one_block() {
    let _context = Context::new();
    let bc7 = format(gl::COMPRESSED_RGBA_BPTC_UNORM);
    let texture = Texture::with_storage(Target::D2, bc7.gl, 3, [4, 4, 1]);
    for (level, side) in [(1, 2), (2, 1)] {
        let block = Guarded::new(&Random(level as u64).bytes(16));
        texture.write_blocks(level, [0; 3], [side, side, 1], bc7.gl, &block);
        assert_eq!(texture.level_parameter(level, gl::TEXTURE_COMPRESSED_IMAGE_SIZE), 16);
        assert_bytes(&texture.read(level, None, 16), &block, level);
    }
}

#[test]
fn six_oblong_layers_are_not_cube_compatible() {
    let _context = Context::new();
    let _texture = Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 1, [64, 32, 6]);
    assert!(
        layer::take_images().pop().is_some_and(|image| !image.flags.contains(vk::ImageCreateFlags::CUBE_COMPATIBLE))
    );
}

#[test]
fn a_cube_arrays_slice_is_one_face() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::CUBE_ARRAY, gl::R8, 1, [1, 1, 12]);
    texture.write(0, [0, 0, 7], [1; 3], RED8, &[9]);
    assert_eq!(texture.read(0, RED8, 12), [0, 0, 0, 0, 0, 0, 0, 9, 0, 0, 0, 0]);
    assert_eq!(texture.view(Target::CUBE, gl::R8, [0, 1], [6, 6]).read(0, RED8, 6), [0, 9, 0, 0, 0, 0]);
}

#[test]
fn a_views_format_and_offsets_apply_to_rendering_and_uploads() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2_ARRAY, gl::R32F, 2, [2, 2, 8]);
    let flat = texture.view(Target::D2, gl::RGBA8, [1, 1], [1, 1]);
    let _framebuffer = Framebuffer::on(&flat, gl::COLOR_ATTACHMENT0);
    Painter::new(GREEN_SHADER).draw(1, 1);
    let mut cube = texture.view(Target::CUBE, gl::RGBA8, [1, 1], [2, 6]);
    cube.style = Style::Bind;
    cube.write(0, [0, 0, 3], [1; 3], RGBA8, &[1, 2, 3, 4]);
    let expected = [[0; 4], GREEN, [0; 4], [0; 4], [0; 4], [1, 2, 3, 4], [0; 4], [0; 4]];
    assert_eq!(texture.read(1, (gl::RED, gl::FLOAT), 32), expected.concat());
}

/// Stores green through image unit 0, if the device can.
fn store_green(texture: &Texture, slice: i32) -> bool {
    if !has_extension("GL_ARB_shader_image_load_store") {
        return false;
    }
    gl::BindImageTexture(0, texture.name, 0, false, slice, gl::WRITE_ONLY, gl::RGBA8);
    let painter = Painter::new(
        "#version 130
        #extension GL_ARB_shader_image_load_store : require
        layout(rgba8) uniform image2D image;
        void main() { imageStore(image, ivec2(0), vec4(0, 1, 0, 1)); gl_FragColor = vec4(0); }",
    );
    painter.render(None, 1, 1);
    gl::MemoryBarrier(gl::ALL_BARRIER_BITS);
    true
}

#[test]
fn a_storage_image_may_have_an_srgb_view() {
    let _context = Context::new();
    let texture = Texture::rgba8(2, 1, &[188; 8]);
    let view = texture.view(Target::D2, gl::SRGB8_ALPHA8, [0, 1], [0, 1]);
    let stored = store_green(&texture, 0);
    let sampled = Painter::new(SAMPLING_SHADER).render(Some(&view), 2, 1);
    assert!(sampled[4].abs_diff(128) <= 1 && sampled[7] == 188 && (!stored || sampled[..4] == GREEN), "{sampled:?}");
}

#[test]
fn srgb_mipmaps_are_filtered_in_linear_space_and_stop_at_the_last_level() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::SRGB8_ALPHA8, 2, [64, 16, 1]);
    texture.write(0, [0; 3], [64, 16, 1], RGBA8, &[[0; 4], [255; 4]].concat().repeat(512));
    gl::GenerateMipmap(gl::TEXTURE_2D);
    let level = texture.read_rgba8(1, 32 * 8);
    assert!(
        level.chunks(4).all(|texel| texel[0].abs_diff(188) <= 1 && texel[3].abs_diff(128) <= 1),
        "{:?}",
        &level[..4]
    );
    assert_eq!(texture.level_size(2)[0], 0);
}

#[test]
fn packed_bgra_is_converted_and_the_swizzle_is_untouched() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::RGBA8, 1, [2, 1, 1]);
    texture.write(0, [0; 3], [1; 3], (gl::BGRA, gl::UNSIGNED_INT_8_8_8_8), cast_slice(&[0x0302_0104_u32]));
    texture.write(0, [1, 0, 0], [1; 3], (gl::BGRA, gl::UNSIGNED_INT_8_8_8_8_REV), cast_slice(&[0x0401_0203_u32]));
    assert_eq!(texture.read_rgba8(0, 2), [1, 2, 3, 4, 1, 2, 3, 4]);
    let swizzle = [gl::TEXTURE_SWIZZLE_R, gl::TEXTURE_SWIZZLE_B].map(|name| texture.parameter(name) as u32);
    assert_eq!(swizzle, [gl::RED, gl::BLUE]);
}

#[test]
fn probing_for_the_largest_size_raises_no_error() {
    let _context = Context::new();
    let mut largest = 0;
    for side in (0..31).map(|power| 1 << power) {
        gl::TexImage2D(gl::PROXY_TEXTURE_2D, 0, gl::RGBA, side, side, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
        let width = gl::answer(|width| gl::GetTexLevelParameteriv(gl::PROXY_TEXTURE_2D, 0, gl::TEXTURE_WIDTH, width));
        ok(side);
        assert!(width == side || width == 0);
        largest = largest.max(width);
    }
    assert!((4096..=integer(gl::MAX_TEXTURE_SIZE)).contains(&largest));
}

#[test]
fn a_slice_of_a_volume_acts_as_a_2d_image() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D3, gl::RGBA8, 1, [1, 1, 4]);
    let _framebuffer = Framebuffer::new();
    gl::FramebufferTextureLayer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, texture.name, 0, 1);
    Painter::new(GREEN_SHADER).draw(1, 1);
    assert_eq!(read_rgba8(1, 1), GREEN);
    let last = if store_green(&texture, 3) { GREEN } else { [0; 4] };
    assert_eq!(texture.read_rgba8(0, 4), [[0; 4], GREEN, [0; 4], last].concat());
}

#[test]
fn texels_that_were_never_written_are_zero() {
    let (_context, mut random) = (Context::new(), Random(2));
    let size = [20, 12, 1];
    for format in formats() {
        Texture::with_storage(Target::D2, format.gl, 1, size).write_native(
            format,
            0,
            [0; 3],
            size,
            &format.random_image(&mut random, size),
        );
        gl::Finish();
        let texture = Texture::with_storage(Target::D2, format.gl, 1, size);
        let block = format.random_image(&mut random, [4, 4, 1]);
        texture.write_native(format, 0, [0; 3], [4, 4, 1], &block);
        let read = texture.read_native(format, 0, size);
        assert!(read[format.image_bytes([20, 4, 1])..].iter().all(|&byte| byte == 0), "{format}");
    }
    let fresh = Texture::with_storage(Target::D2, gl::RGBA8, 1, size);
    assert_eq!(Painter::new(SAMPLING_SHADER).render(Some(&fresh), 2, 2), [0; 16]);
}

#[test]
fn a_flush_is_enough_for_another_context_to_see_an_upload() {
    let renderer = Context::new();
    let (texture, painter) = (Texture::rgba8(1, 1, &[0; 4]), Painter::new(SAMPLING_SHADER));
    assert_eq!(painter.render(Some(&texture), 1, 1), [0; 4]);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            let _loader = renderer.share();
            texture.write(0, [0; 3], [1; 3], RGBA8, &GREEN);
            gl::Flush();
        });
    });
    assert_eq!(painter.render(Some(&texture), 1, 1), GREEN);
}

#[test]
fn ext_storage_creates_a_texture_that_was_never_bound() {
    let _context = Context::new();
    let texture =
        Texture { name: gl::answer(|name| gl::GenTextures(1, name)), target: Target::D2, style: Style::Direct };
    gl::TextureStorage2DEXT(texture.name, gl::TEXTURE_2D, 2, gl::RGBA8, 8, 4);
    assert_eq!((texture.level_size(1), integer(gl::TEXTURE_BINDING_2D)), ([4, 2, 1], 0));
}

#[test]
fn glx_answers_while_an_egl_context_is_current() {
    let _context = Context::new();
    // SAFETY: the types are those of the functions.
    unsafe {
        let find: extern "C" fn(*const c_char) -> Option<extern "C" fn(u32) -> bool> = symbol("glXGetProcAddress");
        let is_enabled = find(c"glIsEnabled".as_ptr()).expect("glXGetProcAddress knows GL's functions");
        assert_eq!([gl::DITHER, gl::BLEND].map(|name| is_enabled(name)), [true, false]);
        assert_eq!(symbol::<extern "C" fn() -> Handle>("glXGetCurrentContext")(), 0);
    }
}

#[test]
fn the_sgix_visual_query_needs_no_context() {
    isolated(|| {
        let server = Server::start();
        type VisualOf = extern "C" fn(Handle, Handle) -> Handle;
        // SAFETY: the types are those of the functions.
        let find: extern "C" fn(*const c_char) -> Option<VisualOf> = unsafe { symbol("glXGetProcAddress") };
        let visual_of = find(c"glXGetVisualFromFBConfigSGIX".as_ptr()).expect("the function exists");
        let visual = visual_of(server.display, server.config());
        assert_ne!(visual, 0);
        server.free(visual);
    });
}

#[test]
fn a_late_extension_directive_is_accepted_with_a_warning() {
    let _context = Context::new();
    let painter = Painter::new(
        "#version 120\nconst float one = 1.0;\n#extension GL_ARB_texture_rectangle : enable\n\
         void main() { gl_FragColor = vec4(0, one, 0, one); }",
    );
    assert!(painter.log.contains("warning"), "{}", painter.log);
    assert_eq!(painter.render(None, 1, 1), GREEN);
}

#[test]
fn shader_text_compiles_as_people_save_it() {
    let _context = Context::new();
    let clean = GREEN_SHADER.as_bytes();
    for source in [
        [b"\xef\xbb\xbf", clean].concat(),
        GREEN_SHADER.replace('\n', "\r\n").into_bytes(),
        [b"// caf\xe9\n", clean].concat(),
        // The second byte of this Shift-JIS character is a backslash.
        [b"/* \x95\x5c\x8e\xa6 */\n", clean, b"\n// \x95\x5c\n"].concat(),
        [clean, b"\0"].concat(),
    ] {
        assert_eq!(Painter::new(&source).render(None, 1, 1), GREEN, "{}", source.escape_ascii());
    }
}

#[test]
fn exiting_with_work_in_flight_is_clean() {
    isolated(|| {
        let _context = Context::new();
        let texture = Texture::with_storage(Target::D2, gl::RGBA8, 1, [1024, 1024, 1]);
        let (_framebuffer, painter) = (Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0), Painter::new(GREEN_SHADER));
        for _ in 0..8 {
            painter.draw(1024, 1024);
            gl::Flush();
        }
        ok("drawing");
        std::process::exit(0);
    });
}

#[test]
fn a_second_start_gets_its_pipelines_from_disk() {
    run_child(&[("TACHYLITE_DISABLE", "")], || {
        layer::state(|state| state.cache_padding = 64);
        let loaded = [(); 2].map(|()| {
            let _context = Context::new();
            assert_eq!(Painter::new(GREEN_SHADER).render(None, 1, 1), GREEN);
            layer::state(|state| state.cache_bytes_loaded)
        });
        assert!(loaded[0] == 0 && loaded[1] > 64, "{loaded:?}");
        assert!(layer::scratch().join("tachylite").read_dir().is_ok_and(|files| files.count() > 0));
    });
}
