"""Any real number in, correct digits out."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from flint import arb, ctx
from mpmath import mp
from mpmath.libmp import from_man_exp

from proofs_checks.compare import ball
from proofs_checks.reference.precision import Exact, Real, working_bits

MAX_DEGREE = 100_000
MAX_IRRATIONAL_DEGREE = 10_000  # The sums are then no longer exact, and cancel in ball arithmetic.
MAX_ALPHA = 500
MAX_DPS = 1_100  # 1,000 digits, and room for a caller's guard digits

_SPARE_DIGITS = 10
_MAX_BITS = 2**18  # of working precision
_MAX_IRRATIONAL_BITS = 2**16  # enough for the highest degree; beyond, Γ alone takes seconds
_RANGE_BITS = 4096  # at which a constant is compared with the ends of its range


@dataclass(frozen=True)
class Constant:
    """A real number that is not held as a fraction. `enclose` uses the precision in force."""

    enclose: Callable[[], arb]
    text: str

    def __str__(self) -> str:
        return self.text


def number(
    value: Real, name: str, low: Exact = -math.inf, high: Exact = math.inf
) -> Fraction | Constant:
    """A finite real number in [low, high]. A float of any library is the fraction that it is."""
    try:
        found = _as_number(value)
        size = nearest(found)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a finite real number, not {value!r}") from None
    except ArithmeticError:
        raise ValueError(f"sympy cannot tell {name} = {value} from 0; simplify it") from None
    if size < low:
        raise ValueError(f"{name} must be at least {low}, not {value}")
    if size > high:
        raise ValueError(f"{name} must be at most the limit of {high:,}, not {value}")
    return found


def nearest(value: Fraction | Constant) -> Fraction:
    """A fraction to compare with the ends of a range. A size beyond 2^(±8192) is cut to that."""
    if isinstance(value, Fraction):
        return value
    with working_bits(_RANGE_BITS):
        mantissa, exponent = map(int, value.enclose().mid().man_exp())
    return mantissa * Fraction(2) ** max(-2 * _RANGE_BITS, min(exponent, 2 * _RANGE_BITS))


def _as_number(value: Real) -> Fraction | Constant:
    if isinstance(value, Constant):
        return value
    # sympy is recognised without being imported, which would take longer than most values.
    is_rounded = getattr(value, "is_Float", False) or getattr(value, "is_Rational", False)
    if isinstance(value, mp.constant) or (hasattr(value, "evalf") and not is_rounded):
        return Constant(lambda: _enclose_constant(value), str(value))
    if hasattr(value, "_mpf_") and not hasattr(value, "denominator"):
        if not mp.isfinite(value):
            raise ValueError
        sign, mantissa, exponent, _ = map(int, value._mpf_)
        if abs(exponent) > _MAX_BITS:  # As a fraction, exp(−10¹⁰) would fill the memory.
            return Constant(lambda: (-1) ** sign * mantissa * arb(2) ** exponent, str(value))
        return Fraction((-1) ** sign * mantissa * Fraction(2) ** exponent)
    if hasattr(value, "dtype") and hasattr(value, "as_integer_ratio"):  # a float of numpy
        return Fraction(*value.as_integer_ratio())
    ratio = Fraction(value)
    return Fraction(int(ratio.numerator), int(ratio.denominator))


def _enclose_constant(value: Real) -> arb:
    """The value that sympy or mpmath gives, with its last few digits in doubt."""
    digits = ctx.dps + _SPARE_DIGITS
    is_sympy = hasattr(value, "evalf")
    rounded = value.evalf(digits, strict=True) if is_sympy else value(dps=digits)
    if is_sympy and not (rounded.is_Float or rounded.is_Rational):
        raise TypeError
    return as_ball(_as_number(rounded)) * (1 + arb(0, arb(2) ** -ctx.prec))


def as_ball(value: Fraction | Constant) -> arb:
    """The number as a ball, at the precision in force."""
    return value.enclose() if isinstance(value, Constant) else ball(value)


def whole(value: Real, name: str, low: int = 0, high: int = MAX_DEGREE) -> int:
    """An integer in [low, high]; 100.0 counts as one."""
    found = number(value, name, low, high)
    if isinstance(found, Constant) or found.denominator != 1:
        raise ValueError(f"{name} must be an integer, not {value}")
    return found.numerator


def paper_alpha(alpha: Real) -> Fraction | Constant:
    """The exponent of the weight, as the paper allows it."""
    return number(alpha, "alpha", 0, MAX_ALPHA)


def basis_alpha(alpha: Real) -> Fraction | Constant:
    """The exponent of the weight, wherever the Laguerre polynomials are orthogonal."""
    found = number(alpha, "alpha", high=MAX_ALPHA)
    if nearest(found) <= -1:
        raise ValueError(f"alpha must exceed -1 for the weight to be integrable, not {alpha}")
    return found


def check_irrational_degree(degree: int) -> None:
    """Refuse a sum that is too long to be taken in ball arithmetic."""
    if degree > MAX_IRRATIONAL_DEGREE:
        raise ValueError(
            f"with an irrational argument the degree must be at most the limit of "
            f"{MAX_IRRATIONAL_DEGREE:,}; give a fraction, or lower the degree"
        )


def to_digits(enclose: Callable[..., arb], dps: int, *arguments: object) -> Real:
    """Evaluate `enclose` at rising precision until its ball fixes `dps` digits, or is exact.

    It gives at least mpmath's working digits, which `mp.diff` raises and relies on. Each constant
    among the arguments is enclosed anew at each precision.
    """
    with working_bits(ctx.prec):  # No other thread is then changing mpmath's digits.
        digits = max(whole(dps, "dps", 1, MAX_DPS), mp.dps)
    wanted = math.ceil((digits + _SPARE_DIGITS) * math.log2(10))
    bits, value = wanted + 64, arb("nan")
    is_rational = not any(isinstance(argument, Constant) for argument in arguments)
    while bits <= (_MAX_BITS if is_rational else _MAX_IRRATIONAL_BITS):
        with working_bits(bits):
            value = enclose(*(a.enclose() if isinstance(a, Constant) else a for a in arguments))
            if value.is_finite() and value.rel_accuracy_bits() >= wanted:
                mantissa, exponent = value.mid().man_exp()
                return mp.make_mpf(from_man_exp(int(mantissa), int(exponent), wanted, "n"))
        bits *= 2
    if value.is_finite() and value.contains(0):
        raise ValueError("the value is 0, or too near 0 to be told from it; move an argument")
    raise ValueError("the value cannot be resolved at these arguments; choose smaller ones")
