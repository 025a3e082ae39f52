//! A Wayland compositor with nothing but `wl_compositor` and `wl_shm`, on a thread of the test.
//!
//! It speaks the wire protocol to the real `libwayland-client`. Unlike a real compositor, it tells the test exactly what
//! each commit held, and hides a window on request.

use std::collections::{HashMap, VecDeque};
use std::fs::File;
use std::io::Write;
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::os::unix::fs::FileExt;
use std::os::unix::net::UnixStream;
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

const DISPLAY: u32 = 1;
const GLOBALS: [(&str, u32); 2] = [("wl_compositor", 4), ("wl_shm", 1)];
const FORMAT_ARGB: u32 = 0;
const FORMAT_XRGB: u32 = 1;

/// What a client has committed.
#[derive(Clone, Debug)]
pub struct Frame {
    pub size: [u32; 2],
    pub has_alpha: bool,
    /// 0xAARRGGBB, top row first.
    pub pixels: Vec<u32>,
    pub wants_callback: bool,
}

#[derive(Clone)]
enum Object {
    Registry,
    Compositor,
    Shm,
    Pool(Arc<File>),
    Buffer { memory: Arc<File>, offset: u32, size: [u32; 2], stride: u32, format: u32 },
    Surface { buffer: u32, callbacks: Vec<u32> },
}

#[derive(Default)]
struct Seen {
    frames: VecDeque<Frame>,
    is_hidden: bool,
}

/// Serves one client until that goes.
pub struct Compositor(Arc<(Mutex<Seen>, Condvar)>);

impl Compositor {
    /// Also gives the client's end of the connection.
    pub fn start() -> (Self, OwnedFd) {
        let (socket, client) = UnixStream::pair().expect("sockets can be made");
        let seen = Arc::<(Mutex<Seen>, Condvar)>::default();
        let session = Session { socket, files: VecDeque::new(), objects: HashMap::new(), seen: seen.clone() };
        std::thread::spawn(|| session.serve());
        (Self(seen), client.into())
    }

    /// Answers no frame callback from now on.
    pub fn hide_windows(&self) {
        self.0.0.lock().unwrap().is_hidden = true;
    }

    /// Waits for the oldest frame that has not been asked for yet.
    #[track_caller]
    pub fn next_frame(&self) -> Frame {
        let (seen, changed) = &*self.0;
        let waited =
            changed.wait_timeout_while(seen.lock().unwrap(), Duration::from_secs(30), |seen| seen.frames.is_empty());
        waited.unwrap().0.frames.pop_front().expect("no frame was committed")
    }
}

struct Session {
    socket: UnixStream,
    files: VecDeque<File>,
    objects: HashMap<u32, Object>,
    seen: Arc<(Mutex<Seen>, Condvar)>,
}

fn words(bytes: &[u8]) -> Vec<u32> {
    bytes.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect()
}

impl Session {
    fn serve(mut self) {
        let mut pending = Vec::new();
        while self.receive(&mut pending) {
            while let [object, header] = words(&pending[..pending.len().min(8)])[..]
                && pending.len() >= (header >> 16) as usize
            {
                let message = Vec::from_iter(pending.drain(..(header >> 16) as usize));
                self.handle(object, header & 0xffff, &words(&message[8..]));
            }
        }
    }

    /// Reads bytes and the files that come with them, and says whether the client is still there.
    fn receive(&mut self, pending: &mut Vec<u8>) -> bool {
        let (mut bytes, mut control) = ([0u8; 4096], [0usize; 64]);
        let mut place = libc::iovec { iov_base: bytes.as_mut_ptr().cast(), iov_len: bytes.len() };
        // SAFETY: the message points at the two arrays, and its control data holds nothing but files, which are now ours.
        let count = unsafe {
            let mut message = std::mem::zeroed::<libc::msghdr>();
            (message.msg_iov, message.msg_iovlen) = (&mut place, 1);
            (message.msg_control, message.msg_controllen) = (control.as_mut_ptr().cast(), size_of_val(&control));
            let count = libc::recvmsg(self.socket.as_raw_fd(), &mut message, libc::MSG_CMSG_CLOEXEC);
            if let Some(header) = libc::CMSG_FIRSTHDR(&message).as_ref().filter(|_| count > 0) {
                let (first, files) =
                    (libc::CMSG_DATA(header).cast::<i32>(), (header.cmsg_len - size_of_val(header)) / 4);
                self.files.extend((0..files).map(|index| File::from_raw_fd(*first.add(index))));
            }
            count
        };
        pending.extend(&bytes[..count.max(0) as usize]);
        count > 0
    }

