"""What lies outside the repository: web pages, and published packages."""
