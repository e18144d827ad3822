//! Processes. Each is a coroutine, and they take turns. None loses its turn inside a monitor,
//! except by `wait` or `signal`.

use std::collections::VecDeque;
use std::io::Write;
use std::rc::Rc;
use std::time::{Duration, Instant};

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};
use modlens_syntax::turing::Kind;
use rustc_hash::FxHashMap;

use super::calls::Invocation;
use super::code::{Expression, Type};
use super::value::{Store, Value};
use super::{Machine, Outcome, Process, fail};
use crate::stack::{self, StackLimit};

const MAIN: ProcessId = 0;
const FORKED_STACK: usize = 16 << 20;
const MOST_PROCESSES: usize = 10_000;
const ROUNDS_IN_A_TURN: u32 = 10;
const DEFAULT_PRIORITY: i64 = 1000;

type ProcessId = usize;

#[derive(Default)]
pub(super) struct Scheduler {
    ready: VecDeque<ProcessId>,
    sleeping: Vec<Sleeping>,
    paused: Vec<Paused>,
    pub(super) simulated_time: i64,
    /// The queue of each condition.
    pub(super) conditions: Vec<Vec<Waiting>>,
    /// How many processes have signalled, and must get their monitor back before anyone else runs.
    signallers: usize,
    forked: Vec<Forked>,
    last_id: ProcessId,
}

/// A process in a `delay`. The one that wakes first sorts first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Sleeping {
    until: Instant,
    id: ProcessId,
}

/// A process in a `pause`, or in a `wait` with a timeout.
struct Paused {
    /// In simulated time.
    until: i64,
    id: ProcessId,
}

/// A process in a `wait`.
pub(super) struct Waiting {
    priority: i64,
    id: ProcessId,
}

/// A process that has no coroutine yet.
struct Forked {
    id: ProcessId,
    invocation: Invocation,
}

pub(super) struct Turn<'p> {
    id: ProcessId,
    yielder: &'p Yielder<(), ()>,
    rounds: u32,
    /// How many monitors it is inside.
    pub(super) monitors: usize,
    pub(super) priority: i64,
}

/// The run ends when no process can go on.
pub(super) fn run(machine: &Rc<Machine>) -> Outcome<()> {
    let mut processes = FxHashMap::default();
    processes.insert(MAIN, start(machine, MAIN, None)?);
    machine.scheduler.borrow_mut().ready.push_back(MAIN);
    loop {
        let Some(id) = machine.scheduler.borrow_mut().next() else { break };
        if let Some(process) = processes.get_mut(&id)
            && let CoroutineResult::Return(outcome) = process.resume(())
        {
            outcome?;
            processes.remove(&id);
        }
        let forked = std::mem::take(&mut machine.scheduler.borrow_mut().forked);
        for Forked { id, invocation } in forked {
            if processes.len() >= MOST_PROCESSES {
                return fail(format!("more than {MOST_PROCESSES} processes are running"));
            }
            processes.insert(id, start(machine, id, Some(invocation))?);
        }
    }
    if processes.contains_key(&MAIN) {
        return fail("deadlock: the main program waits, and no process is left to signal it");
    }
    Ok(())
}

/// With no invocation, it runs the main program.
fn start(
    machine: &Rc<Machine>,
    id: ProcessId,
    invocation: Option<Invocation>,
) -> Outcome<Coroutine<(), (), Outcome<()>>> {
    let machine = machine.clone();
    let size = if id == MAIN { stack::SIZE } else { FORKED_STACK };
    let stack = DefaultStack::new(size)
        .or_else(|error| fail(format!("cannot start a process: {error}")))?;
    Ok(Coroutine::with_stack(stack, move |yielder, ()| {
        let turn = Turn { id, yielder, rounds: 0, monitors: 0, priority: DEFAULT_PRIORITY };
        let mut process = Process {
            machine: &machine,
            turn,
            stack: StackLimit::new(size),
            locals: Store::of_length(0),
            object: None,
        };
        if let Some(invocation) = invocation {
            process.invoke(invocation)?;
        } else {
            process.block(&machine.program.constants)?;
            process.block(&machine.program.start)?;
        }
        Ok(())
    }))
}

impl Scheduler {
    pub(super) fn new_condition(&mut self) -> usize {
        self.conditions.push(Vec::new());
        self.conditions.len() - 1
    }

    /// Simulated time moves on only when nothing else can happen.
    fn next(&mut self) -> Option<ProcessId> {
        self.wake_sleepers();
        if let Some(id) = self.ready.pop_front() {
            return Some(id);
        }
        let earliest = (0..self.paused.len()).min_by_key(|&index| self.paused[index].until)?;
        let Paused { until, id } = self.paused.remove(earliest);
        self.simulated_time = until;
        Some(id)
    }

    /// Waits for the first of them if there is nothing else to do.
    fn wake_sleepers(&mut self) {
        self.sleeping.sort_unstable();
        let is_idle = self.ready.is_empty() && self.paused.is_empty();
        if is_idle && let Some(first) = self.sleeping.first() {
            sleep(first.until.saturating_duration_since(Instant::now()));
        }
        for woken in self.sleeping.extract_if(.., |it| it.until <= Instant::now()) {
            self.ready.push_back(woken.id);
        }
    }

