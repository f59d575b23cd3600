"""Physical dimensions. An angle has none; `Unit.angle` keeps track of it."""

from dataclasses import dataclass
from fractions import Fraction

Power = int | Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    length: Power = 0
    mass: Power = 0
    time: Power = 0
    temperature: Power = 0

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(
            self.length + other.length,
            self.mass + other.mass,
            self.time + other.time,
            self.temperature + other.temperature,
        )

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: Power) -> "Dimension":
        return Dimension(
            self.length * power, self.mass * power, self.time * power, self.temperature * power
        )

    def si_powers(self) -> tuple[tuple[str, Power], ...]:
        """In newtons and metres, as engineers think of it."""
        powers = (
            ("N", self.mass),
            ("m", self.length - self.mass),
            ("s", self.time + 2 * self.mass),
            ("K", self.temperature),
        )
        return tuple((symbol, power) for symbol, power in powers if power)

    def __str__(self) -> str:
        if self == NUMBER:
            return "a pure number"
        unit = "*".join(
            symbol if power == 1 else f"{symbol}**{power if power % 1 == 0 else f'({power})'}"
            for symbol, power in self.si_powers()
        )
        return f"{_NAMES[self]} ({unit})" if self in _NAMES else f"a quantity in {unit}"


NUMBER = Dimension()
LENGTH = Dimension(length=1)
MASS = Dimension(mass=1)
TIME = Dimension(time=1)
AREA = LENGTH**2
INERTIA = LENGTH**4
FORCE = MASS * LENGTH / TIME**2
MOMENT = FORCE * LENGTH
STRESS = FORCE / AREA

_NAMES = {
    LENGTH: "a length",
    AREA: "an area",
    INERTIA: "a second moment of area",
    FORCE: "a force",
    MOMENT: "a moment",
    STRESS: "a stress",
    FORCE / LENGTH: "a force per length",
    MOMENT / TIME: "a power",
}
