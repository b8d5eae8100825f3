"""The start of both programs in the bundle, which share all their files."""

import sys
from pathlib import Path

if Path(sys.executable).stem == "tis":
    from tis_gui.cli import main
else:
    from tis_gui.ui.start import main

sys.exit(main())
