"""Private. One module or package for each output; each is a view of the results."""
