//! Serde. A form is saved with its `upper_gram` or its `quiver`, and the `names` of its variables.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use zlinalg::IntMatrix;
use zlinalg_quiver::Quiver;

use super::{Source, UnitForm};

#[derive(Serialize, Deserialize)]
#[serde(transparent, bound = "")]
struct Gram<M: IntMatrix>(#[serde(with = "zlinalg::serde_support")] M);

#[derive(Serialize, Deserialize)]
#[serde(rename = "UnitForm", bound = "")]
struct Saved<M: IntMatrix> {
    upper_gram: Option<Gram<M>>,
    quiver: Option<Quiver>,
    #[serde(default)]
    names: Vec<String>,
}

impl<M: IntMatrix> Serialize for UnitForm<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (upper_gram, quiver) = match self.source.clone() {
            Source::Gram(gram) => (Some(Gram(gram)), None),
            Source::Quiver(quiver) => (None, Some(quiver)),
        };
        Saved { upper_gram, quiver, names: self.names.clone() }.serialize(serializer)
    }
}

impl<'de, M: IntMatrix> Deserialize<'de> for UnitForm<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Saved { upper_gram, quiver, names } = Saved::deserialize(deserializer)?;
        let form = match (upper_gram, quiver) {
            (Some(Gram(gram)), None) => Self::from_upper_gram(gram),
            (None, Some(quiver)) => Self::from_quiver(quiver),
            _ => return Err(D::Error::custom("a form has either `upper_gram` or `quiver`")),
        };
        let form = form.map_err(D::Error::custom)?;
        if !names.is_empty() && names.len() != form.variable_count() {
            return Err(D::Error::custom("a form has a name for each variable, or none"));
        }
        Ok(Self { names, ..form })
    }
}
