//! The order of a block's bindings, some of which are strict.
//!
//! A lazy binding can be made before what it uses. A strict one is computed on the spot, so it comes after all
//! that it uses, directly or through lazy ones.

use gmc_enriched::{Binding, Expr, Local};
use gmc_source::work::spend;
use rustc_hash::{FxHashMap, FxHashSet};

/// Bindings by their positions in the block. Each layer sees those before it.
pub(super) enum Layer {
    Lazy(Vec<usize>),
    Strict(usize),
}

struct Order<'a> {
    is_strict: &'a [bool],
    uses: Vec<Vec<usize>>,
    is_placed: Vec<bool>,
    is_waiting: Vec<bool>,
    layers: Vec<Layer>,
}

/// The error is a strict binding that needs itself.
pub(super) fn layers(bindings: &[Binding], is_strict: &[bool]) -> Result<Vec<Layer>, usize> {
    let mut owners = FxHashMap::default();
    for (position, binding) in bindings.iter().enumerate() {
        owners.extend(binding.pattern.variables().into_iter().map(|variable| (variable, position)));
    }
    let uses_of = |binding: &Binding| {
        let mut uses = Vec::new();
        let whole = Expr::Lambda(vec![binding.pattern.clone()], Box::new(Expr::Fail));
        for expr in [&whole, &binding.value] {
            collect_uses(expr, &owners, &mut uses);
        }
        uses
    };
    let (uses, unset) = (bindings.iter().map(uses_of).collect(), vec![false; bindings.len()]);
    let mut order =
        Order { is_strict, uses, is_placed: unset.clone(), is_waiting: unset, layers: Vec::new() };
    for position in (0..bindings.len()).filter(|&position| is_strict[position]) {
        order.place(position)?;
    }
    order.place_lazily((0..bindings.len()).collect());
    Ok(order.layers)
}

fn collect_uses(expr: &Expr, owners: &FxHashMap<Local, usize>, uses: &mut Vec<usize>) {
    spend(1);
    match expr {
        Expr::Local(local) => uses.extend(owners.get(local)),
        _ => expr.for_each_child(&mut |child| collect_uses(child, owners, uses)),
    }
}

impl Order<'_> {
    fn place(&mut self, strict: usize) -> Result<(), usize> {
        if self.is_placed[strict] {
            return Ok(());
        } else if std::mem::replace(&mut self.is_waiting[strict], true) {
            return Err(strict);
        }
        let (mut pending, mut seen, mut lazy) = (self.uses[strict].clone(), FxHashSet::default(), Vec::new());
        while let Some(used) = pending.pop() {
            spend(1);
            if self.is_strict[used] {
                self.place(used)?;
            } else if !self.is_placed[used] && seen.insert(used) {
                lazy.push(used);
                pending.extend(&self.uses[used]);
            }
        }
        self.place_lazily(lazy);
        self.is_placed[strict] = true;
        self.layers.push(Layer::Strict(strict));
        Ok(())
    }

    fn place_lazily(&mut self, mut positions: Vec<usize>) {
        positions.retain(|&position| !std::mem::replace(&mut self.is_placed[position], true));
        if !positions.is_empty() {
            self.layers.push(Layer::Lazy(positions));
        }
    }
}
