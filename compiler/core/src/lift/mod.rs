//! λ-lifting: from core to supercombinators, in which the only λs are those of top-level definitions.
//!
//! A λ becomes a new definition whose leading parameters are its free variables, outermost first. A local
//! function that is called, or recursive, needs no closure at all: as in Johnsson's lifter, each mention
//! passes the free variables on.
//!
//! ```text
//! f n xs = letrec go = λys. … n … go zs … in go xs   ⇒   f$go'1 n ys = … n … f$go'1 n zs …
//!                                                        f n xs = f$go'1 n xs
//! ```
//!
//! Every closure that mentions such a function captures all its free variables. Where they are many,
//! they are packed into one tuple, which the function takes apart.

mod float;
mod lifter;
mod names;
mod textbook;
mod usage;

use gmc_source::Global;

pub use self::float::float_out;
use self::lifter::{Style, lift_definition};
use self::names::Names;
pub use self::textbook::{TextbookOptions, lift_textbook};
use crate::{Definition, Expr};

/// Lifts every local λ. The `constants` stay without parameters, even if they are functions.
pub fn lift(definitions: Vec<Definition>, constants: &[Global]) -> Vec<Definition> {
    let mut names = Names::besides(&definitions);
    let lifted = definitions.into_iter().flat_map(|definition| {
        let is_constant = constants.iter().any(|&constant| definition.name == constant.into());
        if !is_constant && !has_inner_lambda(&definition.body) {
            return vec![definition];
        }
        lift_definition(definition, is_constant, Style::Direct, &mut names)
    });
    lifted.collect()
}

fn has_inner_lambda(expr: &Expr) -> bool {
    let mut found = false;
    expr.for_each_child(&mut |child| {
        found = found || matches!(child, Expr::Lambda(..)) || has_inner_lambda(child)
    });
    found
}
