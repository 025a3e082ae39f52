//! Several threads in the library at once.

use std::sync::Barrier;
use std::thread;

use crate::harness::scene::{Painter, SAMPLING_SHADER};
use crate::harness::{Context, Random, Texture, assert_bytes, gl, isolated, ok};

const THREADS: u64 = 4;

/// Creates, uploads, draws and deletes, checking every frame.
fn work(seed: u64, common: Option<&Texture>) {
    let (painter, mut random) = (Painter::new(SAMPLING_SHADER), Random(seed));
    for frame in 0..100 {
        let side = 1 << random.below(6);
        let image = random.bytes((side * side * 4) as usize);
        let texture = Texture::rgba8(side, side, &image);
        assert_bytes(&painter.render(Some(&texture), side, side), &image, format_args!("thread {seed}, frame {frame}"));
        if let Some(common) = common {
            common.write(0, [seed as i32, 0, 0], [1; 3], (gl::RGBA, gl::UNSIGNED_BYTE), &image[..4]);
            assert_eq!(painter.render(Some(common), THREADS as i32, 1)[seed as usize * 4..][..4], image[..4]);
        }
        ok(frame);
    }
}

#[test]
fn four_contexts_of_one_group_work_at_once() {
    isolated(|| {
        let first = Context::new();
        let (common, start) = (Texture::rgba8(THREADS as i32, 1, &[0; 16]), Barrier::new(THREADS as usize));
        thread::scope(|scope| {
            for seed in 0..THREADS {
                let (first, common, start) = (&first, &common, &start);
                scope.spawn(move || {
                    let _context = first.share();
                    start.wait();
                    work(seed, Some(common));
                });
            }
        });
    });
}

#[test]
fn four_separate_groups_work_at_once() {
    isolated(|| {
        thread::scope(|scope| {
            for seed in 0..THREADS {
                scope.spawn(move || {
                    let _context = Context::new();
                    work(seed, None);
                });
            }
        });
    });
}
