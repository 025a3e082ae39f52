// Generated from Khronos's gl.xml (Apache-2.0) by `cargo xtask generate`. Do not edit.

commands! {
version_1_0 {
    flushing listed glAccum(op: u32, value: f32) -> [()];
    flushing listed glAlphaFunc(func: u32, r#ref: f32) -> [()];
    flushing listed glBitmap(width: i32, height: i32, xorig: f32, yorig: f32, xmove: f32, ymove: f32, bitmap: *const u8 {Span::bitmap(width, height)}) -> [()];
    flushing listed glBlendFunc(sfactor: u32, dfactor: u32) -> [()];
    batched listed glCallList(list: u32) -> [()];
    batched listed glCallLists(n: i32, r#type: u32, lists: *const u8 {Span::list_names(n, r#type)}) -> [()];
    flushing listed glClear(mask: u32) -> [()];
    flushing listed glClearAccum(red: f32, green: f32, blue: f32, alpha: f32) -> [()];
    flushing listed glClearColor(red: f32, green: f32, blue: f32, alpha: f32) -> [()];
    flushing listed glClearDepth(depth: f64) -> [()];
    flushing listed glClearIndex(c: f32) -> [()];
    flushing listed glClearStencil(s: i32) -> [()];
    flushing listed glClipPlane(plane: u32, equation: *const f64 [4] {Span::Values(4)}) -> [()];
    flushing listed glColorMask(red: u8, green: u8, blue: u8, alpha: u8) -> [()];
    flushing listed glColorMaterial(face: u32, mode: u32) -> [()];
    flushing listed glCopyPixels(x: i32, y: i32, width: i32, height: i32, r#type: u32) -> [()];
    flushing listed glCullFace(mode: u32) -> [()];
    flushing unlisted glDeleteLists(list: u32, range: i32) -> [()];
    flushing listed glDepthFunc(func: u32) -> [()];
    flushing listed glDepthMask(flag: u8) -> [()];
    flushing listed glDepthRange(n: f64, f: f64) -> [()];
    flushing listed glDisable(cap: u32) -> [()];
    flushing listed glDrawBuffer(buf: u32) -> [()];
    flushing listed glDrawPixels(width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type)}) -> [()];
    flushing listed glEnable(cap: u32) -> [()];
    flushing unlisted glEndList() -> [()];
    batched listed glEvalCoord1d(u: f64) -> [()];
    batched listed glEvalCoord1dv(u: *const f64 [1] {Span::Values(1)}) -> [()];
    batched listed glEvalCoord1f(u: f32) -> [()];
    batched listed glEvalCoord1fv(u: *const f32 [1] {Span::Values(1)}) -> [()];
    batched listed glEvalCoord2d(u: f64, v: f64) -> [()];
    batched listed glEvalCoord2dv(u: *const f64 [2] {Span::Values(2)}) -> [()];
    batched listed glEvalCoord2f(u: f32, v: f32) -> [()];
    batched listed glEvalCoord2fv(u: *const f32 [2] {Span::Values(2)}) -> [()];
    flushing listed glEvalMesh1(mode: u32, i1: i32, i2: i32) -> [()];
    flushing listed glEvalMesh2(mode: u32, i1: i32, i2: i32, j1: i32, j2: i32) -> [()];
    batched listed glEvalPoint1(i: i32) -> [()];
    batched listed glEvalPoint2(i: i32, j: i32) -> [()];
    flushing unlisted glFeedbackBuffer(size: i32, r#type: u32, buffer: *mut f32 [size as i64]) -> [()];
    flushing unlisted glFinish() -> [()];
    flushing unlisted glFlush() -> [()];
    flushing listed glFogf(pname: u32, param: f32) -> [()];
    flushing listed glFogfv(pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glFogi(pname: u32, param: i32) -> [()];
    flushing listed glFogiv(pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glFrontFace(mode: u32) -> [()];
    flushing listed glFrustum(left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    flushing unlisted glGenLists(range: i32) -> [u32];
    flushing unlisted glGetBooleanv(pname: u32, data: *mut u8) -> [()];
    flushing unlisted glGetClipPlane(plane: u32, equation: *mut f64 [4]) -> [()];
    flushing unlisted glGetDoublev(pname: u32, data: *mut f64) -> [()];
    flushing unlisted glGetError() -> [u32];
    flushing unlisted glGetFloatv(pname: u32, data: *mut f32) -> [()];
    flushing unlisted glGetIntegerv(pname: u32, data: *mut i32) -> [()];
    flushing unlisted glGetLightfv(light: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetLightiv(light: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetMapdv(target: u32, query: u32, v: *mut f64) -> [()];
    flushing unlisted glGetMapfv(target: u32, query: u32, v: *mut f32) -> [()];
    flushing unlisted glGetMapiv(target: u32, query: u32, v: *mut i32) -> [()];
    flushing unlisted glGetMaterialfv(face: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetMaterialiv(face: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetPixelMapfv(map: u32, values: *mut f32) -> [()];
    flushing unlisted glGetPixelMapuiv(map: u32, values: *mut u32) -> [()];
    flushing unlisted glGetPixelMapusv(map: u32, values: *mut u16) -> [()];
    flushing unlisted glGetPolygonStipple(mask: *mut u8) -> [()];
    flushing unlisted glGetString(name: u32) -> [*const u8];
    flushing unlisted glGetTexEnvfv(target: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTexEnviv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTexGendv(coord: u32, pname: u32, params: *mut f64) -> [()];
    flushing unlisted glGetTexGenfv(coord: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTexGeniv(coord: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTexImage(target: u32, level: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    flushing unlisted glGetTexLevelParameterfv(target: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTexLevelParameteriv(target: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTexParameterfv(target: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTexParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing listed glHint(target: u32, mode: u32) -> [()];
    flushing listed glIndexMask(mask: u32) -> [()];
    flushing listed glInitNames() -> [()];
    flushing unlisted glIsEnabled(cap: u32) -> [u8];
    flushing unlisted glIsList(list: u32) -> [u8];
    flushing listed glLightModelf(pname: u32, param: f32) -> [()];
    flushing listed glLightModelfv(pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glLightModeli(pname: u32, param: i32) -> [()];
    flushing listed glLightModeliv(pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glLightf(light: u32, pname: u32, param: f32) -> [()];
    flushing listed glLightfv(light: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glLighti(light: u32, pname: u32, param: i32) -> [()];
    flushing listed glLightiv(light: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glLineStipple(factor: i32, pattern: u16) -> [()];
    flushing listed glLineWidth(width: f32) -> [()];
    flushing listed glListBase(base: u32) -> [()];
    flushing listed glLoadIdentity() -> [()];
    flushing listed glLoadMatrixd(m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glLoadMatrixf(m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing listed glLoadName(name: u32) -> [()];
    flushing listed glLogicOp(opcode: u32) -> [()];
    flushing listed glMap1d(target: u32, u1: f64, u2: f64, stride: i32, order: i32, points: *const f64 {Span::map(target, &[[stride, order]])}) -> [()];
    flushing listed glMap1f(target: u32, u1: f32, u2: f32, stride: i32, order: i32, points: *const f32 {Span::map(target, &[[stride, order]])}) -> [()];
    flushing listed glMap2d(target: u32, u1: f64, u2: f64, ustride: i32, uorder: i32, v1: f64, v2: f64, vstride: i32, vorder: i32, points: *const f64 {Span::map(target, &[[ustride, uorder], [vstride, vorder]])}) -> [()];
    flushing listed glMap2f(target: u32, u1: f32, u2: f32, ustride: i32, uorder: i32, v1: f32, v2: f32, vstride: i32, vorder: i32, points: *const f32 {Span::map(target, &[[ustride, uorder], [vstride, vorder]])}) -> [()];
    flushing listed glMapGrid1d(un: i32, u1: f64, u2: f64) -> [()];
    flushing listed glMapGrid1f(un: i32, u1: f32, u2: f32) -> [()];
    flushing listed glMapGrid2d(un: i32, u1: f64, u2: f64, vn: i32, v1: f64, v2: f64) -> [()];
    flushing listed glMapGrid2f(un: i32, u1: f32, u2: f32, vn: i32, v1: f32, v2: f32) -> [()];
    batched listed glMaterialf(face: u32, pname: u32, param: f32) -> [()];
    batched listed glMaterialfv(face: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    batched listed glMateriali(face: u32, pname: u32, param: i32) -> [()];
    batched listed glMaterialiv(face: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glMatrixMode(mode: u32) -> [()];
    flushing listed glMultMatrixd(m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glMultMatrixf(m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing unlisted glNewList(list: u32, mode: u32) -> [()];
    flushing listed glOrtho(left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    flushing listed glPassThrough(token: f32) -> [()];
    flushing listed glPixelMapfv(map: u32, mapsize: i32, values: *const f32 [mapsize as i64] {Span::Unpacked(mapsize as i64)}) -> [()];
    flushing listed glPixelMapuiv(map: u32, mapsize: i32, values: *const u32 [mapsize as i64] {Span::Unpacked(mapsize as i64)}) -> [()];
    flushing listed glPixelMapusv(map: u32, mapsize: i32, values: *const u16 [mapsize as i64] {Span::Unpacked(mapsize as i64)}) -> [()];
    flushing unlisted glPixelStoref(pname: u32, param: f32) -> [()];
    flushing unlisted glPixelStorei(pname: u32, param: i32) -> [()];
    flushing listed glPixelTransferf(pname: u32, param: f32) -> [()];
    flushing listed glPixelTransferi(pname: u32, param: i32) -> [()];
    flushing listed glPixelZoom(xfactor: f32, yfactor: f32) -> [()];
    flushing listed glPointSize(size: f32) -> [()];
    flushing listed glPolygonMode(face: u32, mode: u32) -> [()];
    flushing listed glPolygonStipple(mask: *const u8 {Span::bitmap(32, 32)}) -> [()];
    flushing listed glPopAttrib() -> [()];
    flushing listed glPopMatrix() -> [()];
    flushing listed glPopName() -> [()];
    flushing listed glPushAttrib(mask: u32) -> [()];
    flushing listed glPushMatrix() -> [()];
    flushing listed glPushName(name: u32) -> [()];
    flushing listed glRasterPos2d(x: f64, y: f64) -> [()];
    flushing listed glRasterPos2dv(v: *const f64 [2] {Span::Values(2)}) -> [()];
    flushing listed glRasterPos2f(x: f32, y: f32) -> [()];
    flushing listed glRasterPos2fv(v: *const f32 [2] {Span::Values(2)}) -> [()];
    flushing listed glRasterPos2i(x: i32, y: i32) -> [()];
    flushing listed glRasterPos2iv(v: *const i32 [2] {Span::Values(2)}) -> [()];
    flushing listed glRasterPos2s(x: i16, y: i16) -> [()];
    flushing listed glRasterPos2sv(v: *const i16 [2] {Span::Values(2)}) -> [()];
    flushing listed glRasterPos3d(x: f64, y: f64, z: f64) -> [()];
    flushing listed glRasterPos3dv(v: *const f64 [3] {Span::Values(3)}) -> [()];
    flushing listed glRasterPos3f(x: f32, y: f32, z: f32) -> [()];
    flushing listed glRasterPos3fv(v: *const f32 [3] {Span::Values(3)}) -> [()];
    flushing listed glRasterPos3i(x: i32, y: i32, z: i32) -> [()];
    flushing listed glRasterPos3iv(v: *const i32 [3] {Span::Values(3)}) -> [()];
    flushing listed glRasterPos3s(x: i16, y: i16, z: i16) -> [()];
    flushing listed glRasterPos3sv(v: *const i16 [3] {Span::Values(3)}) -> [()];
    flushing listed glRasterPos4d(x: f64, y: f64, z: f64, w: f64) -> [()];
    flushing listed glRasterPos4dv(v: *const f64 [4] {Span::Values(4)}) -> [()];
    flushing listed glRasterPos4f(x: f32, y: f32, z: f32, w: f32) -> [()];
    flushing listed glRasterPos4fv(v: *const f32 [4] {Span::Values(4)}) -> [()];
    flushing listed glRasterPos4i(x: i32, y: i32, z: i32, w: i32) -> [()];
    flushing listed glRasterPos4iv(v: *const i32 [4] {Span::Values(4)}) -> [()];
    flushing listed glRasterPos4s(x: i16, y: i16, z: i16, w: i16) -> [()];
    flushing listed glRasterPos4sv(v: *const i16 [4] {Span::Values(4)}) -> [()];
    flushing listed glReadBuffer(src: u32) -> [()];
    flushing unlisted glReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    batched unlisted glRectd(x1: f64, y1: f64, x2: f64, y2: f64) -> [()];
    batched unlisted glRectdv(v1: *const f64 [2], v2: *const f64 [2]) -> [()];
    batched unlisted glRectf(x1: f32, y1: f32, x2: f32, y2: f32) -> [()];
    batched unlisted glRectfv(v1: *const f32 [2], v2: *const f32 [2]) -> [()];
    batched unlisted glRecti(x1: i32, y1: i32, x2: i32, y2: i32) -> [()];
    batched unlisted glRectiv(v1: *const i32 [2], v2: *const i32 [2]) -> [()];
    batched unlisted glRects(x1: i16, y1: i16, x2: i16, y2: i16) -> [()];
    batched unlisted glRectsv(v1: *const i16 [2], v2: *const i16 [2]) -> [()];
    flushing unlisted glRenderMode(mode: u32) -> [i32] else u32::MAX;
    flushing listed glRotated(angle: f64, x: f64, y: f64, z: f64) -> [()];
    flushing listed glRotatef(angle: f32, x: f32, y: f32, z: f32) -> [()];
    flushing listed glScaled(x: f64, y: f64, z: f64) -> [()];
    flushing listed glScalef(x: f32, y: f32, z: f32) -> [()];
    flushing listed glScissor(x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing unlisted glSelectBuffer(size: i32, buffer: *mut u32 [size as i64]) -> [()];
    flushing listed glShadeModel(mode: u32) -> [()];
    flushing listed glStencilFunc(func: u32, r#ref: i32, mask: u32) -> [()];
    flushing listed glStencilMask(mask: u32) -> [()];
    flushing listed glStencilOp(fail: u32, zfail: u32, zpass: u32) -> [()];
    flushing listed glTexEnvf(target: u32, pname: u32, param: f32) -> [()];
    flushing listed glTexEnvfv(target: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glTexEnvi(target: u32, pname: u32, param: i32) -> [()];
    flushing listed glTexEnviv(target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTexGend(coord: u32, pname: u32, param: f64) -> [()];
    flushing listed glTexGendv(coord: u32, pname: u32, params: *const f64 {Span::parameter(pname)}) -> [()];
    flushing listed glTexGenf(coord: u32, pname: u32, param: f32) -> [()];
    flushing listed glTexGenfv(coord: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glTexGeni(coord: u32, pname: u32, param: i32) -> [()];
    flushing listed glTexGeniv(coord: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTexImage1D(target: u32, level: i32, internalformat: i32, width: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, 1, 1], false, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glTexImage2D(target: u32, level: i32, internalformat: i32, width: i32, height: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glTexParameterf(target: u32, pname: u32, param: f32) -> [()];
    flushing listed glTexParameterfv(target: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glTexParameteri(target: u32, pname: u32, param: i32) -> [()];
    flushing listed glTexParameteriv(target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTranslated(x: f64, y: f64, z: f64) -> [()];
    flushing listed glTranslatef(x: f32, y: f32, z: f32) -> [()];
    flushing listed glViewport(x: i32, y: i32, width: i32, height: i32) -> [()];
}
version_1_1 {
    flushing unlisted glAreTexturesResident(n: i32, textures: *const u32 [n as i64], residences: *mut u8 [n as i64]) -> [u8];
    batched unlisted glArrayElement(i: i32) -> [()];
    flushing listed glBindTexture(target: u32, texture: u32) -> [()];
    flushing unlisted glColorPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    flushing listed glCopyTexImage1D(target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, border: i32) -> [()];
    flushing listed glCopyTexImage2D(target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, height: i32, border: i32) -> [()];
    flushing listed glCopyTexSubImage1D(target: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    flushing listed glCopyTexSubImage2D(target: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing unlisted glDeleteTextures(n: i32, textures: *const u32 [n as i64]) -> [()];
    flushing unlisted glDisableClientState(array: u32) -> [()];
    batched unlisted glDrawArrays(mode: u32, first: i32, count: i32) -> [()];
    batched unlisted glDrawElements(mode: u32, count: i32, r#type: u32, indices: *const u8) -> [()];
    flushing unlisted glEdgeFlagPointer(stride: i32, pointer: *const u8) -> [()];
    flushing unlisted glEnableClientState(array: u32) -> [()];
    flushing unlisted glGenTextures(n: i32, textures: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetPointerv(pname: u32, params: *mut *mut u8 [1]) -> [()];
    flushing unlisted glIndexPointer(r#type: u32, stride: i32, pointer: *const u8) -> [()];
    flushing unlisted glInterleavedArrays(format: u32, stride: i32, pointer: *const u8) -> [()];
    flushing unlisted glIsTexture(texture: u32) -> [u8];
    flushing unlisted glNormalPointer(r#type: u32, stride: i32, pointer: *const u8) -> [()];
    flushing listed glPolygonOffset(factor: f32, units: f32) -> [()];
    flushing unlisted glPopClientAttrib() -> [()];
    flushing listed glPrioritizeTextures(n: i32, textures: *const u32 [n as i64] {Span::Values(n as i64)}, priorities: *const f32 [n as i64] {Span::Values(n as i64)}) -> [()];
    flushing unlisted glPushClientAttrib(mask: u32) -> [()];
    flushing unlisted glTexCoordPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    flushing listed glTexSubImage1D(target: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, 1, 1], false, format, r#type)}) -> [()];
    flushing listed glTexSubImage2D(target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type)}) -> [()];
    flushing unlisted glVertexPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
}
version_1_2 {
    flushing listed glCopyTexSubImage3D(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    batched unlisted glDrawRangeElements(mode: u32, start: u32, end: u32, count: i32, r#type: u32, indices: *const u8) -> [()];
    flushing listed glTexImage3D(target: u32, level: i32, internalformat: i32, width: i32, height: i32, depth: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, depth], true, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glTexSubImage3D(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, depth], true, format, r#type)}) -> [()];
}
version_1_3 {
    flushing listed glActiveTexture(texture: u32) -> [()];
    flushing unlisted glClientActiveTexture(texture: u32) -> [()];
    flushing listed glCompressedTexImage1D(target: u32, level: i32, internalformat: u32, width: i32, border: i32, imageSize: i32, data: *const u8 [imageSize as i64] {Span::blocks(&[width], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedTexImage2D(target: u32, level: i32, internalformat: u32, width: i32, height: i32, border: i32, imageSize: i32, data: *const u8 [imageSize as i64] {Span::blocks(&[width, height], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedTexImage3D(target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, imageSize: i32, data: *const u8 [imageSize as i64] {Span::blocks(&[width, height, depth], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedTexSubImage1D(target: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, data: *const u8 [imageSize as i64] {Span::blocks(&[width], format, imageSize)}) -> [()];
    flushing listed glCompressedTexSubImage2D(target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, data: *const u8 [imageSize as i64] {Span::blocks(&[width, height], format, imageSize)}) -> [()];
    flushing listed glCompressedTexSubImage3D(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, data: *const u8 [imageSize as i64] {Span::blocks(&[width, height, depth], format, imageSize)}) -> [()];
    flushing unlisted glGetCompressedTexImage(target: u32, level: i32, img: *mut u8) -> [()];
    flushing listed glLoadTransposeMatrixd(m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glLoadTransposeMatrixf(m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing listed glMultTransposeMatrixd(m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glMultTransposeMatrixf(m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing listed glSampleCoverage(value: f32, invert: u8) -> [()];
}
version_1_4 {
    flushing listed glBlendColor(red: f32, green: f32, blue: f32, alpha: f32) -> [()];
    flushing listed glBlendEquation(mode: u32) -> [()];
    flushing listed glBlendFuncSeparate(sfactorRGB: u32, dfactorRGB: u32, sfactorAlpha: u32, dfactorAlpha: u32) -> [()];
    flushing unlisted glFogCoordPointer(r#type: u32, stride: i32, pointer: *const u8) -> [()];
    batched unlisted glMultiDrawArrays(mode: u32, first: *const i32 [drawcount as i64], count: *const i32 [drawcount as i64], drawcount: i32) -> [()];
    batched unlisted glMultiDrawElements(mode: u32, count: *const i32 [drawcount as i64], r#type: u32, indices: *const *mut u8 [drawcount as i64], drawcount: i32) -> [()];
    flushing listed glPointParameterf(pname: u32, param: f32) -> [()];
    flushing listed glPointParameterfv(pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glPointParameteri(pname: u32, param: i32) -> [()];
    flushing listed glPointParameteriv(pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glSecondaryColorPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    flushing listed glWindowPos2d(x: f64, y: f64) -> [()];
    flushing listed glWindowPos2dv(v: *const f64 [2] {Span::Values(2)}) -> [()];
    flushing listed glWindowPos2f(x: f32, y: f32) -> [()];
    flushing listed glWindowPos2fv(v: *const f32 [2] {Span::Values(2)}) -> [()];
    flushing listed glWindowPos2i(x: i32, y: i32) -> [()];
    flushing listed glWindowPos2iv(v: *const i32 [2] {Span::Values(2)}) -> [()];
    flushing listed glWindowPos2s(x: i16, y: i16) -> [()];
    flushing listed glWindowPos2sv(v: *const i16 [2] {Span::Values(2)}) -> [()];
    flushing listed glWindowPos3d(x: f64, y: f64, z: f64) -> [()];
    flushing listed glWindowPos3dv(v: *const f64 [3] {Span::Values(3)}) -> [()];
    flushing listed glWindowPos3f(x: f32, y: f32, z: f32) -> [()];
    flushing listed glWindowPos3fv(v: *const f32 [3] {Span::Values(3)}) -> [()];
    flushing listed glWindowPos3i(x: i32, y: i32, z: i32) -> [()];
    flushing listed glWindowPos3iv(v: *const i32 [3] {Span::Values(3)}) -> [()];
    flushing listed glWindowPos3s(x: i16, y: i16, z: i16) -> [()];
    flushing listed glWindowPos3sv(v: *const i16 [3] {Span::Values(3)}) -> [()];
}
version_1_5 {
    flushing listed glBeginQuery(target: u32, id: u32) -> [()];
    flushing unlisted glBindBuffer(target: u32, buffer: u32) -> [()];
    flushing unlisted glBufferData(target: u32, size: isize, data: *const u8 [size as i64], usage: u32) -> [()];
    flushing unlisted glBufferSubData(target: u32, offset: isize, size: isize, data: *const u8 [size as i64]) -> [()];
    flushing unlisted glDeleteBuffers(n: i32, buffers: *const u32 [n as i64]) -> [()];
    flushing unlisted glDeleteQueries(n: i32, ids: *const u32 [n as i64]) -> [()];
    flushing listed glEndQuery(target: u32) -> [()];
    flushing unlisted glGenBuffers(n: i32, buffers: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGenQueries(n: i32, ids: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetBufferParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetBufferPointerv(target: u32, pname: u32, params: *mut *mut u8 [1]) -> [()];
    flushing unlisted glGetBufferSubData(target: u32, offset: isize, size: isize, data: *mut u8 [size as i64]) -> [()];
    flushing unlisted glGetQueryObjectiv(id: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetQueryObjectuiv(id: u32, pname: u32, params: *mut u32) -> [()];
    flushing unlisted glGetQueryiv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glIsBuffer(buffer: u32) -> [u8];
    flushing unlisted glIsQuery(id: u32) -> [u8];
    flushing unlisted glMapBuffer(target: u32, access: u32) -> [*mut u8];
    flushing unlisted glUnmapBuffer(target: u32) -> [u8];
}
version_2_0 {
    flushing unlisted glAttachShader(program: u32, shader: u32) -> [()];
    flushing unlisted glBindAttribLocation(program: u32, index: u32, name: *const u8) -> [()];
    flushing listed glBlendEquationSeparate(modeRGB: u32, modeAlpha: u32) -> [()];
    flushing unlisted glCompileShader(shader: u32) -> [()];
    flushing unlisted glCreateProgram() -> [u32];
    flushing unlisted glCreateShader(r#type: u32) -> [u32];
    flushing unlisted glDeleteProgram(program: u32) -> [()];
    flushing unlisted glDeleteShader(shader: u32) -> [()];
    flushing unlisted glDetachShader(program: u32, shader: u32) -> [()];
    flushing unlisted glDisableVertexAttribArray(index: u32) -> [()];
    flushing listed glDrawBuffers(n: i32, bufs: *const u32 [n as i64] {Span::Values(n as i64)}) -> [()];
    flushing unlisted glEnableVertexAttribArray(index: u32) -> [()];
    flushing unlisted glGetActiveAttrib(program: u32, index: u32, bufSize: i32, length: *mut i32 [1], size: *mut i32 [1], r#type: *mut u32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetActiveUniform(program: u32, index: u32, bufSize: i32, length: *mut i32 [1], size: *mut i32 [1], r#type: *mut u32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetAttachedShaders(program: u32, maxCount: i32, count: *mut i32 [1], shaders: *mut u32 [maxCount as i64]) -> [()];
    flushing unlisted glGetAttribLocation(program: u32, name: *const u8) -> [i32] else u32::MAX;
    flushing unlisted glGetProgramInfoLog(program: u32, bufSize: i32, length: *mut i32 [1], infoLog: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetProgramiv(program: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetShaderInfoLog(shader: u32, bufSize: i32, length: *mut i32 [1], infoLog: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetShaderSource(shader: u32, bufSize: i32, length: *mut i32 [1], source: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetShaderiv(shader: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetUniformLocation(program: u32, name: *const u8) -> [i32] else u32::MAX;
    flushing unlisted glGetUniformfv(program: u32, location: i32, params: *mut f32) -> [()];
    flushing unlisted glGetUniformiv(program: u32, location: i32, params: *mut i32) -> [()];
    flushing unlisted glGetVertexAttribPointerv(index: u32, pname: u32, pointer: *mut *mut u8 [1]) -> [()];
    flushing unlisted glGetVertexAttribdv(index: u32, pname: u32, params: *mut f64 [4]) -> [()];
    flushing unlisted glGetVertexAttribfv(index: u32, pname: u32, params: *mut f32 [4]) -> [()];
    flushing unlisted glGetVertexAttribiv(index: u32, pname: u32, params: *mut i32 [4]) -> [()];
    flushing unlisted glIsProgram(program: u32) -> [u8];
    flushing unlisted glIsShader(shader: u32) -> [u8];
    flushing unlisted glLinkProgram(program: u32) -> [()];
    flushing unlisted glShaderSource(shader: u32, count: i32, string: *const *mut u8 [count as i64], length: *const i32 [count as i64]) -> [()];
    flushing listed glStencilFuncSeparate(face: u32, func: u32, r#ref: i32, mask: u32) -> [()];
    flushing listed glStencilMaskSeparate(face: u32, mask: u32) -> [()];
    flushing listed glStencilOpSeparate(face: u32, sfail: u32, dpfail: u32, dppass: u32) -> [()];
    flushing listed glUniform1f(location: i32, v0: f32) -> [()];
    flushing listed glUniform1fv(location: i32, count: i32, value: *const f32 [count as i64 * 1] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glUniform1i(location: i32, v0: i32) -> [()];
    flushing listed glUniform1iv(location: i32, count: i32, value: *const i32 [count as i64 * 1] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glUniform2f(location: i32, v0: f32, v1: f32) -> [()];
    flushing listed glUniform2fv(location: i32, count: i32, value: *const f32 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glUniform2i(location: i32, v0: i32, v1: i32) -> [()];
    flushing listed glUniform2iv(location: i32, count: i32, value: *const i32 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glUniform3f(location: i32, v0: f32, v1: f32, v2: f32) -> [()];
    flushing listed glUniform3fv(location: i32, count: i32, value: *const f32 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glUniform3i(location: i32, v0: i32, v1: i32, v2: i32) -> [()];
    flushing listed glUniform3iv(location: i32, count: i32, value: *const i32 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glUniform4f(location: i32, v0: f32, v1: f32, v2: f32, v3: f32) -> [()];
    flushing listed glUniform4fv(location: i32, count: i32, value: *const f32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glUniform4i(location: i32, v0: i32, v1: i32, v2: i32, v3: i32) -> [()];
    flushing listed glUniform4iv(location: i32, count: i32, value: *const i32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glUniformMatrix2fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glUniformMatrix3fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 9] {Span::Values(count as i64 * 9)}) -> [()];
    flushing listed glUniformMatrix4fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 16] {Span::Values(count as i64 * 16)}) -> [()];
    flushing listed glUseProgram(program: u32) -> [()];
    flushing unlisted glValidateProgram(program: u32) -> [()];
    flushing unlisted glVertexAttribPointer(index: u32, size: i32, r#type: u32, normalized: u8, stride: i32, pointer: *const u8) -> [()];
}
version_2_1 {
    flushing listed glUniformMatrix2x3fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glUniformMatrix2x4fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glUniformMatrix3x2fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glUniformMatrix3x4fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
    flushing listed glUniformMatrix4x2fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glUniformMatrix4x3fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
}
version_3_0 {
    flushing listed glBeginConditionalRender(id: u32, mode: u32) -> [()];
    flushing listed glBeginTransformFeedback(primitiveMode: u32) -> [()];
    flushing unlisted glBindBufferBase(target: u32, index: u32, buffer: u32) -> [()];
    flushing unlisted glBindBufferRange(target: u32, index: u32, buffer: u32, offset: isize, size: isize) -> [()];
    flushing unlisted glBindFragDataLocation(program: u32, color: u32, name: *const u8) -> [()];
    flushing unlisted glBindFramebuffer(target: u32, framebuffer: u32) -> [()];
    flushing unlisted glBindRenderbuffer(target: u32, renderbuffer: u32) -> [()];
    flushing unlisted glBindVertexArray(array: u32) -> [()];
    flushing listed glBlitFramebuffer(srcX0: i32, srcY0: i32, srcX1: i32, srcY1: i32, dstX0: i32, dstY0: i32, dstX1: i32, dstY1: i32, mask: u32, filter: u32) -> [()];
    flushing unlisted glCheckFramebufferStatus(target: u32) -> [u32];
    flushing listed glClampColor(target: u32, clamp: u32) -> [()];
    flushing listed glClearBufferfi(buffer: u32, drawbuffer: i32, depth: f32, stencil: i32) -> [()];
    flushing listed glClearBufferfv(buffer: u32, drawbuffer: i32, value: *const f32 {Span::parameter(buffer)}) -> [()];
    flushing listed glClearBufferiv(buffer: u32, drawbuffer: i32, value: *const i32 {Span::parameter(buffer)}) -> [()];
    flushing listed glClearBufferuiv(buffer: u32, drawbuffer: i32, value: *const u32 {Span::parameter(buffer)}) -> [()];
    flushing listed glColorMaski(index: u32, r: u8, g: u8, b: u8, a: u8) -> [()];
    flushing unlisted glDeleteFramebuffers(n: i32, framebuffers: *const u32 [n as i64]) -> [()];
    flushing unlisted glDeleteRenderbuffers(n: i32, renderbuffers: *const u32 [n as i64]) -> [()];
    flushing unlisted glDeleteVertexArrays(n: i32, arrays: *const u32 [n as i64]) -> [()];
    flushing listed glDisablei(target: u32, index: u32) -> [()];
    flushing listed glEnablei(target: u32, index: u32) -> [()];
    flushing listed glEndConditionalRender() -> [()];
    flushing listed glEndTransformFeedback() -> [()];
    flushing unlisted glFlushMappedBufferRange(target: u32, offset: isize, length: isize) -> [()];
    flushing unlisted glFramebufferRenderbuffer(target: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32) -> [()];
    flushing unlisted glFramebufferTexture1D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    flushing unlisted glFramebufferTexture2D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    flushing unlisted glFramebufferTexture3D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32, zoffset: i32) -> [()];
    flushing unlisted glFramebufferTextureLayer(target: u32, attachment: u32, texture: u32, level: i32, layer: i32) -> [()];
    flushing unlisted glGenFramebuffers(n: i32, framebuffers: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGenRenderbuffers(n: i32, renderbuffers: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGenVertexArrays(n: i32, arrays: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGenerateMipmap(target: u32) -> [()];
    flushing unlisted glGetBooleani_v(target: u32, index: u32, data: *mut u8) -> [()];
    flushing unlisted glGetFragDataLocation(program: u32, name: *const u8) -> [i32] else u32::MAX;
    flushing unlisted glGetFramebufferAttachmentParameteriv(target: u32, attachment: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetIntegeri_v(target: u32, index: u32, data: *mut i32) -> [()];
    flushing unlisted glGetRenderbufferParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetStringi(name: u32, index: u32) -> [*const u8];
    flushing unlisted glGetTexParameterIiv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTexParameterIuiv(target: u32, pname: u32, params: *mut u32) -> [()];
    flushing unlisted glGetTransformFeedbackVarying(program: u32, index: u32, bufSize: i32, length: *mut i32 [1], size: *mut i32 [1], r#type: *mut u32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetUniformuiv(program: u32, location: i32, params: *mut u32) -> [()];
    flushing unlisted glGetVertexAttribIiv(index: u32, pname: u32, params: *mut i32 [4]) -> [()];
    flushing unlisted glGetVertexAttribIuiv(index: u32, pname: u32, params: *mut u32 [4]) -> [()];
    flushing unlisted glIsEnabledi(target: u32, index: u32) -> [u8];
    flushing unlisted glIsFramebuffer(framebuffer: u32) -> [u8];
    flushing unlisted glIsRenderbuffer(renderbuffer: u32) -> [u8];
    flushing unlisted glIsVertexArray(array: u32) -> [u8];
    flushing unlisted glMapBufferRange(target: u32, offset: isize, length: isize, access: u32) -> [*mut u8];
    flushing unlisted glRenderbufferStorage(target: u32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glRenderbufferStorageMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing listed glTexParameterIiv(target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTexParameterIuiv(target: u32, pname: u32, params: *const u32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glTransformFeedbackVaryings(program: u32, count: i32, varyings: *const *mut u8 [count as i64], bufferMode: u32) -> [()];
    flushing listed glUniform1ui(location: i32, v0: u32) -> [()];
    flushing listed glUniform1uiv(location: i32, count: i32, value: *const u32 [count as i64 * 1] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glUniform2ui(location: i32, v0: u32, v1: u32) -> [()];
    flushing listed glUniform2uiv(location: i32, count: i32, value: *const u32 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glUniform3ui(location: i32, v0: u32, v1: u32, v2: u32) -> [()];
    flushing listed glUniform3uiv(location: i32, count: i32, value: *const u32 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glUniform4ui(location: i32, v0: u32, v1: u32, v2: u32, v3: u32) -> [()];
    flushing listed glUniform4uiv(location: i32, count: i32, value: *const u32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing unlisted glVertexAttribIPointer(index: u32, size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
}
version_3_1 {
    flushing unlisted glCopyBufferSubData(readTarget: u32, writeTarget: u32, readOffset: isize, writeOffset: isize, size: isize) -> [()];
    flushing unlisted glDrawArraysInstanced(mode: u32, first: i32, count: i32, instancecount: i32) -> [()];
    flushing unlisted glDrawElementsInstanced(mode: u32, count: i32, r#type: u32, indices: *const u8, instancecount: i32) -> [()];
    flushing unlisted glGetActiveUniformBlockName(program: u32, uniformBlockIndex: u32, bufSize: i32, length: *mut i32 [1], uniformBlockName: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetActiveUniformBlockiv(program: u32, uniformBlockIndex: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetActiveUniformName(program: u32, uniformIndex: u32, bufSize: i32, length: *mut i32 [1], uniformName: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetActiveUniformsiv(program: u32, uniformCount: i32, uniformIndices: *const u32 [uniformCount as i64], pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetUniformBlockIndex(program: u32, uniformBlockName: *const u8) -> [u32] else gl::INVALID_INDEX;
    flushing unlisted glGetUniformIndices(program: u32, uniformCount: i32, uniformNames: *const *mut u8, uniformIndices: *mut u32) -> [()];
    flushing unlisted glPrimitiveRestartIndex(index: u32) -> [()];
    flushing unlisted glTexBuffer(target: u32, internalformat: u32, buffer: u32) -> [()];
    flushing listed glUniformBlockBinding(program: u32, uniformBlockIndex: u32, uniformBlockBinding: u32) -> [()];
}
version_3_2 {
    flushing unlisted glClientWaitSync(sync: usize, flags: u32, timeout: u64) -> [u32] else gl::WAIT_FAILED;
    flushing unlisted glDeleteSync(sync: usize) -> [()];
    batched unlisted glDrawElementsBaseVertex(mode: u32, count: i32, r#type: u32, indices: *const u8, basevertex: i32) -> [()];
    flushing unlisted glDrawElementsInstancedBaseVertex(mode: u32, count: i32, r#type: u32, indices: *const u8, instancecount: i32, basevertex: i32) -> [()];
    batched unlisted glDrawRangeElementsBaseVertex(mode: u32, start: u32, end: u32, count: i32, r#type: u32, indices: *const u8, basevertex: i32) -> [()];
    flushing unlisted glFenceSync(condition: u32, flags: u32) -> [usize];
    flushing unlisted glFramebufferTexture(target: u32, attachment: u32, texture: u32, level: i32) -> [()];
    flushing unlisted glGetBufferParameteri64v(target: u32, pname: u32, params: *mut i64) -> [()];
    flushing unlisted glGetInteger64i_v(target: u32, index: u32, data: *mut i64) -> [()];
    flushing unlisted glGetInteger64v(pname: u32, data: *mut i64) -> [()];
    flushing unlisted glGetMultisamplefv(pname: u32, index: u32, val: *mut f32) -> [()];
    flushing unlisted glGetSynciv(sync: usize, pname: u32, count: i32, length: *mut i32 [1], values: *mut i32 [count as i64]) -> [()];
    flushing unlisted glIsSync(sync: usize) -> [u8];
    batched unlisted glMultiDrawElementsBaseVertex(mode: u32, count: *const i32 [drawcount as i64], r#type: u32, indices: *const *mut u8 [drawcount as i64], drawcount: i32, basevertex: *const i32 [drawcount as i64]) -> [()];
    flushing listed glProvokingVertex(mode: u32) -> [()];
    flushing listed glSampleMaski(maskNumber: u32, mask: u32) -> [()];
    flushing unlisted glTexImage2DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    flushing unlisted glTexImage3DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    flushing unlisted glWaitSync(sync: usize, flags: u32, timeout: u64) -> [()];
}
version_3_3 {
    flushing unlisted glBindFragDataLocationIndexed(program: u32, colorNumber: u32, index: u32, name: *const u8) -> [()];
    flushing listed glBindSampler(unit: u32, sampler: u32) -> [()];
    flushing unlisted glDeleteSamplers(count: i32, samplers: *const u32 [count as i64]) -> [()];
    flushing unlisted glGenSamplers(count: i32, samplers: *mut u32 [count as i64]) -> [()];
    flushing unlisted glGetFragDataIndex(program: u32, name: *const u8) -> [i32] else u32::MAX;
    flushing unlisted glGetQueryObjecti64v(id: u32, pname: u32, params: *mut i64) -> [()];
    flushing unlisted glGetQueryObjectui64v(id: u32, pname: u32, params: *mut u64) -> [()];
    flushing unlisted glGetSamplerParameterIiv(sampler: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetSamplerParameterIuiv(sampler: u32, pname: u32, params: *mut u32) -> [()];
    flushing unlisted glGetSamplerParameterfv(sampler: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetSamplerParameteriv(sampler: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glIsSampler(sampler: u32) -> [u8];
    flushing listed glQueryCounter(id: u32, target: u32) -> [()];
    flushing listed glSamplerParameterIiv(sampler: u32, pname: u32, param: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glSamplerParameterIuiv(sampler: u32, pname: u32, param: *const u32 {Span::parameter(pname)}) -> [()];
    flushing listed glSamplerParameterf(sampler: u32, pname: u32, param: f32) -> [()];
    flushing listed glSamplerParameterfv(sampler: u32, pname: u32, param: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glSamplerParameteri(sampler: u32, pname: u32, param: i32) -> [()];
    flushing listed glSamplerParameteriv(sampler: u32, pname: u32, param: *const i32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glVertexAttribDivisor(index: u32, divisor: u32) -> [()];
}
version_4_0 {
    flushing listed glBeginQueryIndexed(target: u32, index: u32, id: u32) -> [()];
    flushing listed glBindTransformFeedback(target: u32, id: u32) -> [()];
    flushing listed glBlendEquationSeparatei(buf: u32, modeRGB: u32, modeAlpha: u32) -> [()];
    flushing listed glBlendEquationi(buf: u32, mode: u32) -> [()];
    flushing listed glBlendFuncSeparatei(buf: u32, srcRGB: u32, dstRGB: u32, srcAlpha: u32, dstAlpha: u32) -> [()];
    flushing listed glBlendFunci(buf: u32, src: u32, dst: u32) -> [()];
    flushing unlisted glDeleteTransformFeedbacks(n: i32, ids: *const u32 [n as i64]) -> [()];
    flushing unlisted glDrawArraysIndirect(mode: u32, indirect: *const u8) -> [()];
    flushing unlisted glDrawElementsIndirect(mode: u32, r#type: u32, indirect: *const u8) -> [()];
    flushing listed glDrawTransformFeedback(mode: u32, id: u32) -> [()];
    flushing listed glDrawTransformFeedbackStream(mode: u32, id: u32, stream: u32) -> [()];
    flushing listed glEndQueryIndexed(target: u32, index: u32) -> [()];
    flushing unlisted glGenTransformFeedbacks(n: i32, ids: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetActiveSubroutineName(program: u32, shadertype: u32, index: u32, bufSize: i32, length: *mut i32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetActiveSubroutineUniformName(program: u32, shadertype: u32, index: u32, bufSize: i32, length: *mut i32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetActiveSubroutineUniformiv(program: u32, shadertype: u32, index: u32, pname: u32, values: *mut i32) -> [()];
    flushing unlisted glGetProgramStageiv(program: u32, shadertype: u32, pname: u32, values: *mut i32 [1]) -> [()];
    flushing unlisted glGetQueryIndexediv(target: u32, index: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetSubroutineIndex(program: u32, shadertype: u32, name: *const u8) -> [u32] else gl::INVALID_INDEX;
    flushing unlisted glGetSubroutineUniformLocation(program: u32, shadertype: u32, name: *const u8) -> [i32] else u32::MAX;
    flushing unlisted glGetUniformSubroutineuiv(shadertype: u32, location: i32, params: *mut u32 [1]) -> [()];
    flushing unlisted glGetUniformdv(program: u32, location: i32, params: *mut f64) -> [()];
    flushing unlisted glIsTransformFeedback(id: u32) -> [u8];
    flushing listed glMinSampleShading(value: f32) -> [()];
    flushing listed glPatchParameterfv(pname: u32, values: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glPatchParameteri(pname: u32, value: i32) -> [()];
    flushing listed glPauseTransformFeedback() -> [()];
    flushing listed glResumeTransformFeedback() -> [()];
    flushing listed glUniform1d(location: i32, x: f64) -> [()];
    flushing listed glUniform1dv(location: i32, count: i32, value: *const f64 [count as i64 * 1] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glUniform2d(location: i32, x: f64, y: f64) -> [()];
    flushing listed glUniform2dv(location: i32, count: i32, value: *const f64 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glUniform3d(location: i32, x: f64, y: f64, z: f64) -> [()];
    flushing listed glUniform3dv(location: i32, count: i32, value: *const f64 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glUniform4d(location: i32, x: f64, y: f64, z: f64, w: f64) -> [()];
    flushing listed glUniform4dv(location: i32, count: i32, value: *const f64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glUniformMatrix2dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glUniformMatrix2x3dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glUniformMatrix2x4dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glUniformMatrix3dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 9] {Span::Values(count as i64 * 9)}) -> [()];
    flushing listed glUniformMatrix3x2dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glUniformMatrix3x4dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
    flushing listed glUniformMatrix4dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 16] {Span::Values(count as i64 * 16)}) -> [()];
    flushing listed glUniformMatrix4x2dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glUniformMatrix4x3dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
    flushing listed glUniformSubroutinesuiv(shadertype: u32, count: i32, indices: *const u32 [count as i64] {Span::Values(count as i64)}) -> [()];
}
version_4_1 {
    flushing unlisted glActiveShaderProgram(pipeline: u32, program: u32) -> [()];
    flushing unlisted glBindProgramPipeline(pipeline: u32) -> [()];
    flushing listed glClearDepthf(d: f32) -> [()];
    flushing unlisted glCreateShaderProgramv(r#type: u32, count: i32, strings: *const *mut u8 [count as i64]) -> [u32];
    flushing unlisted glDeleteProgramPipelines(n: i32, pipelines: *const u32 [n as i64]) -> [()];
    flushing listed glDepthRangeArrayv(first: u32, count: i32, v: *const f64 {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glDepthRangeIndexed(index: u32, n: f64, f: f64) -> [()];
    flushing listed glDepthRangef(n: f32, f: f32) -> [()];
    flushing unlisted glGenProgramPipelines(n: i32, pipelines: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetDoublei_v(target: u32, index: u32, data: *mut f64) -> [()];
    flushing unlisted glGetFloati_v(target: u32, index: u32, data: *mut f32) -> [()];
    flushing unlisted glGetProgramBinary(program: u32, bufSize: i32, length: *mut i32 [1], binaryFormat: *mut u32 [1], binary: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetProgramPipelineInfoLog(pipeline: u32, bufSize: i32, length: *mut i32 [1], infoLog: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetProgramPipelineiv(pipeline: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetShaderPrecisionFormat(shadertype: u32, precisiontype: u32, range: *mut i32 [2], precision: *mut i32 [1]) -> [()];
    flushing unlisted glGetVertexAttribLdv(index: u32, pname: u32, params: *mut f64) -> [()];
    flushing unlisted glIsProgramPipeline(pipeline: u32) -> [u8];
    flushing unlisted glProgramBinary(program: u32, binaryFormat: u32, binary: *const u8 [length as i64], length: i32) -> [()];
    flushing unlisted glProgramParameteri(program: u32, pname: u32, value: i32) -> [()];
    flushing listed glProgramUniform1d(program: u32, location: i32, v0: f64) -> [()];
    flushing listed glProgramUniform1dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glProgramUniform1f(program: u32, location: i32, v0: f32) -> [()];
    flushing listed glProgramUniform1fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glProgramUniform1i(program: u32, location: i32, v0: i32) -> [()];
    flushing listed glProgramUniform1iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glProgramUniform1ui(program: u32, location: i32, v0: u32) -> [()];
    flushing listed glProgramUniform1uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glProgramUniform2d(program: u32, location: i32, v0: f64, v1: f64) -> [()];
    flushing listed glProgramUniform2dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glProgramUniform2f(program: u32, location: i32, v0: f32, v1: f32) -> [()];
    flushing listed glProgramUniform2fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glProgramUniform2i(program: u32, location: i32, v0: i32, v1: i32) -> [()];
    flushing listed glProgramUniform2iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glProgramUniform2ui(program: u32, location: i32, v0: u32, v1: u32) -> [()];
    flushing listed glProgramUniform2uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glProgramUniform3d(program: u32, location: i32, v0: f64, v1: f64, v2: f64) -> [()];
    flushing listed glProgramUniform3dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glProgramUniform3f(program: u32, location: i32, v0: f32, v1: f32, v2: f32) -> [()];
    flushing listed glProgramUniform3fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glProgramUniform3i(program: u32, location: i32, v0: i32, v1: i32, v2: i32) -> [()];
    flushing listed glProgramUniform3iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glProgramUniform3ui(program: u32, location: i32, v0: u32, v1: u32, v2: u32) -> [()];
    flushing listed glProgramUniform3uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glProgramUniform4d(program: u32, location: i32, v0: f64, v1: f64, v2: f64, v3: f64) -> [()];
    flushing listed glProgramUniform4dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramUniform4f(program: u32, location: i32, v0: f32, v1: f32, v2: f32, v3: f32) -> [()];
    flushing listed glProgramUniform4fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramUniform4i(program: u32, location: i32, v0: i32, v1: i32, v2: i32, v3: i32) -> [()];
    flushing listed glProgramUniform4iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramUniform4ui(program: u32, location: i32, v0: u32, v1: u32, v2: u32, v3: u32) -> [()];
    flushing listed glProgramUniform4uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramUniformMatrix2dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramUniformMatrix2fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramUniformMatrix2x3dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glProgramUniformMatrix2x3fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glProgramUniformMatrix2x4dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glProgramUniformMatrix2x4fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glProgramUniformMatrix3dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 9] {Span::Values(count as i64 * 9)}) -> [()];
    flushing listed glProgramUniformMatrix3fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 9] {Span::Values(count as i64 * 9)}) -> [()];
    flushing listed glProgramUniformMatrix3x2dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glProgramUniformMatrix3x2fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6] {Span::Values(count as i64 * 6)}) -> [()];
    flushing listed glProgramUniformMatrix3x4dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
    flushing listed glProgramUniformMatrix3x4fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
    flushing listed glProgramUniformMatrix4dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 16] {Span::Values(count as i64 * 16)}) -> [()];
    flushing listed glProgramUniformMatrix4fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 16] {Span::Values(count as i64 * 16)}) -> [()];
    flushing listed glProgramUniformMatrix4x2dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glProgramUniformMatrix4x2fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8] {Span::Values(count as i64 * 8)}) -> [()];
    flushing listed glProgramUniformMatrix4x3dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
    flushing listed glProgramUniformMatrix4x3fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12] {Span::Values(count as i64 * 12)}) -> [()];
    flushing unlisted glReleaseShaderCompiler() -> [()];
    flushing listed glScissorArrayv(first: u32, count: i32, v: *const i32 {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glScissorIndexed(index: u32, left: i32, bottom: i32, width: i32, height: i32) -> [()];
    flushing listed glScissorIndexedv(index: u32, v: *const i32 [4] {Span::Values(4)}) -> [()];
    flushing unlisted glShaderBinary(count: i32, shaders: *const u32 [count as i64], binaryFormat: u32, binary: *const u8 [length as i64], length: i32) -> [()];
    flushing listed glUseProgramStages(pipeline: u32, stages: u32, program: u32) -> [()];
    flushing unlisted glValidateProgramPipeline(pipeline: u32) -> [()];
    flushing unlisted glVertexAttribLPointer(index: u32, size: i32, r#type: u32, stride: i32, pointer: *const u8 [size as i64]) -> [()];
    flushing listed glViewportArrayv(first: u32, count: i32, v: *const f32 {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glViewportIndexedf(index: u32, x: f32, y: f32, w: f32, h: f32) -> [()];
    flushing listed glViewportIndexedfv(index: u32, v: *const f32 [4] {Span::Values(4)}) -> [()];
}
version_4_2 {
    flushing listed glBindImageTexture(unit: u32, texture: u32, level: i32, layered: u8, layer: i32, access: u32, format: u32) -> [()];
    flushing unlisted glDrawArraysInstancedBaseInstance(mode: u32, first: i32, count: i32, instancecount: i32, baseinstance: u32) -> [()];
    flushing unlisted glDrawElementsInstancedBaseInstance(mode: u32, count: i32, r#type: u32, indices: *const u8 [count as i64], instancecount: i32, baseinstance: u32) -> [()];
    flushing unlisted glDrawElementsInstancedBaseVertexBaseInstance(mode: u32, count: i32, r#type: u32, indices: *const u8 [count as i64], instancecount: i32, basevertex: i32, baseinstance: u32) -> [()];
    flushing listed glDrawTransformFeedbackInstanced(mode: u32, id: u32, instancecount: i32) -> [()];
    flushing listed glDrawTransformFeedbackStreamInstanced(mode: u32, id: u32, stream: u32, instancecount: i32) -> [()];
    flushing unlisted glGetActiveAtomicCounterBufferiv(program: u32, bufferIndex: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetInternalformativ(target: u32, internalformat: u32, pname: u32, count: i32, params: *mut i32 [count as i64]) -> [()];
    flushing unlisted glMemoryBarrier(barriers: u32) -> [()];
    flushing unlisted glTexStorage1D(target: u32, levels: i32, internalformat: u32, width: i32) -> [()];
    flushing unlisted glTexStorage2D(target: u32, levels: i32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glTexStorage3D(target: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32) -> [()];
}
version_4_3 {
    flushing unlisted glBindVertexBuffer(bindingindex: u32, buffer: u32, offset: isize, stride: i32) -> [()];
    flushing unlisted glClearBufferData(target: u32, internalformat: u32, format: u32, r#type: u32, data: *const u8) -> [()];
    flushing unlisted glClearBufferSubData(target: u32, internalformat: u32, offset: isize, size: isize, format: u32, r#type: u32, data: *const u8) -> [()];
    flushing unlisted glCopyImageSubData(srcName: u32, srcTarget: u32, srcLevel: i32, srcX: i32, srcY: i32, srcZ: i32, dstName: u32, dstTarget: u32, dstLevel: i32, dstX: i32, dstY: i32, dstZ: i32, srcWidth: i32, srcHeight: i32, srcDepth: i32) -> [()];
    flushing unlisted glDebugMessageCallback(callback: Option<DebugCallback>, userParam: *const u8) -> [()];
    flushing unlisted glDebugMessageControl(source: u32, r#type: u32, severity: u32, count: i32, ids: *const u32 [count as i64], enabled: u8) -> [()];
    flushing unlisted glDebugMessageInsert(source: u32, r#type: u32, id: u32, severity: u32, length: i32, buf: *const u8) -> [()];
    flushing listed glDispatchCompute(num_groups_x: u32, num_groups_y: u32, num_groups_z: u32) -> [()];
    flushing unlisted glDispatchComputeIndirect(indirect: isize) -> [()];
    flushing unlisted glFramebufferParameteri(target: u32, pname: u32, param: i32) -> [()];
    flushing unlisted glGetDebugMessageLog(count: u32, bufSize: i32, sources: *mut u32 [count as i64], types: *mut u32 [count as i64], ids: *mut u32 [count as i64], severities: *mut u32 [count as i64], lengths: *mut i32 [count as i64], messageLog: *mut u8 [bufSize as i64]) -> [u32];
    flushing unlisted glGetFramebufferParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetInternalformati64v(target: u32, internalformat: u32, pname: u32, count: i32, params: *mut i64 [count as i64]) -> [()];
    flushing unlisted glGetObjectLabel(identifier: u32, name: u32, bufSize: i32, length: *mut i32 [1], label: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetObjectPtrLabel(ptr: *const u8, bufSize: i32, length: *mut i32 [1], label: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetProgramInterfaceiv(program: u32, programInterface: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetProgramResourceIndex(program: u32, programInterface: u32, name: *const u8) -> [u32] else gl::INVALID_INDEX;
    flushing unlisted glGetProgramResourceLocation(program: u32, programInterface: u32, name: *const u8) -> [i32] else u32::MAX;
    flushing unlisted glGetProgramResourceLocationIndex(program: u32, programInterface: u32, name: *const u8) -> [i32] else u32::MAX;
    flushing unlisted glGetProgramResourceName(program: u32, programInterface: u32, index: u32, bufSize: i32, length: *mut i32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetProgramResourceiv(program: u32, programInterface: u32, index: u32, propCount: i32, props: *const u32 [propCount as i64], count: i32, length: *mut i32 [1], params: *mut i32 [count as i64]) -> [()];
    flushing unlisted glInvalidateBufferData(buffer: u32) -> [()];
    flushing unlisted glInvalidateBufferSubData(buffer: u32, offset: isize, length: isize) -> [()];
    flushing unlisted glInvalidateFramebuffer(target: u32, numAttachments: i32, attachments: *const u32 [numAttachments as i64]) -> [()];
    flushing unlisted glInvalidateSubFramebuffer(target: u32, numAttachments: i32, attachments: *const u32 [numAttachments as i64], x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing unlisted glInvalidateTexImage(texture: u32, level: i32) -> [()];
    flushing unlisted glInvalidateTexSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32) -> [()];
    flushing unlisted glMultiDrawArraysIndirect(mode: u32, indirect: *const u8, drawcount: i32, stride: i32) -> [()];
    flushing unlisted glMultiDrawElementsIndirect(mode: u32, r#type: u32, indirect: *const u8, drawcount: i32, stride: i32) -> [()];
    flushing unlisted glObjectLabel(identifier: u32, name: u32, length: i32, label: *const u8) -> [()];
    flushing unlisted glObjectPtrLabel(ptr: *const u8, length: i32, label: *const u8) -> [()];
    flushing unlisted glPopDebugGroup() -> [()];
    flushing unlisted glPushDebugGroup(source: u32, id: u32, length: i32, message: *const u8) -> [()];
    flushing unlisted glShaderStorageBlockBinding(program: u32, storageBlockIndex: u32, storageBlockBinding: u32) -> [()];
    flushing unlisted glTexBufferRange(target: u32, internalformat: u32, buffer: u32, offset: isize, size: isize) -> [()];
    flushing unlisted glTexStorage2DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    flushing unlisted glTexStorage3DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    flushing unlisted glTextureView(texture: u32, target: u32, origtexture: u32, internalformat: u32, minlevel: u32, numlevels: u32, minlayer: u32, numlayers: u32) -> [()];
    flushing unlisted glVertexAttribBinding(attribindex: u32, bindingindex: u32) -> [()];
    flushing unlisted glVertexAttribFormat(attribindex: u32, size: i32, r#type: u32, normalized: u8, relativeoffset: u32) -> [()];
    flushing unlisted glVertexAttribIFormat(attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    flushing unlisted glVertexAttribLFormat(attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    flushing unlisted glVertexBindingDivisor(bindingindex: u32, divisor: u32) -> [()];
}
version_4_4 {
    flushing unlisted glBindBuffersBase(target: u32, first: u32, count: i32, buffers: *const u32 [count as i64]) -> [()];
    flushing unlisted glBindBuffersRange(target: u32, first: u32, count: i32, buffers: *const u32 [count as i64], offsets: *const isize [count as i64], sizes: *const isize [count as i64]) -> [()];
    flushing unlisted glBindImageTextures(first: u32, count: i32, textures: *const u32 [count as i64]) -> [()];
    flushing unlisted glBindSamplers(first: u32, count: i32, samplers: *const u32 [count as i64]) -> [()];
    flushing unlisted glBindTextures(first: u32, count: i32, textures: *const u32 [count as i64]) -> [()];
    flushing unlisted glBindVertexBuffers(first: u32, count: i32, buffers: *const u32 [count as i64], offsets: *const isize [count as i64], strides: *const i32 [count as i64]) -> [()];
    flushing unlisted glBufferStorage(target: u32, size: isize, data: *const u8 [size as i64], flags: u32) -> [()];
    flushing unlisted glClearTexImage(texture: u32, level: i32, format: u32, r#type: u32, data: *const u8) -> [()];
    flushing unlisted glClearTexSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, data: *const u8) -> [()];
}
version_4_5 {
    flushing listed glBindTextureUnit(unit: u32, texture: u32) -> [()];
    flushing unlisted glBlitNamedFramebuffer(readFramebuffer: u32, drawFramebuffer: u32, srcX0: i32, srcY0: i32, srcX1: i32, srcY1: i32, dstX0: i32, dstY0: i32, dstX1: i32, dstY1: i32, mask: u32, filter: u32) -> [()];
    flushing unlisted glCheckNamedFramebufferStatus(framebuffer: u32, target: u32) -> [u32];
    flushing unlisted glClearNamedBufferData(buffer: u32, internalformat: u32, format: u32, r#type: u32, data: *const u8) -> [()];
    flushing unlisted glClearNamedBufferSubData(buffer: u32, internalformat: u32, offset: isize, size: isize, format: u32, r#type: u32, data: *const u8) -> [()];
    flushing unlisted glClearNamedFramebufferfi(framebuffer: u32, buffer: u32, drawbuffer: i32, depth: f32, stencil: i32) -> [()];
    flushing unlisted glClearNamedFramebufferfv(framebuffer: u32, buffer: u32, drawbuffer: i32, value: *const f32) -> [()];
    flushing unlisted glClearNamedFramebufferiv(framebuffer: u32, buffer: u32, drawbuffer: i32, value: *const i32) -> [()];
    flushing unlisted glClearNamedFramebufferuiv(framebuffer: u32, buffer: u32, drawbuffer: i32, value: *const u32) -> [()];
    flushing listed glClipControl(origin: u32, depth: u32) -> [()];
    flushing listed glCompressedTextureSubImage1D(texture: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, data: *const u8 {Span::blocks(&[width], format, imageSize)}) -> [()];
    flushing listed glCompressedTextureSubImage2D(texture: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, data: *const u8 {Span::blocks(&[width, height], format, imageSize)}) -> [()];
    flushing listed glCompressedTextureSubImage3D(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, data: *const u8 {Span::blocks(&[width, height, depth], format, imageSize)}) -> [()];
    flushing unlisted glCopyNamedBufferSubData(readBuffer: u32, writeBuffer: u32, readOffset: isize, writeOffset: isize, size: isize) -> [()];
    flushing listed glCopyTextureSubImage1D(texture: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    flushing listed glCopyTextureSubImage2D(texture: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing listed glCopyTextureSubImage3D(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing unlisted glCreateBuffers(n: i32, buffers: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateFramebuffers(n: i32, framebuffers: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateProgramPipelines(n: i32, pipelines: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateQueries(target: u32, n: i32, ids: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateRenderbuffers(n: i32, renderbuffers: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateSamplers(n: i32, samplers: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateTextures(target: u32, n: i32, textures: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateTransformFeedbacks(n: i32, ids: *mut u32 [n as i64]) -> [()];
    flushing unlisted glCreateVertexArrays(n: i32, arrays: *mut u32 [n as i64]) -> [()];
    flushing unlisted glDisableVertexArrayAttrib(vaobj: u32, index: u32) -> [()];
    flushing unlisted glEnableVertexArrayAttrib(vaobj: u32, index: u32) -> [()];
    flushing unlisted glFlushMappedNamedBufferRange(buffer: u32, offset: isize, length: isize) -> [()];
    flushing unlisted glGenerateTextureMipmap(texture: u32) -> [()];
    flushing unlisted glGetCompressedTextureImage(texture: u32, level: i32, bufSize: i32, pixels: *mut u8) -> [()];
    flushing unlisted glGetCompressedTextureSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, bufSize: i32, pixels: *mut u8) -> [()];
    flushing unlisted glGetGraphicsResetStatus() -> [u32];
    flushing unlisted glGetNamedBufferParameteri64v(buffer: u32, pname: u32, params: *mut i64) -> [()];
    flushing unlisted glGetNamedBufferParameteriv(buffer: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetNamedBufferPointerv(buffer: u32, pname: u32, params: *mut *mut u8 [1]) -> [()];
    flushing unlisted glGetNamedBufferSubData(buffer: u32, offset: isize, size: isize, data: *mut u8) -> [()];
    flushing unlisted glGetNamedFramebufferAttachmentParameteriv(framebuffer: u32, attachment: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetNamedFramebufferParameteriv(framebuffer: u32, pname: u32, param: *mut i32) -> [()];
    flushing unlisted glGetNamedRenderbufferParameteriv(renderbuffer: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetQueryBufferObjecti64v(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    flushing unlisted glGetQueryBufferObjectiv(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    flushing unlisted glGetQueryBufferObjectui64v(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    flushing unlisted glGetQueryBufferObjectuiv(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    flushing unlisted glGetTextureImage(texture: u32, level: i32, format: u32, r#type: u32, bufSize: i32, pixels: *mut u8) -> [()];
    flushing unlisted glGetTextureLevelParameterfv(texture: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTextureLevelParameteriv(texture: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTextureParameterIiv(texture: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTextureParameterIuiv(texture: u32, pname: u32, params: *mut u32) -> [()];
    flushing unlisted glGetTextureParameterfv(texture: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTextureParameteriv(texture: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTextureSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, bufSize: i32, pixels: *mut u8) -> [()];
    flushing unlisted glGetTransformFeedbacki64_v(xfb: u32, pname: u32, index: u32, param: *mut i64) -> [()];
    flushing unlisted glGetTransformFeedbacki_v(xfb: u32, pname: u32, index: u32, param: *mut i32) -> [()];
    flushing unlisted glGetTransformFeedbackiv(xfb: u32, pname: u32, param: *mut i32) -> [()];
    flushing unlisted glGetVertexArrayIndexed64iv(vaobj: u32, index: u32, pname: u32, param: *mut i64) -> [()];
    flushing unlisted glGetVertexArrayIndexediv(vaobj: u32, index: u32, pname: u32, param: *mut i32) -> [()];
    flushing unlisted glGetVertexArrayiv(vaobj: u32, pname: u32, param: *mut i32) -> [()];
    flushing unlisted glGetnColorTable(target: u32, format: u32, r#type: u32, bufSize: i32, table: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnCompressedTexImage(target: u32, lod: i32, bufSize: i32, pixels: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnConvolutionFilter(target: u32, format: u32, r#type: u32, bufSize: i32, image: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnHistogram(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnMapdv(target: u32, query: u32, bufSize: i32, v: *mut f64) -> [()];
    flushing unlisted glGetnMapfv(target: u32, query: u32, bufSize: i32, v: *mut f32) -> [()];
    flushing unlisted glGetnMapiv(target: u32, query: u32, bufSize: i32, v: *mut i32) -> [()];
    flushing unlisted glGetnMinmax(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnPixelMapfv(map: u32, bufSize: i32, values: *mut f32) -> [()];
    flushing unlisted glGetnPixelMapuiv(map: u32, bufSize: i32, values: *mut u32) -> [()];
    flushing unlisted glGetnPixelMapusv(map: u32, bufSize: i32, values: *mut u16) -> [()];
    flushing unlisted glGetnPolygonStipple(bufSize: i32, pattern: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnSeparableFilter(target: u32, format: u32, r#type: u32, rowBufSize: i32, row: *mut u8 [rowBufSize as i64], columnBufSize: i32, column: *mut u8 [columnBufSize as i64], span: *mut u8 [0]) -> [()];
    flushing unlisted glGetnTexImage(target: u32, level: i32, format: u32, r#type: u32, bufSize: i32, pixels: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnUniformdv(program: u32, location: i32, bufSize: i32, params: *mut f64) -> [()];
    flushing unlisted glGetnUniformfv(program: u32, location: i32, bufSize: i32, params: *mut f32) -> [()];
    flushing unlisted glGetnUniformiv(program: u32, location: i32, bufSize: i32, params: *mut i32) -> [()];
    flushing unlisted glGetnUniformuiv(program: u32, location: i32, bufSize: i32, params: *mut u32) -> [()];
    flushing unlisted glInvalidateNamedFramebufferData(framebuffer: u32, numAttachments: i32, attachments: *const u32) -> [()];
    flushing unlisted glInvalidateNamedFramebufferSubData(framebuffer: u32, numAttachments: i32, attachments: *const u32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing unlisted glMapNamedBuffer(buffer: u32, access: u32) -> [*mut u8];
    flushing unlisted glMapNamedBufferRange(buffer: u32, offset: isize, length: isize, access: u32) -> [*mut u8];
    flushing unlisted glMemoryBarrierByRegion(barriers: u32) -> [()];
    flushing unlisted glNamedBufferData(buffer: u32, size: isize, data: *const u8, usage: u32) -> [()];
    flushing unlisted glNamedBufferStorage(buffer: u32, size: isize, data: *const u8 [size as i64], flags: u32) -> [()];
    flushing unlisted glNamedBufferSubData(buffer: u32, offset: isize, size: isize, data: *const u8) -> [()];
    flushing unlisted glNamedFramebufferDrawBuffer(framebuffer: u32, buf: u32) -> [()];
    flushing unlisted glNamedFramebufferDrawBuffers(framebuffer: u32, n: i32, bufs: *const u32) -> [()];
    flushing unlisted glNamedFramebufferParameteri(framebuffer: u32, pname: u32, param: i32) -> [()];
    flushing unlisted glNamedFramebufferReadBuffer(framebuffer: u32, src: u32) -> [()];
    flushing unlisted glNamedFramebufferRenderbuffer(framebuffer: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32) -> [()];
    flushing unlisted glNamedFramebufferTexture(framebuffer: u32, attachment: u32, texture: u32, level: i32) -> [()];
    flushing unlisted glNamedFramebufferTextureLayer(framebuffer: u32, attachment: u32, texture: u32, level: i32, layer: i32) -> [()];
    flushing unlisted glNamedRenderbufferStorage(renderbuffer: u32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glNamedRenderbufferStorageMultisample(renderbuffer: u32, samples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glReadnPixels(x: i32, y: i32, width: i32, height: i32, format: u32, r#type: u32, bufSize: i32, data: *mut u8 [bufSize as i64]) -> [()];
    flushing listed glTextureBarrier() -> [()];
    flushing unlisted glTextureBuffer(texture: u32, internalformat: u32, buffer: u32) -> [()];
    flushing unlisted glTextureBufferRange(texture: u32, internalformat: u32, buffer: u32, offset: isize, size: isize) -> [()];
    flushing listed glTextureParameterIiv(texture: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTextureParameterIuiv(texture: u32, pname: u32, params: *const u32 {Span::parameter(pname)}) -> [()];
    flushing listed glTextureParameterf(texture: u32, pname: u32, param: f32) -> [()];
    flushing listed glTextureParameterfv(texture: u32, pname: u32, param: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glTextureParameteri(texture: u32, pname: u32, param: i32) -> [()];
    flushing listed glTextureParameteriv(texture: u32, pname: u32, param: *const i32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glTextureStorage1D(texture: u32, levels: i32, internalformat: u32, width: i32) -> [()];
    flushing unlisted glTextureStorage2D(texture: u32, levels: i32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glTextureStorage2DMultisample(texture: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    flushing unlisted glTextureStorage3D(texture: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32) -> [()];
    flushing unlisted glTextureStorage3DMultisample(texture: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    flushing listed glTextureSubImage1D(texture: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, 1, 1], false, format, r#type)}) -> [()];
    flushing listed glTextureSubImage2D(texture: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type)}) -> [()];
    flushing listed glTextureSubImage3D(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, depth], true, format, r#type)}) -> [()];
    flushing unlisted glTransformFeedbackBufferBase(xfb: u32, index: u32, buffer: u32) -> [()];
    flushing unlisted glTransformFeedbackBufferRange(xfb: u32, index: u32, buffer: u32, offset: isize, size: isize) -> [()];
    flushing unlisted glUnmapNamedBuffer(buffer: u32) -> [u8];
    flushing unlisted glVertexArrayAttribBinding(vaobj: u32, attribindex: u32, bindingindex: u32) -> [()];
    flushing unlisted glVertexArrayAttribFormat(vaobj: u32, attribindex: u32, size: i32, r#type: u32, normalized: u8, relativeoffset: u32) -> [()];
    flushing unlisted glVertexArrayAttribIFormat(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    flushing unlisted glVertexArrayAttribLFormat(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    flushing unlisted glVertexArrayBindingDivisor(vaobj: u32, bindingindex: u32, divisor: u32) -> [()];
    flushing unlisted glVertexArrayElementBuffer(vaobj: u32, buffer: u32) -> [()];
    flushing unlisted glVertexArrayVertexBuffer(vaobj: u32, bindingindex: u32, buffer: u32, offset: isize, stride: i32) -> [()];
    flushing unlisted glVertexArrayVertexBuffers(vaobj: u32, first: u32, count: i32, buffers: *const u32, offsets: *const isize, strides: *const i32) -> [()];
}
version_4_6 {
    flushing unlisted glMultiDrawArraysIndirectCount(mode: u32, indirect: *const u8, drawcount: isize, maxdrawcount: i32, stride: i32) -> [()];
    flushing unlisted glMultiDrawElementsIndirectCount(mode: u32, r#type: u32, indirect: *const u8, drawcount: isize, maxdrawcount: i32, stride: i32) -> [()];
    flushing listed glPolygonOffsetClamp(factor: f32, units: f32, clamp: f32) -> [()];
    flushing unlisted glSpecializeShader(shader: u32, pEntryPoint: *const u8, numSpecializationConstants: u32, pConstantIndex: *const u32, pConstantValue: *const u32) -> [()];
}
es_version_3_2 {
    flushing listed glBlendBarrier() -> [()];
    flushing unlisted glPrimitiveBoundingBox(minX: f32, minY: f32, minZ: f32, minW: f32, maxX: f32, maxY: f32, maxZ: f32, maxW: f32) -> [()];
}
version_es_cm_1_0 {
    flushing unlisted glAlphaFuncx(func: u32, r#ref: i32) -> [()];
    flushing listed glClearColorx(red: i32, green: i32, blue: i32, alpha: i32) -> [()];
    flushing listed glClearDepthx(depth: i32) -> [()];
    flushing unlisted glClipPlanef(p: u32, eqn: *const f32 [4]) -> [()];
    flushing unlisted glClipPlanex(plane: u32, equation: *const i32 [4]) -> [()];
    flushing listed glDepthRangex(n: i32, f: i32) -> [()];
    flushing unlisted glFogx(pname: u32, param: i32) -> [()];
    flushing unlisted glFogxv(pname: u32, param: *const i32) -> [()];
    flushing unlisted glFrustumf(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32) -> [()];
    flushing unlisted glFrustumx(l: i32, r: i32, b: i32, t: i32, n: i32, f: i32) -> [()];
    flushing unlisted glGetClipPlanef(plane: u32, equation: *mut f32 [4]) -> [()];
    flushing unlisted glGetClipPlanex(plane: u32, equation: *mut i32 [4]) -> [()];
    flushing unlisted glGetFixedv(pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetLightxv(light: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetMaterialxv(face: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTexEnvxv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTexParameterxv(target: u32, pname: u32, params: *mut i32) -> [()];
    flushing listed glLightModelx(pname: u32, param: i32) -> [()];
    flushing listed glLightModelxv(pname: u32, param: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glLightx(light: u32, pname: u32, param: i32) -> [()];
    flushing listed glLightxv(light: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glLineWidthx(width: i32) -> [()];
    flushing listed glLoadMatrixx(m: *const i32 [16] {Span::Values(16)}) -> [()];
    batched listed glMaterialx(face: u32, pname: u32, param: i32) -> [()];
    batched listed glMaterialxv(face: u32, pname: u32, param: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultMatrixx(m: *const i32 [16] {Span::Values(16)}) -> [()];
    flushing unlisted glOrthof(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32) -> [()];
    flushing unlisted glOrthox(l: i32, r: i32, b: i32, t: i32, n: i32, f: i32) -> [()];
    flushing listed glPointParameterx(pname: u32, param: i32) -> [()];
    flushing listed glPointParameterxv(pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glPointSizex(size: i32) -> [()];
    flushing listed glPolygonOffsetx(factor: i32, units: i32) -> [()];
    flushing listed glRotatex(angle: i32, x: i32, y: i32, z: i32) -> [()];
    flushing unlisted glSampleCoveragex(value: i32, invert: u8) -> [()];
    flushing listed glScalex(x: i32, y: i32, z: i32) -> [()];
    flushing listed glTexEnvx(target: u32, pname: u32, param: i32) -> [()];
    flushing listed glTexEnvxv(target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTexParameterx(target: u32, pname: u32, param: i32) -> [()];
    flushing listed glTexParameterxv(target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTranslatex(x: i32, y: i32, z: i32) -> [()];
}
amd_performance_monitor {
    flushing unlisted glBeginPerfMonitorAMD(monitor: u32) -> [()];
    flushing unlisted glDeletePerfMonitorsAMD(n: i32, monitors: *mut u32 [n as i64]) -> [()];
    flushing unlisted glEndPerfMonitorAMD(monitor: u32) -> [()];
    flushing unlisted glGenPerfMonitorsAMD(n: i32, monitors: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetPerfMonitorCounterDataAMD(monitor: u32, pname: u32, dataSize: i32, data: *mut u32, bytesWritten: *mut i32 [1]) -> [()];
    flushing unlisted glGetPerfMonitorCounterInfoAMD(group: u32, counter: u32, pname: u32, data: *mut u8) -> [()];
    flushing unlisted glGetPerfMonitorCounterStringAMD(group: u32, counter: u32, bufSize: i32, length: *mut i32 [1], counterString: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetPerfMonitorCountersAMD(group: u32, numCounters: *mut i32 [1], maxActiveCounters: *mut i32 [1], counterSize: i32, counters: *mut u32 [counterSize as i64]) -> [()];
    flushing unlisted glGetPerfMonitorGroupStringAMD(group: u32, bufSize: i32, length: *mut i32 [1], groupString: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetPerfMonitorGroupsAMD(numGroups: *mut i32 [1], groupsSize: i32, groups: *mut u32 [groupsSize as i64]) -> [()];
    flushing unlisted glSelectPerfMonitorCountersAMD(monitor: u32, enable: u8, group: u32, numCounters: i32, counterList: *mut u32 [numCounters as i64]) -> [()];
}
arb_bindless_texture {
    flushing unlisted glGetImageHandleARB(texture: u32, level: i32, layered: u8, layer: i32, format: u32) -> [u64];
    flushing unlisted glGetTextureHandleARB(texture: u32) -> [u64];
    flushing unlisted glGetTextureSamplerHandleARB(texture: u32, sampler: u32) -> [u64];
    flushing unlisted glGetVertexAttribLui64vARB(index: u32, pname: u32, params: *mut u64) -> [()];
    flushing unlisted glIsImageHandleResidentARB(handle: u64) -> [u8];
    flushing unlisted glIsTextureHandleResidentARB(handle: u64) -> [u8];
    flushing unlisted glMakeImageHandleNonResidentARB(handle: u64) -> [()];
    flushing unlisted glMakeImageHandleResidentARB(handle: u64, access: u32) -> [()];
    flushing unlisted glMakeTextureHandleNonResidentARB(handle: u64) -> [()];
    flushing unlisted glMakeTextureHandleResidentARB(handle: u64) -> [()];
    flushing listed glProgramUniformHandleui64ARB(program: u32, location: i32, value: u64) -> [()];
    flushing listed glProgramUniformHandleui64vARB(program: u32, location: i32, count: i32, values: *const u64 [count as i64] {Span::Values(count as i64)}) -> [()];
    flushing listed glUniformHandleui64ARB(location: i32, value: u64) -> [()];
    flushing listed glUniformHandleui64vARB(location: i32, count: i32, value: *const u64 [count as i64] {Span::Values(count as i64)}) -> [()];
}
arb_compute_variable_group_size {
    flushing unlisted glDispatchComputeGroupSizeARB(num_groups_x: u32, num_groups_y: u32, num_groups_z: u32, group_size_x: u32, group_size_y: u32, group_size_z: u32) -> [()];
}
arb_fragment_program {
    flushing listed glBindProgramARB(target: u32, program: u32) -> [()];
    flushing unlisted glDeleteProgramsARB(n: i32, programs: *const u32 [n as i64]) -> [()];
    flushing unlisted glGenProgramsARB(n: i32, programs: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetProgramEnvParameterdvARB(target: u32, index: u32, params: *mut f64 [4]) -> [()];
    flushing unlisted glGetProgramEnvParameterfvARB(target: u32, index: u32, params: *mut f32 [4]) -> [()];
    flushing unlisted glGetProgramLocalParameterdvARB(target: u32, index: u32, params: *mut f64 [4]) -> [()];
    flushing unlisted glGetProgramLocalParameterfvARB(target: u32, index: u32, params: *mut f32 [4]) -> [()];
    flushing unlisted glGetProgramStringARB(target: u32, pname: u32, string: *mut u8) -> [()];
    flushing unlisted glGetProgramivARB(target: u32, pname: u32, params: *mut i32 [1]) -> [()];
    flushing unlisted glIsProgramARB(program: u32) -> [u8];
    flushing listed glProgramEnvParameter4dARB(target: u32, index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    flushing listed glProgramEnvParameter4dvARB(target: u32, index: u32, params: *const f64 [4] {Span::Values(4)}) -> [()];
    flushing listed glProgramEnvParameter4fARB(target: u32, index: u32, x: f32, y: f32, z: f32, w: f32) -> [()];
    flushing listed glProgramEnvParameter4fvARB(target: u32, index: u32, params: *const f32 [4] {Span::Values(4)}) -> [()];
    flushing listed glProgramLocalParameter4dARB(target: u32, index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    flushing listed glProgramLocalParameter4dvARB(target: u32, index: u32, params: *const f64 [4] {Span::Values(4)}) -> [()];
    flushing listed glProgramLocalParameter4fARB(target: u32, index: u32, x: f32, y: f32, z: f32, w: f32) -> [()];
    flushing listed glProgramLocalParameter4fvARB(target: u32, index: u32, params: *const f32 [4] {Span::Values(4)}) -> [()];
    flushing listed glProgramStringARB(target: u32, format: u32, len: i32, string: *const u8 [len as i64] {Span::Values(len as i64)}) -> [()];
}
arb_gpu_shader_int64 {
    flushing unlisted glGetUniformi64vARB(program: u32, location: i32, params: *mut i64) -> [()];
    flushing unlisted glGetUniformui64vARB(program: u32, location: i32, params: *mut u64) -> [()];
    flushing unlisted glGetnUniformi64vARB(program: u32, location: i32, bufSize: i32, params: *mut i64) -> [()];
    flushing unlisted glGetnUniformui64vARB(program: u32, location: i32, bufSize: i32, params: *mut u64) -> [()];
    flushing listed glProgramUniform1i64ARB(program: u32, location: i32, x: i64) -> [()];
    flushing listed glProgramUniform1i64vARB(program: u32, location: i32, count: i32, value: *const i64 [count as i64] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glProgramUniform1ui64ARB(program: u32, location: i32, x: u64) -> [()];
    flushing listed glProgramUniform1ui64vARB(program: u32, location: i32, count: i32, value: *const u64 [count as i64] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glProgramUniform2i64ARB(program: u32, location: i32, x: i64, y: i64) -> [()];
    flushing listed glProgramUniform2i64vARB(program: u32, location: i32, count: i32, value: *const i64 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glProgramUniform2ui64ARB(program: u32, location: i32, x: u64, y: u64) -> [()];
    flushing listed glProgramUniform2ui64vARB(program: u32, location: i32, count: i32, value: *const u64 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glProgramUniform3i64ARB(program: u32, location: i32, x: i64, y: i64, z: i64) -> [()];
    flushing listed glProgramUniform3i64vARB(program: u32, location: i32, count: i32, value: *const i64 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glProgramUniform3ui64ARB(program: u32, location: i32, x: u64, y: u64, z: u64) -> [()];
    flushing listed glProgramUniform3ui64vARB(program: u32, location: i32, count: i32, value: *const u64 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glProgramUniform4i64ARB(program: u32, location: i32, x: i64, y: i64, z: i64, w: i64) -> [()];
    flushing listed glProgramUniform4i64vARB(program: u32, location: i32, count: i32, value: *const i64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramUniform4ui64ARB(program: u32, location: i32, x: u64, y: u64, z: u64, w: u64) -> [()];
    flushing listed glProgramUniform4ui64vARB(program: u32, location: i32, count: i32, value: *const u64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glUniform1i64ARB(location: i32, x: i64) -> [()];
    flushing listed glUniform1i64vARB(location: i32, count: i32, value: *const i64 [count as i64 * 1] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glUniform1ui64ARB(location: i32, x: u64) -> [()];
    flushing listed glUniform1ui64vARB(location: i32, count: i32, value: *const u64 [count as i64 * 1] {Span::Values(count as i64 * 1)}) -> [()];
    flushing listed glUniform2i64ARB(location: i32, x: i64, y: i64) -> [()];
    flushing listed glUniform2i64vARB(location: i32, count: i32, value: *const i64 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glUniform2ui64ARB(location: i32, x: u64, y: u64) -> [()];
    flushing listed glUniform2ui64vARB(location: i32, count: i32, value: *const u64 [count as i64 * 2] {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glUniform3i64ARB(location: i32, x: i64, y: i64, z: i64) -> [()];
    flushing listed glUniform3i64vARB(location: i32, count: i32, value: *const i64 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glUniform3ui64ARB(location: i32, x: u64, y: u64, z: u64) -> [()];
    flushing listed glUniform3ui64vARB(location: i32, count: i32, value: *const u64 [count as i64 * 3] {Span::Values(count as i64 * 3)}) -> [()];
    flushing listed glUniform4i64ARB(location: i32, x: i64, y: i64, z: i64, w: i64) -> [()];
    flushing listed glUniform4i64vARB(location: i32, count: i32, value: *const i64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glUniform4ui64ARB(location: i32, x: u64, y: u64, z: u64, w: u64) -> [()];
    flushing listed glUniform4ui64vARB(location: i32, count: i32, value: *const u64 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
}
arb_parallel_shader_compile {
    flushing unlisted glMaxShaderCompilerThreadsKHR(count: u32) -> [()];
}
arb_robustness {
    flushing unlisted glGetGraphicsResetStatusARB() -> [u32];
    flushing unlisted glGetnColorTableARB(target: u32, format: u32, r#type: u32, bufSize: i32, table: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnCompressedTexImageARB(target: u32, lod: i32, bufSize: i32, img: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnConvolutionFilterARB(target: u32, format: u32, r#type: u32, bufSize: i32, image: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnHistogramARB(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnMapdvARB(target: u32, query: u32, bufSize: i32, v: *mut f64) -> [()];
    flushing unlisted glGetnMapfvARB(target: u32, query: u32, bufSize: i32, v: *mut f32 [bufSize as i64]) -> [()];
    flushing unlisted glGetnMapivARB(target: u32, query: u32, bufSize: i32, v: *mut i32 [bufSize as i64]) -> [()];
    flushing unlisted glGetnMinmaxARB(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnPixelMapfvARB(map: u32, bufSize: i32, values: *mut f32) -> [()];
    flushing unlisted glGetnPixelMapuivARB(map: u32, bufSize: i32, values: *mut u32 [bufSize as i64]) -> [()];
    flushing unlisted glGetnPixelMapusvARB(map: u32, bufSize: i32, values: *mut u16 [bufSize as i64]) -> [()];
    flushing unlisted glGetnPolygonStippleARB(bufSize: i32, pattern: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnSeparableFilterARB(target: u32, format: u32, r#type: u32, rowBufSize: i32, row: *mut u8 [rowBufSize as i64], columnBufSize: i32, column: *mut u8 [columnBufSize as i64], span: *mut u8 [0]) -> [()];
    flushing unlisted glGetnTexImageARB(target: u32, level: i32, format: u32, r#type: u32, bufSize: i32, img: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetnUniformdvARB(program: u32, location: i32, bufSize: i32, params: *mut f64) -> [()];
    flushing unlisted glGetnUniformfvARB(program: u32, location: i32, bufSize: i32, params: *mut f32) -> [()];
    flushing unlisted glGetnUniformivARB(program: u32, location: i32, bufSize: i32, params: *mut i32) -> [()];
    flushing unlisted glGetnUniformuivARB(program: u32, location: i32, bufSize: i32, params: *mut u32) -> [()];
}
arb_sample_locations {
    flushing unlisted glEvaluateDepthValuesARB() -> [()];
    flushing unlisted glFramebufferSampleLocationsfvARB(target: u32, start: u32, count: i32, v: *const f32) -> [()];
    flushing unlisted glNamedFramebufferSampleLocationsfvARB(framebuffer: u32, start: u32, count: i32, v: *const f32) -> [()];
}
arb_shader_objects {
    flushing unlisted glDeleteObjectARB(obj: u32) -> [()];
    flushing unlisted glGetAttachedObjectsARB(containerObj: u32, maxCount: i32, count: *mut i32 [1], obj: *mut u32 [maxCount as i64]) -> [()];
    flushing unlisted glGetHandleARB(pname: u32) -> [u32];
    flushing unlisted glGetInfoLogARB(obj: u32, maxLength: i32, length: *mut i32 [1], infoLog: *mut u8 [maxLength as i64]) -> [()];
    flushing unlisted glGetObjectParameterfvARB(obj: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetObjectParameterivARB(obj: u32, pname: u32, params: *mut i32) -> [()];
}
arb_shading_language_include {
    flushing unlisted glCompileShaderIncludeARB(shader: u32, count: i32, path: *const *mut u8 [count as i64], length: *const i32 [count as i64]) -> [()];
    flushing unlisted glDeleteNamedStringARB(namelen: i32, name: *const u8 [namelen as i64]) -> [()];
    flushing unlisted glGetNamedStringARB(namelen: i32, name: *const u8 [namelen as i64], bufSize: i32, stringlen: *mut i32 [1], string: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glGetNamedStringivARB(namelen: i32, name: *const u8 [namelen as i64], pname: u32, params: *mut i32) -> [()];
    flushing unlisted glIsNamedStringARB(namelen: i32, name: *const u8 [namelen as i64]) -> [u8];
    flushing unlisted glNamedStringARB(r#type: u32, namelen: i32, name: *const u8 [namelen as i64], stringlen: i32, string: *const u8 [stringlen as i64]) -> [()];
}
arb_sparse_buffer {
    flushing unlisted glBufferPageCommitmentARB(target: u32, offset: isize, size: isize, commit: u8) -> [()];
    flushing unlisted glNamedBufferPageCommitmentARB(buffer: u32, offset: isize, size: isize, commit: u8) -> [()];
    flushing unlisted glNamedBufferPageCommitmentEXT(buffer: u32, offset: isize, size: isize, commit: u8) -> [()];
}
arb_sparse_texture {
    flushing unlisted glTexPageCommitmentARB(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, commit: u8) -> [()];
}
arb_viewport_array {
    flushing listed glDepthRangeArraydvNV(first: u32, count: i32, v: *const f64 {Span::Values(count as i64 * 2)}) -> [()];
    flushing listed glDepthRangeIndexeddNV(index: u32, n: f64, f: f64) -> [()];
}
ati_fragment_shader {
    flushing unlisted glAlphaFragmentOp1ATI(op: u32, dst: u32, dstMod: u32, arg1: u32, arg1Rep: u32, arg1Mod: u32) -> [()];
    flushing unlisted glAlphaFragmentOp2ATI(op: u32, dst: u32, dstMod: u32, arg1: u32, arg1Rep: u32, arg1Mod: u32, arg2: u32, arg2Rep: u32, arg2Mod: u32) -> [()];
    flushing unlisted glAlphaFragmentOp3ATI(op: u32, dst: u32, dstMod: u32, arg1: u32, arg1Rep: u32, arg1Mod: u32, arg2: u32, arg2Rep: u32, arg2Mod: u32, arg3: u32, arg3Rep: u32, arg3Mod: u32) -> [()];
    flushing unlisted glBeginFragmentShaderATI() -> [()];
    flushing listed glBindFragmentShaderATI(id: u32) -> [()];
    flushing unlisted glColorFragmentOp1ATI(op: u32, dst: u32, dstMask: u32, dstMod: u32, arg1: u32, arg1Rep: u32, arg1Mod: u32) -> [()];
    flushing unlisted glColorFragmentOp2ATI(op: u32, dst: u32, dstMask: u32, dstMod: u32, arg1: u32, arg1Rep: u32, arg1Mod: u32, arg2: u32, arg2Rep: u32, arg2Mod: u32) -> [()];
    flushing unlisted glColorFragmentOp3ATI(op: u32, dst: u32, dstMask: u32, dstMod: u32, arg1: u32, arg1Rep: u32, arg1Mod: u32, arg2: u32, arg2Rep: u32, arg2Mod: u32, arg3: u32, arg3Rep: u32, arg3Mod: u32) -> [()];
    flushing unlisted glDeleteFragmentShaderATI(id: u32) -> [()];
    flushing unlisted glEndFragmentShaderATI() -> [()];
    flushing unlisted glGenFragmentShadersATI(range: u32) -> [u32];
    flushing unlisted glPassTexCoordATI(dst: u32, coord: u32, swizzle: u32) -> [()];
    flushing unlisted glSampleMapATI(dst: u32, interp: u32, swizzle: u32) -> [()];
    flushing listed glSetFragmentShaderConstantATI(dst: u32, value: *const f32 [4] {Span::Values(4)}) -> [()];
}
ati_separate_stencil {
    flushing listed glStencilFuncSeparateATI(frontfunc: u32, backfunc: u32, r#ref: i32, mask: u32) -> [()];
}
ext_egl_image_storage {
    flushing unlisted glEGLImageTargetTexStorageEXT(target: u32, image: usize, attrib_list: *const i32) -> [()];
    flushing unlisted glEGLImageTargetTextureStorageEXT(texture: u32, image: usize, attrib_list: *const i32) -> [()];
}
ext_compiled_vertex_array {
    flushing unlisted glLockArraysEXT(first: i32, count: i32) -> [()];
    flushing unlisted glUnlockArraysEXT() -> [()];
}
ext_debug_label {
    flushing unlisted glGetObjectLabelEXT(r#type: u32, object: u32, bufSize: i32, length: *mut i32 [1], label: *mut u8 [bufSize as i64]) -> [()];
    flushing unlisted glLabelObjectEXT(r#type: u32, object: u32, length: i32, label: *const u8) -> [()];
}
ext_depth_bounds_test {
    flushing listed glDepthBoundsEXT(zmin: f64, zmax: f64) -> [()];
}
ext_direct_state_access {
    flushing listed glBindMultiTextureEXT(texunit: u32, target: u32, texture: u32) -> [()];
    flushing unlisted glCheckNamedFramebufferStatusEXT(framebuffer: u32, target: u32) -> [u32];
    flushing unlisted glClearNamedBufferDataEXT(buffer: u32, internalformat: u32, format: u32, r#type: u32, data: *const u8) -> [()];
    flushing unlisted glClearNamedBufferSubDataEXT(buffer: u32, internalformat: u32, offset: isize, size: isize, format: u32, r#type: u32, data: *const u8) -> [()];
    flushing unlisted glClientAttribDefaultEXT(mask: u32) -> [()];
    flushing listed glCompressedMultiTexImage1DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, width: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedMultiTexImage2DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedMultiTexImage3DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height, depth], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedMultiTexSubImage1DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width], format, imageSize)}) -> [()];
    flushing listed glCompressedMultiTexSubImage2DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height], format, imageSize)}) -> [()];
    flushing listed glCompressedMultiTexSubImage3DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height, depth], format, imageSize)}) -> [()];
    flushing listed glCompressedTextureImage1DEXT(texture: u32, target: u32, level: i32, internalformat: u32, width: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedTextureImage2DEXT(texture: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedTextureImage3DEXT(texture: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height, depth], internalformat, imageSize).unless_proxy(target)}) -> [()];
    flushing listed glCompressedTextureSubImage1DEXT(texture: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width], format, imageSize)}) -> [()];
    flushing listed glCompressedTextureSubImage2DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height], format, imageSize)}) -> [()];
    flushing listed glCompressedTextureSubImage3DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64] {Span::blocks(&[width, height, depth], format, imageSize)}) -> [()];
    flushing listed glCopyMultiTexImage1DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, border: i32) -> [()];
    flushing listed glCopyMultiTexImage2DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, height: i32, border: i32) -> [()];
    flushing listed glCopyMultiTexSubImage1DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    flushing listed glCopyMultiTexSubImage2DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing listed glCopyMultiTexSubImage3DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing listed glCopyTextureImage1DEXT(texture: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, border: i32) -> [()];
    flushing listed glCopyTextureImage2DEXT(texture: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, height: i32, border: i32) -> [()];
    flushing listed glCopyTextureSubImage1DEXT(texture: u32, target: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    flushing listed glCopyTextureSubImage2DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing listed glCopyTextureSubImage3DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing unlisted glDisableClientStateIndexedEXT(array: u32, index: u32) -> [()];
    flushing unlisted glDisableClientStateiEXT(array: u32, index: u32) -> [()];
    flushing unlisted glDisableVertexArrayAttribEXT(vaobj: u32, index: u32) -> [()];
    flushing unlisted glDisableVertexArrayEXT(vaobj: u32, array: u32) -> [()];
    flushing unlisted glEnableClientStateIndexedEXT(array: u32, index: u32) -> [()];
    flushing unlisted glEnableClientStateiEXT(array: u32, index: u32) -> [()];
    flushing unlisted glEnableVertexArrayAttribEXT(vaobj: u32, index: u32) -> [()];
    flushing unlisted glEnableVertexArrayEXT(vaobj: u32, array: u32) -> [()];
    flushing unlisted glFlushMappedNamedBufferRangeEXT(buffer: u32, offset: isize, length: isize) -> [()];
    flushing unlisted glFramebufferDrawBufferEXT(framebuffer: u32, mode: u32) -> [()];
    flushing unlisted glFramebufferDrawBuffersEXT(framebuffer: u32, n: i32, bufs: *const u32 [n as i64]) -> [()];
    flushing unlisted glFramebufferReadBufferEXT(framebuffer: u32, mode: u32) -> [()];
    flushing unlisted glGenerateMultiTexMipmapEXT(texunit: u32, target: u32) -> [()];
    flushing unlisted glGenerateTextureMipmapEXT(texture: u32, target: u32) -> [()];
    flushing unlisted glGetCompressedMultiTexImageEXT(texunit: u32, target: u32, lod: i32, img: *mut u8) -> [()];
    flushing unlisted glGetCompressedTextureImageEXT(texture: u32, target: u32, lod: i32, img: *mut u8) -> [()];
    flushing unlisted glGetFramebufferParameterivEXT(framebuffer: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetMultiTexEnvfvEXT(texunit: u32, target: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetMultiTexEnvivEXT(texunit: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetMultiTexGendvEXT(texunit: u32, coord: u32, pname: u32, params: *mut f64) -> [()];
    flushing unlisted glGetMultiTexGenfvEXT(texunit: u32, coord: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetMultiTexGenivEXT(texunit: u32, coord: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetMultiTexImageEXT(texunit: u32, target: u32, level: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    flushing unlisted glGetMultiTexLevelParameterfvEXT(texunit: u32, target: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetMultiTexLevelParameterivEXT(texunit: u32, target: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetMultiTexParameterIivEXT(texunit: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetMultiTexParameterIuivEXT(texunit: u32, target: u32, pname: u32, params: *mut u32) -> [()];
    flushing unlisted glGetMultiTexParameterfvEXT(texunit: u32, target: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetMultiTexParameterivEXT(texunit: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetNamedBufferParameterivEXT(buffer: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetNamedBufferPointervEXT(buffer: u32, pname: u32, params: *mut *mut u8 [1]) -> [()];
    flushing unlisted glGetNamedBufferSubDataEXT(buffer: u32, offset: isize, size: isize, data: *mut u8) -> [()];
    flushing unlisted glGetNamedFramebufferAttachmentParameterivEXT(framebuffer: u32, attachment: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetNamedFramebufferParameterivEXT(framebuffer: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetNamedProgramLocalParameterIivEXT(program: u32, target: u32, index: u32, params: *mut i32 [4]) -> [()];
    flushing unlisted glGetNamedProgramLocalParameterIuivEXT(program: u32, target: u32, index: u32, params: *mut u32 [4]) -> [()];
    flushing unlisted glGetNamedProgramLocalParameterdvEXT(program: u32, target: u32, index: u32, params: *mut f64 [4]) -> [()];
    flushing unlisted glGetNamedProgramLocalParameterfvEXT(program: u32, target: u32, index: u32, params: *mut f32 [4]) -> [()];
    flushing unlisted glGetNamedProgramStringEXT(program: u32, target: u32, pname: u32, string: *mut u8) -> [()];
    flushing unlisted glGetNamedProgramivEXT(program: u32, target: u32, pname: u32, params: *mut i32 [1]) -> [()];
    flushing unlisted glGetNamedRenderbufferParameterivEXT(renderbuffer: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetPointerIndexedvEXT(target: u32, index: u32, data: *mut *mut u8 [1]) -> [()];
    flushing unlisted glGetPointeri_vEXT(pname: u32, index: u32, params: *mut *mut u8 [1]) -> [()];
    flushing unlisted glGetTextureImageEXT(texture: u32, target: u32, level: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    flushing unlisted glGetTextureLevelParameterfvEXT(texture: u32, target: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTextureLevelParameterivEXT(texture: u32, target: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTextureParameterIivEXT(texture: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTextureParameterIuivEXT(texture: u32, target: u32, pname: u32, params: *mut u32) -> [()];
    flushing unlisted glGetTextureParameterfvEXT(texture: u32, target: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTextureParameterivEXT(texture: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetVertexArrayIntegeri_vEXT(vaobj: u32, index: u32, pname: u32, param: *mut i32) -> [()];
    flushing unlisted glGetVertexArrayIntegervEXT(vaobj: u32, pname: u32, param: *mut i32) -> [()];
    flushing unlisted glGetVertexArrayPointeri_vEXT(vaobj: u32, index: u32, pname: u32, param: *mut *mut u8 [1]) -> [()];
    flushing unlisted glGetVertexArrayPointervEXT(vaobj: u32, pname: u32, param: *mut *mut u8 [1]) -> [()];
    flushing unlisted glMapNamedBufferEXT(buffer: u32, access: u32) -> [*mut u8];
    flushing unlisted glMapNamedBufferRangeEXT(buffer: u32, offset: isize, length: isize, access: u32) -> [*mut u8];
    flushing listed glMatrixFrustumEXT(mode: u32, left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    flushing listed glMatrixLoadIdentityEXT(mode: u32) -> [()];
    flushing listed glMatrixLoadTransposedEXT(mode: u32, m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixLoadTransposefEXT(mode: u32, m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixLoaddEXT(mode: u32, m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixLoadfEXT(mode: u32, m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixMultTransposedEXT(mode: u32, m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixMultTransposefEXT(mode: u32, m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixMultdEXT(mode: u32, m: *const f64 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixMultfEXT(mode: u32, m: *const f32 [16] {Span::Values(16)}) -> [()];
    flushing listed glMatrixOrthoEXT(mode: u32, left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    flushing listed glMatrixPopEXT(mode: u32) -> [()];
    flushing listed glMatrixPushEXT(mode: u32) -> [()];
    flushing listed glMatrixRotatedEXT(mode: u32, angle: f64, x: f64, y: f64, z: f64) -> [()];
    flushing listed glMatrixRotatefEXT(mode: u32, angle: f32, x: f32, y: f32, z: f32) -> [()];
    flushing listed glMatrixScaledEXT(mode: u32, x: f64, y: f64, z: f64) -> [()];
    flushing listed glMatrixScalefEXT(mode: u32, x: f32, y: f32, z: f32) -> [()];
    flushing listed glMatrixTranslatedEXT(mode: u32, x: f64, y: f64, z: f64) -> [()];
    flushing listed glMatrixTranslatefEXT(mode: u32, x: f32, y: f32, z: f32) -> [()];
    flushing unlisted glMultiTexBufferEXT(texunit: u32, target: u32, internalformat: u32, buffer: u32) -> [()];
    flushing unlisted glMultiTexCoordPointerEXT(texunit: u32, size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    flushing listed glMultiTexEnvfEXT(texunit: u32, target: u32, pname: u32, param: f32) -> [()];
    flushing listed glMultiTexEnvfvEXT(texunit: u32, target: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexEnviEXT(texunit: u32, target: u32, pname: u32, param: i32) -> [()];
    flushing listed glMultiTexEnvivEXT(texunit: u32, target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexGendEXT(texunit: u32, coord: u32, pname: u32, param: f64) -> [()];
    flushing listed glMultiTexGendvEXT(texunit: u32, coord: u32, pname: u32, params: *const f64 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexGenfEXT(texunit: u32, coord: u32, pname: u32, param: f32) -> [()];
    flushing listed glMultiTexGenfvEXT(texunit: u32, coord: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexGeniEXT(texunit: u32, coord: u32, pname: u32, param: i32) -> [()];
    flushing listed glMultiTexGenivEXT(texunit: u32, coord: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexImage1DEXT(texunit: u32, target: u32, level: i32, internalformat: i32, width: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, 1, 1], false, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glMultiTexImage2DEXT(texunit: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glMultiTexImage3DEXT(texunit: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, depth: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, depth], true, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glMultiTexParameterIivEXT(texunit: u32, target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexParameterIuivEXT(texunit: u32, target: u32, pname: u32, params: *const u32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexParameterfEXT(texunit: u32, target: u32, pname: u32, param: f32) -> [()];
    flushing listed glMultiTexParameterfvEXT(texunit: u32, target: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glMultiTexParameteriEXT(texunit: u32, target: u32, pname: u32, param: i32) -> [()];
    flushing listed glMultiTexParameterivEXT(texunit: u32, target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glMultiTexRenderbufferEXT(texunit: u32, target: u32, renderbuffer: u32) -> [()];
    flushing listed glMultiTexSubImage1DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, 1, 1], false, format, r#type)}) -> [()];
    flushing listed glMultiTexSubImage2DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type)}) -> [()];
    flushing listed glMultiTexSubImage3DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, depth], true, format, r#type)}) -> [()];
    flushing unlisted glNamedBufferDataEXT(buffer: u32, size: isize, data: *const u8, usage: u32) -> [()];
    flushing unlisted glNamedBufferStorageEXT(buffer: u32, size: isize, data: *const u8 [size as i64], flags: u32) -> [()];
    flushing unlisted glNamedBufferSubDataEXT(buffer: u32, offset: isize, size: isize, data: *const u8) -> [()];
    flushing unlisted glNamedCopyBufferSubDataEXT(readBuffer: u32, writeBuffer: u32, readOffset: isize, writeOffset: isize, size: isize) -> [()];
    flushing unlisted glNamedFramebufferParameteriEXT(framebuffer: u32, pname: u32, param: i32) -> [()];
    flushing unlisted glNamedFramebufferRenderbufferEXT(framebuffer: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32) -> [()];
    flushing unlisted glNamedFramebufferTexture1DEXT(framebuffer: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    flushing unlisted glNamedFramebufferTexture2DEXT(framebuffer: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    flushing unlisted glNamedFramebufferTexture3DEXT(framebuffer: u32, attachment: u32, textarget: u32, texture: u32, level: i32, zoffset: i32) -> [()];
    flushing unlisted glNamedFramebufferTextureEXT(framebuffer: u32, attachment: u32, texture: u32, level: i32) -> [()];
    flushing unlisted glNamedFramebufferTextureFaceEXT(framebuffer: u32, attachment: u32, texture: u32, level: i32, face: u32) -> [()];
    flushing unlisted glNamedFramebufferTextureLayerEXT(framebuffer: u32, attachment: u32, texture: u32, level: i32, layer: i32) -> [()];
    flushing listed glNamedProgramLocalParameter4dEXT(program: u32, target: u32, index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    flushing listed glNamedProgramLocalParameter4dvEXT(program: u32, target: u32, index: u32, params: *const f64 [4] {Span::Values(4)}) -> [()];
    flushing listed glNamedProgramLocalParameter4fEXT(program: u32, target: u32, index: u32, x: f32, y: f32, z: f32, w: f32) -> [()];
    flushing listed glNamedProgramLocalParameter4fvEXT(program: u32, target: u32, index: u32, params: *const f32 [4] {Span::Values(4)}) -> [()];
    flushing listed glNamedProgramLocalParameterI4iEXT(program: u32, target: u32, index: u32, x: i32, y: i32, z: i32, w: i32) -> [()];
    flushing listed glNamedProgramLocalParameterI4ivEXT(program: u32, target: u32, index: u32, params: *const i32 [4] {Span::Values(4)}) -> [()];
    flushing listed glNamedProgramLocalParameterI4uiEXT(program: u32, target: u32, index: u32, x: u32, y: u32, z: u32, w: u32) -> [()];
    flushing listed glNamedProgramLocalParameterI4uivEXT(program: u32, target: u32, index: u32, params: *const u32 [4] {Span::Values(4)}) -> [()];
    flushing listed glNamedProgramLocalParameters4fvEXT(program: u32, target: u32, index: u32, count: i32, params: *const f32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glNamedProgramLocalParametersI4ivEXT(program: u32, target: u32, index: u32, count: i32, params: *const i32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glNamedProgramLocalParametersI4uivEXT(program: u32, target: u32, index: u32, count: i32, params: *const u32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glNamedProgramStringEXT(program: u32, target: u32, format: u32, len: i32, string: *const u8 [len as i64] {Span::Values(len as i64)}) -> [()];
    flushing unlisted glNamedRenderbufferStorageEXT(renderbuffer: u32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glNamedRenderbufferStorageMultisampleCoverageEXT(renderbuffer: u32, coverageSamples: i32, colorSamples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glNamedRenderbufferStorageMultisampleEXT(renderbuffer: u32, samples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glPushClientAttribDefaultEXT(mask: u32) -> [()];
    flushing unlisted glTextureBufferEXT(texture: u32, target: u32, internalformat: u32, buffer: u32) -> [()];
    flushing unlisted glTextureBufferRangeEXT(texture: u32, target: u32, internalformat: u32, buffer: u32, offset: isize, size: isize) -> [()];
    flushing listed glTextureImage1DEXT(texture: u32, target: u32, level: i32, internalformat: i32, width: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, 1, 1], false, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glTextureImage2DEXT(texture: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type).unless_proxy(target)}) -> [()];
    flushing listed glTextureImage3DEXT(texture: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, depth: i32, border: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, depth], true, format, r#type).unless_proxy(target)}) -> [()];
    flushing unlisted glTexturePageCommitmentEXT(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, commit: u8) -> [()];
    flushing listed glTextureParameterIivEXT(texture: u32, target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing listed glTextureParameterIuivEXT(texture: u32, target: u32, pname: u32, params: *const u32 {Span::parameter(pname)}) -> [()];
    flushing listed glTextureParameterfEXT(texture: u32, target: u32, pname: u32, param: f32) -> [()];
    flushing listed glTextureParameterfvEXT(texture: u32, target: u32, pname: u32, params: *const f32 {Span::parameter(pname)}) -> [()];
    flushing listed glTextureParameteriEXT(texture: u32, target: u32, pname: u32, param: i32) -> [()];
    flushing listed glTextureParameterivEXT(texture: u32, target: u32, pname: u32, params: *const i32 {Span::parameter(pname)}) -> [()];
    flushing unlisted glTextureRenderbufferEXT(texture: u32, target: u32, renderbuffer: u32) -> [()];
    flushing unlisted glTextureStorage1DEXT(texture: u32, target: u32, levels: i32, internalformat: u32, width: i32) -> [()];
    flushing unlisted glTextureStorage2DEXT(texture: u32, target: u32, levels: i32, internalformat: u32, width: i32, height: i32) -> [()];
    flushing unlisted glTextureStorage2DMultisampleEXT(texture: u32, target: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    flushing unlisted glTextureStorage3DEXT(texture: u32, target: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32) -> [()];
    flushing unlisted glTextureStorage3DMultisampleEXT(texture: u32, target: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    flushing listed glTextureSubImage1DEXT(texture: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, 1, 1], false, format, r#type)}) -> [()];
    flushing listed glTextureSubImage2DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, 1], false, format, r#type)}) -> [()];
    flushing listed glTextureSubImage3DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8 {Span::image([width, height, depth], true, format, r#type)}) -> [()];
    flushing unlisted glUnmapNamedBufferEXT(buffer: u32) -> [u8];
    flushing unlisted glVertexArrayBindVertexBufferEXT(vaobj: u32, bindingindex: u32, buffer: u32, offset: isize, stride: i32) -> [()];
    flushing unlisted glVertexArrayColorOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayEdgeFlagOffsetEXT(vaobj: u32, buffer: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayFogCoordOffsetEXT(vaobj: u32, buffer: u32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayIndexOffsetEXT(vaobj: u32, buffer: u32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayMultiTexCoordOffsetEXT(vaobj: u32, buffer: u32, texunit: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayNormalOffsetEXT(vaobj: u32, buffer: u32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArraySecondaryColorOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayTexCoordOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayVertexAttribBindingEXT(vaobj: u32, attribindex: u32, bindingindex: u32) -> [()];
    flushing unlisted glVertexArrayVertexAttribDivisorEXT(vaobj: u32, index: u32, divisor: u32) -> [()];
    flushing unlisted glVertexArrayVertexAttribFormatEXT(vaobj: u32, attribindex: u32, size: i32, r#type: u32, normalized: u8, relativeoffset: u32) -> [()];
    flushing unlisted glVertexArrayVertexAttribIFormatEXT(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    flushing unlisted glVertexArrayVertexAttribIOffsetEXT(vaobj: u32, buffer: u32, index: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayVertexAttribLFormatEXT(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    flushing unlisted glVertexArrayVertexAttribLOffsetEXT(vaobj: u32, buffer: u32, index: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayVertexAttribOffsetEXT(vaobj: u32, buffer: u32, index: u32, size: i32, r#type: u32, normalized: u8, stride: i32, offset: isize) -> [()];
    flushing unlisted glVertexArrayVertexBindingDivisorEXT(vaobj: u32, bindingindex: u32, divisor: u32) -> [()];
    flushing unlisted glVertexArrayVertexOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
}
ext_discard_framebuffer {
    flushing unlisted glDiscardFramebufferEXT(target: u32, numAttachments: i32, attachments: *const u32 [numAttachments as i64]) -> [()];
}
ext_framebuffer_object {
    flushing unlisted glBindFramebufferEXT(target: u32, framebuffer: u32) -> [()];
    flushing unlisted glBindRenderbufferEXT(target: u32, renderbuffer: u32) -> [()];
}
ext_gpu_program_parameters {
    flushing listed glProgramEnvParameters4fvEXT(target: u32, index: u32, count: i32, params: *const f32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
    flushing listed glProgramLocalParameters4fvEXT(target: u32, index: u32, count: i32, params: *const f32 [count as i64 * 4] {Span::Values(count as i64 * 4)}) -> [()];
}
ext_memory_object {
    flushing unlisted glBufferStorageMemEXT(target: u32, size: isize, memory: u32, offset: u64) -> [()];
    flushing unlisted glCreateMemoryObjectsEXT(n: i32, memoryObjects: *mut u32) -> [()];
    flushing unlisted glDeleteMemoryObjectsEXT(n: i32, memoryObjects: *const u32 [n as i64]) -> [()];
    flushing unlisted glGetMemoryObjectParameterivEXT(memoryObject: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetUnsignedBytei_vEXT(target: u32, index: u32, data: *mut u8) -> [()];
    flushing unlisted glGetUnsignedBytevEXT(pname: u32, data: *mut u8) -> [()];
    flushing unlisted glIsMemoryObjectEXT(memoryObject: u32) -> [u8];
    flushing unlisted glMemoryObjectParameterivEXT(memoryObject: u32, pname: u32, params: *const i32) -> [()];
    flushing unlisted glNamedBufferStorageMemEXT(buffer: u32, size: isize, memory: u32, offset: u64) -> [()];
    flushing unlisted glTexStorageMem1DEXT(target: u32, levels: i32, internalFormat: u32, width: i32, memory: u32, offset: u64) -> [()];
    flushing unlisted glTexStorageMem2DEXT(target: u32, levels: i32, internalFormat: u32, width: i32, height: i32, memory: u32, offset: u64) -> [()];
    flushing unlisted glTexStorageMem2DMultisampleEXT(target: u32, samples: i32, internalFormat: u32, width: i32, height: i32, fixedSampleLocations: u8, memory: u32, offset: u64) -> [()];
    flushing unlisted glTexStorageMem3DEXT(target: u32, levels: i32, internalFormat: u32, width: i32, height: i32, depth: i32, memory: u32, offset: u64) -> [()];
    flushing unlisted glTexStorageMem3DMultisampleEXT(target: u32, samples: i32, internalFormat: u32, width: i32, height: i32, depth: i32, fixedSampleLocations: u8, memory: u32, offset: u64) -> [()];
    flushing unlisted glTextureStorageMem1DEXT(texture: u32, levels: i32, internalFormat: u32, width: i32, memory: u32, offset: u64) -> [()];
    flushing unlisted glTextureStorageMem2DEXT(texture: u32, levels: i32, internalFormat: u32, width: i32, height: i32, memory: u32, offset: u64) -> [()];
    flushing unlisted glTextureStorageMem2DMultisampleEXT(texture: u32, samples: i32, internalFormat: u32, width: i32, height: i32, fixedSampleLocations: u8, memory: u32, offset: u64) -> [()];
    flushing unlisted glTextureStorageMem3DEXT(texture: u32, levels: i32, internalFormat: u32, width: i32, height: i32, depth: i32, memory: u32, offset: u64) -> [()];
    flushing unlisted glTextureStorageMem3DMultisampleEXT(texture: u32, samples: i32, internalFormat: u32, width: i32, height: i32, depth: i32, fixedSampleLocations: u8, memory: u32, offset: u64) -> [()];
}
ext_memory_object_fd {
    flushing unlisted glImportMemoryFdEXT(memory: u32, size: u64, handleType: u32, fd: i32) -> [()];
}
ext_multisampled_render_to_texture {
    flushing unlisted glFramebufferTexture2DMultisampleEXT(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32, samples: i32) -> [()];
    flushing unlisted glRenderbufferStorageMultisampleEXT(target: u32, samples: i32, internalformat: u32, width: i32, height: i32) -> [()];
}
ext_semaphore {
    flushing unlisted glDeleteSemaphoresEXT(n: i32, semaphores: *const u32 [n as i64]) -> [()];
    flushing unlisted glGenSemaphoresEXT(n: i32, semaphores: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetSemaphoreParameterui64vEXT(semaphore: u32, pname: u32, params: *mut u64) -> [()];
    flushing unlisted glIsSemaphoreEXT(semaphore: u32) -> [u8];
    flushing unlisted glSemaphoreParameterui64vEXT(semaphore: u32, pname: u32, params: *const u64) -> [()];
    flushing unlisted glSignalSemaphoreEXT(semaphore: u32, numBufferBarriers: u32, buffers: *const u32, numTextureBarriers: u32, textures: *const u32, dstLayouts: *const u32) -> [()];
    flushing unlisted glWaitSemaphoreEXT(semaphore: u32, numBufferBarriers: u32, buffers: *const u32, numTextureBarriers: u32, textures: *const u32, srcLayouts: *const u32) -> [()];
}
ext_semaphore_fd {
    flushing unlisted glImportSemaphoreFdEXT(semaphore: u32, handleType: u32, fd: i32) -> [()];
}
ext_shader_framebuffer_fetch_non_coherent {
    flushing listed glFramebufferFetchBarrierEXT() -> [()];
}
ext_stencil_two_side {
    flushing listed glActiveStencilFaceEXT(face: u32) -> [()];
}
ext_texture_integer {
    flushing listed glClearColorIiEXT(red: i32, green: i32, blue: i32, alpha: i32) -> [()];
    flushing listed glClearColorIuiEXT(red: u32, green: u32, blue: u32, alpha: u32) -> [()];
}
ext_texture_object {
    flushing unlisted glAreTexturesResidentEXT(n: i32, textures: *const u32 [n as i64], residences: *mut u8 [n as i64]) -> [u8];
    flushing unlisted glDeleteTexturesEXT(n: i32, textures: *const u32 [n as i64]) -> [()];
    flushing unlisted glGenTexturesEXT(n: i32, textures: *mut u32 [n as i64]) -> [()];
    flushing unlisted glIsTextureEXT(texture: u32) -> [u8];
}
ext_texture_storage_compression {
    flushing unlisted glTexStorageAttribs2DEXT(target: u32, levels: i32, internalformat: u32, width: i32, height: i32, attrib_list: *const i32) -> [()];
    flushing unlisted glTexStorageAttribs3DEXT(target: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32, attrib_list: *const i32) -> [()];
}
nv_timeline_semaphore {
    flushing unlisted glCreateSemaphoresNV(n: i32, semaphores: *mut u32 [n as i64]) -> [()];
    flushing unlisted glGetSemaphoreParameterivNV(semaphore: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glSemaphoreParameterivNV(semaphore: u32, pname: u32, params: *const i32) -> [()];
}
ext_transform_feedback {
    flushing unlisted glBindBufferOffsetEXT(target: u32, index: u32, buffer: u32, offset: isize) -> [()];
}
ext_vertex_array {
    flushing unlisted glColorPointerEXT(size: i32, r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    flushing unlisted glEdgeFlagPointerEXT(stride: i32, count: i32, pointer: *const u8) -> [()];
    flushing unlisted glIndexPointerEXT(r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    flushing unlisted glNormalPointerEXT(r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    flushing unlisted glTexCoordPointerEXT(size: i32, r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    flushing unlisted glVertexPointerEXT(size: i32, r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
}
ibm_multimode_draw_arrays {
    batched unlisted glMultiModeDrawArraysIBM(mode: *const u32, first: *const i32 [primcount as i64], count: *const i32 [primcount as i64], primcount: i32, modestride: i32) -> [()];
    batched unlisted glMultiModeDrawElementsIBM(mode: *const u32, count: *const i32 [primcount as i64], r#type: u32, indices: *const *mut u8 [primcount as i64], primcount: i32, modestride: i32) -> [()];
}
mesa_window_pos {
    flushing listed glWindowPos4dMESA(x: f64, y: f64, z: f64, w: f64) -> [()];
    flushing listed glWindowPos4dvMESA(v: *const f64 [4] {Span::Values(4)}) -> [()];
    flushing listed glWindowPos4fMESA(x: f32, y: f32, z: f32, w: f32) -> [()];
    flushing listed glWindowPos4fvMESA(v: *const f32 [4] {Span::Values(4)}) -> [()];
    flushing listed glWindowPos4iMESA(x: i32, y: i32, z: i32, w: i32) -> [()];
    flushing listed glWindowPos4ivMESA(v: *const i32 [4] {Span::Values(4)}) -> [()];
    flushing listed glWindowPos4sMESA(x: i16, y: i16, z: i16, w: i16) -> [()];
    flushing listed glWindowPos4svMESA(v: *const i16 [4] {Span::Values(4)}) -> [()];
}
nv_half_float {
    batched unlisted glVertexAttribs1hvNV(index: u32, n: i32, v: *const u16 [n as i64]) -> [()];
    batched unlisted glVertexAttribs2hvNV(index: u32, n: i32, v: *const u16 [n as i64]) -> [()];
    batched unlisted glVertexAttribs3hvNV(index: u32, n: i32, v: *const u16 [n as i64]) -> [()];
    batched unlisted glVertexAttribs4hvNV(index: u32, n: i32, v: *const u16 [n as i64]) -> [()];
    flushing unlisted glVertexWeighthNV(weight: u16) -> [()];
    flushing unlisted glVertexWeighthvNV(weight: *const u16 [1]) -> [()];
}
nv_primitive_restart {
    flushing unlisted glPrimitiveRestartIndexNV(index: u32) -> [()];
    batched unlisted glPrimitiveRestartNV() -> [()];
}
nv_texture_barrier {
    flushing listed glTextureBarrierNV() -> [()];
}
oes_egl_image {
    flushing unlisted glEGLImageTargetRenderbufferStorageOES(target: u32, image: usize) -> [()];
    flushing unlisted glEGLImageTargetTexture2DOES(target: u32, image: usize) -> [()];
}
oes_draw_texture {
    flushing unlisted glDrawTexfOES(x: f32, y: f32, z: f32, width: f32, height: f32) -> [()];
    flushing unlisted glDrawTexfvOES(coords: *const f32 [5]) -> [()];
    flushing unlisted glDrawTexiOES(x: i32, y: i32, z: i32, width: i32, height: i32) -> [()];
    flushing unlisted glDrawTexivOES(coords: *const i32 [5]) -> [()];
    flushing unlisted glDrawTexsOES(x: i16, y: i16, z: i16, width: i16, height: i16) -> [()];
    flushing unlisted glDrawTexsvOES(coords: *const i16 [5]) -> [()];
    flushing unlisted glDrawTexxOES(x: i32, y: i32, z: i32, width: i32, height: i32) -> [()];
    flushing unlisted glDrawTexxvOES(coords: *const i32 [5]) -> [()];
}
oes_point_size_array {
    flushing unlisted glPointSizePointerOES(r#type: u32, stride: i32, pointer: *const u8) -> [()];
}
oes_query_matrix {
    flushing unlisted glQueryMatrixxOES(mantissa: *mut i32 [16], exponent: *mut i32 [16]) -> [u32];
}
oes_texture_3d {
    flushing unlisted glCopyTexSubImage3DOES(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    flushing unlisted glFramebufferTexture3DOES(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32, zoffset: i32) -> [()];
}
oes_texture_cube_map {
    flushing unlisted glGetTexGenfvOES(coord: u32, pname: u32, params: *mut f32) -> [()];
    flushing unlisted glGetTexGenivOES(coord: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glGetTexGenxvOES(coord: u32, pname: u32, params: *mut i32) -> [()];
    flushing unlisted glTexGenfOES(coord: u32, pname: u32, param: f32) -> [()];
    flushing unlisted glTexGenfvOES(coord: u32, pname: u32, params: *const f32) -> [()];
    flushing unlisted glTexGeniOES(coord: u32, pname: u32, param: i32) -> [()];
    flushing unlisted glTexGenivOES(coord: u32, pname: u32, params: *const i32) -> [()];
    flushing unlisted glTexGenxOES(coord: u32, pname: u32, param: i32) -> [()];
    flushing unlisted glTexGenxvOES(coord: u32, pname: u32, params: *const i32) -> [()];
}
oes_viewport_array {
    flushing unlisted glDepthRangeArrayfvOES(first: u32, count: i32, v: *const f32) -> [()];
    flushing unlisted glDepthRangeIndexedfOES(index: u32, n: f32, f: f32) -> [()];
}
ovr_multiview {
    flushing unlisted glFramebufferTextureMultiviewOVR(target: u32, attachment: u32, texture: u32, level: i32, baseViewIndex: i32, numViews: i32) -> [()];
}
ovr_multiview_multisampled_render_to_texture {
    flushing unlisted glFramebufferTextureMultisampleMultiviewOVR(target: u32, attachment: u32, texture: u32, level: i32, samples: i32, baseViewIndex: i32, numViews: i32) -> [()];
}
}

attributes! {
    glBegin(mode: u32);
    glColor3b(red: i8, green: i8, blue: i8);
    glColor3bv(v: *const i8 [3]);
    glColor3d(red: f64, green: f64, blue: f64);
    glColor3dv(v: *const f64 [3]);
    glColor3f(red: f32, green: f32, blue: f32);
    glColor3fv(v: *const f32 [3]);
    glColor3hNV(red: u16, green: u16, blue: u16);
    glColor3hvNV(v: *const u16 [3]);
    glColor3i(red: i32, green: i32, blue: i32);
    glColor3iv(v: *const i32 [3]);
    glColor3s(red: i16, green: i16, blue: i16);
    glColor3sv(v: *const i16 [3]);
    glColor3ub(red: u8, green: u8, blue: u8);
    glColor3ubv(v: *const u8 [3]);
    glColor3ui(red: u32, green: u32, blue: u32);
    glColor3uiv(v: *const u32 [3]);
    glColor3us(red: u16, green: u16, blue: u16);
    glColor3usv(v: *const u16 [3]);
    glColor4b(red: i8, green: i8, blue: i8, alpha: i8);
    glColor4bv(v: *const i8 [4]);
    glColor4d(red: f64, green: f64, blue: f64, alpha: f64);
    glColor4dv(v: *const f64 [4]);
    glColor4f(red: f32, green: f32, blue: f32, alpha: f32);
    glColor4fv(v: *const f32 [4]);
    glColor4hNV(red: u16, green: u16, blue: u16, alpha: u16);
    glColor4hvNV(v: *const u16 [4]);
    glColor4i(red: i32, green: i32, blue: i32, alpha: i32);
    glColor4iv(v: *const i32 [4]);
    glColor4s(red: i16, green: i16, blue: i16, alpha: i16);
    glColor4sv(v: *const i16 [4]);
    glColor4ub(red: u8, green: u8, blue: u8, alpha: u8);
    glColor4ubv(v: *const u8 [4]);
    glColor4ui(red: u32, green: u32, blue: u32, alpha: u32);
    glColor4uiv(v: *const u32 [4]);
    glColor4us(red: u16, green: u16, blue: u16, alpha: u16);
    glColor4usv(v: *const u16 [4]);
    glColor4x(red: i32, green: i32, blue: i32, alpha: i32);
    glColorP3ui(r#type: u32, color: u32);
    glColorP3uiv(r#type: u32, color: *const u32 [1]);
    glColorP4ui(r#type: u32, color: u32);
    glColorP4uiv(r#type: u32, color: *const u32 [1]);
    glEdgeFlag(flag: u8);
    glEdgeFlagv(flag: *const u8 [1]);
    glEnd();
    glFogCoordd(coord: f64);
    glFogCoorddv(coord: *const f64 [1]);
    glFogCoordf(coord: f32);
    glFogCoordfv(coord: *const f32 [1]);
    glFogCoordhNV(fog: u16);
    glFogCoordhvNV(fog: *const u16 [1]);
    glIndexd(c: f64);
    glIndexdv(c: *const f64 [1]);
    glIndexf(c: f32);
    glIndexfv(c: *const f32 [1]);
    glIndexi(c: i32);
    glIndexiv(c: *const i32 [1]);
    glIndexs(c: i16);
    glIndexsv(c: *const i16 [1]);
    glIndexub(c: u8);
    glIndexubv(c: *const u8 [1]);
    glMultiTexCoord1d(target: u32, s: f64);
    glMultiTexCoord1dv(target: u32, v: *const f64 [1]);
    glMultiTexCoord1f(target: u32, s: f32);
    glMultiTexCoord1fv(target: u32, v: *const f32 [1]);
    glMultiTexCoord1hNV(target: u32, s: u16);
    glMultiTexCoord1hvNV(target: u32, v: *const u16 [1]);
    glMultiTexCoord1i(target: u32, s: i32);
    glMultiTexCoord1iv(target: u32, v: *const i32 [1]);
    glMultiTexCoord1s(target: u32, s: i16);
    glMultiTexCoord1sv(target: u32, v: *const i16 [1]);
    glMultiTexCoord2d(target: u32, s: f64, t: f64);
    glMultiTexCoord2dv(target: u32, v: *const f64 [2]);
    glMultiTexCoord2f(target: u32, s: f32, t: f32);
    glMultiTexCoord2fv(target: u32, v: *const f32 [2]);
    glMultiTexCoord2hNV(target: u32, s: u16, t: u16);
    glMultiTexCoord2hvNV(target: u32, v: *const u16 [2]);
    glMultiTexCoord2i(target: u32, s: i32, t: i32);
    glMultiTexCoord2iv(target: u32, v: *const i32 [2]);
    glMultiTexCoord2s(target: u32, s: i16, t: i16);
    glMultiTexCoord2sv(target: u32, v: *const i16 [2]);
    glMultiTexCoord3d(target: u32, s: f64, t: f64, r: f64);
    glMultiTexCoord3dv(target: u32, v: *const f64 [3]);
    glMultiTexCoord3f(target: u32, s: f32, t: f32, r: f32);
    glMultiTexCoord3fv(target: u32, v: *const f32 [3]);
    glMultiTexCoord3hNV(target: u32, s: u16, t: u16, r: u16);
    glMultiTexCoord3hvNV(target: u32, v: *const u16 [3]);
    glMultiTexCoord3i(target: u32, s: i32, t: i32, r: i32);
    glMultiTexCoord3iv(target: u32, v: *const i32 [3]);
    glMultiTexCoord3s(target: u32, s: i16, t: i16, r: i16);
    glMultiTexCoord3sv(target: u32, v: *const i16 [3]);
    glMultiTexCoord4d(target: u32, s: f64, t: f64, r: f64, q: f64);
    glMultiTexCoord4dv(target: u32, v: *const f64 [4]);
    glMultiTexCoord4f(target: u32, s: f32, t: f32, r: f32, q: f32);
    glMultiTexCoord4fv(target: u32, v: *const f32 [4]);
    glMultiTexCoord4hNV(target: u32, s: u16, t: u16, r: u16, q: u16);
    glMultiTexCoord4hvNV(target: u32, v: *const u16 [4]);
    glMultiTexCoord4i(target: u32, s: i32, t: i32, r: i32, q: i32);
    glMultiTexCoord4iv(target: u32, v: *const i32 [4]);
    glMultiTexCoord4s(target: u32, s: i16, t: i16, r: i16, q: i16);
    glMultiTexCoord4sv(target: u32, v: *const i16 [4]);
    glMultiTexCoord4x(texture: u32, s: i32, t: i32, r: i32, q: i32);
    glMultiTexCoordP1ui(texture: u32, r#type: u32, coords: u32);
    glMultiTexCoordP1uiv(texture: u32, r#type: u32, coords: *const u32 [1]);
    glMultiTexCoordP2ui(texture: u32, r#type: u32, coords: u32);
    glMultiTexCoordP2uiv(texture: u32, r#type: u32, coords: *const u32 [1]);
    glMultiTexCoordP3ui(texture: u32, r#type: u32, coords: u32);
    glMultiTexCoordP3uiv(texture: u32, r#type: u32, coords: *const u32 [1]);
    glMultiTexCoordP4ui(texture: u32, r#type: u32, coords: u32);
    glMultiTexCoordP4uiv(texture: u32, r#type: u32, coords: *const u32 [1]);
    glNormal3b(nx: i8, ny: i8, nz: i8);
    glNormal3bv(v: *const i8 [3]);
    glNormal3d(nx: f64, ny: f64, nz: f64);
    glNormal3dv(v: *const f64 [3]);
    glNormal3f(nx: f32, ny: f32, nz: f32);
    glNormal3fv(v: *const f32 [3]);
    glNormal3hNV(nx: u16, ny: u16, nz: u16);
    glNormal3hvNV(v: *const u16 [3]);
    glNormal3i(nx: i32, ny: i32, nz: i32);
    glNormal3iv(v: *const i32 [3]);
    glNormal3s(nx: i16, ny: i16, nz: i16);
    glNormal3sv(v: *const i16 [3]);
    glNormal3x(nx: i32, ny: i32, nz: i32);
    glNormalP3ui(r#type: u32, coords: u32);
    glNormalP3uiv(r#type: u32, coords: *const u32 [1]);
    glSecondaryColor3b(red: i8, green: i8, blue: i8);
    glSecondaryColor3bv(v: *const i8 [3]);
    glSecondaryColor3d(red: f64, green: f64, blue: f64);
    glSecondaryColor3dv(v: *const f64 [3]);
    glSecondaryColor3f(red: f32, green: f32, blue: f32);
    glSecondaryColor3fv(v: *const f32 [3]);
    glSecondaryColor3hNV(red: u16, green: u16, blue: u16);
    glSecondaryColor3hvNV(v: *const u16 [3]);
    glSecondaryColor3i(red: i32, green: i32, blue: i32);
    glSecondaryColor3iv(v: *const i32 [3]);
    glSecondaryColor3s(red: i16, green: i16, blue: i16);
    glSecondaryColor3sv(v: *const i16 [3]);
    glSecondaryColor3ub(red: u8, green: u8, blue: u8);
    glSecondaryColor3ubv(v: *const u8 [3]);
    glSecondaryColor3ui(red: u32, green: u32, blue: u32);
    glSecondaryColor3uiv(v: *const u32 [3]);
    glSecondaryColor3us(red: u16, green: u16, blue: u16);
    glSecondaryColor3usv(v: *const u16 [3]);
    glSecondaryColorP3ui(r#type: u32, color: u32);
    glSecondaryColorP3uiv(r#type: u32, color: *const u32 [1]);
    glTexCoord1d(s: f64);
    glTexCoord1dv(v: *const f64 [1]);
    glTexCoord1f(s: f32);
    glTexCoord1fv(v: *const f32 [1]);
    glTexCoord1hNV(s: u16);
    glTexCoord1hvNV(v: *const u16 [1]);
    glTexCoord1i(s: i32);
    glTexCoord1iv(v: *const i32 [1]);
    glTexCoord1s(s: i16);
    glTexCoord1sv(v: *const i16 [1]);
    glTexCoord2d(s: f64, t: f64);
    glTexCoord2dv(v: *const f64 [2]);
    glTexCoord2f(s: f32, t: f32);
    glTexCoord2fv(v: *const f32 [2]);
    glTexCoord2hNV(s: u16, t: u16);
    glTexCoord2hvNV(v: *const u16 [2]);
    glTexCoord2i(s: i32, t: i32);
    glTexCoord2iv(v: *const i32 [2]);
    glTexCoord2s(s: i16, t: i16);
    glTexCoord2sv(v: *const i16 [2]);
    glTexCoord3d(s: f64, t: f64, r: f64);
    glTexCoord3dv(v: *const f64 [3]);
    glTexCoord3f(s: f32, t: f32, r: f32);
    glTexCoord3fv(v: *const f32 [3]);
    glTexCoord3hNV(s: u16, t: u16, r: u16);
    glTexCoord3hvNV(v: *const u16 [3]);
    glTexCoord3i(s: i32, t: i32, r: i32);
    glTexCoord3iv(v: *const i32 [3]);
    glTexCoord3s(s: i16, t: i16, r: i16);
    glTexCoord3sv(v: *const i16 [3]);
    glTexCoord4d(s: f64, t: f64, r: f64, q: f64);
    glTexCoord4dv(v: *const f64 [4]);
    glTexCoord4f(s: f32, t: f32, r: f32, q: f32);
    glTexCoord4fv(v: *const f32 [4]);
    glTexCoord4hNV(s: u16, t: u16, r: u16, q: u16);
    glTexCoord4hvNV(v: *const u16 [4]);
    glTexCoord4i(s: i32, t: i32, r: i32, q: i32);
    glTexCoord4iv(v: *const i32 [4]);
    glTexCoord4s(s: i16, t: i16, r: i16, q: i16);
    glTexCoord4sv(v: *const i16 [4]);
    glTexCoordP1ui(r#type: u32, coords: u32);
    glTexCoordP1uiv(r#type: u32, coords: *const u32 [1]);
    glTexCoordP2ui(r#type: u32, coords: u32);
    glTexCoordP2uiv(r#type: u32, coords: *const u32 [1]);
    glTexCoordP3ui(r#type: u32, coords: u32);
    glTexCoordP3uiv(r#type: u32, coords: *const u32 [1]);
    glTexCoordP4ui(r#type: u32, coords: u32);
    glTexCoordP4uiv(r#type: u32, coords: *const u32 [1]);
    glVertex2d(x: f64, y: f64);
    glVertex2dv(v: *const f64 [2]);
    glVertex2f(x: f32, y: f32);
    glVertex2fv(v: *const f32 [2]);
    glVertex2hNV(x: u16, y: u16);
    glVertex2hvNV(v: *const u16 [2]);
    glVertex2i(x: i32, y: i32);
    glVertex2iv(v: *const i32 [2]);
    glVertex2s(x: i16, y: i16);
    glVertex2sv(v: *const i16 [2]);
    glVertex3d(x: f64, y: f64, z: f64);
    glVertex3dv(v: *const f64 [3]);
    glVertex3f(x: f32, y: f32, z: f32);
    glVertex3fv(v: *const f32 [3]);
    glVertex3hNV(x: u16, y: u16, z: u16);
    glVertex3hvNV(v: *const u16 [3]);
    glVertex3i(x: i32, y: i32, z: i32);
    glVertex3iv(v: *const i32 [3]);
    glVertex3s(x: i16, y: i16, z: i16);
    glVertex3sv(v: *const i16 [3]);
    glVertex4d(x: f64, y: f64, z: f64, w: f64);
    glVertex4dv(v: *const f64 [4]);
    glVertex4f(x: f32, y: f32, z: f32, w: f32);
    glVertex4fv(v: *const f32 [4]);
    glVertex4hNV(x: u16, y: u16, z: u16, w: u16);
    glVertex4hvNV(v: *const u16 [4]);
    glVertex4i(x: i32, y: i32, z: i32, w: i32);
    glVertex4iv(v: *const i32 [4]);
    glVertex4s(x: i16, y: i16, z: i16, w: i16);
    glVertex4sv(v: *const i16 [4]);
    glVertexAttrib1d(index: u32, x: f64);
    glVertexAttrib1dv(index: u32, v: *const f64 [1]);
    glVertexAttrib1f(index: u32, x: f32);
    glVertexAttrib1fv(index: u32, v: *const f32 [1]);
    glVertexAttrib1hNV(index: u32, x: u16);
    glVertexAttrib1hvNV(index: u32, v: *const u16 [1]);
    glVertexAttrib1s(index: u32, x: i16);
    glVertexAttrib1sv(index: u32, v: *const i16 [1]);
    glVertexAttrib2d(index: u32, x: f64, y: f64);
    glVertexAttrib2dv(index: u32, v: *const f64 [2]);
    glVertexAttrib2f(index: u32, x: f32, y: f32);
    glVertexAttrib2fv(index: u32, v: *const f32 [2]);
    glVertexAttrib2hNV(index: u32, x: u16, y: u16);
    glVertexAttrib2hvNV(index: u32, v: *const u16 [2]);
    glVertexAttrib2s(index: u32, x: i16, y: i16);
    glVertexAttrib2sv(index: u32, v: *const i16 [2]);
    glVertexAttrib3d(index: u32, x: f64, y: f64, z: f64);
    glVertexAttrib3dv(index: u32, v: *const f64 [3]);
    glVertexAttrib3f(index: u32, x: f32, y: f32, z: f32);
    glVertexAttrib3fv(index: u32, v: *const f32 [3]);
    glVertexAttrib3hNV(index: u32, x: u16, y: u16, z: u16);
    glVertexAttrib3hvNV(index: u32, v: *const u16 [3]);
    glVertexAttrib3s(index: u32, x: i16, y: i16, z: i16);
    glVertexAttrib3sv(index: u32, v: *const i16 [3]);
    glVertexAttrib4Nbv(index: u32, v: *const i8 [4]);
    glVertexAttrib4Niv(index: u32, v: *const i32 [4]);
    glVertexAttrib4Nsv(index: u32, v: *const i16 [4]);
    glVertexAttrib4Nub(index: u32, x: u8, y: u8, z: u8, w: u8);
    glVertexAttrib4Nubv(index: u32, v: *const u8 [4]);
    glVertexAttrib4Nuiv(index: u32, v: *const u32 [4]);
    glVertexAttrib4Nusv(index: u32, v: *const u16 [4]);
    glVertexAttrib4bv(index: u32, v: *const i8 [4]);
    glVertexAttrib4d(index: u32, x: f64, y: f64, z: f64, w: f64);
    glVertexAttrib4dv(index: u32, v: *const f64 [4]);
    glVertexAttrib4f(index: u32, x: f32, y: f32, z: f32, w: f32);
    glVertexAttrib4fv(index: u32, v: *const f32 [4]);
    glVertexAttrib4hNV(index: u32, x: u16, y: u16, z: u16, w: u16);
    glVertexAttrib4hvNV(index: u32, v: *const u16 [4]);
    glVertexAttrib4iv(index: u32, v: *const i32 [4]);
    glVertexAttrib4s(index: u32, x: i16, y: i16, z: i16, w: i16);
    glVertexAttrib4sv(index: u32, v: *const i16 [4]);
    glVertexAttrib4ubv(index: u32, v: *const u8 [4]);
    glVertexAttrib4uiv(index: u32, v: *const u32 [4]);
    glVertexAttrib4usv(index: u32, v: *const u16 [4]);
    glVertexAttribI1i(index: u32, x: i32);
    glVertexAttribI1iv(index: u32, v: *const i32 [1]);
    glVertexAttribI1ui(index: u32, x: u32);
    glVertexAttribI1uiv(index: u32, v: *const u32 [1]);
    glVertexAttribI2i(index: u32, x: i32, y: i32);
    glVertexAttribI2iv(index: u32, v: *const i32 [2]);
    glVertexAttribI2ui(index: u32, x: u32, y: u32);
    glVertexAttribI2uiv(index: u32, v: *const u32 [2]);
    glVertexAttribI3i(index: u32, x: i32, y: i32, z: i32);
    glVertexAttribI3iv(index: u32, v: *const i32 [3]);
    glVertexAttribI3ui(index: u32, x: u32, y: u32, z: u32);
    glVertexAttribI3uiv(index: u32, v: *const u32 [3]);
    glVertexAttribI4bv(index: u32, v: *const i8 [4]);
    glVertexAttribI4i(index: u32, x: i32, y: i32, z: i32, w: i32);
    glVertexAttribI4iv(index: u32, v: *const i32 [4]);
    glVertexAttribI4sv(index: u32, v: *const i16 [4]);
    glVertexAttribI4ubv(index: u32, v: *const u8 [4]);
    glVertexAttribI4ui(index: u32, x: u32, y: u32, z: u32, w: u32);
    glVertexAttribI4uiv(index: u32, v: *const u32 [4]);
    glVertexAttribI4usv(index: u32, v: *const u16 [4]);
    glVertexAttribL1d(index: u32, x: f64);
    glVertexAttribL1dv(index: u32, v: *const f64 [1]);
    glVertexAttribL1ui64ARB(index: u32, x: u64);
    glVertexAttribL1ui64vARB(index: u32, v: *const u64);
    glVertexAttribL2d(index: u32, x: f64, y: f64);
    glVertexAttribL2dv(index: u32, v: *const f64 [2]);
    glVertexAttribL3d(index: u32, x: f64, y: f64, z: f64);
    glVertexAttribL3dv(index: u32, v: *const f64 [3]);
    glVertexAttribL4d(index: u32, x: f64, y: f64, z: f64, w: f64);
    glVertexAttribL4dv(index: u32, v: *const f64 [4]);
    glVertexAttribP1ui(index: u32, r#type: u32, normalized: u8, value: u32);
    glVertexAttribP1uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]);
    glVertexAttribP2ui(index: u32, r#type: u32, normalized: u8, value: u32);
    glVertexAttribP2uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]);
    glVertexAttribP3ui(index: u32, r#type: u32, normalized: u8, value: u32);
    glVertexAttribP3uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]);
    glVertexAttribP4ui(index: u32, r#type: u32, normalized: u8, value: u32);
    glVertexAttribP4uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]);
    glVertexP2ui(r#type: u32, value: u32);
    glVertexP2uiv(r#type: u32, value: *const u32 [1]);
    glVertexP3ui(r#type: u32, value: u32);
    glVertexP3uiv(r#type: u32, value: *const u32 [1]);
    glVertexP4ui(r#type: u32, value: u32);
    glVertexP4uiv(r#type: u32, value: *const u32 [1]);
}

unsupported_commands! {
    glAccumxOES
    glAcquireKeyedMutexWin32EXT
    glActiveProgramEXT
    glActiveVaryingNV
    glAlphaFuncQCOM
    glAlphaToCoverageDitherControlNV
    glApplyFramebufferAttachmentCMAAINTEL
    glApplyTextureEXT
    glAreProgramsResidentNV
    glArrayObjectATI
    glAsyncCopyBufferSubDataNVX
    glAsyncCopyImageSubDataNVX
    glAsyncMarkerSGIX
    glBeginConditionalRenderNVX
    glBeginOcclusionQueryNV
    glBeginPerfQueryINTEL
    glBeginVertexShaderEXT
    glBeginVideoCaptureNV
    glBindImageTextureEXT
    glBindLightParameterEXT
    glBindMaterialParameterEXT
    glBindParameterEXT
    glBindShadingRateImageNV
    glBindTexGenParameterEXT
    glBindTextureUnitParameterEXT
    glBindTransformFeedbackNV
    glBindVertexArrayAPPLE
    glBindVertexShaderEXT
    glBindVideoCaptureStreamBufferNV
    glBindVideoCaptureStreamTextureNV
    glBinormal3bEXT
    glBinormal3bvEXT
    glBinormal3dEXT
    glBinormal3dvEXT
    glBinormal3fEXT
    glBinormal3fvEXT
    glBinormal3iEXT
    glBinormal3ivEXT
    glBinormal3sEXT
    glBinormal3svEXT
    glBinormalPointerEXT
    glBitmapxOES
    glBlendColorxOES
    glBlendParameteriNV
    glBlitFramebufferANGLE
    glBufferAddressRangeNV
    glBufferAttachMemoryNV
    glBufferPageCommitmentMemNV
    glBufferParameteriAPPLE
    glBufferStorageExternalEXT
    glCallCommandListNV
    glClearAccumxOES
    glClearDepthdNV
    glClearPixelLocalStorageuiEXT
    glClientActiveVertexStreamATI
    glClientWaitSemaphoreui64NVX
    glClipPlanefIMG
    glClipPlanexIMG
    glColor3fVertex3fSUN
    glColor3fVertex3fvSUN
    glColor3xOES
    glColor3xvOES
    glColor4fNormal3fVertex3fSUN
    glColor4fNormal3fVertex3fvSUN
    glColor4ubVertex2fSUN
    glColor4ubVertex2fvSUN
    glColor4ubVertex3fSUN
    glColor4ubVertex3fvSUN
    glColor4xvOES
    glColorFormatNV
    glColorPointerListIBM
    glColorPointervINTEL
    glColorSubTable
    glColorTable
    glColorTableParameterfv
    glColorTableParameteriv
    glCombinerInputNV
    glCombinerOutputNV
    glCombinerParameterfNV
    glCombinerParameterfvNV
    glCombinerParameteriNV
    glCombinerParameterivNV
    glCombinerStageParameterfvNV
    glCommandListSegmentsNV
    glCompileCommandListNV
    glConservativeRasterParameterfNV
    glConservativeRasterParameteriNV
    glConvolutionFilter1D
    glConvolutionFilter2D
    glConvolutionParameterf
    glConvolutionParameterfv
    glConvolutionParameteri
    glConvolutionParameteriv
    glConvolutionParameterxOES
    glConvolutionParameterxvOES
    glCopyColorSubTable
    glCopyColorTable
    glCopyConvolutionFilter1D
    glCopyConvolutionFilter2D
    glCopyPathNV
    glCopyTextureLevelsAPPLE
    glCoverFillPathInstancedNV
    glCoverFillPathNV
    glCoverStrokePathInstancedNV
    glCoverStrokePathNV
    glCoverageMaskNV
    glCoverageModulationNV
    glCoverageModulationTableNV
    glCoverageOperationNV
    glCreateCommandListsNV
    glCreatePerfQueryINTEL
    glCreateProgressFenceNVX
    glCreateShaderProgramEXT
    glCreateStatesNV
    glCreateSyncFromCLeventARB
    glCullParameterdvEXT
    glCullParameterfvEXT
    glCurrentPaletteMatrixARB
    glCurrentPaletteMatrixOES
    glDebugMessageCallbackAMD
    glDebugMessageEnableAMD
    glDebugMessageInsertAMD
    glDeformSGIX
    glDeformationMap3dSGIX
    glDeformationMap3fSGIX
    glDeleteAsyncMarkersSGIX
    glDeleteCommandListsNV
    glDeleteFencesAPPLE
    glDeleteFencesNV
    glDeleteNamesAMD
    glDeleteOcclusionQueriesNV
    glDeletePathsNV
    glDeletePerfQueryINTEL
    glDeleteQueryResourceTagNV
    glDeleteStatesNV
    glDeleteVertexShaderEXT
    glDepthBoundsdNV
    glDepthRangeArrayfvNV
    glDepthRangeIndexedfNV
    glDepthRangedNV
    glDetailTexFuncSGIS
    glDisableDriverControlQCOM
    glDisableVariantClientStateEXT
    glDisableVertexAttribAPPLE
    glDrawBuffersIndexedEXT
    glDrawCommandsAddressNV
    glDrawCommandsNV
    glDrawCommandsStatesAddressNV
    glDrawCommandsStatesNV
    glDrawElementArrayAPPLE
    glDrawElementArrayATI
    glDrawMeshArraysSUN
    glDrawMeshTasksIndirectNV
    glDrawMeshTasksNV
    glDrawRangeElementArrayAPPLE
    glDrawRangeElementArrayATI
    glDrawTextureNV
    glDrawVkImageNV
    glEdgeFlagFormatNV
    glEdgeFlagPointerListIBM
    glElementPointerAPPLE
    glElementPointerATI
    glEnableDriverControlQCOM
    glEnableVariantClientStateEXT
    glEnableVertexAttribAPPLE
    glEndOcclusionQueryNV
    glEndPerfQueryINTEL
    glEndTilingQCOM
    glEndVertexShaderEXT
    glEndVideoCaptureNV
    glEvalCoord1xOES
    glEvalCoord1xvOES
    glEvalCoord2xOES
    glEvalCoord2xvOES
    glEvalMapsNV
    glExecuteProgramNV
    glExtGetBufferPointervQCOM
    glExtGetBuffersQCOM
    glExtGetFramebuffersQCOM
    glExtGetProgramBinarySourceQCOM
    glExtGetProgramsQCOM
    glExtGetRenderbuffersQCOM
    glExtGetShadersQCOM
    glExtGetTexLevelParameterivQCOM
    glExtGetTexSubImageQCOM
    glExtGetTexturesQCOM
    glExtIsProgramBinaryQCOM
    glExtTexObjectStateOverrideiQCOM
    glExtractComponentEXT
    glExtrapolateTex2DQCOM
    glFeedbackBufferxOES
    glFinalCombinerInputNV
    glFinishAsyncSGIX
    glFinishFenceAPPLE
    glFinishFenceNV
    glFinishObjectAPPLE
    glFinishTextureSUNX
    glFlushPixelDataRangeNV
    glFlushRasterSGIX
    glFlushStaticDataIBM
    glFlushVertexArrayRangeAPPLE
    glFlushVertexArrayRangeNV
    glFogCoordFormatNV
    glFogCoordPointerListIBM
    glFogFuncSGIS
    glFragmentColorMaterialSGIX
    glFragmentCoverageColorNV
    glFragmentLightModelfSGIX
    glFragmentLightModelfvSGIX
    glFragmentLightModeliSGIX
    glFragmentLightModelivSGIX
    glFragmentLightfSGIX
    glFragmentLightfvSGIX
    glFragmentLightiSGIX
    glFragmentLightivSGIX
    glFragmentMaterialfSGIX
    glFragmentMaterialfvSGIX
    glFragmentMaterialiSGIX
    glFragmentMaterialivSGIX
    glFrameTerminatorGREMEDY
    glFrameZoomSGIX
    glFramebufferFetchBarrierQCOM
    glFramebufferFoveationConfigQCOM
    glFramebufferFoveationParametersQCOM
    glFramebufferPixelLocalStorageSizeEXT
    glFramebufferSamplePositionsfvAMD
    glFramebufferTexture2DDownsampleIMG
    glFramebufferTexture2DMultisampleIMG
    glFramebufferTextureFaceARB
    glFramebufferTextureLayerDownsampleIMG
    glFreeObjectBufferATI
    glGenAsyncMarkersSGIX
    glGenFencesAPPLE
    glGenFencesNV
    glGenNamesAMD
    glGenOcclusionQueriesNV
    glGenPathsNV
    glGenQueryResourceTagNV
    glGenSymbolsEXT
    glGenVertexShadersEXT
    glGetActiveVaryingNV
    glGetArrayObjectfvATI
    glGetArrayObjectivATI
    glGetBufferParameterui64vNV
    glGetColorTable
    glGetColorTableParameterfv
    glGetColorTableParameterfvSGI
    glGetColorTableParameteriv
    glGetColorTableParameterivSGI
    glGetColorTableSGI
    glGetCombinerInputParameterfvNV
    glGetCombinerInputParameterivNV
    glGetCombinerOutputParameterfvNV
    glGetCombinerOutputParameterivNV
    glGetCombinerStageParameterfvNV
    glGetCommandHeaderNV
    glGetConvolutionFilter
    glGetConvolutionFilterEXT
    glGetConvolutionParameterfv
    glGetConvolutionParameterfvEXT
    glGetConvolutionParameteriv
    glGetConvolutionParameterivEXT
    glGetConvolutionParameterxvOES
    glGetCoverageModulationTableNV
    glGetDebugMessageLogAMD
    glGetDetailTexFuncSGIS
    glGetDriverControlStringQCOM
    glGetDriverControlsQCOM
    glGetFenceivNV
    glGetFinalCombinerInputParameterfvNV
    glGetFinalCombinerInputParameterivNV
    glGetFirstPerfQueryIdINTEL
    glGetFogFuncSGIS
    glGetFragmentLightfvSGIX
    glGetFragmentLightivSGIX
    glGetFragmentMaterialfvSGIX
    glGetFragmentMaterialivSGIX
    glGetFramebufferParameterfvAMD
    glGetFramebufferPixelLocalStorageSizeEXT
    glGetHistogram
    glGetHistogramEXT
    glGetHistogramParameterfv
    glGetHistogramParameterfvEXT
    glGetHistogramParameteriv
    glGetHistogramParameterivEXT
    glGetHistogramParameterxvOES
    glGetImageHandleNV
    glGetImageTransformParameterfvHP
    glGetImageTransformParameterivHP
    glGetInstrumentsSGIX
    glGetIntegeri_vEXT
    glGetIntegerui64i_vNV
    glGetIntegerui64vNV
    glGetInternalformatSampleivNV
    glGetInvariantBooleanvEXT
    glGetInvariantFloatvEXT
    glGetInvariantIntegervEXT
    glGetLightxOES
    glGetListParameterfvSGIX
    glGetListParameterivSGIX
    glGetLocalConstantBooleanvEXT
    glGetLocalConstantFloatvEXT
    glGetLocalConstantIntegervEXT
    glGetMapAttribParameterfvNV
    glGetMapAttribParameterivNV
    glGetMapControlPointsNV
    glGetMapParameterfvNV
    glGetMapParameterivNV
    glGetMapxvOES
    glGetMaterialxOES
    glGetMemoryObjectDetachedResourcesuivNV
    glGetMinmax
    glGetMinmaxEXT
    glGetMinmaxParameterfv
    glGetMinmaxParameterfvEXT
    glGetMinmaxParameteriv
    glGetMinmaxParameterivEXT
    glGetNamedBufferParameterui64vNV
    glGetNamedFramebufferParameterfvAMD
    glGetNextPerfQueryIdINTEL
    glGetObjectBufferfvATI
    glGetObjectBufferivATI
    glGetObjectParameterivAPPLE
    glGetOcclusionQueryivNV
    glGetOcclusionQueryuivNV
    glGetPathColorGenfvNV
    glGetPathColorGenivNV
    glGetPathCommandsNV
    glGetPathCoordsNV
    glGetPathDashArrayNV
    glGetPathLengthNV
    glGetPathMetricRangeNV
    glGetPathMetricsNV
    glGetPathParameterfvNV
    glGetPathParameterivNV
    glGetPathSpacingNV
    glGetPathTexGenfvNV
    glGetPathTexGenivNV
    glGetPerfCounterInfoINTEL
    glGetPerfQueryDataINTEL
    glGetPerfQueryIdByNameINTEL
    glGetPerfQueryInfoINTEL
    glGetPixelMapxv
    glGetPixelTexGenParameterfvSGIS
    glGetPixelTexGenParameterivSGIS
    glGetPixelTransformParameterfvEXT
    glGetPixelTransformParameterivEXT
    glGetProgramEnvParameterIivNV
    glGetProgramEnvParameterIuivNV
    glGetProgramLocalParameterIivNV
    glGetProgramLocalParameterIuivNV
    glGetProgramNamedParameterdvNV
    glGetProgramNamedParameterfvNV
    glGetProgramParameterdvNV
    glGetProgramParameterfvNV
    glGetProgramResourcefvNV
    glGetProgramStringNV
    glGetProgramSubroutineParameteruivNV
    glGetProgramivNV
    glGetSeparableFilter
    glGetSeparableFilterEXT
    glGetShadingRateImagePaletteNV
    glGetShadingRateSampleLocationivNV
    glGetSharpenTexFuncSGIS
    glGetStageIndexNV
    glGetTexBumpParameterfvATI
    glGetTexBumpParameterivATI
    glGetTexFilterFuncSGIS
    glGetTexLevelParameterxvOES
    glGetTexParameterPointervAPPLE
    glGetTextureHandleNV
    glGetTextureSamplerHandleNV
    glGetTrackMatrixivNV
    glGetTransformFeedbackVaryingNV
    glGetTranslatedShaderSourceANGLE
    glGetUniformBufferSizeEXT
    glGetUniformOffsetEXT
    glGetVariantArrayObjectfvATI
    glGetVariantArrayObjectivATI
    glGetVariantBooleanvEXT
    glGetVariantFloatvEXT
    glGetVariantIntegervEXT
    glGetVariantPointervEXT
    glGetVaryingLocationNV
    glGetVertexAttribArrayObjectfvATI
    glGetVertexAttribArrayObjectivATI
    glGetVertexAttribLi64vNV
    glGetVertexAttribLui64vNV
    glGetVideoCaptureStreamdvNV
    glGetVideoCaptureStreamfvNV
    glGetVideoCaptureStreamivNV
    glGetVideoCaptureivNV
    glGetVideoi64vNV
    glGetVideoivNV
    glGetVideoui64vNV
    glGetVideouivNV
    glGetVkProcAddrNV
    glGlobalAlphaFactorbSUN
    glGlobalAlphaFactordSUN
    glGlobalAlphaFactorfSUN
    glGlobalAlphaFactoriSUN
    glGlobalAlphaFactorsSUN
    glGlobalAlphaFactorubSUN
    glGlobalAlphaFactoruiSUN
    glGlobalAlphaFactorusSUN
    glHintPGI
    glHistogram
    glIglooInterfaceSGIX
    glImageTransformParameterfHP
    glImageTransformParameterfvHP
    glImageTransformParameteriHP
    glImageTransformParameterivHP
    glImportMemoryWin32HandleEXT
    glImportMemoryWin32NameEXT
    glImportSemaphoreWin32HandleEXT
    glImportSemaphoreWin32NameEXT
    glImportSyncEXT
    glIndexFormatNV
    glIndexFuncEXT
    glIndexMaterialEXT
    glIndexPointerListIBM
    glIndexxOES
    glIndexxvOES
    glInsertComponentEXT
    glInsertEventMarkerEXT
    glInstrumentsBufferSGIX
    glInterpolatePathsNV
    glIsAsyncMarkerSGIX
    glIsBufferResidentNV
    glIsCommandListNV
    glIsFenceAPPLE
    glIsFenceNV
    glIsImageHandleResidentNV
    glIsNameAMD
    glIsNamedBufferResidentNV
    glIsObjectBufferATI
    glIsOcclusionQueryNV
    glIsPathNV
    glIsPointInFillPathNV
    glIsPointInStrokePathNV
    glIsStateNV
    glIsTextureHandleResidentNV
    glIsVariantEnabledEXT
    glIsVertexAttribEnabledAPPLE
    glLGPUCopyImageSubDataNVX
    glLGPUInterlockNVX
    glLGPUNamedBufferSubDataNVX
    glLightEnviSGIX
    glListDrawCommandsStatesClientNV
    glListParameterfSGIX
    glListParameterfvSGIX
    glListParameteriSGIX
    glListParameterivSGIX
    glLoadIdentityDeformationMapSGIX
    glLoadPaletteFromModelViewMatrixOES
    glLoadProgramNV
    glLoadTransposeMatrixxOES
    glMakeBufferNonResidentNV
    glMakeBufferResidentNV
    glMakeImageHandleNonResidentNV
    glMakeImageHandleResidentNV
    glMakeNamedBufferNonResidentNV
    glMakeNamedBufferResidentNV
    glMakeTextureHandleNonResidentNV
    glMakeTextureHandleResidentNV
    glMap1xOES
    glMap2xOES
    glMapControlPointsNV
    glMapGrid1xOES
    glMapGrid2xOES
    glMapObjectBufferATI
    glMapParameterfvNV
    glMapParameterivNV
    glMapTexture2DINTEL
    glMapVertexAttrib1dAPPLE
    glMapVertexAttrib1fAPPLE
    glMapVertexAttrib2dAPPLE
    glMapVertexAttrib2fAPPLE
    glMatrixIndexPointerARB
    glMatrixIndexPointerOES
    glMatrixIndexubvARB
    glMatrixIndexuivARB
    glMatrixIndexusvARB
    glMatrixLoad3x2fNV
    glMatrixLoad3x3fNV
    glMatrixLoadTranspose3x3fNV
    glMatrixMult3x2fNV
    glMatrixMult3x3fNV
    glMatrixMultTranspose3x3fNV
    glMinmax
    glMultTransposeMatrixxOES
    glMultiDrawArraysIndirectBindlessCountNV
    glMultiDrawArraysIndirectBindlessNV
    glMultiDrawElementArrayAPPLE
    glMultiDrawElementsIndirectBindlessCountNV
    glMultiDrawElementsIndirectBindlessNV
    glMultiDrawMeshTasksIndirectCountNV
    glMultiDrawMeshTasksIndirectNV
    glMultiDrawRangeElementArrayAPPLE
    glMultiTexCoord1bOES
    glMultiTexCoord1bvOES
    glMultiTexCoord1xOES
    glMultiTexCoord1xvOES
    glMultiTexCoord2bOES
    glMultiTexCoord2bvOES
    glMultiTexCoord2xOES
    glMultiTexCoord2xvOES
    glMultiTexCoord3bOES
    glMultiTexCoord3bvOES
    glMultiTexCoord3xOES
    glMultiTexCoord3xvOES
    glMultiTexCoord4bOES
    glMultiTexCoord4bvOES
    glMultiTexCoord4xvOES
    glMulticastBarrierNV
    glMulticastBlitFramebufferNV
    glMulticastBufferSubDataNV
    glMulticastCopyBufferSubDataNV
    glMulticastCopyImageSubDataNV
    glMulticastFramebufferSampleLocationsfvNV
    glMulticastGetQueryObjecti64vNV
    glMulticastGetQueryObjectivNV
    glMulticastGetQueryObjectui64vNV
    glMulticastGetQueryObjectuivNV
    glMulticastScissorArrayvNVX
    glMulticastViewportArrayvNVX
    glMulticastViewportPositionWScaleNVX
    glMulticastWaitSyncNV
    glNamedBufferAttachMemoryNV
    glNamedBufferPageCommitmentMemNV
    glNamedBufferStorageExternalEXT
    glNamedFramebufferSamplePositionsfvAMD
    glNamedRenderbufferStorageMultisampleAdvancedAMD
    glNewObjectBufferATI
    glNormal3fVertex3fSUN
    glNormal3fVertex3fvSUN
    glNormal3xvOES
    glNormalFormatNV
    glNormalPointerListIBM
    glNormalPointervINTEL
    glNormalStream3bATI
    glNormalStream3bvATI
    glNormalStream3dATI
    glNormalStream3dvATI
    glNormalStream3fATI
    glNormalStream3fvATI
    glNormalStream3iATI
    glNormalStream3ivATI
    glNormalStream3sATI
    glNormalStream3svATI
    glObjectPurgeableAPPLE
    glObjectUnpurgeableAPPLE
    glPNTrianglesfATI
    glPNTrianglesiATI
    glPassThroughxOES
    glPathColorGenNV
    glPathCommandsNV
    glPathCoordsNV
    glPathCoverDepthFuncNV
    glPathDashArrayNV
    glPathFogGenNV
    glPathGlyphIndexArrayNV
    glPathGlyphIndexRangeNV
    glPathGlyphRangeNV
    glPathGlyphsNV
    glPathMemoryGlyphIndexArrayNV
    glPathParameterfNV
    glPathParameterfvNV
    glPathParameteriNV
    glPathParameterivNV
    glPathStencilDepthOffsetNV
    glPathStencilFuncNV
    glPathStringNV
    glPathSubCommandsNV
    glPathSubCoordsNV
    glPathTexGenNV
    glPixelDataRangeNV
    glPixelMapx
    glPixelStorex
    glPixelTexGenParameterfSGIS
    glPixelTexGenParameterfvSGIS
    glPixelTexGenParameteriSGIS
    glPixelTexGenParameterivSGIS
    glPixelTexGenSGIX
    glPixelTransferxOES
    glPixelTransformParameterfEXT
    glPixelTransformParameterfvEXT
    glPixelTransformParameteriEXT
    glPixelTransformParameterivEXT
    glPixelZoomxOES
    glPointAlongPathNV
    glPollAsyncSGIX
    glPollInstrumentsSGIX
    glPolygonOffsetEXT
    glPopGroupMarkerEXT
    glPresentFrameDualFillNV
    glPresentFrameKeyedNV
    glPrioritizeTexturesxOES
    glProgramBufferParametersIivNV
    glProgramBufferParametersIuivNV
    glProgramBufferParametersfvNV
    glProgramEnvParameterI4iNV
    glProgramEnvParameterI4ivNV
    glProgramEnvParameterI4uiNV
    glProgramEnvParameterI4uivNV
    glProgramEnvParametersI4ivNV
    glProgramEnvParametersI4uivNV
    glProgramLocalParameterI4iNV
    glProgramLocalParameterI4ivNV
    glProgramLocalParameterI4uiNV
    glProgramLocalParameterI4uivNV
    glProgramLocalParametersI4ivNV
    glProgramLocalParametersI4uivNV
    glProgramNamedParameter4dNV
    glProgramNamedParameter4dvNV
    glProgramNamedParameter4fNV
    glProgramNamedParameter4fvNV
    glProgramParameter4dNV
    glProgramParameter4dvNV
    glProgramParameter4fNV
    glProgramParameter4fvNV
    glProgramParameters4dvNV
    glProgramParameters4fvNV
    glProgramPathFragmentInputGenNV
    glProgramSubroutineParametersuivNV
    glProgramUniformHandleui64NV
    glProgramUniformHandleui64vNV
    glProgramUniformui64NV
    glProgramUniformui64vNV
    glProgramVertexLimitNV
    glPushGroupMarkerEXT
    glQueryObjectParameteruiAMD
    glQueryResourceNV
    glQueryResourceTagNV
    glRasterPos2xOES
    glRasterPos2xvOES
    glRasterPos3xOES
    glRasterPos3xvOES
    glRasterPos4xOES
    glRasterPos4xvOES
    glRasterSamplesEXT
    glReadBufferIndexedEXT
    glReadInstrumentsSGIX
    glRectxOES
    glRectxvOES
    glReferencePlaneSGIX
    glReleaseKeyedMutexWin32EXT
    glRenderGpuMaskNV
    glRenderbufferStorageMultisampleANGLE
    glRenderbufferStorageMultisampleAPPLE
    glRenderbufferStorageMultisampleAdvancedAMD
    glRenderbufferStorageMultisampleCoverageNV
    glRenderbufferStorageMultisampleIMG
    glReplacementCodePointerSUN
    glReplacementCodeubSUN
    glReplacementCodeubvSUN
    glReplacementCodeuiColor3fVertex3fSUN
    glReplacementCodeuiColor3fVertex3fvSUN
    glReplacementCodeuiColor4fNormal3fVertex3fSUN
    glReplacementCodeuiColor4fNormal3fVertex3fvSUN
    glReplacementCodeuiColor4ubVertex3fSUN
    glReplacementCodeuiColor4ubVertex3fvSUN
    glReplacementCodeuiNormal3fVertex3fSUN
    glReplacementCodeuiNormal3fVertex3fvSUN
    glReplacementCodeuiSUN
    glReplacementCodeuiTexCoord2fColor4fNormal3fVertex3fSUN
    glReplacementCodeuiTexCoord2fColor4fNormal3fVertex3fvSUN
    glReplacementCodeuiTexCoord2fNormal3fVertex3fSUN
    glReplacementCodeuiTexCoord2fNormal3fVertex3fvSUN
    glReplacementCodeuiTexCoord2fVertex3fSUN
    glReplacementCodeuiTexCoord2fVertex3fvSUN
    glReplacementCodeuiVertex3fSUN
    glReplacementCodeuiVertex3fvSUN
    glReplacementCodeuivSUN
    glReplacementCodeusSUN
    glReplacementCodeusvSUN
    glRequestResidentProgramsNV
    glResetHistogram
    glResetMemoryObjectParameterNV
    glResetMinmax
    glResizeBuffersMESA
    glResolveMultisampleFramebufferAPPLE
    glSampleMaskEXT
    glSampleMaskIndexedNV
    glSamplePatternEXT
    glScissorExclusiveArrayvNV
    glScissorExclusiveNV
    glSecondaryColorFormatNV
    glSecondaryColorPointerListIBM
    glSeparableFilter2D
    glSetFenceAPPLE
    glSetFenceNV
    glSetInvariantEXT
    glSetLocalConstantEXT
    glSetMultisamplefvAMD
    glShaderOp1EXT
    glShaderOp2EXT
    glShaderOp3EXT
    glShadingRateImageBarrierNV
    glShadingRateImagePaletteNV
    glShadingRateQCOM
    glShadingRateSampleOrderCustomNV
    glShadingRateSampleOrderNV
    glSharpenTexFuncSGIS
    glSignalSemaphoreui64NVX
    glSignalVkFenceNV
    glSignalVkSemaphoreNV
    glSpriteParameterfSGIX
    glSpriteParameterfvSGIX
    glSpriteParameteriSGIX
    glSpriteParameterivSGIX
    glStartInstrumentsSGIX
    glStartTilingQCOM
    glStateCaptureNV
    glStencilClearTagEXT
    glStencilFillPathInstancedNV
    glStencilFillPathNV
    glStencilOpValueAMD
    glStencilStrokePathInstancedNV
    glStencilStrokePathNV
    glStencilThenCoverFillPathInstancedNV
    glStencilThenCoverFillPathNV
    glStencilThenCoverStrokePathInstancedNV
    glStencilThenCoverStrokePathNV
    glStopInstrumentsSGIX
    glStringMarkerGREMEDY
    glSubpixelPrecisionBiasNV
    glSwizzleEXT
    glSyncTextureINTEL
    glTagSampleBufferSGIX
    glTangent3bEXT
    glTangent3bvEXT
    glTangent3dEXT
    glTangent3dvEXT
    glTangent3fEXT
    glTangent3fvEXT
    glTangent3iEXT
    glTangent3ivEXT
    glTangent3sEXT
    glTangent3svEXT
    glTangentPointerEXT
    glTbufferMask3DFX
    glTessellationFactorAMD
    glTessellationModeAMD
    glTestFenceAPPLE
    glTestFenceNV
    glTestObjectAPPLE
    glTexAttachMemoryNV
    glTexBumpParameterfvATI
    glTexBumpParameterivATI
    glTexCoord1bOES
    glTexCoord1bvOES
    glTexCoord1xOES
    glTexCoord1xvOES
    glTexCoord2bOES
    glTexCoord2bvOES
    glTexCoord2fColor3fVertex3fSUN
    glTexCoord2fColor3fVertex3fvSUN
    glTexCoord2fColor4fNormal3fVertex3fSUN
    glTexCoord2fColor4fNormal3fVertex3fvSUN
    glTexCoord2fColor4ubVertex3fSUN
    glTexCoord2fColor4ubVertex3fvSUN
    glTexCoord2fNormal3fVertex3fSUN
    glTexCoord2fNormal3fVertex3fvSUN
    glTexCoord2fVertex3fSUN
    glTexCoord2fVertex3fvSUN
    glTexCoord2xOES
    glTexCoord2xvOES
    glTexCoord3bOES
    glTexCoord3bvOES
    glTexCoord3xOES
    glTexCoord3xvOES
    glTexCoord4bOES
    glTexCoord4bvOES
    glTexCoord4fColor4fNormal3fVertex4fSUN
    glTexCoord4fColor4fNormal3fVertex4fvSUN
    glTexCoord4fVertex4fSUN
    glTexCoord4fVertex4fvSUN
    glTexCoord4xOES
    glTexCoord4xvOES
    glTexCoordFormatNV
    glTexCoordPointerListIBM
    glTexCoordPointervINTEL
    glTexEstimateMotionQCOM
    glTexEstimateMotionRegionsQCOM
    glTexFilterFuncSGIS
    glTexImage2DMultisampleCoverageNV
    glTexImage3DMultisampleCoverageNV
    glTexImage4DSGIS
    glTexPageCommitmentMemNV
    glTexRenderbufferNV
    glTexStorageSparseAMD
    glTexSubImage4DSGIS
    glTextureAttachMemoryNV
    glTextureColorMaskSGIS
    glTextureFoveationParametersQCOM
    glTextureImage2DMultisampleCoverageNV
    glTextureImage2DMultisampleNV
    glTextureImage3DMultisampleCoverageNV
    glTextureImage3DMultisampleNV
    glTextureLightEXT
    glTextureMaterialEXT
    glTextureNormalEXT
    glTexturePageCommitmentMemNV
    glTextureRangeAPPLE
    glTextureStorageSparseAMD
    glTrackMatrixNV
    glTransformFeedbackAttribsNV
    glTransformFeedbackStreamAttribsNV
    glTransformFeedbackVaryingsNV
    glTransformPathNV
    glUniformBufferEXT
    glUniformHandleui64NV
    glUniformHandleui64vNV
    glUniformui64NV
    glUniformui64vNV
    glUnmapObjectBufferATI
    glUnmapTexture2DINTEL
    glUpdateObjectBufferATI
    glUploadGpuMaskNVX
    glUseShaderProgramEXT
    glVDPAUFiniNV
    glVDPAUGetSurfaceivNV
    glVDPAUInitNV
    glVDPAUIsSurfaceNV
    glVDPAUMapSurfacesNV
    glVDPAURegisterOutputSurfaceNV
    glVDPAURegisterVideoSurfaceNV
    glVDPAURegisterVideoSurfaceWithPictureStructureNV
    glVDPAUSurfaceAccessNV
    glVDPAUUnmapSurfacesNV
    glVDPAUUnregisterSurfaceNV
    glVariantArrayObjectATI
    glVariantPointerEXT
    glVariantbvEXT
    glVariantdvEXT
    glVariantfvEXT
    glVariantivEXT
    glVariantsvEXT
    glVariantubvEXT
    glVariantuivEXT
    glVariantusvEXT
    glVertex2bOES
    glVertex2bvOES
    glVertex2xOES
    glVertex2xvOES
    glVertex3bOES
    glVertex3bvOES
    glVertex3xOES
    glVertex3xvOES
    glVertex4bOES
    glVertex4bvOES
    glVertex4xOES
    glVertex4xvOES
    glVertexArrayParameteriAPPLE
    glVertexArrayRangeAPPLE
    glVertexArrayRangeNV
    glVertexAttribArrayObjectATI
    glVertexAttribFormatNV
    glVertexAttribIFormatNV
    glVertexAttribL1i64NV
    glVertexAttribL1i64vNV
    glVertexAttribL1ui64NV
    glVertexAttribL1ui64vNV
    glVertexAttribL2i64NV
    glVertexAttribL2i64vNV
    glVertexAttribL2ui64NV
    glVertexAttribL2ui64vNV
    glVertexAttribL3i64NV
    glVertexAttribL3i64vNV
    glVertexAttribL3ui64NV
    glVertexAttribL3ui64vNV
    glVertexAttribL4i64NV
    glVertexAttribL4i64vNV
    glVertexAttribL4ui64NV
    glVertexAttribL4ui64vNV
    glVertexAttribLFormatNV
    glVertexAttribParameteriAMD
    glVertexAttribPointerNV
    glVertexAttribs1dvNV
    glVertexAttribs1fvNV
    glVertexAttribs1svNV
    glVertexAttribs2dvNV
    glVertexAttribs2fvNV
    glVertexAttribs2svNV
    glVertexAttribs3dvNV
    glVertexAttribs3fvNV
    glVertexAttribs3svNV
    glVertexAttribs4dvNV
    glVertexAttribs4fvNV
    glVertexAttribs4svNV
    glVertexAttribs4ubvNV
    glVertexBlendARB
    glVertexBlendEnvfATI
    glVertexBlendEnviATI
    glVertexFormatNV
    glVertexPointerListIBM
    glVertexPointervINTEL
    glVertexStream1dATI
    glVertexStream1dvATI
    glVertexStream1fATI
    glVertexStream1fvATI
    glVertexStream1iATI
    glVertexStream1ivATI
    glVertexStream1sATI
    glVertexStream1svATI
    glVertexStream2dATI
    glVertexStream2dvATI
    glVertexStream2fATI
    glVertexStream2fvATI
    glVertexStream2iATI
    glVertexStream2ivATI
    glVertexStream2sATI
    glVertexStream2svATI
    glVertexStream3dATI
    glVertexStream3dvATI
    glVertexStream3fATI
    glVertexStream3fvATI
    glVertexStream3iATI
    glVertexStream3ivATI
    glVertexStream3sATI
    glVertexStream3svATI
    glVertexStream4dATI
    glVertexStream4dvATI
    glVertexStream4fATI
    glVertexStream4fvATI
    glVertexStream4iATI
    glVertexStream4ivATI
    glVertexStream4sATI
    glVertexStream4svATI
    glVertexWeightPointerEXT
    glVertexWeightfEXT
    glVertexWeightfvEXT
    glVideoCaptureNV
    glVideoCaptureStreamParameterdvNV
    glVideoCaptureStreamParameterfvNV
    glVideoCaptureStreamParameterivNV
    glViewportPositionWScaleNV
    glViewportSwizzleNV
    glWaitSemaphoreui64NVX
    glWaitVkSemaphoreNV
    glWeightPathsNV
    glWeightPointerARB
    glWeightPointerOES
    glWeightbvARB
    glWeightdvARB
    glWeightfvARB
    glWeightivARB
    glWeightsvARB
    glWeightubvARB
    glWeightuivARB
    glWeightusvARB
    glWindowRectanglesEXT
    glWriteMaskEXT
}
