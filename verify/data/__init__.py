"""A user's own data: from a file to an estimate, to a table of results, to its destination."""
