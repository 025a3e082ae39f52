//! The functions that only the tests of shared, sparse and implicitly multisampled storage call.

use super::*;

functions! {
    BufferPageCommitmentARB(target: u32, offset: isize, size: isize, commit: bool);
    BufferStorageMemEXT(target: u32, size: isize, memory: u32, offset: u64);
    CreateMemoryObjectsEXT(count: i32, names: Pointer);
    DeleteMemoryObjectsEXT(count: i32, names: Pointer);
    EGLImageTargetTexStorageEXT(target: u32, image: usize, attributes: Pointer);
    EGLImageTargetTexture2DOES(target: u32, image: usize);
    FramebufferTexture2DMultisampleEXT(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32, samples: i32);
    FramebufferTextureMultiviewOVR(target: u32, attachment: u32, texture: u32, level: i32, first: i32, views: i32);
    ImportMemoryFdEXT(memory: u32, size: u64, handle_type: u32, fd: i32);
    RenderbufferStorageMultisampleEXT(target: u32, samples: i32, internal: u32, width: i32, height: i32);
    StencilOp(fail: u32, depth_fail: u32, pass: u32);
    TexPageCommitmentARB(target: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, commit: bool);
    TexStorageAttribs2DEXT(target: u32, levels: i32, internal: u32, width: i32, height: i32, attributes: Pointer);
    TexStorageMem1DEXT(target: u32, levels: i32, internal: u32, width: i32, memory: u32, offset: u64);
    TexStorageMem2DEXT(target: u32, levels: i32, internal: u32, width: i32, height: i32, memory: u32, offset: u64);
    TexStorageMem3DEXT(target: u32, levels: i32, internal: u32, width: i32, height: i32, depth: i32, memory: u32, offset: u64);
}
