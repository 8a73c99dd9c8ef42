//! Places for the vertices of a graph, by stress majorisation: distances on the page follow the
//! distances in the graph as closely as they can.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use zlinalg::sample::Sampler;

use super::geometry::Point;

/// Positions in which an edge is about 1 long and the wider extent is horizontal.
pub(super) fn positions(count: usize, edges: &[[usize; 2]]) -> Vec<Point> {
    let distances = distances(count, edges);
    let mut sampler = Sampler::new(0);
    let attempts = (20_000 / (count * count + 1)).clamp(1, 12);
    let attempt = |_| {
        let mut points = initial(&distances, &mut sampler);
        (0..if count > 200 { 60 } else { 400 }).for_each(|_| relax(&mut points, &distances));
        (stress(&points, &distances), points)
    };
    let best = (0..attempts).map(attempt).min_by(|a, b| a.0.total_cmp(&b.0));
    levelled(best.map(|(_, points)| points).unwrap_or_default(), edges)
}

/// Separate components count as a little further apart than most joined vertices.
fn distances(count: usize, edges: &[[usize; 2]]) -> Vec<Vec<f64>> {
    let mut neighbors = vec![Vec::new(); count];
    for &[a, b] in edges {
        neighbors[a].push(b);
        neighbors[b].push(a);
    }
    let from = |start: usize| {
        let (mut found, mut queue) = (vec![f64::INFINITY; count], VecDeque::from([start]));
        found[start] = 0.0;
        while let Some(vertex) = queue.pop_front() {
            for &next in &neighbors[vertex] {
                if found[next].is_infinite() {
                    found[next] = found[vertex] + 1.0;
                    queue.push_back(next);
                }
            }
        }
        found
    };
    let mut table: Vec<Vec<f64>> = (0..count).map(from).collect();
    let widest = table.iter().flatten().copied().filter(|d| d.is_finite()).fold(1.0, f64::max);
    table.iter_mut().flatten().filter(|d| d.is_infinite()).for_each(|d| *d = 0.5 * widest + 1.2);
    table
}

/// Each vertex starts at its distances from a few others, which unfolds long paths and cycles.
fn initial(distances: &[Vec<f64>], sampler: &mut Sampler) -> Vec<Point> {
    let mut points: Vec<Point> = distances
        .iter()
        .map(|_| Point::at_angle(sampler.index(360) as f64 * TAU / 360.0) * 0.3)
        .collect();
    for turn in 0..3 {
        let Some(row) = distances.get(sampler.index(distances.len())) else { break };
        let direction = Point::at_angle(f64::from(turn) * TAU / 3.0);
        points
            .iter_mut()
            .zip(row)
            .for_each(|(point, &distance)| *point = *point + direction * distance);
    }
    points
}

fn relax(points: &mut [Point], distances: &[Vec<f64>]) {
    for (i, row) in distances.iter().enumerate() {
        let (mut sum, mut weights) = (Point(0.0, 0.0), 0.0);
        for (&other, &distance) in points.iter().zip(row).filter(|pair| *pair.1 > 0.0) {
            let weight = 1.0 / (distance * distance);
            sum = sum + (other + (points[i] - other).unit() * distance) * weight;
            weights += weight;
        }
        if weights > 0.0 {
            // Overshooting straightens long arms much sooner.
            points[i] = points[i] + (sum * (1.0 / weights) - points[i]) * 1.7;
        }
    }
}

fn stress(points: &[Point], distances: &[Vec<f64>]) -> f64 {
    let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.map(|(i, j)| ((points[i] - points[j]).length() / distances[i][j] - 1.0).powi(2)).sum()
}

/// Turns the picture so that it is as low as it can be with an edge level, and starts on the left.
fn levelled(points: Vec<Point>, edges: &[[usize; 2]]) -> Vec<Point> {
    let turned = |axis: Point| -> Vec<Point> {
        points
            .iter()
            .map(|p| Point(p.0 * axis.0 + p.1 * axis.1, p.1 * axis.0 - p.0 * axis.1))
            .collect()
    };
    let height = |points: &[Point]| {
        let heights = points.iter().map(|point| point.1);
        heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min)
    };
    let candidates = edges.iter().take(200).map(|&[a, b]| turned((points[b] - points[a]).unit()));
    let mut best = candidates.min_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or(points);
    if best.first().zip(best.last()).is_some_and(|(first, last)| first.0 > last.0) {
        best.iter_mut().for_each(|point| point.0 = -point.0);
    }
    best
}
