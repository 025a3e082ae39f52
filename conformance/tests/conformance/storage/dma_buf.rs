//! `EGLImage`s of dma-bufs, for which files in memory stand.

use std::fs::File;
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::fs::FileExt;

use super::{COVER, open_descriptors, use_program};
use crate::harness::scene::{Framebuffer, read_rgba8};
use crate::harness::{Context, Profile, Style, Texture, egl_display, egl_error, expect, gl, isolated, ok, symbol};
use crate::model::Target;

const NONE: i32 = 0x3038;
const BAD_ACCESS: i32 = 0x3002;
const BAD_ATTRIBUTE: i32 = 0x3004;
const BAD_MATCH: i32 = 0x3009;
const BAD_PARAMETER: i32 = 0x300c;
const WIDTH: i32 = 0x3057;
const HEIGHT: i32 = 0x3056;
const FOURCC: i32 = 0x3271;
const PLANE0_FD: i32 = 0x3272;
const PLANE0_MODIFIER: i32 = 0x3443;
const COLOR_SPACE: i32 = 0x327b;
const RANGE: i32 = 0x327c;

/// Planes are this far apart.
const PLANE: i32 = 1 << 14;

fn memory() -> File {
    // SAFETY: the name is terminated, and the descriptor is new.
    let file = unsafe { File::from_raw_fd(libc::memfd_create(c"dma-buf".as_ptr(), 0)) };
    file.set_len(3 * PLANE as u64).expect("the file can grow");
    file
}

fn describe(file: &File, fourcc: &[u8; 4], [width, height]: [i32; 2], strides: &[i32]) -> Vec<i32> {
    let mut list = vec![WIDTH, width, HEIGHT, height, FOURCC, i32::from_le_bytes(*fourcc)];
    for (plane, &stride) in (0..).zip(strides) {
        let name = PLANE0_FD + 3 * plane;
        list.extend([name, file.as_raw_fd(), name + 1, plane * PLANE, name + 2, stride]);
    }
    list
}

#[derive(Debug)]
struct Image(usize);

impl Image {
    /// A later attribute overrides an earlier one.
    fn import(list: &[i32], more: &[i32]) -> Result<Self, i32> {
        // SAFETY: the type is that of the function.
        let create: extern "C" fn(usize, usize, i32, usize, *const i32) -> usize =
            unsafe { symbol("eglCreateImageKHR") };
        match create(egl_display(), 0, 0x3270, 0, [list, more, &[NONE]].concat().as_ptr()) {
            0 => Err(egl_error()),
            image => Ok(Self(image)),
        }
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        // SAFETY: the type is that of the function.
        let destroy: extern "C" fn(usize, usize) -> u32 = unsafe { symbol("eglDestroyImageKHR") };
        destroy(egl_display(), self.0);
    }
}

#[test]
fn both_sides_see_what_the_other_writes() {
    let _context = Context::new();
    // A driver can take the first stride as it is, and cannot take the second.
    for stride in [256, 260] {
        let file = memory();
        let image = Image::import(&describe(&file, b"AR24", [64, 4], &[stride]), &[]).expect("it can be imported");
        let texture = Texture::new(Target::D2, Style::Bind);
        gl::EGLImageTargetTexStorageEXT(gl::TEXTURE_2D, image.0, gl::NULL);
        let (_framebuffer, last) = (Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0), (3 * stride + 63 * 4) as u64);
        for round in 1..4 {
            file.write_all_at(&[round, 20, 30, 40], last).expect("the file can be written");
            assert_eq!(texture.read_rgba8(0, 256)[1020..], [30, 20, round, 40], "stride {stride}");
            gl::Enable(gl::SCISSOR_TEST);
            gl::Scissor(62, 3, 1, 1);
            gl::ClearBufferfv(gl::COLOR, 0, &[f32::from(round) / 255.0, 0.0, 1.0, 1.0]);
            gl::Finish();
            let mut pixels = [0; 8];
            file.read_exact_at(&mut pixels, last - 4).expect("the file can be read");
            assert_eq!(pixels, [255, 0, round, 255, round, 20, 30, 40], "stride {stride}");
        }
        assert_eq!(texture.parameter(gl::TEXTURE_IMMUTABLE_FORMAT), 1);
    }
}

