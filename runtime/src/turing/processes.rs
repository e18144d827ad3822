//! Processes. Each is a coroutine, and they take turns. None loses its turn inside a monitor, except by `wait` or `signal`.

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

type ProcessId = usize;

#[derive(Default)]
pub(super) struct Scheduler {
    ready: VecDeque<ProcessId>,
    /// The ones that `delay`, with their waking times.
    sleeping: Vec<(Instant, ProcessId)>,
    /// The ones that `pause`, with their simulated waking times.
    paused: Vec<(i64, ProcessId)>,
    pub(super) simulated_time: i64,
    /// For each condition the waiting processes, with their priorities.
    pub(super) conditions: Vec<Vec<(i64, ProcessId)>>,
    /// How many processes have signalled, and must get their monitor back before anyone else runs.
    signallers: usize,
    forked: Vec<(ProcessId, Invocation)>,
    last_id: ProcessId,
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
    let mut processes = FxHashMap::from_iter([(MAIN, start(machine, MAIN, None)?)]);
    machine.scheduler.borrow_mut().ready.push_back(MAIN);
    while let Some(id) = { machine.scheduler.borrow_mut().next() } {
        if let Some(CoroutineResult::Return(outcome)) =
            processes.get_mut(&id).map(|process| process.resume(()))
        {
            outcome?;
            processes.remove(&id);
        }
        for (id, invocation) in std::mem::take(&mut machine.scheduler.borrow_mut().forked) {
            if processes.len() >= MOST_PROCESSES {
                return fail(format!("more than {MOST_PROCESSES} processes are running"));
            }
            processes.insert(id, start(machine, id, Some(invocation))?);
        }
    }
    if processes.contains_key(&MAIN) {
        fail("deadlock: the main program waits, and no process is left to signal it")
    } else {
        Ok(())
    }
}

fn start(
    machine: &Rc<Machine>,
    id: ProcessId,
    invocation: Option<Invocation>,
) -> Outcome<Coroutine<(), (), Outcome<()>>> {
    let (machine, size) = (machine.clone(), if id == MAIN { stack::SIZE } else { FORKED_STACK });
    let stack = DefaultStack::new(size)
        .or_else(|error| fail(format!("cannot start a process: {error}")))?;
    Ok(Coroutine::with_stack(stack, move |yielder, ()| {
        let turn = Turn { id, yielder, rounds: 0, monitors: 0, priority: 1000 };
        let mut process = Process {
            machine: &machine,
            turn,
            stack: StackLimit::new(size),
            locals: Store::of_length(0),
            object: None,
        };
        match invocation {
            Some(invocation) => process.invoke(invocation).map(drop),
            None => process
                .block(&machine.program.constants)
                .and_then(|_| process.block(&machine.program.start))
                .map(drop),
        }
    }))
}

impl Scheduler {
    pub(super) fn new_condition(&mut self) -> usize {
        self.conditions.push(Vec::new());
        self.conditions.len() - 1
    }

