//! Stands in for the default framebuffer until `tachylite-gl` has it.
#![allow(unused)]
use std::sync::Arc;
use tachylite_gl::{Gl, Result};
use tachylite_spec::Format;
use tachylite_vulkan::*;
pub struct SurfaceConfig { pub color: Format, pub depth_stencil: Option<Format>, pub samples: u32, pub double_buffered: bool }
pub trait Presenter: Send {
    fn present(&mut self, stream: &mut Stream, image: &Arc<Image>) -> Result;
    fn size(&mut self) -> Option<[u32; 2]>;
}
pub enum Side { Back }
pub struct Stored(Arc<Image>);
impl Stored { pub fn image(&self) -> &Arc<Image> { &self.0 } }
pub struct Surface([u32; 2]);
impl Surface {
    pub fn new(_: SurfaceConfig, size: [u32; 2], _: Option<Box<dyn Presenter>>) -> Arc<Self> { Arc::new(Self(size)) }
    pub fn size(&self) -> [u32; 2] { self.0 }
    pub fn swap(&self, _: &mut Stream) -> Result { Ok(()) }
    pub fn single_sampled(&self, _: &mut Stream, _: Side) -> Result<Stored> { Err(Error::OutOfMemory.into()) }
}
pub fn sample_counts(_: Format, _: &Capabilities) -> impl Iterator<Item = u32> { [4].into_iter() }
pub trait Pending {
    fn pending_bind_surfaces(&mut self, _: Option<Arc<Surface>>, _: Option<Arc<Surface>>) -> Result { Ok(()) }
    fn pending_draw_surface(&self) -> Option<Arc<Surface>> { None }
    fn pending_swap_buffers(&mut self, _: &Surface) -> Result { Ok(()) }
    fn pending_flush(&mut self) -> Result<Fence>;
}
impl Pending for Gl<'_> { fn pending_flush(&mut self) -> Result<Fence> { Ok(self.stream.flush()?) } }
