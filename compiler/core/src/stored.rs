//! The stored form of an expression: its tree, and then a table of its positions.
//!
//! Every field of type [`Expr`] that has positions to keep is marked `#[serde(with = "gmc_core::stored")]`.
//! Written out at each node, the chains of inlining would be several times the size of the code.

use gmc_source::work;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::Expr;
use crate::position::PositionTable;

pub fn serialize<S: Serializer>(expr: &Expr, serializer: S) -> Result<S::Ok, S::Error> {
    let mut positions = Vec::new();
    expr.walk(&mut |node| positions.extend(node.own_position()));
    (expr, PositionTable::of(&positions)).serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Expr, D::Error> {
    let (mut expr, table) = <(Expr, PositionTable)>::deserialize(deserializer)?;
    let mut positions =
        table.positions().ok_or_else(|| de::Error::custom("a position is missing"))?.into_iter();
    // What is decoded may be cached for later compilations, so this one is not charged for it.
    let restore = || expr.for_each_position_mut(&mut |place| *place = positions.next().unwrap_or_default());
    work::limited(u64::MAX, restore).map_err(|_| de::Error::custom("the expression is too large"))?;
    Ok(expr)
}
