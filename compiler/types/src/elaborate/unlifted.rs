//! Gives unlifted types their meaning, in terms of what the enriched λ-calculus has already.
//!
//! An `Int#` is an `Int` that has been evaluated, and an unboxed tuple is a tuple that has. So an argument or a
//! binding of such a type is evaluated on the spot, and the optimizer does the rest, as it does for boxed code.
//!
//! `State# s` is the world token, and a function from it to `(# State# s, a #)` is an action. That is what lets
//! the constructor `IO` cost nothing, and keeps effects in order. An action gives `Done w x`, which no variable
//! may hold. So a type with a token in it has two forms: an expression *returns* `Done w x`, and a variable is
//! *bound* to the token itself, or to an ordinary tuple that has it. This pass converts one to the other, by
//! `io.bind` and `io.return`, and the optimizer cancels the tuples.
//!
//! ```text
//! f (x +# 1#)                 ⇒   (λ!v. f v) (x +# 1#)
//! (# s, x #)                  ⇒   io.return x s
//! case m s of (# t, x #) → e  ⇒   (λ(t, x). e) (io.bind (λ_. m s) (λx w. (w, x)) ())
//! ```

use gmc_enriched::{Binding, Builtin, Con, Constructor, Definition, Expr, Literal, Local, Pattern};
use gmc_names::known::{self, Unboxed};
use gmc_names::resolved::{self, Name};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, symbol};

use super::fill::{Part, for_each_part};
use super::strict_order::{Layer, layers};
use crate::code::failure;
use crate::diagnostics::Diagnostics;
use crate::interface::Entities;
use crate::marks::{Marks, Purpose, Site};
use crate::store::{ScopeId, Store};
use crate::syntax::pattern_variables;
use crate::ty::Type;
use crate::unit::Unit;
use crate::variables::Variables;
use crate::view::{Levity, View};

pub struct Unlifter<'a> {
    pub unit: &'a Unit<'a>,
    pub entities: &'a Entities<'a>,
    pub store: &'a Store,
    pub variables: &'a Variables,
    pub marks: &'a Marks,
    pub diagnostics: &'a mut Diagnostics,
}

fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, Expr::Fail)
}

/// The marked expression, with the arguments that it has been given since.
fn unmarked(expr: Expr) -> Expr {
    let Expr::Apply(_, mut arguments) = expr else { return expr };
    arguments.remove(0).apply(arguments)
}

fn strictly(pattern: Pattern, value: Expr, body: Expr) -> Expr {
    Expr::lambda(vec![Pattern::Bang(pattern.into())], body).apply([value])
}

fn unit() -> Expr {
    Expr::Constructor(Constructor::unit())
}

fn tuple(size: usize) -> Con {
    let name = Unboxed::Tuple(size).name();
    Constructor::lazy(name, name, 0, 1, size)
}

fn packed(variables: &[Local]) -> (Pattern, Expr) {
    let (con, variables) = (tuple(variables.len()), variables.iter().copied());
    (
        Pattern::Sum(con.clone(), variables.clone().map(Pattern::Variable).collect()),
        Expr::Constructor(con).apply(variables.map(Expr::Local)),
    )
}

/// The two forms of a value with a token, over the same new variables.
struct Forms {
    bound: (Pattern, Expr),
    /// What an action gives beside the token.
    result: (Pattern, Expr),
    token: Local,
}

impl<'a> Unlifter<'a> {
    pub fn run(mut self, definitions: &mut [Definition]) {
        self.check_top_level();
        for site in &self.marks.lifted {
            if self.levity(site).is_unlifted() {
                let title = format!("the unlifted type `{}` cannot be used here", self.show(&site.ty));
                let error =
                    Diagnostic::error(site.span, title).note("a type variable stands only for lifted types");
                self.diagnostics.report(error.hint("box the value, with `I#` or its like, or write a λ"));
            }
        }
        for definition in definitions {
            self.visit(&mut definition.body);
        }
    }

    fn check_top_level(&mut self) {
        for binding in self.unit.declarations.bindings.iter().flatten() {
            let (span, names) = match binding {
                resolved::Binding::Function(function) => (function.span, vec![function.name]),
                resolved::Binding::Pattern(it) => (it.pattern.span, pattern_variables(&it.pattern)),
                resolved::Binding::Synonym(_) | resolved::Binding::Implicit(_) => continue,
            };
            if let Some(&name) = names.iter().find(|&&name| self.levity_of(name).is_unlifted()) {
                let title = format!(
                    "`{}` has an unlifted type, so it cannot be bound at the top level",
                    name.symbol()
                );
                let ty = self.show(&self.variables.type_of(name));
                self.diagnostics.report(Diagnostic::error(span, title).label(format!("its type is `{ty}`")));
            }
        }
    }

