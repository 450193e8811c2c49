"""From a building's keys to a Domain: nodes, elements and the role of each."""
