"""The sample building, and the writer of IFC files that it, the tests and the benchmarks use."""