    fn send(&mut self, object: u32, event: u32, arguments: &[u32]) {
        let header = [object, (8 + 4 * arguments.len() as u32) << 16 | event];
        let _ = self.socket.write_all(bytemuck::cast_slice(&[&header, arguments].concat()));
    }

    fn delete(&mut self, object: u32) {
        self.objects.remove(&object);
        self.send(DISPLAY, 1, &[object]);
    }

    fn call_back(&mut self, callback: u32) {
        self.send(callback, 0, &[0]);
        self.delete(callback);
    }

    fn handle(&mut self, id: u32, request: u32, arguments: &[u32]) {
        let (new, object) = match (self.objects.get_mut(&id), request, arguments) {
            (None, 0, &[callback]) if id == DISPLAY => return self.call_back(callback),
            (None, 1, &[registry]) if id == DISPLAY => {
                for (name, (interface, version)) in (1..).zip(GLOBALS) {
                    let text = words(format!("{interface}\0\0\0\0").as_bytes());
                    self.send(registry, 0, &[&[name, interface.len() as u32 + 1], &text[..], &[version]].concat());
                }
                (registry, Object::Registry)
            }
            (Some(Object::Registry), 0, &[1, .., compositor]) => (compositor, Object::Compositor),
            (Some(Object::Registry), 0, &[2, .., shm]) => {
                [FORMAT_ARGB, FORMAT_XRGB].into_iter().for_each(|format| self.send(shm, 0, &[format]));
                (shm, Object::Shm)
            }
            (Some(Object::Compositor), 0, &[surface]) => {
                (surface, Object::Surface { buffer: 0, callbacks: Vec::new() })
            }
            (Some(Object::Shm), 0, &[pool, _]) => {
                (pool, Object::Pool(self.files.pop_front().expect("a file came").into()))
            }
            (Some(Object::Pool(memory)), 0, &[buffer, offset, width, height, stride, format]) => {
                (buffer, Object::Buffer { memory: memory.clone(), offset, size: [width, height], stride, format })
            }
            (Some(Object::Pool(_)), 1, []) | (Some(Object::Buffer { .. } | Object::Surface { .. }), 0, []) => {
                return self.delete(id);
            }
            (Some(Object::Surface { buffer, .. }), 1, &[attached, _, _]) => return *buffer = attached,
            (Some(Object::Surface { callbacks, .. }), 3, &[callback]) => return callbacks.push(callback),
            (Some(Object::Surface { buffer, callbacks }), 6, []) => {
                let (buffer, callbacks) = (std::mem::take(buffer), std::mem::take(callbacks));
                return self.commit(buffer, &callbacks);
            }
            // Damage.
            (Some(Object::Surface { .. }), 2 | 9, _) => return,
            _ => panic!("request {request} of object {id} is unknown"),
        };
        self.objects.insert(new, object);
    }

    fn commit(&mut self, buffer: u32, callbacks: &[u32]) {
        let Some(Object::Buffer { memory, offset, size, stride, format }) = self.objects.get(&buffer).cloned() else {
            return;
        };
        let mut bytes = vec![0; (4 * size[0] * size[1]) as usize];
        for (y, row) in (0..).zip(bytes.chunks_mut(4 * size[0] as usize)) {
            memory.read_exact_at(row, (offset + y * stride).into()).expect("the buffer lies in its pool");
        }
        self.send(buffer, 0, &[]);
        if !self.seen.0.lock().unwrap().is_hidden {
            callbacks.iter().for_each(|&callback| self.call_back(callback));
        }
        let frame = Frame {
            size,
            has_alpha: format == FORMAT_ARGB,
            pixels: words(&bytes),
            wants_callback: !callbacks.is_empty(),
        };
        self.seen.0.lock().unwrap().frames.push_back(frame);
        self.seen.1.notify_all();
    }
}
