"""The mass of VOC and of each organic HAP that a plant emits, and its permit's limits on that."""
