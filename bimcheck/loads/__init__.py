"""Private. Gravity load takedown along the graph."""
