"""Plain text: decoding, lines, spellings and searching."""
