"""The instance as arrays, and the compiled path from a position to a makespan."""
