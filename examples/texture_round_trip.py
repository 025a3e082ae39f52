#!/usr/bin/env python3
"""Loads an image into an immutable mipmapped texture, reads it back, and compares the pixels.

    pip install PyOpenGL pillow
    tachylite run -- python3 examples/texture_round_trip.py photo.png

Nothing here is specific to Tachylite: it runs on any EGL that works without a window.
"""

import os
import sys

os.environ.setdefault("PYOPENGL_PLATFORM", "egl")

from OpenGL import EGL, GL
from PIL import Image, ImageStat


def make_context():
    display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
    EGL.eglInitialize(display, None, None)
    EGL.eglBindAPI(EGL.EGL_OPENGL_API)
    wanted = [EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RENDERABLE_TYPE, EGL.EGL_OPENGL_BIT, EGL.EGL_NONE]
    config, count = EGL.EGLConfig(), EGL.EGLint()
    EGL.eglChooseConfig(display, (EGL.EGLint * len(wanted))(*wanted), config, 1, count)
    context = EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, None)
    EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, context)


def read_level(level):
    return bytes(GL.glGetTexImage(GL.GL_TEXTURE_2D, level, GL.GL_RGB, GL.GL_UNSIGNED_BYTE))


def main(path):
    image = Image.open(path).convert("RGB")
    levels = max(image.size).bit_length()
    make_context()
    print("renderer:", GL.glGetString(GL.GL_RENDERER).decode())

    GL.glPixelStorei(GL.GL_UNPACK_ALIGNMENT, 1)
    GL.glPixelStorei(GL.GL_PACK_ALIGNMENT, 1)
    GL.glBindTexture(GL.GL_TEXTURE_2D, GL.glGenTextures(1))
    GL.glTexStorage2D(GL.GL_TEXTURE_2D, levels, GL.GL_RGB8, *image.size)
    GL.glTexSubImage2D(GL.GL_TEXTURE_2D, 0, 0, 0, *image.size, GL.GL_RGB, GL.GL_UNSIGNED_BYTE, image.tobytes())
    GL.glGenerateMipmap(GL.GL_TEXTURE_2D)

    print(f"{image.width}x{image.height} in {levels} levels")
    print("last level:", tuple(read_level(levels - 1)), "mean colour:", tuple(map(round, ImageStat.Stat(image).mean)))
    if read_level(0) != image.tobytes():
        sys.exit("the pixels that came back differ")
    print("the same pixels came back")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
