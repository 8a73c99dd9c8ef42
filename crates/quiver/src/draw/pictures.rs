//! The kinds of picture.

use std::f64::consts::TAU;

use super::geometry::{Curve, Point};
use super::{Drawing, FONT_SIZE, LANE, Node, RADIUS, Text, text_width};
use crate::{Direction, Error, Partition, Quiver, Result};

const MOST_POINTS: usize = 1000;
const MOST_LINES: usize = 10_000;

fn check_size(points: usize, lines: usize) -> Result<()> {
    if points > MOST_POINTS || lines > MOST_LINES {
        return Err(Error::TooLargeToDraw { limits: [MOST_POINTS, MOST_LINES] });
    }
    Ok(())
}

fn labelled(label: String) -> Node {
    let size = Point(RADIUS.max(text_width(&label) / 2.0 + 4.0), RADIUS);
    Node { center: Point(0.0, 0.0), label, size, color: None }
}

/// The vertices, coloured by their orbits under ξ.
fn vertices(quiver: &Quiver) -> Result<Vec<Node>> {
    check_size(quiver.vertex_count(), quiver.arrow_count())?;
    let mut nodes: Vec<Node> =
        (0..quiver.vertex_count()).map(|v| labelled(quiver.label(v).into_owned())).collect();
    for (color, orbit) in
        quiver.vertex_permutation(Direction::Descending).cycles().into_iter().enumerate()
    {
        orbit.into_iter().for_each(|vertex| nodes[vertex].color = Some(color));
    }
    Ok(nodes)
}

impl Drawing {
    fn new(nodes: Vec<Node>, is_directed: bool) -> Self {
        Self { nodes, edges: Vec::new(), guides: Vec::new(), notes: Vec::new(), is_directed }
    }

    /// A quiver with its arrows numbered from 1, and a colour for each orbit of ξ.
    ///
    /// # Errors
    /// [`Error::TooLargeToDraw`].
    pub fn quiver(quiver: &Quiver) -> Result<Self> {
        let mut drawing = Self::new(vertices(quiver)?, true);
        let ends: Vec<_> =
            quiver.arrows().iter().map(|arrow| [arrow.source, arrow.target]).collect();
        drawing.arrange(&ends);
        drawing.label_edges((1..=ends.len()).map(|number| Some(number.to_string())));
        Ok(drawing)
    }

    /// The [standard](Quiver::standard) quiver as in the paper's figure: the path in a row, and
    /// the other arrows in arcs below it.
    ///
    /// # Errors
    /// [`Error::TooLargeToDraw`], and those of [`Quiver::standard`].
    pub fn standard(cycle_type: &Partition, degeneracy: usize) -> Result<Self> {
        let step = 54.0 + 8.0 * degeneracy.min(4) as f64;
        let quiver = Quiver::standard(cycle_type, degeneracy)?;
        let mut drawing = Self::new(vertices(&quiver)?, true);
        drawing
            .nodes
            .iter_mut()
            .enumerate()
            .for_each(|(v, node)| node.center = Point(step * v as f64, 0.0));
        let (path, plain) = (quiver.vertex_count() - 1, quiver.arrow_count() - 2 * degeneracy);
        let mut depth = 0.0;
        for (index, arrow) in quiver.arrows().iter().enumerate() {
            let span = arrow.source.abs_diff(arrow.target) as f64;
            depth = match index {
                _ if index < path => 0.0,
                _ if index < plain => 9.0 + 9.0 * span.min(5.0),
                _ => depth + LANE + 1.0,
            };
            let bulge = if arrow.source < arrow.target { depth } else { -depth };
            // The parallel arcs crowd together at the vertices, so each ends a little further out.
            let gap = 1.5 + 7.5 * (index + 1).saturating_sub(plain) as f64;
            let mut edge = drawing.edge([arrow.source, arrow.target], bulge, gap);
            let side = if index < path { -7.5 } else { 7.0 };
            edge.label = Some((edge.curve.at(0.5) + Point(0.0, side), (index + 1).to_string()));
            drawing.edges.push(edge);
        }
        Ok(drawing)
    }

