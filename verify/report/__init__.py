"""The verification as one HTML page that needs no network and no script."""

from verify.report.page import report_page

__all__ = ["report_page"]
