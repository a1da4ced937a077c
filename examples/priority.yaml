# For 'shipcast calc priority'.
costs: {test-fix: 300, field-fix: 4000, per-day: 500}   # per-day: of testing one module
life: 365
budget: {days: 90, cost: 70000}
modules:
  # defects: severity-weighted, in each past period. total and rate: the defects still in it, and their daily detection rate.
  ledger: {defects: [30, 24, 20, 16, 14, 12], total: 25, rate: 0.04, depends-on: [accounts], lines: 14000}
  accounts: {defects: [12, 9, 6, 5, 3, 2], total: 8, rate: 0.06, lines: 5000}
  reports: {defects: [6, 8, 10, 9, 11, 10], total: 30, rate: 0.02, depends-on: [ledger], lines: 9000}
  export: {defects: [3, 2, 2, 1, 1, 1], total: 5, rate: 0.05, metrics: {complexities: [4, 9, 2], reuse: 0.6}}
