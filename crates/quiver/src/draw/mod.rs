//! Pictures of quivers, signed graphs and points on the unit circle, as SVG, DOT or TikZ.
//!
//! The layout is the crate's own and the same on every run. Labels stay text in all three formats.
//!
//! ```
//! use zlinalg_quiver::Quiver;
//! use zlinalg_quiver::draw::Drawing;
//!
//! let quiver: Quiver = "a -> b; b -> c; c -> a".parse()?;
//! let drawing = Drawing::quiver(&quiver)?;
//! assert!(drawing.to_svg().starts_with("<svg"));
//! assert_eq!(drawing.to_dot().parse(), Ok(quiver));
//! # Ok::<(), zlinalg_quiver::Error>(())
//! ```

mod dot;
mod geometry;
mod layout;
mod pictures;
mod routing;
mod svg;
mod tikz;

use geometry::{Curve, Point};

const FONT_SIZE: f64 = 11.0;
const RADIUS: f64 = 9.0;
/// The distance between the middles of parallel arrows.
const LANE: f64 = 15.0;

/// A picture that has been laid out, and can be written in any of the formats.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Thin grey lines behind the rest.
    guides: Vec<Curve>,
    notes: Vec<(Point, Text)>,
    is_directed: bool,
}

/// Lengths are in points, with y growing downwards.
#[derive(Clone, Debug, PartialEq)]
struct Node {
    center: Point,
    label: String,
    /// Half of the width and of the height.
    size: Point,
    /// An index into the palette; `None` for white.
    color: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
struct Edge {
    ends: [usize; 2],
    /// From rim to rim.
    curve: Curve,
    label: Option<(Point, String)>,
    is_dotted: bool,
}

#[derive(Clone, Debug, PartialEq)]
enum Text {
    Plain(String),
    /// e^(2πi·numerator/denominator), and how often it occurs.
    Root {
        turn: (usize, usize),
        multiplicity: usize,
    },
}

impl Text {
    /// What stands before the exponent, the exponent, and what stands after it.
    fn parts(&self, pi: &str, minus: &str, times: &str) -> [String; 3] {
        let (turn, multiplicity) = match self {
            Self::Plain(text) => return [text.clone(), String::new(), String::new()],
            Self::Root { turn, multiplicity } => (*turn, *multiplicity),
        };
        let count =
            if multiplicity > 1 { format!("\u{a0}({times}{multiplicity})") } else { String::new() };
        let named = |name: String| [name, String::new(), count.clone()];
        match turn {
            (0, _) => named("1".to_owned()),
            (1, 2) => named(format!("{minus}1")),
            (1, 4) => named("i".to_owned()),
            (3, 4) => named(format!("{minus}i")),
            (above, below) => {
                let (above, below) = if below % 2 == 0 {
                    (above as u128, below / 2)
                } else {
                    (2 * above as u128, below)
                };
                let factor = if above == 1 { String::new() } else { above.to_string() };
                ["e".to_owned(), format!("{factor}{pi}i/{below}"), count]
            }
        }
    }

    fn width(&self) -> f64 {
        let [base, exponent, count] = self.parts("π", "−", "×").map(|part| text_width(&part));
        base + 0.75 * exponent + count
    }
}

/// An estimate, as no font is at hand.
fn text_width(text: &str) -> f64 {
    let width = |c: char| {
        if c >= '\u{2e80}' {
            1.0
        } else if c.is_uppercase() {
            0.68
        } else {
            0.5
        }
    };
    FONT_SIZE * text.chars().map(width).sum::<f64>()
}

/// A pale tint, as `RRGGBB`. Beyond the palette they go round the colour wheel by the golden angle.
fn tint(color: Option<usize>) -> String {
    const PALETTE: [&str; 8] =
        ["A6D4F2", "F5C873", "8CD3C0", "E6B3D1", "F7F0A0", "EBA680", "8FB0DE", "CCCCCC"];
    let Some(index) = color else { return "FFFFFF".to_owned() };
    let channel = |phase: f64| (200.0 + 45.0 * (index as f64 * 2.399_963 + phase).cos()) as u8;
    let further = || format!("{:02X}{:02X}{:02X}", channel(0.0), channel(2.094), channel(4.189));
    PALETTE.get(index).map_or_else(further, |&tint| tint.to_owned())
}

impl Drawing {
    /// The corners of a box around everything.
    fn bounds(&self) -> [Point; 2] {
        const MARGIN: f64 = 6.0;
        let text = |center: Point, width: f64| (center, Point(width / 2.0, FONT_SIZE * 0.7));
        let curves = self.edges.iter().map(|edge| &edge.curve).chain(&self.guides);
        let boxes = (self.nodes.iter().map(|node| (node.center, node.size)))
            .chain(curves.flat_map(|curve| {
                (0..=8).map(|step| (curve.at(f64::from(step) / 8.0), Point(0.0, 0.0)))
            }))
            .chain(
                self.edges
                    .iter()
                    .flat_map(|edge| &edge.label)
                    .map(|(center, label)| text(*center, text_width(label))),
            )
            .chain(self.notes.iter().map(|(center, note)| text(*center, note.width())));
        let [low, high] = boxes
            .map(|(center, size)| [center - size, center + size])
            .reduce(|[a, b], [c, d]| {
                [Point(a.0.min(c.0), a.1.min(c.1)), Point(b.0.max(d.0), b.1.max(d.1))]
            })
            .unwrap_or([Point(0.0, 0.0); 2]);
        [low - Point(MARGIN, MARGIN), high + Point(MARGIN, MARGIN)]
    }
}
