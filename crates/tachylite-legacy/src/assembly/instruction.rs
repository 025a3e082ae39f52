//! The instructions of assembly programs, as GLSL (ARB_vertex_program section 2.14.5, ARB_fragment_program 3.11.5).

use super::Target;
use super::binding::{Parameter, intern};
use super::tokens::Parsed;
use super::translate::{Symbol, Translator};
use crate::shader::source::emit;

const VERTEX: Option<Target> = Some(Target::Vertex);
const FRAGMENT: Option<Target> = Some(Target::Fragment);

/// A name, the one target that has it, whether each operand is a vector or a scalar, and the result from `a`, `b` and `c`.
const ARITHMETIC: &[(&str, Option<Target>, &str, &str)] = &[
    ("ABS", None, "v", "abs(a)"),
    ("ADD", None, "vv", "a + b"),
    ("CMP", FRAGMENT, "vvv", "mix(c, b, lessThan(a, vec4(0)))"),
    ("COS", FRAGMENT, "s", "cos(a.x)"),
    ("DP3", None, "vv", "dot(a.xyz, b.xyz)"),
    ("DP4", None, "vv", "dot(a, b)"),
    ("DPH", None, "vv", "dot(a.xyz, b.xyz) + b.w"),
    ("DST", None, "vv", "1, a.y * b.y, a.z, b.w"),
    ("EX2", None, "s", "exp2(a.x)"),
    ("EXP", VERTEX, "s", "exp2(floor(a.x)), fract(a.x), exp2(a.x), 1"),
    ("FLR", None, "v", "floor(a)"),
    ("FRC", None, "v", "fract(a)"),
    ("LG2", None, "s", "log2(abs(a.x))"),
    ("LIT", None, "v", "1, max(a.x, 0.0), a.x > 0.0 ? power(max(a.y, 0.0), clamp(a.w, -128.0, 128.0)) : 0.0, 1"),
    ("LOG", VERTEX, "s", "floor(log2(abs(a.x))), abs(a.x) / exp2(floor(log2(abs(a.x)))), log2(abs(a.x)), 1"),
    ("LRP", FRAGMENT, "vvv", "a * b + (1.0 - a) * c"),
    ("MAD", None, "vvv", "a * b + c"),
    ("MAX", None, "vv", "max(a, b)"),
    ("MIN", None, "vv", "min(a, b)"),
    ("MOV", None, "v", "a"),
    ("MUL", None, "vv", "a * b"),
    ("POW", None, "ss", "power(abs(a.x), b.x)"),
    ("RCP", None, "s", "1.0 / a.x"),
    ("RSQ", None, "s", "inversesqrt(abs(a.x))"),
    ("SCS", FRAGMENT, "s", "cos(a.x), sin(a.x), 0, 1"),
    ("SGE", None, "vv", "greaterThanEqual(a, b)"),
    ("SIN", FRAGMENT, "s", "sin(a.x)"),
    ("SLT", None, "vv", "lessThan(a, b)"),
    ("SUB", None, "vv", "a - b"),
    ("XPD", None, "vv", "cross(a.xyz, b.xyz), 1"),
];

/// A texture target, its sampler type, and its lookup at `a` with `@` for the sampler and `%` for the bias.
const TEXTURE_TARGETS: &[(&str, &str, &str)] = &[
    ("1D", "1D", "texture(@, a.x%)"),
    ("2D", "2D", "texture(@, a.xy%)"),
    ("3D", "3D", "texture(@, a.xyz%)"),
    ("CUBE", "Cube", "texture(@, a.xyz%)"),
    ("RECT", "2DRect", "texture(@, a.xy)"),
    ("SHADOW1D", "1DShadow", "shadow1D(@, a.xyz%)"),
    ("SHADOW2D", "2DShadow", "shadow2D(@, a.xyz%)"),
    ("SHADOWRECT", "2DRectShadow", "shadow2DRect(@, a.xyz)"),
];

/// Whether a word names an instruction of a target, and so cannot name a variable.
pub(super) fn is_instruction(target: Target, word: &str) -> bool {
    let name = if target == Target::Fragment { word.trim_end_matches("_SAT") } else { word };
    let others: &[&str] =
        if target == Target::Fragment { &["SWZ", "KIL", "TEX", "TXB", "TXP"] } else { &["SWZ", "ARL"] };
    others.contains(&name) || ARITHMETIC.iter().any(|row| row.0 == name && row.1.is_none_or(|only| only == target))
}

