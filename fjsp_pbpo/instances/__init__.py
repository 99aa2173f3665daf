"""Known names, the download of public data and the generator."""
