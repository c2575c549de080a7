//! Copies of functions that may be inlined, and the rule for when that pays.
//!
//! Sizes estimate instructions. In an interpreter a call costs several, so a small function is inlined
//! wherever it is called at once. A larger one needs a reason: an argument whose constructor it
//! examines, a result that the caller examines, or above all a known function that it would call.

use gmc_core::{Expr, Var};
use gmc_enriched::Role;
use serde::{Deserialize, Serialize};

use crate::forms::{as_call, for_each_tail, is_transient};
use crate::known::{list, vector};

/// The size up to which a function is inlined at any call that is not suspended.
pub(crate) const SMALL: usize = 22;
/// What knowing the constructor of an argument or of the result is worth.
const CONSTRUCTOR_DISCOUNT: usize = 18;
/// What fusing a list away is worth.
const FUSION_DISCOUNT: usize = 50;
/// The same for a vector.
const VECTOR_DISCOUNT: usize = 100;
/// What turning unknown calls into known ones is worth.
const FUNCTION_DISCOUNT: usize = 220;
/// The size of the loop that a `foldr` becomes.
const FOLD_SIZE: usize = 8;
/// No larger function is inlined, even if it is marked `INLINE`.
pub(crate) const MAX_SIZE: usize = 600;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Unfolding {
    pub parameters: Vec<Var>,
    #[serde(with = "gmc_core::stored")]
    pub body: Expr,
    pub size: usize,
    uses: Vec<Use>,
    result_kind: ResultKind,
    policy: Policy,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
enum Policy {
    /// Only to specialize it on a function.
    ToSpecialize,
    ByBenefit,
    /// Whatever the gain.
    Always,
}

/// The most rewarding thing that a function does with a parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Use {
    Other,
    Examined,
    Folded,
    Viewed,
    Called,
}

/// The most rewarding thing that a function may give.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum ResultKind {
    Other,
    Constructed,
    Built,
    Stored,
}

/// What is known of an argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Argument {
    Unknown,
    /// It is not a value, but its code is at hand.
    Computed,
    Data,
    Function,
}

/// What happens to the result of a call.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    /// It goes into the making of an error.
    Cold,
    Suspended,
    Strict,
    Examined,
    Folded,
    Viewed,
}

impl Unfolding {
    /// The unfolding of `λparameters. body`, unless it is too large ever to be inlined.
    pub fn new(parameters: &[Var], body: &Expr, role: Role) -> Option<Unfolding> {
        let size = size_within(body, MAX_SIZE).filter(|_| role != Role::NoInline)?;
        let (uses, result_kind) = (uses(parameters, body), result_kind(body));
        let policy = if role == Role::Inline { Policy::Always } else { Policy::ByBenefit };
        let best_discount =
            uses.iter().map(|&it| it.best_discount()).sum::<usize>() + result_kind.best_discount();
        (policy == Policy::Always || size <= SMALL + parameters.len() + best_discount).then(|| Unfolding {
            parameters: parameters.to_vec(),
            body: body.clone(),
            size,
            uses,
            result_kind,
            policy,
        })
    }

    /// The unfolding of a recursive function, if it calls a parameter.
    pub fn of_loop(parameters: &[Var], body: &Expr, role: Role) -> Option<Unfolding> {
        let unfolding = Unfolding::new(parameters, body, role).filter(|it| it.uses.contains(&Use::Called))?;
        Some(Unfolding { policy: Policy::ToSpecialize, ..unfolding })
    }

    /// Whether it offers what the finished code no longer does: lists to fuse or functions to call.
    pub fn is_worth_keeping(&self) -> bool {
        self.policy == Policy::Always
            || self.result_kind >= ResultKind::Built
            || self.uses.iter().any(|&it| it >= Use::Folded)
    }

    pub fn gains_from(&self, arguments: &[Argument]) -> bool {
        self.discount(arguments) > 0
    }

    fn discount(&self, arguments: &[Argument]) -> usize {
        let discounts = self.uses.iter().zip(arguments).map(|(it, &argument)| it.discount(argument));
        discounts.sum::<usize>().min(2 * FUNCTION_DISCOUNT)
    }

    pub fn is_worth_inlining(&self, arguments: &[Argument], site: Site) -> bool {
        let for_arguments = self.discount(arguments);
        if arguments.len() < self.parameters.len() {
            return site != Site::Cold && for_arguments >= FUNCTION_DISCOUNT.max(self.size);
        }
        let call = self.parameters.len() + 2;
        let allowance = match site {
            Site::Cold => return self.size <= call || self.policy == Policy::Always && self.size <= SMALL,
            _ if self.policy == Policy::ToSpecialize && for_arguments < FUNCTION_DISCOUNT => return false,
            _ if self.policy == Policy::Always => return true,
            // The thunk of a call runs the function's own code, so inlining alone saves nothing.
            Site::Suspended if for_arguments == 0 && self.result_kind == ResultKind::Other => SMALL / 3,
            Site::Examined if self.result_kind == ResultKind::Constructed => SMALL + CONSTRUCTOR_DISCOUNT,
            Site::Folded if self.result_kind == ResultKind::Built => SMALL + FUSION_DISCOUNT,
            Site::Viewed if self.result_kind == ResultKind::Stored => SMALL + VECTOR_DISCOUNT,
            _ => SMALL,
        };
        self.size <= self.parameters.len() + allowance + for_arguments
    }
}

