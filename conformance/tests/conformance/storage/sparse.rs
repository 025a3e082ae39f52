//! Storage that gets its memory page by page. The newest lavapipe has it.

use ash::vk;

use crate::harness::scene::{Buffer, Painter, compile};
use crate::harness::{Context, Random, Style, Texture, assert_bytes, expect, gl, has_extension, integer, layer, ok};
use crate::model::{Target, formats};
use crate::texture::image::check_image;

fn page_size(target: Target, format: u32) -> Option<[i32; 3]> {
    let query = |name| gl::answer::<i32>(|value| gl::GetInternalformativ(target.gl, format, name, 1, value));
    let sides = [gl::VIRTUAL_PAGE_SIZE_X_ARB, gl::VIRTUAL_PAGE_SIZE_Y_ARB, gl::VIRTUAL_PAGE_SIZE_Z_ARB];
    (query(gl::NUM_VIRTUAL_PAGE_SIZES_ARB) > 0).then(|| sides.map(query))
}

fn sparse_texture(target: Target, format: u32, size: [i32; 3]) -> Texture {
    let texture = Texture::new(target, Style::Bind);
    gl::TexParameteri(target.gl, gl::TEXTURE_SPARSE_ARB, 1);
    texture.storage(1, format, size);
    texture
}

#[test]
fn committed_pages_hold_their_texels() {
    let (_context, mut random) = (Context::new(), Random(7));
    if !has_extension("GL_ARB_sparse_texture") {
        gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_SPARSE_ARB, 1);
        return expect(gl::INVALID_ENUM, "a parameter of an extension that is not listed");
    }
    let targets = [Target::D2, Target::D2_ARRAY, Target::D3, Target::RECTANGLE].into_iter().cycle();
    for (format, target) in formats().filter(|format| format.base.is_color() && format.blocks.is_none()).zip(targets) {
        let what = format!("{target} {format}");
        let Some(page @ [width, height, depth]) = page_size(target, format.gl) else {
            sparse_texture(target, format.gl, target.shaped([256; 3]));
            expect(gl::INVALID_OPERATION, what);
            continue;
        };
        layer::take_images();
        let (size, texels) = ([2 * width, height, depth], format.random_image(&mut random, page));
        let texture = sparse_texture(target, format.gl, size);
        let [image] = layer::take_images()[..] else { panic!("{what}: did not create exactly one image") };
        check_image(&image, target, format, 1, size, &what);
        assert!(image.flags.contains(vk::ImageCreateFlags::SPARSE_RESIDENCY), "{what}");
        gl::TexPageCommitmentARB(target.gl, 0, width, 0, 0, width, height, depth, true);
        texture.write_native(format, 0, [width, 0, 0], page, &texels);
        let (mut read, (layout, ty)) = (vec![0; texels.len()], format.pair.expect("it is not compressed"));
        gl::GetTextureSubImage(
            texture.name,
            0,
            width,
            0,
            0,
            width,
            height,
            depth,
            layout,
            ty,
            read.len() as i32,
            &mut read[..],
        );
        ok(&what);
        assert_bytes(&format.rounded(read), &texels, &what);
        for (x, across, error) in [
            (1, width, gl::INVALID_VALUE),
            (0, width + 1, gl::INVALID_OPERATION),
            (width, 2 * width, gl::INVALID_OPERATION),
        ] {
            gl::TexPageCommitmentARB(target.gl, 0, x, 0, 0, across, height, depth, false);
            expect(error, format_args!("{what}: {across} texels from {x}"));
        }
    }
}

