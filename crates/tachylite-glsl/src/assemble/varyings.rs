//! Connects each stage's outputs to the next one's inputs, and packs them into Vulkan's locations.
//!
//! A varying normally crosses whole, as one Vulkan variable that may share its locations with others. It is cut into
//! vectors if it holds structs or doubles, or if transform feedback captures parts of it. If the locations then run
//! out, everything is cut into scalars, which pack without waste. Of the built-ins only `gl_Position` crosses as such:
//! the others travel as ordinary varyings, and only the last stage writes what the rasterizer needs.

use std::cmp::Reverse;

use super::{Assembly, TargetFeatures};
use crate::ir::{BuiltIn, Interpolation, Sampling, Scalar, Type};
use crate::link::interface::{Capture, Varying};
use crate::link::shape::{self, Vector};
use crate::link::stage::LinkedStage;
use crate::{Program, Stage};

/// What every device that can run GL 3.2 has between two stages.
const LOCATIONS: usize = 32;

/// The outputs of one stage that leave it.
#[derive(Debug)]
pub(crate) struct Interface {
    pub producer: Stage,
    pub consumer: Option<Stage>,
    pub connections: Vec<Connection>,
}

#[derive(Debug)]
pub(crate) struct Connection {
    /// An index into the producer's outputs.
    pub output: usize,
    /// The index of the consumer's input that reads it.
    pub input: Option<usize>,
    /// Whether it is `gl_Position` and crosses as the built-in.
    pub is_position: bool,
    /// Whether 16 bits are enough for the fragment shader that reads it.
    pub is_relaxed: bool,
    pub carriers: Vec<Carrier>,
}

/// One Vulkan variable.
#[derive(Debug)]
pub(crate) struct Carrier {
    /// Without the per-vertex dimension.
    pub ty: Type,
    /// `None` if it carries the whole varying.
    pub piece: Option<Piece>,
    pub location: u32,
    pub component: u32,
    /// The transform feedback buffer and offset.
    pub capture: Option<(u32, u32)>,
}

/// Some of the 32-bit words of one vector of a varying. The carrier has as many components.
#[derive(Debug)]
pub(crate) struct Piece {
    pub vector: Vector,
    pub first_word: u32,
}

/// What variables must share to share a location.
#[derive(Clone, Copy, PartialEq)]
struct Class {
    scalar: Option<Scalar>,
    interpolation: Interpolation,
    sampling: Sampling,
    /// The colours follow the shade model.
    is_color: bool,
    is_relaxed: bool,
    patch: bool,
    stream: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Packing {
    Natural,
    Scalars,
}

impl Assembly {
    /// The first of the two locations through which a fragment shader learns where it is on a line.
    pub(crate) fn line_location(&self) -> Option<u32> {
        let last = self.interfaces.last().filter(|last| last.consumer == Some(Stage::Fragment))?;
        free_locations(&last.connections, 2).filter(|_| self.target.features.contains(TargetFeatures::LINES_BY_SHADERS))
    }

    /// What transform feedback takes from `stage`, which runs `program`.
    pub(crate) fn captures<'a>(&self, program: &'a Program, stage: Stage) -> &'a [Capture] {
        let is_last =
            [self.stages, program.reflection().stages].map(|stages| stages.last_vertex_stage()) == [Some(stage); 2];
        if is_last { &program.captures } else { &[] }
    }
}

impl Varying {
    /// Whether a fragment shader must not interpolate it.
    pub(crate) fn is_flat(&self) -> bool {
        self.qualifiers.interpolation() == Interpolation::Flat
            || self.ty.contains(&|ty| ty.scalar().is_some_and(|scalar| scalar != Scalar::Float))
    }
}

pub(super) fn plan(assembly: &Assembly) -> Vec<Interface> {
    let stages: Vec<_> =
        assembly.stages.iter().filter_map(|stage| assembly.program(stage).zip(assembly.linked(stage))).collect();
    let producers = stages.iter().enumerate().filter(|(_, (_, linked))| linked.shader.stage < Stage::Fragment);
    let connect = |(position, &(program, producer)): (usize, &(&std::sync::Arc<Program>, &LinkedStage))| {
        let consumer = stages.get(position + 1).map(|next| next.1).filter(|next| next.shader.stage != Stage::Compute);
        let captures = assembly.captures(program, producer.shader.stage);
        let planner = Planner { producer, consumer, captures, keeps_all: false };
        Interface {
            producer: producer.shader.stage,
            consumer: consumer.map(|next| next.shader.stage),
            connections: planner.connections(),
        }
    };
    producers.map(connect).collect()
}

pub(super) fn plan_relay(assembly: &Assembly) -> Vec<Connection> {
    let producer = assembly.relayed_stage().and_then(|stage| assembly.linked(stage));
    let planner = producer.map(|producer| Planner { producer, consumer: None, captures: &[], keeps_all: true });
    planner.map(|planner| planner.connections()).unwrap_or_default()
}

