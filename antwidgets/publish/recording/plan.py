"""Choose which settings of a widget to record, given what frames cost and how many can be afforded."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

Setting = tuple[int, ...]
"""The position of each control among its stops."""

_LIMITS = (400, 200, 130, 100, 75, 60, 50, 40, 32, 26, 21, 17, 13, 11, 9, 7, 5, 3)
_LADDERS = ({1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8}, {1, 1.5, 2, 3, 5, 7}, {1, 2, 3, 5}, {1, 2, 5}, {1, 3}, {1})
_FEWEST_TICKS = 18  # an animation with fewer frames than this jerks


@dataclass(frozen=True)
class Axis:
    """A control, as the plan sees it. cost is the time of a frame in which this control has moved."""

    kind: str
    count: int
    start: int
    cost: float = 0.0
    origin: int = 0
    """The position of the value zero, even beyond the ends. Counting from it keeps the round values."""
    strides: Sequence[int] = ()
    """The numbers of steps that make round intervals, in order."""
    digits: Sequence[float] = ()
    """On a logarithmic scale, the leading digits of each value, such as 2.5."""

    def stops(self, limit: int) -> list[int]:
        """About `limit` positions at most, with the start and both ends among them. A menu keeps all of its own."""
        limit = max(limit, _FEWEST_TICKS) if self.kind == "clock" else limit
        if self.kind not in ("slider", "clock") or self.count <= limit:
            return list(range(self.count))
        for ladder in _LADDERS if self.digits else ():
            if len(rungs := [stop for stop, digits in enumerate(self.digits) if digits in ladder]) <= limit:
                return sorted({0, self.start, self.count - 1, *rungs})
        if self.kind == "clock":  # even steps matter more than the ends
            stride = math.ceil(self.count / limit)
            return list(range(self.start % stride, self.count, stride))
        least = math.ceil((self.count - 1) / (limit - 1))
        stride = next((stride for stride in self.strides if least <= stride <= 3 * least), least)
        return sorted({0, self.start, self.count - 1, *range(self.origin % stride, self.count, stride)})


@dataclass(frozen=True)
class Plan:
    """Controls in no group are free: they are recorded in every combination with everything else.

    The controls of a group are recorded in every combination with one another, while the other groups
    stay at their starting values. So a plan with no groups is the full grid.
    """

    axes: Sequence[Axis]
    stops: Sequence[Sequence[int]]
    groups: Sequence[Sequence[int]]

    def group_of(self, index: int) -> int | None:
        return next((number for number, group in enumerate(self.groups) if index in group), None)

    def __len__(self) -> int:
        free = [len(stops) for index, stops in enumerate(self.stops) if self.group_of(index) is None]
        return math.prod(free) * (1 + sum(math.prod(len(self.stops[i]) for i in group) - 1 for group in self.groups))

    def settings(self) -> list[Setting]:
        """In the order in which to record them: the dearest control moves least often."""
        found: set[Setting] = set()
        for moving in range(len(self.groups) or 1):
            ranges = [
                self.stops[index] if self.group_of(index) in (None, moving) else [axis.start]
                for index, axis in enumerate(self.axes)
            ]
            found.update(itertools.product(*ranges))
        order = sorted(range(len(self.axes)), key=lambda index: -self.axes[index].cost)
        return sorted(found, key=lambda setting: [setting[index] for index in order])

    def seconds(self) -> float:
        return sum(
            max(axis.cost for axis, a, b in zip(self.axes, before, after, strict=True) if a != b)
            for before, after in itertools.pairwise(self.settings())
        )


def round_strides(step: float, unit: str) -> list[int]:
    """The numbers of a slider's steps that make intervals such as 0.25 or 15°, which a text is likely to ask for."""
    decades = range(math.floor(math.log10(step)), math.floor(math.log10(step)) + 5)
    intervals = [digits * 10.0**decade for decade in decades for digits in (1, 2, 2.5, 5)]
    if unit == "°":
        intervals = [interval for interval in intervals if interval <= 1] + [2.5, 3, 5, 15, 30, 45, 90]
    strides = {
        round(interval / step) for interval in intervals if math.isclose(interval, round(interval / step) * step)
    }
    return sorted(stride for stride in strides if 1.25 * stride not in strides)  # quarters are rounder than fifths


def _candidates(axes: Sequence[Axis], wanted: list[int]) -> Iterator[tuple[Plan, float]]:
    """From the most useful plan to the cheapest, each with the share of the time allowed that it is worth."""
    everything = set(range(len(axes)))
    clocks = {index for index, axis in enumerate(axes) if axis.kind == "clock"}
    menus = {index for index, axis in enumerate(axes) if axis.kind not in ("slider", "clock")}
    pair, first_menu = sorted(everything - clocks - menus)[:2], set(sorted(menus)[:1])

    def plans(free: set[int], together: list[int], limits: Sequence[int], share: float = 1) -> list[tuple[Plan, float]]:
        groups = [together] * bool(together) + [[index] for index in sorted(everything - free - set(together))]
        groups = groups if len(groups) > 1 else []
        return [(Plan(axes, [axis.stops(limit) for axis in axes], groups), share) for limit in limits]

    def down_to(fewest: int) -> list[int]:
        return [limit for limit in _LIMITS if limit >= fewest]

    yield from plans(everything, [], down_to(21))
    if wanted:
        for free in (clocks | menus, clocks, menus):
            yield from plans(free - set(wanted), wanted, down_to(21), share=3)
        yield from plans(set(), wanted, down_to(7), share=3)
    yield from plans(clocks | menus, pair, down_to(21))
    yield from plans(clocks | menus, [], down_to(11))
    for free in (clocks, menus, first_menu):
        if free:
            yield from plans(free, [], down_to(9))
    if first_menu:  # it usually picks the antenna, and a slider that put it back would be of little use
        yield from plans(first_menu, [], [13], share=2)
    yield from plans(set(), [], down_to(3))


def choose(axes: Sequence[Axis], frames: int, seconds: float, together: Sequence[int] = ()) -> Plan:
    """The best plan within both limits. If there is none, the smallest that still moves every control."""
    for plan, share in _candidates(axes, list(together)):
        if len(plan) <= frames and plan.seconds() <= share * seconds:
            break
    return plan
