"""What nobody has measured, and the draws that stand for it."""
