//! Blocks of value bindings: the top level, `let` and `where`.
//!
//! A block's names are declared first, since each binding may use all of them. Then each binding is
//! resolved with its signature and pragma, and the bindings are sorted by their dependencies.

use gmc_source::{Diagnostic, Span, Symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Declaration, Fixity, Inlining};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::dependency::{BlockId, Subject};
use super::overloaded::marked;
use super::pattern::Binders;
use super::state::{Resolver, Variable, repeated};
use crate::entity::Sort;
use crate::resolved::{
    Binding, Bindings, Body, Clause, Function, Name, Pattern, PatternBinding, PatternKind, Role,
};

/// What some declarations say about names, in the order of the source.
pub(super) type Remarks<T> = IndexMap<Symbol, (Span, T), FxBuildHasher>;

/// What a block says about its bindings, apart from defining them.
#[derive(Default)]
pub(super) struct Annotations<'d> {
    pub signatures: Remarks<&'d ast::Type>,
    pub fixities: Remarks<Fixity>,
    roles: FxHashMap<Symbol, Role>,
}

impl Annotations<'_> {
    pub fn of_pragmas(declarations: &[Declaration]) -> Self {
        let roles = declarations.iter().filter_map(|declaration| match declaration {
            Declaration::Inline(Inlining::Always, name) => Some((name.text, Role::Inline)),
            Declaration::Inline(Inlining::Never, name) => Some((name.text, Role::NoInline)),
            _ => None,
        });
        Annotations { roles: roles.collect(), ..Annotations::default() }
    }
}

/// A block whose names are in scope.
pub(super) struct Block<'d> {
    pub id: BlockId,
    pub annotations: Annotations<'d>,
    /// Each binding, with the names that it defines.
    bindings: Vec<(&'d Declaration, Vec<ast::Name>)>,
    is_top_level: bool,
}

