// Generated from Khronos's gl.xml (Apache-2.0) by `cargo xtask generate`. Do not edit.

commands! {
version_1_0 {
    glAccum(op: u32, value: f32) -> [()];
    glAlphaFunc(func: u32, r#ref: f32) -> [()];
    glBegin(mode: u32) -> [()];
    glBitmap(width: i32, height: i32, xorig: f32, yorig: f32, xmove: f32, ymove: f32, bitmap: *const u8) -> [()];
    glBlendFunc(sfactor: u32, dfactor: u32) -> [()];
    glCallList(list: u32) -> [()];
    glCallLists(n: i32, r#type: u32, lists: *const u8) -> [()];
    glClear(mask: u32) -> [()];
    glClearAccum(red: f32, green: f32, blue: f32, alpha: f32) -> [()];
    glClearColor(red: f32, green: f32, blue: f32, alpha: f32) -> [()];
    glClearDepth(depth: f64) -> [()];
    glClearIndex(c: f32) -> [()];
    glClearStencil(s: i32) -> [()];
    glClipPlane(plane: u32, equation: *const f64 [4]) -> [()];
    glColor3b(red: i8, green: i8, blue: i8) -> [()];
    glColor3bv(v: *const i8 [3]) -> [()];
    glColor3d(red: f64, green: f64, blue: f64) -> [()];
    glColor3dv(v: *const f64 [3]) -> [()];
    glColor3f(red: f32, green: f32, blue: f32) -> [()];
    glColor3fv(v: *const f32 [3]) -> [()];
    glColor3i(red: i32, green: i32, blue: i32) -> [()];
    glColor3iv(v: *const i32 [3]) -> [()];
    glColor3s(red: i16, green: i16, blue: i16) -> [()];
    glColor3sv(v: *const i16 [3]) -> [()];
    glColor3ub(red: u8, green: u8, blue: u8) -> [()];
    glColor3ubv(v: *const u8 [3]) -> [()];
    glColor3ui(red: u32, green: u32, blue: u32) -> [()];
    glColor3uiv(v: *const u32 [3]) -> [()];
    glColor3us(red: u16, green: u16, blue: u16) -> [()];
    glColor3usv(v: *const u16 [3]) -> [()];
    glColor4b(red: i8, green: i8, blue: i8, alpha: i8) -> [()];
    glColor4bv(v: *const i8 [4]) -> [()];
    glColor4d(red: f64, green: f64, blue: f64, alpha: f64) -> [()];
    glColor4dv(v: *const f64 [4]) -> [()];
    glColor4f(red: f32, green: f32, blue: f32, alpha: f32) -> [()];
    glColor4fv(v: *const f32 [4]) -> [()];
    glColor4i(red: i32, green: i32, blue: i32, alpha: i32) -> [()];
    glColor4iv(v: *const i32 [4]) -> [()];
    glColor4s(red: i16, green: i16, blue: i16, alpha: i16) -> [()];
    glColor4sv(v: *const i16 [4]) -> [()];
    glColor4ub(red: u8, green: u8, blue: u8, alpha: u8) -> [()];
    glColor4ubv(v: *const u8 [4]) -> [()];
    glColor4ui(red: u32, green: u32, blue: u32, alpha: u32) -> [()];
    glColor4uiv(v: *const u32 [4]) -> [()];
    glColor4us(red: u16, green: u16, blue: u16, alpha: u16) -> [()];
    glColor4usv(v: *const u16 [4]) -> [()];
    glColorMask(red: u8, green: u8, blue: u8, alpha: u8) -> [()];
    glColorMaterial(face: u32, mode: u32) -> [()];
    glCopyPixels(x: i32, y: i32, width: i32, height: i32, r#type: u32) -> [()];
    glCullFace(mode: u32) -> [()];
    glDeleteLists(list: u32, range: i32) -> [()];
    glDepthFunc(func: u32) -> [()];
    glDepthMask(flag: u8) -> [()];
    glDepthRange(n: f64, f: f64) -> [()];
    glDisable(cap: u32) -> [()];
    glDrawBuffer(buf: u32) -> [()];
    glDrawPixels(width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glEdgeFlag(flag: u8) -> [()];
    glEdgeFlagv(flag: *const u8 [1]) -> [()];
    glEnable(cap: u32) -> [()];
    glEnd() -> [()];
    glEndList() -> [()];
    glEvalCoord1d(u: f64) -> [()];
    glEvalCoord1dv(u: *const f64 [1]) -> [()];
    glEvalCoord1f(u: f32) -> [()];
    glEvalCoord1fv(u: *const f32 [1]) -> [()];
    glEvalCoord2d(u: f64, v: f64) -> [()];
    glEvalCoord2dv(u: *const f64 [2]) -> [()];
    glEvalCoord2f(u: f32, v: f32) -> [()];
    glEvalCoord2fv(u: *const f32 [2]) -> [()];
    glEvalMesh1(mode: u32, i1: i32, i2: i32) -> [()];
    glEvalMesh2(mode: u32, i1: i32, i2: i32, j1: i32, j2: i32) -> [()];
    glEvalPoint1(i: i32) -> [()];
    glEvalPoint2(i: i32, j: i32) -> [()];
    glFeedbackBuffer(size: i32, r#type: u32, buffer: *mut f32 [size as i64]) -> [()];
    glFinish() -> [()];
    glFlush() -> [()];
    glFogf(pname: u32, param: f32) -> [()];
    glFogfv(pname: u32, params: *const f32) -> [()];
    glFogi(pname: u32, param: i32) -> [()];
    glFogiv(pname: u32, params: *const i32) -> [()];
    glFrontFace(mode: u32) -> [()];
    glFrustum(left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    glGenLists(range: i32) -> [u32];
    glGetBooleanv(pname: u32, data: *mut u8) -> [()];
    glGetClipPlane(plane: u32, equation: *mut f64 [4]) -> [()];
    glGetDoublev(pname: u32, data: *mut f64) -> [()];
    glGetError() -> [u32];
    glGetFloatv(pname: u32, data: *mut f32) -> [()];
    glGetIntegerv(pname: u32, data: *mut i32) -> [()];
    glGetLightfv(light: u32, pname: u32, params: *mut f32) -> [()];
    glGetLightiv(light: u32, pname: u32, params: *mut i32) -> [()];
    glGetMapdv(target: u32, query: u32, v: *mut f64) -> [()];
    glGetMapfv(target: u32, query: u32, v: *mut f32) -> [()];
    glGetMapiv(target: u32, query: u32, v: *mut i32) -> [()];
    glGetMaterialfv(face: u32, pname: u32, params: *mut f32) -> [()];
    glGetMaterialiv(face: u32, pname: u32, params: *mut i32) -> [()];
    glGetPixelMapfv(map: u32, values: *mut f32) -> [()];
    glGetPixelMapuiv(map: u32, values: *mut u32) -> [()];
    glGetPixelMapusv(map: u32, values: *mut u16) -> [()];
    glGetPolygonStipple(mask: *mut u8) -> [()];
    glGetString(name: u32) -> [*const u8];
    glGetTexEnvfv(target: u32, pname: u32, params: *mut f32) -> [()];
    glGetTexEnviv(target: u32, pname: u32, params: *mut i32) -> [()];
    glGetTexGendv(coord: u32, pname: u32, params: *mut f64) -> [()];
    glGetTexGenfv(coord: u32, pname: u32, params: *mut f32) -> [()];
    glGetTexGeniv(coord: u32, pname: u32, params: *mut i32) -> [()];
    glGetTexImage(target: u32, level: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    glGetTexLevelParameterfv(target: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    glGetTexLevelParameteriv(target: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    glGetTexParameterfv(target: u32, pname: u32, params: *mut f32) -> [()];
    glGetTexParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    glHint(target: u32, mode: u32) -> [()];
    glIndexMask(mask: u32) -> [()];
    glIndexd(c: f64) -> [()];
    glIndexdv(c: *const f64 [1]) -> [()];
    glIndexf(c: f32) -> [()];
    glIndexfv(c: *const f32 [1]) -> [()];
    glIndexi(c: i32) -> [()];
    glIndexiv(c: *const i32 [1]) -> [()];
    glIndexs(c: i16) -> [()];
    glIndexsv(c: *const i16 [1]) -> [()];
    glInitNames() -> [()];
    glIsEnabled(cap: u32) -> [u8];
    glIsList(list: u32) -> [u8];
    glLightModelf(pname: u32, param: f32) -> [()];
    glLightModelfv(pname: u32, params: *const f32) -> [()];
    glLightModeli(pname: u32, param: i32) -> [()];
    glLightModeliv(pname: u32, params: *const i32) -> [()];
    glLightf(light: u32, pname: u32, param: f32) -> [()];
    glLightfv(light: u32, pname: u32, params: *const f32) -> [()];
    glLighti(light: u32, pname: u32, param: i32) -> [()];
    glLightiv(light: u32, pname: u32, params: *const i32) -> [()];
    glLineStipple(factor: i32, pattern: u16) -> [()];
    glLineWidth(width: f32) -> [()];
    glListBase(base: u32) -> [()];
    glLoadIdentity() -> [()];
    glLoadMatrixd(m: *const f64 [16]) -> [()];
    glLoadMatrixf(m: *const f32 [16]) -> [()];
    glLoadName(name: u32) -> [()];
    glLogicOp(opcode: u32) -> [()];
    glMap1d(target: u32, u1: f64, u2: f64, stride: i32, order: i32, points: *const f64) -> [()];
    glMap1f(target: u32, u1: f32, u2: f32, stride: i32, order: i32, points: *const f32) -> [()];
    glMap2d(target: u32, u1: f64, u2: f64, ustride: i32, uorder: i32, v1: f64, v2: f64, vstride: i32, vorder: i32, points: *const f64) -> [()];
    glMap2f(target: u32, u1: f32, u2: f32, ustride: i32, uorder: i32, v1: f32, v2: f32, vstride: i32, vorder: i32, points: *const f32) -> [()];
    glMapGrid1d(un: i32, u1: f64, u2: f64) -> [()];
    glMapGrid1f(un: i32, u1: f32, u2: f32) -> [()];
    glMapGrid2d(un: i32, u1: f64, u2: f64, vn: i32, v1: f64, v2: f64) -> [()];
    glMapGrid2f(un: i32, u1: f32, u2: f32, vn: i32, v1: f32, v2: f32) -> [()];
    glMaterialf(face: u32, pname: u32, param: f32) -> [()];
    glMaterialfv(face: u32, pname: u32, params: *const f32) -> [()];
    glMateriali(face: u32, pname: u32, param: i32) -> [()];
    glMaterialiv(face: u32, pname: u32, params: *const i32) -> [()];
    glMatrixMode(mode: u32) -> [()];
    glMultMatrixd(m: *const f64 [16]) -> [()];
    glMultMatrixf(m: *const f32 [16]) -> [()];
    glNewList(list: u32, mode: u32) -> [()];
    glNormal3b(nx: i8, ny: i8, nz: i8) -> [()];
    glNormal3bv(v: *const i8 [3]) -> [()];
    glNormal3d(nx: f64, ny: f64, nz: f64) -> [()];
    glNormal3dv(v: *const f64 [3]) -> [()];
    glNormal3f(nx: f32, ny: f32, nz: f32) -> [()];
    glNormal3fv(v: *const f32 [3]) -> [()];
    glNormal3i(nx: i32, ny: i32, nz: i32) -> [()];
    glNormal3iv(v: *const i32 [3]) -> [()];
    glNormal3s(nx: i16, ny: i16, nz: i16) -> [()];
    glNormal3sv(v: *const i16 [3]) -> [()];
    glOrtho(left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    glPassThrough(token: f32) -> [()];
    glPixelMapfv(map: u32, mapsize: i32, values: *const f32 [mapsize as i64]) -> [()];
    glPixelMapuiv(map: u32, mapsize: i32, values: *const u32 [mapsize as i64]) -> [()];
    glPixelMapusv(map: u32, mapsize: i32, values: *const u16 [mapsize as i64]) -> [()];
    glPixelStoref(pname: u32, param: f32) -> [()];
    glPixelStorei(pname: u32, param: i32) -> [()];
    glPixelTransferf(pname: u32, param: f32) -> [()];
    glPixelTransferi(pname: u32, param: i32) -> [()];
    glPixelZoom(xfactor: f32, yfactor: f32) -> [()];
    glPointSize(size: f32) -> [()];
    glPolygonMode(face: u32, mode: u32) -> [()];
    glPolygonStipple(mask: *const u8) -> [()];
    glPopAttrib() -> [()];
    glPopMatrix() -> [()];
    glPopName() -> [()];
    glPushAttrib(mask: u32) -> [()];
    glPushMatrix() -> [()];
    glPushName(name: u32) -> [()];
    glRasterPos2d(x: f64, y: f64) -> [()];
    glRasterPos2dv(v: *const f64 [2]) -> [()];
    glRasterPos2f(x: f32, y: f32) -> [()];
    glRasterPos2fv(v: *const f32 [2]) -> [()];
    glRasterPos2i(x: i32, y: i32) -> [()];
    glRasterPos2iv(v: *const i32 [2]) -> [()];
    glRasterPos2s(x: i16, y: i16) -> [()];
    glRasterPos2sv(v: *const i16 [2]) -> [()];
    glRasterPos3d(x: f64, y: f64, z: f64) -> [()];
    glRasterPos3dv(v: *const f64 [3]) -> [()];
    glRasterPos3f(x: f32, y: f32, z: f32) -> [()];
    glRasterPos3fv(v: *const f32 [3]) -> [()];
    glRasterPos3i(x: i32, y: i32, z: i32) -> [()];
    glRasterPos3iv(v: *const i32 [3]) -> [()];
    glRasterPos3s(x: i16, y: i16, z: i16) -> [()];
    glRasterPos3sv(v: *const i16 [3]) -> [()];
    glRasterPos4d(x: f64, y: f64, z: f64, w: f64) -> [()];
    glRasterPos4dv(v: *const f64 [4]) -> [()];
    glRasterPos4f(x: f32, y: f32, z: f32, w: f32) -> [()];
    glRasterPos4fv(v: *const f32 [4]) -> [()];
    glRasterPos4i(x: i32, y: i32, z: i32, w: i32) -> [()];
    glRasterPos4iv(v: *const i32 [4]) -> [()];
    glRasterPos4s(x: i16, y: i16, z: i16, w: i16) -> [()];
    glRasterPos4sv(v: *const i16 [4]) -> [()];
    glReadBuffer(src: u32) -> [()];
    glReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    glRectd(x1: f64, y1: f64, x2: f64, y2: f64) -> [()];
    glRectdv(v1: *const f64 [2], v2: *const f64 [2]) -> [()];
    glRectf(x1: f32, y1: f32, x2: f32, y2: f32) -> [()];
    glRectfv(v1: *const f32 [2], v2: *const f32 [2]) -> [()];
    glRecti(x1: i32, y1: i32, x2: i32, y2: i32) -> [()];
    glRectiv(v1: *const i32 [2], v2: *const i32 [2]) -> [()];
    glRects(x1: i16, y1: i16, x2: i16, y2: i16) -> [()];
    glRectsv(v1: *const i16 [2], v2: *const i16 [2]) -> [()];
    glRenderMode(mode: u32) -> [i32] else u32::MAX;
    glRotated(angle: f64, x: f64, y: f64, z: f64) -> [()];
    glRotatef(angle: f32, x: f32, y: f32, z: f32) -> [()];
    glScaled(x: f64, y: f64, z: f64) -> [()];
    glScalef(x: f32, y: f32, z: f32) -> [()];
    glScissor(x: i32, y: i32, width: i32, height: i32) -> [()];
    glSelectBuffer(size: i32, buffer: *mut u32 [size as i64]) -> [()];
    glShadeModel(mode: u32) -> [()];
    glStencilFunc(func: u32, r#ref: i32, mask: u32) -> [()];
    glStencilMask(mask: u32) -> [()];
    glStencilOp(fail: u32, zfail: u32, zpass: u32) -> [()];
    glTexCoord1d(s: f64) -> [()];
    glTexCoord1dv(v: *const f64 [1]) -> [()];
    glTexCoord1f(s: f32) -> [()];
    glTexCoord1fv(v: *const f32 [1]) -> [()];
    glTexCoord1i(s: i32) -> [()];
    glTexCoord1iv(v: *const i32 [1]) -> [()];
    glTexCoord1s(s: i16) -> [()];
    glTexCoord1sv(v: *const i16 [1]) -> [()];
    glTexCoord2d(s: f64, t: f64) -> [()];
    glTexCoord2dv(v: *const f64 [2]) -> [()];
    glTexCoord2f(s: f32, t: f32) -> [()];
    glTexCoord2fv(v: *const f32 [2]) -> [()];
    glTexCoord2i(s: i32, t: i32) -> [()];
    glTexCoord2iv(v: *const i32 [2]) -> [()];
    glTexCoord2s(s: i16, t: i16) -> [()];
    glTexCoord2sv(v: *const i16 [2]) -> [()];
    glTexCoord3d(s: f64, t: f64, r: f64) -> [()];
    glTexCoord3dv(v: *const f64 [3]) -> [()];
    glTexCoord3f(s: f32, t: f32, r: f32) -> [()];
    glTexCoord3fv(v: *const f32 [3]) -> [()];
    glTexCoord3i(s: i32, t: i32, r: i32) -> [()];
    glTexCoord3iv(v: *const i32 [3]) -> [()];
    glTexCoord3s(s: i16, t: i16, r: i16) -> [()];
    glTexCoord3sv(v: *const i16 [3]) -> [()];
    glTexCoord4d(s: f64, t: f64, r: f64, q: f64) -> [()];
    glTexCoord4dv(v: *const f64 [4]) -> [()];
    glTexCoord4f(s: f32, t: f32, r: f32, q: f32) -> [()];
    glTexCoord4fv(v: *const f32 [4]) -> [()];
    glTexCoord4i(s: i32, t: i32, r: i32, q: i32) -> [()];
    glTexCoord4iv(v: *const i32 [4]) -> [()];
    glTexCoord4s(s: i16, t: i16, r: i16, q: i16) -> [()];
    glTexCoord4sv(v: *const i16 [4]) -> [()];
    glTexEnvf(target: u32, pname: u32, param: f32) -> [()];
    glTexEnvfv(target: u32, pname: u32, params: *const f32) -> [()];
    glTexEnvi(target: u32, pname: u32, param: i32) -> [()];
    glTexEnviv(target: u32, pname: u32, params: *const i32) -> [()];
    glTexGend(coord: u32, pname: u32, param: f64) -> [()];
    glTexGendv(coord: u32, pname: u32, params: *const f64) -> [()];
    glTexGenf(coord: u32, pname: u32, param: f32) -> [()];
    glTexGenfv(coord: u32, pname: u32, params: *const f32) -> [()];
    glTexGeni(coord: u32, pname: u32, param: i32) -> [()];
    glTexGeniv(coord: u32, pname: u32, params: *const i32) -> [()];
    glTexImage1D(target: u32, level: i32, internalformat: i32, width: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTexImage2D(target: u32, level: i32, internalformat: i32, width: i32, height: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTexParameterf(target: u32, pname: u32, param: f32) -> [()];
    glTexParameterfv(target: u32, pname: u32, params: *const f32) -> [()];
    glTexParameteri(target: u32, pname: u32, param: i32) -> [()];
    glTexParameteriv(target: u32, pname: u32, params: *const i32) -> [()];
    glTranslated(x: f64, y: f64, z: f64) -> [()];
    glTranslatef(x: f32, y: f32, z: f32) -> [()];
    glVertex2d(x: f64, y: f64) -> [()];
    glVertex2dv(v: *const f64 [2]) -> [()];
    glVertex2f(x: f32, y: f32) -> [()];
    glVertex2fv(v: *const f32 [2]) -> [()];
    glVertex2i(x: i32, y: i32) -> [()];
    glVertex2iv(v: *const i32 [2]) -> [()];
    glVertex2s(x: i16, y: i16) -> [()];
    glVertex2sv(v: *const i16 [2]) -> [()];
    glVertex3d(x: f64, y: f64, z: f64) -> [()];
    glVertex3dv(v: *const f64 [3]) -> [()];
    glVertex3f(x: f32, y: f32, z: f32) -> [()];
    glVertex3fv(v: *const f32 [3]) -> [()];
    glVertex3i(x: i32, y: i32, z: i32) -> [()];
    glVertex3iv(v: *const i32 [3]) -> [()];
    glVertex3s(x: i16, y: i16, z: i16) -> [()];
    glVertex3sv(v: *const i16 [3]) -> [()];
    glVertex4d(x: f64, y: f64, z: f64, w: f64) -> [()];
    glVertex4dv(v: *const f64 [4]) -> [()];
    glVertex4f(x: f32, y: f32, z: f32, w: f32) -> [()];
    glVertex4fv(v: *const f32 [4]) -> [()];
    glVertex4i(x: i32, y: i32, z: i32, w: i32) -> [()];
    glVertex4iv(v: *const i32 [4]) -> [()];
    glVertex4s(x: i16, y: i16, z: i16, w: i16) -> [()];
    glVertex4sv(v: *const i16 [4]) -> [()];
    glViewport(x: i32, y: i32, width: i32, height: i32) -> [()];
}
version_1_1 {
    glAreTexturesResident(n: i32, textures: *const u32 [n as i64], residences: *mut u8 [n as i64]) -> [u8];
    glArrayElement(i: i32) -> [()];
    glBindTexture(target: u32, texture: u32) -> [()];
    glColorPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    glCopyTexImage1D(target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, border: i32) -> [()];
    glCopyTexImage2D(target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, height: i32, border: i32) -> [()];
    glCopyTexSubImage1D(target: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    glCopyTexSubImage2D(target: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glDeleteTextures(n: i32, textures: *const u32 [n as i64]) -> [()];
    glDisableClientState(array: u32) -> [()];
    glDrawArrays(mode: u32, first: i32, count: i32) -> [()];
    glDrawElements(mode: u32, count: i32, r#type: u32, indices: *const u8) -> [()];
    glEdgeFlagPointer(stride: i32, pointer: *const u8) -> [()];
    glEnableClientState(array: u32) -> [()];
    glGenTextures(n: i32, textures: *mut u32 [n as i64]) -> [()];
    glGetPointerv(pname: u32, params: *mut *mut u8 [1]) -> [()];
    glIndexPointer(r#type: u32, stride: i32, pointer: *const u8) -> [()];
    glIndexub(c: u8) -> [()];
    glIndexubv(c: *const u8 [1]) -> [()];
    glInterleavedArrays(format: u32, stride: i32, pointer: *const u8) -> [()];
    glIsTexture(texture: u32) -> [u8];
    glNormalPointer(r#type: u32, stride: i32, pointer: *const u8) -> [()];
    glPolygonOffset(factor: f32, units: f32) -> [()];
    glPopClientAttrib() -> [()];
    glPrioritizeTextures(n: i32, textures: *const u32 [n as i64], priorities: *const f32 [n as i64]) -> [()];
    glPushClientAttrib(mask: u32) -> [()];
    glTexCoordPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    glTexSubImage1D(target: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTexSubImage2D(target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glVertexPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
}
version_1_2 {
    glCopyTexSubImage3D(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glDrawRangeElements(mode: u32, start: u32, end: u32, count: i32, r#type: u32, indices: *const u8) -> [()];
    glTexImage3D(target: u32, level: i32, internalformat: i32, width: i32, height: i32, depth: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTexSubImage3D(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
}
version_1_3 {
    glActiveTexture(texture: u32) -> [()];
    glClientActiveTexture(texture: u32) -> [()];
    glCompressedTexImage1D(target: u32, level: i32, internalformat: u32, width: i32, border: i32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glCompressedTexImage2D(target: u32, level: i32, internalformat: u32, width: i32, height: i32, border: i32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glCompressedTexImage3D(target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glCompressedTexSubImage1D(target: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glCompressedTexSubImage2D(target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glCompressedTexSubImage3D(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glGetCompressedTexImage(target: u32, level: i32, img: *mut u8) -> [()];
    glLoadTransposeMatrixd(m: *const f64 [16]) -> [()];
    glLoadTransposeMatrixf(m: *const f32 [16]) -> [()];
    glMultTransposeMatrixd(m: *const f64 [16]) -> [()];
    glMultTransposeMatrixf(m: *const f32 [16]) -> [()];
    glMultiTexCoord1d(target: u32, s: f64) -> [()];
    glMultiTexCoord1dv(target: u32, v: *const f64 [1]) -> [()];
    glMultiTexCoord1f(target: u32, s: f32) -> [()];
    glMultiTexCoord1fv(target: u32, v: *const f32 [1]) -> [()];
    glMultiTexCoord1i(target: u32, s: i32) -> [()];
    glMultiTexCoord1iv(target: u32, v: *const i32 [1]) -> [()];
    glMultiTexCoord1s(target: u32, s: i16) -> [()];
    glMultiTexCoord1sv(target: u32, v: *const i16 [1]) -> [()];
    glMultiTexCoord2d(target: u32, s: f64, t: f64) -> [()];
    glMultiTexCoord2dv(target: u32, v: *const f64 [2]) -> [()];
    glMultiTexCoord2f(target: u32, s: f32, t: f32) -> [()];
    glMultiTexCoord2fv(target: u32, v: *const f32 [2]) -> [()];
    glMultiTexCoord2i(target: u32, s: i32, t: i32) -> [()];
    glMultiTexCoord2iv(target: u32, v: *const i32 [2]) -> [()];
    glMultiTexCoord2s(target: u32, s: i16, t: i16) -> [()];
    glMultiTexCoord2sv(target: u32, v: *const i16 [2]) -> [()];
    glMultiTexCoord3d(target: u32, s: f64, t: f64, r: f64) -> [()];
    glMultiTexCoord3dv(target: u32, v: *const f64 [3]) -> [()];
    glMultiTexCoord3f(target: u32, s: f32, t: f32, r: f32) -> [()];
    glMultiTexCoord3fv(target: u32, v: *const f32 [3]) -> [()];
    glMultiTexCoord3i(target: u32, s: i32, t: i32, r: i32) -> [()];
    glMultiTexCoord3iv(target: u32, v: *const i32 [3]) -> [()];
    glMultiTexCoord3s(target: u32, s: i16, t: i16, r: i16) -> [()];
    glMultiTexCoord3sv(target: u32, v: *const i16 [3]) -> [()];
    glMultiTexCoord4d(target: u32, s: f64, t: f64, r: f64, q: f64) -> [()];
    glMultiTexCoord4dv(target: u32, v: *const f64 [4]) -> [()];
    glMultiTexCoord4f(target: u32, s: f32, t: f32, r: f32, q: f32) -> [()];
    glMultiTexCoord4fv(target: u32, v: *const f32 [4]) -> [()];
    glMultiTexCoord4i(target: u32, s: i32, t: i32, r: i32, q: i32) -> [()];
    glMultiTexCoord4iv(target: u32, v: *const i32 [4]) -> [()];
    glMultiTexCoord4s(target: u32, s: i16, t: i16, r: i16, q: i16) -> [()];
    glMultiTexCoord4sv(target: u32, v: *const i16 [4]) -> [()];
    glSampleCoverage(value: f32, invert: u8) -> [()];
}
version_1_4 {
    glBlendColor(red: f32, green: f32, blue: f32, alpha: f32) -> [()];
    glBlendEquation(mode: u32) -> [()];
    glBlendFuncSeparate(sfactorRGB: u32, dfactorRGB: u32, sfactorAlpha: u32, dfactorAlpha: u32) -> [()];
    glFogCoordPointer(r#type: u32, stride: i32, pointer: *const u8) -> [()];
    glFogCoordd(coord: f64) -> [()];
    glFogCoorddv(coord: *const f64 [1]) -> [()];
    glFogCoordf(coord: f32) -> [()];
    glFogCoordfv(coord: *const f32 [1]) -> [()];
    glMultiDrawArrays(mode: u32, first: *const i32 [drawcount as i64], count: *const i32 [drawcount as i64], drawcount: i32) -> [()];
    glMultiDrawElements(mode: u32, count: *const i32 [drawcount as i64], r#type: u32, indices: *const *mut u8 [drawcount as i64], drawcount: i32) -> [()];
    glPointParameterf(pname: u32, param: f32) -> [()];
    glPointParameterfv(pname: u32, params: *const f32) -> [()];
    glPointParameteri(pname: u32, param: i32) -> [()];
    glPointParameteriv(pname: u32, params: *const i32) -> [()];
    glSecondaryColor3b(red: i8, green: i8, blue: i8) -> [()];
    glSecondaryColor3bv(v: *const i8 [3]) -> [()];
    glSecondaryColor3d(red: f64, green: f64, blue: f64) -> [()];
    glSecondaryColor3dv(v: *const f64 [3]) -> [()];
    glSecondaryColor3f(red: f32, green: f32, blue: f32) -> [()];
    glSecondaryColor3fv(v: *const f32 [3]) -> [()];
    glSecondaryColor3i(red: i32, green: i32, blue: i32) -> [()];
    glSecondaryColor3iv(v: *const i32 [3]) -> [()];
    glSecondaryColor3s(red: i16, green: i16, blue: i16) -> [()];
    glSecondaryColor3sv(v: *const i16 [3]) -> [()];
    glSecondaryColor3ub(red: u8, green: u8, blue: u8) -> [()];
    glSecondaryColor3ubv(v: *const u8 [3]) -> [()];
    glSecondaryColor3ui(red: u32, green: u32, blue: u32) -> [()];
    glSecondaryColor3uiv(v: *const u32 [3]) -> [()];
    glSecondaryColor3us(red: u16, green: u16, blue: u16) -> [()];
    glSecondaryColor3usv(v: *const u16 [3]) -> [()];
    glSecondaryColorPointer(size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    glWindowPos2d(x: f64, y: f64) -> [()];
    glWindowPos2dv(v: *const f64 [2]) -> [()];
    glWindowPos2f(x: f32, y: f32) -> [()];
    glWindowPos2fv(v: *const f32 [2]) -> [()];
    glWindowPos2i(x: i32, y: i32) -> [()];
    glWindowPos2iv(v: *const i32 [2]) -> [()];
    glWindowPos2s(x: i16, y: i16) -> [()];
    glWindowPos2sv(v: *const i16 [2]) -> [()];
    glWindowPos3d(x: f64, y: f64, z: f64) -> [()];
    glWindowPos3dv(v: *const f64 [3]) -> [()];
    glWindowPos3f(x: f32, y: f32, z: f32) -> [()];
    glWindowPos3fv(v: *const f32 [3]) -> [()];
    glWindowPos3i(x: i32, y: i32, z: i32) -> [()];
    glWindowPos3iv(v: *const i32 [3]) -> [()];
    glWindowPos3s(x: i16, y: i16, z: i16) -> [()];
    glWindowPos3sv(v: *const i16 [3]) -> [()];
}
version_1_5 {
    glBeginQuery(target: u32, id: u32) -> [()];
    glBindBuffer(target: u32, buffer: u32) -> [()];
    glBufferData(target: u32, size: isize, data: *const u8 [size as i64], usage: u32) -> [()];
    glBufferSubData(target: u32, offset: isize, size: isize, data: *const u8 [size as i64]) -> [()];
    glDeleteBuffers(n: i32, buffers: *const u32 [n as i64]) -> [()];
    glDeleteQueries(n: i32, ids: *const u32 [n as i64]) -> [()];
    glEndQuery(target: u32) -> [()];
    glGenBuffers(n: i32, buffers: *mut u32 [n as i64]) -> [()];
    glGenQueries(n: i32, ids: *mut u32 [n as i64]) -> [()];
    glGetBufferParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    glGetBufferPointerv(target: u32, pname: u32, params: *mut *mut u8 [1]) -> [()];
    glGetBufferSubData(target: u32, offset: isize, size: isize, data: *mut u8 [size as i64]) -> [()];
    glGetQueryObjectiv(id: u32, pname: u32, params: *mut i32) -> [()];
    glGetQueryObjectuiv(id: u32, pname: u32, params: *mut u32) -> [()];
    glGetQueryiv(target: u32, pname: u32, params: *mut i32) -> [()];
    glIsBuffer(buffer: u32) -> [u8];
    glIsQuery(id: u32) -> [u8];
    glMapBuffer(target: u32, access: u32) -> [*mut u8];
    glUnmapBuffer(target: u32) -> [u8];
}
version_2_0 {
    glAttachShader(program: u32, shader: u32) -> [()];
    glBindAttribLocation(program: u32, index: u32, name: *const u8) -> [()];
    glBlendEquationSeparate(modeRGB: u32, modeAlpha: u32) -> [()];
    glCompileShader(shader: u32) -> [()];
    glCreateProgram() -> [u32];
    glCreateShader(r#type: u32) -> [u32];
    glDeleteProgram(program: u32) -> [()];
    glDeleteShader(shader: u32) -> [()];
    glDetachShader(program: u32, shader: u32) -> [()];
    glDisableVertexAttribArray(index: u32) -> [()];
    glDrawBuffers(n: i32, bufs: *const u32 [n as i64]) -> [()];
    glEnableVertexAttribArray(index: u32) -> [()];
    glGetActiveAttrib(program: u32, index: u32, bufSize: i32, length: *mut i32 [1], size: *mut i32 [1], r#type: *mut u32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    glGetActiveUniform(program: u32, index: u32, bufSize: i32, length: *mut i32 [1], size: *mut i32 [1], r#type: *mut u32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    glGetAttachedShaders(program: u32, maxCount: i32, count: *mut i32 [1], shaders: *mut u32 [maxCount as i64]) -> [()];
    glGetAttribLocation(program: u32, name: *const u8) -> [i32] else u32::MAX;
    glGetProgramInfoLog(program: u32, bufSize: i32, length: *mut i32 [1], infoLog: *mut u8 [bufSize as i64]) -> [()];
    glGetProgramiv(program: u32, pname: u32, params: *mut i32) -> [()];
    glGetShaderInfoLog(shader: u32, bufSize: i32, length: *mut i32 [1], infoLog: *mut u8 [bufSize as i64]) -> [()];
    glGetShaderSource(shader: u32, bufSize: i32, length: *mut i32 [1], source: *mut u8 [bufSize as i64]) -> [()];
    glGetShaderiv(shader: u32, pname: u32, params: *mut i32) -> [()];
    glGetUniformLocation(program: u32, name: *const u8) -> [i32] else u32::MAX;
    glGetUniformfv(program: u32, location: i32, params: *mut f32) -> [()];
    glGetUniformiv(program: u32, location: i32, params: *mut i32) -> [()];
    glGetVertexAttribPointerv(index: u32, pname: u32, pointer: *mut *mut u8 [1]) -> [()];
    glGetVertexAttribdv(index: u32, pname: u32, params: *mut f64 [4]) -> [()];
    glGetVertexAttribfv(index: u32, pname: u32, params: *mut f32 [4]) -> [()];
    glGetVertexAttribiv(index: u32, pname: u32, params: *mut i32 [4]) -> [()];
    glIsProgram(program: u32) -> [u8];
    glIsShader(shader: u32) -> [u8];
    glLinkProgram(program: u32) -> [()];
    glShaderSource(shader: u32, count: i32, string: *const *mut u8 [count as i64], length: *const i32 [count as i64]) -> [()];
    glStencilFuncSeparate(face: u32, func: u32, r#ref: i32, mask: u32) -> [()];
    glStencilMaskSeparate(face: u32, mask: u32) -> [()];
    glStencilOpSeparate(face: u32, sfail: u32, dpfail: u32, dppass: u32) -> [()];
    glUniform1f(location: i32, v0: f32) -> [()];
    glUniform1fv(location: i32, count: i32, value: *const f32 [count as i64 * 1]) -> [()];
    glUniform1i(location: i32, v0: i32) -> [()];
    glUniform1iv(location: i32, count: i32, value: *const i32 [count as i64 * 1]) -> [()];
    glUniform2f(location: i32, v0: f32, v1: f32) -> [()];
    glUniform2fv(location: i32, count: i32, value: *const f32 [count as i64 * 2]) -> [()];
    glUniform2i(location: i32, v0: i32, v1: i32) -> [()];
    glUniform2iv(location: i32, count: i32, value: *const i32 [count as i64 * 2]) -> [()];
    glUniform3f(location: i32, v0: f32, v1: f32, v2: f32) -> [()];
    glUniform3fv(location: i32, count: i32, value: *const f32 [count as i64 * 3]) -> [()];
    glUniform3i(location: i32, v0: i32, v1: i32, v2: i32) -> [()];
    glUniform3iv(location: i32, count: i32, value: *const i32 [count as i64 * 3]) -> [()];
    glUniform4f(location: i32, v0: f32, v1: f32, v2: f32, v3: f32) -> [()];
    glUniform4fv(location: i32, count: i32, value: *const f32 [count as i64 * 4]) -> [()];
    glUniform4i(location: i32, v0: i32, v1: i32, v2: i32, v3: i32) -> [()];
    glUniform4iv(location: i32, count: i32, value: *const i32 [count as i64 * 4]) -> [()];
    glUniformMatrix2fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 4]) -> [()];
    glUniformMatrix3fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 9]) -> [()];
    glUniformMatrix4fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 16]) -> [()];
    glUseProgram(program: u32) -> [()];
    glValidateProgram(program: u32) -> [()];
    glVertexAttrib1d(index: u32, x: f64) -> [()];
    glVertexAttrib1dv(index: u32, v: *const f64 [1]) -> [()];
    glVertexAttrib1f(index: u32, x: f32) -> [()];
    glVertexAttrib1fv(index: u32, v: *const f32 [1]) -> [()];
    glVertexAttrib1s(index: u32, x: i16) -> [()];
    glVertexAttrib1sv(index: u32, v: *const i16 [1]) -> [()];
    glVertexAttrib2d(index: u32, x: f64, y: f64) -> [()];
    glVertexAttrib2dv(index: u32, v: *const f64 [2]) -> [()];
    glVertexAttrib2f(index: u32, x: f32, y: f32) -> [()];
    glVertexAttrib2fv(index: u32, v: *const f32 [2]) -> [()];
    glVertexAttrib2s(index: u32, x: i16, y: i16) -> [()];
    glVertexAttrib2sv(index: u32, v: *const i16 [2]) -> [()];
    glVertexAttrib3d(index: u32, x: f64, y: f64, z: f64) -> [()];
    glVertexAttrib3dv(index: u32, v: *const f64 [3]) -> [()];
    glVertexAttrib3f(index: u32, x: f32, y: f32, z: f32) -> [()];
    glVertexAttrib3fv(index: u32, v: *const f32 [3]) -> [()];
    glVertexAttrib3s(index: u32, x: i16, y: i16, z: i16) -> [()];
    glVertexAttrib3sv(index: u32, v: *const i16 [3]) -> [()];
    glVertexAttrib4Nbv(index: u32, v: *const i8 [4]) -> [()];
    glVertexAttrib4Niv(index: u32, v: *const i32 [4]) -> [()];
    glVertexAttrib4Nsv(index: u32, v: *const i16 [4]) -> [()];
    glVertexAttrib4Nub(index: u32, x: u8, y: u8, z: u8, w: u8) -> [()];
    glVertexAttrib4Nubv(index: u32, v: *const u8 [4]) -> [()];
    glVertexAttrib4Nuiv(index: u32, v: *const u32 [4]) -> [()];
    glVertexAttrib4Nusv(index: u32, v: *const u16 [4]) -> [()];
    glVertexAttrib4bv(index: u32, v: *const i8 [4]) -> [()];
    glVertexAttrib4d(index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    glVertexAttrib4dv(index: u32, v: *const f64 [4]) -> [()];
    glVertexAttrib4f(index: u32, x: f32, y: f32, z: f32, w: f32) -> [()];
    glVertexAttrib4fv(index: u32, v: *const f32 [4]) -> [()];
    glVertexAttrib4iv(index: u32, v: *const i32 [4]) -> [()];
    glVertexAttrib4s(index: u32, x: i16, y: i16, z: i16, w: i16) -> [()];
    glVertexAttrib4sv(index: u32, v: *const i16 [4]) -> [()];
    glVertexAttrib4ubv(index: u32, v: *const u8 [4]) -> [()];
    glVertexAttrib4uiv(index: u32, v: *const u32 [4]) -> [()];
    glVertexAttrib4usv(index: u32, v: *const u16 [4]) -> [()];
    glVertexAttribPointer(index: u32, size: i32, r#type: u32, normalized: u8, stride: i32, pointer: *const u8) -> [()];
}
version_2_1 {
    glUniformMatrix2x3fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6]) -> [()];
    glUniformMatrix2x4fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8]) -> [()];
    glUniformMatrix3x2fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6]) -> [()];
    glUniformMatrix3x4fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12]) -> [()];
    glUniformMatrix4x2fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8]) -> [()];
    glUniformMatrix4x3fv(location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12]) -> [()];
}
version_3_0 {
    glBeginConditionalRender(id: u32, mode: u32) -> [()];
    glBeginTransformFeedback(primitiveMode: u32) -> [()];
    glBindBufferBase(target: u32, index: u32, buffer: u32) -> [()];
    glBindBufferRange(target: u32, index: u32, buffer: u32, offset: isize, size: isize) -> [()];
    glBindFragDataLocation(program: u32, color: u32, name: *const u8) -> [()];
    glBindFramebuffer(target: u32, framebuffer: u32) -> [()];
    glBindRenderbuffer(target: u32, renderbuffer: u32) -> [()];
    glBindVertexArray(array: u32) -> [()];
    glBlitFramebuffer(srcX0: i32, srcY0: i32, srcX1: i32, srcY1: i32, dstX0: i32, dstY0: i32, dstX1: i32, dstY1: i32, mask: u32, filter: u32) -> [()];
    glCheckFramebufferStatus(target: u32) -> [u32];
    glClampColor(target: u32, clamp: u32) -> [()];
    glClearBufferfi(buffer: u32, drawbuffer: i32, depth: f32, stencil: i32) -> [()];
    glClearBufferfv(buffer: u32, drawbuffer: i32, value: *const f32) -> [()];
    glClearBufferiv(buffer: u32, drawbuffer: i32, value: *const i32) -> [()];
    glClearBufferuiv(buffer: u32, drawbuffer: i32, value: *const u32) -> [()];
    glColorMaski(index: u32, r: u8, g: u8, b: u8, a: u8) -> [()];
    glDeleteFramebuffers(n: i32, framebuffers: *const u32 [n as i64]) -> [()];
    glDeleteRenderbuffers(n: i32, renderbuffers: *const u32 [n as i64]) -> [()];
    glDeleteVertexArrays(n: i32, arrays: *const u32 [n as i64]) -> [()];
    glDisablei(target: u32, index: u32) -> [()];
    glEnablei(target: u32, index: u32) -> [()];
    glEndConditionalRender() -> [()];
    glEndTransformFeedback() -> [()];
    glFlushMappedBufferRange(target: u32, offset: isize, length: isize) -> [()];
    glFramebufferRenderbuffer(target: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32) -> [()];
    glFramebufferTexture1D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    glFramebufferTexture2D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    glFramebufferTexture3D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32, zoffset: i32) -> [()];
    glFramebufferTextureLayer(target: u32, attachment: u32, texture: u32, level: i32, layer: i32) -> [()];
    glGenFramebuffers(n: i32, framebuffers: *mut u32 [n as i64]) -> [()];
    glGenRenderbuffers(n: i32, renderbuffers: *mut u32 [n as i64]) -> [()];
    glGenVertexArrays(n: i32, arrays: *mut u32 [n as i64]) -> [()];
    glGenerateMipmap(target: u32) -> [()];
    glGetBooleani_v(target: u32, index: u32, data: *mut u8) -> [()];
    glGetFragDataLocation(program: u32, name: *const u8) -> [i32] else u32::MAX;
    glGetFramebufferAttachmentParameteriv(target: u32, attachment: u32, pname: u32, params: *mut i32) -> [()];
    glGetIntegeri_v(target: u32, index: u32, data: *mut i32) -> [()];
    glGetRenderbufferParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    glGetStringi(name: u32, index: u32) -> [*const u8];
    glGetTexParameterIiv(target: u32, pname: u32, params: *mut i32) -> [()];
    glGetTexParameterIuiv(target: u32, pname: u32, params: *mut u32) -> [()];
    glGetTransformFeedbackVarying(program: u32, index: u32, bufSize: i32, length: *mut i32 [1], size: *mut i32 [1], r#type: *mut u32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    glGetUniformuiv(program: u32, location: i32, params: *mut u32) -> [()];
    glGetVertexAttribIiv(index: u32, pname: u32, params: *mut i32 [1]) -> [()];
    glGetVertexAttribIuiv(index: u32, pname: u32, params: *mut u32 [1]) -> [()];
    glIsEnabledi(target: u32, index: u32) -> [u8];
    glIsFramebuffer(framebuffer: u32) -> [u8];
    glIsRenderbuffer(renderbuffer: u32) -> [u8];
    glIsVertexArray(array: u32) -> [u8];
    glMapBufferRange(target: u32, offset: isize, length: isize, access: u32) -> [*mut u8];
    glRenderbufferStorage(target: u32, internalformat: u32, width: i32, height: i32) -> [()];
    glRenderbufferStorageMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    glTexParameterIiv(target: u32, pname: u32, params: *const i32) -> [()];
    glTexParameterIuiv(target: u32, pname: u32, params: *const u32) -> [()];
    glTransformFeedbackVaryings(program: u32, count: i32, varyings: *const *mut u8 [count as i64], bufferMode: u32) -> [()];
    glUniform1ui(location: i32, v0: u32) -> [()];
    glUniform1uiv(location: i32, count: i32, value: *const u32 [count as i64 * 1]) -> [()];
    glUniform2ui(location: i32, v0: u32, v1: u32) -> [()];
    glUniform2uiv(location: i32, count: i32, value: *const u32 [count as i64 * 2]) -> [()];
    glUniform3ui(location: i32, v0: u32, v1: u32, v2: u32) -> [()];
    glUniform3uiv(location: i32, count: i32, value: *const u32 [count as i64 * 3]) -> [()];
    glUniform4ui(location: i32, v0: u32, v1: u32, v2: u32, v3: u32) -> [()];
    glUniform4uiv(location: i32, count: i32, value: *const u32 [count as i64 * 4]) -> [()];
    glVertexAttribI1i(index: u32, x: i32) -> [()];
    glVertexAttribI1iv(index: u32, v: *const i32 [1]) -> [()];
    glVertexAttribI1ui(index: u32, x: u32) -> [()];
    glVertexAttribI1uiv(index: u32, v: *const u32 [1]) -> [()];
    glVertexAttribI2i(index: u32, x: i32, y: i32) -> [()];
    glVertexAttribI2iv(index: u32, v: *const i32 [2]) -> [()];
    glVertexAttribI2ui(index: u32, x: u32, y: u32) -> [()];
    glVertexAttribI2uiv(index: u32, v: *const u32 [2]) -> [()];
    glVertexAttribI3i(index: u32, x: i32, y: i32, z: i32) -> [()];
    glVertexAttribI3iv(index: u32, v: *const i32 [3]) -> [()];
    glVertexAttribI3ui(index: u32, x: u32, y: u32, z: u32) -> [()];
    glVertexAttribI3uiv(index: u32, v: *const u32 [3]) -> [()];
    glVertexAttribI4bv(index: u32, v: *const i8 [4]) -> [()];
    glVertexAttribI4i(index: u32, x: i32, y: i32, z: i32, w: i32) -> [()];
    glVertexAttribI4iv(index: u32, v: *const i32 [4]) -> [()];
    glVertexAttribI4sv(index: u32, v: *const i16 [4]) -> [()];
    glVertexAttribI4ubv(index: u32, v: *const u8 [4]) -> [()];
    glVertexAttribI4ui(index: u32, x: u32, y: u32, z: u32, w: u32) -> [()];
    glVertexAttribI4uiv(index: u32, v: *const u32 [4]) -> [()];
    glVertexAttribI4usv(index: u32, v: *const u16 [4]) -> [()];
    glVertexAttribIPointer(index: u32, size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
}
version_3_1 {
    glCopyBufferSubData(readTarget: u32, writeTarget: u32, readOffset: isize, writeOffset: isize, size: isize) -> [()];
    glDrawArraysInstanced(mode: u32, first: i32, count: i32, instancecount: i32) -> [()];
    glDrawElementsInstanced(mode: u32, count: i32, r#type: u32, indices: *const u8, instancecount: i32) -> [()];
    glGetActiveUniformBlockName(program: u32, uniformBlockIndex: u32, bufSize: i32, length: *mut i32 [1], uniformBlockName: *mut u8 [bufSize as i64]) -> [()];
    glGetActiveUniformBlockiv(program: u32, uniformBlockIndex: u32, pname: u32, params: *mut i32) -> [()];
    glGetActiveUniformName(program: u32, uniformIndex: u32, bufSize: i32, length: *mut i32 [1], uniformName: *mut u8 [bufSize as i64]) -> [()];
    glGetActiveUniformsiv(program: u32, uniformCount: i32, uniformIndices: *const u32 [uniformCount as i64], pname: u32, params: *mut i32) -> [()];
    glGetUniformBlockIndex(program: u32, uniformBlockName: *const u8) -> [u32] else gl::INVALID_INDEX;
    glGetUniformIndices(program: u32, uniformCount: i32, uniformNames: *const *mut u8, uniformIndices: *mut u32) -> [()];
    glPrimitiveRestartIndex(index: u32) -> [()];
    glTexBuffer(target: u32, internalformat: u32, buffer: u32) -> [()];
    glUniformBlockBinding(program: u32, uniformBlockIndex: u32, uniformBlockBinding: u32) -> [()];
}
version_3_2 {
    glClientWaitSync(sync: usize, flags: u32, timeout: u64) -> [u32] else gl::WAIT_FAILED;
    glDeleteSync(sync: usize) -> [()];
    glDrawElementsBaseVertex(mode: u32, count: i32, r#type: u32, indices: *const u8, basevertex: i32) -> [()];
    glDrawElementsInstancedBaseVertex(mode: u32, count: i32, r#type: u32, indices: *const u8, instancecount: i32, basevertex: i32) -> [()];
    glDrawRangeElementsBaseVertex(mode: u32, start: u32, end: u32, count: i32, r#type: u32, indices: *const u8, basevertex: i32) -> [()];
    glFenceSync(condition: u32, flags: u32) -> [usize];
    glFramebufferTexture(target: u32, attachment: u32, texture: u32, level: i32) -> [()];
    glGetBufferParameteri64v(target: u32, pname: u32, params: *mut i64) -> [()];
    glGetInteger64i_v(target: u32, index: u32, data: *mut i64) -> [()];
    glGetInteger64v(pname: u32, data: *mut i64) -> [()];
    glGetMultisamplefv(pname: u32, index: u32, val: *mut f32) -> [()];
    glGetSynciv(sync: usize, pname: u32, count: i32, length: *mut i32 [1], values: *mut i32 [count as i64]) -> [()];
    glIsSync(sync: usize) -> [u8];
    glMultiDrawElementsBaseVertex(mode: u32, count: *const i32 [drawcount as i64], r#type: u32, indices: *const *mut u8 [drawcount as i64], drawcount: i32, basevertex: *const i32 [drawcount as i64]) -> [()];
    glProvokingVertex(mode: u32) -> [()];
    glSampleMaski(maskNumber: u32, mask: u32) -> [()];
    glTexImage2DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    glTexImage3DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    glWaitSync(sync: usize, flags: u32, timeout: u64) -> [()];
}
version_3_3 {
    glBindFragDataLocationIndexed(program: u32, colorNumber: u32, index: u32, name: *const u8) -> [()];
    glBindSampler(unit: u32, sampler: u32) -> [()];
    glColorP3ui(r#type: u32, color: u32) -> [()];
    glColorP3uiv(r#type: u32, color: *const u32 [1]) -> [()];
    glColorP4ui(r#type: u32, color: u32) -> [()];
    glColorP4uiv(r#type: u32, color: *const u32 [1]) -> [()];
    glDeleteSamplers(count: i32, samplers: *const u32 [count as i64]) -> [()];
    glGenSamplers(count: i32, samplers: *mut u32 [count as i64]) -> [()];
    glGetFragDataIndex(program: u32, name: *const u8) -> [i32] else u32::MAX;
    glGetQueryObjecti64v(id: u32, pname: u32, params: *mut i64) -> [()];
    glGetQueryObjectui64v(id: u32, pname: u32, params: *mut u64) -> [()];
    glGetSamplerParameterIiv(sampler: u32, pname: u32, params: *mut i32) -> [()];
    glGetSamplerParameterIuiv(sampler: u32, pname: u32, params: *mut u32) -> [()];
    glGetSamplerParameterfv(sampler: u32, pname: u32, params: *mut f32) -> [()];
    glGetSamplerParameteriv(sampler: u32, pname: u32, params: *mut i32) -> [()];
    glIsSampler(sampler: u32) -> [u8];
    glMultiTexCoordP1ui(texture: u32, r#type: u32, coords: u32) -> [()];
    glMultiTexCoordP1uiv(texture: u32, r#type: u32, coords: *const u32 [1]) -> [()];
    glMultiTexCoordP2ui(texture: u32, r#type: u32, coords: u32) -> [()];
    glMultiTexCoordP2uiv(texture: u32, r#type: u32, coords: *const u32 [1]) -> [()];
    glMultiTexCoordP3ui(texture: u32, r#type: u32, coords: u32) -> [()];
    glMultiTexCoordP3uiv(texture: u32, r#type: u32, coords: *const u32 [1]) -> [()];
    glMultiTexCoordP4ui(texture: u32, r#type: u32, coords: u32) -> [()];
    glMultiTexCoordP4uiv(texture: u32, r#type: u32, coords: *const u32 [1]) -> [()];
    glNormalP3ui(r#type: u32, coords: u32) -> [()];
    glNormalP3uiv(r#type: u32, coords: *const u32 [1]) -> [()];
    glQueryCounter(id: u32, target: u32) -> [()];
    glSamplerParameterIiv(sampler: u32, pname: u32, param: *const i32) -> [()];
    glSamplerParameterIuiv(sampler: u32, pname: u32, param: *const u32) -> [()];
    glSamplerParameterf(sampler: u32, pname: u32, param: f32) -> [()];
    glSamplerParameterfv(sampler: u32, pname: u32, param: *const f32) -> [()];
    glSamplerParameteri(sampler: u32, pname: u32, param: i32) -> [()];
    glSamplerParameteriv(sampler: u32, pname: u32, param: *const i32) -> [()];
    glSecondaryColorP3ui(r#type: u32, color: u32) -> [()];
    glSecondaryColorP3uiv(r#type: u32, color: *const u32 [1]) -> [()];
    glTexCoordP1ui(r#type: u32, coords: u32) -> [()];
    glTexCoordP1uiv(r#type: u32, coords: *const u32 [1]) -> [()];
    glTexCoordP2ui(r#type: u32, coords: u32) -> [()];
    glTexCoordP2uiv(r#type: u32, coords: *const u32 [1]) -> [()];
    glTexCoordP3ui(r#type: u32, coords: u32) -> [()];
    glTexCoordP3uiv(r#type: u32, coords: *const u32 [1]) -> [()];
    glTexCoordP4ui(r#type: u32, coords: u32) -> [()];
    glTexCoordP4uiv(r#type: u32, coords: *const u32 [1]) -> [()];
    glVertexAttribDivisor(index: u32, divisor: u32) -> [()];
    glVertexAttribP1ui(index: u32, r#type: u32, normalized: u8, value: u32) -> [()];
    glVertexAttribP1uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]) -> [()];
    glVertexAttribP2ui(index: u32, r#type: u32, normalized: u8, value: u32) -> [()];
    glVertexAttribP2uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]) -> [()];
    glVertexAttribP3ui(index: u32, r#type: u32, normalized: u8, value: u32) -> [()];
    glVertexAttribP3uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]) -> [()];
    glVertexAttribP4ui(index: u32, r#type: u32, normalized: u8, value: u32) -> [()];
    glVertexAttribP4uiv(index: u32, r#type: u32, normalized: u8, value: *const u32 [1]) -> [()];
    glVertexP2ui(r#type: u32, value: u32) -> [()];
    glVertexP2uiv(r#type: u32, value: *const u32 [1]) -> [()];
    glVertexP3ui(r#type: u32, value: u32) -> [()];
    glVertexP3uiv(r#type: u32, value: *const u32 [1]) -> [()];
    glVertexP4ui(r#type: u32, value: u32) -> [()];
    glVertexP4uiv(r#type: u32, value: *const u32 [1]) -> [()];
}
version_4_0 {
    glBeginQueryIndexed(target: u32, index: u32, id: u32) -> [()];
    glBindTransformFeedback(target: u32, id: u32) -> [()];
    glBlendEquationSeparatei(buf: u32, modeRGB: u32, modeAlpha: u32) -> [()];
    glBlendEquationi(buf: u32, mode: u32) -> [()];
    glBlendFuncSeparatei(buf: u32, srcRGB: u32, dstRGB: u32, srcAlpha: u32, dstAlpha: u32) -> [()];
    glBlendFunci(buf: u32, src: u32, dst: u32) -> [()];
    glDeleteTransformFeedbacks(n: i32, ids: *const u32 [n as i64]) -> [()];
    glDrawArraysIndirect(mode: u32, indirect: *const u8) -> [()];
    glDrawElementsIndirect(mode: u32, r#type: u32, indirect: *const u8) -> [()];
    glDrawTransformFeedback(mode: u32, id: u32) -> [()];
    glDrawTransformFeedbackStream(mode: u32, id: u32, stream: u32) -> [()];
    glEndQueryIndexed(target: u32, index: u32) -> [()];
    glGenTransformFeedbacks(n: i32, ids: *mut u32 [n as i64]) -> [()];
    glGetActiveSubroutineName(program: u32, shadertype: u32, index: u32, bufSize: i32, length: *mut i32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    glGetActiveSubroutineUniformName(program: u32, shadertype: u32, index: u32, bufSize: i32, length: *mut i32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    glGetActiveSubroutineUniformiv(program: u32, shadertype: u32, index: u32, pname: u32, values: *mut i32) -> [()];
    glGetProgramStageiv(program: u32, shadertype: u32, pname: u32, values: *mut i32 [1]) -> [()];
    glGetQueryIndexediv(target: u32, index: u32, pname: u32, params: *mut i32) -> [()];
    glGetSubroutineIndex(program: u32, shadertype: u32, name: *const u8) -> [u32] else gl::INVALID_INDEX;
    glGetSubroutineUniformLocation(program: u32, shadertype: u32, name: *const u8) -> [i32] else u32::MAX;
    glGetUniformSubroutineuiv(shadertype: u32, location: i32, params: *mut u32 [1]) -> [()];
    glGetUniformdv(program: u32, location: i32, params: *mut f64) -> [()];
    glIsTransformFeedback(id: u32) -> [u8];
    glMinSampleShading(value: f32) -> [()];
    glPatchParameterfv(pname: u32, values: *const f32) -> [()];
    glPatchParameteri(pname: u32, value: i32) -> [()];
    glPauseTransformFeedback() -> [()];
    glResumeTransformFeedback() -> [()];
    glUniform1d(location: i32, x: f64) -> [()];
    glUniform1dv(location: i32, count: i32, value: *const f64 [count as i64 * 1]) -> [()];
    glUniform2d(location: i32, x: f64, y: f64) -> [()];
    glUniform2dv(location: i32, count: i32, value: *const f64 [count as i64 * 2]) -> [()];
    glUniform3d(location: i32, x: f64, y: f64, z: f64) -> [()];
    glUniform3dv(location: i32, count: i32, value: *const f64 [count as i64 * 3]) -> [()];
    glUniform4d(location: i32, x: f64, y: f64, z: f64, w: f64) -> [()];
    glUniform4dv(location: i32, count: i32, value: *const f64 [count as i64 * 4]) -> [()];
    glUniformMatrix2dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 4]) -> [()];
    glUniformMatrix2x3dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6]) -> [()];
    glUniformMatrix2x4dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8]) -> [()];
    glUniformMatrix3dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 9]) -> [()];
    glUniformMatrix3x2dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6]) -> [()];
    glUniformMatrix3x4dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12]) -> [()];
    glUniformMatrix4dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 16]) -> [()];
    glUniformMatrix4x2dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8]) -> [()];
    glUniformMatrix4x3dv(location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12]) -> [()];
    glUniformSubroutinesuiv(shadertype: u32, count: i32, indices: *const u32 [count as i64]) -> [()];
}
version_4_1 {
    glActiveShaderProgram(pipeline: u32, program: u32) -> [()];
    glBindProgramPipeline(pipeline: u32) -> [()];
    glClearDepthf(d: f32) -> [()];
    glCreateShaderProgramv(r#type: u32, count: i32, strings: *const *mut u8 [count as i64]) -> [u32];
    glDeleteProgramPipelines(n: i32, pipelines: *const u32 [n as i64]) -> [()];
    glDepthRangeArrayv(first: u32, count: i32, v: *const f64) -> [()];
    glDepthRangeIndexed(index: u32, n: f64, f: f64) -> [()];
    glDepthRangef(n: f32, f: f32) -> [()];
    glGenProgramPipelines(n: i32, pipelines: *mut u32 [n as i64]) -> [()];
    glGetDoublei_v(target: u32, index: u32, data: *mut f64) -> [()];
    glGetFloati_v(target: u32, index: u32, data: *mut f32) -> [()];
    glGetProgramBinary(program: u32, bufSize: i32, length: *mut i32 [1], binaryFormat: *mut u32 [1], binary: *mut u8 [bufSize as i64]) -> [()];
    glGetProgramPipelineInfoLog(pipeline: u32, bufSize: i32, length: *mut i32 [1], infoLog: *mut u8 [bufSize as i64]) -> [()];
    glGetProgramPipelineiv(pipeline: u32, pname: u32, params: *mut i32) -> [()];
    glGetShaderPrecisionFormat(shadertype: u32, precisiontype: u32, range: *mut i32 [2], precision: *mut i32 [1]) -> [()];
    glGetVertexAttribLdv(index: u32, pname: u32, params: *mut f64) -> [()];
    glIsProgramPipeline(pipeline: u32) -> [u8];
    glProgramBinary(program: u32, binaryFormat: u32, binary: *const u8 [length as i64], length: i32) -> [()];
    glProgramParameteri(program: u32, pname: u32, value: i32) -> [()];
    glProgramUniform1d(program: u32, location: i32, v0: f64) -> [()];
    glProgramUniform1dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64]) -> [()];
    glProgramUniform1f(program: u32, location: i32, v0: f32) -> [()];
    glProgramUniform1fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64]) -> [()];
    glProgramUniform1i(program: u32, location: i32, v0: i32) -> [()];
    glProgramUniform1iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64]) -> [()];
    glProgramUniform1ui(program: u32, location: i32, v0: u32) -> [()];
    glProgramUniform1uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64]) -> [()];
    glProgramUniform2d(program: u32, location: i32, v0: f64, v1: f64) -> [()];
    glProgramUniform2dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 2]) -> [()];
    glProgramUniform2f(program: u32, location: i32, v0: f32, v1: f32) -> [()];
    glProgramUniform2fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64 * 2]) -> [()];
    glProgramUniform2i(program: u32, location: i32, v0: i32, v1: i32) -> [()];
    glProgramUniform2iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64 * 2]) -> [()];
    glProgramUniform2ui(program: u32, location: i32, v0: u32, v1: u32) -> [()];
    glProgramUniform2uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64 * 2]) -> [()];
    glProgramUniform3d(program: u32, location: i32, v0: f64, v1: f64, v2: f64) -> [()];
    glProgramUniform3dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 3]) -> [()];
    glProgramUniform3f(program: u32, location: i32, v0: f32, v1: f32, v2: f32) -> [()];
    glProgramUniform3fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64 * 3]) -> [()];
    glProgramUniform3i(program: u32, location: i32, v0: i32, v1: i32, v2: i32) -> [()];
    glProgramUniform3iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64 * 3]) -> [()];
    glProgramUniform3ui(program: u32, location: i32, v0: u32, v1: u32, v2: u32) -> [()];
    glProgramUniform3uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64 * 3]) -> [()];
    glProgramUniform4d(program: u32, location: i32, v0: f64, v1: f64, v2: f64, v3: f64) -> [()];
    glProgramUniform4dv(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 4]) -> [()];
    glProgramUniform4f(program: u32, location: i32, v0: f32, v1: f32, v2: f32, v3: f32) -> [()];
    glProgramUniform4fv(program: u32, location: i32, count: i32, value: *const f32 [count as i64 * 4]) -> [()];
    glProgramUniform4i(program: u32, location: i32, v0: i32, v1: i32, v2: i32, v3: i32) -> [()];
    glProgramUniform4iv(program: u32, location: i32, count: i32, value: *const i32 [count as i64 * 4]) -> [()];
    glProgramUniform4ui(program: u32, location: i32, v0: u32, v1: u32, v2: u32, v3: u32) -> [()];
    glProgramUniform4uiv(program: u32, location: i32, count: i32, value: *const u32 [count as i64 * 4]) -> [()];
    glProgramUniformMatrix2dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 4]) -> [()];
    glProgramUniformMatrix2fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 4]) -> [()];
    glProgramUniformMatrix2x3dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6]) -> [()];
    glProgramUniformMatrix2x3fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6]) -> [()];
    glProgramUniformMatrix2x4dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8]) -> [()];
    glProgramUniformMatrix2x4fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8]) -> [()];
    glProgramUniformMatrix3dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 9]) -> [()];
    glProgramUniformMatrix3fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 9]) -> [()];
    glProgramUniformMatrix3x2dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6]) -> [()];
    glProgramUniformMatrix3x2fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 6]) -> [()];
    glProgramUniformMatrix3x4dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12]) -> [()];
    glProgramUniformMatrix3x4fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12]) -> [()];
    glProgramUniformMatrix4dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 16]) -> [()];
    glProgramUniformMatrix4fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 16]) -> [()];
    glProgramUniformMatrix4x2dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8]) -> [()];
    glProgramUniformMatrix4x2fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 8]) -> [()];
    glProgramUniformMatrix4x3dv(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12]) -> [()];
    glProgramUniformMatrix4x3fv(program: u32, location: i32, count: i32, transpose: u8, value: *const f32 [count as i64 * 12]) -> [()];
    glReleaseShaderCompiler() -> [()];
    glScissorArrayv(first: u32, count: i32, v: *const i32) -> [()];
    glScissorIndexed(index: u32, left: i32, bottom: i32, width: i32, height: i32) -> [()];
    glScissorIndexedv(index: u32, v: *const i32 [4]) -> [()];
    glShaderBinary(count: i32, shaders: *const u32 [count as i64], binaryFormat: u32, binary: *const u8 [length as i64], length: i32) -> [()];
    glUseProgramStages(pipeline: u32, stages: u32, program: u32) -> [()];
    glValidateProgramPipeline(pipeline: u32) -> [()];
    glVertexAttribL1d(index: u32, x: f64) -> [()];
    glVertexAttribL1dv(index: u32, v: *const f64 [1]) -> [()];
    glVertexAttribL2d(index: u32, x: f64, y: f64) -> [()];
    glVertexAttribL2dv(index: u32, v: *const f64 [2]) -> [()];
    glVertexAttribL3d(index: u32, x: f64, y: f64, z: f64) -> [()];
    glVertexAttribL3dv(index: u32, v: *const f64 [3]) -> [()];
    glVertexAttribL4d(index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    glVertexAttribL4dv(index: u32, v: *const f64 [4]) -> [()];
    glVertexAttribLPointer(index: u32, size: i32, r#type: u32, stride: i32, pointer: *const u8 [size as i64]) -> [()];
    glViewportArrayv(first: u32, count: i32, v: *const f32) -> [()];
    glViewportIndexedf(index: u32, x: f32, y: f32, w: f32, h: f32) -> [()];
    glViewportIndexedfv(index: u32, v: *const f32 [4]) -> [()];
}
version_4_2 {
    glBindImageTexture(unit: u32, texture: u32, level: i32, layered: u8, layer: i32, access: u32, format: u32) -> [()];
    glDrawArraysInstancedBaseInstance(mode: u32, first: i32, count: i32, instancecount: i32, baseinstance: u32) -> [()];
    glDrawElementsInstancedBaseInstance(mode: u32, count: i32, r#type: u32, indices: *const u8 [count as i64], instancecount: i32, baseinstance: u32) -> [()];
    glDrawElementsInstancedBaseVertexBaseInstance(mode: u32, count: i32, r#type: u32, indices: *const u8 [count as i64], instancecount: i32, basevertex: i32, baseinstance: u32) -> [()];
    glDrawTransformFeedbackInstanced(mode: u32, id: u32, instancecount: i32) -> [()];
    glDrawTransformFeedbackStreamInstanced(mode: u32, id: u32, stream: u32, instancecount: i32) -> [()];
    glGetActiveAtomicCounterBufferiv(program: u32, bufferIndex: u32, pname: u32, params: *mut i32) -> [()];
    glGetInternalformativ(target: u32, internalformat: u32, pname: u32, count: i32, params: *mut i32 [count as i64]) -> [()];
    glMemoryBarrier(barriers: u32) -> [()];
    glTexStorage1D(target: u32, levels: i32, internalformat: u32, width: i32) -> [()];
    glTexStorage2D(target: u32, levels: i32, internalformat: u32, width: i32, height: i32) -> [()];
    glTexStorage3D(target: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32) -> [()];
}
version_4_3 {
    glBindVertexBuffer(bindingindex: u32, buffer: u32, offset: isize, stride: i32) -> [()];
    glClearBufferData(target: u32, internalformat: u32, format: u32, r#type: u32, data: *const u8) -> [()];
    glClearBufferSubData(target: u32, internalformat: u32, offset: isize, size: isize, format: u32, r#type: u32, data: *const u8) -> [()];
    glCopyImageSubData(srcName: u32, srcTarget: u32, srcLevel: i32, srcX: i32, srcY: i32, srcZ: i32, dstName: u32, dstTarget: u32, dstLevel: i32, dstX: i32, dstY: i32, dstZ: i32, srcWidth: i32, srcHeight: i32, srcDepth: i32) -> [()];
    glDebugMessageCallback(callback: Option<DebugCallback>, userParam: *const u8) -> [()];
    glDebugMessageControl(source: u32, r#type: u32, severity: u32, count: i32, ids: *const u32 [count as i64], enabled: u8) -> [()];
    glDebugMessageInsert(source: u32, r#type: u32, id: u32, severity: u32, length: i32, buf: *const u8) -> [()];
    glDispatchCompute(num_groups_x: u32, num_groups_y: u32, num_groups_z: u32) -> [()];
    glDispatchComputeIndirect(indirect: isize) -> [()];
    glFramebufferParameteri(target: u32, pname: u32, param: i32) -> [()];
    glGetDebugMessageLog(count: u32, bufSize: i32, sources: *mut u32 [count as i64], types: *mut u32 [count as i64], ids: *mut u32 [count as i64], severities: *mut u32 [count as i64], lengths: *mut i32 [count as i64], messageLog: *mut u8 [bufSize as i64]) -> [u32];
    glGetFramebufferParameteriv(target: u32, pname: u32, params: *mut i32) -> [()];
    glGetInternalformati64v(target: u32, internalformat: u32, pname: u32, count: i32, params: *mut i64 [count as i64]) -> [()];
    glGetObjectLabel(identifier: u32, name: u32, bufSize: i32, length: *mut i32 [1], label: *mut u8 [bufSize as i64]) -> [()];
    glGetObjectPtrLabel(ptr: *const u8, bufSize: i32, length: *mut i32 [1], label: *mut u8 [bufSize as i64]) -> [()];
    glGetProgramInterfaceiv(program: u32, programInterface: u32, pname: u32, params: *mut i32) -> [()];
    glGetProgramResourceIndex(program: u32, programInterface: u32, name: *const u8) -> [u32] else gl::INVALID_INDEX;
    glGetProgramResourceLocation(program: u32, programInterface: u32, name: *const u8) -> [i32] else u32::MAX;
    glGetProgramResourceLocationIndex(program: u32, programInterface: u32, name: *const u8) -> [i32] else u32::MAX;
    glGetProgramResourceName(program: u32, programInterface: u32, index: u32, bufSize: i32, length: *mut i32 [1], name: *mut u8 [bufSize as i64]) -> [()];
    glGetProgramResourceiv(program: u32, programInterface: u32, index: u32, propCount: i32, props: *const u32 [propCount as i64], count: i32, length: *mut i32 [1], params: *mut i32 [count as i64]) -> [()];
    glInvalidateBufferData(buffer: u32) -> [()];
    glInvalidateBufferSubData(buffer: u32, offset: isize, length: isize) -> [()];
    glInvalidateFramebuffer(target: u32, numAttachments: i32, attachments: *const u32 [numAttachments as i64]) -> [()];
    glInvalidateSubFramebuffer(target: u32, numAttachments: i32, attachments: *const u32 [numAttachments as i64], x: i32, y: i32, width: i32, height: i32) -> [()];
    glInvalidateTexImage(texture: u32, level: i32) -> [()];
    glInvalidateTexSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32) -> [()];
    glMultiDrawArraysIndirect(mode: u32, indirect: *const u8, drawcount: i32, stride: i32) -> [()];
    glMultiDrawElementsIndirect(mode: u32, r#type: u32, indirect: *const u8, drawcount: i32, stride: i32) -> [()];
    glObjectLabel(identifier: u32, name: u32, length: i32, label: *const u8) -> [()];
    glObjectPtrLabel(ptr: *const u8, length: i32, label: *const u8) -> [()];
    glPopDebugGroup() -> [()];
    glPushDebugGroup(source: u32, id: u32, length: i32, message: *const u8) -> [()];
    glShaderStorageBlockBinding(program: u32, storageBlockIndex: u32, storageBlockBinding: u32) -> [()];
    glTexBufferRange(target: u32, internalformat: u32, buffer: u32, offset: isize, size: isize) -> [()];
    glTexStorage2DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    glTexStorage3DMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    glTextureView(texture: u32, target: u32, origtexture: u32, internalformat: u32, minlevel: u32, numlevels: u32, minlayer: u32, numlayers: u32) -> [()];
    glVertexAttribBinding(attribindex: u32, bindingindex: u32) -> [()];
    glVertexAttribFormat(attribindex: u32, size: i32, r#type: u32, normalized: u8, relativeoffset: u32) -> [()];
    glVertexAttribIFormat(attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    glVertexAttribLFormat(attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    glVertexBindingDivisor(bindingindex: u32, divisor: u32) -> [()];
}
version_4_4 {
    glBindBuffersBase(target: u32, first: u32, count: i32, buffers: *const u32 [count as i64]) -> [()];
    glBindBuffersRange(target: u32, first: u32, count: i32, buffers: *const u32 [count as i64], offsets: *const isize [count as i64], sizes: *const isize [count as i64]) -> [()];
    glBindImageTextures(first: u32, count: i32, textures: *const u32 [count as i64]) -> [()];
    glBindSamplers(first: u32, count: i32, samplers: *const u32 [count as i64]) -> [()];
    glBindTextures(first: u32, count: i32, textures: *const u32 [count as i64]) -> [()];
    glBindVertexBuffers(first: u32, count: i32, buffers: *const u32 [count as i64], offsets: *const isize [count as i64], strides: *const i32 [count as i64]) -> [()];
    glBufferStorage(target: u32, size: isize, data: *const u8 [size as i64], flags: u32) -> [()];
    glClearTexImage(texture: u32, level: i32, format: u32, r#type: u32, data: *const u8) -> [()];
    glClearTexSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, data: *const u8) -> [()];
}
version_4_5 {
    glBindTextureUnit(unit: u32, texture: u32) -> [()];
    glBlitNamedFramebuffer(readFramebuffer: u32, drawFramebuffer: u32, srcX0: i32, srcY0: i32, srcX1: i32, srcY1: i32, dstX0: i32, dstY0: i32, dstX1: i32, dstY1: i32, mask: u32, filter: u32) -> [()];
    glCheckNamedFramebufferStatus(framebuffer: u32, target: u32) -> [u32];
    glClearNamedBufferData(buffer: u32, internalformat: u32, format: u32, r#type: u32, data: *const u8) -> [()];
    glClearNamedBufferSubData(buffer: u32, internalformat: u32, offset: isize, size: isize, format: u32, r#type: u32, data: *const u8) -> [()];
    glClearNamedFramebufferfi(framebuffer: u32, buffer: u32, drawbuffer: i32, depth: f32, stencil: i32) -> [()];
    glClearNamedFramebufferfv(framebuffer: u32, buffer: u32, drawbuffer: i32, value: *const f32) -> [()];
    glClearNamedFramebufferiv(framebuffer: u32, buffer: u32, drawbuffer: i32, value: *const i32) -> [()];
    glClearNamedFramebufferuiv(framebuffer: u32, buffer: u32, drawbuffer: i32, value: *const u32) -> [()];
    glClipControl(origin: u32, depth: u32) -> [()];
    glCompressedTextureSubImage1D(texture: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, data: *const u8) -> [()];
    glCompressedTextureSubImage2D(texture: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, data: *const u8) -> [()];
    glCompressedTextureSubImage3D(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, data: *const u8) -> [()];
    glCopyNamedBufferSubData(readBuffer: u32, writeBuffer: u32, readOffset: isize, writeOffset: isize, size: isize) -> [()];
    glCopyTextureSubImage1D(texture: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    glCopyTextureSubImage2D(texture: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glCopyTextureSubImage3D(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glCreateBuffers(n: i32, buffers: *mut u32 [n as i64]) -> [()];
    glCreateFramebuffers(n: i32, framebuffers: *mut u32 [n as i64]) -> [()];
    glCreateProgramPipelines(n: i32, pipelines: *mut u32 [n as i64]) -> [()];
    glCreateQueries(target: u32, n: i32, ids: *mut u32 [n as i64]) -> [()];
    glCreateRenderbuffers(n: i32, renderbuffers: *mut u32 [n as i64]) -> [()];
    glCreateSamplers(n: i32, samplers: *mut u32 [n as i64]) -> [()];
    glCreateTextures(target: u32, n: i32, textures: *mut u32 [n as i64]) -> [()];
    glCreateTransformFeedbacks(n: i32, ids: *mut u32 [n as i64]) -> [()];
    glCreateVertexArrays(n: i32, arrays: *mut u32 [n as i64]) -> [()];
    glDisableVertexArrayAttrib(vaobj: u32, index: u32) -> [()];
    glEnableVertexArrayAttrib(vaobj: u32, index: u32) -> [()];
    glFlushMappedNamedBufferRange(buffer: u32, offset: isize, length: isize) -> [()];
    glGenerateTextureMipmap(texture: u32) -> [()];
    glGetCompressedTextureImage(texture: u32, level: i32, bufSize: i32, pixels: *mut u8) -> [()];
    glGetCompressedTextureSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, bufSize: i32, pixels: *mut u8) -> [()];
    glGetGraphicsResetStatus() -> [u32];
    glGetNamedBufferParameteri64v(buffer: u32, pname: u32, params: *mut i64) -> [()];
    glGetNamedBufferParameteriv(buffer: u32, pname: u32, params: *mut i32) -> [()];
    glGetNamedBufferPointerv(buffer: u32, pname: u32, params: *mut *mut u8 [1]) -> [()];
    glGetNamedBufferSubData(buffer: u32, offset: isize, size: isize, data: *mut u8) -> [()];
    glGetNamedFramebufferAttachmentParameteriv(framebuffer: u32, attachment: u32, pname: u32, params: *mut i32) -> [()];
    glGetNamedFramebufferParameteriv(framebuffer: u32, pname: u32, param: *mut i32) -> [()];
    glGetNamedRenderbufferParameteriv(renderbuffer: u32, pname: u32, params: *mut i32) -> [()];
    glGetQueryBufferObjecti64v(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    glGetQueryBufferObjectiv(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    glGetQueryBufferObjectui64v(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    glGetQueryBufferObjectuiv(id: u32, buffer: u32, pname: u32, offset: isize) -> [()];
    glGetTextureImage(texture: u32, level: i32, format: u32, r#type: u32, bufSize: i32, pixels: *mut u8) -> [()];
    glGetTextureLevelParameterfv(texture: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    glGetTextureLevelParameteriv(texture: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    glGetTextureParameterIiv(texture: u32, pname: u32, params: *mut i32) -> [()];
    glGetTextureParameterIuiv(texture: u32, pname: u32, params: *mut u32) -> [()];
    glGetTextureParameterfv(texture: u32, pname: u32, params: *mut f32) -> [()];
    glGetTextureParameteriv(texture: u32, pname: u32, params: *mut i32) -> [()];
    glGetTextureSubImage(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, bufSize: i32, pixels: *mut u8) -> [()];
    glGetTransformFeedbacki64_v(xfb: u32, pname: u32, index: u32, param: *mut i64) -> [()];
    glGetTransformFeedbacki_v(xfb: u32, pname: u32, index: u32, param: *mut i32) -> [()];
    glGetTransformFeedbackiv(xfb: u32, pname: u32, param: *mut i32) -> [()];
    glGetVertexArrayIndexed64iv(vaobj: u32, index: u32, pname: u32, param: *mut i64) -> [()];
    glGetVertexArrayIndexediv(vaobj: u32, index: u32, pname: u32, param: *mut i32) -> [()];
    glGetVertexArrayiv(vaobj: u32, pname: u32, param: *mut i32) -> [()];
    glGetnColorTable(target: u32, format: u32, r#type: u32, bufSize: i32, table: *mut u8 [bufSize as i64]) -> [()];
    glGetnCompressedTexImage(target: u32, lod: i32, bufSize: i32, pixels: *mut u8 [bufSize as i64]) -> [()];
    glGetnConvolutionFilter(target: u32, format: u32, r#type: u32, bufSize: i32, image: *mut u8 [bufSize as i64]) -> [()];
    glGetnHistogram(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    glGetnMapdv(target: u32, query: u32, bufSize: i32, v: *mut f64) -> [()];
    glGetnMapfv(target: u32, query: u32, bufSize: i32, v: *mut f32) -> [()];
    glGetnMapiv(target: u32, query: u32, bufSize: i32, v: *mut i32) -> [()];
    glGetnMinmax(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    glGetnPixelMapfv(map: u32, bufSize: i32, values: *mut f32) -> [()];
    glGetnPixelMapuiv(map: u32, bufSize: i32, values: *mut u32) -> [()];
    glGetnPixelMapusv(map: u32, bufSize: i32, values: *mut u16) -> [()];
    glGetnPolygonStipple(bufSize: i32, pattern: *mut u8 [bufSize as i64]) -> [()];
    glGetnSeparableFilter(target: u32, format: u32, r#type: u32, rowBufSize: i32, row: *mut u8 [rowBufSize as i64], columnBufSize: i32, column: *mut u8 [columnBufSize as i64], span: *mut u8 [0]) -> [()];
    glGetnTexImage(target: u32, level: i32, format: u32, r#type: u32, bufSize: i32, pixels: *mut u8 [bufSize as i64]) -> [()];
    glGetnUniformdv(program: u32, location: i32, bufSize: i32, params: *mut f64) -> [()];
    glGetnUniformfv(program: u32, location: i32, bufSize: i32, params: *mut f32) -> [()];
    glGetnUniformiv(program: u32, location: i32, bufSize: i32, params: *mut i32) -> [()];
    glGetnUniformuiv(program: u32, location: i32, bufSize: i32, params: *mut u32) -> [()];
    glInvalidateNamedFramebufferData(framebuffer: u32, numAttachments: i32, attachments: *const u32) -> [()];
    glInvalidateNamedFramebufferSubData(framebuffer: u32, numAttachments: i32, attachments: *const u32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glMapNamedBuffer(buffer: u32, access: u32) -> [*mut u8];
    glMapNamedBufferRange(buffer: u32, offset: isize, length: isize, access: u32) -> [*mut u8];
    glMemoryBarrierByRegion(barriers: u32) -> [()];
    glNamedBufferData(buffer: u32, size: isize, data: *const u8, usage: u32) -> [()];
    glNamedBufferStorage(buffer: u32, size: isize, data: *const u8 [size as i64], flags: u32) -> [()];
    glNamedBufferSubData(buffer: u32, offset: isize, size: isize, data: *const u8) -> [()];
    glNamedFramebufferDrawBuffer(framebuffer: u32, buf: u32) -> [()];
    glNamedFramebufferDrawBuffers(framebuffer: u32, n: i32, bufs: *const u32) -> [()];
    glNamedFramebufferParameteri(framebuffer: u32, pname: u32, param: i32) -> [()];
    glNamedFramebufferReadBuffer(framebuffer: u32, src: u32) -> [()];
    glNamedFramebufferRenderbuffer(framebuffer: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32) -> [()];
    glNamedFramebufferTexture(framebuffer: u32, attachment: u32, texture: u32, level: i32) -> [()];
    glNamedFramebufferTextureLayer(framebuffer: u32, attachment: u32, texture: u32, level: i32, layer: i32) -> [()];
    glNamedRenderbufferStorage(renderbuffer: u32, internalformat: u32, width: i32, height: i32) -> [()];
    glNamedRenderbufferStorageMultisample(renderbuffer: u32, samples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    glReadnPixels(x: i32, y: i32, width: i32, height: i32, format: u32, r#type: u32, bufSize: i32, data: *mut u8 [bufSize as i64]) -> [()];
    glTextureBarrier() -> [()];
    glTextureBuffer(texture: u32, internalformat: u32, buffer: u32) -> [()];
    glTextureBufferRange(texture: u32, internalformat: u32, buffer: u32, offset: isize, size: isize) -> [()];
    glTextureParameterIiv(texture: u32, pname: u32, params: *const i32) -> [()];
    glTextureParameterIuiv(texture: u32, pname: u32, params: *const u32) -> [()];
    glTextureParameterf(texture: u32, pname: u32, param: f32) -> [()];
    glTextureParameterfv(texture: u32, pname: u32, param: *const f32) -> [()];
    glTextureParameteri(texture: u32, pname: u32, param: i32) -> [()];
    glTextureParameteriv(texture: u32, pname: u32, param: *const i32) -> [()];
    glTextureStorage1D(texture: u32, levels: i32, internalformat: u32, width: i32) -> [()];
    glTextureStorage2D(texture: u32, levels: i32, internalformat: u32, width: i32, height: i32) -> [()];
    glTextureStorage2DMultisample(texture: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    glTextureStorage3D(texture: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32) -> [()];
    glTextureStorage3DMultisample(texture: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    glTextureSubImage1D(texture: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTextureSubImage2D(texture: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTextureSubImage3D(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTransformFeedbackBufferBase(xfb: u32, index: u32, buffer: u32) -> [()];
    glTransformFeedbackBufferRange(xfb: u32, index: u32, buffer: u32, offset: isize, size: isize) -> [()];
    glUnmapNamedBuffer(buffer: u32) -> [u8];
    glVertexArrayAttribBinding(vaobj: u32, attribindex: u32, bindingindex: u32) -> [()];
    glVertexArrayAttribFormat(vaobj: u32, attribindex: u32, size: i32, r#type: u32, normalized: u8, relativeoffset: u32) -> [()];
    glVertexArrayAttribIFormat(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    glVertexArrayAttribLFormat(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    glVertexArrayBindingDivisor(vaobj: u32, bindingindex: u32, divisor: u32) -> [()];
    glVertexArrayElementBuffer(vaobj: u32, buffer: u32) -> [()];
    glVertexArrayVertexBuffer(vaobj: u32, bindingindex: u32, buffer: u32, offset: isize, stride: i32) -> [()];
    glVertexArrayVertexBuffers(vaobj: u32, first: u32, count: i32, buffers: *const u32, offsets: *const isize, strides: *const i32) -> [()];
}
version_4_6 {
    glMultiDrawArraysIndirectCount(mode: u32, indirect: *const u8, drawcount: isize, maxdrawcount: i32, stride: i32) -> [()];
    glMultiDrawElementsIndirectCount(mode: u32, r#type: u32, indirect: *const u8, drawcount: isize, maxdrawcount: i32, stride: i32) -> [()];
    glPolygonOffsetClamp(factor: f32, units: f32, clamp: f32) -> [()];
    glSpecializeShader(shader: u32, pEntryPoint: *const u8, numSpecializationConstants: u32, pConstantIndex: *const u32, pConstantValue: *const u32) -> [()];
}
es_version_3_2 {
    glBlendBarrier() -> [()];
    glPrimitiveBoundingBox(minX: f32, minY: f32, minZ: f32, minW: f32, maxX: f32, maxY: f32, maxZ: f32, maxW: f32) -> [()];
}
arb_fragment_program {
    glBindProgramARB(target: u32, program: u32) -> [()];
    glDeleteProgramsARB(n: i32, programs: *const u32 [n as i64]) -> [()];
    glGenProgramsARB(n: i32, programs: *mut u32 [n as i64]) -> [()];
    glGetProgramEnvParameterdvARB(target: u32, index: u32, params: *mut f64 [4]) -> [()];
    glGetProgramEnvParameterfvARB(target: u32, index: u32, params: *mut f32 [4]) -> [()];
    glGetProgramLocalParameterdvARB(target: u32, index: u32, params: *mut f64 [4]) -> [()];
    glGetProgramLocalParameterfvARB(target: u32, index: u32, params: *mut f32 [4]) -> [()];
    glGetProgramStringARB(target: u32, pname: u32, string: *mut u8) -> [()];
    glGetProgramivARB(target: u32, pname: u32, params: *mut i32 [1]) -> [()];
    glIsProgramARB(program: u32) -> [u8];
    glProgramEnvParameter4dARB(target: u32, index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    glProgramEnvParameter4dvARB(target: u32, index: u32, params: *const f64 [4]) -> [()];
    glProgramEnvParameter4fARB(target: u32, index: u32, x: f32, y: f32, z: f32, w: f32) -> [()];
    glProgramEnvParameter4fvARB(target: u32, index: u32, params: *const f32 [4]) -> [()];
    glProgramLocalParameter4dARB(target: u32, index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    glProgramLocalParameter4dvARB(target: u32, index: u32, params: *const f64 [4]) -> [()];
    glProgramLocalParameter4fARB(target: u32, index: u32, x: f32, y: f32, z: f32, w: f32) -> [()];
    glProgramLocalParameter4fvARB(target: u32, index: u32, params: *const f32 [4]) -> [()];
    glProgramStringARB(target: u32, format: u32, len: i32, string: *const u8 [len as i64]) -> [()];
}
arb_parallel_shader_compile {
    glMaxShaderCompilerThreadsKHR(count: u32) -> [()];
}
arb_robustness {
    glGetGraphicsResetStatusARB() -> [u32];
    glGetnColorTableARB(target: u32, format: u32, r#type: u32, bufSize: i32, table: *mut u8 [bufSize as i64]) -> [()];
    glGetnCompressedTexImageARB(target: u32, lod: i32, bufSize: i32, img: *mut u8 [bufSize as i64]) -> [()];
    glGetnConvolutionFilterARB(target: u32, format: u32, r#type: u32, bufSize: i32, image: *mut u8 [bufSize as i64]) -> [()];
    glGetnHistogramARB(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    glGetnMapdvARB(target: u32, query: u32, bufSize: i32, v: *mut f64) -> [()];
    glGetnMapfvARB(target: u32, query: u32, bufSize: i32, v: *mut f32 [bufSize as i64]) -> [()];
    glGetnMapivARB(target: u32, query: u32, bufSize: i32, v: *mut i32 [bufSize as i64]) -> [()];
    glGetnMinmaxARB(target: u32, reset: u8, format: u32, r#type: u32, bufSize: i32, values: *mut u8 [bufSize as i64]) -> [()];
    glGetnPixelMapfvARB(map: u32, bufSize: i32, values: *mut f32) -> [()];
    glGetnPixelMapuivARB(map: u32, bufSize: i32, values: *mut u32 [bufSize as i64]) -> [()];
    glGetnPixelMapusvARB(map: u32, bufSize: i32, values: *mut u16 [bufSize as i64]) -> [()];
    glGetnPolygonStippleARB(bufSize: i32, pattern: *mut u8 [bufSize as i64]) -> [()];
    glGetnSeparableFilterARB(target: u32, format: u32, r#type: u32, rowBufSize: i32, row: *mut u8 [rowBufSize as i64], columnBufSize: i32, column: *mut u8 [columnBufSize as i64], span: *mut u8 [0]) -> [()];
    glGetnTexImageARB(target: u32, level: i32, format: u32, r#type: u32, bufSize: i32, img: *mut u8 [bufSize as i64]) -> [()];
    glGetnUniformdvARB(program: u32, location: i32, bufSize: i32, params: *mut f64) -> [()];
    glGetnUniformfvARB(program: u32, location: i32, bufSize: i32, params: *mut f32) -> [()];
    glGetnUniformivARB(program: u32, location: i32, bufSize: i32, params: *mut i32) -> [()];
    glGetnUniformuivARB(program: u32, location: i32, bufSize: i32, params: *mut u32) -> [()];
}
arb_shader_objects {
    glDeleteObjectARB(obj: u32) -> [()];
    glGetAttachedObjectsARB(containerObj: u32, maxCount: i32, count: *mut i32 [1], obj: *mut u32 [maxCount as i64]) -> [()];
    glGetHandleARB(pname: u32) -> [u32];
    glGetInfoLogARB(obj: u32, maxLength: i32, length: *mut i32 [1], infoLog: *mut u8 [maxLength as i64]) -> [()];
    glGetObjectParameterfvARB(obj: u32, pname: u32, params: *mut f32) -> [()];
    glGetObjectParameterivARB(obj: u32, pname: u32, params: *mut i32) -> [()];
}
ati_separate_stencil {
    glStencilFuncSeparateATI(frontfunc: u32, backfunc: u32, r#ref: i32, mask: u32) -> [()];
}
ext_egl_image_storage {
    glEGLImageTargetTexStorageEXT(target: u32, image: usize, attrib_list: *const i32) -> [()];
    glEGLImageTargetTextureStorageEXT(texture: u32, image: usize, attrib_list: *const i32) -> [()];
}
ext_compiled_vertex_array {
    glLockArraysEXT(first: i32, count: i32) -> [()];
    glUnlockArraysEXT() -> [()];
}
ext_depth_bounds_test {
    glDepthBoundsEXT(zmin: f64, zmax: f64) -> [()];
}
ext_direct_state_access {
    glBindMultiTextureEXT(texunit: u32, target: u32, texture: u32) -> [()];
    glCheckNamedFramebufferStatusEXT(framebuffer: u32, target: u32) -> [u32];
    glClearNamedBufferDataEXT(buffer: u32, internalformat: u32, format: u32, r#type: u32, data: *const u8) -> [()];
    glClearNamedBufferSubDataEXT(buffer: u32, internalformat: u32, offset: isize, size: isize, format: u32, r#type: u32, data: *const u8) -> [()];
    glClientAttribDefaultEXT(mask: u32) -> [()];
    glCompressedMultiTexImage1DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, width: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedMultiTexImage2DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedMultiTexImage3DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedMultiTexSubImage1DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedMultiTexSubImage2DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedMultiTexSubImage3DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedTextureImage1DEXT(texture: u32, target: u32, level: i32, internalformat: u32, width: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedTextureImage2DEXT(texture: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedTextureImage3DEXT(texture: u32, target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedTextureSubImage1DEXT(texture: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedTextureSubImage2DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCompressedTextureSubImage3DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, bits: *const u8 [imageSize as i64]) -> [()];
    glCopyMultiTexImage1DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, border: i32) -> [()];
    glCopyMultiTexImage2DEXT(texunit: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, height: i32, border: i32) -> [()];
    glCopyMultiTexSubImage1DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    glCopyMultiTexSubImage2DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glCopyMultiTexSubImage3DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glCopyTextureImage1DEXT(texture: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, border: i32) -> [()];
    glCopyTextureImage2DEXT(texture: u32, target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, height: i32, border: i32) -> [()];
    glCopyTextureSubImage1DEXT(texture: u32, target: u32, level: i32, xoffset: i32, x: i32, y: i32, width: i32) -> [()];
    glCopyTextureSubImage2DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glCopyTextureSubImage3DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glDisableClientStateIndexedEXT(array: u32, index: u32) -> [()];
    glDisableClientStateiEXT(array: u32, index: u32) -> [()];
    glDisableVertexArrayAttribEXT(vaobj: u32, index: u32) -> [()];
    glDisableVertexArrayEXT(vaobj: u32, array: u32) -> [()];
    glEnableClientStateIndexedEXT(array: u32, index: u32) -> [()];
    glEnableClientStateiEXT(array: u32, index: u32) -> [()];
    glEnableVertexArrayAttribEXT(vaobj: u32, index: u32) -> [()];
    glEnableVertexArrayEXT(vaobj: u32, array: u32) -> [()];
    glFlushMappedNamedBufferRangeEXT(buffer: u32, offset: isize, length: isize) -> [()];
    glFramebufferDrawBufferEXT(framebuffer: u32, mode: u32) -> [()];
    glFramebufferDrawBuffersEXT(framebuffer: u32, n: i32, bufs: *const u32 [n as i64]) -> [()];
    glFramebufferReadBufferEXT(framebuffer: u32, mode: u32) -> [()];
    glGenerateMultiTexMipmapEXT(texunit: u32, target: u32) -> [()];
    glGenerateTextureMipmapEXT(texture: u32, target: u32) -> [()];
    glGetCompressedMultiTexImageEXT(texunit: u32, target: u32, lod: i32, img: *mut u8) -> [()];
    glGetCompressedTextureImageEXT(texture: u32, target: u32, lod: i32, img: *mut u8) -> [()];
    glGetFramebufferParameterivEXT(framebuffer: u32, pname: u32, params: *mut i32) -> [()];
    glGetMultiTexEnvfvEXT(texunit: u32, target: u32, pname: u32, params: *mut f32) -> [()];
    glGetMultiTexEnvivEXT(texunit: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    glGetMultiTexGendvEXT(texunit: u32, coord: u32, pname: u32, params: *mut f64) -> [()];
    glGetMultiTexGenfvEXT(texunit: u32, coord: u32, pname: u32, params: *mut f32) -> [()];
    glGetMultiTexGenivEXT(texunit: u32, coord: u32, pname: u32, params: *mut i32) -> [()];
    glGetMultiTexImageEXT(texunit: u32, target: u32, level: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    glGetMultiTexLevelParameterfvEXT(texunit: u32, target: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    glGetMultiTexLevelParameterivEXT(texunit: u32, target: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    glGetMultiTexParameterIivEXT(texunit: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    glGetMultiTexParameterIuivEXT(texunit: u32, target: u32, pname: u32, params: *mut u32) -> [()];
    glGetMultiTexParameterfvEXT(texunit: u32, target: u32, pname: u32, params: *mut f32) -> [()];
    glGetMultiTexParameterivEXT(texunit: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    glGetNamedBufferParameterivEXT(buffer: u32, pname: u32, params: *mut i32) -> [()];
    glGetNamedBufferPointervEXT(buffer: u32, pname: u32, params: *mut *mut u8 [1]) -> [()];
    glGetNamedBufferSubDataEXT(buffer: u32, offset: isize, size: isize, data: *mut u8) -> [()];
    glGetNamedFramebufferAttachmentParameterivEXT(framebuffer: u32, attachment: u32, pname: u32, params: *mut i32) -> [()];
    glGetNamedFramebufferParameterivEXT(framebuffer: u32, pname: u32, params: *mut i32) -> [()];
    glGetNamedProgramLocalParameterIivEXT(program: u32, target: u32, index: u32, params: *mut i32 [4]) -> [()];
    glGetNamedProgramLocalParameterIuivEXT(program: u32, target: u32, index: u32, params: *mut u32 [4]) -> [()];
    glGetNamedProgramLocalParameterdvEXT(program: u32, target: u32, index: u32, params: *mut f64 [4]) -> [()];
    glGetNamedProgramLocalParameterfvEXT(program: u32, target: u32, index: u32, params: *mut f32 [4]) -> [()];
    glGetNamedProgramStringEXT(program: u32, target: u32, pname: u32, string: *mut u8) -> [()];
    glGetNamedProgramivEXT(program: u32, target: u32, pname: u32, params: *mut i32 [1]) -> [()];
    glGetNamedRenderbufferParameterivEXT(renderbuffer: u32, pname: u32, params: *mut i32) -> [()];
    glGetPointerIndexedvEXT(target: u32, index: u32, data: *mut *mut u8 [1]) -> [()];
    glGetPointeri_vEXT(pname: u32, index: u32, params: *mut *mut u8 [1]) -> [()];
    glGetTextureImageEXT(texture: u32, target: u32, level: i32, format: u32, r#type: u32, pixels: *mut u8) -> [()];
    glGetTextureLevelParameterfvEXT(texture: u32, target: u32, level: i32, pname: u32, params: *mut f32) -> [()];
    glGetTextureLevelParameterivEXT(texture: u32, target: u32, level: i32, pname: u32, params: *mut i32) -> [()];
    glGetTextureParameterIivEXT(texture: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    glGetTextureParameterIuivEXT(texture: u32, target: u32, pname: u32, params: *mut u32) -> [()];
    glGetTextureParameterfvEXT(texture: u32, target: u32, pname: u32, params: *mut f32) -> [()];
    glGetTextureParameterivEXT(texture: u32, target: u32, pname: u32, params: *mut i32) -> [()];
    glGetVertexArrayIntegeri_vEXT(vaobj: u32, index: u32, pname: u32, param: *mut i32) -> [()];
    glGetVertexArrayIntegervEXT(vaobj: u32, pname: u32, param: *mut i32) -> [()];
    glGetVertexArrayPointeri_vEXT(vaobj: u32, index: u32, pname: u32, param: *mut *mut u8 [1]) -> [()];
    glGetVertexArrayPointervEXT(vaobj: u32, pname: u32, param: *mut *mut u8 [1]) -> [()];
    glMapNamedBufferEXT(buffer: u32, access: u32) -> [*mut u8];
    glMapNamedBufferRangeEXT(buffer: u32, offset: isize, length: isize, access: u32) -> [*mut u8];
    glMatrixFrustumEXT(mode: u32, left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    glMatrixLoadIdentityEXT(mode: u32) -> [()];
    glMatrixLoadTransposedEXT(mode: u32, m: *const f64 [16]) -> [()];
    glMatrixLoadTransposefEXT(mode: u32, m: *const f32 [16]) -> [()];
    glMatrixLoaddEXT(mode: u32, m: *const f64 [16]) -> [()];
    glMatrixLoadfEXT(mode: u32, m: *const f32 [16]) -> [()];
    glMatrixMultTransposedEXT(mode: u32, m: *const f64 [16]) -> [()];
    glMatrixMultTransposefEXT(mode: u32, m: *const f32 [16]) -> [()];
    glMatrixMultdEXT(mode: u32, m: *const f64 [16]) -> [()];
    glMatrixMultfEXT(mode: u32, m: *const f32 [16]) -> [()];
    glMatrixOrthoEXT(mode: u32, left: f64, right: f64, bottom: f64, top: f64, zNear: f64, zFar: f64) -> [()];
    glMatrixPopEXT(mode: u32) -> [()];
    glMatrixPushEXT(mode: u32) -> [()];
    glMatrixRotatedEXT(mode: u32, angle: f64, x: f64, y: f64, z: f64) -> [()];
    glMatrixRotatefEXT(mode: u32, angle: f32, x: f32, y: f32, z: f32) -> [()];
    glMatrixScaledEXT(mode: u32, x: f64, y: f64, z: f64) -> [()];
    glMatrixScalefEXT(mode: u32, x: f32, y: f32, z: f32) -> [()];
    glMatrixTranslatedEXT(mode: u32, x: f64, y: f64, z: f64) -> [()];
    glMatrixTranslatefEXT(mode: u32, x: f32, y: f32, z: f32) -> [()];
    glMultiTexBufferEXT(texunit: u32, target: u32, internalformat: u32, buffer: u32) -> [()];
    glMultiTexCoordPointerEXT(texunit: u32, size: i32, r#type: u32, stride: i32, pointer: *const u8) -> [()];
    glMultiTexEnvfEXT(texunit: u32, target: u32, pname: u32, param: f32) -> [()];
    glMultiTexEnvfvEXT(texunit: u32, target: u32, pname: u32, params: *const f32) -> [()];
    glMultiTexEnviEXT(texunit: u32, target: u32, pname: u32, param: i32) -> [()];
    glMultiTexEnvivEXT(texunit: u32, target: u32, pname: u32, params: *const i32) -> [()];
    glMultiTexGendEXT(texunit: u32, coord: u32, pname: u32, param: f64) -> [()];
    glMultiTexGendvEXT(texunit: u32, coord: u32, pname: u32, params: *const f64) -> [()];
    glMultiTexGenfEXT(texunit: u32, coord: u32, pname: u32, param: f32) -> [()];
    glMultiTexGenfvEXT(texunit: u32, coord: u32, pname: u32, params: *const f32) -> [()];
    glMultiTexGeniEXT(texunit: u32, coord: u32, pname: u32, param: i32) -> [()];
    glMultiTexGenivEXT(texunit: u32, coord: u32, pname: u32, params: *const i32) -> [()];
    glMultiTexImage1DEXT(texunit: u32, target: u32, level: i32, internalformat: i32, width: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glMultiTexImage2DEXT(texunit: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glMultiTexImage3DEXT(texunit: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, depth: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glMultiTexParameterIivEXT(texunit: u32, target: u32, pname: u32, params: *const i32) -> [()];
    glMultiTexParameterIuivEXT(texunit: u32, target: u32, pname: u32, params: *const u32) -> [()];
    glMultiTexParameterfEXT(texunit: u32, target: u32, pname: u32, param: f32) -> [()];
    glMultiTexParameterfvEXT(texunit: u32, target: u32, pname: u32, params: *const f32) -> [()];
    glMultiTexParameteriEXT(texunit: u32, target: u32, pname: u32, param: i32) -> [()];
    glMultiTexParameterivEXT(texunit: u32, target: u32, pname: u32, params: *const i32) -> [()];
    glMultiTexRenderbufferEXT(texunit: u32, target: u32, renderbuffer: u32) -> [()];
    glMultiTexSubImage1DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glMultiTexSubImage2DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glMultiTexSubImage3DEXT(texunit: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glNamedBufferDataEXT(buffer: u32, size: isize, data: *const u8, usage: u32) -> [()];
    glNamedCopyBufferSubDataEXT(readBuffer: u32, writeBuffer: u32, readOffset: isize, writeOffset: isize, size: isize) -> [()];
    glNamedFramebufferParameteriEXT(framebuffer: u32, pname: u32, param: i32) -> [()];
    glNamedFramebufferRenderbufferEXT(framebuffer: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32) -> [()];
    glNamedFramebufferTexture1DEXT(framebuffer: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    glNamedFramebufferTexture2DEXT(framebuffer: u32, attachment: u32, textarget: u32, texture: u32, level: i32) -> [()];
    glNamedFramebufferTexture3DEXT(framebuffer: u32, attachment: u32, textarget: u32, texture: u32, level: i32, zoffset: i32) -> [()];
    glNamedFramebufferTextureEXT(framebuffer: u32, attachment: u32, texture: u32, level: i32) -> [()];
    glNamedFramebufferTextureFaceEXT(framebuffer: u32, attachment: u32, texture: u32, level: i32, face: u32) -> [()];
    glNamedFramebufferTextureLayerEXT(framebuffer: u32, attachment: u32, texture: u32, level: i32, layer: i32) -> [()];
    glNamedProgramLocalParameter4dEXT(program: u32, target: u32, index: u32, x: f64, y: f64, z: f64, w: f64) -> [()];
    glNamedProgramLocalParameter4dvEXT(program: u32, target: u32, index: u32, params: *const f64 [4]) -> [()];
    glNamedProgramLocalParameter4fEXT(program: u32, target: u32, index: u32, x: f32, y: f32, z: f32, w: f32) -> [()];
    glNamedProgramLocalParameter4fvEXT(program: u32, target: u32, index: u32, params: *const f32 [4]) -> [()];
    glNamedProgramLocalParameterI4iEXT(program: u32, target: u32, index: u32, x: i32, y: i32, z: i32, w: i32) -> [()];
    glNamedProgramLocalParameterI4ivEXT(program: u32, target: u32, index: u32, params: *const i32 [4]) -> [()];
    glNamedProgramLocalParameterI4uiEXT(program: u32, target: u32, index: u32, x: u32, y: u32, z: u32, w: u32) -> [()];
    glNamedProgramLocalParameterI4uivEXT(program: u32, target: u32, index: u32, params: *const u32 [4]) -> [()];
    glNamedProgramLocalParameters4fvEXT(program: u32, target: u32, index: u32, count: i32, params: *const f32 [count as i64 * 4]) -> [()];
    glNamedProgramLocalParametersI4ivEXT(program: u32, target: u32, index: u32, count: i32, params: *const i32 [count as i64 * 4]) -> [()];
    glNamedProgramLocalParametersI4uivEXT(program: u32, target: u32, index: u32, count: i32, params: *const u32 [count as i64 * 4]) -> [()];
    glNamedProgramStringEXT(program: u32, target: u32, format: u32, len: i32, string: *const u8 [len as i64]) -> [()];
    glNamedRenderbufferStorageEXT(renderbuffer: u32, internalformat: u32, width: i32, height: i32) -> [()];
    glNamedRenderbufferStorageMultisampleCoverageEXT(renderbuffer: u32, coverageSamples: i32, colorSamples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    glNamedRenderbufferStorageMultisampleEXT(renderbuffer: u32, samples: i32, internalformat: u32, width: i32, height: i32) -> [()];
    glProgramUniform1dEXT(program: u32, location: i32, x: f64) -> [()];
    glProgramUniform1dvEXT(program: u32, location: i32, count: i32, value: *const f64 [count as i64]) -> [()];
    glProgramUniform2dEXT(program: u32, location: i32, x: f64, y: f64) -> [()];
    glProgramUniform2dvEXT(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 2]) -> [()];
    glProgramUniform3dEXT(program: u32, location: i32, x: f64, y: f64, z: f64) -> [()];
    glProgramUniform3dvEXT(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 3]) -> [()];
    glProgramUniform4dEXT(program: u32, location: i32, x: f64, y: f64, z: f64, w: f64) -> [()];
    glProgramUniform4dvEXT(program: u32, location: i32, count: i32, value: *const f64 [count as i64 * 4]) -> [()];
    glProgramUniformMatrix2dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 4]) -> [()];
    glProgramUniformMatrix2x3dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6]) -> [()];
    glProgramUniformMatrix2x4dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8]) -> [()];
    glProgramUniformMatrix3dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 9]) -> [()];
    glProgramUniformMatrix3x2dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 6]) -> [()];
    glProgramUniformMatrix3x4dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12]) -> [()];
    glProgramUniformMatrix4dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 16]) -> [()];
    glProgramUniformMatrix4x2dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 8]) -> [()];
    glProgramUniformMatrix4x3dvEXT(program: u32, location: i32, count: i32, transpose: u8, value: *const f64 [count as i64 * 12]) -> [()];
    glPushClientAttribDefaultEXT(mask: u32) -> [()];
    glTextureBufferEXT(texture: u32, target: u32, internalformat: u32, buffer: u32) -> [()];
    glTextureBufferRangeEXT(texture: u32, target: u32, internalformat: u32, buffer: u32, offset: isize, size: isize) -> [()];
    glTextureImage1DEXT(texture: u32, target: u32, level: i32, internalformat: i32, width: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTextureImage2DEXT(texture: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTextureImage3DEXT(texture: u32, target: u32, level: i32, internalformat: i32, width: i32, height: i32, depth: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTexturePageCommitmentEXT(texture: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, commit: u8) -> [()];
    glTextureParameterIivEXT(texture: u32, target: u32, pname: u32, params: *const i32) -> [()];
    glTextureParameterIuivEXT(texture: u32, target: u32, pname: u32, params: *const u32) -> [()];
    glTextureParameterfEXT(texture: u32, target: u32, pname: u32, param: f32) -> [()];
    glTextureParameterfvEXT(texture: u32, target: u32, pname: u32, params: *const f32) -> [()];
    glTextureParameteriEXT(texture: u32, target: u32, pname: u32, param: i32) -> [()];
    glTextureParameterivEXT(texture: u32, target: u32, pname: u32, params: *const i32) -> [()];
    glTextureRenderbufferEXT(texture: u32, target: u32, renderbuffer: u32) -> [()];
    glTextureStorage1DEXT(texture: u32, target: u32, levels: i32, internalformat: u32, width: i32) -> [()];
    glTextureStorage2DEXT(texture: u32, target: u32, levels: i32, internalformat: u32, width: i32, height: i32) -> [()];
    glTextureStorage2DMultisampleEXT(texture: u32, target: u32, samples: i32, internalformat: u32, width: i32, height: i32, fixedsamplelocations: u8) -> [()];
    glTextureStorage3DEXT(texture: u32, target: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32) -> [()];
    glTextureStorage3DMultisampleEXT(texture: u32, target: u32, samples: i32, internalformat: u32, width: i32, height: i32, depth: i32, fixedsamplelocations: u8) -> [()];
    glTextureSubImage1DEXT(texture: u32, target: u32, level: i32, xoffset: i32, width: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTextureSubImage2DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTextureSubImage3DEXT(texture: u32, target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glUnmapNamedBufferEXT(buffer: u32) -> [u8];
    glVertexArrayBindVertexBufferEXT(vaobj: u32, bindingindex: u32, buffer: u32, offset: isize, stride: i32) -> [()];
    glVertexArrayColorOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayEdgeFlagOffsetEXT(vaobj: u32, buffer: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayFogCoordOffsetEXT(vaobj: u32, buffer: u32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayIndexOffsetEXT(vaobj: u32, buffer: u32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayMultiTexCoordOffsetEXT(vaobj: u32, buffer: u32, texunit: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayNormalOffsetEXT(vaobj: u32, buffer: u32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArraySecondaryColorOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayTexCoordOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayVertexAttribBindingEXT(vaobj: u32, attribindex: u32, bindingindex: u32) -> [()];
    glVertexArrayVertexAttribDivisorEXT(vaobj: u32, index: u32, divisor: u32) -> [()];
    glVertexArrayVertexAttribFormatEXT(vaobj: u32, attribindex: u32, size: i32, r#type: u32, normalized: u8, relativeoffset: u32) -> [()];
    glVertexArrayVertexAttribIFormatEXT(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    glVertexArrayVertexAttribIOffsetEXT(vaobj: u32, buffer: u32, index: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayVertexAttribLFormatEXT(vaobj: u32, attribindex: u32, size: i32, r#type: u32, relativeoffset: u32) -> [()];
    glVertexArrayVertexAttribLOffsetEXT(vaobj: u32, buffer: u32, index: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
    glVertexArrayVertexAttribOffsetEXT(vaobj: u32, buffer: u32, index: u32, size: i32, r#type: u32, normalized: u8, stride: i32, offset: isize) -> [()];
    glVertexArrayVertexBindingDivisorEXT(vaobj: u32, bindingindex: u32, divisor: u32) -> [()];
    glVertexArrayVertexOffsetEXT(vaobj: u32, buffer: u32, size: i32, r#type: u32, stride: i32, offset: isize) -> [()];
}
ext_discard_framebuffer {
    glDiscardFramebufferEXT(target: u32, numAttachments: i32, attachments: *const u32 [numAttachments as i64]) -> [()];
}
ext_framebuffer_object {
    glBindFramebufferEXT(target: u32, framebuffer: u32) -> [()];
    glBindRenderbufferEXT(target: u32, renderbuffer: u32) -> [()];
}
ext_stencil_two_side {
    glActiveStencilFaceEXT(face: u32) -> [()];
}
ext_texture_integer {
    glClearColorIiEXT(red: i32, green: i32, blue: i32, alpha: i32) -> [()];
    glClearColorIuiEXT(red: u32, green: u32, blue: u32, alpha: u32) -> [()];
}
ext_texture_object {
    glAreTexturesResidentEXT(n: i32, textures: *const u32 [n as i64], residences: *mut u8 [n as i64]) -> [u8];
    glDeleteTexturesEXT(n: i32, textures: *const u32 [n as i64]) -> [()];
    glGenTexturesEXT(n: i32, textures: *mut u32 [n as i64]) -> [()];
    glIsTextureEXT(texture: u32) -> [u8];
}
ext_transform_feedback {
    glBindBufferOffsetEXT(target: u32, index: u32, buffer: u32, offset: isize) -> [()];
}
ext_vertex_array {
    glColorPointerEXT(size: i32, r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    glEdgeFlagPointerEXT(stride: i32, count: i32, pointer: *const u8) -> [()];
    glIndexPointerEXT(r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    glNormalPointerEXT(r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    glTexCoordPointerEXT(size: i32, r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
    glVertexPointerEXT(size: i32, r#type: u32, stride: i32, count: i32, pointer: *const u8) -> [()];
}
nv_primitive_restart {
    glPrimitiveRestartIndexNV(index: u32) -> [()];
    glPrimitiveRestartNV() -> [()];
}
nv_texture_barrier {
    glTextureBarrierNV() -> [()];
}
oes_egl_image {
    glEGLImageTargetRenderbufferStorageOES(target: u32, image: usize) -> [()];
    glEGLImageTargetTexture2DOES(target: u32, image: usize) -> [()];
}
oes_texture_3d {
    glCompressedTexImage3DOES(target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glCompressedTexSubImage3DOES(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, imageSize: i32, data: *const u8 [imageSize as i64]) -> [()];
    glCopyTexSubImage3DOES(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32) -> [()];
    glFramebufferTexture3DOES(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32, zoffset: i32) -> [()];
    glTexImage3DOES(target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
    glTexSubImage3DOES(target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32, format: u32, r#type: u32, pixels: *const u8) -> [()];
}
}

unsupported_commands! {
    glAccumxOES
    glAcquireKeyedMutexWin32EXT
    glActiveProgramEXT
    glActiveShaderProgramEXT
    glActiveVaryingNV
    glAlphaFragmentOp1ATI
    glAlphaFragmentOp2ATI
    glAlphaFragmentOp3ATI
    glAlphaFuncQCOM
    glAlphaFuncxOES
    glAlphaToCoverageDitherControlNV
    glApplyFramebufferAttachmentCMAAINTEL
    glApplyTextureEXT
    glAreProgramsResidentNV
    glArrayObjectATI
    glAsyncCopyBufferSubDataNVX
    glAsyncCopyImageSubDataNVX
    glAsyncMarkerSGIX
    glBeginConditionalRenderNVX
    glBeginFragmentShaderATI
    glBeginOcclusionQueryNV
    glBeginPerfMonitorAMD
    glBeginPerfQueryINTEL
    glBeginQueryEXT
    glBeginVertexShaderEXT
    glBeginVideoCaptureNV
    glBindFragmentShaderATI
    glBindImageTextureEXT
    glBindLightParameterEXT
    glBindMaterialParameterEXT
    glBindParameterEXT
    glBindProgramPipelineEXT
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
    glBufferPageCommitmentARB
    glBufferPageCommitmentMemNV
    glBufferParameteriAPPLE
    glBufferStorageExternalEXT
    glBufferStorageMemEXT
    glCallCommandListNV
    glClearAccumxOES
    glClearColorxOES
    glClearDepthdNV
    glClearDepthxOES
    glClearPixelLocalStorageuiEXT
    glClientActiveVertexStreamATI
    glClientWaitSemaphoreui64NVX
    glClipPlanefOES
    glClipPlanexOES
    glColor3fVertex3fSUN
    glColor3fVertex3fvSUN
    glColor3hNV
    glColor3hvNV
    glColor3xOES
    glColor3xvOES
    glColor4fNormal3fVertex3fSUN
    glColor4fNormal3fVertex3fvSUN
    glColor4hNV
    glColor4hvNV
    glColor4ubVertex2fSUN
    glColor4ubVertex2fvSUN
    glColor4ubVertex3fSUN
    glColor4ubVertex3fvSUN
    glColor4xOES
    glColor4xvOES
    glColorFormatNV
    glColorFragmentOp1ATI
    glColorFragmentOp2ATI
    glColorFragmentOp3ATI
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
    glCompileShaderIncludeARB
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
    glCopyImageSubDataNV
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
    glCreateMemoryObjectsEXT
    glCreatePerfQueryINTEL
    glCreateProgressFenceNVX
    glCreateSemaphoresNV
    glCreateShaderProgramEXT
    glCreateShaderProgramvEXT
    glCreateStatesNV
    glCreateSyncFromCLeventARB
    glCullParameterdvEXT
    glCullParameterfvEXT
    glCurrentPaletteMatrixARB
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
    glDeleteFragmentShaderATI
    glDeleteMemoryObjectsEXT
    glDeleteNamedStringARB
    glDeleteNamesAMD
    glDeleteOcclusionQueriesNV
    glDeletePathsNV
    glDeletePerfMonitorsAMD
    glDeletePerfQueryINTEL
    glDeleteProgramPipelinesEXT
    glDeleteQueriesEXT
    glDeleteQueryResourceTagNV
    glDeleteSemaphoresEXT
    glDeleteStatesNV
    glDeleteVertexShaderEXT
    glDepthBoundsdNV
    glDepthRangeArraydvNV
    glDepthRangeArrayfvNV
    glDepthRangeArrayfvOES
    glDepthRangeIndexeddNV
    glDepthRangeIndexedfNV
    glDepthRangeIndexedfOES
    glDepthRangedNV
    glDepthRangexOES
    glDetailTexFuncSGIS
    glDisableDriverControlQCOM
    glDisableVariantClientStateEXT
    glDisableVertexAttribAPPLE
    glDispatchComputeGroupSizeARB
    glDrawBuffersIndexedEXT
    glDrawBuffersNV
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
    glEndFragmentShaderATI
    glEndOcclusionQueryNV
    glEndPerfMonitorAMD
    glEndPerfQueryINTEL
    glEndQueryEXT
    glEndTilingQCOM
    glEndVertexShaderEXT
    glEndVideoCaptureNV
    glEvalCoord1xOES
    glEvalCoord1xvOES
    glEvalCoord2xOES
    glEvalCoord2xvOES
    glEvalMapsNV
    glEvaluateDepthValuesARB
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
    glFogCoordhNV
    glFogCoordhvNV
    glFogFuncSGIS
    glFogxOES
    glFogxvOES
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
    glFramebufferFetchBarrierEXT
    glFramebufferFetchBarrierQCOM
    glFramebufferFoveationConfigQCOM
    glFramebufferFoveationParametersQCOM
    glFramebufferParameteriMESA
    glFramebufferPixelLocalStorageSizeEXT
    glFramebufferSampleLocationsfvARB
    glFramebufferSampleLocationsfvNV
    glFramebufferSamplePositionsfvAMD
    glFramebufferTexture2DDownsampleIMG
    glFramebufferTexture2DMultisampleEXT
    glFramebufferTexture2DMultisampleIMG
    glFramebufferTextureFaceARB
    glFramebufferTextureLayerDownsampleIMG
    glFramebufferTextureMultisampleMultiviewOVR
    glFramebufferTextureMultiviewOVR
    glFreeObjectBufferATI
    glFrustumfOES
    glFrustumxOES
    glGenAsyncMarkersSGIX
    glGenFencesAPPLE
    glGenFencesNV
    glGenFragmentShadersATI
    glGenNamesAMD
    glGenOcclusionQueriesNV
    glGenPathsNV
    glGenPerfMonitorsAMD
    glGenProgramPipelinesEXT
    glGenQueriesEXT
    glGenQueryResourceTagNV
    glGenSemaphoresEXT
    glGenSymbolsEXT
    glGenVertexShadersEXT
    glGetActiveVaryingNV
    glGetArrayObjectfvATI
    glGetArrayObjectivATI
    glGetBufferParameterui64vNV
    glGetClipPlanefOES
    glGetClipPlanexOES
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
    glGetFixedvOES
    glGetFogFuncSGIS
    glGetFragmentLightfvSGIX
    glGetFragmentLightivSGIX
    glGetFragmentMaterialfvSGIX
    glGetFragmentMaterialivSGIX
    glGetFramebufferParameterfvAMD
    glGetFramebufferParameterivMESA
    glGetFramebufferPixelLocalStorageSizeEXT
    glGetHistogram
    glGetHistogramEXT
    glGetHistogramParameterfv
    glGetHistogramParameterfvEXT
    glGetHistogramParameteriv
    glGetHistogramParameterivEXT
    glGetHistogramParameterxvOES
    glGetImageHandleARB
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
    glGetMemoryObjectParameterivEXT
    glGetMinmax
    glGetMinmaxEXT
    glGetMinmaxParameterfv
    glGetMinmaxParameterfvEXT
    glGetMinmaxParameteriv
    glGetMinmaxParameterivEXT
    glGetNamedBufferParameterui64vNV
    glGetNamedFramebufferParameterfvAMD
    glGetNamedStringARB
    glGetNamedStringivARB
    glGetNextPerfQueryIdINTEL
    glGetObjectBufferfvATI
    glGetObjectBufferivATI
    glGetObjectLabelEXT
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
    glGetPerfMonitorCounterDataAMD
    glGetPerfMonitorCounterInfoAMD
    glGetPerfMonitorCounterStringAMD
    glGetPerfMonitorCountersAMD
    glGetPerfMonitorGroupStringAMD
    glGetPerfMonitorGroupsAMD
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
    glGetProgramPipelineInfoLogEXT
    glGetProgramPipelineivEXT
    glGetProgramResourceLocationIndexEXT
    glGetProgramResourcefvNV
    glGetProgramStringNV
    glGetProgramSubroutineParameteruivNV
    glGetProgramivNV
    glGetQueryObjectuivEXT
    glGetQueryivEXT
    glGetSemaphoreParameterivNV
    glGetSemaphoreParameterui64vEXT
    glGetSeparableFilter
    glGetSeparableFilterEXT
    glGetShadingRateImagePaletteNV
    glGetShadingRateSampleLocationivNV
    glGetSharpenTexFuncSGIS
    glGetStageIndexNV
    glGetTexBumpParameterfvATI
    glGetTexBumpParameterivATI
    glGetTexEnvxvOES
    glGetTexFilterFuncSGIS
    glGetTexGenxvOES
    glGetTexLevelParameterxvOES
    glGetTexParameterPointervAPPLE
    glGetTexParameterxvOES
    glGetTextureHandleARB
    glGetTextureHandleNV
    glGetTextureSamplerHandleARB
    glGetTextureSamplerHandleNV
    glGetTrackMatrixivNV
    glGetTransformFeedbackVaryingNV
    glGetTranslatedShaderSourceANGLE
    glGetUniformBufferSizeEXT
    glGetUniformOffsetEXT
    glGetUniformi64vARB
    glGetUniformi64vNV
    glGetUniformui64vARB
    glGetUniformui64vNV
    glGetUnsignedBytei_vEXT
    glGetUnsignedBytevEXT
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
    glGetVertexAttribLui64vARB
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
    glGetnUniformi64vARB
    glGetnUniformui64vARB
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
    glImportMemoryFdEXT
    glImportMemoryWin32HandleEXT
    glImportMemoryWin32NameEXT
    glImportSemaphoreFdEXT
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
    glIsImageHandleResidentARB
    glIsImageHandleResidentNV
    glIsMemoryObjectEXT
    glIsNameAMD
    glIsNamedBufferResidentNV
    glIsNamedStringARB
    glIsObjectBufferATI
    glIsOcclusionQueryNV
    glIsPathNV
    glIsPointInFillPathNV
    glIsPointInStrokePathNV
    glIsProgramPipelineEXT
    glIsQueryEXT
    glIsSemaphoreEXT
    glIsStateNV
    glIsTextureHandleResidentARB
    glIsTextureHandleResidentNV
    glIsVariantEnabledEXT
    glIsVertexAttribEnabledAPPLE
    glLGPUCopyImageSubDataNVX
    glLGPUInterlockNVX
    glLGPUNamedBufferSubDataNVX
    glLabelObjectEXT
    glLightEnviSGIX
    glLightModelxOES
    glLightModelxvOES
    glLightxOES
    glLightxvOES
    glLineWidthxOES
    glListDrawCommandsStatesClientNV
    glListParameterfSGIX
    glListParameterfvSGIX
    glListParameteriSGIX
    glListParameterivSGIX
    glLoadIdentityDeformationMapSGIX
    glLoadMatrixxOES
    glLoadProgramNV
    glLoadTransposeMatrixxOES
    glMakeBufferNonResidentNV
    glMakeBufferResidentNV
    glMakeImageHandleNonResidentARB
    glMakeImageHandleNonResidentNV
    glMakeImageHandleResidentARB
    glMakeImageHandleResidentNV
    glMakeNamedBufferNonResidentNV
    glMakeNamedBufferResidentNV
    glMakeTextureHandleNonResidentARB
    glMakeTextureHandleNonResidentNV
    glMakeTextureHandleResidentARB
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
    glMaterialxOES
    glMaterialxvOES
    glMatrixIndexPointerARB
    glMatrixIndexubvARB
    glMatrixIndexuivARB
    glMatrixIndexusvARB
    glMatrixLoad3x2fNV
    glMatrixLoad3x3fNV
    glMatrixLoadTranspose3x3fNV
    glMatrixMult3x2fNV
    glMatrixMult3x3fNV
    glMatrixMultTranspose3x3fNV
    glMemoryObjectParameterivEXT
    glMinmax
    glMultMatrixxOES
    glMultTransposeMatrixxOES
    glMultiDrawArraysIndirectBindlessCountNV
    glMultiDrawArraysIndirectBindlessNV
    glMultiDrawElementArrayAPPLE
    glMultiDrawElementsIndirectBindlessCountNV
    glMultiDrawElementsIndirectBindlessNV
    glMultiDrawMeshTasksIndirectCountNV
    glMultiDrawMeshTasksIndirectNV
    glMultiDrawRangeElementArrayAPPLE
    glMultiModeDrawArraysIBM
    glMultiModeDrawElementsIBM
    glMultiTexCoord1bOES
    glMultiTexCoord1bvOES
    glMultiTexCoord1hNV
    glMultiTexCoord1hvNV
    glMultiTexCoord1xOES
    glMultiTexCoord1xvOES
    glMultiTexCoord2bOES
    glMultiTexCoord2bvOES
    glMultiTexCoord2hNV
    glMultiTexCoord2hvNV
    glMultiTexCoord2xOES
    glMultiTexCoord2xvOES
    glMultiTexCoord3bOES
    glMultiTexCoord3bvOES
    glMultiTexCoord3hNV
    glMultiTexCoord3hvNV
    glMultiTexCoord3xOES
    glMultiTexCoord3xvOES
    glMultiTexCoord4bOES
    glMultiTexCoord4bvOES
    glMultiTexCoord4hNV
    glMultiTexCoord4hvNV
    glMultiTexCoord4xOES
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
    glNamedBufferPageCommitmentARB
    glNamedBufferPageCommitmentEXT
    glNamedBufferPageCommitmentMemNV
    glNamedBufferStorageExternalEXT
    glNamedBufferStorageMemEXT
    glNamedFramebufferSampleLocationsfvARB
    glNamedFramebufferSampleLocationsfvNV
    glNamedFramebufferSamplePositionsfvAMD
    glNamedRenderbufferStorageMultisampleAdvancedAMD
    glNamedStringARB
    glNewObjectBufferATI
    glNormal3fVertex3fSUN
    glNormal3fVertex3fvSUN
    glNormal3hNV
    glNormal3hvNV
    glNormal3xOES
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
    glOrthofOES
    glOrthoxOES
    glPNTrianglesfATI
    glPNTrianglesiATI
    glPassTexCoordATI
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
    glPointParameterxvOES
    glPointSizexOES
    glPollAsyncSGIX
    glPollInstrumentsSGIX
    glPolygonOffsetEXT
    glPolygonOffsetxOES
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
    glProgramEnvParameters4fvEXT
    glProgramEnvParametersI4ivNV
    glProgramEnvParametersI4uivNV
    glProgramLocalParameterI4iNV
    glProgramLocalParameterI4ivNV
    glProgramLocalParameterI4uiNV
    glProgramLocalParameterI4uivNV
    glProgramLocalParameters4fvEXT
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
    glProgramUniform1i64ARB
    glProgramUniform1i64NV
    glProgramUniform1i64vARB
    glProgramUniform1i64vNV
    glProgramUniform1ui64ARB
    glProgramUniform1ui64NV
    glProgramUniform1ui64vARB
    glProgramUniform1ui64vNV
    glProgramUniform2i64ARB
    glProgramUniform2i64NV
    glProgramUniform2i64vARB
    glProgramUniform2i64vNV
    glProgramUniform2ui64ARB
    glProgramUniform2ui64NV
    glProgramUniform2ui64vARB
    glProgramUniform2ui64vNV
    glProgramUniform3i64ARB
    glProgramUniform3i64NV
    glProgramUniform3i64vARB
    glProgramUniform3i64vNV
    glProgramUniform3ui64ARB
    glProgramUniform3ui64NV
    glProgramUniform3ui64vARB
    glProgramUniform3ui64vNV
    glProgramUniform4i64ARB
    glProgramUniform4i64NV
    glProgramUniform4i64vARB
    glProgramUniform4i64vNV
    glProgramUniform4ui64ARB
    glProgramUniform4ui64NV
    glProgramUniform4ui64vARB
    glProgramUniform4ui64vNV
    glProgramUniformHandleui64ARB
    glProgramUniformHandleui64NV
    glProgramUniformHandleui64vARB
    glProgramUniformHandleui64vNV
    glProgramUniformui64NV
    glProgramUniformui64vNV
    glProgramVertexLimitNV
    glPushGroupMarkerEXT
    glQueryMatrixxOES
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
    glReadBufferNV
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
    glResolveDepthValuesNV
    glResolveMultisampleFramebufferAPPLE
    glRotatexOES
    glSampleMapATI
    glSampleMaskEXT
    glSampleMaskIndexedNV
    glSamplePatternEXT
    glScalexOES
    glScissorExclusiveArrayvNV
    glScissorExclusiveNV
    glSecondaryColor3hNV
    glSecondaryColor3hvNV
    glSecondaryColorFormatNV
    glSecondaryColorPointerListIBM
    glSelectPerfMonitorCountersAMD
    glSemaphoreParameterivNV
    glSemaphoreParameterui64vEXT
    glSeparableFilter2D
    glSetFenceAPPLE
    glSetFenceNV
    glSetFragmentShaderConstantATI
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
    glSignalSemaphoreEXT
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
    glTexCoord1hNV
    glTexCoord1hvNV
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
    glTexCoord2hNV
    glTexCoord2hvNV
    glTexCoord2xOES
    glTexCoord2xvOES
    glTexCoord3bOES
    glTexCoord3bvOES
    glTexCoord3hNV
    glTexCoord3hvNV
    glTexCoord3xOES
    glTexCoord3xvOES
    glTexCoord4bOES
    glTexCoord4bvOES
    glTexCoord4fColor4fNormal3fVertex4fSUN
    glTexCoord4fColor4fNormal3fVertex4fvSUN
    glTexCoord4fVertex4fSUN
    glTexCoord4fVertex4fvSUN
    glTexCoord4hNV
    glTexCoord4hvNV
    glTexCoord4xOES
    glTexCoord4xvOES
    glTexCoordFormatNV
    glTexCoordPointerListIBM
    glTexCoordPointervINTEL
    glTexEnvxOES
    glTexEnvxvOES
    glTexEstimateMotionQCOM
    glTexEstimateMotionRegionsQCOM
    glTexFilterFuncSGIS
    glTexGenxOES
    glTexGenxvOES
    glTexImage2DMultisampleCoverageNV
    glTexImage3DMultisampleCoverageNV
    glTexImage4DSGIS
    glTexPageCommitmentARB
    glTexPageCommitmentMemNV
    glTexParameterxOES
    glTexParameterxvOES
    glTexRenderbufferNV
    glTexStorageAttribs2DEXT
    glTexStorageAttribs3DEXT
    glTexStorageMem1DEXT
    glTexStorageMem2DEXT
    glTexStorageMem2DMultisampleEXT
    glTexStorageMem3DEXT
    glTexStorageMem3DMultisampleEXT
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
    glTextureStorageMem1DEXT
    glTextureStorageMem2DEXT
    glTextureStorageMem2DMultisampleEXT
    glTextureStorageMem3DEXT
    glTextureStorageMem3DMultisampleEXT
    glTextureStorageSparseAMD
    glTrackMatrixNV
    glTransformFeedbackAttribsNV
    glTransformFeedbackStreamAttribsNV
    glTransformFeedbackVaryingsNV
    glTransformPathNV
    glTranslatexOES
    glUniform1i64ARB
    glUniform1i64NV
    glUniform1i64vARB
    glUniform1i64vNV
    glUniform1ui64ARB
    glUniform1ui64NV
    glUniform1ui64vARB
    glUniform1ui64vNV
    glUniform2i64ARB
    glUniform2i64NV
    glUniform2i64vARB
    glUniform2i64vNV
    glUniform2ui64ARB
    glUniform2ui64NV
    glUniform2ui64vARB
    glUniform2ui64vNV
    glUniform3i64ARB
    glUniform3i64NV
    glUniform3i64vARB
    glUniform3i64vNV
    glUniform3ui64ARB
    glUniform3ui64NV
    glUniform3ui64vARB
    glUniform3ui64vNV
    glUniform4i64ARB
    glUniform4i64NV
    glUniform4i64vARB
    glUniform4i64vNV
    glUniform4ui64ARB
    glUniform4ui64NV
    glUniform4ui64vARB
    glUniform4ui64vNV
    glUniformBufferEXT
    glUniformHandleui64ARB
    glUniformHandleui64NV
    glUniformHandleui64vARB
    glUniformHandleui64vNV
    glUniformui64NV
    glUniformui64vNV
    glUnmapObjectBufferATI
    glUnmapTexture2DINTEL
    glUpdateObjectBufferATI
    glUploadGpuMaskNVX
    glUseProgramStagesEXT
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
    glValidateProgramPipelineEXT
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
    glVertex2hNV
    glVertex2hvNV
    glVertex2xOES
    glVertex2xvOES
    glVertex3bOES
    glVertex3bvOES
    glVertex3hNV
    glVertex3hvNV
    glVertex3xOES
    glVertex3xvOES
    glVertex4bOES
    glVertex4bvOES
    glVertex4hNV
    glVertex4hvNV
    glVertex4xOES
    glVertex4xvOES
    glVertexArrayParameteriAPPLE
    glVertexArrayRangeAPPLE
    glVertexArrayRangeNV
    glVertexAttrib1hNV
    glVertexAttrib1hvNV
    glVertexAttrib2hNV
    glVertexAttrib2hvNV
    glVertexAttrib3hNV
    glVertexAttrib3hvNV
    glVertexAttrib4hNV
    glVertexAttrib4hvNV
    glVertexAttribArrayObjectATI
    glVertexAttribFormatNV
    glVertexAttribIFormatNV
    glVertexAttribL1i64NV
    glVertexAttribL1i64vNV
    glVertexAttribL1ui64ARB
    glVertexAttribL1ui64NV
    glVertexAttribL1ui64vARB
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
    glVertexAttribs1hvNV
    glVertexAttribs1svNV
    glVertexAttribs2dvNV
    glVertexAttribs2fvNV
    glVertexAttribs2hvNV
    glVertexAttribs2svNV
    glVertexAttribs3dvNV
    glVertexAttribs3fvNV
    glVertexAttribs3hvNV
    glVertexAttribs3svNV
    glVertexAttribs4dvNV
    glVertexAttribs4fvNV
    glVertexAttribs4hvNV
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
    glVertexWeighthNV
    glVertexWeighthvNV
    glVideoCaptureNV
    glVideoCaptureStreamParameterdvNV
    glVideoCaptureStreamParameterfvNV
    glVideoCaptureStreamParameterivNV
    glViewportPositionWScaleNV
    glViewportSwizzleNV
    glWaitSemaphoreEXT
    glWaitSemaphoreui64NVX
    glWaitVkSemaphoreNV
    glWeightPathsNV
    glWeightPointerARB
    glWeightbvARB
    glWeightdvARB
    glWeightfvARB
    glWeightivARB
    glWeightsvARB
    glWeightubvARB
    glWeightuivARB
    glWeightusvARB
    glWindowPos4dMESA
    glWindowPos4dvMESA
    glWindowPos4fMESA
    glWindowPos4fvMESA
    glWindowPos4iMESA
    glWindowPos4ivMESA
    glWindowPos4sMESA
    glWindowPos4svMESA
    glWindowRectanglesEXT
    glWriteMaskEXT
}
