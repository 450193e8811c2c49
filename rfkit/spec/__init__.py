"""The model file: its YAML, its keys, and its faults with their lines."""
