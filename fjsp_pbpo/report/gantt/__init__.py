"""Gantt charts, as figures and as a page."""
