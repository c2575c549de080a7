//! Bringing one of the module's own entities into scope.

use gmc_source::Global;
use gmc_source::work::spend;
use gmc_syntax::{Extension, ast};

use super::state::{Resolver, repeated};
use crate::context::Origin;
use crate::entity::{Entity, Sort, Strength};
use crate::scope::Source;

impl Resolver<'_> {
    pub(super) fn declare(&mut self, name: ast::Name, sort: Sort, parent: Option<Global>) {
        spend(4);
        let is_label =
            matches!(sort, Sort::Field) && parent.is_some() && !self.has(Extension::FieldSelectors);
        let entity = Entity {
            name: self.own(name.text),
            parent,
            fixity: None,
            strength: Strength::Full,
            is_label,
            sort,
        };
        if let Some(earlier) = self.scope.find(entity.space(), entity.name) {
            let meanings =
                self.scope.meanings(entity.space(), name).into_iter().flat_map(|meanings| meanings.iter());
            let mut places = meanings.filter_map(|meaning| match meaning.source {
                Source::Declaration(span) => Some(span),
                _ => None,
            });
            let error = repeated(name, places.next().unwrap_or(name.span), "definition");
            drop(places);
            let is_field = matches!(self.scope[earlier].sort, Sort::Field);
            return self.report(if is_field {
                error.note(
                    "a field is a function too; two types may share one only with `DuplicateRecordFields`",
                )
            } else {
                error
            });
        }
        let hides = matches!(self.context.origin, Origin::Prompt(_));
        let id = self.scope.add(&entity, &[Some(self.name), None], Source::Declaration(name.span), hides);
        self.declared.push(id);
    }
}
