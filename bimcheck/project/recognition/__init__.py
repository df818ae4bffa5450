"""What materials, names and standard property sets say about an element."""
