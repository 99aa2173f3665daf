"""Checking a YAML or JSON document against a pydantic model, with errors in our own words."""

import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from ...model.errors import InputError, did_you_mean, quoted
from ...model.times import Time
from ..numbers import parse_amount, parse_number, parse_signed_time, parse_time, parse_whole
from ..versions import Format
from .document import Document, Unquoted, describe_path

_NULL_WORDS = ("~", "null", "Null", "NULL")
_EXPECTED = {
    "list_type": "expected a list",
    "tuple_type": "expected a list",
    "dict_type": "expected keys and values",
    "model_type": "expected keys and values",
    "too_short": "the list is too short",
    "too_long": "the list is too long",
}


def clean_name(value: object) -> str:
    """Text without stray spaces. A name such as 12 may arrive from JSON as a number."""
    if value is None or (isinstance(value, str) and not value.strip()):
        raise InputError("it is empty")
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"expected text, not {quoted(value)}")
    return unicodedata.normalize("NFC", str(value).replace("\xa0", " ").strip())


def by_name(value: object) -> object:
    if not isinstance(value, dict):
        return value
    cleaned = {clean_name(key): item for key, item in value.items()}
    if len(cleaned) < len(value):
        raise InputError("two names here differ only by spaces or by how an accent is stored")
    return cleaned


Name = Annotated[str, BeforeValidator(clean_name)]
Whole = Annotated[int, BeforeValidator(parse_whole)]
Number = Annotated[float, BeforeValidator(parse_number)]
Duration = Annotated[Time, BeforeValidator(parse_time)]
Amount = Annotated[Time, BeforeValidator(parse_amount)]
Moment = Annotated[Time, BeforeValidator(parse_signed_time)]


class Section(BaseModel):
    """Unknown keys are refused, and an optional key with no value counts as left out, unless it is a number."""

    model_config = ConfigDict(defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        fields, kept = cls.model_fields, {}
        for key, value in data.items():
            if key in fields:
                if fields[key].is_required() or isinstance(fields[key].default, int) or not _is_null(value, key):
                    kept[key] = value
            elif cls.model_config.get("extra") != "ignore":
                hint = did_you_mean(key, fields) or f"; the keys here are {', '.join(fields)}"
                raise InputError(f"unknown key {quoted(key)}{hint}", (key,))
        return kept


def _is_null(value: object, key: str) -> bool:
    """Only a name or a label may be the word null."""
    is_word = isinstance(value, Unquoted) and value in _NULL_WORDS
    return value is None or (is_word and (value == "~" or key not in ("name", "label")))


Model = TypeVar("Model", bound=Section)


def check_format(document: Document, expected: Format) -> None:
    """A file that leaves `format` out is of version 1."""
    found = document.root.get("format") if isinstance(document.root, dict) else None
    if found is not None:
        expected.check(found, document.place(("format",)))


def validated(document: Document, model: type[Model], context: object = None) -> Model:
    try:
        return model.model_validate(document.root, context=context)
    except ValidationError as failure:
        error = failure.errors(include_url=False, include_input=False)[0]
    path, cause = error["loc"], error.get("ctx", {}).get("error")
    if error["type"] == "missing":
        path, cause = path[:-1], f"{describe_path(path[-1:])} is missing"
    place, keys = document.place((*path, *getattr(cause, "path", ()))), describe_path(path)
    where = f"{place} ({keys})" if path and place.startswith("line ") else place if document.lines else keys
    raise InputError(f"{where}: {cause or _EXPECTED.get(error['type'], error['msg'])}")


@contextmanager
def placed_in(document: Document) -> Iterator[None]:
    """Give errors that carry a path the line that it leads to."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{document.place(error.path)}: {error}" if error.path else str(error)) from None
