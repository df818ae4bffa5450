"""Private. Bytes in, results appended: the only package that knows STEP, IFC units or their libraries."""
