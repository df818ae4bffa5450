"""Public. Rules that several plugins share, each with its own product's values."""
