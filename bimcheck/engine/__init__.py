"""Private. Plugin hooks, claiming, running rules, and their results."""
