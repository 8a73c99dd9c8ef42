//! Each variable of a non-negative form as a root of a lattice of type A, D or E.

mod couplings;
mod exceptional;
mod graph;
mod negative;
mod realization;
mod simple_roots;
mod system;

use couplings::Couplings;
use exceptional::Exceptional;
use graph::SignedGraph;
pub(crate) use negative::negative_vector;
pub use realization::Realization;
pub(crate) use realization::coordinates;
pub(crate) use system::cartan_matrix;
use zlinalg::IntMatrix;
use zlinalg_quiver::{Partition, Quiver};

use crate::form::Source;
use crate::{ComponentClass, DynkinType, Error, Result, SignedCycleType, UnitForm};

/// The roots of a component's variables, in the order of the variables.
pub(crate) enum Roots {
    A(Quiver),
    D(SignedGraph),
    E(Exceptional),
}

/// A connected, non-negative part of a form.
pub(crate) struct Component {
    /// Ascending.
    pub(crate) variables: Vec<usize>,
    pub(crate) roots: Roots,
    /// Outside type A, the first variable that fitted into no quiver.
    misfit: usize,
}

/// Variables on which the form is non-negative, and one more with which it is not.
pub(crate) struct Obstacle {
    earlier: Vec<usize>,
    pub(crate) variable: usize,
}

/// A form taken apart.
pub(crate) struct Analysis {
    /// The variables of each component, ascending.
    pub(crate) supports: Vec<Vec<usize>>,
    pub(crate) components: Result<Vec<Component>, Obstacle>,
}

impl Analysis {
    /// Takes O(n²), or about O(n) for the form of a quiver.
    pub(crate) fn of<M: IntMatrix>(form: &UnitForm<M>) -> Result<Self> {
        let gram = match &form.source {
            Source::Gram(gram) => gram,
            Source::Quiver(quiver) => {
                let part =
                    |(variables, part)| Component { variables, roots: Roots::A(part), misfit: 0 };
                let components: Vec<_> = quiver.components().into_iter().map(part).collect();
                let supports =
                    components.iter().map(|component| component.variables.clone()).collect();
                return Ok(Self { supports, components: Ok(components) });
            }
        };
        let couplings = Couplings::of(gram)?;
        let mut supports = couplings.visiting_orders();
        let components = match couplings.too_strong() {
            Some((first, variable)) => Err(Obstacle { earlier: vec![first], variable }),
            None => supports
                .iter()
                .map(|order| Component::find(&couplings, order))
                .collect::<Result<_>>()?,
        };
        supports.iter_mut().for_each(|support| support.sort_unstable());
        Ok(Self { supports, components })
    }

    pub(crate) fn into_non_negative(self) -> Result<Vec<Component>> {
        self.components.map_err(|obstacle| Error::NotNonNegative { variable: obstacle.variable })
    }
}

impl Component {
    /// `order` lists the variables so that each touches an earlier one.
    fn find(couplings: &Couplings, order: &[usize]) -> Result<Result<Self, Obstacle>> {
        let mut places: Vec<usize> = (0..order.len()).collect();
        places.sort_unstable_by_key(|&place| order[place]);
        let (graphs, as_quiver, as_graph) = graph::embeddings(couplings, order);
        let mut graphs: Vec<SignedGraph> =
            graphs.into_iter().map(|graph| graph.reordered(&places)).collect();
        let roots = if let Some(quiver) = graphs.iter().find_map(SignedGraph::to_quiver) {
            Roots::A(quiver?)
        } else if !graphs.is_empty() {
            let types = graphs.iter().map(SignedGraph::cycle_type).collect::<Result<Vec<_>>>()?;
            Roots::D(
                graphs
                    .swap_remove((0..types.len()).max_by_key(|&index| &types[index]).unwrap_or(0)),
            )
        } else {
            match simple_roots::coordinates(couplings, order) {
                Ok(found) => Roots::E(Exceptional::new(found, &places)?),
                Err(as_small_lattice) => {
                    let fitted = as_graph.max(as_small_lattice);
                    return Ok(Err(Obstacle {
                        earlier: order[..fitted].to_vec(),
                        variable: order[fitted],
                    }));
                }
            }
        };
        let variables = places.into_iter().map(|place| order[place]).collect();
        Ok(Ok(Self { variables, roots, misfit: order.get(as_quiver).copied().unwrap_or(0) }))
    }

