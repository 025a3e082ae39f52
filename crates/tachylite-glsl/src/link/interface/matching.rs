//! Checks that one stage's outputs fit the next one's inputs (GL 4.6 section 7.4.1), and the limits on both.

use super::{Capture, Varying};
use crate::ir::{BuiltIn, Sampling, Storage, Type};
use crate::link::stage::LinkedStage;
use crate::link::{Linked, shape};
use crate::{Limits, Stage, Version};

/// Struct names do not matter between desktop stages.
fn types_match(first: &Type, second: &Type, version: Version) -> bool {
    match (first, second) {
        (Type::Array(a), Type::Array(b)) => a.size == b.size && types_match(&a.element, &b.element, version),
        (Type::Struct(a), Type::Struct(b)) if !version.is_es() => {
            let mut pairs = a.fields.iter().zip(&b.fields);
            a.fields.len() == b.fields.len()
                && pairs.all(|(a, b)| a.name == b.name && types_match(&a.ty, &b.ty, version))
        }
        _ => first == second,
    }
}

fn check_pair(output: &Varying, input: &Varying, version: Version) -> Linked<()> {
    let name = &input.name;
    let (written, read) = (&output.qualifiers, &input.qualifiers);
    ensure!(
        types_match(&output.ty, &input.ty, version),
        "`{name}` is written as `{}` but read as `{}`",
        output.ty,
        input.ty
    );
    // The specifications before 4.30 ask the same of `centroid`, but drivers do not, and programs rely on that.
    ensure!(
        (written.sampling == Sampling::Sample) == (read.sampling == Sampling::Sample) || version.at_least(430, 100),
        "`{name}` is `sample` in only one stage"
    );
    ensure!(written.patch == read.patch, "`{name}` is `patch` in only one stage");
    ensure!(
        written.interpolation() == read.interpolation() || version.at_least(440, Version::NEVER),
        "`{name}` has different interpolation qualifiers in two stages"
    );
    ensure!(
        written.invariant == read.invariant || version.at_least(420, 300),
        "`{name}` is `invariant` in only one stage"
    );
    Ok(())
}

/// Checks two adjacent stages of one program.
pub(in crate::link) fn check_interface(producer: &LinkedStage, consumer: &LinkedStage, separable: bool) -> Linked<()> {
    let (from, to) = (producer.shader.stage, consumer.shader.stage);
    let number = producer.shader.version.number.max(consumer.shader.version.number);
    let version = Version { number, ..consumer.shader.version };
    for block in consumer.shader.globals.iter().filter(|global| global.is_block && global.storage == Storage::In) {
        let name = block.link_name();
        let (written, read) = (members(&producer.outputs, name), members(&consumer.inputs, name));
        let all_located = written.iter().chain(&read).all(|member| member.location().is_some());
        let agree = written.iter().map(|member| &member.name).eq(read.iter().map(|member| &member.name));
        ensure!(
            agree || written.is_empty() || all_located || name.starts_with("gl_"),
            "block `{name}` has different members in the {from} and {to} shaders"
        );
    }
    if to != Stage::Fragment && !version.is_es() {
        check_per_vertex_blocks(producer, consumer, separable)?;
    }
    for input in &consumer.inputs {
        let name = &input.name;
        let output = input.source(&producer.outputs).map(|index| &producer.outputs[index]);
        match (input.built_in, output) {
            (Some(BuiltIn::Color | BuiltIn::SecondaryColor), _) => check_color(producer, input, version)?,
            (Some(_), _) => {}
            (None, None) => {
                ensure!(!consumer.depends_on(input), "the {to} shader reads `{name}`, which the {from} shader lacks")
            }
            (None, Some(output)) => {
                check_pair(output, input, version)?;
                ensure!(
                    output.usage.written || version.at_least(130, 100) || !consumer.depends_on(input),
                    "the {to} shader reads `{name}`, which the {from} shader does not write"
                );
                ensure!(
                    to != Stage::Fragment || output.stream() == 0 || !input.active,
                    "the fragment shader reads `{name}`, which is not in stream 0"
                );
            }
        }
    }
    if version.is_es() && version.number == 100 {
        check_invariant_built_ins(producer, consumer)?;
    }
    Ok(())
}

