"""readu catches the commit that makes documentation wrong, shows the proof, and repairs it."""

__version__ = "0.1.0"
