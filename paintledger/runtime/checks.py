"""What `serve` makes sure of before it starts anything."""

import logging
from ctypes.util import find_library

from django.core import checks

from paintledger.runtime import StartupError
from paintledger.runtime.home import is_root
from records import pdf

logger = logging.getLogger(__name__)

PDF_LIBRARIES = ("pango-1.0", "pangoft2-1.0")


def run_startup_checks() -> None:
    if errors := [str(message) for message in checks.run_checks() if message.is_serious()]:
        raise StartupError("\n".join(errors))
    if is_root():
        logger.warning("Running as root. With real data, use an ordinary account.")
    # Only a warning: records can be kept and verdicts given without PDFs.
    if not all(find_library(name) for name in PDF_LIBRARIES):
        logger.warning(
            "Pango is missing, so no PDF can be made. On Debian: sudo apt-get install %s",
            pdf.PACKAGES,
        )
