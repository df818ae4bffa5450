"""Private. Members, panels and connectors, their solids, and the graph of what touches what."""
