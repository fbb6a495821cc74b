"""The papers' formulae, as references for the simulations."""