impl Resolver<'_> {
    /// Resolves a `let` or a `where`, whose names stay in scope.
    pub(super) fn local_bindings(&mut self, declarations: &[Declaration]) -> Bindings {
        if declarations.is_empty() {
            return Vec::new();
        }
        if let Some(bindings) = self.implicit_bindings(declarations) {
            return bindings;
        }
        let block = self.declare_block(declarations, false);
        self.define_block(block)
    }

    pub(super) fn annotations<'d>(&mut self, declarations: &'d [Declaration]) -> Annotations<'d> {
        let mut annotations = Annotations::of_pragmas(declarations);
        for declaration in declarations {
            match declaration {
                Declaration::Signature(names, ty) | Declaration::PatternSignature(names, ty) => {
                    self.remark(&mut annotations.signatures, names, ty, "type signature");
                }
                Declaration::Fixity(fixity, names) => {
                    self.remark(&mut annotations.fixities, names, *fixity, "fixity")
                }
                _ => {}
            }
        }
        annotations
    }

    pub(super) fn remark<T: Copy>(
        &mut self,
        remarks: &mut Remarks<T>,
        names: &[ast::Name],
        value: T,
        what: &str,
    ) {
        for &name in names {
            if let Some((first, _)) = remarks.insert(name.text, (name.span, value)) {
                self.report(repeated(name, first, what));
            }
        }
    }

    /// Reports each remark on a name that is not among those defined.
    pub(super) fn check_remarks<T>(
        &mut self,
        remarks: &Remarks<T>,
        defined: &FxHashMap<Symbol, Span>,
        what: &str,
    ) {
        for (&name, &(span, _)) in remarks.iter().filter(|(name, _)| !defined.contains_key(name)) {
            let error =
                Diagnostic::error(span, format!("`{name}` has a {what}, but no definition beside it"));
            let candidates = defined.keys().copied().filter(|name| !remarks.contains_key(name));
            self.report(self.with_guess(error, name, candidates));
            self.unknowns.excuse(name);
        }
    }

    pub(super) fn declare_block<'d>(
        &mut self,
        declarations: &'d [Declaration],
        is_top_level: bool,
    ) -> Block<'d> {
        let (id, annotations) = (self.dependencies.open(), self.annotations(declarations));
        let (mut bindings, mut defined) = (Vec::new(), FxHashMap::default());
        let is_binding = |it: &&_| {
            matches!(
                it,
                Declaration::Function(..) | Declaration::Pattern(..) | Declaration::PatternSynonym(_)
            )
        };
        for declaration in declarations.iter().filter(is_binding) {
            let names = self.defined_by(declaration);
            for &name in &names {
                match defined.insert(name.text, name.span) {
                    Some(first) => self.report(redefinition(name, first, declaration)),
                    None if name.is_constructor() => {}
                    None if marked(name).is_some() => {
                        self.report(Diagnostic::error(name.span, format!("`{name}` cannot be defined here")))
                    }
                    None if is_top_level => self.declare(name, Sort::Variable, None),
                    None => self.declare_local(name, &annotations),
                }
                let is_inferred =
                    annotations.signatures.get(&name.text).is_none_or(|&(_, ty)| self.is_partial(ty));
                if name.is_constructor() || is_inferred {
                    self.dependencies.declare(
                        Subject::Value(self.declared_name(name.text)),
                        id,
                        bindings.len(),
                    );
                }
            }
            bindings.push((declaration, names));
        }
        self.check_remarks(&annotations.signatures, &defined, "type signature");
        if !is_top_level {
            self.check_remarks(&annotations.fixities, &defined, "fixity");
        }
        Block { id, annotations, bindings, is_top_level }
    }

    pub(super) fn defined_by(&self, binding: &Declaration) -> Vec<ast::Name> {
        let mut names = Vec::new();
        match binding {
            Declaration::Function(name, _) => names.push(*name),
            Declaration::Pattern(pattern, _) => self.collect_binders(pattern, &mut names),
            Declaration::PatternSynonym(synonym) => names.push(synonym.name),
            _ => {}
        }
        names
    }

    fn declare_local(&mut self, name: ast::Name, annotations: &Annotations) {
        let fixity = annotations.fixities.get(&name.text).map(|&(_, fixity)| fixity).unwrap_or_default();
        let local = self.fresh(name.text);
        self.variables.bind(name.text, Variable { local, span: name.span, fixity });
        self.unknowns.record_binder(name);
    }

    /// The variable of this name that the innermost block declares.
    pub(super) fn declared_name(&self, name: Symbol) -> Name {
        self.variables.get(name).map_or(Name::Global(self.own(name)), |variable| Name::Local(variable.local))
    }

    pub(super) fn define_block(&mut self, block: Block) -> Bindings {
        let (mut bindings, mut selectors) = (Vec::new(), Vec::new());
        for (declaration, names) in &block.bindings {
            if block.is_top_level {
                self.unknowns.start_top_level_binding();
            }
            self.dependencies.enter(block.id, Some(bindings.len()));
            let is_strict = !block.is_top_level && self.has(Extension::Strict);
            bindings.push(match declaration {
                Declaration::Function(name, clauses) => {
                    let function =
                        self.function(*name, self.declared_name(name.text), clauses, &block.annotations);
                    if is_strict && clauses[0].patterns.is_empty() {
                        strict_variable(function)
                    } else {
                        Binding::Function(function)
                    }
                }
                Declaration::Pattern(pattern, body) => {
                    let mut binding = self.pattern_binding(pattern, names, body, &block);
                    binding.pattern =
                        if is_strict { self.strict_by_default(binding.pattern) } else { binding.pattern };
                    Binding::Pattern(binding)
                }
                Declaration::PatternSynonym(synonym) => {
                    selectors.extend(synonym.is_record.then_some(synonym));
                    Binding::Synonym(self.pattern_synonym(synonym, &block))
                }
                _ => unreachable!("a block lists only its bindings"),
            });
        }
        for synonym in selectors {
            self.add_selectors(synonym, block.id, &mut bindings);
        }
        self.dependencies.close(block.id, bindings)
    }

    pub(super) fn function(
        &mut self,
        written: ast::Name,
        name: Name,
        clauses: &[ast::Clause],
        annotations: &Annotations,
    ) -> Function {
        for clause in clauses {
            self.check_infix_equation(written, name, &clause.patterns);
        }
        let role = annotations.roles.get(&written.text).copied().unwrap_or_default();
        self.scoped(|this| {
            let signature = annotations.signatures.get(&written.text).map(|&(_, ty)| {
                let signature = this.signature(ty);
                this.bind_scoped_variables(ty, &signature);
                signature
            });
            let is_partial =
                annotations.signatures.get(&written.text).is_some_and(|&(_, ty)| this.is_partial(ty));
            Function {
                span: written.span,
                name,
                signature,
                is_partial,
                role,
                clauses: this.equations(written, clauses),
            }
        })
    }

    pub(super) fn equations(&mut self, name: ast::Name, clauses: &[ast::Clause]) -> Vec<Clause> {
        let first = &clauses[0];
        let is_value = |term: &&ast::Term| !matches!(term.kind, ast::TermKind::TypeBinder(_));
        let arity = |clause: &ast::Clause| clause.patterns.iter().filter(is_value).count();
        if let Some(odd) = clauses.iter().find(|clause| arity(clause) != arity(first)) {
            let title = format!("the equations of `{name}` have different numbers of arguments");
            let error = Diagnostic::error(odd.span, title)
                .label(format!("this one has {}", odd.patterns.len()))
                .also(first.span, format!("the first has {}", first.patterns.len()));
            let is_bare = |term: &ast::Term| matches!(term.kind, ast::TermKind::Constructor(name) if !name.text.starts_with(['[', '(']));
            let longer = if odd.patterns.len() > first.patterns.len() { odd } else { first };
            let lacks_parentheses = longer.patterns.iter().rev().skip(1).any(is_bare);
            self.report(if lacks_parentheses {
                error.hint("a constructor with arguments needs parentheses: `f (Just x)`")
            } else {
                error
            });
        }
        self.each(clauses, Self::clause)
    }

    pub(super) fn clause(&mut self, clause: &ast::Clause) -> Clause {
        self.scoped(|this| Clause {
            span: clause.span,
            patterns: this.patterns(&clause.patterns),
            body: this.body(&clause.body),
        })
    }

    fn body(&mut self, body: &ast::Body) -> Body {
        self.scoped(|this| Body {
            span: body.span,
            bindings: this.local_bindings(&body.declarations),
            alternatives: this.each(&body.alternatives, Self::guarded),
        })
    }

    fn pattern_binding(
        &mut self,
        pattern: &ast::Term,
        names: &[ast::Name],
        body: &ast::Body,
        block: &Block,
    ) -> PatternBinding {
        let signed = names
            .iter()
            .filter_map(|name| Some((name.text, block.annotations.signatures.get(&name.text)?.1)));
        let signatures = signed.map(|(name, ty)| (self.declared_name(name), self.signature(ty))).collect();
        let pattern = match misuse(pattern, block.is_top_level) {
            Some(error) => {
                self.report(error);
                Pattern { span: pattern.span, kind: PatternKind::Wildcard }
            }
            None => {
                self.unknowns.note_definition(pattern.span.start);
                self.scoped(|this| this.pattern(pattern, Binders::Declared))
            }
        };
        PatternBinding { pattern, signatures, body: self.body(body) }
    }
}

