//! The parts of a derived instance of `Data` that depend on the kind of its type.

use gmc_names::known;

use super::{Declarer, InstanceDraft, Methods};
use crate::ty::Type;

impl Declarer<'_, '_> {
    /// As in GHC, if every parameter is of the kind `Type`, the context asks `Data` of each, and one or two of them
    /// can be cast. Any other parameter needs only `Typeable`.
    pub(super) fn complete_data_instance(&self, draft: &mut InstanceDraft) {
        let (class, arguments) = self.view().spine(&draft.head);
        let (true, [subject], &Methods::Derived(methods)) =
            (class.is(known::data_class()), &arguments[..], &draft.methods)
        else {
            return;
        };
        let (head, parameters) = self.view().spine(subject);
        let kind = head
            .name()
            .and_then(|name| self.entities.ty(name))
            .map_or_else(Type::error, |it| it.kind.clone());
        let kinds = self.view().split_functions(&kind).0;
        let is_plain = kinds.len() == parameters.len()
            && kinds.iter().all(|it| self.view().whnf(it).is(known::type_kind()));
        let casts = if is_plain { parameters.len() } else { 0 };
        draft.methods =
            Methods::Derived(&methods[usize::from(casts != 1)..methods.len() - usize::from(casts != 2)]);
        if draft.infers_context {
            let class = if is_plain { class } else { Type::named(known::typeable_class()) };
            draft.context.extend(parameters.into_iter().map(|parameter| class.clone().apply(parameter)));
        }
    }
}
