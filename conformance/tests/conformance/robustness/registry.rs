//! The commands of GL 4.6's compatibility profile and the enums that they take, read from Khronos's `gl.xml`.

use std::collections::{HashMap, HashSet};
use std::ffi::CString;

use roxmltree::{Document, Node};

use crate::harness::gl;

pub struct Parameter {
    pub name: String,
    /// The C type without `const` and `*`.
    pub ty: String,
    pub indirections: usize,
    pub is_const: bool,
    /// The enums that the registry lists for it.
    pub group: Vec<u32>,
}

pub struct Command {
    pub name: String,
    pub address: usize,
    pub parameters: Vec<Parameter>,
}

pub struct Registry {
    pub commands: Vec<Command>,
    pub enums: Vec<u32>,
}

fn text_of(node: Node, child: &str) -> Option<String> {
    node.children().find(|node| node.has_tag_name(child))?.text().map(String::from)
}

impl Registry {
    pub fn load() -> Self {
        let xml =
            std::fs::read_to_string("/usr/share/khronos-api/gl.xml").expect("the package khronos-api is installed");
        let document = Document::parse(xml.trim_start_matches('\u{feff}')).expect("gl.xml is well formed");
        let sections =
            |tag: &'static str| document.root_element().children().filter(move |node| node.has_tag_name(tag));
        let desktop = sections("feature").filter(|feature| feature.attribute("api") == Some("gl"));
        let required: HashSet<_> =
            desktop.flat_map(|feature| feature.descendants()).filter_map(|node| node.attribute("name")).collect();

        let (mut enums, mut groups) = (Vec::new(), HashMap::<&str, Vec<u32>>::new());
        for node in sections("enums").flat_map(|section| section.children()) {
            let (Some(name), Some(value)) = (node.attribute("name"), node.attribute("value")) else { continue };
            let value =
                value.strip_prefix("0x").map_or_else(|| value.parse(), |digits| u32::from_str_radix(digits, 16));
            if let (Ok(value), true) = (value, required.contains(name)) {
                enums.push(value);
                for group in node.attribute("group").into_iter().flat_map(|names| names.split(',')) {
                    groups.entry(group).or_default().push(value);
                }
            }
        }

        let parameter = |node: Node| {
            let declaration: String = node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect();
            Parameter {
                name: text_of(node, "name").unwrap_or_default(),
                ty: text_of(node, "ptype").unwrap_or_else(|| "void".into()),
                indirections: declaration.matches('*').count(),
                is_const: declaration.starts_with("const"),
                group: node.attribute("group").and_then(|group| groups.get(group)).cloned().unwrap_or_default(),
            }
        };
        let command = |node: Node| {
            let name = text_of(node.first_element_child()?, "name").filter(|name| required.contains(name.as_str()))?;
            let parameters = node.children().filter(|node| node.has_tag_name("param")).map(parameter).collect();
            Some(Command { address: gl::find(&CString::new(name.as_str()).ok()?), name, parameters })
        };
        Self {
            commands: sections("commands").flat_map(|section| section.children()).filter_map(command).collect(),
            enums,
        }
    }
}