/// The first of `count` locations that follow those of `connections`, for the layer's own varyings.
pub(crate) fn free_locations(connections: &[Connection], count: u32) -> Option<u32> {
    let carriers = connections.iter().filter(|one| !one.is_position).flat_map(|one| &one.carriers);
    let first = carriers.map(|carrier| carrier.location + shape::locations(&carrier.ty)).max().unwrap_or(0);
    // One is left for the position, which some devices count.
    (first + count < LOCATIONS as u32).then_some(first)
}

/// Whether a value of one type can stand in for another, with elements or components dropped or added.
fn is_adaptable(from: &Type, to: &Type) -> bool {
    match (from, to) {
        (Type::Array(a), Type::Array(b)) => is_adaptable(&a.element, &b.element),
        (Type::Struct(a), Type::Struct(b)) => {
            a.fields.len() == b.fields.len() && a.fields.iter().zip(&b.fields).all(|(a, b)| is_adaptable(&a.ty, &b.ty))
        }
        (Type::Scalar(a) | Type::Vector(a, _), Type::Scalar(b) | Type::Vector(b, _)) => a == b,
        _ => from == to,
    }
}

struct Planner<'a> {
    producer: &'a LinkedStage,
    consumer: Option<&'a LinkedStage>,
    captures: &'a [Capture],
    /// Whether outputs cross even if nothing reads or captures them.
    keeps_all: bool,
}

