"""The registry, the run loop and every solver."""
