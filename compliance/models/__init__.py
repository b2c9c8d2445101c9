from compliance.models.calculation import Calculation

__all__ = ["Calculation"]
