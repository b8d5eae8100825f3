"""Set up if need be, and time the product beside its peers: python3 packaging/run_benchmarks.py"""

import sys

import launcher

launcher.prepare("benchmark")
sys.exit(launcher.call(launcher.PYTHON, launcher.ROOT / "tests/benchmarks/main.py", *sys.argv[1:]))
