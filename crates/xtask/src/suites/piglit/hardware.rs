//! Giving lavapipe the shape of a GPU.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::layer::Layer;

/// A profile of the test layer, by the name of its file in `conformance/profiles`.
#[derive(Clone)]
pub struct Hardware(String);

impl Hardware {
    pub fn parse(name: &str) -> Result<Self> {
        let path = crate::workspace_root().join(format!("conformance/profiles/{name}.txt"));
        ensure!(path.exists(), "there is no {}", path.display());
        Ok(Self(name.into()))
    }

    pub fn is_phone(&self) -> bool {
        self.0 == "phone"
    }

    /// Installs the test layer in `folder`, and returns the variables that put it beneath the validation layer.
    pub fn install(&self, layer: &Layer, folder: &Path) -> Result<Vec<(&'static str, String)>> {
        const LIBRARY: &str = "libtachylite_conformance.so";
        let manifest = include_str!("../../../../../conformance/layer/manifest.json");
        let manifests = folder.join("vulkan/explicit_layer.d");
        fs::create_dir_all(&manifests)?;
        fs::write(manifests.join("test.json"), manifest.replace(LIBRARY, &layer.file(LIBRARY).to_string_lossy()))?;
        let mut variables = vec![
            // Some loaders stack layers in the order that they find them.
            ("XDG_DATA_DIRS", format!("/usr/local/share:/usr/share:{}", folder.display())),
            ("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation:VK_LAYER_TACHYLITE_test".into()),
            ("TACHYLITE_TEST_PROFILE", self.0.clone()),
        ];
        // A phone lacks features of the later versions, and many tests would skip.
        variables.extend(self.is_phone().then(|| ("TACHYLITE_GL_VERSION", "4.6".into())));
        Ok(variables)
    }
}
