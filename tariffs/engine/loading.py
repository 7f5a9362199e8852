"""Reads a schedule file, and reports each fault with its line."""

from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from tariffs.engine.errors import BrokenSchedule
from tariffs.engine.references import Place, broken_references
from tariffs.engine.schedule import Schedule

BUNDLED = Path(__file__).parent.parent / "schedules"
MAX_VALUES = 200_000

_MESSAGES = {"missing": "is missing", "extra_forbidden": "is not a known setting"}


def bundled_names() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.yaml"))


def read_source(name_or_path: str) -> str:
    """The text of a bundled schedule, or of a file."""
    is_bundled = name_or_path in bundled_names()
    path = BUNDLED / f"{name_or_path}.yaml" if is_bundled else Path(name_or_path)
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise BrokenSchedule(f"{name_or_path} is not UTF-8 text.") from None
    except (OSError, ValueError):
        raise BrokenSchedule(
            f"There is no schedule {name_or_path!r}. "
            f"Name a schedule file, or one of: {', '.join(bundled_names())}."
        ) from None


@lru_cache(maxsize=16)
def parse(source: str, origin: str = "The schedule") -> Schedule:
    document = _Document(source, origin)
    try:
        schedule = Schedule.model_validate(document.data)
    except ValidationError as invalid:
        problems = [
            (error["loc"], _MESSAGES.get(error["type"], error["msg"].removeprefix("Value error, ")))
            for error in invalid.errors()
        ]
    else:
        problems = list(broken_references(schedule))
    if problems:
        raise BrokenSchedule("\n".join(document.describe(*problem) for problem in problems))
    return schedule


def load(name_or_path: str) -> Schedule:
    return parse(read_source(name_or_path), name_or_path)


class _Document:
    """YAML in which every scalar stays text, so that no figure passes through a float."""

    def __init__(self, source: str, origin: str) -> None:
        self.origin = origin
        self.lines: dict[Place, int] = {(): 1}
        try:
            root = yaml.compose(source, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
            self.data = self._read(root, ()) if root else {}
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise BrokenSchedule(f"{origin} line {line}: {error.problem}.") from None
        except (yaml.YAMLError, RecursionError):
            raise BrokenSchedule(f"{origin} cannot be read as YAML.") from None

    def describe(self, place: Place, problem: str) -> str:
        known = place
        while known not in self.lines:
            known = known[:-1]
        path = ".".join(map(str, place)) or "the file"
        return f"{self.origin} line {self.lines[known]}: {path}: {problem}."

    def _read(self, node: yaml.Node, place: Place) -> Any:
        if len(self.lines) > MAX_VALUES:
            raise BrokenSchedule(f"{self.origin} has more than {MAX_VALUES:,} values.")
        if isinstance(node, yaml.ScalarNode):
            # A bare `gallons:` means "nothing more to say", which is an empty mapping.
            return node.value if node.value or node.style else {}
        if isinstance(node, yaml.SequenceNode):
            return [self._enter(item, item, (*place, at)) for at, item in enumerate(node.value)]
        mapping = {}
        for key, value in node.value:
            name = str(key.value)
            if name in mapping:
                self.lines[*place, name] = key.start_mark.line + 1
                raise BrokenSchedule(self.describe((*place, name), "appears twice"))
            mapping[name] = self._enter(key, value, (*place, name))
        return mapping

    def _enter(self, start: yaml.Node, node: yaml.Node, place: Place) -> Any:
        self.lines[place] = start.start_mark.line + 1
        return self._read(node, place)
