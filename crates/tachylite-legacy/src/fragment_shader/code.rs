//! The instructions of a shader, and the rules for each new one.

use smallvec::SmallVec;
use tachylite_gl::{Error, Result, require};
use tachylite_spec::{gl, gl_enum};

use crate::UNITS;
use crate::parameter::member;

pub(super) const REGISTERS: usize = 6;
pub(super) const CONSTANTS: usize = 8;
/// The pairs in one pass.
pub(super) const INSTRUCTIONS: usize = 8;

/// The place of `name` among the `count` enums from `first` on.
pub(super) fn index_after(first: u32, name: u32, count: usize) -> Option<usize> {
    Some(name.wrapping_sub(first) as usize).filter(|&index| index < count)
}

fn register(name: u32) -> Result<usize> {
    index_after(gl::REG_0_ATI, name, REGISTERS).ok_or_else(|| Error::unknown_enum(name, "a register"))
}

/// What a register starts a pass with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routing {
    Coordinates,
    /// The texture of the unit with the register's number.
    Texture,
}

gl_enum! {
    pub(super) enum Swizzle("a swizzle") {
        Str = SWIZZLE_STR_ATI,
        Stq = SWIZZLE_STQ_ATI,
        StrOverR = SWIZZLE_STR_DR_ATI,
        StqOverQ = SWIZZLE_STQ_DQ_ATI,
    }
}

