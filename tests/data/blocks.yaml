# A made-up schedule with what the OJRSA's lacks: blocks, a discount and a tax on other lines.
format: 1
name: blocks
title: Made-up rates
effective: 2020-01-01
authority: {name: Example Utility, time_zone: America/Chicago}
funds: {general: {label: General}}
rates:
  base: {label: Base, source: A, unit: $, value: 30, changes: {2021-01-01: retired}}
  allowance: {label: First block, source: B, unit: gal, by: [size], value: {5/8: 3000, 1: 8000}}
  block_rate:
    label: Blocks
    source: B
    unit: $ per 1,000 gal
    by: [block]
    value: {1: 4.52, 2: 6.80}
    changes: {2020-06-11: {2: 9.00}}
fees:
  water:
    title: Water
    source: A
    fund: general
    facts:
      size: {label: Size, type: choice, choices: {5/8: Small, 1: Large}}
      gallons: {label: Use}
      senior: {label: Senior, type: flag}
    lines:
      - {name: fixed, description: Base, amount: base, prorated: true}
      - description: First block
        quantity: min(gallons, allowance)
        unit: gal
        rate: block_rate[1]
        per: 1000
      - description: Second block
        quantity: max(gallons - allowance, 0)
        unit: gal
        rate: block_rate[2]
        per: 1000
      - {description: Discount, when: senior, percent: -10, of: fixed}
      - {description: Franchise fee, percent: 6, of: subtotal}
