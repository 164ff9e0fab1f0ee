"""What a Python algorithm is given: `search(problem, solution, run)`.

The long names are those of the ROAR-NET API. Every cost and move comes from ttbench's C code, through ctypes.
An algorithm needs to import this module only for type annotations.
"""

from __future__ import annotations

import ctypes
import os
from collections.abc import Callable, Iterable, Iterator
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_uint64, c_void_p
from typing import Any, NoReturn, Union

Assignments = tuple[tuple[int, int], ...]  # events and their positions
Parameters = dict[str, Union[int, float, str]]

NO_POSITION = -1
_ILLEGAL = 2**63 - 1
_LARGEST_INT = 2**31 - 1

# The result, and the arguments after the first, which is always the binding's handle.
_CALLS: dict[str, tuple[Any, ...]] = {
    "binding_anneal": (None, c_double, c_int64),
    "binding_cost": (c_int64,),
    "binding_count": (None, c_char_p, c_int64),
    "binding_descend": (c_bool,),
    "binding_events": (c_int,),
    "binding_goes_on": (c_bool,),
    "binding_load": (None, c_void_p),
    "binding_make": (c_bool, c_void_p, c_int),
    "binding_next_move": (c_int, c_void_p, c_void_p),
    "binding_positions": (ctypes.POINTER(c_int),),
    "binding_price": (c_int64, c_void_p, c_int),
    "binding_seconds": (c_double,),
    "binding_shake": (None, c_int),
    "binding_unit": (c_int64,),
}


class _Cursor(ctypes.Structure):
    """As MoveCursor in binding.h."""

    _fields_ = (("step", c_uint64), ("key", c_uint64), ("is_shuffled", c_bool))


class _Drawn(ctypes.Structure):
    """As DrawnMove in binding.h."""

    _fields_ = (("price", c_int64), ("numbers", c_int * 4))


class _Engine:
    """The run's one landscape. It holds one solution at a time, and the others keep their positions."""

    def __init__(self, library: ctypes.CDLL, handle: int) -> None:
        self.call = library
        self.handle = c_void_p(handle)
        self.events: int = library.binding_events(self.handle)
        self.positions_type = c_int * self.events
        self.positions = self.positions_type.from_address(
            ctypes.addressof(library.binding_positions(self.handle).contents)
        )
        self.has_whole_costs: bool = library.binding_unit(self.handle) % 100 == 0
        self.holder: Solution | None = None

    def in_units(self, hundredths: int) -> float:
        if self.has_whole_costs and hundredths % 100 == 0:
            return hundredths // 100
        return hundredths / 100

    def hold(self, solution: Solution) -> None:
        if self.holder is solution:
            return
        if not isinstance(solution, Solution):
            raise TypeError(f"expected a solution, not {type(solution).__name__}")
        if self.holder is not None:
            self.holder._stored = self.positions_type.from_buffer_copy(self.positions)
        self.call.binding_load(self.handle, solution._stored)
        self.holder = solution


class Solution:
    """A legal timetable."""

    __slots__ = ("_cost", "_engine", "_state", "_stored")

    def __init__(self, engine: _Engine, stored: ctypes.Array[c_int], cost: int) -> None:
        self._engine = engine
        self._stored = stored  # out of date while the engine holds this solution
        self._cost = cost
        self._state = object()  # another one after each change, so that a move knows if its price still holds

    def _current(self) -> ctypes.Array[c_int]:
        return self._engine.positions if self._engine.holder is self else self._stored

    def _note_change(self) -> None:
        self._cost = self._engine.call.binding_cost(self._engine.handle)
        self._state = object()

    @property
    def positions(self) -> list[int]:
        """For each event; NO_POSITION if it is unplaced. The list is a copy."""
        return self._current()[:]

    def objective_value(self) -> float:
        return self._engine.in_units(self._cost)

    def copy_solution(self) -> Solution:
        copy = Solution(self._engine, self._engine.positions_type.from_buffer_copy(self._current()), self._cost)
        copy._state = self._state
        return copy

    def __copy__(self) -> Solution:
        return self.copy_solution()

    def __deepcopy__(self, memo: object) -> Solution:
        return self.copy_solution()

    def shake(self, moves: int) -> Solution:
        """Makes so many random moves, whatever they cost."""
        self._engine.hold(self)
        self._engine.call.binding_shake(self._engine.handle, min(int(moves), _LARGEST_INT))
        self._note_change()
        return self

    def descend(self) -> Solution:
        """Takes moves that cost nothing or gain, until a round of the neighbourhood brings no gain."""
        self._engine.hold(self)
        self._engine.call.binding_descend(self._engine.handle)
        self._note_change()
        return self

    def anneal(self, temperature: float, moves: int) -> Solution:
        """Tries so many moves under Metropolis's rule. The temperature is in units of cost."""
        self._engine.hold(self)
        self._engine.call.binding_anneal(self._engine.handle, 100.0 * temperature, min(int(moves), _ILLEGAL))
        self._note_change()
        return self

    def __repr__(self) -> str:
        return f"<solution of cost {self.objective_value()}>"