impl Use {
    fn discount(self, argument: Argument) -> usize {
        match (self, argument) {
            (Use::Examined, Argument::Data)
            | (Use::Folded | Use::Viewed, Argument::Computed)
            | (Use::Called, Argument::Function) => self.best_discount(),
            _ => 0,
        }
    }

    fn best_discount(self) -> usize {
        match self {
            Use::Other => 0,
            Use::Examined => CONSTRUCTOR_DISCOUNT,
            Use::Folded => FUSION_DISCOUNT / 2,
            Use::Viewed => VECTOR_DISCOUNT,
            Use::Called => FUNCTION_DISCOUNT,
        }
    }
}

impl ResultKind {
    fn best_discount(self) -> usize {
        match self {
            ResultKind::Other => 0,
            ResultKind::Constructed => CONSTRUCTOR_DISCOUNT,
            ResultKind::Built => FUSION_DISCOUNT,
            ResultKind::Stored => VECTOR_DISCOUNT,
        }
    }
}

fn uses(parameters: &[Var], body: &Expr) -> Vec<Use> {
    let mut uses = vec![Use::Other; parameters.len()];
    let mut note = |expr: &Expr, how: Use| {
        if let Expr::Var(variable) = expr
            && let Some(index) = parameters.iter().position(|parameter| parameter == variable)
        {
            uses[index] = uses[index].max(how);
        }
    };
    body.walk(&mut |expr| match expr {
        Expr::Apply(function, arguments, _) if **function == Expr::Global(list::foldr()) => {
            for (it, how) in arguments.iter().zip([Use::Called, Use::Other, Use::Folded]) {
                note(it, how);
            }
        }
        Expr::Apply(function, arguments, _) if **function == Expr::Global(vector::viewed()) => {
            if let Some(subject) = arguments.get(2) {
                note(subject, Use::Viewed);
            }
        }
        Expr::Apply(function, _, _) => note(function, Use::Called),
        Expr::Case(case) if !case.arms.is_empty() => note(&case.scrutinee, Use::Examined),
        _ => {}
    });
    uses
}

fn result_kind(body: &Expr) -> ResultKind {
    let mut best = ResultKind::Other;
    for_each_tail(body, &mut |tail| {
        best = best.max(match tail {
            Expr::Construct(constructor, _) if !is_transient(constructor) => ResultKind::Constructed,
            _ if *as_call(tail).0 == Expr::Global(list::build()) => ResultKind::Built,
            _ if *as_call(tail).0 == Expr::Global(vector::stored()) => ResultKind::Stored,
            _ => ResultKind::Other,
        });
    });
    best
}

/// The size of the expression, if that is at most the limit. It takes time in the limit.
pub(crate) fn size_within(expr: &Expr, limit: usize) -> Option<usize> {
    fn add(expr: &Expr, limit: usize, size: &mut usize) {
        *size += match expr {
            Expr::Global(global) if *global == list::foldr() => FOLD_SIZE,
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) | Expr::Run(..) => 0,
            Expr::Construct(_, fields) if fields.is_empty() => 0,
            Expr::Construct(constructor, _) if is_transient(constructor) => 1,
            Expr::Apply(_, parts, _) | Expr::Construct(_, parts) | Expr::Results(parts) => 1 + parts.len(),
            Expr::Jump(_, arguments) => 1 + arguments.len() / 2,
            Expr::Case(case) if case.arms.is_empty() => {
                usize::from(!matches!(case.scrutinee, Expr::Primitive(..)))
            }
            Expr::Case(case) => case.arms.len(),
            Expr::Lambda(..) => 2,
            Expr::Letrec(bindings, _) => bindings.len(),
            Expr::Primitive(..) | Expr::Let(..) | Expr::Join(_) | Expr::Receive(..) => 1,
        };
        if *size <= limit {
            expr.for_each_child(&mut |child| add(child, limit, size));
        }
    }
    let mut size = 0;
    add(expr, limit, &mut size);
    (size <= limit).then_some(size)
}

/// Takes the size of the expression from the fuel, and gives whether there was enough. If not, none is left, since
/// finding that out has taken as long.
pub(crate) fn pay_for(expr: &Expr, fuel: &mut usize) -> bool {
    let size = size_within(expr, *fuel);
    *fuel = size.map_or(0, |size| *fuel - size);
    size.is_some()
}
