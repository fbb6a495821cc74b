"""Fingerprints of a run's inputs."""

import hashlib
import json

from glossina.loading import input_files, scenario_keys
from glossina.readers.companions import with_companions
from glossina.scenario import Scenario


def input_hashes(scenario: Scenario) -> dict[str, str]:
    """SHA-256 of each file, and of the scenario apart from where its files lie."""
    files = {
        key: _hash(b"".join(part.read_bytes() for part in with_companions(file).values()))
        for key, file in input_files(scenario).items()
    }
    keys = json.dumps(scenario_keys(scenario, files), sort_keys=True, default=str)
    return {"scenario": _hash(keys.encode())} | files


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
