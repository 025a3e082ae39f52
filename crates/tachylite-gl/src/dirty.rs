//! What has changed since the last draw.

bitflags::bitflags! {
    /// A command sets the bits for whatever it may have changed, and the draw path clears them.
    ///
    /// A change to an object sets the bits of the context that made it, whether or not the object is bound there. The
    /// other contexts of the group set every bit when they next run.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Dirty: u32 {
        /// The draw framebuffer: its binding, draw buffers and attachments, or an attachment's storage.
        const FRAMEBUFFER = 1 << 0;
        /// Which programs run.
        const PROGRAM = 1 << 1;
        /// A value in a default uniform block, or a subroutine selection.
        const UNIFORMS = 1 << 2;
        /// What a sampler uniform reads: its unit, the unit's bindings, or their parameters and storage.
        const TEXTURES = 1 << 3;
        /// The same for image uniforms.
        const IMAGES = 1 << 4;
        /// What a uniform block, storage block or atomic counter reads: its binding, or that buffer's storage.
        const BLOCKS = 1 << 5;
        /// The vertex array's binding, formats and enables.
        const VERTEX_FORMAT = 1 << 6;
        /// Its vertex and index buffers and their offsets, or those buffers' storage.
        const VERTEX_BUFFERS = 1 << 7;
        /// The current values of attributes.
        const CURRENT_ATTRIBUTES = 1 << 8;
        const TRANSFORM_FEEDBACK = 1 << 9;
        const ASSEMBLY = 1 << 10;
        const VIEWPORT = 1 << 11;
        const SCISSOR = 1 << 12;
        const RASTER = 1 << 13;
        const MULTISAMPLE = 1 << 14;
        const DEPTH_STENCIL = 1 << 15;
        const COLOR = 1 << 16;
        /// Whether some buffer is mapped.
        const MAPPINGS = 1 << 17;
        /// What the compatibility profile adds to a draw.
        const FIXED_FUNCTION = 1 << 18;
        /// Conditional rendering.
        const CONDITION = 1 << 19;
        /// Which units the sampler uniforms name. It comes with `TEXTURES`.
        const SAMPLER_UNITS = 1 << 20;
    }
}
