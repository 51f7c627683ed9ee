"""What `--llm` and its options mean, and how a job's use of the model is told.

Reads YAKUGO_LLM_URL.
"""

import os
from collections.abc import Mapping

from shared.errors import InputError
from shared.text.redaction import redact
from shared.text.urls import holds_credentials, is_web_address

KEY_VARIABLE = "YAKUGO_LLM_KEY"
_EXAMPLES = "http://localhost:11434/v1 for Ollama, or https://api.openai.com/v1"


def service_url(given: str | None) -> str:
    """The service's address. There is no default, so that terms go only where the user says."""
    url = (given or os.environ.get("YAKUGO_LLM_URL", "")).strip()
    if not is_web_address(url):
        raise InputError(
            "--llm needs the http or https address of its service. "
            f"Give --llm-url or set YAKUGO_LLM_URL, such as {_EXAMPLES}."
        )
    if holds_credentials(url) or redact(url) != url:
        raise InputError(
            "--llm-url: a key or password in the address would be stored with the job. "
            f"Set {KEY_VARIABLE} instead."
        )
    return url


def describe_model_use(counters: Mapping[str, int]) -> str:
    """One line about a job's counters, or nothing if it had no model."""
    if not any(name.startswith("llm_") for name in counters):
        return ""
    sent = counters.get("llm_requests", 0)
    parts = [f"{sent:,} request{'' if sent == 1 else 's'} sent"]
    tokens = [counters.get(f"llm_{kind}_tokens", 0) for kind in ("prompt", "completion")]
    if any(tokens):
        parts[0] += f" ({tokens[0]:,} tokens in, {tokens[1]:,} out)"
    for name, words in (
        ("llm_settled", "terms needing no guess"),
        ("llm_cached", "answers from the cache"),
        ("llm_lost", "answers missing or unusable"),
    ):
        if counters.get(name):
            parts.append(f"{words}: {counters[name]:,}")
    return f"Language model: {'; '.join(parts)}."