    fn pause(&mut self, id: ProcessId, time: i64) {
        let until = self.simulated_time + time.max(0);
        self.paused.push(Paused { until, id });
    }
}

fn sleep(duration: Duration) {
    _ = std::io::stdout().flush();
    std::thread::sleep(duration);
}

impl Process<'_> {
    /// At the end of each round of a loop.
    pub(super) fn offer_turn(&mut self) {
        self.turn.rounds += 1;
        if self.turn.rounds >= ROUNDS_IN_A_TURN {
            self.turn.rounds = 0;
            let is_alone = self.machine.scheduler.borrow().last_id == MAIN;
            if self.turn.monitors == 0 && !is_alone {
                self.suspend(|scheduler, id| scheduler.ready.push_back(id));
            }
        }
    }

    pub(super) fn leave_monitor(&mut self) {
        self.turn.monitors -= 1;
        if self.turn.monitors == 0 && self.machine.scheduler.borrow().signallers > 0 {
            self.suspend(|scheduler, id| scheduler.ready.push_back(id));
        }
    }

    pub(super) fn delay(&mut self, milliseconds: i64) {
        let duration = Duration::from_millis(milliseconds.max(0) as u64);
        if self.turn.monitors > 0 {
            sleep(duration);
            return;
        }
        let until = Instant::now() + duration;
        self.suspend(|scheduler, id| scheduler.sleeping.push(Sleeping { until, id }));
    }

    pub(super) fn process_command(
        &mut self,
        keyword: Kind,
        first: &Expression,
        rest: &[Expression],
    ) -> Outcome<()> {
        if keyword == Kind::ForkKw {
            return self.fork(first, rest.first());
        }
        let subject = self.value(first)?;
        let amount = match rest.first() {
            Some(amount) => Some(self.value(amount)?.int()?),
            None => None,
        };
        if keyword == Kind::PauseKw {
            let time = subject.int()?;
            self.suspend(|scheduler, id| scheduler.pause(id, time));
            return Ok(());
        }
        let Value::Condition(kind, queue) = subject else { return subject.mismatch("a condition") };
        let &Type::Condition { is_immediate, has_timeout } = self.type_of(kind) else {
            return subject.mismatch("a condition");
        };
        // The amount of a `wait` is a timeout or a priority, as the condition's type says.
        match keyword {
            Kind::WaitKw if has_timeout => self.wait(queue, 0, amount),
            Kind::WaitKw => self.wait(queue, amount.unwrap_or(0), None),
            _ => self.signal(queue, is_immediate),
        }
        Ok(())
    }

    fn fork(&mut self, call: &Expression, succeeded: Option<&Expression>) -> Outcome<()> {
        let invocation = if let Expression::Apply(callee, arguments) = call {
            let callee = self.read(callee)?;
            self.prepare(callee, arguments)?
        } else {
            let callee = self.read(call)?;
            self.prepare(callee, &[])?
        };
        if let Some(flag) = succeeded {
            let flag = self.place(flag)?;
            self.store(&flag, Value::Boolean(true))?;
        }
        let mut scheduler = self.machine.scheduler.borrow_mut();
        scheduler.last_id += 1;
        let id = scheduler.last_id;
        scheduler.forked.push(Forked { id, invocation });
        scheduler.ready.push_back(id);
        Ok(())
    }

    fn wait(&mut self, queue: usize, priority: i64, timeout: Option<i64>) {
        self.suspend(|scheduler, id| {
            let waiting = &mut scheduler.conditions[queue];
            let position = waiting.partition_point(|other| other.priority <= priority);
            waiting.insert(position, Waiting { priority, id });
            if let Some(timeout) = timeout {
                scheduler.pause(id, timeout);
            }
        });
        // After a timeout it is still in the queue.
        self.machine.scheduler.borrow_mut().conditions[queue].retain(|it| it.id != self.turn.id);
    }

    /// On an immediate condition the woken process runs at once, and the signaller next.
    fn signal(&mut self, queue: usize, is_immediate: bool) {
        let mut scheduler = self.machine.scheduler.borrow_mut();
        let waiting = &mut scheduler.conditions[queue];
        if waiting.is_empty() {
            return;
        }
        let woken = waiting.remove(0).id;
        scheduler.paused.retain(|it| it.id != woken);
        if !is_immediate {
            scheduler.ready.push_back(woken);
            return;
        }
        scheduler.signallers += 1;
        drop(scheduler);
        self.suspend(|scheduler, id| {
            scheduler.ready.push_front(id);
            scheduler.ready.push_front(woken);
        });
        self.machine.scheduler.borrow_mut().signallers -= 1;
    }

    /// `enqueue` says when it is to go on.
    fn suspend(&mut self, enqueue: impl FnOnce(&mut Scheduler, ProcessId)) {
        enqueue(&mut self.machine.scheduler.borrow_mut(), self.turn.id);
        self.turn.yielder.suspend(());
    }
}
