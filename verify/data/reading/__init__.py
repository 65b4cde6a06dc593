"""Samples and coefficients from files as people save them; docs/files.md has the rules.

bytes (source) → lines (decoding, workbook) → one table of several (sections) → cells (dialect)
→ header and rows (layout) → columns (survey, kinds, columns) → numbers (cells, times).
"""

from verify.data.reading.coefficients import Coefficients, read_coefficients
from verify.data.reading.samples import Samples, read_samples
from verify.data.reading.source import Source

__all__ = ["Coefficients", "Samples", "Source", "read_coefficients", "read_samples"]
