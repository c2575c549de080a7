//! Contexts: the work that awaits the value of the expression that is being simplified.

use gmc_core::{Arm, Expr, Position, Var};

/// The work that awaits the value of an expression.
#[derive(Default)]
pub(super) struct Context {
    /// The innermost is the last.
    pub frames: Vec<Frame>,
    /// Whether what the frames make of the expression is the whole of a suspension.
    pub is_suspended: bool,
    /// Whether that is a vector, which need not be made if it is stored from a stream.
    pub is_viewed: bool,
}

/// The expressions in a frame are unsimplified.
pub(super) enum Frame {
    Apply(Vec<Expr>, Position),
    Select(Box<Branches>),
    Fold(Box<Fold>),
}

/// `case □ of binder { arms; default }`
pub(super) struct Branches {
    pub binder: Var,
    pub arms: Vec<Arm>,
    pub default: Option<Expr>,
    /// Whether it is small enough to copy. Then it is the outermost frame.
    pub is_shared: bool,
    pub position: Position,
}

/// `foldr cons nil □`
pub(super) struct Fold {
    pub cons: Expr,
    pub nil: Expr,
    pub position: Position,
}

impl Branches {
    pub fn new(binder: Var, arms: Vec<Arm>, default: Option<Expr>, position: Position) -> Box<Branches> {
        Box::new(Branches { binder, arms, default, is_shared: false, position })
    }

    /// Whether it only evaluates.
    pub fn is_strict_let(&self) -> bool {
        self.arms.is_empty() && self.default.is_some()
    }
}

impl Context {
    pub fn suspension() -> Context {
        Context { is_suspended: true, ..Context::default() }
    }

    /// The context for an expression that comes after some other work.
    pub fn later(self) -> Context {
        Context { is_suspended: false, is_viewed: false, ..self }
    }

    pub fn push(&mut self, frame: Frame) {
        self.frames.push(frame);
    }

    pub fn pop(&mut self) -> Option<Frame> {
        self.frames.pop()
    }

    pub fn top(&self) -> Option<&Frame> {
        self.frames.last()
    }

    /// The frame that awaits the result, once the expression has been applied to its arguments.
    pub fn after_arguments(&self) -> Option<&Frame> {
        self.frames.iter().rev().find(|frame| !matches!(frame, Frame::Apply(..)))
    }

    pub fn arguments(&self) -> &[Expr] {
        if let Some(Frame::Apply(arguments, _)) = self.top() { arguments } else { &[] }
    }

    /// The position of the call that the arguments are of.
    pub fn call_position(&self) -> Position {
        if let Some(Frame::Apply(_, position)) = self.top() { position.clone() } else { Position::default() }
    }

    /// A call that gets further arguments keeps its own position, which is where its function is named.
    pub fn push_arguments(&mut self, mut arguments: Vec<Expr>, position: Position) {
        if let Some(Frame::Apply(later, outer)) = self.frames.last_mut() {
            if position.is_known() && !arguments.is_empty() {
                *outer = position;
            }
            arguments.append(later);
            *later = arguments;
        } else if !arguments.is_empty() {
            self.push(Frame::Apply(arguments, position));
        }
    }

    /// Takes this many arguments, or as many as there are.
    pub fn take_arguments(&mut self, count: usize) -> Vec<Expr> {
        let Some(Frame::Apply(arguments, _)) = self.frames.last_mut() else { return Vec::new() };
        let rest = arguments.split_off(count.min(arguments.len()));
        let taken = std::mem::replace(arguments, rest);
        if arguments.is_empty() {
            self.pop();
        }
        taken
    }

    /// Takes the innermost frame if it is a case that `accepts` accepts.
    pub fn take_branches(&mut self, accepts: impl FnOnce(&Branches) -> bool) -> Option<Box<Branches>> {
        match self.pop()? {
            Frame::Select(branches) if accepts(&branches) => Some(branches),
            other => {
                self.push(other);
                None
            }
        }
    }
}
