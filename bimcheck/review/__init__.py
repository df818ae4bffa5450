"""Private. What a team does with results: waivers, and comparing one revision with the last."""
