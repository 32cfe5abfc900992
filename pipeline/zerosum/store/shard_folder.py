"""Where the shards of one question are kept. The path has a digest of that question, so none can be stale."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from zerosum.errors import InputError
from zerosum.store.atomic import SUFFIX
from zerosum.store.digest import NAME_DIGITS, checker_digest, json_digest, prover_digest

VERSION = 3  # it changes when an earlier release's shards no longer fit beside today's
# These keys of a question only choose among shards, whose names then differ.
CHOOSING = (
    "quotient",
    "shards",
    "seconds",
    "task_seconds",
    "search",
    "compute",
    "witness",
    "bounds",
    "certifies_bound",
)


def shards_digest(question: Mapping[str, Any]) -> str:
    """A certificate is as good whoever wrote it. Without one, a shard rests on the code."""
    about = {key: value for key, value in question.items() if key not in CHOOSING}
    if not question["certify"]:
        about["prover"] = prover_digest()
    if not question["keep_certificates"]:
        about["checker"] = checker_digest()
    return json_digest([VERSION, about])[:NAME_DIGITS]


def read_task(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (ValueError, TypeError):
        raise InputError(f"{path} is damaged; delete the folder {path.parents[1] / 'plans'} and run again") from None


class ShardFolder(NamedTuple):
    """FOLDER/shards/DIGEST. Each shard's files have its name."""

    path: Path

    def task(self, name: str) -> Path:
        """What the shard's job is to do."""
        return self.path / "tasks" / f"{name}.json"

    def tally(self, name: str) -> Path:
        return self.path / "proved" / f"{name}.json"

    def certificate(self, name: str) -> Path:
        return self.path / "proved" / f"{name}.jsonl.gz"

    def findings(self, name: str) -> Path:
        """What today's checker has found in the certificate."""
        return self.path / "checked" / checker_digest() / f"{name}.json"

    def choice(self, name: str) -> Path:
        """What a sample has chosen: a route, or a number of shards."""
        return self.path / "choices" / f"{name}.choice"

    @property
    def is_planned(self) -> bool:
        """Has the workflow made jobs of these shards?"""
        return (self.path / "plans").exists()

    def finished(self) -> int:
        return sum(1 for _ in self.path.glob("proved/q*-of-*.json"))

    def clear(self) -> None:
        """Remove what a command writes here, and then each folder that is empty."""
        own = "q*-of-*.json", "q*-of-*.jsonl.gz", "zero-sum-free.jsonl.gz", "multisets.jsonl.gz", "*.choice"
        for folder in (self.path / "proved", self.path / "choices"):
            for pattern in (*own, f".*{SUFFIX}"):
                for path in folder.glob(pattern):
                    path.unlink(missing_ok=True)
        for folder in (self.path / "proved", self.path / "choices", self.path, self.path.parent):
            with suppress(OSError):
                folder.rmdir()
