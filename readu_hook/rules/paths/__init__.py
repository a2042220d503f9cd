"""What `stale-path` is made of: paths that lost their file, misspelt scripts, and how to mend both."""