/// GLSL 4.60 section 7.1.
fn check_per_vertex_blocks(producer: &LinkedStage, consumer: &LinkedStage, separable: bool) -> Linked<()> {
    let (from, to) = (producer.shader.stage, consumer.shader.stage);
    let relies_on_default = |varyings: &[Varying], redeclared: &Option<Vec<BuiltIn>>| {
        let is_used_member =
            |varying: &Varying| varying.usage.is_used() && varying.built_in.is_some_and(BuiltIn::is_per_vertex);
        redeclared.is_none() && varyings.iter().any(is_used_member)
    };
    let (written, read) = (&producer.shader.layout.per_vertex_out, &consumer.shader.layout.per_vertex_in);
    let any_default = relies_on_default(&producer.outputs, written) || relies_on_default(&consumer.inputs, read);
    let agree = match (written, read) {
        (Some(written), Some(read)) => written == read,
        (None, None) => true,
        _ => !any_default,
    };
    ensure!(agree, "the {from} and {to} shaders do not redeclare `gl_PerVertex` alike");
    ensure!(
        !separable || !any_default,
        "the {from} and {to} shaders of a separable program must redeclare `gl_PerVertex`"
    );
    Ok(())
}

fn members<'a>(varyings: &'a [Varying], block: &str) -> Vec<&'a Varying> {
    varyings.iter().filter(|varying| varying.block.as_deref() == Some(block)).collect()
}

/// GLSL 1.30 section 4.3.7: a colour's interpolation must be declared alike on both sides.
fn check_color(producer: &LinkedStage, input: &Varying, version: Version) -> Linked<()> {
    let sides = match input.built_in {
        Some(BuiltIn::Color) => [BuiltIn::FrontColor, BuiltIn::BackColor],
        _ => [BuiltIn::FrontSecondaryColor, BuiltIn::BackSecondaryColor],
    };
    for output in sides.into_iter().filter_map(|side| producer.written(side)).filter(|_| input.usage.read) {
        ensure!(
            output.qualifiers.interpolation == input.qualifiers.interpolation || version.number >= 440,
            "`{}` and `{}` have different interpolation qualifiers",
            output.name,
            input.name
        );
    }
    Ok(())
}

/// GLSL ES 1.00 section 4.6.4.
fn check_invariant_built_ins(producer: &LinkedStage, consumer: &LinkedStage) -> Linked<()> {
    let is_invariant = |varyings: &[Varying], built_in| {
        varyings.iter().any(|varying| varying.built_in == Some(built_in) && varying.qualifiers.invariant)
    };
    for (input, output) in [(BuiltIn::FragCoord, BuiltIn::Position), (BuiltIn::PointCoord, BuiltIn::PointSize)] {
        ensure!(
            !is_invariant(&consumer.inputs, input) || is_invariant(&producer.outputs, output),
            "`gl_{input:?}` can be invariant only if `gl_{output:?}` is"
        );
    }
    Ok(())
}

/// Checks that two stages of different ES programs match exactly.
pub(in crate::link) fn check_separate_interface(producer: &LinkedStage, consumer: &LinkedStage) -> Linked<()> {
    let is_user_defined = |varying: &&Varying| varying.built_in.is_none();
    let mut matched = 0;
    for input in consumer.inputs.iter().filter(is_user_defined) {
        let name = &input.name;
        let output = input.source(&producer.outputs).map(|index| &producer.outputs[index]);
        let Some(output) = output.filter(|output| output.location() == input.location()) else {
            fail!("the {} shader has no output for `{name}`", producer.shader.stage);
        };
        check_pair(output, input, consumer.shader.version)?;
        ensure!(
            output.qualifiers.precision == input.qualifiers.precision && output.ty.precisions_agree(&input.ty),
            "`{name}` has two different precisions"
        );
        ensure!(
            output.member == input.member || input.location().is_some(),
            "`{name}` has two different places in its block"
        );
        matched += 1;
    }
    ensure!(
        matched == producer.outputs.iter().filter(is_user_defined).count(),
        "the {} shader has outputs that the next stage does not declare",
        producer.shader.stage
    );
    Ok(())
}

