//! From the translator's graph to instructions, in one walk that allocates registers as it goes.
//!
//! The walk carries [`Holdings`]: where each live variable is, in which forms, and what is known of it. A tag is
//! tested when a step first needs it, and a number is boxed when a step first needs its word, so arithmetic runs
//! on raw registers. A variable that loses its register goes to the slot that the translator gave it.
//!
//! A branch copies the holdings, and the paths into a join agree on new ones. A loop is written in up to two
//! versions, each with all the code that follows it up to the next loop: one that expects what the [`Forecast`]
//! says of its parameters, and one that takes anything.
//!
//! Every file here adds to the one [`Lowering`]. `holdings`, `registers`, `moves` and `checks` keep track of
//! variables, and the others write the code of steps.

mod arrays;
mod branches;
mod calls;
mod checks;
mod holdings;
mod joins;
mod moves;
mod nodes;
mod numbers;
mod primitives;
mod registers;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use gmachine_bytecode::Primitive;
use rustc_hash::FxHashMap;

use self::holdings::Holdings;
use self::joins::{Arrival, Version};
use super::convention::{Callee, DIRECT, state};
use super::fact::Fact;
use super::forecast::Forecast;
use super::instruction::{Binary, Instruction, Label, Memory, Register, Test};
use super::listing::Listing;
use super::processor::{FUEL, TEMP};
use crate::code::{Code, Ip, RoutineRef};
use crate::heap::RESERVE;
use crate::operations::crossing::{CodeOffset, Helper, Snapshot};
use crate::translate::graph::{Action, BlockId, Graph, Step, Variable};
use crate::translate::{Analysis, StepAddress};
use crate::word::Tag;

/// A routine with a larger frame, or with more operands, stays with the interpreter. So what one routine builds
/// and boxes between two heap checks is well within the nursery's reserve.
const MOST_SLOTS: usize = 256;
const MOST_OPERANDS: usize = RESERVE / 8;
/// So does one whose listing takes more work than this.
const MOST_WORK: usize = 1 << 17;

/// `Break` if the path has ended.
type Flow = ControlFlow<()>;

/// What the code of a routine refers to.
pub(super) struct Surroundings<'a> {
    pub routine: RoutineRef,
    pub code: &'a Code,
    /// The interpreter's code for the same steps.
    pub steps: &'a [StepAddress],
    /// Where the routines that are compiled already are called directly.
    pub entries: &'a FxHashMap<RoutineRef, Callee<CodeOffset>>,
    pub is_metered: bool,
    pub helper: fn(Primitive) -> Helper,
}

pub(super) struct Lowered {
    pub entries: [Label; DIRECT + 1],
    pub callee: Callee<Label>,
    /// The code that each of these `Warm` operations is to go on in.
    pub warm_entries: Vec<(Ip, Label)>,
    #[allow(clippy::vec_box, reason = "the code holds their addresses")]
    pub snapshots: Vec<Box<Snapshot>>,
}

struct Lowering<'a> {
    graph: &'a Graph,
    analysis: &'a Analysis,
    surroundings: &'a Surroundings<'a>,
    forecast: Forecast,
    first_steps: Vec<usize>,
    weights: Vec<usize>,
    out: &'a mut Listing,
    lowered: Lowered,
    /// The step that is being written, by its block and its place in it.
    place: (BlockId, usize),
    holdings: Holdings,
    /// The registers that this step is using, which must not be given away.
    locked: u64,
    /// Counts steps, to tell which variable has been idle for longest.
    clock: u32,
    /// The constructor that the last branch has found.
    examined: Option<(Register, Tag)>,
    /// The paths that branches have begun. The last is written first.
    paths: Vec<Path>,
    joins: BTreeMap<BlockId, Vec<Arrival>>,
    versions: Vec<Version>,
}

/// A block that is about to be written, and how it finds things.
struct Path {
    block: BlockId,
    label: Label,
    holdings: Holdings,
    examined: Option<(Register, Tag)>,
}

/// Writes a routine to the listing, unless it is too large.
pub(super) fn lower(analysis: &Analysis, surroundings: &Surroundings, out: &mut Listing) -> Option<Lowered> {
    let graph = &analysis.graph;
    let steps = graph.blocks.iter().flat_map(|block| &block.steps);
    let operands: usize = steps.map(|step| 1 + step.inputs.len()).sum();
    if analysis.allocation.slot_count() > MOST_SLOTS || operands > MOST_OPERANDS {
        return None;
    }
    // The forecast, and the search for a version, can take time in proportion to this.
    out.work += operands * operands / 2048;
    let entries = std::array::from_fn(|_| out.label());
    let mut lowering = Lowering {
        graph,
        analysis,
        surroundings,
        forecast: Forecast::of(graph),
        first_steps: graph.first_steps(),
        weights: graph.weights(),
        out,
        lowered: Lowered {
            entries,
            callee: Callee { direct: entries[DIRECT], raw: None },
            warm_entries: Vec::new(),
            snapshots: Vec::new(),
        },
        place: (BlockId(0), 0),
        holdings: Holdings::default(),
        locked: 0,
        clock: 0,
        examined: None,
        paths: Vec::new(),
        joins: BTreeMap::new(),
        versions: Vec::new(),
    };
    let mut next = Some(lowering.write_entries());
    while let Some(block) = next {
        lowering.block(block);
        if lowering.is_too_long() {
            return None;
        }
        next = lowering.start_path().or_else(|| lowering.start_join()).or_else(|| lowering.start_version());
    }
    Some(lowering.lowered)
}

