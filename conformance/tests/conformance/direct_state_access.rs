//! EXT_direct_state_access: commands make the objects that they name, and leave every binding alone.

use crate::harness::scene::{GREEN, read_rgba8};
use crate::harness::{Context, expect, gl, integer, ok};

#[test]
fn a_scene_is_built_without_binding_anything() {
    let _context = Context::new();
    let (buffer, renderbuffer, framebuffer) = (7, 8, 9);
    let array = gl::answer(|name| gl::GenVertexArrays(1, name));
    gl::NamedBufferDataEXT(buffer, 28, &[9.0_f32, -1.0, -1.0, 3.0, -1.0, -1.0, 3.0], gl::STATIC_DRAW);
    gl::VertexArrayVertexOffsetEXT(array, buffer, 2, gl::FLOAT, 0, 4);
    gl::EnableVertexArrayEXT(array, gl::VERTEX_ARRAY);
    gl::NamedRenderbufferStorageEXT(renderbuffer, gl::RGBA8, 1, 1);
    gl::NamedFramebufferRenderbufferEXT(framebuffer, gl::COLOR_ATTACHMENT0, gl::RENDERBUFFER, renderbuffer);
    ok("building");
    let bindings =
        [gl::ARRAY_BUFFER_BINDING, gl::VERTEX_ARRAY_BINDING, gl::RENDERBUFFER_BINDING, gl::FRAMEBUFFER_BINDING];
    assert_eq!(bindings.map(integer), [0; 4]);

    gl::BindFramebuffer(gl::FRAMEBUFFER, framebuffer);
    gl::BindVertexArray(array);
    gl::Viewport(0, 0, 1, 1);
    gl::Color4ubv(&GREEN);
    gl::DrawArrays(gl::TRIANGLES, 0, 3);
    assert_eq!(read_rgba8(1, 1), GREEN);

    gl::FramebufferReadBufferEXT(10, gl::COLOR_ATTACHMENT1);
    let read = |name| gl::answer::<u32>(|value| gl::GetFramebufferParameterivEXT(name, gl::READ_BUFFER, value));
    assert_eq!([read(framebuffer), read(10)], [gl::COLOR_ATTACHMENT0, gl::COLOR_ATTACHMENT1]);
}

#[test]
fn an_index_names_a_texture_unit() {
    let _context = Context::new();
    let at = |name, unit| gl::answer::<i32>(|value| gl::GetIntegeri_v(name, unit, value));
    gl::Enablei(gl::TEXTURE_2D, 2);
    gl::Enablei(gl::TEXTURE_COORD_ARRAY, 3);
    assert_eq!(
        [0, 2, 3].map(|unit| [at(gl::TEXTURE_2D, unit), at(gl::TEXTURE_COORD_ARRAY, unit)]),
        [[0, 0], [1, 0], [0, 1]]
    );
    gl::ClientAttribDefaultEXT(gl::CLIENT_VERTEX_ARRAY_BIT);
    assert_eq!(at(gl::TEXTURE_COORD_ARRAY, 3), 0);

    let array = gl::answer(|name| gl::GenVertexArrays(1, name));
    gl::EnableVertexArrayEXT(array, gl::TEXTURE1);
    assert_eq!(gl::answer::<i32>(|value| gl::GetVertexArrayIntegeri_vEXT(array, 1, gl::TEXTURE_COORD_ARRAY, value)), 1);
    ok("indexed state");
    gl::Enablei(gl::FOG, 0);
    expect(gl::INVALID_ENUM, "a switch that units do not have");
    gl::EnableVertexArrayEXT(array + 1, gl::VERTEX_ARRAY);
    expect(gl::INVALID_OPERATION, "a vertex array that was not generated");
}
