"""Work practice plans (63.3094), and the inspections that show them followed (63.3130(n))."""
