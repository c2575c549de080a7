//! The top level: its entities are declared first, and then its declarations are resolved.

use gmc_source::{Diagnostic, Global, Span, symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Declaration, Fixity};
use rustc_hash::FxHashMap;

use super::binding::Remarks;
use super::dependency::Subject;
use super::state::Resolver;
use crate::alias::Synonym;
use crate::context::Origin;
use crate::entity::{Sort, Space};
use crate::resolved::{Module, Options, TypeBody, TypeDeclaration};
use crate::scope::Source;

impl Resolver<'_> {
    pub(super) fn top_level(&mut self, written: &ast::Module) -> Module {
        let declarations = &written.declarations[..];
        for declaration in declarations {
            self.declare_entities(declaration, None);
        }
        for declaration in with_members(declarations) {
            self.declare_data_instance(declaration);
        }
        let mut block = self.declare_block(declarations, true);
        self.declare_selectors(declarations, block.id, block.len());
        self.assign_fixities(declarations, &mut block.annotations.fixities);
        let mut module = Module {
            name: self.context.identity,
            options: self.options(),
            types: Vec::new(),
            instances: Vec::new(),
            equations: Vec::new(),
            defaults: None,
            foreign_imports: Vec::new(),
            foreign_exports: Vec::new(),
            bindings: Vec::new(),
            main: self.main(written),
            locals: 0,
        };
        self.type_declarations(declarations, &mut module);
        for declaration in declarations {
            self.unknowns.start_top_level_binding();
            match declaration {
                Declaration::Instance(instance) => self.instance(instance, &mut module),
                Declaration::Equation(equation) => module.equations.push(self.equation(equation, None)),
                Declaration::Foreign(foreign) => self.foreign(foreign, &mut module),
                Declaration::Default(span, _) if module.defaults.is_some() => {
                    self.report(Diagnostic::error(*span, "a module has at most one `default` declaration"));
                }
                Declaration::Default(_, types) => module.defaults = Some(self.each(types, Self::ty)),
                _ => {}
            }
        }
        module.bindings = self.define_block(block);
        module.locals = self.locals;
        module
    }

    fn options(&self) -> Options {
        Options {
            overloaded_strings: self.has(Extension::OverloadedStrings),
            no_monomorphism_restriction: !self.has(Extension::MonomorphismRestriction),
            extended_default_rules: self.has(Extension::ExtendedDefaultRules),
            mono_local_binds: self.has(Extension::MonoLocalBinds),
            allow_ambiguous_types: self.has(Extension::AllowAmbiguousTypes),
            partial_signatures: self.has(Extension::PartialTypeSignatures),
            quantified_constraints: self.has(Extension::QuantifiedConstraints),
            impredicative_types: self.has(Extension::ImpredicativeTypes),
            undecidable_superclasses: self.has(Extension::UndecidableSuperClasses),
            shows_kinds: self.has(Extension::PolyKinds),
            is_boot: matches!(self.context.origin, Origin::Boot),
            call_sites: matches!(self.context.origin, Origin::Root | Origin::Imported),
        }
    }

    /// Declares what is not a value binding.
    fn declare_entities(&mut self, declaration: &Declaration, class: Option<Global>) {
        match declaration {
            Declaration::Data(data) => self.declare_data(data, class),
            Declaration::Synonym(head, _) | Declaration::Family(head, _) => {
                self.declare(head.name, Sort::Alias(None), class)
            }
            Declaration::TypeData(types) => {
                for (position, head) in types.iter().filter_map(head).enumerate() {
                    let parent = self::head(&types[0]).filter(|_| position > 0);
                    self.declare(head.name, Sort::Alias(None), parent.map(|it| self.own(it.name.text)));
                }
            }
            Declaration::Class(class) => {
                self.declare(class.head.name, Sort::Class, None);
                let parent = Some(self.own(class.head.name.text));
                for member in &class.body {
                    self.declare_entities(member, parent);
                }
            }
            Declaration::Signature(names, _) if class.is_some() => {
                for &name in names {
                    self.declare(name, Sort::Method, class);
                }
            }
            Declaration::Foreign(foreign) if !foreign.is_export => {
                let is_box = foreign.name.is_constructor();
                self.declare(
                    foreign.name,
                    if is_box { Sort::Constructor([].into()) } else { Sort::Variable },
                    None,
                )
            }
            Declaration::PatternSynonym(synonym) => self.declare_pattern_synonym(synonym),
            _ => {}
        }
    }

    fn assign_fixities(&mut self, declarations: &[Declaration], fixities: &mut Remarks<Fixity>) {
        for member in declarations.iter().flat_map(class_members) {
            if let Declaration::Fixity(fixity, names) = member {
                self.remark(fixities, names, *fixity, "fixity");
            }
        }
        let mut defined = FxHashMap::default();
        for &id in &self.declared {
            let entity = &mut self.scope[id];
            if let Some(&(span, fixity)) = fixities.get(&entity.name.name) {
                entity.fixity = Some(fixity);
                defined.insert(entity.name.name, span);
            }
        }
        self.check_remarks(fixities, &defined, "fixity");
    }

    fn main(&mut self, module: &ast::Module) -> Option<(Global, Span)> {
        if !matches!(self.context.origin, Origin::Root) {
            return None;
        }
        let name = ast::Name::unqualified(module.span, symbol!("main"));
        let Some(meanings) = self.scope.meanings(Space::Value, name) else {
            // A signature without its definition has been reported already.
            let is_signed = |declaration: &Declaration| match declaration {
                Declaration::Signature(names, _) => names[0].text == name.text,
                _ => false,
            };
            if module.name.is_none_or(|name| name == "Main") && !module.declarations.iter().any(is_signed) {
                let error = Diagnostic::error(module.span, "the program has no `main`")
                    .note("a program starts by running `main`, as in `main = putStrLn \"Hello\"`");
                let declared = self.declared.iter().map(|&id| self.scope[id].name.name);
                self.report(self.with_guess(error, name.text, declared));
            }
            return None;
        };
        let main = meanings.iter().last()?;
        let span = if let Source::Declaration(span) = main.source { span } else { module.span };
        Some((self.scope[main.entity].name, span))
    }

    fn type_declarations(&mut self, declarations: &[Declaration], module: &mut Module) {
        let written: Vec<_> = with_members(declarations)
            .filter_map(|declaration| Some((head(declaration)?, declaration)))
            .collect();
        let block = self.dependencies.open();
        for (position, (head, _)) in written.iter().enumerate() {
            self.dependencies.declare(Subject::Type(self.own(head.name.text)), block, position);
        }
        let mut kinds = Remarks::default();
        for declaration in declarations {
            if let Declaration::KindSignature(name, kind) = declaration {
                self.remark(&mut kinds, &[*name], kind, "kind signature");
            }
        }
        let defined = written.iter().map(|(head, _)| (head.name.text, head.name.span)).collect();
        self.check_remarks(&kinds, &defined, "kind signature");
        let mut types = Vec::new();
        for &(head, declaration) in &written {
            self.dependencies.enter(block, Some(types.len()));
            let signed = kinds.get(&head.name.text).map(|(_, kind)| with_kind(head, kind, declaration));
            types.push(
                self.scoped(|this| this.type_declaration(signed.as_ref().unwrap_or(head), declaration)),
            );
        }
        self.dependencies.enter(block, None);
        for declaration in &types {
            if let (Some(synonym), Some(id)) =
                (Synonym::of(declaration), self.scope.find(Space::Type, declaration.name))
            {
                self.scope[id].sort = Sort::Alias(Some(synonym.into()));
            }
        }
        for (resolved, (_, declaration)) in types.iter_mut().zip(written) {
            match declaration {
                Declaration::Data(data) if !matches!(data.standing, ast::Standing::Family) => {
                    self.deriving_clauses(data, resolved, module)
                }
                Declaration::Class(class) => self.default_methods(class, resolved),
                _ => {}
            }
        }
        super::data::annotate_roles(&mut types, declarations);
        module.types = self.dependencies.close(block, types);
    }

    fn type_declaration(&mut self, head: &ast::Head, declaration: &Declaration) -> TypeDeclaration {
        let kinds = head.parameters.iter().filter_map(|parameter| parameter.kind.as_ref());
        self.bind_free_variables(kinds.chain(&head.kind));
        let outside = self.type_variables.mark();
        let mut parameters = self.type_binders(&head.parameters);
        let result_kind = head.kind.as_ref().map(|kind| self.ty(kind));
        let body =
            match declaration {
                Declaration::Data(data) => {
                    if let ast::Standing::Instance(_, ty) = &data.standing {
                        parameters = self.bind_free_variables([ty]);
                    }
                    let standing = self.standing(data);
                    // In GADT syntax, each constructor has variables of its own.
                    if data.constructors.iter().any(|constructor| constructor.result.is_some()) {
                        self.type_variables.restore(outside);
                    }
                    TypeBody::Data(self.data(data, standing))
                }
                Declaration::Synonym(_, meaning) => {
                    if let ast::TypeKind::Annotated(_, kind) = &meaning.without_parentheses().kind {
                        self.bind_free_variables([&**kind]);
                    }
                    TypeBody::Synonym(self.ty(meaning))
                }
                Declaration::Class(class) => TypeBody::Class(self.class(class)),
                Declaration::Family(_, equations) => {
                    self.type_variables.restore(outside);
                    TypeBody::Family(equations.as_ref().map(|equations| {
                        self.each(equations, |this, equation| this.equation(equation, None))
                    }))
                }
                _ => unreachable!("the declaration has a head"),
            };
        TypeDeclaration {
            span: head.name.span,
            name: self.own(head.name.text),
            parameters,
            result_kind,
            injective: head.injective.clone(),
            body,
        }
    }
}

