"""The import page: a file is sent, checked and mended, and then imported as a whole."""
