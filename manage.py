#!/usr/bin/env python3
"""Django's command line, with the embedded database running while a command needs it."""

import sys

if __name__ == "__main__":
    try:
        import django  # noqa: F401
    except ImportError:
        sys.exit("Django is not installed here. Run scripts/setup, then: . .venv/bin/activate")

    from paintledger.cli import main

    main()
