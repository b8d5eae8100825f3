import sys

from tis_gui.ui.start import main

sys.exit(main())
