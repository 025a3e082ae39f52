//! Calling any GL function through one signature, and learning whether it raised an error.

use std::cell::Cell;
use std::env;
use std::ffi::{CStr, CString, c_char};
use std::sync::{LazyLock, OnceLock};

use tachylite_spec::gl;

static LOOKUP: OnceLock<fn(&CStr) -> usize> = OnceLock::new();
static IS_TRACING: LazyLock<bool> = LazyLock::new(|| env::var_os("TACHYLITE_TEST_TRACE").is_some());

/// Says where the address of each function comes from. Only the first call in a process counts.
pub fn load_functions(lookup: fn(&CStr) -> usize) {
    LOOKUP.get_or_init(|| lookup);
}

/// An argument, by how C passes it.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    /// An integer that is no wider than a pointer.
    Word(i64),
    Long(i64),
    Float(f32),
    Double(f64),
}

/// Calls an address with the listed elements of each list, and zeros for those that a list does not have.
macro_rules! call_as {
    ($address:expr, $returns:ty, $($list:ident: $ty:ty [$($index:literal)*]),*) => {{
        type Signature = extern "C" fn($($(call_as!(@ $index $ty),)*)*) -> $returns;
        // SAFETY: each use says why its one signature fits every function.
        let function = unsafe { std::mem::transmute::<usize, Signature>($address) };
        function($($($list.get($index).copied().unwrap_or_default(),)*)*)
    }};
    (@ $index:literal $ty:ty) => { $ty };
}

pub struct Function {
    pub name: String,
    address: usize,
}

impl Function {
    pub fn find(name: &str) -> Self {
        let address = LOOKUP.get().expect("the functions are loaded")(&CString::new(name).expect("a name has no NUL"));
        assert_ne!(address, 0, "the library has no {name}");
        Self { name: name.into(), address }
    }

    pub fn call(&self, arguments: &[Argument]) -> i64 {
        if *IS_TRACING {
            eprintln!("{}{arguments:x?}", self.name);
        }
        WAS_REJECTED.set(false);
        self.pass(arguments)
    }

    /// On x86-64 and AArch64, integers and floats are passed apart and a callee ignores spare ones, so one type fits all.
    #[cfg(not(target_arch = "x86"))]
    fn pass(&self, arguments: &[Argument]) -> i64 {
        let (mut words, mut reals) = (Vec::new(), Vec::new());
        for &argument in arguments {
            match argument {
                Argument::Word(word) | Argument::Long(word) => words.push(word),
                Argument::Float(real) => reals.push(f64::from_bits(real.to_bits().into())),
                Argument::Double(real) => reals.push(real),
            }
        }
        call_as!(self.address, i64, words: i64 [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14], reals: f64 [0 1 2 3 4 5 6 7])
    }

    /// On 32-bit x86, every argument is on the stack, and the caller removes them, so again one type fits all.
    #[cfg(target_arch = "x86")]
    fn pass(&self, arguments: &[Argument]) -> i64 {
        let halves = |bits: u64| vec![bits as u32, (bits >> 32) as u32];
        let words = Vec::from_iter(arguments.iter().flat_map(|&argument| match argument {
            Argument::Word(word) => vec![word as u32],
            Argument::Long(long) => halves(long.cast_unsigned()),
            Argument::Float(real) => vec![real.to_bits()],
            Argument::Double(real) => halves(real.to_bits()),
        }));
        call_as!(self.address, u32, words: u32 [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23]).into()
    }
}

/// An argument that is passed as an integer.
pub trait Word {
    fn word(self) -> i64;
}

macro_rules! words {
    ($([$($generic:ident)?] $ty:ty,)*) => {$(
        impl$(<$generic>)? Word for $ty {
            fn word(self) -> i64 {
                self as i64
            }
        }
    )*};
}

words! { [] i32, [] u32, [] usize, [] bool, [T] *const T, [T] *mut T, }

impl Word for i64 {
    fn word(self) -> i64 {
        self
    }
}

thread_local! {
    static WAS_REJECTED: Cell<bool> = const { Cell::new(false) };
}

extern "C" fn hear(_: u32, kind: u32, _: u32, _: u32, _: i32, message: *const c_char, _: usize) {
    // SAFETY: GL passes a C string.
    let message = unsafe { CStr::from_ptr(message) }.to_string_lossy();
    if *IS_TRACING {
        eprintln!("    {message}");
    }
    assert!(!message.contains("internal error"), "{message}");
    WAS_REJECTED.set(WAS_REJECTED.get() || kind == gl::DEBUG_TYPE_ERROR);
}

/// Watches the current context's errors through KHR_debug, as `glGetError` is not allowed everywhere.
pub fn listen() {
    call!(DebugMessageCallback(hear as *const (), 0));
    call!(Enable(gl::DEBUG_OUTPUT));
    call!(Enable(gl::DEBUG_OUTPUT_SYNCHRONOUS));
}

/// Whether the last call raised an error, unless the calls before it have turned the messages off.
pub fn was_rejected() -> bool {
    WAS_REJECTED.get()
}

/// Clears the errors, and says whether there were any.
pub fn take_errors() -> bool {
    let mut errors = std::iter::repeat_with(|| call!(GetError()) as u32).take_while(|&error| error != gl::NO_ERROR);
    let had_any = errors.next().is_some();
    assert!(!had_any || errors.nth(16).is_none(), "the errors do not end: the device is lost");
    had_any
}

/// Waits for all work, which must not have lost the device.
pub fn finish() {
    call!(Finish());
    take_errors();
    assert_eq!(call!(GetGraphicsResetStatus()) as u32, gl::NO_ERROR, "the device is lost");
    take_errors();
}

/// What `glGetIntegerv` says, or `None` if it is refused.
pub fn integer(name: u32) -> Option<i64> {
    let mut value = i32::MIN;
    call!(GetIntegerv(name, &raw mut value));
    (value != i32::MIN).then_some(value.into())
}

pub fn is_bound(binding: u32) -> bool {
    integer(binding).is_some_and(|name| name != 0)
}

/// The one value that a query or a `glGen` command writes, or 0.
pub fn answer(query: impl FnOnce(*mut i32) -> i64) -> i64 {
    let mut value = 0;
    query(&raw mut value);
    value.into()
}
