"""The reaction-diffusion model of Childs (2010), by finite elements."""
