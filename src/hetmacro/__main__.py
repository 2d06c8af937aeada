"""`python -m hetmacro`."""

from hetmacro.cli import main

raise SystemExit(main())
