"""Private. What every layer needs: messages, errors, files, quantities and formulas."""
