"""40 CFR 60 subpart MMa: the VOC limits of new, modified and reconstructed coating operations."""
