"""From a config to stored runs and their metrics."""
