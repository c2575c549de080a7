//! What every part of the checker may know of the module: its name, its options and its text.

use std::cell::Cell;

use gmc_enriched::{Expr, Local, Location};
use gmc_names::resolved::{Module, Name, Options};
use gmc_source::work::spend;
use gmc_source::{ModuleId, Sources, Span, Symbol};

pub struct Unit<'a> {
    pub module: ModuleId,
    pub options: Options,
    pub sources: &'a Sources,
    pub declarations: &'a Module,
    /// The variable that must be an `IO` action.
    pub main: Option<Name>,
    supply: Supply,
    reading: Reading,
    is_contested: Cell<bool>,
}

/// The first release accepted a few programs that GHC does not, because it had no call stacks and did not
/// count every variable for `@`. A module that fails is tried again as that read it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Ghc,
    Released,
}

/// The source of the locals that the checker makes up.
#[derive(Default)]
pub struct Supply {
    next: Cell<u32>,
}

impl Supply {
    pub fn fresh(&self, name: Symbol) -> Local {
        spend(1);
        Local { name, id: self.next.replace(self.next.get() + 1) }
    }
}

impl<'a> Unit<'a> {
    pub fn new(module: &'a Module, sources: &'a Sources, reading: Reading) -> Unit<'a> {
        let (main, supply) =
            (module.main.map(|(name, _)| Name::Global(name)), Supply { next: Cell::new(module.locals) });
        Unit {
            module: module.name,
            options: module.options,
            sources,
            declarations: module,
            main,
            supply,
            reading,
            is_contested: Cell::new(false),
        }
    }

    /// To be asked only where the two readings differ.
    pub fn reading(&self) -> Reading {
        self.is_contested.set(true);
        self.reading
    }

    /// Whether another reading could have had another outcome.
    pub fn is_contested(&self) -> bool {
        self.is_contested.get()
    }

    pub fn supply(&self) -> &Supply {
        &self.supply
    }

    pub fn fresh_local(&self, name: Symbol) -> Local {
        self.supply.fresh(name)
    }

    /// Records where a call is written, if that is in a program's own files.
    pub fn locate(&self, call: Expr, span: Span) -> Expr {
        if !self.options.call_sites {
            return call;
        }
        let location = Location::of(self.sources, span);
        spend(4 + u64::from(location.column) / 256);
        call.at(location)
    }

    /// The start of the text at `span`, on one line.
    pub fn excerpt(&self, span: Span) -> String {
        const WIDTH: usize = 40;
        let text = self.sources.text(span).trim_matches('`');
        let start: String = text
            .chars()
            .take_while(|&character| character != '\n' && character != '\r')
            .take(WIDTH)
            .collect();
        if start.len() < text.len() { format!("{} …", start.trim_end()) } else { start }
    }

    /// `f.hs:3:9`, `f.hs:3:9-14` or `f.hs:(3,9)-(4,20)`.
    pub fn extent(&self, span: Span) -> String {
        spend(16);
        let last = Span { start: span.end.saturating_sub(1).max(span.start), ..span };
        let (from, to) = (self.sources.position(span), self.sources.position(last));
        let place = self.sources.portable_place(span);
        if from.line != to.line {
            let file = place.rsplitn(3, ':').last().unwrap_or_default();
            format!("{file}:({},{})-({},{})", from.line, from.column, to.line, to.column)
        } else if from.column != to.column {
            format!("{place}-{}", to.column)
        } else {
            place
        }
    }

    /// The span without the parentheses around it. What they hold must not start and end with its own.
    pub fn within_parentheses(&self, span: Span) -> Span {
        let text = self.sources.text(span);
        let Some(inside) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
            return span;
        };
        let start = span.end - 1 - inside.trim_start().len() as u32;
        Span { start, end: start + inside.trim().len() as u32, ..span }
    }
}