impl<'a> Lowering<'a> {
    fn is_too_long(&self) -> bool {
        self.out.work > MOST_WORK
    }

    fn start_path(&mut self) -> Option<BlockId> {
        let Path { block, label, holdings, examined } = self.paths.pop()?;
        self.out.start_chunk(label, false);
        (self.holdings, self.examined) = (holdings, examined);
        Some(block)
    }

    fn block(&mut self, block: BlockId) {
        for (index, step) in self.graph[block].steps.iter().enumerate() {
            (self.place, self.locked) = ((block, index), 0);
            self.clock += 1;
            if self.step(step).is_break() || self.is_too_long() {
                return;
            }
            self.release_dying();
        }
    }

    fn step(&mut self, step: &'a Step) -> Flow {
        match step.action {
            Action::Load(value) => self.define_constant(step, value),
            Action::LoadCaf(caf) => self.load_caf(step, caf),
            Action::Reserve => self.fall_back_if(Test::is_nursery_full()),
            Action::Build { header, tag } => self.build(step, header, tag),
            Action::Select(selector) => self.select(step, selector),
            Action::Fill => self.fill(step),
            Action::Evaluate => self.require(step.inputs[0], Fact::Evaluated)?,
            Action::Expect(tag) => {
                self.require(step.inputs[0], Fact::Tagged(tag))?;
                self.examined = Some((self.word(step.inputs[0]), tag));
            }
            Action::Unpack => self.unpack(step),
            Action::Primitive(primitive, _) => self.primitive(step, primitive)?,
            Action::Call(routine) => self.call(step, Some(routine)),
            Action::Apply => self.call(step, None),
            Action::Charge => self.charge(step.unpaid),
            Action::Surcharge(cost) => {
                self.charge(cost);
                self.count(state::SURCHARGES, cost);
            }
            Action::CountReduction => self.count(state::REDUCTIONS, 1),
            Action::Warm(_) => {}
            Action::Observe => return self.fall_back(),
            Action::Jump(target) => self.jump(step, target),
            Action::TailCall(routine) => self.tail_call(step, Some(routine)),
            Action::TailApply => self.tail_call(step, None),
            Action::Return => self.return_results(step),
            Action::Unwind => self.unwind(step),
            Action::Case { ref arms, default } => self.case(step.inputs[0], arms, default),
            Action::NumberCase { ref arms, default } => self.number_case(step.inputs[0], arms, default)?,
            Action::Branch { primitive, yes, no, .. } => self.branch(step, primitive, yes, no)?,
        }
        Flow::Continue(())
    }

    /// Pays, or lets the interpreter find that the fuel is short. The step must not fall back afterwards.
    fn charge(&mut self, cost: u32) {
        if cost > 0 {
            let short = self.aside(|this| {
                this.out.modify(Binary::Add, FUEL, cost as i32);
                _ = this.fall_back();
            });
            self.emit(Instruction::Deduct(FUEL, cost as i32, short));
        }
    }

    fn count(&mut self, counter: Memory, more: u32) {
        self.out.load(TEMP, counter);
        self.out.modify(Binary::Add, TEMP, more as i32);
        self.out.store(counter, TEMP);
    }

    fn current_step(&self) -> &'a Step {
        &self.graph[self.place.0].steps[self.place.1]
    }

    /// The interpreter's code for this step, or for one so many further on.
    fn address(&self, ahead: usize) -> StepAddress {
        self.surroundings.steps[self.first_steps[self.place.0.0] + self.place.1 + ahead]
    }

    /// The inputs of this step that nothing uses after it.
    fn dying(&self) -> &'a [Variable] {
        &self.analysis.liveness.dying[self.place.0.0][self.place.1]
    }

    fn release_dying(&mut self) {
        let dying = self.dying();
        self.holdings.retain(|holding| !dying.contains(&holding.variable));
    }

    /// Writes code that leaves this path, after which the holdings are as they were.
    fn detour(&mut self, write: impl FnOnce(&mut Self)) {
        let (holdings, locked) = (self.holdings.clone(), self.locked);
        self.out.work += holdings.len() / 4;
        write(self);
        (self.holdings, self.locked) = (holdings, locked);
    }

    /// Writes a detour that is seldom taken, and gives its label.
    fn aside(&mut self, write: impl FnOnce(&mut Self)) -> Label {
        let (label, current) = (self.out.label(), self.out.current);
        self.out.start_chunk(label, true);
        self.detour(write);
        self.out.current = current;
        label
    }

    fn emit(&mut self, instruction: Instruction) {
        self.out.emit(instruction);
    }
}
