"""Private. What the user supplies: properties, the project file and force tables."""
