"""Design forces from files: bimcheck's own table, and SAF workbooks."""
