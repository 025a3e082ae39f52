//! The parts of `gl.xml` that the generators need.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::{Document, Node};

use super::listing;

pub struct Registry<'a> {
    pub enums: BTreeMap<&'a str, u32>,
    pub commands: BTreeMap<&'a str, Command<'a>>,
    /// The GL and GL ES 2+ versions in order, then their extensions.
    pub features: Vec<Feature<'a>>,
}

pub struct Command<'a> {
    pub returns: String,
    pub parameters: Vec<Parameter<'a>>,
    pub alias_of: Option<&'a str>,
}

pub struct Parameter<'a> {
    pub name: &'a str,
    pub c_type: String,
    /// How many elements a pointer addresses, as an expression over the other parameters.
    pub len: Option<&'a str>,
}

/// A version or an extension.
pub struct Feature<'a> {
    pub name: &'a str,
    pub is_extension: bool,
    pub enums: Vec<&'a str>,
    pub commands: BTreeSet<&'a str>,
    /// The commands that it adds only beside some other extension.
    pub conditional_commands: BTreeSet<&'a str>,
}

impl<'a> Registry<'a> {
    pub fn read(document: &'a Document) -> Self {
        let root = document.root_element();
        let enums = children(root, "enums")
            .flat_map(|group| children(group, "enum"))
            .filter(|node| node.attribute("api").is_none_or(|api| api == "gl"))
            .filter_map(|node| Some((node.attribute("name")?, parse_value(node.attribute("value")?)?)))
            .collect();
        let commands =
            children(root, "commands").flat_map(|group| children(group, "command")).map(read_command).collect();
        let extensions = children(root, "extensions").flat_map(|group| children(group, "extension"));
        let features = children(root, "feature")
            .chain(extensions)
            .filter(|node| node.attribute("api").or(node.attribute("supported")).is_some_and(names_our_api))
            .map(read_feature)
            .collect();
        Self { enums, commands, features }
    }

    /// The command that `name` is another name for, or `name` itself.
    pub fn canonical(&self, name: &'a str) -> &'a str {
        let is_unmarked = listing::is_among(UNMARKED_ALIASES, name);
        let core = name.trim_end_matches(|letter: char| letter.is_ascii_uppercase());
        // The name of a command on 3D textures ends in a capital of its own.
        let core = if core.ends_with('3') { &name[..=core.len()] } else { core };
        let unmarked = (is_unmarked && core != name && self.commands.contains_key(core)).then_some(core);
        let marked = self.commands[name].alias_of.filter(|_| !listing::is_among(FALSE_ALIASES, name));
        marked.or(unmarked).map_or(name, |target| self.canonical(target))
    }
}

/// Commands that are the core ones of the same name without the suffix, although `gl.xml` does not say so.
const UNMARKED_ALIASES: &str = "ActiveShaderProgramEXT BeginQueryEXT BindProgramPipelineEXT CompressedTexImage3DOES \
    CompressedTexSubImage3DOES CopyImageSubDataNV CreateShaderProgramvEXT DeleteProgramPipelinesEXT DeleteQueriesEXT \
    EndQueryEXT GenProgramPipelinesEXT GenQueriesEXT GetProgramPipelineInfoLogEXT GetProgramPipelineivEXT \
    GetProgramResourceLocationIndexEXT GetQueryObjectuivEXT GetQueryivEXT IsProgramPipelineEXT IsQueryEXT \
    ProgramUniform* ReadBufferNV TexImage3DOES TexSubImage3DOES UseProgramStagesEXT ValidateProgramPipelineEXT";

/// Commands that `gl.xml` calls aliases, although they also make the object that they name.
const FALSE_ALIASES: &str = "NamedBufferStorageEXT NamedBufferSubDataEXT";

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn names_our_api(list: &str) -> bool {
    list.split('|').any(|api| matches!(api, "gl" | "glcore" | "gles2"))
}

fn parse_value(text: &str) -> Option<u32> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16)).ok()
}

/// Splits a `<proto>` or `<param>` into its name and its C type.
fn read_declaration<'a>(node: Node<'a, '_>) -> (&'a str, String) {
    let name = children(node, "name").find_map(|name| name.text()).unwrap_or_default();
    let c_type: String = node.children().filter(|part| !part.has_tag_name("name")).filter_map(|p| p.text()).collect();
    (name, c_type.trim().to_owned())
}

fn read_command<'a>(node: Node<'a, '_>) -> (&'a str, Command<'a>) {
    let (name, returns) = children(node, "proto").map(read_declaration).next().unwrap_or_default();
    let parameters = children(node, "param")
        .map(|parameter| {
            let (name, c_type) = read_declaration(parameter);
            Parameter { name, c_type, len: parameter.attribute("len") }
        })
        .collect();
    let alias_of = children(node, "alias").find_map(|alias| alias.attribute("name"));
    (name, Command { returns, parameters, alias_of })
}

fn read_feature<'a>(node: Node<'a, '_>) -> Feature<'a> {
    let blocks = || children(node, "require").filter(|block| block.attribute("api").is_none_or(names_our_api));
    let names = |block, tag| children(block, tag).filter_map(|item: Node<'a, '_>| item.attribute("name"));
    let is_conditional = |block: &Node| {
        let comment = block.attribute("comment").unwrap_or_default();
        let extends_another = comment.starts_with("Extend") && (comment.contains("NV_") || comment.contains("sparse"));
        // Desktop GL has a different extension of this name.
        let is_desktop_form =
            node.attribute("name") == Some("GL_EXT_separate_shader_objects") && block.attribute("api") == Some("gl");
        comment.starts_with("Supported only if") || extends_another || is_desktop_form
    };
    Feature {
        name: node.attribute("name").unwrap_or_default(),
        is_extension: node.has_tag_name("extension"),
        enums: blocks().flat_map(|block| names(block, "enum")).collect(),
        commands: blocks().flat_map(|block| names(block, "command")).collect(),
        conditional_commands: blocks().filter(is_conditional).flat_map(|block| names(block, "command")).collect(),
    }
}