#[test]
fn shaders_learn_which_pages_are_committed() {
    let _context = Context::new();
    let shader = "#version 450
        #extension GL_ARB_sparse_texture2 : require
        #extension GL_ARB_sparse_texture_clamp : require
        uniform sampler2D image; in vec2 place; out vec4 color;
        void main() {
            vec4 texel;
            color = vec4(
                sparseTexelsResidentARB(sparseTextureARB(image, place, texel)),
                sparseTexelsResidentARB(sparseTextureGradClampARB(image, place, vec2(0), vec2(0), 0.0, texel)),
                sparseTexelsResidentARB(sparseTexelFetchARB(image, ivec2(place * textureSize(image, 0)), 0, texel)),
                sparseTexelsResidentARB(sparseTextureGatherARB(image, place, texel)));
        }";
    if !has_extension("GL_ARB_sparse_texture_clamp") {
        return assert!(compile(gl::FRAGMENT_SHADER, shader.as_bytes()).1.contains("error"));
    }
    let [width, height, _] = page_size(Target::D2, gl::RGBA8).expect("RGBA8 can be sparse");
    let texture = sparse_texture(Target::D2, gl::RGBA8, [2 * width, height, 1]);
    gl::TexPageCommitmentARB(gl::TEXTURE_2D, 0, width, 0, 0, width, height, 1, true);
    assert_bytes(&Painter::new(shader).render(Some(&texture), 2, 1), &[[0; 4], [255; 4]].concat(), "residency");
}

#[test]
fn a_buffer_is_committed_page_by_page() {
    let _context = Context::new();
    let _buffer = Buffer::new(gl::ARRAY_BUFFER, &[]);
    gl::BufferStorage(gl::ARRAY_BUFFER, 1 << 28, gl::NULL, gl::SPARSE_STORAGE_BIT_ARB | gl::DYNAMIC_STORAGE_BIT);
    if !has_extension("GL_ARB_sparse_buffer") {
        return expect(gl::INVALID_VALUE, "a flag of an extension that is not listed");
    }
    let (page, mut read) = (integer(gl::SPARSE_BUFFER_PAGE_SIZE_ARB) as isize, [0_u8; 4]);
    gl::BufferPageCommitmentARB(gl::ARRAY_BUFFER, 100 * page, 2 * page, true);
    gl::BufferSubData(gl::ARRAY_BUFFER, 101 * page - 2, 4, &[1_u8, 2, 3, 4]);
    gl::BufferPageCommitmentARB(gl::ARRAY_BUFFER, 99 * page, 2 * page, true);
    gl::GetBufferSubData(gl::ARRAY_BUFFER, 101 * page - 2, 4, &mut read);
    ok("committing");
    assert_bytes(&read, &[1, 2, 3, 4], "across two pages");
    for (offset, size) in [(1, page), (0, page + 1), (1 << 28, page)] {
        gl::BufferPageCommitmentARB(gl::ARRAY_BUFFER, offset, size, false);
        expect(gl::INVALID_VALUE, format_args!("{size} bytes at {offset}"));
    }
}

#[test]
fn a_rate_of_compression_is_only_a_wish() {
    let _context = Context::with(crate::harness::Profile::Es);
    let texture = Texture::new(Target::D2, Style::Bind);
    gl::TexStorageAttribs2DEXT(gl::TEXTURE_2D, 1, gl::RGBA8, 8, 8, &[gl::SURFACE_COMPRESSION_EXT, gl::RGBA, gl::NONE]);
    expect(gl::INVALID_VALUE, "a value that is no rate");
    let list = [gl::SURFACE_COMPRESSION_EXT, gl::SURFACE_COMPRESSION_FIXED_RATE_DEFAULT_EXT, gl::NONE];
    gl::TexStorageAttribs2DEXT(gl::TEXTURE_2D, 1, gl::RGBA8, 8, 8, &list);
    let name = gl::NUM_SURFACE_COMPRESSION_FIXED_RATES_EXT;
    let rates = gl::answer::<i32>(|count| gl::GetInternalformativ(gl::TEXTURE_2D, gl::RGBA8, name, 1, count));
    assert_eq!(
        texture.parameter(gl::SURFACE_COMPRESSION_EXT) as u32 == gl::SURFACE_COMPRESSION_FIXED_RATE_NONE_EXT,
        rates == 0
    );
}
