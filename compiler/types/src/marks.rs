//! The places in a module's code that would need attention if their types were unlifted.
//!
//! That is known only once inference is over, so inference applies a *mark* to such an expression: a variable
//! with a reserved name, whose id says what the expression is. `elaborate/unlifted.rs` takes the marks away.

use gmc_enriched::{Expr, Local};
use gmc_source::work::spend;
use gmc_source::{Span, symbol};

use crate::store::ScopeId;
use crate::ty::Type;

#[derive(Default)]
pub struct Marks {
    /// A module that cannot reach the unlifted types gets no marks.
    pub is_enabled: bool,
    marks: Vec<(Purpose, Site)>,
    /// The types that stand where only lifted ones may.
    pub lifted: Vec<Site>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Its value is passed, matched or given a name.
    Bound,
    /// It is a variable or a tuple, which stands for the result of a computation.
    Returned,
    /// It is a number, and stands for the constructor with that tag.
    Tag,
}

pub struct Site {
    pub ty: Type,
    pub scope: ScopeId,
    pub span: Span,
}

impl Marks {
    pub fn apply(&mut self, purpose: Purpose, site: Site, expr: Expr) -> Expr {
        spend(4);
        let mark = Local { name: symbol!("‹mark›"), id: self.marks.len() as u32 };
        self.marks.push((purpose, site));
        Expr::Local(mark).apply([expr])
    }

    /// The mark on an expression, which may have been given further arguments since.
    pub fn on(&self, expr: &Expr) -> Option<&(Purpose, Site)> {
        let Expr::Apply(function, _) = expr else { return None };
        let Expr::Local(mark) = **function else { return None };
        (mark.name == symbol!("‹mark›")).then(|| &self.marks[mark.id as usize])
    }
}
