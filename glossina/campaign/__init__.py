"""A campaign through one run: which controls act, what they cost and what they leave."""

from glossina.campaign.campaign import Campaign

__all__ = ["Campaign"]