    pub(crate) fn dynkin_type(&self) -> DynkinType {
        match &self.roots {
            Roots::A(quiver) => DynkinType::A(quiver.vertex_count() - 1),
            Roots::D(graph) => DynkinType::D(graph.vertex_count),
            Roots::E(exceptional) => DynkinType::E(exceptional.rank),
        }
    }

    pub(crate) fn class(&self) -> Result<ComponentClass> {
        let (cycles, cyclotomic) = match &self.roots {
            Roots::A(quiver) => (
                SignedCycleType { negative: Partition::default(), positive: quiver.cycle_type() },
                Vec::new(),
            ),
            Roots::D(graph) => (graph.cycle_type()?, Vec::new()),
            Roots::E(exceptional) => exceptional.class()?,
        };
        Ok(ComponentClass { dynkin_type: self.dynkin_type(), cycles, cyclotomic })
    }
}

/// A permutation with signs, as the image of each index.
pub(crate) struct SignedPermutation(Vec<(usize, i64)>);

impl SignedPermutation {
    /// The cycle from `start`, unless it has been seen.
    fn follow(&self, start: usize, seen: &mut [bool]) -> impl Iterator<Item = usize> {
        let orbit = std::iter::successors(Some(start), |&index| Some(self.0[index].0));
        orbit.take_while(|&index| !std::mem::replace(&mut seen[index], true))
    }

    /// Each cycle as whether it is negative and the signed indices v, wv, w²v, …; negative cycles
    /// first, and then longer ones.
    fn cycles(&self) -> Vec<(bool, Vec<(usize, i64)>)> {
        let (mut seen, mut cycles) = (vec![false; self.0.len()], Vec::new());
        for start in 0..self.0.len() {
            let mut sign = 1;
            let signed = |index: usize| {
                sign *= self.0[index].1;
                (index, sign * self.0[index].1)
            };
            let members: Vec<_> = self.follow(start, &mut seen).map(signed).collect();
            cycles.extend((!members.is_empty()).then_some((sign < 0, members)));
        }
        cycles
            .sort_by_key(|(is_negative, members)| std::cmp::Reverse((*is_negative, members.len())));
        cycles
    }

    fn cycle_type(&self) -> Result<SignedCycleType> {
        let (mut seen, mut lengths) = (vec![false; self.0.len()], [Vec::new(), Vec::new()]);
        for start in 0..self.0.len() {
            let (length, sign) = self
                .follow(start, &mut seen)
                .fold((0, 1), |(length, sign), index| (length + 1, sign * self.0[index].1));
            lengths[usize::from(sign > 0)].extend((length > 0).then_some(length));
        }
        let [negative, positive] = lengths.map(Partition::new);
        Ok(SignedCycleType { negative: negative?, positive: positive? })
    }
}

/// # The quiver of a form
impl<M: IntMatrix> UnitForm<M> {
    /// A connected quiver whose form this is. It is unique up to renumbering the vertices and
    /// reversing all arrows.
    ///
    /// ```
    /// # use zlinalg_backends::prelude::*;
    /// # use zlinalg_classify::UnitForm;
    /// let q: UnitForm<AutoMatrix> = "x^2 + y^2 - xy".parse()?;
    /// assert_eq!(q.to_quiver()?.to_string(), "1 -> 2\n2 -> 3");
    /// # Ok::<(), zlinalg_classify::Error>(())
    /// ```
    /// # Errors
    /// [`Error::Disconnected`], [`Error::NotNonNegative`] or [`Error::NotTypeA`].
    /// # Complexity
    /// O(n²).
    pub fn to_quiver(&self) -> Result<Quiver> {
        let analysis = Analysis::of(self)?;
        if let Some(second) = analysis.supports.get(1) {
            return Err(Error::Disconnected { variable: second[0] });
        }
        match analysis.into_non_negative()?.swap_remove(0) {
            Component { roots: Roots::A(quiver), .. } => Ok(quiver),
            other => {
                Err(Error::NotTypeA { dynkin_type: other.dynkin_type(), variable: other.misfit })
            }
        }
    }
}
