//! Creating contexts, by the rules that EGL_KHR_create_context and GLX_ARB_create_context share.

use std::sync::Arc;

use parking_lot::Mutex;
use tachylite_gl::profile::Profile;
use tachylite_gl::{ContextFlags, Gl, ShareGroup};
use tachylite_spec::{Api, Version};
use tachylite_vulkan::Device;

use super::current;

/// What a program asked for, not yet checked.
#[derive(Debug)]
pub struct Request {
    /// The profile counts only from version 3.2.
    pub api: Api,
    pub major: i32,
    pub minor: i32,
    pub flags: ContextFlags,
}

#[derive(Debug, thiserror::Error)]
pub enum ContextError {
    #[error("no specification defines that version with those flags")]
    UndefinedVersion,

    #[error("the device reaches only version {highest}; `tachylite info` says why")]
    Unsupported { highest: Version },
    #[error("{0}")]
    Conflict(&'static str),
    #[error("{0}")]
    Backend(tachylite_gl::Error),
}

impl Request {
    pub fn new(api: Api) -> Self {
        Self { api, major: 1, minor: 0, flags: ContextFlags::empty() }
    }

    pub fn has_profiles(&self) -> bool {
        (self.major, self.minor) >= (3, 2)
    }

    fn version(&self) -> Result<Version, ContextError> {
        let is_defined = match (self.api.is_es(), self.major, self.minor) {
            (true, 1, 0..=1) | (true, 2, 0) | (true, 3, 0..=2) => {
                !self.flags.contains(ContextFlags::FORWARD_COMPATIBLE)
            }
            (false, 1, 0..=5) | (false, 2, 0..=1) => !self.flags.contains(ContextFlags::FORWARD_COMPATIBLE),
            (false, 3, 0..=3) | (false, 4, 0..=6) => true,
            _ => false,
        };
        is_defined.then(|| Version::new(self.major as u8, self.minor as u8)).ok_or(ContextError::UndefinedVersion)
    }

    /// The APIs that could serve, best first.
    fn candidates(&self) -> &'static [Api] {
        match self.api {
            Api::Es => &[Api::Es],
            Api::Core if self.has_profiles() => &[Api::Core],
            _ if self.has_profiles() => &[Api::Compatibility],
            _ if self.flags.contains(ContextFlags::FORWARD_COMPATIBLE) => &[Api::Core],
            // Version 3.1 comes with or without ARB_compatibility, but only the core profile may stand in for it.
            _ if (self.major, self.minor) == (3, 1) && Profile::is_strictness_wanted() => &[Api::Core],
            _ if (self.major, self.minor) == (3, 1) => &[Api::Compatibility, Api::Core],
            _ => &[Api::Compatibility],
        }
    }

    fn check_flags(&self, share: Option<ContextFlags>) -> Result<(), ContextError> {
        let checked = ContextFlags::DEBUG | ContextFlags::ROBUST_ACCESS;
        if self.flags.contains(ContextFlags::NO_ERROR) && self.flags.intersects(checked) {
            return Err(ContextError::Conflict("a no-error context cannot be a debug or a robust one"));
        }
        if share
            .is_some_and(|share| (share ^ self.flags).intersects(ContextFlags::LOSE_ON_RESET | ContextFlags::NO_ERROR))
        {
            return Err(ContextError::Conflict("contexts that share must agree on reset notification and on no-error"));
        }
        Ok(())
    }
}

pub struct Context {
    pub api: Api,
    pub version: Version,
    pub flags: ContextFlags,
    group: Arc<ShareGroup>,
    /// Empty while a thread has the context current.
    state: Mutex<Option<Box<tachylite_entry::Context>>>,
}

impl Context {
    pub fn new(device: &Arc<Device>, request: &Request, share: Option<&Self>) -> Result<Arc<Self>, ContextError> {
        Self::create(device, request, share).inspect_err(|error| log::warn!("no context for {request:?}: {error}"))
    }

    fn create(device: &Arc<Device>, request: &Request, share: Option<&Self>) -> Result<Arc<Self>, ContextError> {
        let wanted = request.version()?;
        request.check_flags(share.map(|share| share.flags))?;
        let device = share.map_or(device, |share| share.group.device());
        let mut highest = Version::new(0, 0);
        let profiles = request.candidates().iter().map(|&api| match (api, wanted.major) {
            (Api::Es, 1) => Profile::es1(device.capabilities(), request.flags),
            _ => Profile::new(device.capabilities(), api, request.flags),
        });
        let profile = profiles.inspect(|profile| highest = profile.version).find(|profile| profile.version >= wanted);
        let profile = profile.ok_or(ContextError::Unsupported { highest })?;
        let group = match share {
            Some(share) => share.group.clone(),
            None => ShareGroup::new(device).map_err(ContextError::Backend)?,
        };
        let Profile { api, version, flags, .. } = profile;
        log::info!("made a context for {api:?} {version} on {}", device.capabilities().name);
        let state =
            current::apart(|| tachylite_entry::Context::new(tachylite_gl::Context::new(profile, group.clone())));
        Ok(Arc::new(Self { api, version, flags, group, state: Mutex::new(Some(state)) }))
    }

    pub fn highest_version(device: &Device, api: Api) -> Option<Version> {
        let version = Profile::new(device.capabilities(), api, ContextFlags::empty()).version;
        (api != Api::Core || version >= Version::new(3, 1)).then_some(version)
    }

    /// Works on the context's shared objects. It may be current on any thread, so a new context of its group stands in.
    pub fn in_share_group<R>(&self, work: impl FnOnce(&mut Gl) -> R) -> R {
        let profile = Profile::new(self.group.device().capabilities(), self.api, self.flags);
        current::apart(|| tachylite_gl::Context::new(profile, self.group.clone()).enter(|mut gl| work(&mut gl)))
    }

    pub(super) fn take_state(&self) -> Option<Box<tachylite_entry::Context>> {
        self.state.lock().take()
    }

    pub(super) fn return_state(&self, state: Box<tachylite_entry::Context>) {
        *self.state.lock() = Some(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn request(api: Api, major: i32, minor: i32, flags: ContextFlags) -> Request {
        Request { api, major, minor, flags }
    }

    #[test]
    fn only_published_versions_are_defined() {
        let is_defined = |api, major, minor| request(api, major, minor, ContextFlags::empty()).version().is_ok();
        assert!(is_defined(Api::Core, 1, 5) && is_defined(Api::Core, 4, 6) && is_defined(Api::Es, 3, 2));
        assert!(!is_defined(Api::Core, 1, 6) && !is_defined(Api::Core, 3, 4) && !is_defined(Api::Es, 2, 1));
        assert!(request(Api::Core, 2, 1, ContextFlags::FORWARD_COMPATIBLE).version().is_err());
    }

    #[test]
    fn old_versions_get_the_compatibility_profile() {
        assert_eq!(request(Api::Core, 3, 0, ContextFlags::empty()).candidates(), [Api::Compatibility]);
        assert_eq!(request(Api::Core, 3, 0, ContextFlags::FORWARD_COMPATIBLE).candidates(), [Api::Core]);
        assert_eq!(request(Api::Core, 3, 2, ContextFlags::empty()).candidates(), [Api::Core]);
    }
}