    fn view(&self, scope: ScopeId) -> View<'a> {
        View::new(self.store, self.entities, scope)
    }

    fn show(&self, ty: &Type) -> String {
        self.view(ScopeId::TOP).show(ty)
    }

    fn levity(&self, site: &Site) -> Levity {
        self.view(site.scope).levity(&site.ty)
    }

    fn levity_of(&self, name: Name) -> Levity {
        self.view(ScopeId::TOP).levity(&self.variables.type_of(name))
    }

    fn fresh(&self) -> Local {
        self.unit.fresh_local(symbol!("value"))
    }

    /// The site of an unlifted value that is bound.
    fn unlifted_site(&self, expr: &Expr) -> Option<&'a Site> {
        let (purpose, site) = self.marks.on(expr)?;
        (*purpose == Purpose::Bound && self.levity(site).is_unlifted()).then_some(site)
    }

    fn visit(&mut self, expr: &mut Expr) {
        spend(1);
        if let Some((purpose, site)) = self.marks.on(expr) {
            *expr = self.convert(*purpose, site, unmarked(take(expr)));
            return;
        }
        match expr {
            Expr::Apply(function, arguments) => {
                *expr = self.application(take(function), std::mem::take(arguments))
            }
            Expr::Let(binding, body) if self.unlifted_site(&binding.value).is_some() => {
                *expr = self.block(vec![(**binding).clone()], take(body));
            }
            Expr::Letrec(bindings, body) => *expr = self.block(std::mem::take(bindings), take(body)),
            _ => {
                self.visit_parts(expr);
                if let Expr::Lambda(patterns, body) = expr {
                    self.name_tokens(patterns, body);
                }
            }
        }
    }

    fn visit_parts(&mut self, expr: &mut Expr) {
        for_each_part(expr, &mut |part| {
            if let Part::Expr(child) = part {
                self.visit(child);
            }
        });
    }

    fn convert(&mut self, purpose: Purpose, site: &Site, mut expr: Expr) -> Expr {
        let forms = self.forms(self.levity(site));
        let is_bound_already =
            purpose == Purpose::Bound && matches!(self.marks.on(&expr), Some((Purpose::Returned, _)));
        if is_bound_already {
            expr = unmarked(expr);
        }
        self.visit(&mut expr);
        match (purpose, forms.filter(|_| !is_bound_already)) {
            (Purpose::Tag, _) => self.constructor_with_tag(site, expr),
            (_, None) => expr,
            (Purpose::Returned, Some(Forms { bound, result, token })) => {
                let done = Expr::Builtin(Builtin::Return).apply([result.1, Expr::Local(token)]);
                strictly(bound.0, expr, done)
            }
            (Purpose::Bound, Some(Forms { bound, result, token })) => {
                let given = self.fresh();
                let value = Expr::lambda(vec![result.0], bound.1).apply([Expr::Local(given)]);
                let (action, rest) =
                    (Expr::lambda(vec![Pattern::Wildcard], expr), Expr::function([given, token], value));
                Expr::Builtin(Builtin::Bind).apply([action, rest, unit()])
            }
        }
    }

    fn forms(&self, levity: Levity) -> Option<Forms> {
        let (size, position) = match levity {
            Levity::Token => (1, 0),
            Levity::Threaded { size, position } => (size, position),
            _ => return None,
        };
        let alone = |variable| (Pattern::Variable(variable), Expr::Local(variable));
        let mut variables: Vec<Local> = (0..size).map(|_| self.fresh()).collect();
        let bound = if levity == Levity::Token { alone(variables[0]) } else { packed(&variables) };
        let token = variables.remove(position);
        let result = match variables[..] {
            [] => (Pattern::Wildcard, unit()),
            [only] => alone(only),
            _ => packed(&variables),
        };
        Some(Forms { bound, result, token })
    }

    fn application(&mut self, mut function: Expr, mut arguments: Vec<Expr>) -> Expr {
        // `seq` does not take its unlifted result as an argument, which would be computed first.
        if function == Expr::Global(known::seq())
            && let [first, result] = &mut arguments[..]
            && self.unlifted_site(result).is_some()
        {
            let mut sequence = strictly(Pattern::Wildcard, take(first), unmarked(take(result)));
            self.visit(&mut sequence);
            return sequence;
        }
        if let Expr::Lambda(..) = function {
            self.visit_parts(&mut function)
        } else {
            self.visit(&mut function)
        }
        let mut evaluated = Vec::new();
        for argument in &mut arguments {
            let is_unlifted = self.unlifted_site(argument).is_some();
            self.visit(argument);
            if is_unlifted && !matches!(argument, Expr::Local(_) | Expr::Literal(_)) {
                let variable = self.fresh();
                evaluated.push((variable, std::mem::replace(argument, Expr::Local(variable))));
            }
        }
        let first = |call, (variable, value)| strictly(Pattern::Variable(variable), value, call);
        evaluated.into_iter().rfold(function.apply(arguments), first)
    }

    /// A token among the parameters takes the name by which the optimizer knows it for what it is.
    fn name_tokens(&self, patterns: &mut [Pattern], body: &mut Expr) {
        for pattern in patterns {
            if let Pattern::Variable(parameter) = pattern
                && self.levity_of(Name::Local(*parameter)) == Levity::Token
            {
                let world = self.unit.fresh_local(Local::world_name());
                *body = Expr::function([std::mem::replace(parameter, world)], take(body))
                    .apply([Expr::Local(world)]);
            }
        }
    }

    /// A binding is strict if one of its variables is unlifted. So `(# a, b #) = e` may be lazy, as in GHC 9.0.
    fn block(&mut self, bindings: Vec<Binding>, body: Expr) -> Expr {
        let is_strict = |binding: &Binding| match binding.pattern {
            Pattern::Variable(_) if self.unlifted_site(&binding.value).is_some() => true,
            _ => binding
                .pattern
                .variables()
                .into_iter()
                .any(|it| self.levity_of(Name::Local(it)).is_unlifted()),
        };
        let is_strict: Vec<bool> = bindings.iter().map(is_strict).collect();
        let span_of = |binding: &Binding| self.marks.on(&binding.value).map(|(_, site)| site.span);
        let spans: Vec<Option<Span>> = bindings.iter().map(span_of).collect();
        let mut block = Expr::Letrec(bindings, body.into());
        self.visit_parts(&mut block);
        let (Expr::Letrec(bindings, body), true) = (&mut block, is_strict.contains(&true)) else {
            return block;
        };
        let layers = layers(bindings, &is_strict).unwrap_or_else(|position| {
            let span = spans[position].or(spans.iter().copied().flatten().next()).unwrap_or_default();
            let error = Diagnostic::error(span, "a binding of an unlifted type cannot be recursive");
            self.diagnostics
                .report(error.note("it is computed on the spot, so its value cannot depend on itself"));
            Vec::new()
        });
        let mut bindings: Vec<_> = bindings.drain(..).map(Some).collect();
        let mut binding = |position: usize| bindings[position].take().expect("a binding is in one layer");
        layers.into_iter().rfold(take(body), |body, layer| match layer {
            Layer::Lazy(positions) => {
                Expr::Letrec(positions.into_iter().map(&mut binding).collect(), body.into())
            }
            Layer::Strict(position) => strict_binding(binding(position), body),
        })
    }

    fn constructor_with_tag(&mut self, site: &Site, tag: Expr) -> Expr {
        let view = self.view(site.scope);
        let (head, arguments) = view.spine(&site.ty);
        let entity = view.data_type(&head, &arguments);
        let constant =
            |name: &Global| self.entities.constructor(*name).filter(|it| it.fields.is_empty())?.function();
        let values =
            entity.and_then(|entity| entity.constructors().iter().map(constant).collect::<Option<Vec<_>>>());
        let Some(values) = values.filter(|values| !values.is_empty()) else {
            let error = Diagnostic::error(
                site.span,
                "`tagToEnum#` must give a type whose constructors have no fields",
            );
            self.diagnostics.report(error.label(format!("here it gives `{}`", view.show(&site.ty))));
            return tag;
        };
        spend(values.len() as u64 * 4);
        let subject = self.fresh();
        let rows = (0..).zip(values).map(|(tag, value)| (vec![Pattern::Constant(Literal::Int(tag))], value));
        let otherwise = failure(known::error(), "tagToEnum#: no constructor has this tag");
        Expr::bind(subject, tag, Expr::matching(&[subject], rows, otherwise))
    }
}

/// The body may be FAIL, which is no mismatch of the pattern, so the match only gives the variables.
fn strict_binding(Binding { pattern, value, mismatch }: Binding, body: Expr) -> Expr {
    let Some(mismatch) = mismatch else { return strictly(pattern, value, body) };
    let (variables, matched) = packed(&pattern.variables());
    strictly(variables, Expr::fatbar(vec![strictly(pattern, value, matched), mismatch]), body)
}
