//! Sync objects (section 4.1).

#[derive(Default)]
pub struct SyncObjects {}
