//! From a pure λ-term to Unlambda, by bracket abstraction. Unlambda is eager, so its delay operator D
//! holds back whatever might print or fail to end before it is applied.
//!
//! ```text
//! λx. "a" (λy. y)   ⇒   D (K ("a" I))   ⇒   `d`k`.ai
//! ```

use std::rc::Rc;

use gmc_enriched::Local;
use gmc_source::Symbol;
use rustc_hash::FxHashMap;

use crate::dependency;
use crate::term::{Module, Pattern, Term};
use crate::transform::Pass;

/// The most combinators that a program may have. Abstraction can make a term cubically larger.
const MAX_SIZE: usize = 10_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the Unlambda program would have more than {MAX_SIZE} combinators")]
pub struct ProgramTooLarge;

type Translated = Result<Rc<Combination>, ProgramTooLarge>;

impl Module {
    /// The Unlambda program for a module that was read for it. A defined name stands for its definition.
    pub fn unlambda(self) -> Result<String, ProgramTooLarge> {
        let module = self.transform(Pass::Applied);
        let mut translator = Translator::default();
        for group in dependency::of_definitions(&module.definitions) {
            let (name, body) = &module.definitions[group.members[0]];
            let translated = (translator.term(body, 0), translator.is_safe(body));
            translator.definitions.insert(*name, translated);
        }
        let mut text = String::new();
        if let Some(result) = &module.result {
            translator.term(result, 0)?.write(&mut text);
        }
        Ok(text)
    }
}

#[derive(Default)]
struct Translator {
    /// The translation of each definition, and whether its source is safe.
    definitions: FxHashMap<Symbol, (Translated, bool)>,
    /// How many λs enclose each variable's own body.
    levels: FxHashMap<Local, usize>,
}

impl Translator {
    fn term(&mut self, term: &Term, level: usize) -> Translated {
        match term {
            Term::Variable(variable) => Ok(Combination::leaf(Shape::Variable, self.levels[variable])),
            Term::Global(name) => self.definitions[name].0.clone(),
            Term::Text(text) => Ok(Combination::leaf(Shape::Text(*text), 0)),
            Term::Apply(function, argument) => {
                let (function, operand) = (self.term(function, level)?, self.term(argument, level)?);
                apply(function, if self.is_safe(argument) { operand } else { delay(operand)? })
            }
            Term::Lambda(Pattern::Variable(variable), body) => {
                self.levels.insert(*variable, level + 1);
                abstraction(&self.term(body, level + 1)?, level + 1)
            }
            _ => unreachable!("a pure λ-term has nothing else"),
        }
    }

    fn is_safe(&self, term: &Term) -> bool {
        match term {
            Term::Global(name) => self.definitions[name].1,
            _ => matches!(term, Term::Variable(_) | Term::Lambda(..)),
        }
    }
}

/// Translates `λx. body`, where x is the innermost variable and has this level.
fn abstraction(body: &Rc<Combination>, level: usize) -> Translated {
    if body.level < level {
        let constant = apply(combinator(Shape::K), body.clone())?;
        return if body.is_safe { Ok(constant) } else { delay(constant) };
    }
    match &body.shape {
        Shape::Apply(function, argument)
            if function.level < level && matches!(argument.shape, Shape::Variable) =>
        {
            if function.is_safe {
                Ok(function.clone())
            } else {
                delay(function.clone())
            }
        }
        Shape::Apply(function, argument) => {
            apply(apply(combinator(Shape::S), abstraction(function, level)?)?, abstraction(argument, level)?)
        }
        _ => Ok(combinator(Shape::I)),
    }
}

struct Combination {
    shape: Shape,
    /// The level of its innermost variable; 0 if it has none.
    level: usize,
    /// Whether evaluating it surely ends and prints nothing.
    is_safe: bool,
    /// To how many more safe arguments it can be applied and stay safe.
    room: u8,
    size: usize,
}

enum Shape {
    S,
    K,
    I,
    D,
    Text(Symbol),
    Variable,
    Apply(Rc<Combination>, Rc<Combination>),
}

fn combinator(shape: Shape) -> Rc<Combination> {
    Combination::leaf(shape, 0)
}

fn delay(combination: Rc<Combination>) -> Translated {
    apply(combinator(Shape::D), combination)
}

fn apply(function: Rc<Combination>, argument: Rc<Combination>) -> Translated {
    let is_partial = function.room > 0 && argument.is_safe;
    let applied = Combination {
        level: function.level.max(argument.level),
        is_safe: is_partial || matches!(function.shape, Shape::D),
        room: if is_partial { function.room - 1 } else { 0 },
        size: function.size + argument.size,
        shape: Shape::Apply(function, argument),
    };
    if applied.size > MAX_SIZE { Err(ProgramTooLarge) } else { Ok(Rc::new(applied)) }
}

impl Combination {
    fn leaf(shape: Shape, level: usize) -> Rc<Combination> {
        let (room, size) = match shape {
            Shape::S => (2, 1),
            Shape::K => (1, 1),
            Shape::Text(text) => (0, text.len().max(1)),
            _ => (0, 1),
        };
        Rc::new(Combination { is_safe: !matches!(shape, Shape::Text(_)), shape, level, room, size })
    }

    fn write(&self, text: &mut String) {
        match &self.shape {
            Shape::S => text.push('s'),
            Shape::K => text.push('k'),
            Shape::I => text.push('i'),
            Shape::D => text.push('d'),
            Shape::Text(printed) => write_printer(printed, text),
            Shape::Variable => unreachable!("every variable has been abstracted"),
            Shape::Apply(function, argument) => {
                text.push('`');
                function.write(text);
                argument.write(text);
            }
        }
    }
}

/// The composition of the functions that print each character: `S (K .b) .a` for "ab".
fn write_printer(printed: &str, text: &mut String) {
    if printed.is_empty() {
        text.push('i');
    }
    for (offset, character) in printed.char_indices().rev() {
        if offset > 0 {
            text.push_str("``s`k");
        }
        if character == '\n' { text.push('r') } else { text.extend(['.', character]) }
    }
}
