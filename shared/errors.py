"""The errors that yakugo reports without a traceback."""


class YakugoError(Exception):
    """A failure whose message names the place, the cause and the way out."""


class InputError(YakugoError):
    """A file, term or option that the user must change. The command line exits with 2."""


class NotFoundError(InputError):
    """A project, source, job or entry that the store does not have."""


def too_deep(name: str, limit: int) -> InputError:
    return InputError(
        f"{name}: over the limit of {limit:,} levels of nesting. Check that this is the right "
        "file, or save its text alone."
    )
