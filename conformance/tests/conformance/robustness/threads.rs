//! Several threads in the library at once.

use std::sync::{Barrier, Mutex};
use std::thread;

use crate::harness::scene::{Framebuffer, GREEN, Painter, SAMPLING_SHADER, read_rgba8};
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

#[test]
fn a_thread_that_ends_gives_its_context_back() {
    let context = Context::new();
    let texture = Texture::rgba8(1, 1, &[0; 4]);
    let _other = context.share();
    let work = || {
        context.make_current();
        texture.write(0, [0; 3], [1; 3], (gl::RGBA, gl::UNSIGNED_BYTE), &GREEN);
    };
    thread::scope(|scope| scope.spawn(work).join()).expect("the thread could use the context");
    context.make_current();
    assert_eq!(texture.read_rgba8(0, 1), GREEN);
}

#[test]
fn a_forked_child_exits_without_the_threads_of_the_driver() {
    isolated(|| {
        static CONTEXT: Mutex<Option<Context>> = Mutex::new(None);
        extern "C" fn tear_down() {
            drop(CONTEXT.lock().expect("no thread panicked").take());
            // SAFETY: the driver's own handlers, which come next, are not what is tested.
            unsafe { libc::_exit(0) }
        }
        *CONTEXT.lock().expect("no thread panicked") = Some(Context::new());
        let target = Texture::rgba8(1, 1, &GREEN);
        let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        let mut status = -1;
        // SAFETY: no other thread is running, so the child inherits no lock.
        unsafe {
            match libc::fork() {
                0 => libc::exit(libc::atexit(tear_down) + 1),
                child => libc::waitpid(child, &mut status, 0),
            };
        }
        assert_eq!((status, read_rgba8(1, 1)), (0, vec![0; 4]));
    });
}
