"""What the ranker's second stage sees. It runs only for a term that has guesses.

The first stage has learned what a term looks like in some fields' text. A good guess should not be
held to that, and yet must give way where the text is clear. So a few more trees weigh the guesses
against the first stage's confidences, and see only the most general of the other signals.
"""

import numpy as np

from workers.arrays import Floats
from workers.ranking.signals import Signals

_GENERAL = (
    *("association.passages", "association.both", "association.weighted_share"),
    *("association.dice", "association.free_dice", "association.free_precision"),
    *("association.whole_both", "alignment.linked", "alignment.votes"),
    *("frequency.of_candidate", "frequency.free", "frequency.free_ratio", "frequency.sentences"),
    *("context.passage", "boundary.free", "dictionary.any_both", "bilingual.glosses"),
    *("shape.term_words", "competition.inside_longer"),
)
# A guess is proved if this share of the term's aligned passages holds it. One that no text holds
# then has at most a tenth of its odds.
_PROVED, _BEHIND = 0.5, np.log(10)


def has_guesses(signals: Signals) -> bool:
    return bool(signals.rows[0, signals.names.index("suggestion.guesses")])


def guess_signals(signals: Signals, confidences: Floats) -> Signals:
    """From all of a term's candidates, and the confidences that the first stage gave them."""
    measured = dict(zip(signals.names, signals.rows.T, strict=True))
    kept = {n: v for n, v in measured.items() if n.startswith("suggestion.") or n in _GENERAL}
    rank = measured["suggestion.form_rank"]
    rival = np.where(np.eye(len(confidences), dtype=np.bool_), 0, confidences).max(1)
    kept |= {
        "first_stage.confidence": confidences,
        "first_stage.rival": rival,
        "first_stage.lead": np.log((confidences + 1e-4) / (rival + 1e-4)),
        "first_stage.first_guess": confidences[rank == rank.max()].max(),
        "first_stage.best_guess": confidences[rank > 0].max(initial=0),
        "first_stage.best_other": confidences[rank == 0].max(initial=0),
    }
    return Signals(tuple(kept), np.stack(np.broadcast_arrays(*kept.values()), 1).astype(np.float32))


def proved_first(signals: Signals, scores: Floats) -> Floats:
    """The scores, with no unattested guess above one that the term's own sentences hold.

    The trees learn this only nearly, since a glossary's answer is at times not the text's.
    """
    measured = dict(zip(signals.names, signals.rows.T, strict=True))
    rank = measured["suggestion.form_rank"]
    proved = (rank > 0) & (measured["association.weighted_share"] >= _PROVED)
    unproved = (rank > 0) & (measured["frequency.of_candidate"] == 0) & ~np.isin(rank, rank[proved])
    if not proved.any():
        return scores
    return np.where(unproved, np.minimum(scores, scores[proved].max() - _BEHIND), scores)
