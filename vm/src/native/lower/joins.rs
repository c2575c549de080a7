//! Jumps: to a join, whose paths agree on where things are, and to a loop, which has up to two versions.

use super::Lowering;
use super::holdings::{Form, Holding, Holdings};
use crate::native::fact::Fact;
use crate::native::instruction::{Instruction, Label, Register};
use crate::native::listing::ChunkId;
use crate::translate::graph::{BlockId, Operand, Step, Variable};

/// The parameters of a loop leave this many registers of each kind to its body.
const KEPT_FREE: usize = 2;

/// A path that has reached a join, and waits for the others.
pub(super) struct Arrival {
    chunk: ChunkId,
    place: (BlockId, usize),
    holdings: Holdings,
}

/// One version of a loop.
pub(super) struct Version {
    head: BlockId,
    /// Whether it requires what is expected of its parameters.
    is_expectant: bool,
    label: Label,
    holdings: Holdings,
    is_written: bool,
}

/// A variable that wants a register for one of its forms, and the one that would save a move.
struct Claim {
    holding: usize,
    form: Form,
    preferred: Option<Register>,
}

impl Lowering<'_> {
    pub(super) fn jump(&mut self, step: &Step, target: BlockId) {
        if self.forecast.block(target).is_loop {
            return self.enter_loop(target, &step.inputs, step.unpaid);
        }
        let holdings = std::mem::take(&mut self.holdings);
        self.joins.entry(target).or_default().push(Arrival {
            chunk: self.out.current,
            place: self.place,
            holdings,
        });
    }

    /// What a variable of a block is, on a path that jumps there with these arguments.
    fn argument(&self, block: BlockId, arguments: &[Operand], variable: Variable) -> Operand {
        let position = self.graph[block].parameters.iter().position(|parameter| *parameter == variable);
        position.map_or(Operand::Variable(variable), |position| arguments[position])
    }

    fn used_parameters(&self, block: BlockId) -> impl Iterator<Item = Variable> {
        self.graph[block].parameters.iter().copied().filter(|parameter| self.is_used(*parameter))
    }

    /// Ends this path with a jump to code that has these holdings.
    fn go_to(&mut self, block: BlockId, arguments: &[Operand], unpaid: u32, target: &Holdings, label: Label) {
        let goals = self.goals(target, |variable| self.argument(block, arguments, variable));
        self.out.work += goals.len();
        self.prepare(&goals);
        self.charge(unpaid);
        self.transfer(&goals);
        self.out.jump(label);
    }

    /// Goes on with the earliest join. Every path to it has arrived, since jumps lead forwards.
    pub(super) fn start_join(&mut self) -> Option<BlockId> {
        let (block, arrivals) = self.joins.pop_first()?;
        let (target, label) = (self.agree(block, &arrivals), self.out.label());
        for Arrival { chunk, place, holdings } in arrivals {
            (self.out.current, self.place, self.holdings, self.locked) = (chunk, place, holdings, 0);
            let step = self.current_step();
            self.go_to(block, &step.inputs, step.unpaid, &target, label);
            if self.is_too_long() {
                break;
            }
        }
        self.out.start_chunk(label, false);
        self.holdings = target;
        Some(block)
    }

    /// Keeps what all paths know, and the copies that all have. A number that any has only raw stays raw.
    fn agree(&mut self, block: BlockId, arrivals: &[Arrival]) -> Holdings {
        let (mut target, mut claims) = (Holdings::default(), Vec::new());
        let live = self.analysis.liveness.live_in[block.0].iter().copied();
        for variable in self.used_parameters(block).chain(live) {
            let source = |Arrival { place, holdings, .. }: &Arrival| {
                holdings.of(self.argument(block, &self.graph[place.0].steps[place.1].inputs, variable))
            };
            let sources: Vec<_> = arrivals.iter().map(source).collect();
            let all = |test: &dyn Fn(&Holding) -> bool| sources.iter().all(test);
            let first = sources[0];
            let mut holding =
                Holding::new(variable, sources.iter().fold(first.fact, |fact, next| fact.or(next.fact)));
            holding.last_use = sources.iter().map(|source| source.last_use).max().unwrap_or(0);
            holding.constant = first.constant.filter(|_| all(&|source| source.constant == first.constant));
            let is_word = !holding.fact.is_number() || all(&|source| source.has(Form::Word));
            let main = if is_word { Form::Word } else { Form::Raw };
            let is_saved =
                all(&|source| source.slot == Some(main) && self.home(source.variable) == self.home(variable));
            holding.slot = is_saved.then_some(main);
            for form in [Form::Word, Form::Raw].into_iter().filter(|_| holding.constant.is_none()) {
                let preferred = sources.iter().find_map(|source| source.register(form));
                let is_shared = preferred.is_some()
                    && all(&|source| source.register(form).is_some() || source.constant.is_some());
                let is_possible = form == Form::Word || holding.fact.has_raw_form();
                if (is_shared && is_possible) || (form == main && !is_saved) {
                    claims.push(Claim { holding: target.len(), form, preferred });
                }
            }
            target.push(holding);
        }
        self.out.work += target.len() * arrivals.len();
        self.grant(&mut target, claims, 0);
        target
    }

    /// Gives registers to the first claims, as long as more than `kept` are left, and slots to the others.
    fn grant(&self, holdings: &mut Holdings, mut claims: Vec<Claim>, kept: usize) {
        let mut left = [false, true].map(|is_float| self.registers(is_float).count() - kept);
        claims.retain(|claim| {
            let holding = &mut holdings[claim.holding];
            let left = &mut left[usize::from(holding.is_float(claim.form))];
            if *left > 0 {
                *left -= 1;
                return true;
            }
            if holding.slot.is_none() && (claim.form == Form::Word || holding.fact.is_number()) {
                holding.slot = Some(claim.form);
            }
            false
        });
        let mut taken = 0;
        for is_first_round in [true, false] {
            for claim in &claims {
                let holding = &mut holdings[claim.holding];
                let is_free = |register: &Register| taken & register.bit() == 0;
                let choice = match is_first_round {
                    true => claim.preferred.filter(is_free),
                    false => self.registers(holding.is_float(claim.form)).find(is_free),
                };
                if let (None, Some(register)) = (holding.register(claim.form), choice) {
                    *holding.register_mut(claim.form) = Some(register);
                    taken |= register.bit();
                }
            }
        }
    }
}

