//! The strong classes among all connected posets with six elements whose forms are non-negative.

use std::collections::BTreeMap;

use zlinalg_backends::prelude::*;
use zlinalg_classify::quiver::Quiver;
use zlinalg_classify::{Strength, UnitForm};

const SIZE: usize = 6;

fn main() -> zlinalg_classify::Result<()> {
    let pairs: Vec<(usize, usize)> = (0..SIZE).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    let mut classes = BTreeMap::<_, Vec<UnitForm<AutoMatrix>>>::new();
    for chosen in 0..1_u32 << pairs.len() {
        let relations = pairs
            .iter()
            .enumerate()
            .filter(|(bit, _)| chosen >> bit & 1 == 1)
            .map(|(_, &pair)| pair);
        let form = UnitForm::poset(&Quiver::new(SIZE, relations)?)?;
        // Each numbered poset is counted once, where its relations are all listed.
        if form.mixed_terms().count() == chosen.count_ones() as usize
            && let Some(class) =
                form.classify()?.strong_class().filter(|class| class.components().len() == 1)
        {
            classes.entry(class).or_default().push(form);
        }
    }
    for (class, forms) in &classes {
        println!("{:4} naturally numbered posets in {class}", forms.len());
        assert!(
            forms[0].congruence(&forms[forms.len() - 1], Strength::Strong)?.congruence().is_some()
        );
    }
    Ok(())
}
