"""Rules that several plugins share, each with its own product's values. Its names may still change."""
