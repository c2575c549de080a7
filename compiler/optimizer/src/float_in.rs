//! Floating inwards: a let moves to the innermost branch that holds all its uses, so that other paths do
//! not allocate it, and so that it may turn out to be strict there.
//!
//! Invariant: a let is evaluated no more often than before, and only where it could have been.
//!
//! ```text
//! let x = f y in case c of True → x + x; False → 0   ⇒   case c of True → let x = f y in x + x; False → 0
//! ```
//!
//! The places that a let can move to form a tree, in which its home is the lowest common ancestor of its
//! uses. It never moves into a λ or a loop. A selection stays, for the collector to carry out.

use gmc_core::{Expr, Var};
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

use crate::forms::{Binding, branches, branches_mut, is_selector, wrap};
use crate::group::Group;
use crate::table::{Key, Table};

/// Gives whether it moved anything.
pub(crate) fn float_in(group: &mut Group) -> bool {
    let root = Scope { parent: 0, skip: 0, depth: 0, lambdas: 0, place: None };
    let mut planner = Planner { scopes: vec![root], uses: Table::default(), moves: FxHashMap::default() };
    planner.visit(&group.body, 0);
    let has_moved = !planner.moves.is_empty();
    if has_moved {
        Mover { moves: planner.moves, waiting: FxHashMap::default() }.visit(&mut group.body);
    }
    has_moved
}

/// The start of a branch, of a join point or of a thunk: the number of its case's binder, of its label
/// or of its variable, and which of the branches it is.
type Place = (usize, usize);

type ScopeId = usize;

#[derive(Clone, Copy)]
struct Scope {
    parent: ScopeId,
    /// A further ancestor, placed as in a skew-binary list, so that any is reached in logarithmic time.
    skip: ScopeId,
    depth: usize,
    /// How many λs and loops it is in.
    lambdas: usize,
    /// A λ and a loop have none.
    place: Option<Place>,
}

struct Planner {
    scopes: Vec<Scope>,
    /// The lowest common ancestor of the uses of each variable.
    uses: Table<Option<ScopeId>>,
    /// By the first variable of each let.
    moves: FxHashMap<Var, Place>,
}

impl Planner {
    fn visit(&mut self, expr: &Expr, scope: ScopeId) {
        spend(1);
        match expr {
            Expr::Var(variable) => {
                self.uses[*variable] =
                    Some(self.uses[*variable].map_or(scope, |other| self.common(scope, other)));
            }
            Expr::Lambda(_, body) => self.inside(body, scope, None),
            Expr::Let(variable, value, body) => {
                self.visit(body, scope);
                let home = if is_selector(value) { scope } else { self.settle(&[*variable], scope) };
                if is_thunk(value) {
                    self.inside(value, home, Some((variable.index(), 0)))
                } else {
                    self.visit(value, home)
                }
            }
            Expr::Letrec(bindings, body) => {
                self.visit(body, scope);
                let home =
                    self.settle(&bindings.iter().map(|(variable, _)| *variable).collect::<Vec<_>>(), scope);
                for (_, value) in bindings.iter() {
                    self.visit(value, home);
                }
            }
            Expr::Case(case) if !is_selector(expr) => {
                self.visit(&case.scrutinee, scope);
                for (body, index) in branches(case).zip(0..) {
                    self.inside(body, scope, Some((case.binder.index(), index)));
                }
            }
            Expr::Join(join) => {
                for point in &join.points {
                    self.inside(&point.body, scope, (!join.recursive).then_some((point.label.index(), 0)));
                }
                self.visit(&join.body, scope);
            }
            _ => expr.for_each_child(&mut |child| self.visit(child, scope)),
        }
    }

    fn inside(&mut self, expr: &Expr, parent: ScopeId, place: Option<Place>) {
        let above = self.scopes[parent];
        let skipped = self.scopes[above.skip];
        let are_equal = above.depth - skipped.depth == skipped.depth - self.scopes[skipped.skip].depth;
        let skip = if are_equal { skipped.skip } else { parent };
        let lambdas = above.lambdas + usize::from(place.is_none());
        self.scopes.push(Scope { parent, skip, depth: above.depth + 1, lambdas, place });
        self.visit(expr, self.scopes.len() - 1);
    }

    /// Decides where a let that is in this scope goes.
    fn settle(&mut self, variables: &[Var], scope: ScopeId) -> ScopeId {
        let uses = variables.iter().filter_map(|&variable| self.uses[variable]);
        let Some(lowest) = uses.reduce(|this, that| self.common(this, that)) else { return scope };
        let home = self.ancestor(lowest, |it| it.lambdas <= self.scopes[scope].lambdas);
        if let Some(place) = self.scopes[home].place.filter(|_| home != scope) {
            self.moves.insert(variables[0], place);
        }
        home
    }

    /// The lowest ancestor that is high enough.
    fn ancestor(&self, mut scope: ScopeId, is_high_enough: impl Fn(&Scope) -> bool) -> ScopeId {
        while !is_high_enough(&self.scopes[scope]) {
            let Scope { parent, skip, .. } = self.scopes[scope];
            scope = if is_high_enough(&self.scopes[skip]) { parent } else { skip };
        }
        scope
    }

    fn common(&self, this: ScopeId, that: ScopeId) -> ScopeId {
        let depth = self.scopes[this].depth.min(self.scopes[that].depth);
        let [mut this, mut that] = [this, that].map(|scope| self.ancestor(scope, |it| it.depth <= depth));
        while this != that {
            let (left, right) = (self.scopes[this], self.scopes[that]);
            (this, that) =
                if left.skip == right.skip { (left.parent, right.parent) } else { (left.skip, right.skip) };
        }
        this
    }
}

/// Whether a let may go inside it without making a thunk of a value, or of a selection.
fn is_thunk(value: &Expr) -> bool {
    matches!(value, Expr::Case(_) | Expr::Let(..) | Expr::Letrec(..) | Expr::Join(_) | Expr::Primitive(..))
        && !is_selector(value)
}

struct Mover {
    moves: FxHashMap<Var, Place>,
    waiting: FxHashMap<Place, Vec<Binding>>,
}

impl Mover {
    fn visit(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Let(variable, value, body) => match self.moves.remove(variable) {
                Some(place) => {
                    self.waiting.entry(place).or_default().push(Binding::Let(*variable, value.take()));
                    *expr = body.take();
                    return self.visit(expr);
                }
                None => self.deliver(value, (variable.index(), 0)),
            },
            Expr::Letrec(bindings, body) => {
                if let Some(place) = self.moves.remove(&bindings[0].0) {
                    self.waiting.entry(place).or_default().push(Binding::Letrec(std::mem::take(bindings)));
                    *expr = body.take();
                    return self.visit(expr);
                }
            }
            Expr::Case(case) => {
                let binder = case.binder.index();
                for (body, index) in branches_mut(case).zip(0..) {
                    self.deliver(body, (binder, index));
                }
            }
            Expr::Join(join) => {
                for point in join.points.iter_mut() {
                    self.deliver(&mut point.body, (point.label.index(), 0));
                }
            }
            _ => {}
        }
        expr.for_each_child_mut(&mut |child| self.visit(child));
    }

    fn deliver(&mut self, expr: &mut Expr, place: Place) {
        if let Some(bindings) = self.waiting.remove(&place) {
            *expr = wrap(bindings, expr.take());
        }
    }
}
