//! The library never takes the program down: not on faults, exhausted memory, threads or nonsense.

mod bounds;
mod faults;
mod memory;
mod profiles;
mod threads;
mod wild;
mod windows;