impl Swizzle {
    pub fn takes_q(self) -> bool {
        matches!(self, Self::Stq | Self::StqOverQ)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Coordinates {
    Interpolated(usize),
    Register(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Route {
    pub routing: Routing,
    pub source: Coordinates,
    pub swizzle: Swizzle,
}

gl_enum! {
    pub(super) enum Operation("an operation") {
        Move = MOV_ATI,
        Add = ADD_ATI,
        Multiply = MUL_ATI,
        Subtract = SUB_ATI,
        Dot3 = DOT3_ATI,
        Dot4 = DOT4_ATI,
        MultiplyAdd = MAD_ATI,
        Interpolate = LERP_ATI,
        IfAboveHalf = CND_ATI,
        IfNotNegative = CND0_ATI,
        Dot2Add = DOT2_ADD_ATI,
    }
}

impl Operation {
    fn arguments(self) -> usize {
        match self {
            Self::Move => 1,
            Self::Add | Self::Multiply | Self::Subtract | Self::Dot3 | Self::Dot4 => 2,
            _ => 3,
        }
    }

    pub fn is_dot_product(self) -> bool {
        matches!(self, Self::Dot2Add | Self::Dot3 | Self::Dot4)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Register(usize),
    Constant(usize),
    Zero,
    One,
    Primary,
    Secondary,
}

gl_enum! {
    pub(super) enum Replication("a replication") { None = NONE, Red = RED, Green = GREEN, Blue = BLUE, Alpha = ALPHA }
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub(super) struct Modifiers: u32 {
        const DOUBLE = gl::_2X_BIT_ATI;
        const COMPLEMENT = gl::COMP_BIT_ATI;
        const NEGATE = gl::NEGATE_BIT_ATI;
        const BIAS = gl::BIAS_BIT_ATI;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Argument {
    pub source: Source,
    pub replication: Replication,
    pub modifiers: Modifiers,
}

impl Argument {
    fn decode(&[name, replication, modifiers]: &[u32; 3]) -> Result<Self> {
        let source = match name {
            gl::ZERO => Source::Zero,
            gl::ONE => Source::One,
            gl::PRIMARY_COLOR => Source::Primary,
            gl::SECONDARY_INTERPOLATOR_ATI => Source::Secondary,
            _ => (index_after(gl::CON_0_ATI, name, CONSTANTS).map(Source::Constant))
                .or(index_after(gl::REG_0_ATI, name, REGISTERS).map(Source::Register))
                .ok_or_else(|| Error::unknown_enum(name, "a register, a constant or an interpolator"))?,
        };
        let known = Modifiers::from_bits(modifiers).ok_or_else(|| Error::unknown_enum(modifiers, "a set of modifiers"));
        Ok(Self { source, replication: member(replication)?, modifiers: known? })
    }
}

/// What an instruction writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Channels {
    /// With a bit for each of red, green and blue, or with none for all three.
    Color(u32),
    Alpha,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Instruction {
    pub channels: Channels,
    pub operation: Operation,
    pub register: usize,
    /// The result is multiplied by two to this power.
    pub exponent: i8,
    pub saturates: bool,
    pub arguments: SmallVec<[Argument; 3]>,
}

impl Instruction {
    fn decode(channels: Channels, [operation, target, modifier]: [u32; 3], arguments: &[[u32; 3]]) -> Result<Self> {
        let (operation, count): (Operation, _) = (member(operation)?, arguments.len());
        require!(operation.arguments() == count, InvalidEnum, "{operation} does not take {count} arguments");
        let exponent = match modifier & !gl::SATURATE_BIT_ATI {
            gl::NONE => 0,
            gl::_2X_BIT_ATI => 1,
            gl::_4X_BIT_ATI => 2,
            gl::_8X_BIT_ATI => 3,
            gl::HALF_BIT_ATI => -1,
            gl::QUARTER_BIT_ATI => -2,
            gl::EIGHTH_BIT_ATI => -3,
            _ => return Err(Error::unknown_enum(modifier, "one scale, with or without saturation")),
        };
        let arguments: SmallVec<[Argument; 3]> = arguments.iter().map(Argument::decode).collect::<Result<_>>()?;
        let (register, saturates) = (register(target)?, modifier & gl::SATURATE_BIT_ATI != 0);

        let reads_alpha = |argument: &Argument| match argument.replication {
            Replication::None => channels == Channels::Alpha || operation == Operation::Dot4,
            replication => replication == Replication::Alpha,
        };
        let lacks_alpha =
            arguments.iter().any(|argument| argument.source == Source::Secondary && reads_alpha(argument));
        require!(!lacks_alpha, InvalidOperation, "the secondary colour has no alpha");
        let is_read = |&index: &usize| arguments.iter().any(|argument| argument.source == Source::Constant(index));
        require!((0..CONSTANTS).filter(is_read).count() < 3, InvalidOperation, "an instruction reads three constants");
        Ok(Self { channels, operation, register, exponent, saturates, arguments })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Pass {
    pub routes: [Option<Route>; REGISTERS],
    /// Colour, then alpha. Both read the registers as they were before either.
    pub pairs: Vec<[Option<Instruction>; 2]>,
}

impl Pass {
    pub fn reads(&self, source: Source) -> bool {
        self.pairs.iter().flatten().flatten().flat_map(|one| &one.arguments).any(|argument| argument.source == source)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Code {
    /// The second is empty in a shader of one pass.
    pub(super) passes: [Pass; 2],
}

impl Code {
    fn current_pass(&self) -> usize {
        usize::from(self.passes[1].routes.iter().any(Option::is_some))
    }

    pub(super) fn routes(&self) -> impl Iterator<Item = (usize, Route)> {
        let numbered = self.passes.iter().flat_map(|pass| pass.routes.into_iter().enumerate());
        numbered.filter_map(|(register, route)| Some((register, route?)))
    }

    pub(super) fn route(&mut self, routing: Routing, target: u32, name: u32, swizzle: u32) -> Result {
        let (register, swizzle): (_, Swizzle) = (register(target)?, member(swizzle)?);
        let source = (index_after(gl::TEXTURE0, name, UNITS).map(Coordinates::Interpolated))
            .or(index_after(gl::REG_0_ATI, name, REGISTERS).map(Coordinates::Register))
            .ok_or_else(|| Error::unknown_enum(name, "a register or a texture coordinate set"))?;
        require!(self.passes[1].pairs.is_empty(), InvalidOperation, "a shader has two passes at most");
        let pass = usize::from(!self.passes[0].pairs.is_empty());
        require!(self.passes[pass].routes[register].is_none(), InvalidOperation, "the register is set twice in a pass");
        if let Coordinates::Register(_) = source {
            require!(pass == 1, InvalidOperation, "a register has no value before the second pass");
            require!(!swizzle.takes_q(), InvalidOperation, "a register passes on only three components");
        }
        let differs = self.routes().any(|(_, own)| own.source == source && own.swizzle.takes_q() != swizzle.takes_q());
        require!(!differs, InvalidOperation, "a shader cannot take both r and q from one set of coordinates");
        self.passes[pass].routes[register] = Some(Route { routing, source, swizzle });
        Ok(())
    }

    pub(super) fn operate(&mut self, channels: Channels, head: [u32; 3], arguments: &[[u32; 3]]) -> Result {
        let (instruction, is_alpha) = (Instruction::decode(channels, head, arguments)?, channels == Channels::Alpha);
        let pairs = &mut self.passes[self.current_pass()].pairs;
        let partner = match pairs.last() {
            Some([Some(color), None]) if is_alpha => Some(color.operation),
            _ => None,
        };
        let must_match = is_alpha && (instruction.operation.is_dot_product() || partner == Some(Operation::Dot4));
        let is_matched = partner == Some(instruction.operation);
        require!(!must_match || is_matched, InvalidOperation, "colour and alpha must have the same dot product");
        if partner.is_none() {
            require!(pairs.len() < INSTRUCTIONS, InvalidOperation, "a pass has {INSTRUCTIONS} instructions at most");
            pairs.push([None, None]);
        }
        let last = pairs.len() - 1;
        pairs[last][usize::from(is_alpha)] = Some(instruction);
        Ok(())
    }

    pub(super) fn check_whole(&self) -> Result {
        let (first, last) = (&self.passes[0], self.current_pass());
        let is_early = last == 1 && (first.reads(Source::Primary) || first.reads(Source::Secondary));
        require!(!is_early, InvalidOperation, "only the last pass can read the interpolated colours");
        require!(!self.passes[last].pairs.is_empty(), InvalidOperation, "the last pass has no instruction");
        Ok(())
    }
}
