//! A top-level definition in core.

use gmc_enriched::Role;
use serde::{Deserialize, Serialize};

use crate::{Expr, Name};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Definition {
    pub name: Name,
    #[serde(with = "crate::stored")]
    pub body: Expr,
    pub role: Role,
}
