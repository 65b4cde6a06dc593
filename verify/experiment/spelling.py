"""The tokens of a formula, whether it is spelled as on paper, in Python or in LaTeX."""

import re
import unicodedata

_SYMBOLS = str.maketrans({"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "√": " sqrt"})
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵗˣ]+")
_BARE_ROOT = re.compile(r"√ ?([A-Za-z])\b")  # √t
_LEFT_SIDE = re.compile(r"^\w(\(\w\))? ?= ?")  # f(t) = or y =
_LETTER = re.compile("[A-Za-df-zα-ξρσ-ω]")  # neither e nor π, nor a Greek letter that LaTeX lacks
_TOKEN = re.compile(
    r"""
    \\(?:left|right|mathrm|operatorname)\b | \\[,;!\ ]  # these only affect LaTeX's typesetting
    | (?:\\ | (?:np|numpy|math|sp|sympy|mp|mpmath|scipy\.special|special)\.)?
      (?P<name> [A-Za-z_]\w* )
    | (?P<other> (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:[eE][+-]?[0-9]+)? | \S )
    """,
    re.ASCII | re.VERBOSE,
)
_SYNONYMS = {
    "π": "pi",
    "cdot": "*",
    "times": "*",
    "dfrac": "frac",
    "tfrac": "frac",
    "ln": "log",
    "power": "pow",
    "absolute": "abs",
    "fabs": "abs",
    "sgn": "sign",
    "maximum": "max",
    "minimum": "min",
} | {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}


def tidy(text: str) -> str:
    """The formula as it is shown: on one line, with ASCII operators, and without `f(t) =`."""
    text = _SUPERSCRIPTS.sub(lambda run: f"^({unicodedata.normalize('NFKC', run[0])})", text)
    text = _BARE_ROOT.sub(r"√(\1)", text)
    line = " ".join(text.translate(_SYMBOLS).split()).replace("**", "^").strip("$ ")
    return _LEFT_SIDE.sub("", line)


def variable(text: str) -> str:
    """The one free letter of the formula, or t if it has none."""
    letters = sorted(set(filter(_LETTER.fullmatch, _words(text))))
    if len(letters) > 1:
        raise ValueError(
            f"the formula has the letters {' and '.join(letters)}, but only one can be the "
            "variable; write a number for each other one"
        )
    return letters[0] if letters else "t"


def tokens(text: str) -> list[str]:
    """The numbers, names and operators of the formula, with its variable renamed t."""
    letter = variable(text)
    renamed = {letter: ["t"], f"{letter}e": ["t", "e"]}  # as in te^{-t}
    return [token for word in _words(text) for token in renamed.get(word, [word])]


def _words(text: str) -> list[str]:
    words = filter(None, (name or other for name, other in _TOKEN.findall(tidy(text))))
    # Capitals tell letters apart, but Exp and Abs are exp and abs.
    lowered = (word.lower() if re.fullmatch(r"[A-Z](?!e$)\w+", word) else word for word in words)
    return [_SYNONYMS.get(word, word) for word in lowered]


def definition(text: str) -> str:
    """The formula with a left side, such as `f(x) = exp(-x)`."""
    return f"f({variable(text)}) = {tidy(text)}"
