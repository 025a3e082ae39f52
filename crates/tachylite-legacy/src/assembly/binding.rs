//! What an assembly program can bind a name to, as GLSL (ARB_vertex_program section 2.14.3, ARB_fragment_program 3.11.3).

use tachylite_glsl::ir::MatrixForm;

use super::tokens::Parsed;
use super::translate::Translator;
use super::{ENV_PARAMETERS, LOCAL_PARAMETERS, PROGRAM_MATRICES, Target};
use crate::UNITS;

/// A vector that GLSL has no built-in uniform for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feed {
    Environment(usize),
    Local(usize),
    MatrixRow { matrix: usize, form: MatrixForm, row: usize },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Parameter {
    Fed(Feed),
    Expression(String),
}

pub(super) fn constant([x, y, z, w]: [f32; 4]) -> String {
    format!("vec4({x:?}, {y:?}, {z:?}, {w:?})")
}

impl Translator<'_> {
    /// What follows `vertex` or `fragment`.
    pub fn attribute(&mut self) -> Parsed<String> {
        let tokens = &mut self.tokens;
        // Each conventional attribute may be the same as one generic attribute, so a program cannot use both.
        let (name, alias) = match (self.target, tokens.member()?) {
            (_, "color") => match tokens.accept_member(&["primary", "secondary"]) {
                Some(1) => ("gl_SecondaryColor".into(), 4),
                _ => ("gl_Color".into(), 3),
            },
            (Target::Vertex, "position") => ("gl_Vertex".into(), 0),
            (Target::Vertex, "normal") => ("vec4(gl_Normal, 1)".into(), 2),
            (Target::Vertex, "fogcoord") => ("vec4(gl_FogCoord, 0, 0, 1)".into(), 5),
            (Target::Vertex, "texcoord") => {
                let unit = tokens.optional_index(UNITS)?;
                (format!("gl_MultiTexCoord{unit}"), 8 + unit)
            }
            (Target::Vertex, "attrib") => {
                let index = tokens.index(16)?;
                self.generic_attributes |= 1 << index;
                (if index == 0 { "gl_Vertex".into() } else { format!("attribute{index}") }, 16)
            }
            (Target::Fragment, "position") => ("gl_FragCoord".into(), 0),
            (Target::Fragment, "fogcoord") => ("vec4(gl_FogFragCoord, 0, 0, 1)".into(), 5),
            (Target::Fragment, "texcoord") => {
                let unit = tokens.optional_index(UNITS)?;
                (format!("gl_TexCoord[{unit}]"), 8 + unit)
            }
            _ => return tokens.fail("unknown attribute"),
        };
        self.conventional_attributes |= (1u32 << alias) as u16;
        tokens
            .require(self.conventional_attributes & self.generic_attributes == 0, "the attribute has two bindings")?;
        Ok(name)
    }

    /// What follows `result`, as the variable that stands for it until the end of the program.
    pub fn result(&mut self) -> Parsed<String> {
        let tokens = &mut self.tokens;
        let output: (String, &str) = match (self.target, tokens.member()?) {
            (Target::Vertex, "position") if !self.is_position_invariant => ("gl_Position".into(), ""),
            (Target::Vertex, "color") => {
                let face = ["Front", "Back"][tokens.accept_member(&["front", "back"]).unwrap_or(0)];
                let kind = ["", "Secondary"][tokens.accept_member(&["primary", "secondary"]).unwrap_or(0)];
                (format!("gl_{face}{kind}Color"), "")
            }
            (Target::Vertex, "fogcoord") => ("gl_FogFragCoord".into(), ".x"),
            (Target::Vertex, "pointsize") => ("gl_PointSize".into(), ".x"),
            (Target::Vertex, "texcoord") => (format!("gl_TexCoord[{}]", tokens.optional_index(UNITS)?), ""),
            (Target::Fragment, "color") if self.has_draw_buffers => {
                (format!("gl_FragData[{}]", tokens.optional_index(self.limits.draw_buffers as usize)?), "")
            }
            (Target::Fragment, "color") => ("gl_FragColor".into(), ""),
            (Target::Fragment, "depth") => ("gl_FragDepth".into(), ".z"),
            _ => return tokens.fail("unknown result"),
        };
        Ok(format!("result{}", intern(&mut self.results, output)))
    }

    /// One binding of a parameter. Only an array's may be `several` vectors.
    pub fn parameters(&mut self, several: bool) -> Parsed<Vec<Parameter>> {
        let tokens = &mut self.tokens;
        let one = |expression| Ok(vec![Parameter::Expression(expression)]);
        if tokens.accept("{") {
            let mut vector = [0.0, 0.0, 0.0, 1.0];
            for (index, component) in vector.iter_mut().enumerate() {
                if index > 0 && !tokens.accept(",") {
                    break;
                }
                *component = tokens.number()?;
            }
            tokens.expect("}")?;
            one(constant(vector))
        } else if tokens.accept("program") {
            let (feed, limit): (fn(usize) -> Feed, _) = match tokens.member()? {
                "env" => (Feed::Environment, ENV_PARAMETERS),
                "local" => (Feed::Local, LOCAL_PARAMETERS),
                _ => return tokens.fail("expected `env` or `local`"),
            };
            Ok(tokens.indices(limit, several)?.map(feed).map(Parameter::Fed).collect())
        } else if !tokens.accept("state") {
            one(constant([tokens.number()?; 4]))
        } else if tokens.accept_member(&["matrix"]).is_some() {
            self.matrix_rows(several)
        } else {
            one(self.state()?)
        }
    }

    fn matrix_rows(&mut self, several: bool) -> Parsed<Vec<Parameter>> {
        let tokens = &mut self.tokens;
        let (name, index) = match tokens.member()? {
            "modelview" => tokens.optional_index(1).map(|_| (Some("ModelView"), None))?,
            "projection" => (Some("Projection"), None),
            "mvp" => (Some("ModelViewProjection"), None),
            "texture" => (Some("Texture"), Some(tokens.optional_index(UNITS)?)),
            "program" => (None, Some(tokens.index(PROGRAM_MATRICES)?)),
            _ => return tokens.fail("unknown matrix"),
        };
        // A row of a matrix is a column of its transpose.
        let (form, transposed) = match tokens.accept_member(&["inverse", "transpose", "invtrans"]) {
            None => (MatrixForm::Plain, "Transpose"),
            Some(0) => (MatrixForm::Inverse, "InverseTranspose"),
            Some(1) => (MatrixForm::Transpose, ""),
            Some(_) => (MatrixForm::InverseTranspose, "Inverse"),
        };
        let rows = match tokens.accept_member(&["row"]) {
            Some(_) => tokens.indices(4, several)?,
            None => tokens.require(several, "a whole matrix needs an array").map(|()| 0..=3)?,
        };
        let element = index.map_or(String::new(), |index| format!("[{index}]"));
        let row = |row| match name {
            Some(name) => Parameter::Expression(format!("gl_{name}Matrix{transposed}{element}[{row}]")),
            None => Parameter::Fed(Feed::MatrixRow { matrix: index.unwrap_or(0), form, row }),
        };
        Ok(rows.map(row).collect())
    }

    fn face(&mut self) -> &'static str {
        ["Front", "Back"][self.tokens.accept_member(&["front", "back"]).unwrap_or(0)]
    }

    /// One of `members`, each with its value, in which `@` stands for `owner`.
    fn choose(&mut self, owner: &str, members: &[(&str, &str)]) -> Parsed<String> {
        let name = self.tokens.member()?;
        let found = members.iter().find(|(known, _)| *known == name);
        found.map_or_else(|| self.tokens.fail("unknown state"), |(_, value)| Ok(value.replace('@', owner)))
    }

    /// What follows `state`, other than a matrix.
    fn state(&mut self) -> Parsed<String> {
        const COLORS: [(&str, &str); 3] =
            [("ambient", "@.ambient"), ("diffuse", "@.diffuse"), ("specular", "@.specular")];
        let is_vertex = self.target == Target::Vertex;
        match self.tokens.member()? {
            "material" => {
                let others = [("emission", "@.emission"), ("shininess", "vec4(@.shininess, 0, 0, 1)")];
                let material = format!("gl_{}Material", self.face());
                self.choose(&material, &[&COLORS[..], &others].concat())
            }
            "light" => {
                let light = format!("gl_LightSource[{}]", self.tokens.index(8)?);
                if self.tokens.accept_member(&["spot"]).is_some() {
                    return self.choose(&light, &[("direction", "vec4(@.spotDirection, @.spotCosCutoff)")]);
                }
                let attenuation =
                    "vec4(@.constantAttenuation, @.linearAttenuation, @.quadraticAttenuation, @.spotExponent)";
                let others = [("position", "@.position"), ("half", "@.halfVector"), ("attenuation", attenuation)];
                self.choose(&light, &[&COLORS[..], &others].concat())
            }
            "lightmodel" if self.tokens.accept_member(&["ambient"]).is_some() => Ok("gl_LightModel.ambient".into()),
            "lightmodel" => {
                let face = self.face();
                self.choose(face, &[("scenecolor", "gl_@LightModelProduct.sceneColor")])
            }
            "lightprod" => {
                let light = self.tokens.index(8)?;
                let product = format!("gl_{}LightProduct[{light}]", self.face());
                self.choose(&product, &COLORS)
            }
            "fog" => {
                self.choose("gl_Fog", &[("color", "@.color"), ("params", "vec4(@.density, @.start, @.end, @.scale)")])
            }
            "texgen" if is_vertex => {
                let unit = self.tokens.optional_index(UNITS)?;
                let space = self.choose("", &[("eye", "gl_EyePlane"), ("object", "gl_ObjectPlane")])?;
                Ok(format!("{}[{unit}]", self.choose(&space, &[("s", "@S"), ("t", "@T"), ("r", "@R"), ("q", "@Q")])?))
            }
            "clip" if is_vertex => {
                let plane = self.tokens.index(self.limits.clip_distances as usize)?;
                self.choose(&plane.to_string(), &[("plane", "gl_ClipPlane[@]")])
            }
            "point" if is_vertex => {
                let size = "vec4(@.size, @.sizeMin, @.sizeMax, @.fadeThresholdSize)";
                let attenuation = "vec4(@ConstantAttenuation, @LinearAttenuation, @QuadraticAttenuation, 1)"
                    .replace('@', "@.distance");
                self.choose("gl_Point", &[("size", size), ("attenuation", &attenuation)])
            }
            "texenv" if !is_vertex => {
                let unit = self.tokens.optional_index(UNITS)?;
                self.choose(&unit.to_string(), &[("color", "gl_TextureEnvColor[@]")])
            }
            "depth" if !is_vertex => self.choose("gl_DepthRange", &[("range", "vec4(@.near, @.far, @.diff, 1)")]),
            _ => self.tokens.fail("unknown state"),
        }
    }
}

/// The position of a value in a list, to which it is added if it is new.
pub(super) fn intern<T: PartialEq>(list: &mut Vec<T>, value: T) -> usize {
    list.iter().position(|known| *known == value).unwrap_or_else(|| {
        list.push(value);
        list.len() - 1
    })
}
