//! Every target with every format at its boundary sizes: errors, queries, the real image, and the data of every level.

use super::image::check_image;
use crate::harness::{Context, Random, Style, Texture, assert_bytes, expect, gl, integer, layer, ok};
use crate::model::{Base, Codec, Format, Kind, Target, formats, other_compressed_formats};

const SIZE_QUERIES: [u32; 8] = [
    gl::TEXTURE_RED_SIZE,
    gl::TEXTURE_GREEN_SIZE,
    gl::TEXTURE_BLUE_SIZE,
    gl::TEXTURE_ALPHA_SIZE,
    gl::TEXTURE_LUMINANCE_SIZE,
    gl::TEXTURE_INTENSITY_SIZE,
    gl::TEXTURE_DEPTH_SIZE,
    gl::TEXTURE_STENCIL_SIZE,
];

/// The error for a format that no texture of this target can have (sections 8.5, 8.7 and 8.8).
fn refusal(target: Target, format: &Format) -> Option<u32> {
    match (target, format.blocks) {
        // Section 9.4 does not call it renderable, but the conformance suites do.
        _ if target.multisample && format.gl == gl::RGB9_E5 => None,
        _ if target.multisample => (!format.is_renderable()).then_some(gl::INVALID_ENUM),
        (Target::D3, None) => (!format.base.is_color()).then_some(gl::INVALID_OPERATION),
        (_, None) | (Target::D3, Some((Codec::Bptc | Codec::Astc(_), ..))) => None,
        (Target::D1, _) => Some(gl::INVALID_ENUM),
        (Target::D1_ARRAY | Target::RECTANGLE | Target::D3, _) => Some(gl::INVALID_OPERATION),
        _ => None,
    }
}

struct Case<'a> {
    target: Target,
    format: &'a Format,
    style: Style,
}

