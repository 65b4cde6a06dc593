"""What a user runs: the command line, tables, figures, the report and file reading."""
