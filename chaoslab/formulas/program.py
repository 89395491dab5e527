"""Recurrences: trees compiled to a register program, which is run over many lanes at once."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from chaoslab.arrays import Floats, pack
from chaoslab.formulas.tree import Node, call, fold, multiply_out_powers, number, walk

# Lanes run at a time: enough to pay for an instruction's dispatch, few enough to stay in cache.
_BLOCK = 128

# Operations that the interpreter lacks, in terms of those that it has.
_REWRITES: dict[str, Callable[..., Node]] = {
    "negative": lambda a: number(-a.value) if a.op == "number" else call("multiply", a, -1),
    "greater": lambda a, b: call("less", b, a),
    "greater_equal": lambda a, b: call("less_equal", b, a),
    "not_equal": lambda a, b: number(1) - call("equal", a, b),
    "sign": lambda a: call("less", 0, a) - call("less", a, 0) + call("subtract", a, a),
    "ceil": lambda a: call("floor", a * -1) * -1,
    "mod": lambda a, b: call("subtract", a, call("floor", _quotient(a, b)) * b),
}


class Program:
    """The recurrence ``name' = tree`` for every item of ``updates``, all taken at once.

    The first ``recorded`` names can be traced step by step. Any other name in the trees is one of
    ``parameters``. What does not depend on the state is worked out once, and what appears twice
    is worked out once a step.
    """

    def __init__(
        self, updates: Mapping[str, Node], parameters: Sequence[str], recorded: int = 0
    ) -> None:
        # Imported here so that numba loads with the first orbit, not with the package.
        from chaoslab.formulas.interpreter import COSTS, OPCODES, interpret

        self._interpret = interpret
        self._recorded = recorded
        roots = [fold(multiply_out_powers(tree), _rewrite) for tree in updates.values()]
        # A state that only takes over another's value must read it before that one changes.
        roots = [call("copy", root) if root.op == "name" else root for root in roots]
        nodes = list(walk(roots))
        constants = list(dict.fromkeys(node.value for node in nodes if node.op == "number"))

        # Registers hold the state, the parameters, the constants, and then one result each.
        known: dict[object, int] = {
            key: index for index, key in enumerate([*updates, *parameters, *constants])
        }
        varying = set(range(len(updates)))
        register: dict[Node, int] = {}
        once: list[list[int]] = []
        each_step: list[list[int]] = []
        for node in nodes:
            if not node.args:
                register[node] = known[node.name if node.op == "name" else node.value]
                continue
            args = [register[arg] for arg in node.args]
            key = (node.op, *args)
            if key not in known:
                known[key] = len(known)
                instruction = [OPCODES[node.op], known[key], *(args * 3)[:3]]
                if varying.isdisjoint(args):
                    once.append(instruction)
                else:
                    varying.add(known[key])
                    each_step.append(instruction)
            register[node] = known[key]
        for state, root in enumerate(roots):
            each_step.append([OPCODES["copy"], state, *[register[root]] * 3])

        self.cost = sum(COSTS[instruction[0]] for instruction in each_step)
        self._code = np.array(once + each_step, dtype=np.uint32)
        self._loop_start = len(once)
        self._constants = np.array(constants, dtype=np.float64)
        self._registers = len(known)
        self._states, self._operations = len(updates), list(OPCODES)
        self.length = len(each_step)

    def listing(self) -> dict[str, Any]:
        """The program as strict JSON, for assets/js/sketch/compile.js."""
        return {
            "operations": self._operations,
            "code": self._code.ravel().tolist(),
            "loopStart": self._loop_start,
            "states": self._states,
            "constants": pack(self._constants),
            "registers": self._registers,
        }

    def advance(self, state: Floats, parameters: Floats, steps: int) -> None:
        """Move ``state`` (names, lanes) on in place; ``parameters`` is (names, lanes or 1)."""
        self._run(state, parameters, np.empty((steps, 0, state.shape[1])))

    def trace(self, state: Floats, parameters: Floats, count: int, apart: int = 1) -> Floats:
        """As :meth:`advance`, and return states ``apart`` steps apart: (count, recorded, lanes)."""
        trace = np.empty((count, self._recorded, state.shape[1]))
        if apart == 1:
            self._run(state, parameters, trace)
            return trace
        for row in trace:
            self.advance(state, parameters, apart)
            row[:] = state[: self._recorded]
        return trace

    def _run(self, state: Floats, parameters: Floats, trace: Floats) -> None:
        if parameters.shape[1] not in (1, state.shape[1]):
            raise ValueError("There must be one set of parameters, or one for each lane.")
        # The padding keeps registers from lying a whole page apart, which stalls the processor.
        registers = np.empty((self._registers, _BLOCK + 8))
        self._interpret(
            self._code,
            self._loop_start,
            self._constants,
            np.ascontiguousarray(parameters),
            state,
            trace,
            registers,
            registers.view(np.int64),
            _BLOCK,
        )


def _quotient(a: Node, b: Node) -> Node:
    return a if b.equals(1) else call("divide", a, b)


def _rewrite(node: Node, args: list[Node]) -> Node:
    if node.op in _REWRITES:
        return _REWRITES[node.op](*args)
    return Node(node.op, tuple(args)) if args else node