/// Loops.
impl Lowering<'_> {
    /// Jumps to the version that expects most, if the arguments turn out to be as it expects.
    fn enter_loop(&mut self, head: BlockId, arguments: &[Operand], unpaid: u32) {
        let expectations = self.used_parameters(head).map(|parameter| {
            (self.argument(head, arguments, parameter), self.forecast.variable(parameter).expected)
        });
        let doubts: Vec<_> =
            expectations.filter(|(operand, fact)| !self.holdings.of(*operand).fact.implies(*fact)).collect();
        let is_possible = |&(operand, fact): &(Operand, Fact)| {
            let holding = self.holdings.of(operand);
            let agrees = doubts.iter().all(|other| other.0 != operand || other.1.admits(fact));
            holding.constant.is_none() && holding.fact.admits(fact) && agrees
        };
        if !doubts.iter().all(is_possible) {
            return self.enter_version(head, false, arguments, unpaid);
        }
        if !doubts.is_empty() {
            let otherwise = self.aside(|this| this.enter_version(head, false, arguments, unpaid));
            for (operand, fact) in doubts {
                self.guard(operand, fact, otherwise);
            }
        }
        self.enter_version(head, true, arguments, unpaid);
    }

    fn enter_version(&mut self, head: BlockId, is_expectant: bool, arguments: &[Operand], unpaid: u32) {
        let known = self
            .versions
            .iter()
            .position(|version| (version.head, version.is_expectant) == (head, is_expectant));
        let index = known.unwrap_or_else(|| {
            let holdings = self.plan_version(head, is_expectant, arguments);
            self.add_version(head, is_expectant, holdings);
            self.versions.len() - 1
        });
        let Version { label, ref holdings, .. } = self.versions[index];
        self.go_to(head, arguments, unpaid, &holdings.clone(), label);
    }

    /// Has a version of a loop, or of the whole routine, written later.
    pub(super) fn add_version(&mut self, head: BlockId, is_expectant: bool, holdings: Holdings) -> Label {
        let label = self.out.label();
        self.versions.push(Version { head, is_expectant, label, holdings, is_written: false });
        label
    }

    /// Chooses where a loop has its parameters, close to where the first path to reach it has them.
    ///
    /// Those that change get registers first. One that does not is saved once, before the loop, so it costs nothing
    /// to take its register away. It has none if a call would do that in each turn.
    fn plan_version(&self, head: BlockId, is_expectant: bool, arguments: &[Operand]) -> Holdings {
        let (mut target, mut claims) = (Holdings::default(), Vec::new());
        let body = self.forecast.block(head);
        let mut parameters: Vec<_> = self.used_parameters(head).collect();
        parameters.sort_by_key(|parameter| self.forecast.variable(*parameter).is_invariant);
        for parameter in parameters {
            let guess = self.forecast.variable(parameter);
            let fact = if is_expectant { guess.expected } else { Fact::Unknown };
            let mut holding = Holding {
                last_use: self.clock + u32::from(!guess.is_invariant),
                ..Holding::new(parameter, fact)
            };
            let is_raw = fact.is_number() || (guess.is_invariant && fact.has_raw_form());
            let form = if is_raw { Form::Raw } else { Form::Word };
            if guess.is_invariant {
                let stays_raw = fact.is_number() && !body.has_calls && !body.has_nodes;
                holding.slot = Some(if stays_raw { Form::Raw } else { Form::Word });
            }
            if !guess.is_invariant || (guess.is_used_in_loop && !body.has_calls) {
                let source = self.holdings.of(self.argument(head, arguments, parameter));
                let preferred = source.register(form).or(source.word.filter(|_| !holding.is_float(form)));
                claims.push(Claim { holding: target.len(), form, preferred });
            }
            target.push(holding);
        }
        self.grant(&mut target, claims, KEPT_FREE);
        target
    }

    /// Goes on with a version that has been jumped to, an expectant one if there is any.
    pub(super) fn start_version(&mut self) -> Option<BlockId> {
        let unwritten = self.versions.iter_mut().rev().filter(|version| !version.is_written);
        let version = unwritten.max_by_key(|version| version.is_expectant)?;
        version.is_written = true;
        let (head, label, holdings) = (version.head, version.label, version.holdings.clone());
        (self.place, self.locked) = ((head, 0), 0);
        if !self.has_warm_entry(0) {
            let arguments: Vec<_> =
                self.graph[head].parameters.iter().copied().map(Operand::Variable).collect();
            let entry = self.aside(|this| {
                this.start_from_frame(this.used_parameters(head).collect());
                this.enter_loop(head, &arguments, 0);
            });
            self.lowered.warm_entries.push((self.address(0).ip, entry));
        }
        self.out.start_chunk(label, false);
        self.emit(Instruction::Align);
        self.holdings = holdings;
        Some(head)
    }

    /// Whether the `Warm` step so many further on leads to code already.
    pub(super) fn has_warm_entry(&self, ahead: usize) -> bool {
        self.lowered.warm_entries.iter().any(|(warm, _)| *warm == self.address(ahead).ip)
    }

    /// Takes these variables to be as the interpreter leaves them, and no others to be live.
    pub(super) fn start_from_frame(&mut self, variables: Vec<Variable>) {
        self.holdings.clear();
        for variable in variables {
            let form = self.saved_form(variable);
            let fact = if form == Form::Raw { Fact::Double } else { Fact::Unknown };
            self.hold(Holding { slot: Some(form), ..Holding::new(variable, fact) });
        }
    }
}
