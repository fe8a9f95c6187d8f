"""Checks a station's interlocking by exploring the engine's own states. See docs/verification.md."""

from interlocking.proof.search import MOST_STATES, Verdict, verify

__all__ = ["MOST_STATES", "Verdict", "verify"]
