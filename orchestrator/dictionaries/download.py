"""Downloads one published file, whole or not at all."""

import re
import time
from importlib.metadata import version

from orchestrator.formats.io.files import MAX_FILE_BYTES, MEGABYTE, InputFile
from shared.errors import InputError, YakugoError
from shared.text.urls import is_web_address

# How long a server may stay silent, and how long it may take over the whole file.
_SILENT_SECONDS, _MOST_MINUTES = 60, 30
_CREDENTIALS_OR_QUERY = re.compile(r"(?<=://)[^/]*@|[?#].*")
_WAY_OUT = "Try again later, or download the file yourself and name it."


def is_url(source: object) -> bool:
    return isinstance(source, str) and "://" in source


def public_form(url: str) -> str:
    """Without the credentials and the query, which may hold a key."""
    return _CREDENTIALS_OR_QUERY.sub("", url)


def download(url: str) -> InputFile:
    import httpx

    name = public_form(url)
    if not is_web_address(url):
        raise InputError(f"{name}: not an address. Give an http:// or https:// URL, or a file.")
    headers = {"User-Agent": f"yakugo/{version('yakugo')}"}
    deadline, data = time.monotonic() + 60 * _MOST_MINUTES, bytearray()
    try:
        with httpx.stream(
            "GET", url, headers=headers, timeout=_SILENT_SECONDS, follow_redirects=True
        ) as reply:
            if reply.status_code != httpx.codes.OK:
                raise YakugoError(f"{name}: the server answered {reply.status_code}. {_WAY_OUT}")
            for block in reply.iter_bytes():
                data += block
                if len(data) > MAX_FILE_BYTES:
                    raise InputError(
                        f"{name}: over the limit of {MAX_FILE_BYTES // MEGABYTE} MB for a "
                        "download. Give the address of the compressed file."
                    )
                if time.monotonic() > deadline:
                    raise YakugoError(f"{name}: took over {_MOST_MINUTES} minutes. {_WAY_OUT}")
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        cause = str(error) or type(error).__name__
        raise YakugoError(f"{name}: the download failed ({cause}). {_WAY_OUT}") from None
    return InputFile.from_bytes(name, bytes(data))
