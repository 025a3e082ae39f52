//! One body for all the forms of a texture command.

/// Declares commands that differ only in how they name their texture. Each is listed with the
/// [`TextureRef`](tachylite_gl::commands::TextureRef) variant that its leading arguments make, and the body gets that
/// reference under the name that follows `self`.
macro_rules! forms {
    ($([$($form:ident $name:ident),+ $(,)?] $signature:tt $body:block)*) => {
        $($(forms!(@$form $name $signature $body);)+)*
    };
    (@Bound $name:ident $signature:tt $body:block) => {
        forms!(@define $name Bound(target: tachylite_spec::texture::ImageTarget) $signature $body);
    };
    (@Named $name:ident $signature:tt $body:block) => {
        forms!(@define $name Named(name: tachylite_gl::Name) $signature $body);
    };
    (@NamedAs $name:ident $signature:tt $body:block) => {
        forms!(
            @define $name NamedAs(name: tachylite_gl::Name, target: tachylite_spec::texture::ImageTarget)
            $signature $body
        );
    };
    (@InUnit $name:ident $signature:tt $body:block) => {
        forms!(@define $name InUnit(unit: u32, target: tachylite_spec::texture::ImageTarget) $signature $body);
    };
    (
        @define $name:ident $form:ident($($leading:ident: $leading_type:ty),+)
        ($this:ident, $texture:ident $(, $argument:ident: $type:ty)* $(,)?) $body:block
    ) => {
        pub(crate) fn $name(&mut $this, $($leading: $leading_type,)+ $($argument: $type),*) -> tachylite_gl::Result {
            let $texture = tachylite_gl::commands::TextureRef::$form($($leading),+);
            $body
        }
    };
}

pub(crate) use forms;
