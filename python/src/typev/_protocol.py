"""Python's names and values as requests of `typev serve`, and its errors as exceptions."""

import binascii
import difflib
import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, SupportsFloat, is_typeddict

import numpy as np

from . import _problems
from ._engine import exchange
from ._error import Error
from ._results import Pose


def _camel(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


_CAMEL = {
    key: _camel(key) for kind in vars(_problems).values() if is_typeddict(kind) for key in kind.__annotations__
} | {"effort": "effort"}
# What a message may mention. Any other word, such as the name of a joint, stays as it is.
_MENTIONED = ["time_if_necessary", "plan_waypoints", "plan_path", "plan_joint_path", "plan_tool_path", "read_urdf"]
_SNAKE = {_camel(name): name for name in [*_CAMEL, *_MENTIONED]}
_HOLD_LISTS = {"points", "poses", "intermediate_positions", "section_limits"}
_HOLD_FIELDS = {"tolerance", "payload", "friction", "tool", "pose"}
_SPECIAL = _HOLD_LISTS | _HOLD_FIELDS | {"synchronization", "inertia", "value", "joints"}
_DOUBLE = np.dtype("<f8")


def _plain(value: Any) -> Any:
    """For what the encoder does not know."""
    if hasattr(value, "tolist") and not isinstance(value, np.longdouble):
        return value.tolist()
    if isinstance(value, Pose):
        return {"position": value.position, "quaternion": value.quaternion}
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Sequence) and not isinstance(value, bytes | bytearray):
        return list(value)
    if isinstance(value, SupportsFloat):
        return float(value)
    if hasattr(value, "__array__"):
        return np.asarray(value)
    raise TypeError(f"a {type(value).__name__} is not a number, a list or an array")


_encode = json.JSONEncoder(separators=(",", ":"), default=_plain, check_circular=False).encode
_STRING_OR_NOT_FINITE = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|(-?Infinity|NaN)')


def _renamed(fields: Mapping[str, Any], prefix: str) -> dict[str, Any]:
    renamed = {}
    for key, value in fields.items():
        if key not in _CAMEL:
            meant = difflib.get_close_matches(str(key).lower(), _CAMEL, 1)
            hint = f"; did you mean {meant[0]}?" if meant else ""
            raise Error(f"{prefix}{key} is given, but no field has that name{hint}", field=f"{prefix}{key}")
        if key in _SPECIAL and value is not None:
            renamed[_CAMEL[key]] = _converted(key, value, prefix + key)
        elif type(value) is np.ndarray and value.dtype == _DOUBLE and value.ndim == 1:
            # Bytes take a fraction of the time of digits.
            renamed[_CAMEL[key]] = {"float64": binascii.b2a_base64(value.tobytes(), newline=False).decode()}
        elif value is not None:
            renamed[_CAMEL[key]] = value
    return renamed


def _converted(key: str, value: Any, field: str) -> Any:
    if key == "value":
        try:
            json.dumps(value, allow_nan=False, default=_plain)
        except (TypeError, ValueError) as error:
            raise Error(f"{field} must be something that JSON can hold: {error}", field=field) from None
    if key in ("value", "joints"):
        return value
    if isinstance(value, Mapping):
        return _renamed(value, f"{field}.")
    if key == "synchronization":
        if isinstance(value, str):
            return _camel(value)
        return [_converted(key, entry, field) for entry in value] if isinstance(value, Sequence | np.ndarray) else value
    if key == "inertia":
        return np.array(value, dtype=object).ravel()
    if key in _HOLD_LISTS and isinstance(value, Sequence) and not isinstance(value, str):
        return [_renamed(own, f"{field}[{at}].") if isinstance(own, Mapping) else own for at, own in enumerate(value)]
    return value


def json_of(field: str, value: Any) -> str:
    """A value as the protocol has it."""
    try:
        text = _encode(value)
    except (TypeError, ValueError, RecursionError) as error:
        for key, own in value.items() if isinstance(value, dict) and not field else ():
            json_of(_SNAKE.get(key) or key, own)
        raise Error(f"{field} cannot be read: {error}", field=field) from None
    if not isinstance(value, str) and ("Infinity" in text or "NaN" in text):
        return _STRING_OR_NOT_FINITE.sub(lambda match: f'"{match[1]}"' if match[1] else match[0], text)
    return text


def fields_of(keywords: Mapping[str, Any], **more: Any) -> str:
    """The same for the keywords of a call, with `more` fields that are not the user's."""
    return json_of("", _renamed(keywords, "") | more)


def text_of(field: str, source: str | os.PathLike[str]) -> str:
    """A text, or that of a file. A comment in another encoding than UTF-8 must not stop it from being read."""
    if isinstance(source, os.PathLike):
        source = Path(source).read_text(encoding="utf-8-sig", errors="replace")
    if not isinstance(source, str):
        raise Error(f"{field} is a {type(source).__name__}, but must be text or a pathlib.Path", field=field)
    return source


def request_of(call: str, **fields: str) -> str:
    """A request of fields that are JSON already. It lacks its braces, so that more can follow."""
    return f'"call":"{call}"' + "".join([f',"{name}":{value}' for name, value in fields.items()])


def error_of(error: Mapping[str, Any], prefix: str = "") -> Error:
    """An error of the engine, in Python's names."""

    def in_snake_case(text: str) -> str:
        return re.sub(r"\w+", lambda match: _SNAKE.get(match[0], match[0]), text)

    message = in_snake_case(error["message"]).replace(" is undefined, but ", " is missing, but ")
    field = error.get("field")
    return Error(prefix + message, error["code"], field and in_snake_case(field), error.get("dof"), error.get("line"))


def ask(request: str) -> Any:
    """The result of a request. Numbers that are not finite are strings in it, which `float` reads."""
    reply = json.loads(exchange(f"{{{request}}}"))
    if "error" in reply:
        raise error_of(reply["error"])
    return reply["result"]


def ask_all(requests: Sequence[str]) -> list[dict[str, Any]]:
    """The replies to many requests, each with its `result` or its `error`."""
    line = ",".join([f"{{{request}}}" for request in requests])
    replies: list[dict[str, Any]] | dict[str, Any] = json.loads(exchange(f"[{line}]"))
    if isinstance(replies, dict):
        raise error_of(replies["error"])
    return replies