fn head(declaration: &Declaration) -> Option<&ast::Head> {
    match declaration {
        Declaration::Data(data) => Some(&data.head),
        Declaration::Class(class) => Some(&class.head),
        Declaration::Synonym(head, _) | Declaration::Family(head, _) => Some(head),
        _ => None,
    }
}

/// Shares a standalone kind signature out among a head's parameters and its result.
fn with_kind(head: &ast::Head, mut kind: &ast::Type, declaration: &Declaration) -> ast::Head {
    let mut head = head.clone();
    for parameter in &mut head.parameters {
        while let ast::TypeKind::Forall(_, body) = &kind.without_parentheses().kind {
            kind = body;
        }
        let ast::TypeKind::Function(argument, result) = &kind.without_parentheses().kind else { return head };
        parameter.kind.get_or_insert_with(|| ast::Type::clone(argument));
        kind = result;
    }
    if !matches!(declaration, Declaration::Class(_)) {
        head.kind.get_or_insert_with(|| kind.clone());
    }
    head
}

fn class_members(declaration: &Declaration) -> &[Declaration] {
    if let Declaration::Class(class) = declaration { &class.body } else { &[] }
}

/// The declarations, and then those within the classes and instances among them.
fn with_members(declarations: &[Declaration]) -> impl Iterator<Item = &Declaration> {
    declarations.iter().chain(declarations.iter().flat_map(|declaration| match declaration {
        Declaration::Instance(instance) => &instance.body,
        Declaration::TypeData(types) => types,
        _ => class_members(declaration),
    }))
}
