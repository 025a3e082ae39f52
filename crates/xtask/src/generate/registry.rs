//! The parts of `gl.xml` that the generators need.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::{Document, Node};

use super::listing;

pub struct Registry<'a> {
    pub enums: BTreeMap<&'a str, u32>,
    pub commands: BTreeMap<&'a str, Command<'a>>,
    /// The GL and GL ES versions in order, then their extensions.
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
    pub is_for_es1: bool,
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
        let mut features: Vec<Feature> = children(root, "feature")
            .chain(extensions)
            .filter(|node| apis_of(*node).is_some_and(names_our_api))
            .map(read_feature)
            .collect();
        // ES 1 comes after the other versions, so that what it shares with them is listed under theirs.
        features.sort_by_key(|feature| (feature.is_extension, !feature.is_extension && feature.is_for_es1));
        Self { enums, commands, features }
    }

    /// The command that `name` is another name for, or `name` itself.
    pub fn canonical(&self, name: &'a str) -> &'a str {
        if name == "glResolveDepthValuesNV" {
            return "glEvaluateDepthValuesARB";
        }
        let is_unmarked = listing::is_among(UNMARKED_ALIASES, name);
        let core = name.trim_end_matches(|letter: char| letter.is_ascii_uppercase());
        // The name of a command on 2D or 3D textures ends in a capital of its own.
        let core = if core != name && core.ends_with(['2', '3']) { &name[..=core.len()] } else { core };
        if let Some(stem) = name.strip_suffix("NV").filter(|_| listing::is_among(NV_FORMS_OF_ARB, name))
            && let Some((&twin, _)) = self.commands.get_key_value(&*format!("{stem}ARB"))
        {
            return self.canonical(twin);
        }
        let is_unmarked = is_unmarked || (name.ends_with("OES") && listing::is_among(ES1_ALIASES, core));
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
    ProgramUniform* ReadBufferNV TexImage3DOES TexSubImage3DOES UseProgramStagesEXT ValidateProgramPipelineEXT \
    DrawBuffersNV FramebufferParameteriMESA GetFramebufferParameterivMESA";

/// The same for the extensions of ES 1, by their names without `OES`.
const ES1_ALIASES: &str = "AlphaFuncx BindFramebuffer BindRenderbuffer BlendEquation* BlendFuncSeparate \
    CheckFramebufferStatus ClearColorx ClearDepthx ClipPlane* Color4x DeleteFramebuffers DeleteRenderbuffers DepthRangex \
    Fogx* FramebufferRenderbuffer FramebufferTexture2D Frustum* GenFramebuffers GenRenderbuffers GenerateMipmap \
    GetClipPlane* GetFixedv GetFramebufferAttachmentParameteriv GetLightxv GetMaterialxv GetRenderbufferParameteriv \
    GetTexEnvxv GetTexParameterxv IsFramebuffer IsRenderbuffer Light* LineWidthx LoadMatrixx Materialx* MultMatrixx \
    MultiTexCoord4x Normal3x Ortho* PointParameterx* PointSizex PolygonOffsetx RenderbufferStorage Rotatex \
    SampleCoveragex Scalex TexEnvx* TexParameterx* Translatex";

/// Commands that end in `NV`, and are those that end in `ARB`.
const NV_FORMS_OF_ARB: &str = "FramebufferSampleLocations* GetUniformi64* GetUniformui64* \
    NamedFramebufferSampleLocations* ProgramUniform# Uniform#";

/// Commands that `gl.xml` calls aliases, although they also make the object that they name, or mean more in GL ES.
const FALSE_ALIASES: &str = "NamedBufferStorageEXT NamedBufferSubDataEXT RenderbufferStorageMultisampleEXT";

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn apis_of<'a>(feature: Node<'a, '_>) -> Option<&'a str> {
    feature.attribute("api").or(feature.attribute("supported"))
}

fn names_our_api(list: &str) -> bool {
    list.split('|').any(|api| matches!(api, "gl" | "glcore" | "gles1" | "gles2"))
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
    let name = node.attribute("name").unwrap_or_default();
    let is_conditional = |block: &Node| {
        let comment = block.attribute("comment").unwrap_or_default();
        let extends_another = comment.starts_with("Extend") && (comment.contains("NV_") || comment.contains("sparse"));
        // Desktop GL has different extensions of these names.
        let is_desktop_form = block.attribute("api") == Some("gl")
            && matches!(name, "GL_EXT_separate_shader_objects" | "GL_OES_byte_coordinates" | "GL_OES_fixed_point");
        comment.starts_with("Supported only if") || extends_another || is_desktop_form
    };
    let commands: BTreeSet<&str> = blocks().flat_map(|block| names(block, "command")).collect();
    // NV_half_float has these only beside EXT_vertex_weighting.
    let weights = commands.iter().copied().filter(|command| command.starts_with("glVertexWeighth"));
    let conditional = blocks().filter(is_conditional).flat_map(|block| names(block, "command")).chain(weights);
    Feature {
        name,
        is_for_es1: apis_of(node).is_some_and(|apis| apis.contains("gles1")),
        is_extension: node.has_tag_name("extension"),
        enums: blocks().flat_map(|block| names(block, "enum")).collect(),
        conditional_commands: conditional.collect(),
        commands,
    }
}