impl Translator<'_> {
    /// What follows an instruction's name.
    pub fn instruction(&mut self, word: &str) -> Parsed {
        let name = word.strip_suffix("_SAT").unwrap_or(word);
        self.counts.instructions += 1;
        if word == "ARL" {
            let Symbol::Address(register) = self.symbol()? else {
                return self.tokens.fail("expected an address register");
            };
            self.address_component()?;
            self.tokens.expect(",")?;
            let value = self.operand(true)?;
            emit!(self.source, "{register} = int(floor({value}.x));");
            return Ok(());
        }
        if word == "KIL" {
            self.counts.texture_instructions += 1;
            let value = self.operand(false)?;
            emit!(self.source, "if (any(lessThan({value}, vec4(0)))) discard;");
            return Ok(());
        }
        let (destination, mask) = self.destination()?;
        let value = match (name, ARITHMETIC.iter().find(|row| row.0 == name)) {
            (_, Some(&(.., operands, value))) => self.load_operands(operands).map(|()| value.into())?,
            ("SWZ", _) => self.extended_swizzle()?,
            ("TEX" | "TXB" | "TXP", _) => self.lookup(name)?,
            _ => return self.tokens.fail("unknown instruction"),
        };
        let value = if name == word { format!("vec4({value})") } else { format!("clamp(vec4({value}), 0.0, 1.0)") };
        emit!(self.source, "{destination}.{mask} = {value}.{mask};");
        Ok(())
    }

    fn load_operands(&mut self, kinds: &str) -> Parsed {
        for (kind, variable) in kinds.chars().zip("abc".chars()) {
            self.tokens.expect(",")?;
            let value = self.operand(kind == 's')?;
            emit!(self.source, "{variable} = {value};");
        }
        Ok(())
    }

    fn lookup(&mut self, name: &str) -> Parsed<String> {
        self.load_operands("v")?;
        self.counts.texture_instructions += 1;
        let tokens = &mut self.tokens;
        [",", "texture"].into_iter().try_for_each(|token| tokens.expect(token))?;
        let unit =
            tokens.optional_index(self.limits.stage(tachylite_glsl::Stage::Fragment).texture_image_units as usize)?;
        tokens.expect(",")?;
        let target = tokens.take();
        let found =
            TEXTURE_TARGETS.iter().find(|row| row.0 == target && (self.has_shadows || !target.starts_with("SHADOW")));
        let Some(&(_, sampler, lookup)) = found else { return tokens.fail("unknown texture target") };
        tokens.require(
            self.samplers.iter().all(|known| known.0 != unit || known.1 == sampler),
            "the unit has two targets",
        )?;
        intern(&mut self.samplers, (unit, sampler));
        if name == "TXP" {
            emit!(self.source, "a.xyz /= a.w;");
        }
        Ok(lookup.replace('@', &format!("unit{unit}")).replace('%', if name == "TXB" { ", a.w" } else { "" }))
    }

    /// Components by either set of letters, as GLSL's `xyzw`.
    fn components(&self, letters: &str) -> Option<String> {
        let sets = ["xyzw", "rgba"].into_iter().take(1 + self.target as usize);
        let spell =
            |set: &str| letters.chars().map(|letter| set.find(letter).map(|index| &"xyzw"[index..=index])).collect();
        sets.filter(|_| !letters.is_empty()).find_map(spell)
    }

    fn extended_swizzle(&mut self) -> Parsed<String> {
        self.tokens.expect(",")?;
        let (register, mut parts, mut letters) = (self.register()?, Vec::new(), String::new());
        for _ in 0..4 {
            self.tokens.expect(",")?;
            let (sign, part) = (if self.tokens.sign() { "-" } else { "" }, self.tokens.take());
            if matches!(part, "0" | "1") {
                parts.push(format!("{sign}{part}.0"));
            } else {
                letters += part;
                self.tokens.require(part.len() == 1 && self.components(&letters).is_some(), "not a component")?;
                parts.push(format!("{sign}{register}.{}", self.components(part).unwrap_or_default()));
            }
        }
        Ok(parts.join(", "))
    }

    fn destination(&mut self) -> Parsed<(String, String)> {
        let variable = if self.tokens.accept("result") {
            self.result()?
        } else {
            let (Symbol::Temporary(variable) | Symbol::Result(variable)) = self.symbol()? else {
                return self.tokens.fail("it cannot be written");
            };
            variable
        };
        if !self.tokens.accept(".") {
            return Ok((variable, "xyzw".into()));
        }
        let letters = self.tokens.take();
        let is_ordered =
            |mask: &String| mask.chars().map(|letter| "xyzw".find(letter)).is_sorted_by(|one, next| one < next);
        let mask = self.components(letters).filter(is_ordered);
        mask.map_or_else(|| self.tokens.fail("not a write mask"), |mask| Ok((variable, mask)))
    }

    /// A source, negated and swizzled, as a vector.
    fn operand(&mut self, is_scalar: bool) -> Parsed<String> {
        let sign = if self.tokens.sign() { "-" } else { "" };
        let is_number = self.tokens.is_at_number();
        let register = self.register()?;
        if !self.tokens.accept(".") {
            self.tokens.require(!is_scalar || is_number, "a scalar operand needs a component")?;
            return Ok(format!("({sign}{register})"));
        }
        let letters = self.tokens.take();
        match self.components(letters) {
            Some(swizzle) if swizzle.len() == 1 || (swizzle.len() == 4 && !is_scalar) => {
                Ok(format!("vec4({sign}{register}.{swizzle})"))
            }
            _ => self.tokens.fail("not a swizzle"),
        }
    }

    fn register(&mut self) -> Parsed<String> {
        if self.tokens.accept(self.target.attribute_word()) {
            return self.attribute();
        }
        if self.tokens.is_at_number() || matches!(self.tokens.peek(), "{" | "state" | "program") {
            let parameters = self.parameters(false)?;
            return Ok(self.parameter_value(&parameters[0]));
        }
        match self.symbol()? {
            Symbol::Temporary(value) | Symbol::Attribute(value) => Ok(value),
            Symbol::Parameter(parameter) => Ok(self.parameter_value(&parameter)),
            Symbol::Array(array) => self.element(array),
            Symbol::Result(_) | Symbol::Address(_) => self.tokens.fail("it cannot be read"),
        }
    }

    fn parameter_value(&mut self, parameter: &Parameter) -> String {
        match parameter {
            Parameter::Fed(feed) => format!("parameters[{}]", intern(&mut self.feeds, *feed)),
            Parameter::Expression(value) => value.clone(),
        }
    }

    fn address_component(&mut self) -> Parsed {
        [".", "x"].into_iter().try_for_each(|token| self.tokens.expect(token))
    }

    fn element(&mut self, array: usize) -> Parsed<String> {
        let len = self.arrays[array].elements.len();
        self.tokens.expect("[")?;
        let value = if self.tokens.is_at_number() {
            let element = self.arrays[array].elements[self.tokens.integer(len)?].clone();
            self.parameter_value(&element)
        } else {
            let Symbol::Address(register) = self.symbol()? else { return self.tokens.fail("expected an index") };
            self.address_component()?;
            let offset = match self.tokens.peek() {
                "+" | "-" => format!("{} {}", self.tokens.take(), self.tokens.integer(super::PARAMETERS + 1)?),
                _ => String::new(),
            };
            let (name, first) = self.addressable(array);
            format!("{name}[{first} + clamp({register} {offset}, 0, {})]", len - 1)
        };
        self.tokens.expect("]").map(|()| value)
    }

    /// The GLSL array that holds an array's elements in order, and where they start in it.
    fn addressable(&mut self, array: usize) -> (String, usize) {
        if let Some(place) = &self.arrays[array].place {
            return place.clone();
        }
        let elements = self.arrays[array].elements.clone();
        let feed = |element: &Parameter| if let Parameter::Fed(feed) = element { Some(*feed) } else { None };
        let place = if let Some(feeds) = elements.iter().map(feed).collect::<Option<Vec<_>>>() {
            self.feeds.extend(feeds);
            ("parameters".into(), self.feeds.len() - elements.len())
        } else {
            let values: Vec<String> = elements.iter().map(|element| self.parameter_value(element)).collect();
            emit!(self.source, "vec4 array{array}[] = vec4[]({});", values.join(", "));
            (format!("array{array}"), 0)
        };
        self.arrays[array].place.insert(place).clone()
    }
}
