# SPDX-License-Identifier: GPL-2.0
"""Shares out the KUnit suites among boots of the guest, at the sizes that the targets use."""

from collections.abc import Collection
from dataclasses import replace

from runner import kunit
from runner.kunit import Boot, Load

DEFAULT_SEED = 1
DEFAULT_CYCLES = 40
QUICK_STEP = 50
# KASAN makes the two large suites 20 times slower, and their cases share most paths.
KASAN_STEP = 10
# A case must end before the kernel takes its two minutes for a hung task.
CYCLES_A_LOAD = 40
LOADS_A_BOOT = 25
WALK = "auo-walk"
# These repeat paths that the other suites take under lockdep, which would take most of their time.
PLAIN = ("auo-margin", "auo-mode", "auo-model", "auo-model-mode", "auo-node", "auo-power",
         "auo-property", "auo-rule", "auo-stuck", "auo-supply", "auo-takeover", "auo-timing")
FAULT = "auo-fault"
MEMORY = "auo-memory"
TIMING = "auo-random-timing"
START = "auo-start"


def _large(seed: int, step: int = 1, all_starts: bool = False) -> list[Boot]:
    """The two suites that generate most of the cases"""
    return [Boot(suite if step == 1 else f"{suite}, one case in {step}",
                 [Load(suite, seed, step=step, all_starts=all_starts)], lockdep=False, shift=3)
            for suite in (START, TIMING)]


def _plain(seed: int) -> Boot:
    return Boot(" ".join(PLAIN), [Load(suite, seed) for suite in PLAIN], lockdep=False)


def _locking(seed: int, lockdep: bool = True) -> Boot:
    """Every suite that no other boot has, so that a new one needs no line here"""
    rest = [suite for suite in kunit.suites()
            if suite not in (*PLAIN, FAULT, MEMORY, TIMING, START, WALK)]
    return Boot(" ".join(rest) + ("" if lockdep else ", without lockdep"),
                [Load(suite, seed) for suite in rest], lockdep)


def memory(seed: int, cycles: int) -> list[Boot]:
    return [Boot(MEMORY, [Load(MEMORY, seed)], lockdep=False)]


def faults(seed: int, cycles: int) -> list[Boot]:
    return [Boot(FAULT, [Load(FAULT, seed)], lockdep=False, shift=3), *memory(seed, cycles)]


def walks(seed: int, cycles: int) -> list[Boot]:
    """A long walk is many short ones."""
    loads = [Load(WALK, seed + index, min(CYCLES_A_LOAD, cycles - done))
             for index, done in enumerate(range(0, cycles, CYCLES_A_LOAD))]
    # Lockdep needs to see a path only once, so a soak has it for the first boot alone.
    return [Boot(f"{WALK} from seed {loads[first].seed}", loads[first:first + LOADS_A_BOOT],
                 lockdep=not first)
            for first in range(0, len(loads), LOADS_A_BOOT)]


def quick(seed: int, cycles: int) -> list[Boot]:
    """Every suite but the faults, with the longest boot first. Only the walk has lockdep."""
    return [_plain(seed), _locking(seed, lockdep=False), *_large(seed, QUICK_STEP),
            *walks(seed, cycles)]


def slow(seed: int, cycles: int) -> list[Boot]:
    """What the quick boots leave out"""
    return [*_large(seed), _locking(seed), *faults(seed, cycles)]


def _small(seed: int, cycles: int) -> list[Boot]:
    return [_plain(seed), _locking(seed), *faults(seed, cycles), *walks(seed, cycles)]


def complete(seed: int, cycles: int) -> list[Boot]:
    return [*_large(seed, all_starts=True), *_small(seed, cycles)]


def for_kasan(seed: int, cycles: int) -> list[Boot]:
    return [*_large(seed, KASAN_STEP), *_small(seed, cycles)]


def for_kasan_without_memory(seed: int, cycles: int) -> list[Boot]:
    """Under KASAN, the failed allocations take ten minutes, which CI does not have."""
    return [boot for boot in for_kasan(seed, cycles) if boot.name != MEMORY]


def for_kasan_without_soak(seed: int, cycles: int) -> list[Boot]:
    """A soak under KASAN would take days, so it is left to the usual kernel."""
    return for_kasan(seed, DEFAULT_CYCLES)


def narrow(boot: Boot, names: Collection[str]) -> Boot | None:
    """The part of a boot that runs the given cases, each named as suite.case"""
    loads = []
    for load in boot.loads:
        all_cases = kunit.cases_of(load.suite)
        cases = [case for case in all_cases if f"{load.suite}.{case}" in names]
        if cases == all_cases:
            loads.append(load)
        else:
            loads += [replace(load, case=case) for case in cases]

    if loads == boot.loads:
        return boot
    name = " ".join(dict.fromkeys(load.suite for load in loads))
    return replace(boot, name=name, loads=loads) if loads else None
