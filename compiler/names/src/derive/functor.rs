//! `Functor`, `Foldable` and `Traversable`: each field gets a function built from where the type's last
//! parameter occurs in it.
//!
//! ```text
//! data T a = T Int [(a, Bool)]   ⇒   fmap f (T n xs) = T n (fmap (\(x, b) -> (f x, b)) xs)
//! ```

use gmc_source::Global;
use gmc_source::work::spend;

use super::writer::{Derived, Equation, Writer};
use crate::known;
use crate::resolved::{Expr, Function, Pattern};
use crate::shape::{Occurrence, Shape};

type Written = Result<Expr, String>;

/// Writes one method, whose first argument is `function`.
struct Walk<'a> {
    writer: &'a Writer,
    function: Expr,
}

pub(super) fn functor(writer: &Writer, shape: &Shape) -> Derived {
    Ok(vec![method(writer, shape, "fmap", |walk, name, fields| walk.map_product(name, fields, true))?])
}

/// A type that cannot hold an element is not evaluated, here and in [`traversable`].
pub(super) fn foldable(writer: &Writer, shape: &Shape) -> Derived {
    if shape.is_phantom() {
        let empty = writer.call_global(Global::new("Base.Semigroup", "mempty"), []);
        return Ok(vec![writer.method("foldMap", [(vec![writer.wildcard(), writer.wildcard()], empty)])]);
    }
    let foldr = shape.variants.iter().map(|variant| {
        let ((parameter, function), (start, rest)) = (writer.fresh(), writer.fresh());
        let (pattern, body) = Walk { writer, function }.foldr_product(variant.name, &variant.fields, rest)?;
        Ok((vec![parameter, start, pattern], body))
    });
    let null = shape.variants.iter().map(|variant| {
        let (pattern, body) = null_product(writer, variant.name, &variant.fields);
        (vec![pattern], body)
    });
    Ok(vec![
        writer.method("foldr", foldr.collect::<Result<Vec<Equation>, String>>()?),
        method(writer, shape, "foldMap", |walk, name, fields| walk.fold_map_product(name, fields))?,
        writer.method("null", null),
    ])
}

/// A constructor that holds an element itself settles the matter, without a look at its other fields.
fn null_product(writer: &Writer, constructor: Global, fields: &[Occurrence]) -> (Pattern, Expr) {
    let (pattern, values) = writer.unpack(constructor, fields.len());
    if fields.iter().any(always_holds) {
        return (pattern, writer.boolean(false));
    }
    let holders = fields.iter().zip(values).filter(|(field, _)| **field != Occurrence::Absent);
    (pattern, writer.all(holders.map(|(field, value)| null(writer, field, value))))
}

fn always_holds(occurrence: &Occurrence) -> bool {
    spend(1);
    match occurrence {
        Occurrence::Tuple(parts) => parts.iter().any(always_holds),
        other => *other == Occurrence::Here,
    }
}

/// Whether a field that may be empty is.
fn null(writer: &Writer, occurrence: &Occurrence, value: Expr) -> Expr {
    match occurrence {
        Occurrence::Under(inner) if !always_holds(inner) => {
            let ((item, first), (later, rest)) = (writer.fresh(), writer.fresh());
            let step =
                writer.lambda(vec![item, later], writer.all([null(writer, inner, first), rest].into_iter()));
            writer.call("foldr", [step, writer.boolean(true), value])
        }
        Occurrence::Tuple(parts) => {
            let (pattern, body) = null_product(writer, known::tuple(parts.len()), parts);
            writer.case(value, [(vec![pattern], body)])
        }
        _ => writer.call("null", [value]),
    }
}

pub(super) fn traversable(writer: &Writer, shape: &Shape) -> Derived {
    if shape.is_phantom() {
        let (parameter, value) = writer.fresh();
        let rebuilt = shape.variants.iter().map(|variant| {
            let (pattern, fields) = writer.fields(variant);
            (vec![pattern], writer.construct(variant.name, fields))
        });
        let result = writer.call_core("pure", [writer.case(value, rebuilt)]);
        return Ok(vec![writer.method("traverse", [(vec![writer.wildcard(), parameter], result)])]);
    }
    Ok(vec![method(writer, shape, "traverse", |walk, name, fields| walk.traverse_product(name, fields))?])
}

/// A pattern for a constructor or a tuple, and what is done with its fields.
type Product = Result<(Pattern, Expr), String>;

fn method(
    writer: &Writer,
    shape: &Shape,
    name: &str,
    product: fn(&Walk, Global, &[Occurrence]) -> Product,
) -> Result<Function, String> {
    let equations = shape.variants.iter().map(|variant| {
        let (parameter, function) = writer.fresh();
        let (pattern, body) = product(&Walk { writer, function }, variant.name, &variant.fields)?;
        Ok((vec![parameter, pattern], body))
    });
    let empty = shape.variants.is_empty().then(|| Ok(writer.absurd(1)));
    Ok(writer.method(name, equations.chain(empty).collect::<Result<Vec<Equation>, String>>()?))
}

