//! The rows about the context as a whole.

use tachylite_spec::pixel::{Direction, StoreParameter};
use tachylite_spec::{Api, gl};

use crate::profile::Since;
use crate::value::Value;
use crate::{ContextFlags, Gl};

pub fn get(gl: &Gl, name: u32) -> Option<Value> {
    let (profile, debug) = (gl.profile, &gl.state.debug);
    if let Ok(parameter) = StoreParameter::decode(name, profile.api) {
        let store = if parameter.direction() == Direction::Pack { &gl.state.pack } else { &gl.state.unpack };
        return Some(store.get(parameter).into());
    }
    let has = |flag| profile.flags.contains(flag);
    Some(match name {
        gl::MAJOR_VERSION if profile.since(Since::ES_3_0) => profile.version.major.into(),
        gl::MINOR_VERSION if profile.since(Since::ES_3_0) => profile.version.minor.into(),
        gl::NUM_EXTENSIONS if profile.since(Since::ES_3_0) => profile.extensions().len().into(),
        gl::NUM_SHADING_LANGUAGE_VERSIONS if profile.api.is_desktop() => profile.shading_languages().len().into(),
        gl::CONTEXT_FLAGS => {
            (profile.flags - ContextFlags::LOSE_ON_RESET - ContextFlags::NO_FLUSH_ON_RELEASE).bits().into()
        }
        gl::CONTEXT_PROFILE_MASK if profile.api == Api::Core => gl::CONTEXT_CORE_PROFILE_BIT.into(),
        gl::CONTEXT_PROFILE_MASK if profile.is_compatibility() => gl::CONTEXT_COMPATIBILITY_PROFILE_BIT.into(),
        gl::CONTEXT_ROBUST_ACCESS => has(ContextFlags::ROBUST_ACCESS).into(),
        gl::RESET_NOTIFICATION_STRATEGY if has(ContextFlags::LOSE_ON_RESET) => gl::LOSE_CONTEXT_ON_RESET.into(),
        gl::RESET_NOTIFICATION_STRATEGY => gl::NO_RESET_NOTIFICATION.into(),
        gl::CONTEXT_RELEASE_BEHAVIOR if has(ContextFlags::NO_FLUSH_ON_RELEASE) => gl::NONE.into(),
        gl::CONTEXT_RELEASE_BEHAVIOR => gl::CONTEXT_RELEASE_BEHAVIOR_FLUSH.into(),

        gl::DEBUG_LOGGED_MESSAGES => debug.logged().len().into(),
        gl::DEBUG_NEXT_LOGGED_MESSAGE_LENGTH => {
            debug.logged().front().map_or(0, |message| message.text.len() + 1).into()
        }
        gl::DEBUG_GROUP_STACK_DEPTH => debug.group_depth().into(),
        _ => return None,
    })
}
