//! `hs-boot` files, by which imports may form a cycle.
//!
//! Such a file promises some of what its module declares. It is compiled as a module of its own, with a mark
//! after its name, and gives an interface but no code. Its entities have the globals of the real module's, so
//! the code that uses them needs no linking. The real module is compiled once the cycle has been left.

use std::sync::Arc;

use gmc_source::{ModuleId, Span, Symbol};
use gmc_syntax::ast::{Body, Clause, Declaration, Guarded, Module, Name, Term, TermKind};

use crate::package::Package;

const MARK: &str = "[boot]";

/// An import of a boot file, whose module has yet to be compiled and compared with it.
pub(crate) struct Promise {
    pub span: Span,
    pub boot: ModuleId,
    pub module: Symbol,
    pub named: Option<Symbol>,
    pub importer: Arc<Package>,
}

fn renamed(module: ModuleId, name: &str) -> ModuleId {
    ModuleId::new(module.package(), name, module.as_str() != module.name().as_str())
}

pub(crate) fn boot_of(module: ModuleId) -> ModuleId {
    renamed(module, &format!("{}{MARK}", module.name()))
}

/// The module whose boot file this is, if it is one.
pub(crate) fn promised_by(boot: ModuleId) -> Option<ModuleId> {
    Some(renamed(boot, boot.name().strip_suffix(MARK)?))
}

/// Gives each signature the definition `f = M.f`, which has any type.
pub(crate) fn complete(syntax: &mut Module) {
    let mut definitions = Vec::new();
    for declaration in &syntax.declarations {
        let Declaration::Signature(names, _) = declaration else { continue };
        for &name @ Name { span, .. } in names {
            let value = Term { span, kind: TermKind::Variable(Name { qualifier: syntax.name, ..name }) };
            let body = Body {
                span,
                alternatives: vec![Guarded { guards: Vec::new(), value }],
                declarations: Vec::new(),
            };
            definitions.push(Declaration::Function(name, vec![Clause { span, patterns: Vec::new(), body }]));
        }
    }
    syntax.declarations.extend(definitions);
}
