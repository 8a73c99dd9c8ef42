//! The order in which a triangular solve visits coordinates, and the set of those that it must.

/// A renumbering of the coordinates: the pivots first, in order, and then the free ones, ascending.
/// A pivot vector has its other entries in later slots, so one pass over the slots does a solve.
pub(super) struct Slots {
    pub(super) pivots: usize,
    pub(super) of_coordinate: Vec<u32>,
    pub(super) coordinates: Vec<u32>,
}

impl Slots {
    pub(super) fn new(pivots: &[u32], is_pivot: &[bool]) -> Self {
        let mut coordinates = pivots.to_vec();
        coordinates.extend((0..is_pivot.len() as u32).filter(|&j| !is_pivot[j as usize]));
        let mut of_coordinate = vec![0; coordinates.len()];
        for (slot, &coordinate) in coordinates.iter().enumerate() {
            of_coordinate[coordinate as usize] = slot as u32;
        }
        Self { pivots: pivots.len(), of_coordinate, coordinates }
    }
}

/// The slots that may be nonzero, as bits. They leave in ascending order, and while they do, only
/// later ones may enter.
pub(super) struct Touched {
    words: Vec<u64>,
    /// The words before this one are empty.
    first: usize,
}

impl Touched {
    pub(super) fn new(length: usize) -> Self {
        Self { words: vec![0; length.div_ceil(64)], first: 0 }
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, slot: usize) {
        self.words[slot / 64] |= 1 << (slot % 64);
    }

    /// Takes the first slot. After `None` the set is ready for the next solve.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        /// Words that are passed over together. Most are empty when a solve reaches few slots.
        const STRIDE: usize = 32;
        while let Some(&word) = self.words.get(self.first) {
            if word != 0 {
                self.words[self.first] = word & (word - 1);
                return Some(64 * self.first + word.trailing_zeros() as usize);
            }
            self.first += 1;
            while self.first.is_multiple_of(STRIDE)
                && let Some(words) = self.words[self.first..].first_chunk::<STRIDE>()
                && words.iter().fold(0, |any, word| any | word) == 0
            {
                self.first += STRIDE;
            }
        }
        self.first = 0;
        None
    }
}
