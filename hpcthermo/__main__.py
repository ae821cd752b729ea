"""`python -m hpcthermo`."""

import sys

from hpcthermo.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