    /// The signed graph of a quadratic form, from its coefficients `(i, j, c)` of xᵢ·xⱼ. A negative
    /// one is drawn solid and a positive one dotted, with |c| lines up to 3 and a number beyond.
    ///
    /// # Errors
    /// [`Error::TooLargeToDraw`], [`Error::NoSuchVertex`], or [`Error::Loop`] if i = j.
    pub fn signed_graph<Z: zlinalg::Scalar>(
        labels: impl IntoIterator<Item = String>,
        coefficients: impl IntoIterator<Item = (usize, usize, Z)>,
    ) -> Result<Self> {
        let nodes: Vec<Node> = labels.into_iter().take(MOST_POINTS + 1).map(labelled).collect();
        check_size(nodes.len(), 0)?;
        let (mut ends, mut styles) = (Vec::new(), Vec::new());
        for (i, j, coefficient) in coefficients {
            let few = coefficient.as_i64().map(i64::unsigned_abs).filter(|&size| size <= 3);
            let label = few.is_none().then(|| coefficient.to_string().replace('-', ""));
            for _ in 0..few.unwrap_or(1) {
                ends.push([i, j]);
                styles.push((!coefficient.below_zero(), label.clone()));
            }
            check_size(0, ends.len())?;
        }
        Quiver::new(nodes.len(), ends.iter().map(|&[i, j]| (i, j)))?;
        let mut drawing = Self::new(nodes, false);
        drawing.arrange(&ends);
        drawing.edges.iter_mut().zip(&styles).for_each(|(edge, style)| edge.is_dotted = style.0);
        drawing.label_edges(styles.into_iter().map(|style| style.1));
        Ok(drawing)
    }

    /// Roots of unity e^(2πi·k/n), each given as `((k, n), multiplicity)` in lowest terms, with a
    /// colour for each order. Multiple ones are larger.
    ///
    /// # Errors
    /// [`Error::TooLargeToDraw`].
    pub fn unit_circle(roots: impl IntoIterator<Item = ((usize, usize), usize)>) -> Result<Self> {
        const CIRCLE: f64 = 90.0;
        // The usual length of the handles that make a cubic curve a quarter circle.
        const HANDLE: f64 = 0.552_284_75;
        let mut roots: Vec<_> = roots.into_iter().take(MOST_POINTS + 1).collect();
        check_size(roots.len(), 0)?;
        let mut drawing = Self::new(Vec::new(), false);
        for quarter in 0..4 {
            let [a, b] =
                [quarter, quarter + 1].map(|q| Point::at_angle(f64::from(q) * TAU / 4.0) * CIRCLE);
            drawing.guides.extend([
                Curve([a, a + b * HANDLE, b + a * HANDLE, b]),
                Curve::bent(Point(0.0, 0.0), a, 0.0),
            ]);
        }
        let mut orders: Vec<usize> = roots.iter().map(|root| root.0.1).collect();
        orders.sort_unstable();
        orders.dedup();
        // The plainest roots are labelled first, and a label that would touch another is left out.
        roots.sort_by_key(|&((_, order), multiplicity)| (multiplicity == 1, order));
        for (turn, multiplicity) in roots {
            let direction = Point::at_angle(TAU * turn.0 as f64 / turn.1.max(1) as f64);
            let radius = 2.2 + 1.3 * (multiplicity.min(16) as f64).sqrt();
            let color = orders.binary_search(&turn.1).ok();
            drawing.nodes.push(Node {
                center: direction * CIRCLE,
                label: String::new(),
                size: Point(radius, radius),
                color,
            });
            let text = Text::Root { turn, multiplicity };
            let half = text.width() / 2.0;
            let center = direction * (CIRCLE + radius + 4.0)
                + Point((2.5 * direction.0).clamp(-1.0, 1.0) * half, direction.1 * FONT_SIZE * 0.7);
            let is_apart = |(other, note): &(Point, Text)| {
                (other.0 - center.0).abs() > half + note.width() / 2.0 + 2.0
                    || (other.1 - center.1).abs() > FONT_SIZE
            };
            if drawing.notes.iter().all(is_apart) {
                drawing.notes.push((center, text));
            }
        }
        Ok(drawing)
    }

    /// The same picture with a line of text under it.
    #[must_use]
    pub fn with_caption(mut self, caption: impl Into<String>) -> Self {
        let [low, high] = self.bounds();
        self.notes
            .push((Point((low.0 + high.0) / 2.0, high.1 + FONT_SIZE), Text::Plain(caption.into())));
        self
    }
}
