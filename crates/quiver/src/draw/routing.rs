//! The ways that edges take between nodes, and the places of their labels.

use std::collections::BTreeMap;

use super::geometry::{Curve, Point};
use super::{Drawing, Edge, LANE, Node, RADIUS, layout, text_width};

const EDGE_LENGTH: f64 = 72.0;

/// The edges between one pair of nodes.
#[derive(Default)]
struct Bundle {
    count: usize,
    placed: usize,
    detour: f64,
}

impl Node {
    /// The distance to the rim, which is a rectangle with round ends.
    fn distance(&self, point: Point) -> f64 {
        let offset = point - self.center;
        Point((offset.0.abs() - self.size.0 + self.size.1).max(0.0), offset.1).length()
            - self.size.1
    }
}

impl Drawing {
    /// The edge stops `gap` short of the rims.
    pub(super) fn edge(&self, ends: [usize; 2], bulge: f64, gap: f64) -> Edge {
        let [from, to] = ends.map(|end| &self.nodes[end]);
        let whole = Curve::bent(from.center, to.center, bulge);

        let [start, end] = [(0.0, from), (1.0, to)]
            .map(|(t, node)| whole.exit(t, |point| node.distance(point) < gap));
        Edge { ends, curve: whole.piece(start, end), label: None, is_dotted: false }
    }

    /// Places the nodes, and joins them with edges that fan out and keep clear of other nodes.
    pub(super) fn arrange(&mut self, edges: &[[usize; 2]]) {
        let points = layout::positions(self.nodes.len(), edges);
        let mut bundles: BTreeMap<[usize; 2], Bundle> = BTreeMap::new();
        let key = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        edges.iter().for_each(|&ends| bundles.entry(key(ends)).or_default().count += 1);
        let (lane, gap) = if self.is_directed { (LANE, 1.5) } else { (6.0, 0.0) };
        let thickest = bundles.values().map(|bundle| bundle.count).max().unwrap_or(1) as f64;
        let widest = self.nodes.iter().map(|node| node.size.0).fold(RADIUS, f64::max);
        let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let closest =
            pairs.map(|(i, j)| (points[i] - points[j]).length()).fold(1.0, f64::min).max(0.35);
        let scale = (EDGE_LENGTH.max(2.2 * lane * thickest) + 2.0 * (widest - RADIUS)) / closest;
        self.nodes.iter_mut().zip(points).for_each(|(node, point)| node.center = point * scale);
        for (&ends, bundle) in &mut bundles {
            bundle.detour = self.detour(ends, lane * (bundle.count - 1) as f64 / 2.0);
        }
        for &ends in edges {
            let bundle = bundles.entry(key(ends)).or_default();
            let bulge =
                bundle.detour + lane * (bundle.placed as f64 - (bundle.count - 1) as f64 / 2.0);
            bundle.placed += 1;
            self.edges.push(self.edge(ends, if ends == key(ends) { bulge } else { -bulge }, gap));
        }
    }

    /// The least bulge with which a bundle this wide passes the other nodes.
    fn detour(&self, ends: [usize; 2], half_width: f64) -> f64 {
        let [from, to] = ends.map(|end| self.nodes[end].center);
        let is_near = |node: &Node| {
            (node.center - from).length() + (node.center - to).length()
                < (to - from).length() + 120.0
        };
        let others: Vec<&Node> = self
            .nodes
            .iter()
            .enumerate()
            .filter(|(i, node)| !ends.contains(i) && is_near(node))
            .map(|pair| pair.1)
            .take(60)
            .collect();
        let is_clear = |&bulge: &f64| {
            let curve = Curve::bent(from, to, bulge);
            (2..23).all(|step| {
                others.iter().all(|node| {
                    node.distance(curve.at(f64::from(step) / 24.0)) > 5.0 + half_width.min(12.0)
                })
            })
        };
        [0.0, 10.0, -10.0, 20.0, -20.0, 32.0, -32.0].into_iter().find(is_clear).unwrap_or(0.0)
    }

    /// Puts each label beside its edge, where it is furthest from other edges, labels and nodes.
    pub(super) fn label_edges(&mut self, labels: impl Iterator<Item = Option<String>>) {
        const CROWDED: usize = 300;
        let neighbors = if self.edges.len() > CROWDED { &[][..] } else { &self.edges };
        let trace = |(index, edge): (usize, &Edge)| {
            (0..=24).map(|step| (index, edge.curve.at(f64::from(step) / 24.0))).collect::<Vec<_>>()
        };
        let traces: Vec<(usize, Point)> = neighbors.iter().enumerate().flat_map(trace).collect();
        let mut placed: Vec<Point> = Vec::new();
        for (index, label) in labels.enumerate().filter_map(|(index, label)| Some((index, label?)))
        {
            let curve = self.edges[index].curve;
            let outward = curve.at(0.5) - (curve.0[0] + curve.0[3]) * 0.5;
            let half = 0.4 * text_width(&label);
            let candidate = |(t, side): (f64, f64)| {
                let normal = (curve.at(t + 0.01) - curve.at(t - 0.01)).unit().turned() * side;
                let center = curve.at(t) + normal * (5.5 + (half - 2.5) * normal.0.abs());
                let lines = traces
                    .iter()
                    .filter(|trace| trace.0 != index)
                    .map(|trace| (trace.1 - center).length());
                let texts =
                    placed.iter().rev().take(CROWDED).map(|&other| (other - center).length() - 5.0);
                let nodes = self.nodes.iter().take(CROWDED).map(|node| node.distance(center));
                let room = lines.chain(texts).chain(nodes).fold(13.0, f64::min);
                let lean =
                    (outward.0 * normal.0 + outward.1 * normal.1).clamp(-1.0, 1.0) - 0.1 * normal.1;
                (room - 10.0 * (t - 0.5).abs() + 1.5 * lean, center)
            };
            let spots = [0.5, 0.4, 0.6, 0.3, 0.7].into_iter().flat_map(|t| [(t, 1.0), (t, -1.0)]);
            let center = spots
                .map(candidate)
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .map_or(curve.at(0.5), |best| best.1);
            placed.push(center);
            self.edges[index].label = Some((center, label));
        }
    }
}
