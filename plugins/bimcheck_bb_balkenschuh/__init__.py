"""A bimcheck plugin."""
