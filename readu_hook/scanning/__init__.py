"""Checks many commits, one by one."""
