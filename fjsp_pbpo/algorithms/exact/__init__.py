"""Solvers that prove bounds, through OR-Tools."""
