#!/usr/bin/env python
"""The `lineclear` command under Django's usual name."""

from lineclear.cli import main

if __name__ == "__main__":
    main()
