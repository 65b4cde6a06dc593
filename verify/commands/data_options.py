"""How `diff` and `invert` take the groups of options in `verify.data.options`."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import MISSING, Field, fields, is_dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from verify.commands.options import file_option
from verify.data.options import flag_of

Out = Annotated[
    Path | None, file_option("--out", "Write the result here: JSON if .json, else CSV.")
]


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Let a command take dataclasses of options: Typer sees their fields as separate parameters."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {
        name: own[name].annotation for name in own if is_dataclass(own[name].annotation)
    }
    shown = [parameter for name, parameter in own.items() if name not in groups]
    for group in groups.values():
        shown += [_parameter(field, group.scope) for field in fields(group)]

    @functools.wraps(command)
    def run(**typed: object) -> None:
        for name, group in groups.items():
            typed[name] = group(*(_parsed(field, typed.pop(field.name)) for field in fields(group)))
        command(**typed)

    run.__annotations__ = {parameter.name: parameter.annotation for parameter in shown}
    run.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in shown]
    )
    return run


def _parameter(field: Field[Any], scope: str) -> inspect.Parameter:
    declare = functools.partial(inspect.Parameter, field.name, inspect.Parameter.KEYWORD_ONLY)
    metavar, help, parse = map(field.metadata.get, ("metavar", "help", "parse"))
    if field.default is MISSING:
        return declare(annotation=Annotated[Path, typer.Argument(metavar="FILE", help=help)])
    option = typer.Option(flag_of(field.name), metavar=metavar, help=f"{scope}{help}")
    return declare(default=None, annotation=Annotated[str if parse else field.type, option])


def _parsed(field: Field[Any], typed: object) -> object:
    parse = field.metadata.get("parse")
    return parse(typed, flag_of(field.name)) if parse and typed is not None else typed
