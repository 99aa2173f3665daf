"""Starts that settle what a walk cannot: it moves one task at a time, and these plan whole jobs or whole stretches."""
