"""A large calculation in parts, which can be made in any process and in any order.

A part is a method of a few numbers that returns a record of arrays. It asks for the parts that it
needs by calling them. One that no process has made yet is made on the spot, so the result is the
same whether many processes shared the work, or one did it all, or some of their work was lost.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, NamedTuple, Protocol, TypeVar, cast, get_type_hints

from workers.arrays.records import from_bytes

F = TypeVar("F", bound=Callable[..., Any])


class Part(NamedTuple):
    method: str
    numbers: tuple[int, ...] = ()


@dataclass(frozen=True)
class Parts:
    #: The bytes of a part that was made elsewhere, if it was.
    find: Callable[[Part], bytes | None] = lambda part: None
    #: Those that were made here.
    made: dict[Part, Any] = field(default_factory=dict)


class _HasParts(Protocol):
    parts: Parts


def part(method: F) -> F:
    """Mark a method as a part. Its callers must not change what it returns."""
    kind = get_type_hints(method)["return"]

    @wraps(method)
    def found_or_made(owner: _HasParts, *numbers: int) -> Any:
        parts, key = owner.parts, Part(method.__name__, numbers)
        if key not in parts.made:
            if data := parts.find(key):
                return from_bytes(kind, data)
            parts.made[key] = method(owner, *numbers)
        return parts.made[key]

    return cast(F, found_or_made)