/// The rules on what a vertex processing stage writes to its built-ins. `is_last` is for the one before the rasterizer.
pub(in crate::link) fn check_built_ins(linked: &LinkedStage, is_last: bool, limits: &Limits) -> Linked<()> {
    let (stage, version) = (linked.shader.stage, linked.shader.version);
    let length = |built_in| linked.written(built_in).map_or(0, |output| shape::parts(&output.ty));
    let distances = length(BuiltIn::ClipDistance) + length(BuiltIn::CullDistance);
    ensure!(
        distances == 0 || linked.written(BuiltIn::ClipVertex).is_none(),
        "the {stage} shader writes both `gl_ClipVertex` and clip or cull distances"
    );
    // An array that was given a size counts even if it is not written.
    let sizes = linked
        .outputs
        .iter()
        .filter(|output| matches!(output.built_in, Some(BuiltIn::ClipDistance | BuiltIn::CullDistance)));
    let distances = distances.max(sizes.map(|output| shape::parts(&output.ty)).filter(|&size| size > 1).sum());
    let limit = limits.combined_clip_and_cull_distances.max(limits.clip_distances);
    ensure!(distances <= limit, "the {stage} shader has {distances} clip and cull distances, but the limit is {limit}");
    ensure!(
        stage != Stage::Vertex || !is_last || version.at_least(140, 100) || linked.written(BuiltIn::Position).is_some(),
        "the vertex shader does not write `gl_Position`"
    );
    Ok(())
}

/// Counts what crosses from `producer` to `consumer`. Either is `None` where the program ends.
pub(in crate::link) fn check_component_limits(
    producer: Option<&LinkedStage>,
    consumer: Option<&LinkedStage>,
    captures: &[Capture],
    limits: &Limits,
) -> Linked<()> {
    let counts = |varying: &&Varying| match varying.built_in {
        Some(built_in) => built_in.is_vertex_color() || matches!(built_in, BuiltIn::TexCoord | BuiltIn::FogFragCoord),
        None => true,
    };
    let check = |stage: Stage, what: &str, varyings: &mut dyn Iterator<Item = &Varying>, limit: u32| {
        let mut totals = [0u32; 2];
        varyings
            .filter(counts)
            .for_each(|varying| totals[usize::from(varying.qualifiers.patch)] += shape::words(&varying.ty));
        for (total, limit) in totals.into_iter().zip([limit, limits.tess_patch_components]) {
            ensure!(total <= limit, "the {stage} shader has {total} {what} components, but the limit is {limit}");
        }
        Ok(())
    };
    let inputs = || consumer.into_iter().flat_map(|consumer| &consumer.inputs).filter(|input| input.active);
    if let Some(stage) = consumer.map(|consumer| consumer.shader.stage) {
        check(stage, "input", &mut inputs(), limits.stage(stage).input_components)?;
    }
    let Some(producer) = producer else { return Ok(()) };
    let stage = producer.shader.stage;
    let is_needed = |index: usize, output: &Varying| {
        (output.active && (consumer.is_none() || stage == Stage::TessControl))
            || captures.iter().any(|capture| capture.output == index)
            || inputs().any(|input| input.source(&producer.outputs) == Some(index))
    };
    let needed = || {
        producer
            .outputs
            .iter()
            .enumerate()
            .filter(|(index, output)| is_needed(*index, output))
            .map(|(_, output)| output)
    };
    check(stage, "output", &mut needed(), limits.stage(stage).output_components)?;

    let layout = &producer.shader.layout;
    let (vertices, limit) = match stage {
        Stage::TessControl => (layout.vertices, limits.tess_control_total_output_components),
        Stage::Geometry => (layout.max_vertices, limits.geometry_total_output_components),
        _ => return Ok(()),
    };
    let words =
        |output: &Varying| shape::words(&output.ty) * if output.qualifiers.patch { 1 } else { vertices.unwrap_or(1) };
    let total: u32 = needed().filter(counts).map(words).sum();
    ensure!(total <= limit, "the {stage} shader has {total} output components in all, but the limit is {limit}");
    Ok(())
}
