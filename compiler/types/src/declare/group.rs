//! Groups of mutually recursive declarations of types and classes.
//!
//! Each declaration is given metas for its kinds, the bodies are converted (which solves the metas), and
//! the kinds are then generalized.

use gmc_enriched::Local;
use gmc_names::resolved::{self, Data, Module, Standing, TypeBody, TypeDeclaration, TypeKind};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Declared, Declarer, OwnInstance};
use crate::entity::{Class, Constructor, Equation, TypeDefinition, TypeEntity, Value};
use crate::ty::{Contents, Type, constraint_kind, generated_variable, type_kind};

impl Declarer<'_, '_> {
    /// Declares the module's types, classes and families, and then gives its instances, unless those had
    /// mistakes.
    pub fn declare_module<'m>(&mut self, module: &'m Module) -> Option<Vec<OwnInstance<'m>>> {
        for group in &module.types {
            self.declare_group(group);
        }
        for equation in &module.equations {
            self.declare_equation(equation);
        }
        (!self.diagnostics.has_errors()).then(|| self.declare_instances(module))
    }

    fn declare_group(&mut self, group: &[TypeDeclaration]) {
        let declared: Vec<Declared> = group.iter().map(|source| self.declare_head(source)).collect();
        let order = self.definition_order(group);
        for &position in &order {
            let declaration = &declared[position];
            let definition = match &declaration.source.body {
                TypeBody::Data(Data { standing: Standing::Family, .. }) => continue,
                TypeBody::Data(data) => self.declare_data(declaration, data),
                TypeBody::Synonym(meaning) => {
                    TypeDefinition::Synonym(self.converter().convert(meaning, &declaration.result_kind))
                }
                TypeBody::Class(class) => TypeDefinition::Class(self.declare_class(declaration, class)),
                TypeBody::Family(equations) => {
                    let name = declaration.source.name;
                    let convert_all = |equations: &Vec<resolved::Equation>| {
                        equations
                            .iter()
                            .filter_map(|equation| self.equation(equation, Some(name)))
                            .map(|found| found.1)
                            .collect()
                    };
                    let closed: Option<Vec<Equation>> = equations.as_ref().map(convert_all);
                    TypeDefinition::Family { closed, injective: declaration.source.injective.clone() }
                }
            };
            self.redefine(declaration.source.name, |entity| entity.definition = definition);
        }
        self.generalize_kinds(&declared);
        for declaration in group {
            self.settle_definition(declaration.name);
        }
        for declaration in group {
            self.check_methods_unambiguous(declaration);
            self.check_closed_injectivity(declaration);
        }
        for (name, inferred) in self.infer_roles(group) {
            self.redefine(name, |entity| {
                if let TypeDefinition::Data { roles, .. } = &mut entity.definition {
                    *roles = inferred;
                }
            });
        }
    }

    /// The metas that are left in the kinds become their variables. Anywhere else they are unknown.
    fn generalize_kinds(&mut self, declared: &[Declared]) {
        let kinds: Vec<Type> =
            declared.iter().map(|declaration| self.store.zonk(&declaration.kind)).collect();
        let metas = self.store.metas_of(&kinds);
        let written: FxHashSet<Symbol> =
            kinds.iter().flat_map(Type::bound_variables).map(|it| it.name).collect();
        let names = (0..)
            .map(|number| if number == 0 { "k".into() } else { format!("k{number}").into() })
            .filter(|name| !written.contains(name));
        let variables: Vec<Local> = names
            .zip(0..metas.len())
            .map(|(name, position)| Local { name, ..generated_variable(position) })
            .collect();
        for (declaration, kind) in declared.iter().zip(kinds) {
            let mut bind = |part: &Type| Some(Type::bound(variables[metas.get_index_of(&part.as_meta()?)?]));
            let kind = kind.rewrite(Contents::META, &mut bind);
            self.redefine(declaration.source.name, |entity| {
                entity.kind = Type::forall(kind.bound_variables(), Vec::new(), kind)
            });
        }
        for meta in metas {
            self.store.solve_meta(meta, Type::unknown());
        }
    }

    /// Puts the inferred kinds into all that a declaration has defined.
    fn settle_definition(&mut self, name: Global) {
        let Some(entity) = self.entities.ty(name) else { return };
        let store = &*self.store;
        let equation = |it: &mut Equation| {
            (it.arguments, it.result) = (store.settle_all(&it.arguments), store.settle(&it.result));
            it.kinds = store.settle_kinds(&it.kinds);
        };
        let (mut entity, mut values) = (TypeEntity::clone(&entity), Vec::new());
        match &mut entity.definition {
            TypeDefinition::Synonym(meaning) => *meaning = store.settle(meaning),
            TypeDefinition::Family { closed, .. } => {
                for it in closed.iter_mut().flatten() {
                    equation(it);
                }
            }
            TypeDefinition::Class(class) => {
                class.superclasses = store.settle_all(&class.superclasses);
                for method in &mut class.methods {
                    method.default_signature = method.default_signature.as_ref().map(|ty| store.settle(ty));
                    values.push(method.name);
                }
            }
            TypeDefinition::Data { constructors, .. } => {
                for &name in constructors.iter() {
                    let Some(old) = self.entities.constructor(name) else { continue };
                    values.extend(&old.labels);
                    self.entities.declare_constructor(Constructor {
                        kinds: store.settle_kinds(&old.kinds),
                        provided: store.settle_all(&old.provided),
                        fields: store.settle_all(&old.fields),
                        result: store.settle(&old.result),
                        ..Constructor::clone(&old)
                    });
                }
            }
            TypeDefinition::DataFamily => {}
        }
        for name in values {
            if let Some(old) = self.entities.value(name) {
                self.entities.declare_value(name, Value { ty: store.settle(&old.ty), sort: old.sort });
            }
        }
        self.entities.declare_type(name, entity);
    }

    fn redefine(&mut self, name: Global, change: impl FnOnce(&mut TypeEntity)) {
        if let Some(entity) = self.entities.ty(name) {
            let mut entity = TypeEntity::clone(&entity);
            change(&mut entity);
            self.entities.declare_type(name, entity);
        }
    }

    fn declare_head<'d>(&mut self, source: &'d TypeDeclaration) -> Declared<'d> {
        let parameters = self.converter().bind_type_variables(&source.parameters);
        let (result_kind, definition) = match &source.body {
            TypeBody::Data(Data { standing: Standing::Family, .. }) => {
                (type_kind(), TypeDefinition::DataFamily)
            }
            TypeBody::Data(_) => (
                type_kind(),
                TypeDefinition::Data { constructors: Vec::new(), is_newtype: false, roles: Vec::new() },
            ),
            TypeBody::Synonym(_) => (self.store.fresh_kind(), TypeDefinition::Synonym(Type::error())),
            TypeBody::Class(_) => (constraint_kind(), TypeDefinition::Class(Class::default())),
            TypeBody::Family(_) => (
                self.store.fresh_kind(),
                TypeDefinition::Family { closed: None, injective: source.injective.clone() },
            ),
        };
        let result_kind =
            source.result_kind.as_ref().map_or(result_kind, |kind| self.converter().convert_kind(kind));
        let kinds: Vec<Type> =
            parameters.iter().map(|variable| self.type_variables.kind_of(*variable)).collect();
        let kind = Type::functions(kinds, result_kind.clone());
        // The variables that are written in a kind make it polymorphic even within its own group.
        let scheme = Type::forall(kind.bound_variables(), Vec::new(), kind.clone());
        let shows_kinds = self.unit.options.shows_kinds;
        let entity = TypeEntity { shows_kinds, ..TypeEntity::new(scheme, parameters.clone(), definition) };
        let variables = entity.variables();
        self.entities.declare_type(source.name, entity);
        Declared { source, parameters, variables, kind, result_kind }
    }

    /// Synonyms come before their uses. Those on a cycle are reported and left out.
    fn definition_order(&mut self, group: &[TypeDeclaration]) -> Vec<usize> {
        let is_synonym = |&position: &usize| matches!(group[position].body, TypeBody::Synonym(_));
        let (synonyms, others): (Vec<usize>, Vec<usize>) = (0..group.len()).partition(is_synonym);
        let positions = synonyms.iter().map(|&position| (group[position].name, position)).collect();
        let mut walk = Walk { group, positions, ..Walk::default() };
        for position in synonyms {
            walk.visit(position);
        }
        for cycle in &walk.cycles {
            let (span, name) = (group[cycle[0]].span, group[cycle[0]].name.name);
            let diagnostic =
                Diagnostic::error(span, format!("the type synonym `{name}` is defined in terms of itself"))
                    .note("a synonym is only an abbreviation, so this one would never finish expanding")
                    .hint(format!("to make a recursive type, declare `{name}` with `newtype` or `data`"));
            self.diagnostics.report(
                cycle[1..]
                    .iter()
                    .fold(diagnostic, |it, &position| it.also(group[position].span, "by way of this")),
            );
        }
        let circular: FxHashSet<usize> = walk.cycles.iter().flatten().copied().collect();
        walk.order.retain(|position| !circular.contains(position));
        [walk.order, others].concat()
    }
}