impl Case<'_> {
    fn describe(&self, count: i32, size: [i32; 3]) -> String {
        format!("{} {} {size:?} x{count} ({:?})", self.target, self.format, self.style)
    }

    /// A rejected call changes nothing: the texture stays mutable and empty, and no image is created.
    fn rejects(&self, error: u32, count: i32, size: [i32; 3]) {
        let (texture, what) = (Texture::new(self.target, self.style), self.describe(count, size));
        layer::take_images();
        texture.storage(count, self.format.gl, size);
        expect(error, &what);
        assert_eq!((texture.parameter(gl::TEXTURE_IMMUTABLE_FORMAT), texture.level_size(0)[0]), (0, 0), "{what}");
        assert_eq!(layer::take_images(), [], "{what}");
    }

    /// A proxy raises no error, and has the size if it would fit.
    fn probe(&self, fits: bool, count: i32, size: [i32; 3]) {
        let (proxy, what) = (self.target.proxy, self.describe(count, size));
        layer::take_images();
        self.target.storage(proxy, count, self.format.gl, size);
        let answers = [gl::TEXTURE_WIDTH, gl::TEXTURE_HEIGHT, gl::TEXTURE_DEPTH]
            .map(|name| gl::answer::<i32>(|value| gl::GetTexLevelParameteriv(proxy, 0, name, value)));
        ok(format_args!("proxy {what}"));
        assert_eq!(answers, if fits { size } else { [0; 3] }, "proxy {what}");
        assert_eq!(layer::take_images(), [], "proxy {what}");
    }

    fn create(&self, count: i32, size: [i32; 3]) -> Texture {
        let (target, what) = (self.target, self.describe(count, size));
        let levels = if target.multisample { 1 } else { count };
        let texture = Texture::new(target, self.style);
        layer::take_images();
        texture.storage(count, self.format.gl, size);
        ok(&what);
        let [image] = layer::take_images()[..] else { panic!("{what}: did not create exactly one image") };
        check_image(&image, target, self.format, levels, size, &what);

        let samples = texture.level_parameter(0, gl::TEXTURE_SAMPLES);
        assert_eq!(image.samples, samples.max(1) as u32, "{what}");
        assert!(if target.multisample { samples >= count } else { samples == 0 }, "{what}: {samples} samples");
        let state = [
            gl::TEXTURE_IMMUTABLE_FORMAT,
            gl::TEXTURE_IMMUTABLE_LEVELS,
            gl::TEXTURE_VIEW_NUM_LEVELS,
            gl::TEXTURE_VIEW_NUM_LAYERS,
        ];
        assert_eq!(state.map(|name| texture.parameter(name)), [1, levels, levels, target.layers(size)], "{what}");
        for level in 0..levels {
            assert_eq!(texture.level_size(level), target.level_size(size, level), "{what} level {level}");
        }
        ok(&what);
        texture
    }

    fn check_format_queries(&self, texture: &Texture, size: [i32; 3]) {
        let (format, what) = (self.format, self.describe(1, size));
        let query = |name| texture.level_parameter(0, name) as u32;
        assert_eq!(query(gl::TEXTURE_INTERNAL_FORMAT), format.gl, "{what}");
        assert_eq!(query(gl::TEXTURE_COMPRESSED) == 1, format.blocks.is_some(), "{what}");
        if format.blocks.is_some() && self.target != Target::CUBE {
            assert_eq!(query(gl::TEXTURE_COMPRESSED_IMAGE_SIZE) as usize, format.image_bytes(size), "{what}");
        }
        for name in SIZE_QUERIES {
            match format.base.size_queries().iter().position(|&own| own == name) {
                Some(index) => {
                    assert!(query(name) >= format.bits.get(index).copied().unwrap_or(1), "{what}: size {name:#x}")
                }
                None => assert_eq!(query(name), 0, "{what}: size {name:#x}"),
            }
        }
        let type_query = match format.base {
            Base::Stencil => return,
            Base::Depth | Base::DepthStencil => gl::TEXTURE_DEPTH_TYPE,
            Base::Alpha => gl::TEXTURE_ALPHA_TYPE,
            Base::Luminance | Base::LuminanceAlpha => gl::TEXTURE_LUMINANCE_TYPE,
            Base::Intensity => gl::TEXTURE_INTENSITY_TYPE,
            _ => gl::TEXTURE_RED_TYPE,
        };
        let component_type = match format.kind {
            Kind::Unorm | Kind::Srgb => gl::UNSIGNED_NORMALIZED,
            Kind::Snorm => gl::SIGNED_NORMALIZED,
            Kind::Float => gl::FLOAT,
            Kind::Uint => gl::UNSIGNED_INT,
            Kind::Sint => gl::INT,
        };
        assert_eq!(query(type_query), component_type, "{what}");
    }

    /// Fills every level before reading any, so that one level overwriting another shows.
    fn round_trip(&self, random: &mut Random, size: [i32; 3]) -> Texture {
        let (format, levels) = (self.format, self.target.full_levels(size));
        let (texture, what) = (self.create(levels, size), self.describe(levels, size));
        let boxes = (0..levels).map(|level| (level, self.target.level_box(size, level)));
        let images: Vec<_> = boxes.clone().map(|(_, size)| format.random_image(random, size)).collect();
        for ((level, size), image) in boxes.clone().zip(&images) {
            texture.write_native(format, level, [0; 3], size, image);
        }
        for ((level, size), image) in boxes.zip(&images) {
            let read = texture.read_native(format, level, size);
            ok(&what);
            assert_bytes(&read, image, format_args!("{what} level {level}"));
        }
        texture
    }

    fn check_sample_counts(&self, size: [i32; 3]) {
        let mut counts = [0; 8];
        gl::GetInternalformativ(self.target.gl, self.format.gl, gl::SAMPLES, 8, &mut counts);
        let promised = match (self.format.is_integer(), self.format.base.is_color()) {
            (true, _) => gl::MAX_INTEGER_SAMPLES,
            (_, true) => gl::MAX_COLOR_TEXTURE_SAMPLES,
            _ => gl::MAX_DEPTH_TEXTURE_SAMPLES,
        };
        assert!(counts[0] >= integer(promised).max(1), "{}: counts {counts:?}", self.describe(0, size));
        for samples in 1..=counts[0] {
            let texture = self.create(samples, size);
            let next = counts.into_iter().filter(|&count| count >= samples).min();
            let actual = texture.level_parameter(0, gl::TEXTURE_SAMPLES);
            assert!(Some(actual) <= next, "{}: rounded to {actual}", self.describe(samples, size));
            self.check_format_queries(&texture, size);
        }
        self.rejects(gl::INVALID_OPERATION, counts[0] + 1, size);
        self.probe(false, counts[0] + 1, size);
    }

    fn run(&self, random: &mut Random, nth: usize) {
        let target = self.target;
        let odd = target.shaped([13, 6, 3]);
        if let Some(error) = refusal(target, self.format) {
            return self.rejects(error, 1, odd);
        }
        // GL does not require rendering to signed normalized formats or RGB9_E5, and a device that cannot has no sample counts.
        let counts = || {
            gl::answer::<i32>(|count| {
                gl::GetInternalformativ(target.gl, self.format.gl, gl::NUM_SAMPLE_COUNTS, 1, count)
            })
        };
        if target.multisample && (self.format.kind == Kind::Snorm || self.format.gl == gl::RGB9_E5) && counts() == 0 {
            return self.rejects(gl::INVALID_OPERATION, 1, odd);
        }
        self.rejects(gl::INVALID_VALUE, 0, odd);
        self.probe(true, 1, odd);
        if target.multisample {
            self.check_sample_counts(odd);
        } else {
            self.round_trip(random, target.shaped([1; 3]));
            self.check_format_queries(&self.round_trip(random, odd), odd);
            if target != Target::RECTANGLE {
                self.rejects(gl::INVALID_OPERATION, target.full_levels(odd) + 1, odd);
            }
        }
        for axis in 0..target.dimensions {
            let along = |side: i32| std::array::from_fn(|other| if other == axis { side } else { 1 });
            let (limit, mut empty) = (target.limit(axis), odd);
            empty[axis] = 0;
            self.rejects(gl::INVALID_VALUE, 1, empty);
            if target.is_cube() && axis == 1 {
                continue;
            }
            let too_large = target.shaped(along(limit + if target.is_cube() && axis == 2 { 6 } else { 1 }));
            self.rejects(gl::INVALID_VALUE, 1, too_large);
            self.probe(false, 1, too_large);
            // The largest cube takes gigabytes. The other largest sizes take turns at being filled.
            let largest = target.shaped(along(limit));
            match (target.is_cube() && axis == 0, target.multisample || (nth / 3) % target.dimensions != axis) {
                (true, _) => {}
                (_, true) => drop(self.create(target.full_levels(largest), largest)),
                _ => drop(self.round_trip(random, largest)),
            }
        }
    }
}

fn sweep(target: Target) {
    let _context = Context::new();
    let mut random = Random(target.gl.into());
    let others = other_compressed_formats();
    for (nth, format) in formats().map(|format| -> &Format { format }).chain(&others).enumerate() {
        let style = Style::ALL[(nth + target.gl as usize) % 3];
        Case { target, format, style }.run(&mut random, nth);
    }
}

macro_rules! sweeps {
    ($($test:ident $target:ident,)*) => {$(
        #[test]
        fn $test() {
            sweep(Target::$target);
        }
    )*};
}

sweeps! {
    one_dimensional D1,
    one_dimensional_array D1_ARRAY,
    two_dimensional D2,
    rectangle RECTANGLE,
    cube CUBE,
    three_dimensional D3,
    two_dimensional_array D2_ARRAY,
    cube_array CUBE_ARRAY,
    multisample MULTISAMPLE,
    multisample_array MULTISAMPLE_ARRAY,
}
