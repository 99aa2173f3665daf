"""Tabu search on the task graph, inside a small recombining population."""
