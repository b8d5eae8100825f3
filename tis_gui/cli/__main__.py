import sys

from tis_gui.cli import main

sys.exit(main())
