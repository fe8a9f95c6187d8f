from lineclear.formats.en.formats import *  # noqa: F403
