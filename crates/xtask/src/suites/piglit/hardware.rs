//! Giving lavapipe the shape of a GPU.

use std::fs;
use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;

use crate::layer::Layer;
use crate::shell::name_of;

/// A profile of the test layer in `conformance/layer`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Hardware {
    Amd,
    Nvidia,
    Intel,
    Phone,
}

impl Hardware {
    /// Installs the test layer in `folder`, and returns the variables that put it beneath the validation layer.
    pub fn install(self, layer: &Layer, folder: &Path) -> Result<Vec<(&'static str, String)>> {
        const LIBRARY: &str = "libtachylite_conformance.so";
        let manifest = include_str!("../../../../../conformance/layer/manifest.json");
        let manifests = folder.join("vulkan/explicit_layer.d");
        fs::create_dir_all(&manifests)?;
        fs::write(manifests.join("test.json"), manifest.replace(LIBRARY, &layer.file(LIBRARY).to_string_lossy()))?;
        let mut variables = vec![
            // Some loaders stack layers in the order that they find them.
            ("XDG_DATA_DIRS", format!("/usr/local/share:/usr/share:{}", folder.display())),
            ("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation:VK_LAYER_TACHYLITE_test".into()),
            ("TACHYLITE_TEST_PROFILE", name_of(self)),
        ];
        // A phone reaches only OpenGL 2.1, for want of transform feedback, and most tests would skip.
        variables.extend((self == Self::Phone).then(|| ("TACHYLITE_GL_VERSION", "4.6".into())));
        Ok(variables)
    }
}
