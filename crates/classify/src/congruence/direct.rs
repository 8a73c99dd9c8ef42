//! The strong congruence of a connected quiver to its standard one, in O(n²).
//!
//! On the cycles, the bilinear form is the intersection form of the ribbon graph's surface. So ℤⁿ
//! splits orthogonally into d handles and a part of genus 0, where nothing needs inverting.

use std::iter;

use zlinalg::{IntMatrix, limits};
use zlinalg_quiver::{Direction, Quiver, Step};

use super::ribbon::OneFace;
use crate::Result;

/// Pairs of cycles that are a symplectic basis of the radical modulo the reduced radical.
pub(crate) fn handles(quiver: &Quiver) -> impl Iterator<Item = [Vec<i8>; 2]> {
    let mut face = OneFace::new(quiver);
    iter::from_fn(move || face.add_handle())
}

/// The columns of B, as the rows of one array.
struct Columns {
    size: usize,
    words: Vec<i64>,
}

impl Columns {
    fn push(&mut self, entry: impl Fn(&[i64], usize) -> i64) {
        let start = self.words.len();
        self.words.resize(start + self.size, 0);
        let (earlier, new) = self.words.split_at_mut(start);
        new.iter_mut().enumerate().for_each(|(i, word)| *word = entry(earlier, i));
    }

    fn add_to_last(&mut self, terms: impl Iterator<Item = (usize, i64)>) {
        let start = self.words.len() - self.size;
        terms.for_each(|(i, term)| self.words[start + i] += term);
    }
}

pub(super) fn to_standard<M: IntMatrix>(quiver: &Quiver) -> Result<M> {
    let size = quiver.arrow_count();
    let mut columns = Columns { size, words: limits::reserve(size, size)? };
    let orbits = quiver.vertex_permutation(Direction::Descending).cycles();
    let walks = quiver.structural_walks(Direction::Descending);
    let steps =
        |vertex: usize| walks[vertex].steps().iter().map(|step| (step.arrow(), step.sign()));
    let last = |orbit: &[usize]| orbit[orbit.len() - 1];
    let mut face = OneFace::new(quiver);
    let handles: Vec<_> = iter::from_fn(|| face.add_handle()).collect();

    // The two faces on which each arrow lies.
    let mut sides = vec![[0; 2]; size];
    for (t, orbit) in orbits.iter().enumerate() {
        for &step in orbit.iter().flat_map(|&vertex| walks[vertex].steps()) {
            sides[step.arrow()][usize::from(matches!(step, Step::Backward(_)))] = t;
        }
    }
    // Link t runs along the last face, from the end of orbit t + 1 to the start of orbit t.
    let spans: Vec<[u32; 2]> =
        orbits.windows(2).map(|pair| [face.mark(last(&pair[1])), face.mark(pair[0][0])]).collect();
    let mut link_starts = vec![0; spans.len()];

    // The path of the standard quiver: structural walks within each orbit, and links between them.
    for (t, orbit) in orbits.iter().enumerate().rev() {
        for &vertex in &orbit[..orbit.len() - 1] {
            columns.push(|_, _| 0);
            columns.add_to_last(steps(vertex));
        }
        let Some(link) = t.checked_sub(1) else { break };
        let (arc, weights) =
            (face.arc(spans[link][0], spans[link][1]), straightening(&face, &spans, link));
        link_starts[link] = columns.words.len();
        columns.push(|_, i| i64::from(arc[i]) + weights[sides[i][0]] - weights[sides[i][1]]);
    }
    // The arrows back across the blocks.
    for (orbit, start) in orbits.iter().zip(link_starts) {
        columns.push(|earlier, i| -earlier[start + i]);
        columns.add_to_last(steps(last(orbit)));
    }
    // The parallel arrows, by a recurrence that sends their symplectic basis to the handles.
    for [_, second] in &handles {
        columns.add_to_last(second.iter().map(|&entry| i64::from(entry)).enumerate());
    }
    let mut previous = &vec![0; size];
    for [first, second] in &handles {
        columns.push(|earlier, i| {
            i64::from(first[i] - previous[i]) - earlier[earlier.len() - size + i]
        });
        columns.push(|earlier, i| -i64::from(second[i]) - earlier[earlier.len() - size + i]);
        previous = first;
    }
    Ok(M::from_words(size, size, columns.words)?.transpose()?)
}

/// The multiples of the face cycles that cancel a link's pairings with the earlier links. Two
/// links pair to 0 or ±1, as their ends interlace.
fn straightening(face: &OneFace, spans: &[[u32; 2]], link: usize) -> Vec<i64> {
    let [from, to] = spans[link];
    let within = |mark: u32| i64::from(face.distance(from, mark) < face.distance(from, to));
    let mut weights = vec![0; spans.len() + 1];
    for (earlier, span) in spans[..link].iter().enumerate().rev() {
        weights[earlier] = weights[earlier + 1] + within(span[0]) - within(span[1]);
    }
    weights
}
