"""Networks as tables: CSV files, pasted cells and .xlsx workbooks."""
