//! The commands of every version and extension that the library offers, and their enums, from Khronos's `gl.xml`.

use std::sync::LazyLock;

use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};
use tachylite_gl::profile::Extension;

use super::function::Function;

pub static REGISTRY: LazyLock<Registry> = LazyLock::new(Registry::load);

/// A C type, without `const` and `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Void,
    Char,
    Boolean,
    Enum,
    Bitfield,
    Size,
    Sync,
    Float,
    Double,
    Signed(usize),
    Unsigned(usize),
}

impl Type {
    fn parse(name: &str) -> Self {
        match name {
            "void" => Self::Void,
            "GLchar" | "GLcharARB" => Self::Char,
            "GLboolean" => Self::Boolean,
            "GLenum" => Self::Enum,
            "GLbitfield" => Self::Bitfield,
            "GLsizei" => Self::Size,
            "GLsync" => Self::Sync,
            "GLfloat" | "GLclampf" => Self::Float,
            "GLdouble" | "GLclampd" => Self::Double,
            "GLbyte" => Self::Signed(1),
            "GLubyte" => Self::Unsigned(1),
            "GLshort" => Self::Signed(2),
            "GLushort" | "GLhalfNV" => Self::Unsigned(2),
            "GLint" | "GLfixed" | "GLclampx" => Self::Signed(4),
            "GLuint" | "GLhandleARB" => Self::Unsigned(4),
            _ if name.contains("64") => Self::Signed(8),
            _ => Self::Signed(size_of::<usize>()),
        }
    }

    pub fn bytes(self) -> usize {
        match self {
            Self::Void | Self::Char | Self::Boolean => 1,
            Self::Enum | Self::Bitfield | Self::Size | Self::Float => 4,
            Self::Sync => size_of::<usize>(),
            Self::Double => 8,
            Self::Signed(bytes) | Self::Unsigned(bytes) => bytes,
        }
    }

    /// The value that C would convert `value` to.
    pub fn wrap(self, value: i64) -> i64 {
        let spare = 64 - 8 * self.bytes();
        match self {
            Self::Size | Self::Signed(_) => value << spare >> spare,
            _ => ((value as u64) << spare >> spare) as i64,
        }
    }
}

pub struct Parameter {
    pub name: String,
    pub ty: Type,
    pub indirections: usize,
    pub is_const: bool,
    /// The registry's formula for the length of an array.
    pub len: String,
    /// The enums that the registry lists for it.
    pub group: Vec<u32>,
}

pub struct Command {
    pub function: Function,
    pub parameters: Vec<Parameter>,
}

impl Command {
    pub fn name(&self) -> &str {
        &self.function.name
    }

    pub fn position(&self, parameter: &str) -> Option<usize> {
        self.parameters.iter().position(|candidate| candidate.name == parameter)
    }
}

pub struct Registry {
    /// In order of their names. Of the names for one command, there is only the first.
    pub commands: Vec<Command>,
    pub enums: Vec<u32>,
    groups: FxHashMap<String, Vec<u32>>,
    values: FxHashMap<String, u32>,
}

fn text_of<'a>(node: Node<'a, '_>, child: &str) -> Option<&'a str> {
    node.children().find(|node| node.has_tag_name(child))?.text()
}

impl Registry {
    fn load() -> Self {
        let xml =
            std::fs::read_to_string("/usr/share/khronos-api/gl.xml").expect("the package khronos-api is installed");
        let document = Document::parse(xml.trim_start_matches('\u{feff}')).expect("gl.xml is well formed");
        let sections =
            |tag: &'static str| document.root_element().children().filter(move |node| node.has_tag_name(tag));
        let offered: FxHashSet<_> = Extension::ALL.iter().map(|extension| extension.name().to_str().ok()).collect();
        let versions = sections("feature").filter(|feature| matches!(feature.attribute("api"), Some("gl" | "gles2")));
        let extensions = sections("extensions").flat_map(|section| section.children());
        let features = versions.chain(extensions.filter(|extension| offered.contains(&extension.attribute("name"))));
        let required: FxHashSet<_> =
            features.flat_map(|feature| feature.descendants()).filter_map(|node| node.attribute("name")).collect();

        let (mut enums, mut groups) = (Vec::new(), FxHashMap::<String, Vec<u32>>::default());
        let mut values = FxHashMap::default();
        for node in sections("enums").flat_map(|section| section.children()) {
            let (Some(name), Some(value)) = (node.attribute("name"), node.attribute("value")) else { continue };
            let value =
                value.strip_prefix("0x").map_or_else(|| value.parse(), |digits| u32::from_str_radix(digits, 16));
            if let (Ok(value), true) = (value, required.contains(name)) {
                enums.push(value);
                values.insert(name.trim_start_matches("GL_").into(), value);
                for group in node.attribute("group").into_iter().flat_map(|names| names.split(',')) {
                    groups.entry(group.into()).or_default().push(value);
                }
            }
        }
        for values in groups.values_mut().chain([&mut enums]) {
            values.sort_unstable();
            values.dedup();
        }

        let parameter = |node: Node| {
            let declaration: String = node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect();
            Parameter {
                name: text_of(node, "name").unwrap_or_default().into(),
                ty: Type::parse(text_of(node, "ptype").unwrap_or("void")),
                indirections: declaration.matches('*').count(),
                is_const: declaration.starts_with("const"),
                len: node.attribute("len").unwrap_or_default().into(),
                group: node.attribute("group").and_then(|group| groups.get(group)).cloned().unwrap_or_default(),
            }
        };
        let command = |node: Node| {
            let name = text_of(node.first_element_child()?, "name").filter(|name| required.contains(name))?;
            let original = node.children().find(|node| node.has_tag_name("alias"));
            let parameters = node.children().filter(|node| node.has_tag_name("param")).map(parameter).collect();
            original.is_none().then(|| Command { function: Function::find(name), parameters })
        };
        let mut commands: Vec<_> =
            sections("commands").flat_map(|section| section.children()).filter_map(command).collect();
        commands.sort_by(|left, right| left.name().cmp(right.name()));
        Self { commands, enums, groups, values }
    }

    pub fn command(&self, name: &str) -> &Command {
        let index = self.commands.binary_search_by_key(&name, |command| command.name());
        &self.commands[index.unwrap_or_else(|_| panic!("gl.xml has no {name}"))]
    }

    /// An enum, named without `GL_`.
    pub fn value(&self, name: &str) -> u32 {
        *self.values.get(name).unwrap_or_else(|| panic!("gl.xml has no GL_{name}"))
    }

    pub fn group(&self, name: &str) -> &[u32] {
        &self.groups[name]
    }
}
