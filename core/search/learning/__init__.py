"""Lazy clause generation (Ohrimenko, Stuckey and Codish, 2009), after Chuffed and Pumpkin."""
