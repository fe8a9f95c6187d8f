"""A level crossing as its gateman works it. Importing this fits its commands to the railway."""

from interlocking.gateman_post import fate, work

__all__ = ["fate", "work"]
