//! Drawing and dispatching (sections 10.4 and 19).

use crate::profile::Profile;

pub struct DrawState {}

impl DrawState {
    pub(crate) fn new(_profile: &Profile) -> Self {
        Self {}
    }
}