/// The left half of a 4x2 image is red and the right half is blue, by BT.601 in the narrow range.
#[test]
fn every_layout_of_yuv_gives_the_same_colours() {
    let _context = Context::with(Profile::Es);
    let ([y, u, v], [z, w, x]) = ([81_u8, 90, 240], [41_u8, 240, 110]);
    let (luma, wide) = ([y, y, z, z], |row: &[u8]| Vec::from_iter(row.iter().flat_map(|&byte| [0, byte])));
    let layouts: [(&[u8; 4], Vec<Vec<u8>>); 9] = [
        (b"NV12", vec![luma.into(), vec![u, v, w, x]]),
        (b"NV21", vec![luma.into(), vec![v, u, x, w]]),
        (b"P010", vec![wide(&luma), wide(&[u, v, w, x])]),
        (b"YU12", vec![luma.into(), vec![u, w], vec![v, x]]),
        (b"YV12", vec![luma.into(), vec![v, x], vec![u, w]]),
        (b"YUYV", vec![vec![y, u, y, v, z, w, z, x]]),
        (b"UYVY", vec![vec![u, y, v, y, w, z, x, z]]),
        (b"XYUV", vec![[[v, u, y, 0], [v, u, y, 0], [x, w, z, 0], [x, w, z, 0]].concat()]),
        (b"XB24", vec![[[255, 0, 0, 0], [255, 0, 0, 0], [0, 0, 255, 0], [0, 0, 255, 0]].concat()]),
    ];
    let target = Texture::rgba8(4, 2, &[0; 32]);
    let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
    gl::Viewport(0, 0, 4, 2);
    gl::TexParameteri(gl::TEXTURE_EXTERNAL_OES, gl::TEXTURE_MIN_FILTER, gl::NEAREST);
    gl::TexParameteri(gl::TEXTURE_EXTERNAL_OES, gl::TEXTURE_MAG_FILTER, gl::NEAREST);
    for lookup in ["texture(video, place)", "texelFetch(video, ivec2(place * vec2(textureSize(video, 0))), 0)"] {
        let fragment = format!(
            "uniform samplerExternalOES video; in vec2 place; out vec4 color; void main() {{ color = {lookup}; }}"
        );
        use_program("#version 300 es\n#extension GL_OES_EGL_image_external_essl3 : require", COVER, &fragment);
        for (fourcc, planes) in &layouts {
            let (file, name) = (memory(), fourcc.escape_ascii());
            for (start, row) in (0..).step_by(PLANE as usize).zip(planes) {
                [0, 64]
                    .iter()
                    .for_each(|skipped| file.write_all_at(row, start + skipped).expect("the file can be written"));
            }
            let image = match Image::import(&describe(&file, fourcc, [4, 2], &[64; 3][..planes.len()]), &[]) {
                // Not every device has 16-bit normalized formats.
                Err(BAD_MATCH) if *fourcc == b"P010" => continue,
                image => image.expect("it can be imported"),
            };
            gl::EGLImageTargetTexture2DOES(gl::TEXTURE_EXTERNAL_OES, image.0);
            gl::DrawArrays(gl::TRIANGLES, 0, 3);
            let (pixels, row) =
                (read_rgba8(4, 2), [[255, 0, 0, 255], [255, 0, 0, 255], [0, 0, 255, 255], [0, 0, 255, 255]]);
            ok(&name);
            let is_close =
                pixels.iter().zip(row.as_flattened().iter().cycle()).all(|(got, &wanted)| got.abs_diff(wanted) <= 2);
            assert!(is_close, "{name} through {lookup}: {pixels:?}");
        }
    }
    let file = memory();
    file.write_all_at(&[128; 3 * PLANE as usize], 0).expect("the file can be written");
    let image =
        Image::import(&describe(&file, b"NV12", [4, 2], &[64, 64]), &[RANGE, 0x3282]).expect("it can be imported");
    gl::EGLImageTargetTexture2DOES(gl::TEXTURE_EXTERNAL_OES, image.0);
    gl::DrawArrays(gl::TRIANGLES, 0, 3);
    assert_eq!(read_rgba8(1, 1), [128, 128, 128, 255], "the full range");
    gl::EGLImageTargetTexture2DOES(gl::TEXTURE_2D, image.0);
    expect(gl::INVALID_OPERATION, "YUV as a 2D texture");
    gl::TexParameteri(gl::TEXTURE_EXTERNAL_OES, gl::TEXTURE_WRAP_S, gl::REPEAT);
    expect(gl::INVALID_ENUM, "a repeating external texture");
    gl::TexStorage2D(gl::TEXTURE_EXTERNAL_OES, 1, gl::RGBA8, 1, 1);
    expect(gl::INVALID_ENUM, "storage for an external texture");
}

#[test]
fn a_bad_description_is_refused_and_no_descriptor_is_lost() {
    isolated(|| {
        let (_context, file) = (Context::new(), memory());
        let (good, (pipe, _writer)) =
            (describe(&file, b"NV12", [64, 64], &[64, 64]), std::io::pipe().expect("a pipe can be made"));
        drop(Image::import(&good, &[]).expect("it can be imported"));
        let before = open_descriptors();
        let modifier =
            |low| [0, 1, 2, 3].map(|half| [PLANE0_MODIFIER + half, if half % 2 == 0 { low } else { 0 }]).concat();
        for (change, error) in [
            (vec![WIDTH, 0], BAD_PARAMETER),
            (vec![FOURCC, 0x2020_2020], BAD_MATCH),
            (vec![PLANE0_FD, -1], BAD_PARAMETER),
            (vec![PLANE0_FD + 3, pipe.as_raw_fd()], BAD_ACCESS),
            (vec![PLANE0_FD + 2, 0], BAD_ACCESS),
            (vec![PLANE0_FD + 2, 63], BAD_ACCESS),
            (vec![PLANE0_FD + 5, i32::MAX], BAD_ACCESS),
            (vec![PLANE0_FD + 4, 3 * PLANE - 64], BAD_ACCESS),
            (vec![PLANE0_FD + 1, -4], BAD_ACCESS),
            (vec![PLANE0_FD + 6, file.as_raw_fd()], BAD_ATTRIBUTE),
            (vec![FOURCC, i32::from_le_bytes(*b"YU12")], BAD_PARAMETER),
            (vec![COLOR_SPACE, 1], BAD_ATTRIBUTE),
            (vec![PLANE0_MODIFIER, 0], BAD_PARAMETER),
            (modifier(0x7654), BAD_MATCH),
        ] {
            assert_eq!(Image::import(&good, &change).err(), Some(error), "{change:x?}");
        }
        drop(Image::import(&good, &modifier(0)).expect("linear is always known"));
        assert_eq!(open_descriptors(), before);
    });
}