    /// Simulated time moves on only when nothing else can happen.
    fn next(&mut self) -> Option<ProcessId> {
        self.sleeping.sort_unstable();
        if let Some(&(time, _)) =
            self.sleeping.first().filter(|_| self.ready.is_empty() && self.paused.is_empty())
        {
            sleep(time.saturating_duration_since(Instant::now()));
        }
        self.ready.extend(
            self.sleeping.extract_if(.., |(time, _)| *time <= Instant::now()).map(|(_, id)| id),
        );
        self.ready.pop_front().or_else(|| {
            let first = (0..self.paused.len()).min_by_key(|&index| self.paused[index].0)?;
            let (time, id) = self.paused.remove(first);
            self.simulated_time = time;
            Some(id)
        })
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
            let is_alone = { self.machine.scheduler.borrow().last_id == MAIN };
            if self.turn.monitors == 0 && !is_alone {
                self.suspend(|scheduler, id| scheduler.ready.push_back(id));
            }
        }
    }

    pub(super) fn leave_monitor(&mut self) {
        self.turn.monitors -= 1;
        if self.turn.monitors == 0 && { self.machine.scheduler.borrow().signallers > 0 } {
            self.suspend(|scheduler, id| scheduler.ready.push_back(id));
        }
    }

    pub(super) fn delay(&mut self, milliseconds: i64) {
        let duration = Duration::from_millis(milliseconds.max(0) as u64);
        if self.turn.monitors > 0 {
            sleep(duration)
        } else {
            self.suspend(|it, id| it.sleeping.push((Instant::now() + duration, id)))
        }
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
        let (subject, amount) =
            (self.value(first)?, rest.first().map(|amount| self.value(amount)?.int()).transpose()?);
        match (keyword, subject) {
            (Kind::PauseKw, time) => {
                let time = time.int()?.max(0);
                self.suspend(|it, id| it.paused.push((it.simulated_time + time, id)));
            }
            (_, Value::Condition(kind, queue))
                if let &Type::Condition { is_immediate, has_timeout } = self.type_of(kind) =>
            {
                match keyword {
                    Kind::WaitKw => self.wait(
                        queue,
                        amount.filter(|_| !has_timeout).unwrap_or(0),
                        amount.filter(|_| has_timeout),
                    ),
                    _ => self.signal(queue, is_immediate),
                }
            }
            (_, other) => return other.mismatch("a condition"),
        }
        Ok(())
    }

    fn fork(&mut self, call: &Expression, succeeded: Option<&Expression>) -> Outcome<()> {
        let (callee, arguments) = if let Expression::Apply(callee, arguments) = call {
            (&**callee, &**arguments)
        } else {
            (call, &[][..])
        };
        let callee = self.read(callee)?;
        let invocation = self.prepare(callee, arguments)?;
        if let Some(flag) = succeeded {
            let flag = self.place(flag)?;
            self.store(&flag, Value::Boolean(true))?;
        }
        let scheduler = &mut *self.machine.scheduler.borrow_mut();
        scheduler.last_id += 1;
        scheduler.forked.push((scheduler.last_id, invocation));
        scheduler.ready.push_back(scheduler.last_id);
        Ok(())
    }

    fn wait(&mut self, queue: usize, priority: i64, timeout: Option<i64>) {
        self.suspend(|scheduler, id| {
            let waiting = &mut scheduler.conditions[queue];
            waiting
                .insert(waiting.partition_point(|&(other, _)| other <= priority), (priority, id));
            scheduler
                .paused
                .extend(timeout.map(|timeout| (scheduler.simulated_time + timeout.max(0), id)));
        });
        self.machine.scheduler.borrow_mut().conditions[queue].retain(|&(_, id)| id != self.turn.id);
    }

    /// On an immediate condition the woken process runs at once, and the signaller next.
    fn signal(&mut self, queue: usize, is_immediate: bool) {
        let mut scheduler = self.machine.scheduler.borrow_mut();
        let Some((_, woken)) = (!scheduler.conditions[queue].is_empty())
            .then(|| scheduler.conditions[queue].remove(0))
        else {
            return;
        };
        scheduler.paused.retain(|&(_, id)| id != woken);
        if !is_immediate {
            return scheduler.ready.push_back(woken);
        }
        scheduler.signallers += 1;
        drop(scheduler);
        self.suspend(|scheduler, id| {
            [id, woken].into_iter().for_each(|id| scheduler.ready.push_front(id))
        });
        self.machine.scheduler.borrow_mut().signallers -= 1;
    }

    /// `enqueue` says when it is to go on.
    fn suspend(&mut self, enqueue: impl FnOnce(&mut Scheduler, ProcessId)) {
        enqueue(&mut self.machine.scheduler.borrow_mut(), self.turn.id);
        self.turn.yielder.suspend(());
    }
}
