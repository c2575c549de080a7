//! Normal order: reduces the leftmost outermost redex until there is none, under λs too.
//!
//! Patterns and lets are first removed, as by `gmc transform applied`. The term is held as a focus and
//! the context around it, so no step searches from the root, and nothing left of the focus has a redex.
//!
//! ```text
//!    (λx.λy. x y) y
//! α  (λx.λy1. x y1) y
//! β  λy1. y y1
//! ```

use gmc_source::Symbol;
use rustc_hash::FxHashMap;

use super::delta::{Delta, delta, strict_operands};
use super::tree::{Builder, MAX_SIZE, Shape, Tree, Variable, constant};
use super::{Reduction, Stopped};
use crate::builtin::Builtin;
use crate::print::Style;
use crate::term::{Module, Term};
use crate::transform::Pass;

/// A step uses one more unit of fuel for each so many nodes that it visits.
const NODES_PER_STEP: u64 = 32;

impl Module {
    /// The normal form of the result, as text. With `eta`, `λx. f x` is a redex too.
    pub fn normalize(self, reduction: Reduction, eta: bool) -> Result<String, Stopped> {
        let module = self.transform(Pass::Applied);
        let Some(result) = &module.result else { return Ok(String::new()) };
        let (mut builder, mut definitions) = (Builder::default(), FxHashMap::default());
        let defined = module.definitions.iter().map(|(name, _)| *name).collect();
        for (name, body) in &module.definitions {
            definitions.insert(*name, builder.tree(body, &defined)?);
        }
        let whole = builder.tree(result, &defined)?;
        let style = Style::of(&module);
        let mut normalizer =
            Normalizer { builder, definitions, style, reduction, eta, context: Vec::new(), operands: 0 };
        normalizer.show(' ', &whole)?;
        let mut state = State::Reduce(whole);
        loop {
            normalizer.builder.visit()?;
            state = match state {
                State::Reduce(focus) => normalizer.reduce(focus)?,
                State::HeadForm(head) => normalizer.head_form(head)?,
                State::Normal(whole) if normalizer.context.is_empty() => return normalizer.text(&whole),
                State::Normal(focus) => normalizer.ascend(focus)?,
            };
        }
    }
}

struct Normalizer<'a> {
    builder: Builder,
    definitions: FxHashMap<Symbol, Tree>,
    style: Style,
    reduction: Reduction<'a>,
    eta: bool,
    /// From the root to the focus.
    context: Vec<Frame>,
    /// How many of the frames are operands.
    operands: usize,
}

enum State {
    Reduce(Tree),
    /// The focus, with the arguments around it, is no redex.
    HeadForm(Tree),
    Normal(Tree),
}

/// Where the focus is in the term around it.
#[derive(Clone)]
enum Frame {
    /// It is applied to this.
    Function(Tree),
    /// It is the argument of this normal term.
    Argument(Tree),
    Body(Variable),
    /// It is this operand of a built-in, and goes only as far as head form.
    Operand(Builtin, Vec<Tree>, usize),
}

