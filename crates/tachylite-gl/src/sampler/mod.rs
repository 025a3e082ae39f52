//! Sampler objects (section 8.2).

pub struct Sampler {}
