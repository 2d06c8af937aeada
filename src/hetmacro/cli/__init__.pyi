from hetmacro.cli._main import main as main
