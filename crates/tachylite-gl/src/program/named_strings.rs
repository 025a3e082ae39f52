//! The strings that shaders can `#include` (`ARB_shading_language_include`).

use tachylite_glsl::{Includes, tree_location};

use crate::{Result, error, require};

#[derive(Default)]
pub struct NamedStrings(Includes);

fn location(path: &[u8]) -> Result<String> {
    let path = String::from_utf8_lossy(path);
    tree_location(&path).ok_or_else(|| error!(InvalidValue, "`{path}` is not a valid path that starts with `/`"))
}

impl NamedStrings {
    pub fn set(&mut self, name: &[u8], string: Vec<u8>) -> Result {
        let location = location(name)?;
        require!(!location.is_empty(), InvalidValue, "the root cannot hold a string");
        self.0.strings.insert(location, string.into());
        Ok(())
    }

    pub fn get(&self, name: &[u8]) -> Result<&[u8]> {
        let location = location(name)?;
        let string = self.0.strings.get(&location).map(|string| &string[..]);
        string.ok_or_else(|| error!(InvalidOperation, "no string is named `{location}`"))
    }

    pub fn delete(&mut self, name: &[u8]) -> Result {
        self.get(name)?;
        self.0.strings.remove(&location(name)?);
        Ok(())
    }

    /// What one compilation sees.
    pub(crate) fn searched_from(&mut self, paths: &[Vec<u8>]) -> Result<&Includes> {
        self.0.search_paths = paths.iter().map(|path| location(path)).collect::<Result<_>>()?;
        Ok(&self.0)
    }
}
