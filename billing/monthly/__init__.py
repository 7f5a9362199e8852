"""The periodic sewer bill: records → use on each meter → facts by day → a draft."""
