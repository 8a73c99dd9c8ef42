//! TikZ, with no library beyond the package itself.

use super::geometry::{Curve, Point};
use super::{Drawing, Text, tint};

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        c if c.is_control() => " ".to_owned(),
        c => c.to_string(),
    };
    text.chars().map(escape).collect()
}

impl Drawing {
    /// A `tikzpicture` environment, for a document that has `\usepackage{tikz}`.
    pub fn to_tikz(&self) -> String {
        // TeX's lengths end at 16384pt.
        let [low, high] = self.bounds();
        let scale = (8000.0 / (high - low).length().max(low.length())).min(1.0);
        let at = |point: Point| format!("({:.1},{:.1})", point.0 * scale, point.1 * scale);
        let path = |style: &str, curve: Curve| {
            let [a, b, c, d] = curve.0.map(at);
            format!("  \\draw[{style}] {a} .. controls {b} and {c} .. {d};")
        };
        let mut lines = vec![
            "\\begin{tikzpicture}[x=1pt, y=-1pt, >=stealth, line width=0.6pt, inner sep=0pt]"
                .to_owned(),
        ];
        let colors =
            self.nodes.iter().filter_map(|node| node.color).max().map_or(0, |last| last + 1);
        lines.extend((0..colors).map(|color| {
            format!("  \\definecolor{{tint{color}}}{{HTML}}{{{}}}", tint(Some(color)))
        }));
        lines.extend(self.guides.iter().map(|&guide| path("gray, thin", guide)));
        lines.extend(self.edges.iter().map(|edge| {
            path(
                if self.is_directed {
                    "->"
                } else if edge.is_dotted {
                    "dotted, thick"
                } else {
                    "solid"
                },
                edge.curve,
            )
        }));
        lines.extend(self.nodes.iter().map(|node| {
            let fill = node.color.map_or("white".to_owned(), |color| format!("tint{color}"));
            let Point(width, height) = node.size * (2.0 * scale);
            let shape = format!(
                "rounded corners={:.1}pt, minimum width={width:.1}pt, minimum height={height:.1}pt",
                0.49 * height
            );
            format!(
                "  \\node[draw, fill={fill}, {shape}] at {} {{{}}};",
                at(node.center),
                escaped(&node.label)
            )
        }));
        let labels = self.edges.iter().flat_map(|edge| &edge.label);
        lines.extend(labels.map(|(center, label)| {
            format!("  \\node[font=\\scriptsize] at {} {{{}}};", at(*center), escaped(label))
        }));
        lines.extend(self.notes.iter().map(|(center, note)| {
            let [base, exponent, rest] = note.parts("\\pi ", "-", "{\\times}");
            let content = match note {
                Text::Plain(text) => escaped(text),
                Text::Root { .. } => {
                    format!("${base}^{{{exponent}}}{}$", rest.replace('\u{a0}', "~"))
                }
            };
            format!("  \\node at {} {{{content}}};", at(*center))
        }));
        lines.push("\\end{tikzpicture}\n".to_owned());
        lines.join("\n")
    }
}
