//! Translating an assembly program to GLSL, in one pass over its statements.

use rustc_hash::FxHashMap;
use tachylite_glsl::Limits;

use super::binding::{Feed, Parameter};
use super::instruction::is_instruction;
use super::tokens::{Fault, Parsed, Tokens};
use super::{Counts, PARAMETERS, Target};
use crate::fixed::FogMode;
use crate::shader::source::{Source, declare, emit};
use crate::shader::write_fog;

const KEYWORDS: [&str; 10] =
    ["ALIAS", "ATTRIB", "END", "OPTION", "OUTPUT", "PARAM", "TEMP", "program", "result", "state"];

/// What a name stands for. A string is a GLSL expression.
#[derive(Clone)]
pub(super) enum Symbol {
    Temporary(String),
    Attribute(String),
    Result(String),
    Address(String),
    Parameter(Parameter),
    Array(usize),
}

pub(super) struct Array {
    pub elements: Vec<Parameter>,
    /// Set once an address register has indexed it.
    pub place: Option<(String, usize)>,
}

pub(super) struct Translation {
    pub glsl: String,
    /// What each element of the uniform `parameters` holds.
    pub feeds: Vec<Feed>,
    pub counts: Counts,
}

pub(super) struct Translator<'a> {
    pub target: Target,
    pub limits: &'a Limits,
    pub tokens: Tokens<'a>,
    pub source: Source,
    pub counts: Counts,
    pub feeds: Vec<Feed>,
    pub arrays: Vec<Array>,
    /// Each GLSL output, with the components of its variable that it takes.
    pub results: Vec<(String, &'static str)>,
    pub samplers: Vec<(usize, &'static str)>,
    pub generic_attributes: u16,
    pub conventional_attributes: u16,
    pub is_position_invariant: bool,
    pub has_draw_buffers: bool,
    pub has_shadows: bool,
    fog: Option<FogMode>,
    precision_hint: Option<&'a str>,
    coordinate_layout: Vec<&'a str>,
    symbols: FxHashMap<&'a str, Symbol>,
}

pub(super) fn translate(target: Target, text: &[u8], limits: &Limits) -> Parsed<Translation> {
    let header = ["!!ARBvp1.0", "!!ARBfp1.0"][target as usize];
    if !text.starts_with(header.as_bytes()) {
        return Err(Fault { position: 0, reason: format!("the program does not start with `{header}`") });
    }
    let mut translator = Translator {
        target,
        limits,
        tokens: Tokens::new(text, header.len()),
        source: Source::default(),
        counts: Counts::default(),
        feeds: Vec::new(),
        arrays: Vec::new(),
        results: Vec::new(),
        samplers: Vec::new(),
        generic_attributes: 0,
        conventional_attributes: 0,
        is_position_invariant: false,
        has_draw_buffers: false,
        has_shadows: false,
        fog: None,
        precision_hint: None,
        coordinate_layout: Vec::new(),
        symbols: FxHashMap::default(),
    };
    emit!(translator.source, "vec4 a, b, c;");
    while translator.tokens.accept("OPTION") {
        translator.option()?;
        translator.tokens.expect(";")?;
    }
    while !translator.tokens.accept("END") {
        translator.statement()?;
        translator.tokens.expect(";")?;
        translator.counts.attributes =
            (translator.generic_attributes | translator.conventional_attributes).count_ones() as usize;
        let fits = translator.counts.fit(&Counts::limits(target)) && translator.feeds.len() <= PARAMETERS;
        translator.tokens.require(fits, "the program is too large")?;
    }
    Ok(translator.finish())
}

impl<'a> Translator<'a> {
    fn option(&mut self) -> Parsed {
        let name = self.tokens.take();
        let fog = ["ARB_fog_linear", "ARB_fog_exp", "ARB_fog_exp2"].iter().position(|known| *known == name);
        match (self.target, name, fog.map(|mode| FogMode::ALL[mode])) {
            (Target::Vertex, "ARB_position_invariant", _) => self.is_position_invariant = true,
            (Target::Fragment, _, Some(mode)) if self.fog.is_none_or(|known| known == mode) => self.fog = Some(mode),
            (Target::Fragment, "ARB_precision_hint_fastest" | "ARB_precision_hint_nicest", _)
                if self.precision_hint.is_none_or(|known| known == name) =>
            {
                self.precision_hint = Some(name);
            }
            (Target::Fragment, "ARB_draw_buffers" | "ATI_draw_buffers", _) => self.has_draw_buffers = true,
            (Target::Fragment, "ARB_fragment_program_shadow", _) => self.has_shadows = true,
            (
                Target::Fragment,
                "ARB_fragment_coord_origin_upper_left" | "ARB_fragment_coord_pixel_center_integer",
                _,
            ) => {
                self.coordinate_layout.push(name.trim_start_matches("ARB_fragment_coord_"));
            }
            _ => return self.tokens.fail("the option is unknown, or contradicts another"),
        }
        Ok(())
    }

    pub fn symbol(&mut self) -> Parsed<Symbol> {
        let name = self.tokens.take();
        self.symbols.get(name).cloned().map_or_else(|| self.tokens.fail(format!("`{name}` is not declared")), Ok)
    }

    /// Takes a new name, and gives it the meaning that `define` then reads.
    fn declare(&mut self, define: impl FnOnce(&mut Self) -> Parsed<Symbol>) -> Parsed {
        let name = self.tokens.take();
        let is_reserved = KEYWORDS.contains(&name)
            || (name == "ADDRESS" && self.target == Target::Vertex)
            || name == self.target.attribute_word()
            || is_instruction(self.target, name);
        let is_word = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_' || first == '$');
        self.tokens.require(is_word && !is_reserved && !self.symbols.contains_key(name), "expected an unused name")?;
        let symbol = define(self)?;
        self.symbols.insert(name, symbol);
        Ok(())
    }

    fn declare_each(&mut self, define: impl Fn(&mut Self) -> Symbol) -> Parsed {
        loop {
            self.declare(|translator| Ok(define(translator)))?;
            if !self.tokens.accept(",") {
                return Ok(());
            }
        }
    }

    fn statement(&mut self) -> Parsed {
        let after =
            |translator: &mut Self, words: &[&str]| words.iter().try_for_each(|word| translator.tokens.expect(word));
        match self.tokens.take() {
            "TEMP" => self.declare_each(|translator| {
                translator.counts.temporaries += 1;
                emit!(translator.source, "vec4 temporary{} = vec4(0);", translator.counts.temporaries);
                Symbol::Temporary(format!("temporary{}", translator.counts.temporaries))
            }),
            "ADDRESS" if self.target == Target::Vertex => self.declare_each(|translator| {
                translator.counts.address_registers += 1;
                emit!(translator.source, "int address{} = 0;", translator.counts.address_registers);
                Symbol::Address(format!("address{}", translator.counts.address_registers))
            }),
            "ATTRIB" => self.declare(|translator| {
                after(translator, &["=", translator.target.attribute_word()])?;
                translator.attribute().map(Symbol::Attribute)
            }),
            "OUTPUT" => self.declare(|translator| {
                after(translator, &["=", "result"]).and_then(|()| translator.result()).map(Symbol::Result)
            }),
            "ALIAS" => self.declare(|translator| after(translator, &["="]).and_then(|()| translator.symbol())),
            "PARAM" => self.declare(Self::parameter),
            word if is_instruction(self.target, word) => self.instruction(word),
            "" => self.tokens.fail("`END` is missing"),
            _ => self.tokens.fail("expected a declaration or an instruction"),
        }
    }

    fn parameter(&mut self) -> Parsed<Symbol> {
        if !self.tokens.accept("[") {
            self.tokens.expect("=")?;
            self.counts.parameters += 1;
            return Ok(Symbol::Parameter(self.parameters(false)?.remove(0)));
        }
        let size = self.tokens.is_at_number().then(|| self.tokens.integer(PARAMETERS + 1)).transpose()?;
        ["]", "=", "{"].into_iter().try_for_each(|token| self.tokens.expect(token))?;
        let mut elements = self.parameters(true)?;
        while elements.len() <= PARAMETERS && self.tokens.accept(",") {
            elements.extend(self.parameters(true)?);
        }
        self.tokens.expect("}")?;
        self.tokens
            .require(size.is_none_or(|size| size == elements.len()), "the array's size is not that of its list")?;
        self.counts.parameters += elements.len();
        self.arrays.push(Array { elements, place: None });
        Ok(Symbol::Array(self.arrays.len() - 1))
    }

    fn finish(self) -> Translation {
        let Self { mut source, feeds, counts, .. } = self;
        if !self.coordinate_layout.is_empty() {
            declare!(source, "layout({}) in vec4 gl_FragCoord;", self.coordinate_layout.join(", "));
        }
        if !feeds.is_empty() {
            declare!(source, "uniform vec4 parameters[{}];", feeds.len());
        }
        for index in (1..16).filter(|index| self.generic_attributes >> index & 1 != 0) {
            declare!(source, "layout(location = {index}) in vec4 attribute{index};");
        }
        for (unit, ty) in self.samplers {
            declare!(source, "layout(binding = {unit}) uniform sampler{ty} unit{unit};");
        }
        source.declare_power();
        if self.is_position_invariant {
            emit!(source, "gl_Position = ftransform();");
            emit!(source, "gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;");
        }
        for (index, (output, components)) in self.results.iter().enumerate() {
            declare!(source, "vec4 result{index} = vec4(0, 0, 0, 1);");
            if let Some(mode) = self.fog.filter(|_| matches!(&output[..], "gl_FragColor" | "gl_FragData[0]")) {
                write_fog(&mut source, mode, &format!("result{index}"), "gl_FogFragCoord");
            }
            emit!(source, "{output} = result{index}{components};");
        }
        Translation { glsl: source.finish(), feeds, counts }
    }
}

#[cfg(test)]
mod tests {
    use tachylite_gl::program::Executable;

    use super::*;

    fn build(target: Target, text: &str) -> Parsed<Translation> {
        let translation = translate(target, text.as_bytes(), &Limits::default())?;
        Executable::build(&[(target.stage(), &translation.glsl)], true).unwrap();
        Ok(translation)
    }

    #[test]
    fn programs_of_both_targets_become_valid_glsl() {
        let vertex = "!!ARBvp1.0
            PARAM mvp[4] = { state.matrix.mvp };
            PARAM bones[] = { program.env[3..5] };
            PARAM mixed[] = { {1, -2}, state.light[1].attenuation, state.matrix.program[2].inverse.row[1..2] };
            TEMP t; ADDRESS i; OUTPUT color = result.color.back.secondary;
            DP4 result.position.x, mvp[0], vertex.position;
            ARL i.x, vertex.attrib[7].y;
            MAD t.xzw, bones[i.x + 1], -mixed[i.x].wzyx, state.point.attenuation;
            SWZ t, t, 0, -1, -x, w;
            LIT color, t;
            END";
        assert_eq!(build(Target::Vertex, vertex).unwrap().feeds.len(), 5);
        let fragment = "!!ARBfp1.0 OPTION ARB_fog_exp2; OPTION ARB_fragment_program_shadow;
            TEMP t; TXP_SAT t, fragment.texcoord[1], texture[2], SHADOW2D; KIL -t;
            TXB t.ga, t, texture, CUBE; CMP result.color, t, 0.5, state.depth.range; RCP result.depth.z, t.a; END";
        assert_eq!(build(Target::Fragment, fragment).unwrap().counts.texture_instructions, 3);
    }

    #[test]
    fn a_fault_is_reported_at_its_token() {
        for (body, culprit) in
            [("MOV t, u;", "u;"), ("MOV t.yx, t;", "yx"), ("RCP t, t.xyzw;", "xyzw"), ("TEMP t, v;", "t, v")]
        {
            let text = format!("!!ARBvp1.0 TEMP t; {body} END");
            assert_eq!(build(Target::Vertex, &text).err().map(|fault| fault.position), text.find(culprit), "{body}");
        }
    }
}
