//! Connections of our own to a program's X server, and telling when they are of no use.
//!
//! The Vulkan driver presents from its own thread, perhaps to a window that has just been destroyed. On Xlib's connection
//! that would need `XInitThreads`, and the error would end the program, so the driver gets another. But while the program
//! holds `XGrabServer`, the server ignores that one, and a swap that waited for it would freeze the whole display. No
//! request tells of a grab, so we find one by its effect: the program's connection is served and ours is not.

use std::ffi::CString;
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use x11rb::connection::{Connection as _, SequenceNumber};
use x11rb::protocol::xproto::ConnectionExt as _;
use x11rb::xcb_ffi::XCBConnection;

use super::Connection;

const TIME_TO_CONNECT: Duration = Duration::from_millis(500);
/// A server that has answered the program so often and for so long, and not us, is grabbed. A wrong guess costs one
/// copied frame.
const ROUND_TRIPS_TO_ANSWER: u32 = 8;
const TIME_TO_ANSWER: Duration = Duration::from_millis(20);

/// A connection that is opened on first use. A grab holds that up too, so another thread does it.
#[derive(Default)]
pub(super) struct PrivateConnection {
    opened: OnceLock<Option<XCBConnection>>,
    opening: Mutex<Option<Receiver<Option<XCBConnection>>>>,
}

/// The server has not let us in yet.
pub(super) struct Pending;

impl PrivateConnection {
    /// Gives `None` if the server cannot be reached.
    pub fn get(&self, server: Option<&CString>) -> Result<Option<&XCBConnection>, Pending> {
        let mut opening = self.opening.lock();
        if self.opened.get().is_none() {
            let patience = if opening.is_none() { TIME_TO_CONNECT } else { Duration::ZERO };
            let receiver = opening.get_or_insert_with(|| {
                let ((sender, receiver), server) = (mpsc::channel(), server.cloned());
                let connect =
                    move || drop(sender.send(XCBConnection::connect(server.as_deref()).ok().map(|(xcb, _)| xcb)));
                let _ = std::thread::Builder::new().spawn(connect);
                receiver
            });
            let opened = match receiver.recv_timeout(patience) {
                Err(RecvTimeoutError::Timeout) => return Err(Pending),
                result => result.ok().flatten(),
            };
            self.opened.get_or_init(|| opened);
        }
        Ok(self.if_open())
    }

    pub fn if_open(&self) -> Option<&XCBConnection> {
        self.opened.get()?.as_ref()
    }
}

#[derive(Default)]
pub(super) struct GrabWatch {
    /// Our last request on the program's connection.
    last_request: SequenceNumber,
    /// Whether the server has served us since the program's last request. Only a request can begin a grab.
    is_free: bool,
    /// Whether the server has yet to answer what we last asked on our own connection.
    is_asking: bool,
}

impl GrabWatch {
    pub fn note_request(&mut self, sequence: SequenceNumber) {
        self.is_free &= sequence == self.last_request + 1;
        self.last_request = sequence;
    }
}

impl Connection {
    /// Whether the program holds a grab that shuts out the Vulkan driver. This costs no round trip unless the program has
    /// made a request since the last time.
    pub fn is_grabbed(&self) -> bool {
        let (Some(theirs), Some(server)) = (self.live(), self.xlib_server()) else { return false };
        // On the driver's connection, one of its threads could take the answer and be slow to hand it over.
        let ours = match self.for_presenting.get(Some(server)).and_then(|_| self.for_probing.get(Some(server))) {
            Ok(Some(ours)) => ours,
            Ok(None) => return false,
            Err(Pending) => return true,
        };
        let watch = &mut *self.grab_watch.lock();
        let Ok(marker) = theirs.no_operation() else { return false };
        watch.note_request(marker.sequence_number());
        if watch.is_free {
            return false;
        }
        let round_trip = |watch: &mut GrabWatch| {
            theirs.get_input_focus().is_ok_and(|request| {
                watch.note_request(request.sequence_number());
                request.reply().is_ok()
            })
        };
        // This makes sure that the server has seen a grab before it sees our question.
        if !round_trip(watch) {
            return false;
        }
        if watch.is_asking && !has_answer(ours) {
            return true;
        }
        // The answer is an error, which unlike a reply can be polled for.
        watch.is_asking = ours.free_cursor(x11rb::NONE).is_ok() && ours.flush().is_ok();
        let (start, mut round_trips) = (Instant::now(), 0);
        while watch.is_asking && (round_trips < ROUND_TRIPS_TO_ANSWER || start.elapsed() < TIME_TO_ANSWER) {
            round_trips += 1;
            watch.is_asking = round_trip(watch) && !has_answer(ours);
        }
        watch.is_free = !watch.is_asking;
        watch.is_asking
    }
}

/// Takes all that has come, and says whether our error is among it. A broken connection holds nobody up.
fn has_answer(xcb: &XCBConnection) -> bool {
    const CURSOR_ERROR: [u8; 2] = [0, x11rb::protocol::xproto::CURSOR_ERROR];
    let mut is_answered = false;
    loop {
        match xcb.poll_for_raw_event() {
            Ok(Some(event)) => is_answered |= event.starts_with(&CURSOR_ERROR),
            Ok(None) => return is_answered,
            Err(_) => return true,
        }
    }
}
