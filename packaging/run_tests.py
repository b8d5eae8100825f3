"""Set up if need be, and run the tests: python3 packaging/run_tests.py [pytest's arguments]"""

import sys

import launcher

launcher.prepare("test")
sys.exit(
    launcher.call(
        launcher.PYTHON,
        "-m",
        "pytest",
        "-n",
        "auto",
        "--maxprocesses=4",
        *sys.argv[1:],
        cwd=launcher.ROOT,
    )
)
