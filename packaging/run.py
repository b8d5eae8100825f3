"""Set up if need be, and open the window: python3 packaging/run.py [Z | FILE]"""

import sys

import launcher

launcher.prepare()
sys.exit(launcher.call(launcher.PYTHON, "-m", "tis_gui", *sys.argv[1:]))
