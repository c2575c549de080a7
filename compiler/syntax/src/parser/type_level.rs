//! The injectivity of a family, and `type data`.

use gmc_source::Diagnostic;

use super::data::Owner;
use super::state::Parser;
use super::ty::binder;
use crate::ast::{Constructor, Data, Declaration, Head, Standing, Type, TypeKind};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::Kind;

impl Parser<'_> {
    /// Takes `result` as the `r` of `type family F a b = r | r -> a b`, and reads the rest.
    pub(super) fn injectivity(&mut self, head: &mut Head, result: &Type) -> Fallible<()> {
        self.require(Extension::TypeFamilyDependencies, result.span, "a name for the result of a family");
        let result = binder(result)?;
        head.kind = result.kind;
        if !self.eat(Kind::Bar) {
            return Ok(());
        }
        if !self.eat_word(&result.name.text) {
            return Err(self.expected(&format!("`{}`, the name of the result", result.name)));
        }
        self.expect(Kind::Arrow)?;
        // Any other name is that of a kind variable, which follows from the types.
        while let Kind::Variable(word) = self.next {
            self.advance();
            head.injective.extend(head.parameters.iter().position(|it| it.name.text == word.text));
        }
        Ok(())
    }

    /// `type data T a = C t` declares the types `T a` and `C :: t -> T a`.
    pub(super) fn type_data(&mut self) -> Fallible<Declaration> {
        let start = self.advance();
        self.require(Extension::TypeData, start.to(self.span()), "`type data`");
        let mut data = self.data(Owner::Module)?;
        let constructors = std::mem::take(&mut data.constructors);
        let mut fields = constructors.iter().flat_map(|constructor| &constructor.fields);
        if !matches!(data.standing, Standing::Alone)
            || !data.deriving.is_empty()
            || fields.any(|field| field.name.is_some() || matches!(field.ty.kind, TypeKind::Strict(_)))
        {
            let title = "a `type data` declaration has no values, so no records, strictness or `deriving`";
            return Err(Diagnostic::error(data.head.name.span, title).into());
        }
        let at = |kind| Type { span: data.head.name.span, kind };
        let variables = data.head.parameters.iter().map(|parameter| at(TypeKind::Variable(parameter.name)));
        let applied =
            at(TypeKind::Apply(at(TypeKind::Constructor(data.head.name)).into(), variables.collect()));
        let as_type = |Constructor { name, fields, result, .. }| {
            let prepend = |rest: Type, ty: Type| at(TypeKind::Function(ty.into(), rest.into()));
            let kind = fields.into_iter().map(|it| it.ty).rfold(result.unwrap_or(applied.clone()), prepend);
            let head = Head { name, parameters: Vec::new(), kind: Some(kind), injective: Vec::new() };
            Data { head, ..data.clone() }
        };
        let types = std::iter::once(data.clone()).chain(constructors.into_iter().map(as_type));
        Ok(Declaration::TypeData(types.map(|data| Declaration::Data(data.into())).collect()))
    }
}
