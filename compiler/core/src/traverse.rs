//! Walks over expressions, so that a pass spells out only the forms that it cares about.
//!
//! Each node that they pass is charged to the compiler's work, so a pass need only charge what it does
//! in walks of its own.

use gmachine_bytecode::Operand;
use gmc_source::Global;
use gmc_source::work::spend;

use crate::{Expr, Var};

/// Defines a pair of walks, once by shared and once by unique reference.
macro_rules! walks {
    ($children:ident, $binders:ident, $iter:ident $(, $mutable:tt)?) => {
        /// Calls `visit` on each expression directly inside this one, from left to right.
        pub fn $children<'a>(&'a $($mutable)? self, visit: &mut impl FnMut(&'a $($mutable)? Expr)) {
            spend(1);
            match self {
                Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {}
                Expr::Apply(function, arguments) => {
                    visit(function);
                    arguments.$iter().for_each(visit);
                }
                Expr::Lambda(_, body) | Expr::Run(_, body) => visit(body),
                Expr::Construct(_, parts)
                | Expr::Primitive(_, parts)
                | Expr::Jump(_, parts)
                | Expr::Results(parts) => parts.$iter().for_each(visit),
                Expr::Let(_, value, body) | Expr::Receive(_, value, body) => {
                    visit(value);
                    visit(body);
                }
                Expr::Letrec(bindings, body) => {
                    bindings.$iter().for_each(|(_, value)| visit(value));
                    visit(body);
                }
                Expr::Case(case) => {
                    visit(&$($mutable)? case.scrutinee);
                    case.arms.$iter().for_each(|arm| visit(&$($mutable)? arm.body));
                    case.default.$iter().for_each(visit);
                }
                Expr::Join(join) => {
                    join.points.$iter().for_each(|point| visit(&$($mutable)? point.body));
                    visit(&$($mutable)? join.body);
                }
            }
        }

        /// Calls `visit` on each variable that this node itself binds.
        pub fn $binders(&$($mutable)? self, visit: &mut impl FnMut(&$($mutable)? Var)) {
            match self {
                Expr::Lambda(variables, _) | Expr::Receive(variables, ..) => variables.$iter().for_each(visit),
                Expr::Let(variable, ..) | Expr::Run(variable, _) => visit(variable),
                Expr::Letrec(bindings, _) => bindings.$iter().for_each(|(variable, _)| visit(variable)),
                Expr::Case(case) => {
                    visit(&$($mutable)? case.binder);
                    case.arms.$iter().flat_map(|arm| arm.fields.$iter()).for_each(visit);
                }
                Expr::Join(join) => join.points.$iter().flat_map(|point| point.parameters.$iter()).for_each(visit),
                _ => {}
            }
        }
    };
}

impl Expr {
    walks!(for_each_child, for_each_binder, iter);
    walks!(for_each_child_mut, for_each_binder_mut, iter_mut, mut);

    /// Whether the child at this index, in the order of [`Expr::for_each_child`], is suspended.
    pub fn suspends_child(&self, index: usize) -> bool {
        match self {
            Expr::Apply(..) => index > 0,
            Expr::Construct(..) | Expr::Jump(..) | Expr::Results(_) => true,
            Expr::Primitive(primitive, _) => primitive.operands().get(index) == Some(&Operand::Lazy),
            Expr::Let(..) => index == 0,
            Expr::Letrec(bindings, _) => index < bindings.len(),
            _ => false,
        }
    }

    /// The expressions directly inside this one, from left to right.
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        let mut children = Vec::new();
        self.for_each_child_mut(&mut |child| children.push(child));
        children
    }

    /// Calls `visit` on this expression and then on every one inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.for_each_child(&mut |child| child.walk(visit));
    }

    /// Calls `rewrite` on every expression inside this one, and then on this one.
    pub fn rewrite(&mut self, rewrite: &mut impl FnMut(&mut Expr)) {
        self.for_each_child_mut(&mut |child| child.rewrite(rewrite));
        rewrite(self);
    }

    /// Calls `visit` on each occurrence of a global.
    pub fn for_each_global(&self, visit: &mut impl FnMut(Global)) {
        self.walk(&mut |expr| {
            if let Expr::Global(global) = expr {
                visit(*global);
            }
        });
    }

    /// The number of its nodes.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }
}
