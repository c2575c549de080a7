//! The declarations of types, classes and instances.
//!
//! A group of mutually recursive declarations is given metas for kinds, its bodies are converted (which
//! solves the metas), and the kinds are then generalized.

mod class;
mod convert;
mod data;
mod deriving;
mod foreign;
mod instance;
mod validity;

use gmc_enriched::Local;
use gmc_names::resolved::{self, Data, Standing, TypeBody, TypeDeclaration, TypeKind};
use gmc_source::{Diagnostic, Global, Span};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::convert::{constraint_kind, type_kind};
use crate::checker::Checker;
use crate::entity::{Class, Equation, TypeDefinition, TypeEntity};
use crate::ty::{Contents, Shape, Type, generated_variable};
use crate::view::Fit;

/// A declaration whose head has been read.
struct Declared<'d> {
    source: &'d TypeDeclaration,
    parameters: Vec<Local>,
    kind: Type,
    /// The kind that is left after the parameters.
    result_kind: Type,
}

impl Declared<'_> {
    fn applied(&self) -> Type {
        Type::named(self.source.name).apply_all(self.parameters.iter().copied().map(Type::bound))
    }
}

impl Checker<'_> {
    pub fn declare_types(&mut self, group: &[TypeDeclaration]) {
        let declared: Vec<Declared> = group.iter().map(|source| self.declare_head(source)).collect();
        let order = self.definition_order(group);
        for &position in &order {
            let declaration = &declared[position];
            let definition = match &declaration.source.body {
                TypeBody::Data(Data { standing: Standing::Family, .. }) => continue,
                TypeBody::Data(data) => self.declare_data(declaration, data),
                TypeBody::Synonym(meaning) => {
                    TypeDefinition::Synonym(self.convert(meaning, &declaration.result_kind))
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
                    TypeDefinition::Family { closed: equations.as_ref().map(convert_all) }
                }
            };
            self.redefine(declaration.source.name, |entity| entity.definition = definition);
        }
        group.iter().for_each(|declaration| self.check_methods_unambiguous(declaration));
        let mut variables = Vec::new();
        for meta in self.metas_of(declared.iter().map(|declaration| &declaration.kind)) {
            let variable =
                Local { name: format!("k{}", variables.len()).into(), ..generated_variable(variables.len()) };
            self.solve_meta(meta, Type::bound(variable));
            variables.push(variable);
        }
        for declaration in &declared {
            let kind = self.zonk(&declaration.kind);
            let own = variables.iter().copied().filter(|&variable| kind.mentions(variable)).collect();
            self.redefine(declaration.source.name, |entity| {
                entity.kind = Type::forall(own, Vec::new(), kind)
            });
        }
    }

    fn redefine(&mut self, name: Global, change: impl FnOnce(&mut TypeEntity)) {
        if let Some(entity) = self.entities.ty(name) {
            let mut entity = TypeEntity::clone(&entity);
            change(&mut entity);
            self.entities.declare_type(name, entity);
        }
    }

    fn declare_head<'d>(&mut self, source: &'d TypeDeclaration) -> Declared<'d> {
        let parameters = self.bind_type_variables(&source.parameters);
        let (result_kind, definition) = match &source.body {
            TypeBody::Data(Data { standing: Standing::Family, .. }) => {
                (type_kind(), TypeDefinition::DataFamily)
            }
            TypeBody::Data(_) => {
                (type_kind(), TypeDefinition::Data { constructors: Vec::new(), is_newtype: false })
            }
            TypeBody::Synonym(_) => (self.fresh_kind(), TypeDefinition::Synonym(Type::error())),
            TypeBody::Class(_) => (constraint_kind(), TypeDefinition::Class(Class::default())),
            TypeBody::Family(_) => (self.fresh_kind(), TypeDefinition::Family { closed: None }),
        };
        let result_kind = source.result_kind.as_ref().map_or(result_kind, |kind| self.convert_kind(kind));
        let kinds: Vec<Type> =
            parameters.iter().map(|variable| self.type_variables[variable].kind.clone()).collect();
        let kind = Type::functions(kinds, result_kind.clone());
        let entity = TypeEntity {
            kind: self.kind_within_group(source, &kind),
            parameters: parameters.clone(),
            definition,
        };
        self.entities.declare_type(source.name, entity);
        Declared { source, parameters, kind, result_kind }
    }

    /// A kind that is written in full is polymorphic even within its own declaration.
    fn kind_within_group(&self, source: &TypeDeclaration, kind: &Type) -> Type {
        if source.parameters.iter().any(|parameter| parameter.kind.is_none()) {
            return kind.clone();
        }
        let mut metas = self.metas_of([kind]);
        metas.retain(|&meta| self.kind_variables.values().any(|written| written.as_meta() == Some(meta)));
        let variable =
            |part: &Type| metas.get_index_of(&part.as_meta()?).map(generated_variable).map(Type::bound);
        let body = self.zonk(kind).rewrite(Contents::META, &mut { variable });
        Type::forall((0..metas.len()).map(generated_variable).collect(), Vec::new(), body)
    }

    /// Synonyms come before their uses. Those on a cycle are reported and left out.
    fn definition_order(&mut self, group: &[TypeDeclaration]) -> Vec<usize> {
        let is_synonym = |&position: &usize| matches!(group[position].body, TypeBody::Synonym(_));
        let (synonyms, others): (Vec<usize>, Vec<usize>) = (0..group.len()).partition(is_synonym);
        let positions = synonyms.iter().map(|&position| (group[position].name, position)).collect();
        let mut walk = Walk { group, positions, ..Walk::default() };
        synonyms.into_iter().for_each(|position| walk.visit(position));
        for cycle in &walk.cycles {
            let (span, name) = (group[cycle[0]].span, group[cycle[0]].name.name);
            let diagnostic =
                Diagnostic::error(span, format!("the type synonym `{name}` is defined in terms of itself"))
                    .note("a synonym is only an abbreviation, so this one would never finish expanding")
                    .hint(format!("to make a recursive type, declare `{name}` with `newtype` or `data`"));
            self.report(
                cycle[1..]
                    .iter()
                    .fold(diagnostic, |it, &position| it.also(group[position].span, "by way of this")),
            );
        }
        walk.order.retain(|position| !walk.cycles.iter().any(|cycle| cycle.contains(position)));
        [walk.order, others].concat()
    }

    pub fn declare_equation(&mut self, source: &resolved::Equation) {
        if let Some((family, equation)) = self.equation(source, None) {
            self.add_equation(family, equation, source.left.span);
        }
    }

    fn add_equation(&mut self, family: Global, equation: Equation, span: Span) {
        let conflicts = |this: &Equation, that: &Equation| {
            let (fit, substitution) = self.fit_all(&this.arguments, &that.arguments);
            fit == Fit::Yes && self.compare(&this.result.substitute(&substitution), &that.result) != Fit::Yes
        };
        let others = self.entities.open_equations(family);
        if others.iter().any(|other| conflicts(other, &equation) || conflicts(&equation, other)) {
            let title =
                format!("this instance of `{}` overlaps another that has a different result", family.name);
            self.report(
                Diagnostic::error(span, title).hint("only a closed family tries its equations in order"),
            );
        }
        self.entities.declare_equation(family, equation);
    }

    /// Converts an equation of the closed family `owner`, or else of any open family.
    fn equation(&mut self, source: &resolved::Equation, owner: Option<Global>) -> Option<(Global, Equation)> {
        self.bind_type_variables(&source.variables);
        let kind = self.fresh_kind();
        let left = self.convert_partial(&source.left, &kind);
        // A wildcard on the left is a variable that is not used.
        for meta in self.metas_of([&left]) {
            let wildcard = self.fresh_local("_".into());
            self.solve_meta(meta, Type::bound(wildcard));
        }
        let (left, result) = (self.zonk(&left), self.convert(&source.right, &kind));
        let is_open = |family| {
            self.entities
                .ty(family)
                .is_some_and(|entity| matches!(entity.definition, TypeDefinition::Family { closed: None }))
        };
        match left.shape() {
            Shape::Family(family, arguments) if owner.map_or(is_open(*family), |owner| owner == *family) => {
                return Some((*family, Equation { arguments: arguments.clone(), result }));
            }
            Shape::Error => {}
            _ => {
                let family =
                    owner.map_or("an open type family".to_owned(), |owner| format!("`{}`", owner.name));
                let title = format!("the left of this equation must be {family}, with exactly its arguments");
                self.report(Diagnostic::error(source.left.span, title));
            }
        }
        None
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
                self.positions.get(name).copied().into_iter().for_each(|at| self.visit(at))
            }
            TypeKind::Apply(left, right) | TypeKind::Function(left, right) => {
                self.visit_type(left);
                self.visit_type(right);
            }
            TypeKind::Qualified(context, body) => {
                context.iter().chain([&**body]).for_each(|part| self.visit_type(part))
            }
            TypeKind::Forall(_, inner) | TypeKind::Annotated(inner, _) => self.visit_type(inner),
            _ => {}
        }
    }
}
