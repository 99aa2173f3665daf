"""Tables, statistics, figures, charts and pages."""
