from hetmacro.cli._commands import main as main
