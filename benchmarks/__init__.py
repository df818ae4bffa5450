"""Timings of bimcheck on a generated building, beside IfcTester and IfcClash. Run `python -m benchmarks`."""
