"""The command deppc, as pip installs it."""

import os
import subprocess
import sys

from ._parser import PROGRAM


def main() -> None:
    """Become the program, so that it gets the signals. Windows cannot do that."""
    command = [PROGRAM, *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execvp(PROGRAM, command)


if __name__ == "__main__":
    main()