impl Walk<'_> {
    /// `\x -> body x`
    fn lambda(&self, body: impl FnOnce(Expr) -> Written) -> Written {
        let (pattern, value) = self.writer.fresh();
        Ok(self.writer.lambda(vec![pattern], body(value)?))
    }

    /// `f` in place of `\x -> f x`, which would grow by a λ at each level of a recursive type.
    fn shortened(&self, items: &Occurrence, each: Expr) -> Expr {
        if *items == Occurrence::Here { self.function.clone() } else { each }
    }

    fn matching(&self, value: Expr, (pattern, body): (Pattern, Expr)) -> Expr {
        self.writer.case(value, [(vec![pattern], body)])
    }

    /// `covariant` is false within the argument of a function.
    fn map(&self, occurrence: &Occurrence, value: Expr, covariant: bool) -> Written {
        let writer = self.writer;
        Ok(match occurrence {
            Occurrence::Absent => value,
            Occurrence::Here if covariant => writer.apply(self.function.clone(), [value]),
            Occurrence::Under(inner) => {
                let each = self.lambda(|item| self.map(inner, item, covariant))?;
                writer.call("fmap", [self.shortened(inner, each), value])
            }
            Occurrence::Tuple(parts) => {
                self.matching(value, self.map_product(known::tuple(parts.len()), parts, covariant)?)
            }
            Occurrence::Function(argument, result) => self.lambda(|given| {
                self.map(result, writer.apply(value, [self.map(argument, given, !covariant)?]), covariant)
            })?,
            Occurrence::Here => {
                return Err("its last parameter occurs in the argument of a function".to_owned());
            }
            Occurrence::Misplaced => return Err(obstacle(occurrence)),
        })
    }

    fn map_product(&self, constructor: Global, fields: &[Occurrence], covariant: bool) -> Product {
        let (pattern, values) = self.writer.unpack(constructor, fields.len());
        let mapped = fields.iter().zip(values).map(|(field, value)| self.map(field, value, covariant));
        Ok((pattern, self.writer.construct(constructor, mapped.collect::<Result<Vec<_>, _>>()?)))
    }

    fn foldr(&self, occurrence: &Occurrence, value: Expr, rest: Expr) -> Written {
        Ok(match occurrence {
            Occurrence::Absent => rest,
            Occurrence::Here => self.writer.apply(self.function.clone(), [value, rest]),
            Occurrence::Under(inner) => {
                let step = self.lambda(|item| self.lambda(|later| self.foldr(inner, item, later)))?;
                self.writer.call("foldr", [self.shortened(inner, step), rest, value])
            }
            Occurrence::Tuple(parts) => {
                self.matching(value, self.foldr_product(known::tuple(parts.len()), parts, rest)?)
            }
            Occurrence::Function(..) | Occurrence::Misplaced => return Err(obstacle(occurrence)),
        })
    }

    fn foldr_product(&self, constructor: Global, fields: &[Occurrence], rest: Expr) -> Product {
        let (pattern, values) = self.writer.unpack(constructor, fields.len());
        Ok((
            pattern,
            fields
                .iter()
                .zip(values)
                .try_rfold(rest, |rest, (field, value)| self.foldr(field, value, rest))?,
        ))
    }

    /// What `foldMap` or `traverse`, as `method` says, makes of a field that holds elements.
    fn visit(
        &self,
        occurrence: &Occurrence,
        value: Expr,
        method: &str,
        product: fn(&Self, Global, &[Occurrence]) -> Product,
    ) -> Written {
        match occurrence {
            Occurrence::Here => Ok(self.writer.apply(self.function.clone(), [value])),
            Occurrence::Under(inner) => {
                let each = self.lambda(|item| self.visit(inner, item, method, product))?;
                Ok(self.writer.call(method, [self.shortened(inner, each), value]))
            }
            Occurrence::Tuple(parts) => {
                Ok(self.matching(value, product(self, known::tuple(parts.len()), parts)?))
            }
            _ => Err(obstacle(occurrence)),
        }
    }

    fn fold_map_product(&self, constructor: Global, fields: &[Occurrence]) -> Product {
        let monoid =
            |name, arguments| self.writer.call_global(Global::new("Base.Semigroup", name), arguments);
        let (pattern, values) = self.writer.unpack(constructor, fields.len());
        let holders = fields.iter().zip(values).filter(|(field, _)| **field != Occurrence::Absent);
        let folded =
            holders.map(|(field, value)| self.visit(field, value, "foldMap", Self::fold_map_product));
        let folded = folded.collect::<Result<Vec<_>, _>>()?.into_iter().rev();
        let joined = folded.reduce(|rest, first| monoid("mappend", vec![first, rest]));
        Ok((pattern, joined.unwrap_or_else(|| monoid("mempty", Vec::new()))))
    }

    /// `liftA2 (\b1 b3 b4 -> C b1 a2 b3 b4) (f a1) (f a3) <*> f a4`
    fn traverse_product(&self, constructor: Global, fields: &[Occurrence]) -> Product {
        let writer = self.writer;
        let (pattern, mut values) = writer.unpack(constructor, fields.len());
        let (mut results, mut actions) = (Vec::new(), Vec::new());
        for (field, value) in
            fields.iter().zip(&mut values).filter(|(field, _)| **field != Occurrence::Absent)
        {
            let (result, new) = writer.fresh();
            results.push(result);
            actions.push(self.visit(
                field,
                std::mem::replace(value, new),
                "traverse",
                Self::traverse_product,
            )?);
        }
        let rebuild = writer.lambda(results, writer.construct(constructor, values));
        let later = actions.split_off(actions.len().min(2));
        let first =
            writer.call_core(["pure", "fmap", "liftA2"][actions.len()], [rebuild].into_iter().chain(actions));
        Ok((
            pattern,
            later.into_iter().fold(first, |earlier, action| writer.call_core("<*>", [earlier, action])),
        ))
    }
}

fn obstacle(occurrence: &Occurrence) -> String {
    match occurrence {
        Occurrence::Function(..) => "its last parameter occurs in the type of a function".to_owned(),
        _ => "its last parameter occurs in an argument of a type other than the last".to_owned(),
    }
}
