//! The classes of type A, and their standard forms.

use std::iter;

use zlinalg::IntMatrix;
use zlinalg_classify::{Classes, StandardClass};
use zlinalg_quiver::{Partition, Quiver};

use super::classify::short_partition;
use crate::args::Output;
use crate::failure::Failure;
use crate::json::{Json, joined};
use crate::report::Report;

pub(super) fn list<M: IntMatrix>(
    variables: usize,
    corank: usize,
    only_count: bool,
) -> Result<Report, Failure> {
    let (mut report, classes) = (Report::default(), Classes::new(variables, corank)?);
    let count = classes.total::<M::Scalar>()?;
    report.field("count", Json::number(&count));
    report.fact("strong classes", count);
    let object = |class: StandardClass| {
        Json::Object(vec![
            ("cycle_type", Json::numbers(class.cycle_type().parts())),
            ("degeneracy", class.degeneracy().into()),
        ])
    };
    report
        .field("classes", (!only_count).then(|| Json::List(Box::new(classes.clone().map(object)))));
    if !only_count && corank < variables {
        let line = |class: StandardClass| {
            format!("{:>10}  {}", class.degeneracy(), short_partition(class.cycle_type()))
        };
        report.lines(iter::once("\ndegeneracy  cycle type".to_owned()).chain(classes.map(line)));
    }
    Ok(report)
}

pub(super) fn standard<M: IntMatrix>(
    cycle_type: &Partition,
    degeneracy: usize,
    output: &Output,
) -> Result<Report, Failure> {
    /// Above this many arrows the matrix is built only to be written alone.
    const LARGEST_SHOWN: usize = 1000;
    let (mut report, quiver) = (Report::default(), Quiver::standard(cycle_type, degeneracy)?);
    let arrows: Vec<[usize; 2]> =
        quiver.arrows().iter().map(|arrow| [arrow.source + 1, arrow.target + 1]).collect();
    report.field("cycle_type", Json::numbers(cycle_type.parts()));
    report.fact("cycle type", short_partition(cycle_type));
    report.both("degeneracy", "degeneracy", degeneracy);
    report.both("vertices", "vertices", quiver.vertex_count());
    report.both("variables", "variables", arrows.len());
    report.fact(
        "arrows",
        joined(arrows.iter().map(|[source, target]| format!("{source} -> {target}")), ", "),
    );
    report.field("arrows", Json::List(Box::new(arrows.into_iter().map(Json::numbers))));
    if quiver.arrow_count() <= LARGEST_SHOWN {
        report.matrix(
            "standard",
            "Ǧ, the upper Gram matrix, with Ǧ + Ǧᵀ = I(Q)ᵀ·I(Q)",
            quiver.upper_gram::<M>()?,
        );
    } else {
        report.field("standard", Json::NULL);
        report.on_request("standard", output, || quiver.upper_gram::<M>())?;
    }
    Ok(report)
}
