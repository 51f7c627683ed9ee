"""The words and marks in which people and tools give a term's status."""

import re
from collections.abc import Iterable
from functools import lru_cache

from orchestrator.formats.records import RowStatus, TermStatus
from orchestrator.formats.tables.headers import plain
from shared.errors import InputError

# Without spaces and hyphens. Where a file says several things of a term, the first here holds.
_WORDS: dict[TermStatus, str] = {
    "forbidden": "forbidden forbid prohibited banned blacklisted blocked deprecated superseded "
    "obsolete outdated notrecommended notallowed disallowed notpermitted donotuse dontuse "
    "nottobeused avoid taboo discouraged withdrawn retired nolongerused 誤用 使わない "
    "禁止 使用禁止 使用不可 不可 使用しない 非推奨 廃止 旧称 旧訳 "
    "interdit déconseillé obsolète àéviter proscrit verboten veraltet 禁用 已弃用 不推荐 금지 "
    "사용금지 nichtverwenden prohibido proibido vietato obsoleto nousar nãousar nonusare",
    "rejected": "rejected reject declined wrong incorrect deleted no n ng false × ✕ ✗ ❌ 却下 "
    "却下済み 不採用 誤 誤訳 削除 いいえ non rejeté refusé abgelehnt 拒绝 nein rechazado "
    "rejeitado não rifiutato 거부 반려",
    "unknown": "",
    "unanswered": "unanswered",
    "proposed": "proposed pending draft new undecided skip provisional candidate suggested "
    "unapproved notapproved unconfirmed unverified inreview underreview needsreview toreview "
    "unprocessed provisionallyprocessed tbd ? - △ 候補 提案 保留 未確認 未承認 未定 仮 暫定 "
    "要確認 確認中 検討中 proposé brouillon 待定 vorgeschlagen entwurf "
    "propuesto proposto 제안 보류",
    "synonym": "synonym allow allowed admitted permitted acceptable alternative variant "
    "nonstandard 同義語 許容 可 使用可 synonyme admis toléré zugelassen erlaubt "
    "zulässig admitido permitido ammesso 허용",
    "preferred": "preferred recommended standardized ◎ 推奨 優先 préféré privilégié recommandé "
    "bevorzugt 首选 preferido preferito recomendado 권장",
    "approved": "approved approve accept accepted ok yes y true final finalized validated verified "
    "confirmed reviewed standard active published legal regulated ○ 〇 ◯ ✓ ✔ ✅ 承認 "
    "承認済 承認済み 採用 確定 確認済 確認済み 正 はい oui approuvé validé freigegeben 批准 "
    "已批准 ja aprobado aprovado approvato sí sim sì 승인",
}
_STATUSES = {word: status for status, words in _WORDS.items() for word in words.split()}
_ORDER = list(_WORDS)
_TBX_ENDING = re.compile(r"(?:term|用語|語)?(?:admnsts)?[.!。]*$")


@lru_cache(maxsize=1024)
def recognise_status(text: str) -> TermStatus | None:
    """The status for a reviewer's word or mark, or a tool's, such as `admittedTerm-admn-sts`."""
    if len(text) > 40:
        return None
    word = re.sub("[- '’]", "", plain(text)) or text.strip()
    if word == "nonterm":  # memoQ's word
        return "forbidden"
    return _STATUSES.get(word) or _STATUSES.get(_TBX_ENDING.sub("", word))


def strictest(statuses: Iterable[TermStatus]) -> TermStatus:
    return min(statuses, key=_ORDER.index, default="approved")


def row_status(status: TermStatus) -> RowStatus:
    if status == "unknown":
        return "proposed"
    return "approved" if status == "preferred" else status


def read_decision(cell: str, place: str) -> RowStatus | None:
    """What a reviewer has typed, which must be understood. None for an empty cell."""
    if not cell.strip():
        return None
    if status := recognise_status(cell):
        return row_status(status)
    raise InputError(
        f'{place} says "{cell.strip()[:40]}", which is no decision. '
        'Write "approve", "reject" or nothing, or rename the column.'
    )
