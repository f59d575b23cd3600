"""Just enough algebra to name a distance: `L1 + L2` less `L1` is `L2`."""

from dataclasses import dataclass
from fractions import Fraction

from solver.expressions.tree import Apply, Expr, Number
from solver.units import ONE

Factors = tuple[Expr, ...]


@dataclass(frozen=True)
class Sum:
    """Products of factors, each with a coefficient other than zero."""

    terms: tuple[tuple[Factors, Fraction], ...] = ()

    @classmethod
    def of(cls, expr: Expr) -> "Sum":
        match expr:
            case Number(value, unit) if unit == ONE or not value:
                return cls((((), Fraction(str(value))),) if value else ())
            case Apply("neg", (a,)):
                return -cls.of(a)
            case Apply("+", (a, b)):
                return cls.of(a) + cls.of(b)
            case Apply("-", (a, b)):
                return cls.of(a) - cls.of(b)
            case Apply("/", (a, Number(value, unit))) if unit == ONE and value:
                return cls.of(a).times((), 1 / Fraction(str(value)))
            case Apply("/", (Apply("neg", (a,)), b)):
                return -cls.of(Apply("/", (a, b)))
            case Apply("*", (a, b)):
                left, right = cls.of(a), cls.of(b)
                if len(right.terms) == 1 and (len(left.terms) == 1 or not right.terms[0][0]):
                    return left.times(*right.terms[0])
                if len(left.terms) == 1 and not left.terms[0][0]:
                    return right.times(*left.terms[0])
        return cls((((expr,), Fraction(1)),))

    def times(self, factors: Factors, coefficient: Fraction) -> "Sum":
        return Sum(tuple(((*own, *factors), c * coefficient) for own, c in self.terms))

    def __add__(self, other: "Sum") -> "Sum":
        total = dict(self.terms)
        for factors, coefficient in other.terms:
            total[factors] = total.get(factors, 0) + coefficient
        return Sum(tuple(term for term in total.items() if term[1]))

    def __neg__(self) -> "Sum":
        return self.times((), Fraction(-1))

    def __sub__(self, other: "Sum") -> "Sum":
        return self + -other

    def __abs__(self) -> "Sum":
        return -self if self.negative else self

    def __bool__(self) -> bool:
        return bool(self.terms)

    @property
    def negative(self) -> bool:
        """Whether it is written with a minus sign throughout."""
        return all(coefficient < 0 for _, coefficient in self.terms)

    @property
    def factors(self) -> Factors:
        return tuple(factor for factors, _ in self.terms for factor in factors)


def polar(along: Sum, across: Sum) -> tuple[Sum, Expr] | None:
    """The length and the angle, if these are ±length*cos(angle) and ±length*sin(angle)."""

    def without(total: Sum, function: str) -> tuple[Sum, Expr] | None:
        for factors, coefficient in total.terms if len(total.terms) == 1 else ():
            for factor in factors:
                if isinstance(factor, Apply) and factor.operator == function:
                    rest = tuple(other for other in factors if other is not factor)
                    return Sum(((rest, abs(coefficient)),)), factor.arguments[0]
        return None

    found = without(along, "cos")
    return found if found == without(across, "sin") else None
