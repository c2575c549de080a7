//! Walks over expressions, so that a pass spells out only the forms that it cares about.
//!
//! Each node that they pass is charged to the compiler's work, so a pass need only charge what it does
//! in walks of its own.

use gmachine_bytecode::Operand;
use gmc_source::work::spend;

use crate::{Expr, Name, Position, Var};

/// Defines a pair of walks, once by shared and once by unique reference.
macro_rules! walks {
    ($children:ident, $binders:ident, $iter:ident $(, $mutable:tt)?) => {
        /// Calls `visit` on each expression directly inside this one, from left to right.
        pub fn $children<'a>(&'a $($mutable)? self, visit: &mut impl FnMut(&'a $($mutable)? Expr)) {
            spend(1);
            match self {
                Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {}
                Expr::Apply(function, arguments, _) => {
                    visit(function);
                    arguments.$iter().for_each(visit);
                }
                Expr::Lambda(_, body) | Expr::Run(_, body) => visit(body),
                Expr::Construct(_, parts)
                | Expr::Primitive(_, parts, _)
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

    /// Whether it is a variable, a global, a literal or a constructor without fields.
    pub fn is_atom(&self) -> bool {
        match self {
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => true,
            Expr::Construct(_, fields) => fields.is_empty(),
            _ => false,
        }
    }

    /// Whether the child at this index, in the order of [`Expr::for_each_child`], is suspended.
    pub fn suspends_child(&self, index: usize) -> bool {
        match self {
            Expr::Apply(..) => index > 0,
            Expr::Construct(..) | Expr::Jump(..) | Expr::Results(_) => true,
            Expr::Primitive(primitive, _, _) => primitive.operands().get(index) == Some(&Operand::Lazy),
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
    pub fn for_each_global(&self, visit: &mut impl FnMut(Name)) {
        self.walk(&mut |expr| {
            if let Expr::Global(global) = expr {
                visit(*global);
            }
        });
    }

    /// The position of this node, if it is of a kind that has one.
    pub fn own_position(&self) -> Option<&Position> {
        match self {
            Expr::Apply(_, _, position) | Expr::Primitive(_, _, position) => Some(position),
            Expr::Case(case) => Some(&case.position),
            _ => None,
        }
    }

    pub(crate) fn own_position_mut(&mut self) -> Option<&mut Position> {
        match self {
            Expr::Apply(_, _, position) | Expr::Primitive(_, _, position) => Some(position),
            Expr::Case(case) => Some(&mut case.position),
            _ => None,
        }
    }

    /// The position of a thunk of this expression: the first known one on the way to its value.
    pub fn position(&self) -> Position {
        std::iter::successors(Some(self), |expr| expr.first_evaluated())
            .filter_map(Expr::own_position)
            .find(|position| position.is_known())
            .cloned()
            .unwrap_or_default()
    }

    /// The part that it goes on with, passing over the evaluation of a variable.
    fn first_evaluated(&self) -> Option<&Expr> {
        match self {
            Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => Some(body),
            Expr::Receive(_, call, _) => Some(call),
            Expr::Join(join) => Some(&join.body),
            Expr::Case(case) if case.scrutinee.is_atom() => {
                case.arms.first().map(|arm| &arm.body).or(case.default.as_ref())
            }
            Expr::Case(case) => Some(&case.scrutinee),
            _ => None,
        }
    }

    /// Calls `visit` on every position in it, in the order of [`Expr::walk`].
    pub fn for_each_position_mut(&mut self, visit: &mut impl FnMut(&mut Position)) {
        if let Some(position) = self.own_position_mut() {
            visit(position);
        }
        self.for_each_child_mut(&mut |child| child.for_each_position_mut(visit));
    }

    /// Records that this code of another definition has been inlined at the call.
    pub fn mark_inlined(&mut self, call: &Position) {
        if call.is_known() {
            self.for_each_position_mut(&mut |position| *position = std::mem::take(position).inlined_at(call));
        }
    }

    /// The number of its nodes.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }
}
