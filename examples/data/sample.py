"""Sums up the readings of a weather station."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

LINE = re.compile(r"(?P<sensor>\w+)\s*=\s*(?P<value>-?[\d.]+)")


@dataclass
class Series:
    values: list[float] = field(default_factory=list)

    def mean(self, /, last=None, *, digits=1) -> float:
        recent = self.values[-last:] if last else self.values
        return round(sum(value for value in recent) / len(recent), digits)


def read(lines):
    for number, line in enumerate(lines, start=1):
        if match := LINE.match(line):
            yield match["sensor"], float(match["value"])
        elif line.strip() and not line.startswith("#"):
            raise ValueError(f"line {number}: {line!r:.40} is no reading")


def describe(reading):
    match reading:
        case ("wind", speed) if speed > 17.2:
            return "gale"
        case ("rain" | "snow" as kind, 0):
            return f"no {kind}"
        case {"sensor": name, **rest}:
            return f"{name}: {len(rest)} more"
        case _:
            return None


async def report(source, target, **options):
    series = defaultdict(Series)
    with (
        open(source, encoding="utf-8") as lines,
        open(target, "w") as output,
    ):
        try:
            for sensor, value in read(lines):
                series[sensor].values += [value]
        except* ValueError as faults:
            print(*faults.exceptions, sep="\n")
        means = {name: one.mean(**options) for name, one in series.items()}
        for name in sorted(means, key=lambda name: -means[name]):
            print(f"{name:<{10}} {means[name]=}", file=output)
