//! Data types, and the equations of type families.

use gmc_source::{Global, Symbol};
use gmc_syntax::{Extension, ast};
use rustc_hash::{FxHashMap, FxHashSet};

use super::state::{Resolver, repeated};
use crate::entity::{Sort, Space, distinct_field};
use crate::resolved::{
    Constructor, Data, Equation, Field, Standing, Type, TypeBody, TypeDeclaration, TypeKind, TypeRole,
};

/// Gives the data types what the `type role` declarations say of them.
pub(super) fn annotate_roles(types: &mut [TypeDeclaration], declarations: &[ast::Declaration]) {
    let mut annotations = FxHashMap::default();
    for declaration in declarations {
        if let ast::Declaration::Roles(name, words) = declaration {
            annotations.insert(name.text, words);
        }
    }
    let role = |word: &Option<Symbol>| match (*word)?.as_str() {
        "phantom" => Some(TypeRole::Phantom),
        "representational" => Some(TypeRole::Representational),
        "nominal" => Some(TypeRole::Nominal),
        _ => None,
    };
    for declaration in types {
        if let (TypeBody::Data(data), Some(words)) =
            (&mut declaration.body, annotations.get(&declaration.name.name))
        {
            data.roles = words.iter().map(role).collect();
        }
    }
}

impl Resolver<'_> {
    pub(super) fn declare_data(&mut self, data: &ast::Data, class: Option<Global>) {
        match data.standing {
            ast::Standing::Alone => {
                self.declare(data.head.name, Sort::Data { is_newtype: data.is_newtype, shape: None }, None);
                self.declare_constructors(data, self.own(data.head.name.text));
            }
            ast::Standing::Family => self.declare(data.head.name, Sort::Alias(None), class),
            ast::Standing::Instance(..) => {}
        }
    }

    /// The constructors of an instance are listed under its family, so every family is declared first.
    pub(super) fn declare_data_instance(&mut self, declaration: &ast::Declaration) {
        if let ast::Declaration::Data(data) = declaration
            && let ast::Standing::Instance(family, _) = data.standing
        {
            let family = self.global(Space::Type, family);
            self.declare_constructors(data, family);
        }
    }

    fn declare_constructors(&mut self, data: &ast::Data, parent: Global) {
        let parent = Some(parent);
        let mut declared = FxHashSet::default();
        for constructor in &data.constructors {
            let names = constructor.fields.iter().filter_map(|field| field.name);
            let mut seen = FxHashMap::default();
            for name in names.clone() {
                if let Some(first) = seen.insert(name.text, name.span) {
                    self.report(repeated(name, first, "definition"));
                } else if declared.insert(name.text) {
                    let is_duplicate = self.has(Extension::DuplicateRecordFields)
                        && self
                            .scope
                            .find(Space::Value, self.own(name.text))
                            .is_some_and(|id| matches!(self.scope[id].sort, Sort::Field));
                    let text = if is_duplicate || !self.has(Extension::FieldSelectors) {
                        distinct_field(name.text, data.head.name.text)
                    } else {
                        name.text
                    };
                    self.declare(ast::Name { text, ..name }, Sort::Field, parent);
                }
            }
            let fields = names.map(|name| self.own_field(name, data)).collect();
            self.declare(constructor.name, Sort::Constructor(fields), parent);
        }
    }

    fn own_field(&self, name: ast::Name, data: &ast::Data) -> Global {
        let distinct = (self.has(Extension::DuplicateRecordFields) || !self.has(Extension::FieldSelectors))
            .then(|| self.own(distinct_field(name.text, data.head.name.text)));
        distinct
            .filter(|&field| self.scope.find(Space::Value, field).is_some())
            .unwrap_or(self.own(name.text))
    }

    pub(super) fn standing(&mut self, data: &ast::Data) -> Standing {
        match &data.standing {
            ast::Standing::Alone => Standing::Alone,
            ast::Standing::Family => Standing::Family,
            ast::Standing::Instance(_, ty) => Standing::Instance(self.ty(ty)),
        }
    }

    pub(super) fn data(&mut self, data: &ast::Data, standing: Standing) -> Data {
        let constructors = self.each(&data.constructors, |this, constructor| {
            this.scoped(|this| this.data_constructor(constructor, data))
        });

        Data { is_newtype: data.is_newtype, standing, roles: Vec::new(), constructors, deriving: Vec::new() }
    }

    fn data_constructor(&mut self, constructor: &ast::Constructor, data: &ast::Data) -> Constructor {
        let is_strict = self.has(Extension::StrictData) && !data.is_newtype;
        let variables = match (&constructor.variables, &constructor.result) {
            (Some(binders), _) => self.type_binders(binders),
            (None, Some(result)) => {
                let fields = constructor.fields.iter().map(|field| &field.ty);
                self.bind_free_variables(constructor.context.iter().chain(fields).chain([result]))
            }
            (None, None) => Vec::new(),
        };
        let fields = self.each(&constructor.fields, |this, field| {
            let (strict, ty) = match &field.ty.kind {
                ast::TypeKind::Strict(ty) => (true, &**ty),
                ast::TypeKind::Lazy(ty) => (false, &**ty),
                _ => (is_strict, &field.ty),
            };
            Field { name: field.name.map(|name| this.own_field(name, data)), strict, ty: this.ty(ty) }
        });
        Constructor {
            span: constructor.name.span,
            name: self.own(constructor.name.text),
            fixity: self.infix_fixity(constructor),
            variables,
            context: self.each(&constructor.context, Self::ty),
            fields,
            result: constructor.result.as_ref().map(|result| self.ty(result)),
        }
    }

    /// The fixity of a constructor that is declared infix.
    fn infix_fixity(&self, constructor: &ast::Constructor) -> Option<ast::Fixity> {
        let name = self.own(constructor.name.text);
        let fixity = self.scope[self.scope.find(Space::Value, name)?].fixity;
        // GADT syntax has no infix form, so there a fixity declaration makes an operator infix.
        let by_fixity = constructor.result.is_some() && ast::is_operator(&name.name) && fixity.is_some();
        (constructor.is_infix || by_fixity).then(|| fixity.unwrap_or_default())
    }

    /// `class` is that of the instance which the equation stands in.
    pub(super) fn equation(&mut self, equation: &ast::Equation, class: Option<Global>) -> Equation {
        let annotation = match &equation.right.without_parentheses().kind {
            ast::TypeKind::Annotated(_, kind) => Some(&**kind),
            _ => None,
        };
        self.scoped(|this| Equation {
            variables: [
                this.type_binders(&equation.variables),
                this.bind_free_variables(std::iter::once(&equation.left).chain(annotation)),
            ]
            .concat(),
            instance: Vec::new(),
            left: this.associated(&equation.left, class).unwrap_or_else(|| this.ty(&equation.left)),
            right: this.ty(&equation.right),
        })
    }

    /// The application of one of the class's families, which like a method is named without a qualifier.
    fn associated(&mut self, left: &ast::Type, class: Option<Global>) -> Option<Type> {
        let ast::TypeKind::Apply(head, arguments) = &left.kind else { return None };
        let ast::TypeKind::Constructor(name) = head.kind else { return None };
        let kind = TypeKind::Constructor(self.scope[self.scope.child(class?, name.text)?].name);
        Some(Type::apply(Type { span: head.span, kind }, self.each(arguments, Self::ty)))
    }
}
