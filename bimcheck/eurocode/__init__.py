"""Public. Pure formulas, strength classes and national annex values, in N, mm and N/mm²."""
