"""Instances, schedules, the checker and simple bounds, in plain Python."""
