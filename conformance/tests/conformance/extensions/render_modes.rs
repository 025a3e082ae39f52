//! What the program's own shaders do to the raster position, to feedback and to smooth points.

use super::{BLANK, Scene, WHITE};
use crate::harness::scene::compile;
use crate::harness::{Profile, gl, ok, version};

const SHIFTED: &str = "#version 120
    uniform vec4 shift = vec4(0.5, 0, 0, 0);
    void main() { gl_Position = gl_Vertex + shift; gl_FrontColor = gl_Color.bgra; }";

fn use_shaders(sources: &[(u32, &str)]) {
    let program = gl::CreateProgram();
    sources.iter().for_each(|&(stage, source)| gl::AttachShader(program, compile(stage, source.as_bytes()).0));
    gl::LinkProgram(program);
    gl::UseProgram(program);
    ok("using the program");
}

fn feedback(draw: impl FnOnce()) -> Vec<f32> {
    let mut words = vec![0.0; 1024];
    gl::FeedbackBuffer(words.len() as i32, gl::_2D, &mut words[..]);
    gl::RenderMode(gl::FEEDBACK);
    draw();
    words.truncate(gl::RenderMode(gl::RENDER) as usize);
    words
}

#[test]
fn the_vertex_shader_moves_the_raster_position_and_what_feedback_reports() {
    let Some(scene) = Scene::with("GL_ARB_transform_feedback2", [4, 4]) else { return };
    use_shaders(&[(gl::VERTEX_SHADER, SHIFTED)]);
    gl::Color4f(1.0, 0.0, 0.0, 1.0);
    gl::RasterPos2f(0.0, 0.0);
    let vector = |name| {
        let mut vector = [0.0_f32; 4];
        gl::GetFloatv(name, &mut vector);
        vector
    };
    assert_eq!(vector(gl::CURRENT_RASTER_POSITION), [3.0, 2.0, 0.5, 1.0]);
    assert_eq!(vector(gl::CURRENT_RASTER_COLOR), [0.0, 0.0, 1.0, 1.0]);

    let quad = feedback(|| gl::Rectf(-1.0, -1.0, 0.0, 0.0));
    assert_eq!(quad, [gl::POLYGON_TOKEN as f32, 4.0, 1.0, 0.0, 3.0, 0.0, 3.0, 2.0, 1.0, 2.0]);
    assert_eq!(scene.pixels(), [BLANK; 16]);
}

#[test]
fn feedback_reports_what_a_geometry_shader_emits() {
    let Some(_scene) = Scene::with("GL_ARB_transform_feedback2", [4, 4]).filter(|_| version() >= 32) else { return };
    let repeating = "#version 150 compatibility
        layout(points) in;
        layout(points, max_vertices = 20) out;
        void main() { for (int i = 0; i < 20; i++) { gl_Position = gl_in[0].gl_Position; EmitVertex(); } }";
    use_shaders(&[(gl::VERTEX_SHADER, SHIFTED), (gl::GEOMETRY_SHADER, repeating)]);
    assert_eq!(feedback(|| gl::DrawArrays(gl::POINTS, 0, 1)), [gl::POINT_TOKEN as f32, 3.0, 2.0].repeat(20));
}

#[test]
fn points_are_round_under_a_fragment_shader_too() {
    let scene = Scene::new(Profile::Desktop, [8, 8]);
    use_shaders(&[(gl::FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1); }")]);
    gl::Enable(gl::POINT_SMOOTH);
    gl::PointSize(8.0);
    gl::Begin(gl::POINTS);
    gl::Vertex2f(0.0, 0.0);
    gl::End();
    let pixels = scene.pixels();
    assert_eq!((pixels[0], pixels[4 * 8 + 4]), (BLANK, WHITE));
    assert!((1..255).contains(&pixels[2][3]), "the rim has {:?}", pixels[2]);
}