/// The error for a global `!x = …`, or for `f x:xs = …`, which parses as a pattern.
fn misuse(pattern: &ast::Term, is_top_level: bool) -> Option<Diagnostic> {
    if is_top_level && matches!(pattern.kind, ast::TermKind::Bang(_)) {
        return Some(
            Diagnostic::error(pattern.span, "a top-level binding cannot be strict").hint("remove the `!`"),
        );
    }
    let ast::TermKind::Operators(chain) = &pattern.kind else { return None };
    let ast::TermKind::Apply(function, _) = &chain.first.value.kind else { return None };
    let ast::TermKind::Variable(name) = function.kind else { return None };
    let error = Diagnostic::error(pattern.span, format!("an argument of `{name}` needs parentheses"));
    Some(error.hint(format!("application binds more tightly than an operator, so write `{name} (x : xs)`")))
}

fn redefinition(name: ast::Name, first: Span, declaration: &Declaration) -> Diagnostic {
    let error = repeated(name, first, "definition");
    match declaration {
        Declaration::Function(_, clauses) if !clauses[0].patterns.is_empty() => {
            error.hint("the equations of one function must stand together")
        }
        _ => error.note("a variable cannot be assigned again; give the new value a new name"),
    }
}

/// `x = e` as `!x = e`.
fn strict_variable(Function { span, name, signature, mut clauses, .. }: Function) -> Binding {
    let variable = Pattern { span, kind: PatternKind::Variable(name) };
    Binding::Pattern(PatternBinding {
        pattern: Pattern { span, kind: PatternKind::Bang(variable.into()) },
        signatures: signature.map(|ty| (name, ty)).into_iter().collect(),
        body: clauses.swap_remove(0).body,
    })
}

impl Block<'_> {
    pub fn len(&self) -> usize {
        self.bindings.len()
    }
}
