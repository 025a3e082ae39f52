//! A program's author can see what is slow: through KHR_debug, and over the window.

use crate::harness::scene::{Buffer, Framebuffer, GREEN_SHADER, Painter, read_rgba8};
use crate::harness::x11::{SETTLING_FRAMES, Server};
use crate::harness::{Context, Texture, gl, layer, run_child, take_performance_messages};
use crate::model::Target;

#[track_caller]
fn expect_one(start: &str) {
    let messages = take_performance_messages();
    assert!(matches!(&messages[..], [only] if only.starts_with(start)), "{messages:?}");
}

#[test]
fn a_message_names_the_call_that_stalled_or_fell_back() {
    let _context = Context::new();
    let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [4, 4, 1]);
    let (_framebuffer, painter) = (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Painter::new(GREEN_SHADER));
    painter.draw(4, 4);
    assert_eq!(take_performance_messages(), [""; 0]);
    read_rgba8(4, 4);
    expect_one("glReadPixels stalled");

    let _pixels = Buffer::new(gl::PIXEL_PACK_BUFFER, &[0; 64]);
    painter.draw(4, 4);
    gl::ReadPixels(0, 0, 4, 4, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
    assert_eq!(take_performance_messages(), [""; 0]);

    let _doubles = Buffer::new(gl::ARRAY_BUFFER, &[0; 48]);
    gl::VertexAttribPointer(0, 2, gl::DOUBLE, false, 0, gl::NULL);
    (0..100).for_each(|_| gl::DrawArrays(gl::TRIANGLES, 0, 3));
    let mut messages = take_performance_messages();
    messages.retain(|message| message.starts_with("glDrawArrays converted a buffer's vertices"));
    assert_eq!(messages.len(), 16);
}

#[test]
fn the_hud_is_upright_in_the_top_left_corner_on_either_route() {
    run_child(&[("TACHYLITE_HUD", "1")], || {
        let server = Server::start();
        let window = server.open_window(128, 80);
        // The margin, and the F of "FRAME".
        let letter = ["       ", "       ", "  #####", "  #    ", "  #### ", "  #    "].concat();
        let letter = Vec::from_iter(letter.bytes().map(|dot| if dot == b'#' { 0xff_ffff } else { 0 }));
        for frames in [1, 2 * SETTLING_FRAMES] {
            for _ in 0..frames {
                gl::ClearColor(0.0, 0.0, 1.0, 1.0);
                gl::Clear(gl::COLOR_BUFFER_BIT);
                server.swap(window);
            }
            assert!(server.shows_picture(window, 7, &letter), "after {frames} frames");
        }
        let mut first_row = vec![0; 100];
        first_row.push(0xff);
        assert!(server.shows_picture(window, first_row.len(), &first_row), "the rest is the program's");
        layer::check_validation();
    });
}