/// A depth-first walk from synonyms to those that they mention.
#[derive(Default)]
struct Walk<'d> {
    group: &'d [TypeDeclaration],
    positions: FxHashMap<Global, usize>,
    path: Vec<usize>,
    seen: FxHashSet<usize>,
    order: Vec<usize>,
    cycles: Vec<Vec<usize>>,
}

impl Walk<'_> {
    fn visit(&mut self, position: usize) {
        if !self.seen.insert(position) {
            spend(self.path.len() as u64);
            let start = self.path.iter().position(|&on_path| on_path == position);
            return self.cycles.extend(start.map(|start| self.path[start..].to_vec()));
        }
        self.path.push(position);
        if let TypeBody::Synonym(meaning) = &self.group[position].body {
            self.visit_type(meaning);
        }
        self.path.pop();
        self.order.push(position);
    }

    fn visit_type(&mut self, ty: &resolved::Type) {
        match &ty.kind {
            TypeKind::Constructor(name) => {
                if let Some(&position) = self.positions.get(name) {
                    self.visit(position);
                }
            }
            TypeKind::Apply(left, right) | TypeKind::Function(left, right) => {
                self.visit_type(left);
                self.visit_type(right);
            }
            TypeKind::Qualified(context, body) => {
                for part in context.iter().chain([&**body]) {
                    self.visit_type(part);
                }
            }
            TypeKind::Forall(_, inner) | TypeKind::Annotated(inner, _) => self.visit_type(inner),
            _ => {}
        }
    }
}