impl Normalizer<'_> {
    fn reduce(&mut self, focus: Tree) -> Result<State, Stopped> {
        let argument = match self.context.last() {
            Some(Frame::Function(argument)) => Some(argument.clone()),
            _ => None,
        };
        match (&focus.shape, argument) {
            (Shape::Apply(function, argument), _) => {
                self.context.push(Frame::Function(argument.clone()));
                Ok(State::Reduce(function.clone()))
            }
            (Shape::Lambda(parameter, body), Some(argument)) => {
                self.beta(*parameter, body.clone(), &argument)
            }
            (Shape::Constant(Term::Global(name)), _) => self.step('δ', self.definitions[name].clone()),
            (Shape::Constant(Term::Error(message)), _) => self.misuse(message.to_string(), focus),
            (Shape::Constant(Term::Number(_)), Some(_)) => {
                self.misuse("cannot apply a number to an argument".to_owned(), focus)
            }
            (Shape::Constant(Term::Constructor(constructor)), _)
                if self.has_arguments(constructor.arity() + 1) =>
            {
                self.misuse(
                    format!("the constructor {} has too many arguments", constructor.name.name),
                    focus,
                )
            }
            (Shape::Constant(Term::Builtin(Builtin::Fail)), Some(_)) => {
                self.context.pop();
                self.step('δ', focus)
            }
            (Shape::Constant(Term::Builtin(Builtin::Y)), Some(function)) => {
                self.context.pop();
                let again = self.builder.apply(focus, function.clone())?;
                let unrolled = self.builder.apply(function, again)?;
                self.step('δ', unrolled)
            }
            (Shape::Constant(Term::Builtin(builtin)), Some(_)) if self.has_arguments(builtin.arity()) => {
                let operands = self.take_arguments(builtin.arity());
                self.operate(builtin.clone(), operands, strict_operands(builtin).start)
            }
            _ => Ok(State::HeadForm(focus)),
        }
    }

    fn beta(&mut self, parameter: Variable, mut body: Tree, argument: &Tree) -> Result<State, Stopped> {
        if let Some(renamed) = self.builder.make_room(&body, parameter, argument)? {
            body = renamed;
            let function = self.builder.lambda(parameter, body.clone())?;
            self.show('α', &function)?;
        }
        self.context.pop();
        let contractum = self.builder.substitute(&body, parameter, argument)?;
        self.step('β', contractum)
    }

    /// Brings the strict operands from `next` on to head form, and then applies the built-in.
    fn operate(&mut self, builtin: Builtin, operands: Vec<Tree>, next: usize) -> Result<State, Stopped> {
        if strict_operands(&builtin).contains(&next) {
            let operand = operands[next].clone();
            self.context.push(Frame::Operand(builtin, operands, next));
            self.operands += 1;
            return Ok(State::Reduce(operand));
        }
        self.reduction.charge(operands.iter().map(words).sum())?;
        let outcome = delta(&builtin, &operands);
        if let Delta::Gives(function, arguments) = outcome {
            let result = self.builder.apply_all(function, arguments)?;
            return self.step('δ', result);
        }
        self.context.extend(operands.into_iter().rev().map(Frame::Function));
        let head = constant(Term::Builtin(builtin));
        if let Delta::Misuse(message) = outcome {
            self.misuse(message, head)
        } else {
            Ok(State::HeadForm(head))
        }
    }

    /// An error ends the reduction only where the result surely needs it: outside every λ, and among the
    /// arguments of constructors alone. Anywhere else it stays in the normal form.
    fn misuse(&self, message: String, head: Tree) -> Result<State, Stopped> {
        let is_optional = self.context.iter().rev().any(|frame| match frame {
            Frame::Body(_) => true,
            Frame::Argument(function) => !matches!(function.spine().0, Shape::Constant(Term::Constructor(_))),
            _ => false,
        });
        if is_optional { Ok(State::HeadForm(head)) } else { Err(Stopped::Failed(message)) }
    }

    fn head_form(&mut self, head: Tree) -> Result<State, Stopped> {
        if self.operands > 0 {
            let arguments = self.take_arguments(usize::MAX);
            let operand = self.builder.apply_all(head, arguments)?;
            let Some(Frame::Operand(builtin, mut operands, index)) = self.context.pop() else {
                unreachable!("within an operand, the focus goes down spines only")
            };
            self.operands -= 1;
            operands[index] = operand;
            return self.operate(builtin, operands, index + 1);
        }
        let Shape::Lambda(parameter, body) = &head.shape else { return Ok(State::Normal(head)) };
        self.context.push(Frame::Body(*parameter));
        Ok(State::Reduce(body.clone()))
    }

    fn ascend(&mut self, normal: Tree) -> Result<State, Stopped> {
        let whole = match (self.context.pop(), &normal.shape) {
            (Some(Frame::Function(argument)), _) => {
                self.context.push(Frame::Argument(normal));
                self.pay_for_work()?;
                return Ok(State::Reduce(argument));
            }
            (Some(Frame::Body(parameter)), Shape::Apply(function, argument))
                if self.eta
                    && matches!(argument.shape, Shape::Variable(last) if last == parameter)
                    && !function.has_free(parameter) =>
            {
                self.step('η', function.clone())?;
                function.clone()
            }
            (Some(frame), _) => self.plug(frame, normal)?,
            (None, _) => normal,
        };
        if whole.size > MAX_SIZE { Err(Stopped::TooLarge) } else { Ok(State::Normal(whole)) }
    }

    fn plug(&mut self, frame: Frame, focus: Tree) -> Result<Tree, Stopped> {
        match frame {
            Frame::Function(argument) => self.builder.apply(focus, argument),
            Frame::Argument(function) => self.builder.apply(function, focus),
            Frame::Body(parameter) => self.builder.lambda(parameter, focus),
            Frame::Operand(builtin, mut operands, index) => {
                operands[index] = focus;
                self.builder.apply_all(constant(Term::Builtin(builtin)), operands)
            }
        }
    }

    fn has_arguments(&self, count: usize) -> bool {
        self.context.iter().rev().take(count).take_while(|frame| matches!(frame, Frame::Function(_))).count()
            == count
    }

    fn take_arguments(&mut self, most: usize) -> Vec<Tree> {
        let next = || match self.context.pop_if(|frame| matches!(frame, Frame::Function(_))) {
            Some(Frame::Function(argument)) => Some(argument),
            _ => None,
        };
        std::iter::from_fn(next).take(most).collect()
    }

    fn step(&mut self, rule: char, contractum: Tree) -> Result<State, Stopped> {
        self.reduction.charge(1)?;
        self.pay_for_work()?;
        self.show(rule, &contractum)?;
        Ok(State::Reduce(contractum))
    }

    fn pay_for_work(&mut self) -> Result<(), Stopped> {
        self.reduction.charge(self.builder.take_work() / NODES_PER_STEP)
    }

    /// Writes the whole term, with this focus, if steps are wanted.
    fn show(&mut self, rule: char, focus: &Tree) -> Result<(), Stopped> {
        if self.reduction.steps.is_none() {
            return Ok(());
        }
        let whole = self
            .context
            .clone()
            .into_iter()
            .try_rfold(focus.clone(), |focus, frame| self.plug(frame, focus))?;
        let text = self.text(&whole)?;
        self.reduction.charge(u64::from(whole.size) / NODES_PER_STEP)?;
        if let Some(steps) = &mut self.reduction.steps {
            writeln!(steps, "{rule}  {text}")?;
        }
        Ok(())
    }

    fn text(&self, whole: &Tree) -> Result<String, Stopped> {
        if whole.size > MAX_SIZE {
            return Err(Stopped::TooLarge);
        }
        Ok(self.style.term(&self.builder.term(whole).enriched()))
    }
}

/// The length of a number beyond its first two words.
fn words(tree: &Tree) -> u64 {
    match &tree.shape {
        Shape::Constant(Term::Number(number)) => number.as_sign_words().1.len().saturating_sub(2) as u64,
        _ => 0,
    }
}
