import sys

from readu_hook.cli.main import start

sys.exit(start())
