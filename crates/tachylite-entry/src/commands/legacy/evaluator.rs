//! Evaluators.

use tachylite_gl::Result;
use tachylite_gl::render_state::PolygonMode;
use tachylite_gl::vertex_array::Component;
use tachylite_legacy::vertex::control_values;

use crate::commands::Commands;
use crate::pointer::{In, Out};

fn floats<T: Component, const N: usize>(values: [T; N]) -> [f32; N] {
    values.map(T::to_float)
}

macro_rules! evaluators {
    ($($type:ty: $map1:ident $map2:ident $grid1:ident $grid2:ident $at1:ident $at1v:ident $at2:ident $at2v:ident;)*) => {$(
        pub(crate) fn $map1(&mut self, target: u32, u1: $type, u2: $type, stride: i32, order: i32, points: In<$type>) -> Result {
            self.set_map(target, &[floats([u1, u2])], &[[stride, order]], points)
        }

        pub(crate) fn $map2(
            &mut self, target: u32,
            u1: $type, u2: $type, u_stride: i32, u_order: i32,
            v1: $type, v2: $type, v_stride: i32, v_order: i32,
            points: In<$type>,
        ) -> Result {
            self.set_map(target, &[floats([u1, u2]), floats([v1, v2])], &[[u_stride, u_order], [v_stride, v_order]], points)
        }

        pub(crate) fn $grid1(&mut self, steps: i32, u1: $type, u2: $type) -> Result {
            self.legacy()?.set_grid(&[(steps, floats([u1, u2]))])
        }

        pub(crate) fn $grid2(&mut self, u_steps: i32, u1: $type, u2: $type, v_steps: i32, v1: $type, v2: $type) -> Result {
            self.legacy()?.set_grid(&[(u_steps, floats([u1, u2])), (v_steps, floats([v1, v2]))])
        }

        pub(crate) fn $at1(&mut self, u: $type) -> Result {
            self.$at1v([u])
        }

        pub(crate) fn $at1v(&mut self, place: [$type; 1]) -> Result {
            self.with_legacy(|legacy| legacy.evaluate(&floats(place)))
        }

        pub(crate) fn $at2(&mut self, u: $type, v: $type) -> Result {
            self.$at2v([u, v])
        }

        pub(crate) fn $at2v(&mut self, place: [$type; 2]) -> Result {
            self.with_legacy(|legacy| legacy.evaluate(&floats(place)))
        }
    )*};
}

macro_rules! map_queries {
    ($($type:ty: $plain:ident, $($bounded:ident),*;)*) => {$(
        pub(crate) fn $plain(&mut self, target: u32, name: u32, out: Out<$type>) -> Result {
            out.answer_whole(self.legacy()?.map_parameter(target, name)?)
        }

        $(pub(crate) fn $bounded(&mut self, target: u32, name: u32, bytes: usize, out: Out<$type>) -> Result {
            self.$plain(target, name, out.limit(bytes / size_of::<$type>()))
        })*
    )*};
}

impl Commands<'_> {
    fn set_map<T: Component>(&mut self, target: u32, domain: &[[f32; 2]], axes: &[[i32; 2]], points: In<T>) -> Result {
        self.legacy()?.set_map(target, domain, axes, &points.list(control_values(target, axes)?)?)
    }

    evaluators! {
        f32: glMap1f glMap2f glMapGrid1f glMapGrid2f glEvalCoord1f glEvalCoord1fv glEvalCoord2f glEvalCoord2fv;
        f64: glMap1d glMap2d glMapGrid1d glMapGrid2d glEvalCoord1d glEvalCoord1dv glEvalCoord2d glEvalCoord2dv;
    }

    map_queries! {
        i32: glGetMapiv, glGetnMapiv, glGetnMapivARB;
        f32: glGetMapfv, glGetnMapfv, glGetnMapfvARB;
        f64: glGetMapdv, glGetnMapdv, glGetnMapdvARB;
    }

    pub(crate) fn glEvalPoint1(&mut self, u: i32) -> Result {
        self.with_legacy(|legacy| legacy.evaluate_grid_point(&[u]))
    }

    pub(crate) fn glEvalPoint2(&mut self, u: i32, v: i32) -> Result {
        self.with_legacy(|legacy| legacy.evaluate_grid_point(&[u, v]))
    }

    pub(crate) fn glEvalMesh1(&mut self, mode: PolygonMode, first: i32, last: i32) -> Result {
        self.legacy()?.evaluate_curve(mode, [first, last])
    }

    pub(crate) fn glEvalMesh2(&mut self, mode: PolygonMode, left: i32, right: i32, bottom: i32, top: i32) -> Result {
        self.legacy()?.evaluate_surface(mode, [left, right], [bottom, top])
    }
}
