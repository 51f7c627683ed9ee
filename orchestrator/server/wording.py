"""Messages for callers that have parameters where the command line has options."""

import re

from shared.text.redaction import redact

_PARAMETERS = {
    "--corpus, --memory or --search": "sources or search",
    "--corpus or --memory": "a source",
    "--db and --project": "the project",
    "--from": "source",
    "--to": "target",
}
# The others, such as --db and --broker, are for whoever runs the server.
_SAME_NAMES = "column encoding format limit min-confidence project rounds sheet status top"
_PARAMETERS |= {f"--{name}": name.replace("-", "_") for name in _SAME_NAMES.split()}
_OPTION = re.compile(rf"(?<![\w\"-])(?:{'|'.join(_PARAMETERS)})(?![\w-])")


def reworded(message: str, store_name: str) -> str:
    """With parameters for options, and without the store's place."""
    message = redact(message).removeprefix(f"{store_name}: ").replace(store_name, "the store")
    message = _OPTION.sub(lambda option: _PARAMETERS[option[0]], message)
    return re.sub("^the ", "The ", message)
