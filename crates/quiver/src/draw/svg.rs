//! Scalable Vector Graphics.

use super::geometry::{Curve, Point};
use super::{Drawing, FONT_SIZE, tint};

fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn path(Curve([a, b, c, d]): Curve, style: &str) -> String {
    format!(
        r#"<path d="M{:.1} {:.1}C{:.1} {:.1} {:.1} {:.1} {:.1} {:.1}"{style}/>"#,
        a.0, a.1, b.0, b.1, c.0, c.1, d.0, d.1
    )
}

fn text(center: Point, size: f64, content: &str) -> String {
    format!(
        r#"<text x="{:.1}" y="{:.1}" font-size="{size}">{content}</text>"#,
        center.0,
        center.1 + 0.34 * size
    )
}

/// Drawn as a polygon, since not every program that imports SVG knows markers.
fn arrowhead(curve: Curve) -> String {
    let tip = curve.0[3];
    let back = (curve.at(curve.exit(1.0, |point| (point - tip).length() < 6.0)) - tip).unit();
    let corners = [
        tip,
        tip + back * 6.0 + back.turned() * 2.0,
        tip + back * 4.7,
        tip + back * 6.0 - back.turned() * 2.0,
    ];
    let corners = corners.map(|corner| format!("{:.1},{:.1}", corner.0, corner.1));
    format!(r#"<polygon points="{}" fill="black" stroke-width="0.4"/>"#, corners.join(" "))
}

impl Drawing {
    /// A whole SVG file, on a white ground.
    pub fn to_svg(&self) -> String {
        let [low, high] = self.bounds();
        let (Point(x, y), Point(width, height)) = (low, high - low);
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}pt" height="{height:.0}pt" viewBox="{x:.1} {y:.1} {width:.1} {height:.1}">"#
            ),
            format!(
                r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="white"/>"#
            ),
            r#"<g fill="none" stroke="black" stroke-width="0.7" stroke-linecap="round">"#
                .to_owned(),
        ];
        lines.extend(
            self.guides.iter().map(|&guide| path(guide, r##" stroke="#999" stroke-width="0.5""##)),
        );
        for edge in &self.edges {
            lines.push(path(
                edge.curve,
                if edge.is_dotted { r#" stroke-width="1.1" stroke-dasharray="0.1 3""# } else { "" },
            ));
            lines.extend(self.is_directed.then(|| arrowhead(edge.curve)));
        }
        lines.extend(self.nodes.iter().map(|node| {
            let (Point(x, y), Point(width, height)) = (node.center - node.size, node.size * 2.0);
            let (radius, fill) = (node.size.1, tint(node.color));
            format!(r##"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius:.1}" fill="#{fill}"/>"##)
        }));
        lines.push("</g>".to_owned());
        lines.push(r#"<g font-family="Latin Modern Roman, Times New Roman, Times, serif" text-anchor="middle">"#.to_owned());
        let named = self.nodes.iter().filter(|node| !node.label.is_empty());
        lines.extend(named.map(|node| text(node.center, FONT_SIZE, &escaped(&node.label))));
        let labels = self.edges.iter().flat_map(|edge| &edge.label);
        lines.extend(labels.map(|(center, label)| text(*center, FONT_SIZE - 2.5, &escaped(label))));
        lines.extend(self.notes.iter().map(|(center, note)| {
            let [base, exponent, rest] = note.parts("π", "−", "×").map(|part| escaped(&part));
            let raised = format!(
                r#"<tspan dy="-4" font-size="8">{exponent}</tspan><tspan dy="4">{rest}</tspan>"#
            );
            text(*center, FONT_SIZE, &(base + if exponent.is_empty() { &rest } else { &raised }))
        }));
        lines.extend(["</g>", "</svg>\n"].map(str::to_owned));
        lines.join("\n")
    }
}
