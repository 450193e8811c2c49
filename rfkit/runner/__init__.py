"""Runs jobs in worker processes, once each, and keeps their results."""
