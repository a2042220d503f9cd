import sys

from readu_hook.cli.main import main

sys.exit(main())