impl Planner<'_> {
    fn connections(&self) -> Vec<Connection> {
        let readers = self.readers();
        let mut connections = self.cut(&readers, Packing::Natural);
        // One location is left for the position, which some devices count.
        if self.place(&mut connections, LOCATIONS - 1, |_| true) {
            return connections;
        }
        if self.producer.shader.stage != Stage::TessControl {
            connections = self.cut(&readers, Packing::Scalars);
        }
        // Per-patch and per-vertex variables have separate limits.
        for patch in [false, true] {
            self.place(&mut connections, LOCATIONS, |output| output.qualifiers.patch == patch);
        }
        // What exceeds the device is left unconnected.
        connections
            .retain(|connection| connection.carriers.iter().all(|carrier| (carrier.location as usize) < LOCATIONS));
        connections
    }

    /// For each output, the input that reads it.
    fn readers(&self) -> Vec<Option<usize>> {
        let outputs = &self.producer.outputs;
        let mut readers = vec![None; outputs.len()];
        let inputs = self.consumer.into_iter().flat_map(|consumer| consumer.inputs.iter().enumerate());
        for (index, input) in inputs.filter(|(_, input)| input.active) {
            let back = match input.built_in {
                Some(BuiltIn::TessLevelOuter | BuiltIn::TessLevelInner) => continue,
                Some(BuiltIn::Color) => Some(BuiltIn::BackColor),
                Some(BuiltIn::SecondaryColor) => Some(BuiltIn::BackSecondaryColor),
                _ => None,
            };
            let back = back.and_then(|_| outputs.iter().position(|output| output.built_in == back));
            for source in input.source(outputs).or_else(|| self.source_by_order(index)).into_iter().chain(back) {
                let output = &outputs[source];
                if output.active
                    && output.qualifiers.patch == input.qualifiers.patch
                    && is_adaptable(&output.ty, &input.ty)
                {
                    readers[source] = Some(index);
                }
            }
        }
        readers
    }

    /// Between separate programs, drivers connect varyings that have neither a location nor a name in common by their
    /// order of declaration, and programs rely on that.
    fn source_by_order(&self, input: usize) -> Option<usize> {
        fn unplaced(varyings: &[Varying]) -> impl Iterator<Item = usize> {
            (0..varyings.len())
                .filter(|index| varyings[*index].built_in.is_none() && varyings[*index].location().is_none())
        }
        let (inputs, outputs) = (&self.consumer?.inputs, &self.producer.outputs);
        let shares_no_name = unplaced(inputs).all(|index| inputs[index].source(outputs).is_none());
        unplaced(inputs).zip(unplaced(outputs)).find(|pair| shares_no_name && pair.0 == input).map(|pair| pair.1)
    }

    /// The input of a fragment shader, whose qualifiers decide how a connection is interpolated.
    fn fragment_input(&self, input: Option<usize>) -> Option<&Varying> {
        Some(&self.consumer.filter(|consumer| consumer.shader.stage == Stage::Fragment)?.inputs[input?])
    }

    /// Texture coordinates keep 32 bits, as on phones' own drivers: 16 cannot tell the texels of a large texture apart.
    fn reads_halves(&self, input: Option<usize>) -> bool {
        self.fragment_input(input).zip(self.consumer).is_some_and(|(input, consumer)| {
            input.ty.fits_in_half(input.qualifiers.precision) && !consumer.activity[input.global.index()].is_coordinate
        })
    }

    fn cut(&self, readers: &[Option<usize>], packing: Packing) -> Vec<Connection> {
        let is_control = self.producer.shader.stage == Stage::TessControl;
        let mut connections = Vec::new();
        for ((index, output), &input) in self.producer.outputs.iter().enumerate().zip(readers) {
            let captures = || self.captures.iter().filter(|capture| capture.output == index);
            let capture_of = |path: &[u32]| {
                captures().find(|capture| *capture.path == *path).map(|capture| (capture.buffer, capture.offset))
            };
            let is_captured = captures().next().is_some();
            let is_level = matches!(output.built_in, Some(BuiltIn::TessLevelOuter | BuiltIn::TessLevelInner));
            // The invocations of a control shader read each other's outputs.
            let is_read = input.is_some() || (self.keeps_all && output.active);
            if !(is_read || is_captured || is_control && output.active && !is_level) {
                continue;
            }
            let is_position = output.built_in == Some(BuiltIn::Position) && !is_captured;
            let is_vector = matches!(output.ty, Type::Scalar(_) | Type::Vector(..));
            // `interpolateAtOffset` and its kin need the Vulkan variable itself.
            let keeps_structs = self.consumer.is_some_and(|consumer| consumer.interpolates);
            let is_plain =
                !shape::has_64_bits(&output.ty) && (keeps_structs || output.ty.without_arrays().as_struct().is_none());
            let carrier = |ty, piece, capture| Carrier { ty, piece, location: 0, component: 0, capture };
            let mut carriers = Vec::new();
            if is_position || is_control || (packing == Packing::Natural && is_plain && (is_vector || !is_captured)) {
                carriers.push(carrier(output.ty.clone(), None, capture_of(&[])));
            } else {
                let is_interpolated = self.fragment_input(input).is_some_and(|input| !input.is_flat());
                for vector in shape::vectors(&output.ty) {
                    let capture = capture_of(&vector.path);
                    let (scalar, step) = match packing {
                        Packing::Natural => (if vector.scalar.is_64_bit() { Scalar::Uint } else { vector.scalar }, 4),
                        Packing::Scalars => (if is_interpolated { Scalar::Float } else { Scalar::Uint }, 1),
                    };
                    for first_word in
                        (0..vector.words()).step_by(step as usize).filter(|_| is_read || capture.is_some())
                    {
                        let ty = Type::vector(scalar, (vector.words() - first_word).min(step) as u8);
                        let capture = capture.map(|(buffer, offset)| (buffer, offset + 4 * first_word));
                        carriers.push(carrier(ty, Some(Piece { vector: vector.clone(), first_word }), capture));
                    }
                }
            }
            let is_relaxed = packing == Packing::Natural && !is_captured && self.reads_halves(input);
            connections.push(Connection { output: index, input, is_position, is_relaxed, carriers });
        }
        connections
    }

    /// Gives the selected connections the first places that fit, widest first. Returns whether `limit` locations
    /// were enough.
    fn place(&self, connections: &mut [Connection], limit: usize, selects: impl Fn(&Varying) -> bool) -> bool {
        let mut requests = Vec::new();
        for connection in connections.iter_mut().filter(|connection| !connection.is_position) {
            let output = &self.producer.outputs[connection.output];
            let input = self.fragment_input(connection.input).filter(|input| !input.is_flat());
            for carrier in connection.carriers.iter_mut().filter(|_| selects(output)) {
                let element = carrier.ty.without_arrays();
                let class = Class {
                    scalar: element.scalar(),
                    interpolation: input.map_or(Interpolation::Flat, |input| input.qualifiers.interpolation()),
                    sampling: input.map_or(Sampling::Center, |input| input.qualifiers.sampling),
                    is_color: input.is_some() && output.built_in.is_some_and(BuiltIn::is_vertex_color),
                    is_relaxed: connection.is_relaxed,
                    patch: output.qualifiers.patch,
                    stream: output.stream(),
                };
                // Mesa mixes up an array with what shares its locations, so it shares only when room is short.
                let can_share = (carrier.ty.as_array().is_none() || limit == LOCATIONS)
                    && matches!(*element, Type::Scalar(scalar) | Type::Vector(scalar, _) if !scalar.is_64_bit());
                let width = if can_share { u32::from(element.components()) } else { 4 };
                requests.push((width, shape::locations(&carrier.ty) as usize, class, carrier));
            }
        }
        requests.sort_by_key(|(width, height, ..)| Reverse((*width, *height)));

        // Each location has a class and its first free component.
        let mut rows: Vec<(Class, u32)> = Vec::new();
        for (width, height, class, carrier) in requests {
            let component_at = |first: usize| {
                let mut covered = rows[first..].iter().take(height);
                covered
                    .try_fold(0, |component, row| (row.0 == class && row.1 + width <= 4).then(|| row.1.max(component)))
            };
            let found = (0..rows.len().min(limit)).find_map(|first| Some((first, component_at(first)?)));
            let (first, component) = found.unwrap_or((rows.len(), 0));
            rows.resize(rows.len().max(first + height), (class, 0));
            rows[first..first + height].fill((class, component + width));
            carrier.location = if first + height > LOCATIONS { u32::MAX } else { first as u32 };
            carrier.component = component;
        }
        rows.len() <= limit
    }
}