class Move:
    """Gives some events other positions."""

    __slots__ = ("_assignments", "_before", "_price", "_state")

    def __init__(self, assignments: Iterable[tuple[int, int]]) -> None:
        self._assignments: Assignments = tuple(assignments)
        self._before: Assignments | None = None
        self._price = _ILLEGAL
        self._state: object = None  # of the solution for which the price holds

    @property
    def assignments(self) -> Assignments:
        """Pairs of an event and its new position."""
        return self._assignments

    def _as_array(self) -> ctypes.Array[c_int]:
        numbers = [max(-2, min(number, _LARGEST_INT)) for event, to in self._assignments for number in (event, to)]
        return (c_int * len(numbers))(*numbers)

    def objective_value_increment(self, solution: Solution) -> float | None:
        """What the move adds to the solution's cost, or None if it is illegal there."""
        engine = solution._engine
        if self._state is not solution._state:
            engine.hold(solution)
            self._price = engine.call.binding_price(engine.handle, self._as_array(), len(self._assignments))
            self._state = solution._state
        return None if self._price == _ILLEGAL else engine.in_units(self._price)

    def apply_move(self, solution: Solution) -> Solution:
        """Changes the solution, and returns it."""
        engine = solution._engine
        engine.hold(solution)
        before = tuple((event, engine.positions[event]) for event, _ in self._assignments if 0 <= event < engine.events)
        if not engine.call.binding_make(engine.handle, self._as_array(), len(self._assignments)):
            raise ValueError(f"{self} is illegal in this solution")
        self._before = before
        solution._note_change()
        return solution

    def invert_move(self) -> Move:
        """The move that takes this one back, in the solution that it was drawn from or last applied to."""
        if self._before is None:
            raise ValueError("a move that was neither drawn nor applied has no inverse")
        inverse = Move(self._before)
        inverse._before = self._assignments
        return inverse

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Move) and sorted(self._assignments) == sorted(other._assignments)

    def __hash__(self) -> int:
        return hash(frozenset(self._assignments))

    def __repr__(self) -> str:
        return f"Move({list(self._assignments)})"


class Neighbourhood:
    """The legal moves of one placed event, and the legal swaps of two."""

    def __init__(self, engine: _Engine) -> None:
        self._engine = engine
        self._drawn = _Drawn()
        self._drawn_address = ctypes.addressof(self._drawn)
        self._numbers = self._drawn.numbers

    def _next_move(self, solution: Solution, cursor: int | None) -> Move | None:
        engine = self._engine
        engine.hold(solution)
        count = engine.call.binding_next_move(engine.handle, cursor, self._drawn_address)
        if count == 0:
            return None
        event, position, other, other_position = self._numbers
        if count == 1:
            move = Move(((event, position),))
            move._before = ((event, engine.positions[event]),)
        else:
            move = Move(((event, position), (other, other_position)))
            move._before = ((event, engine.positions[event]), (other, engine.positions[other]))
        move._price = self._drawn.price
        move._state = solution._state
        return move

    def _all_moves(self, solution: Solution, is_shuffled: bool) -> Iterator[Move]:
        cursor = _Cursor(0, 0, is_shuffled)
        while move := self._next_move(solution, ctypes.addressof(cursor)):
            yield move

    def moves(self, solution: Solution) -> Iterator[Move]:
        return self._all_moves(solution, is_shuffled=False)

    def random_moves_without_replacement(self, solution: Solution) -> Iterator[Move]:
        return self._all_moves(solution, is_shuffled=True)

    def random_move(self, solution: Solution) -> Move | None:
        """None if there is no legal move."""
        return self._next_move(solution, None)


class Problem:
    def __init__(self, engine: _Engine, first: Solution) -> None:
        self.events = engine.events  # their number; on ITC-2019, the classes and then the students' requests
        self._engine = engine
        self._first = first

    def local_neighbourhood(self) -> Neighbourhood:
        return Neighbourhood(self._engine)

    def heuristic_solution(self) -> Solution:
        """A copy of the first timetable."""
        return self._first.copy_solution()

    def random_solution(self) -> Solution:
        """The first timetable after as many random moves as there are events."""
        return self.heuristic_solution().shake(self.events)


class Run:
    def __init__(self, engine: _Engine, seed: int, parameters: Parameters) -> None:
        self.seed = seed
        self.parameters = parameters
        self._engine = engine

    @property
    def seconds(self) -> float | None:
        """The CPU time that is left for the search, or None if the budget is a number of moves."""
        seconds: float = self._engine.call.binding_seconds(self._engine.handle)
        return seconds if seconds >= 0 else None

    def goes_on(self) -> bool:
        """False once the budget is spent, or the cost is 0."""
        return bool(self._engine.call.binding_goes_on(self._engine.handle))

    def count(self, name: str, amount: int = 1) -> None:
        """Adds to a counter of the run, which goes into counters.csv."""
        self._engine.call.binding_count(self._engine.handle, name.encode(errors="replace"), amount)


def run_search(
    library_path: str,
    arguments: list[str],
    search: Callable[[Problem, Solution, Run], object],
    seed: int,
    parameters: Parameters,
    on_error: Callable[[BaseException], NoReturn],
) -> None:
    """For launch.py: the library makes the run, and calls back for its search."""
    library = ctypes.CDLL(library_path)
    for name, (result, *others) in _CALLS.items():
        getattr(library, name).restype = result
        getattr(library, name).argtypes = [c_void_p, *others]

    def improve(handle: int) -> None:
        try:
            engine = _Engine(library, handle)
            stored = engine.positions_type.from_buffer_copy(engine.positions)
            solution = engine.holder = Solution(engine, stored, library.binding_cost(handle))
            best = search(Problem(engine, solution.copy_solution()), solution, Run(engine, seed, parameters))
            if best is not None and not isinstance(best, Solution):
                raise TypeError(f"search must return a solution, not {type(best).__name__}")
        except BaseException as error:  # noqa: BLE001 - no exception can pass through the C code
            on_error(error)

    words = (c_char_p * len(arguments))(*map(os.fsencode, arguments))
    if not library.binding_main(words, ctypes.CFUNCTYPE(None, c_void_p)(improve)):
        raise OSError("ttbench could not make the run")
